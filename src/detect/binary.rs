//! The formats that are not text, and the magic numbers that announce them.
//!
//! A magic number that text could begin with, such as "BM" or "ID3", counts only if the header
//! around it has a byte that text does not.

use std::fmt;
use std::ops::Range;

use memchr::memmem;

use crate::corruption::binary::{self, Decoded, LOST_BYTE, is_control_or_nul};

/// How far past a magic number its header is looked at.
const HEADER: usize = 32;
/// The one common number that has no control and no zero in it.
const MINUS_ONE: [u8; 4] = [0xFF; 4];

/// A kind of data that is not text. It displays as a noun phrase, such as "a PDF document".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Format {
    name: &'static str,
    advice: &'static str,
    /// Set if a program took it for text, and saved that.
    decoded: Option<Decoded>,
}

impl Format {
    /// Whether a magic number announced it, and not just the look of its bytes.
    pub(crate) fn is_announced(self) -> bool {
        self.name != UNKNOWN.name && ![ZEROS, PARTLY_BINARY].contains(&self)
    }

    /// How to get text out of it, as a sentence.
    pub(crate) fn advice(self) -> &'static str {
        match self.decoded {
            None => self.advice,
            Some(Decoded::AsUtf8) => {
                "Those bytes are lost. Get the file again, and copy it as bytes, never as a string."
            }
            Some(Decoded::AsLatin1) => {
                "Converting it from UTF-8 to ISO-8859-1 gives the bytes back. Copy it as bytes, never as a string."
            }
        }
    }

    /// The same format, after a program has taken it for text.
    pub(super) const fn after(self, decoded: Option<Decoded>) -> Self {
        Self { decoded, ..self }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let history = match self.decoded {
            None => "",
            Some(Decoded::AsUtf8) => {
                " that was read as UTF-8 and saved with U+FFFD for many of its bytes"
            }
            Some(Decoded::AsLatin1) => " that was read as ISO-8859-1 and saved as UTF-8",
        };
        formatter.pad(&[self.name, history].concat())
    }
}

const DECOMPRESS: &str = "Decompress it first, and check what comes out.";
const UNPACK: &str = "Unpack it first, and check the files inside.";
const GUNZIP: &str = "Decompress it first, or give bytelens check or fix the flag -z.";
const UNZIP: &str =
    "Unpack it first, or give bytelens check the flag -z to check the files inside.";
const SAVE_AS_CSV: &str = "Save it as CSV UTF-8 from a spreadsheet program, or give bytelens check the flag -z to look inside.";
const EXPORT_OR_UNZIP: &str = "Export its text with the program that made it, or give bytelens check the flag -z to look inside.";
const EXPORT: &str = "Export its text with the program that made it.";
const NO_TEXT: &str = "No encoding will make text of it; see whether this is the file you meant.";

const fn format(name: &'static str, advice: &'static str) -> Format {
    Format { name, advice, decoded: None }
}

const ZLIB: Format = format("zlib-compressed data", DECOMPRESS);
const TAR: Format = format("a tar archive", UNPACK);
const ZIP: Format = format("a zip archive", UNZIP);
const PDF: Format = format("a PDF document", "Extract its text first, with pdftotext for example.");
pub(super) const ZEROS: Format =
    format("nothing but zero bytes", "Its contents were never written, or were wiped.");
pub(super) const PARTLY_BINARY: Format = format(
    "a mixture of words and binary numbers",
    "Converting it would spoil the numbers. Export its text with the program that made it.",
);
pub(super) const UNKNOWN: Format = format("binary data", NO_TEXT);

/// The offset of a magic number, its bytes, and what it announces.
#[rustfmt::skip]
const MAGIC: &[(usize, &[u8], Format)] = &[
    (0, b"\x1F\x8B\x08", format("gzip-compressed data", GUNZIP)),
    (0, b"\x78\x9C", ZLIB),
    (0, b"\x78\xDA", ZLIB),
    (0, b"\x1F\x9D\x90", format("data packed by compress", DECOMPRESS)),
    (0, b"\xFD7zXZ\0", format("xz-compressed data", DECOMPRESS)),
    (0, b"\x28\xB5\x2F\xFD", format("Zstandard-compressed data", DECOMPRESS)),
    (0, b"\x04\x22\x4D\x18", format("LZ4-compressed data", DECOMPRESS)),
    (4, b"1AY&SY", format("bzip2-compressed data", DECOMPRESS)),
    (0, b"PK\x03\x04", ZIP),
    (0, b"PK\x05\x06", ZIP),
    (0, b"7z\xBC\xAF\x27\x1C", format("a 7-Zip archive", UNPACK)),
    (0, b"Rar!\x1A\x07", format("a RAR archive", UNPACK)),
    (257, b"ustar\0", TAR),
    (257, b"ustar  \0", TAR),
    (0, b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", format("an old Office document (xls, doc or msg)", EXPORT)),
    (0, b"SQLite format 3\0", format("an SQLite database", "Export its tables with sqlite3.")),
    (0, b"MIME-Magic\0", format("a MIME type database", NO_TEXT)),
    (0, b"\0\0\x27\x0A", format("part of a shapefile", EXPORT)),
    (0, b"PAR1\x15", format("a Parquet file", EXPORT)),
    (0, b"\x89PNG\r\n\x1A\n", format("a PNG image", NO_TEXT)),
    (0, b"\xFF\xD8\xFF", format("a JPEG image", NO_TEXT)),
    (6, b"JFIF\0", format("a JPEG image", NO_TEXT)),
    (6, b"Exif\0", format("a JPEG image", NO_TEXT)),
    (0, b"GIF87a", format("a GIF image", NO_TEXT)),
    (0, b"GIF89a", format("a GIF image", NO_TEXT)),
    (128, b"DICM", format("a DICOM image", NO_TEXT)),
    (0, b"II*\0", format("a TIFF image", NO_TEXT)),
    (0, b"MM\0*", format("a TIFF image", NO_TEXT)),
    (8, b"WEBPVP8", format("a WebP image", NO_TEXT)),
    (8, b"WAVEfmt ", format("a WAV recording", NO_TEXT)),
    (8, b"AVI LIST", format("an AVI video", NO_TEXT)),
    (8, b"AIFF", format("an AIFF recording", NO_TEXT)),
    (0, b".snd\0", format("a Sun audio recording", NO_TEXT)),
    (0, b"OggS\0", format("an Ogg recording", NO_TEXT)),
    (0, b"fLaC", format("a FLAC recording", NO_TEXT)),
    (0, b"MThd\0\0\0\x06", format("a MIDI file", NO_TEXT)),
    (0, b"ID3", format("an MP3 recording", NO_TEXT)),
    (4, b"ftyp", format("an MP4 or HEIF media file", NO_TEXT)),
    (0, b"\x1A\x45\xDF\xA3", format("a Matroska or WebM video", NO_TEXT)),
    (0, b"wOFF", format("a web font", NO_TEXT)),
    (0, b"wOF2", format("a web font", NO_TEXT)),
    (0, b"OTTO\0", format("an OpenType font", NO_TEXT)),
    (0, b"\0\x01\0\0\0", format("a TrueType font", NO_TEXT)),
    (0, b"\xC5\xD0\xD3\xC6", format("an EPS image with a binary preview", NO_TEXT)),
    (6, b"%!PS-AdobeFont", format("a PostScript font", NO_TEXT)),
    (0, b"\xDE\x12\x04\x95", format("a compiled gettext catalogue (mo)", "Turn it back into text with msgunfmt.")),
    (0, b"\x3C\xB8\x64\x18\xCA\xEF\x9C\x95", format("a compiled Qt translation (qm)", "Turn it back into text with lconvert.")),
    (0, b";ELC", format("compiled Emacs Lisp", NO_TEXT)),
    (0, b"\x72\xB5\x4A\x86", format("a console font", NO_TEXT)),
    (0, b"TZif", format("a compiled time zone", NO_TEXT)),
    (0, b"\x93NUMPY", format("a NumPy array", EXPORT)),
    (0, b"\x7FELF", format("an ELF program or library", NO_TEXT)),
    (0, b"\xCF\xFA\xED\xFE", format("a Mach-O program or library", NO_TEXT)),
    (0, b"\xCA\xFE\xBA\xBE", format("a Java class or a Mach-O program", NO_TEXT)),
    (0, b"\0asm\x01", format("a WebAssembly module", NO_TEXT)),
];

/// The formats that open with a line of text, and are binary after it.
const TEXT_HEADERS: [(&[u8], Format); 9] = [
    (b"P7\nWIDTH ", format("a Netpbm image (pam)", NO_TEXT)),
    (b"#?RADIANCE\n", format("a Radiance image (hdr)", NO_TEXT)),
    (b"SIMPLE  =  ", format("a FITS image or table", EXPORT)),
    (b"MATLAB 5.0 MAT-file", format("a MATLAB data file", EXPORT)),
    (b"$FL2@(#) ", format("an SPSS data file", EXPORT)),
    (b"HEADER RECORD*******LIB", format("a SAS transport file", EXPORT)),
    (b"# format=tagmanager", format("a tag file of Geany", NO_TEXT)),
    (
        b"SVN-fs-dump-format-version:",
        format("a Subversion dump", "Load it with svnadmin, and check out its files."),
    ),
    (b"# Sphinx inventory version 2\n", format("a Sphinx inventory", NO_TEXT)),
];

/// A name that only one kind of zip archive has among its first entries.
const ZIPPED: [(&[u8], Format); 6] = [
    (b"xl/workbook.", format("an Excel workbook (xlsx)", SAVE_AS_CSV)),
    (b"xl/worksheets/", format("an Excel workbook (xlsx)", SAVE_AS_CSV)),
    (b"opendocument.spreadsheet", format("an OpenDocument spreadsheet (ods)", SAVE_AS_CSV)),
    (b"opendocument.text", format("an OpenDocument text (odt)", EXPORT_OR_UNZIP)),
    (b"word/document.xml", format("a Word document (docx)", EXPORT_OR_UNZIP)),
    (b"ppt/slides/", format("a PowerPoint presentation (pptx)", EXPORT_OR_UNZIP)),
];

/// The format that the first bytes of an input announce, also after a decoder has changed them.
pub(super) fn from_magic(start: &[u8]) -> Option<Format> {
    let as_it_is = announced(start, false);
    let Some((decoded, bytes)) = binary::before_a_decoder(start) else { return as_it_is };
    let before =
        announced(&bytes, decoded == Decoded::AsUtf8).map(|format| format.after(Some(decoded)));
    // A format that holds text may hold Latin-1 letters, so those count only within a magic number.
    if decoded == Decoded::AsUtf8 { before.or(as_it_is) } else { as_it_is.or(before) }
}

/// The same for bytes as they are. If some `are_lost`, those match any byte above 7F in a magic
/// number, as long as most of it is left.
fn announced(start: &[u8], are_lost: bool) -> Option<Format> {
    if matches!(start, [b'%', b'P', b'D', b'F', b'-', b'1'..=b'2', b'.', ..]) {
        return Some(PDF);
    }
    let announces = |&&(offset, magic, _): &&(usize, &[u8], Format)| {
        let Some(found) = start.get(offset..offset + magic.len()) else { return false };
        let matches = |(&found, &wanted): (&u8, &u8)| {
            found == wanted || (are_lost && found == LOST_BYTE && !wanted.is_ascii())
        };
        let is_mostly_left = !are_lost || 2 * bytecount::count(found, LOST_BYTE) < magic.len();
        let header = &start[..start.len().min(offset + HEADER)];
        let has_a_number = || {
            header.iter().copied().any(is_control_or_nul)
                || !are_lost && memmem::find(header, &MINUS_ONE).is_some()
        };
        found.iter().zip(magic).all(matches) && is_mostly_left && has_a_number()
    };
    match MAGIC.iter().find(announces) {
        Some(&(.., ZIP)) => {
            let inside = ZIPPED.iter().find(|(name, _)| memmem::find(start, name).is_some());
            Some(inside.map_or(ZIP, |&(_, format)| format))
        }
        Some(&(.., format)) => Some(format),
        None => from_header(start),
    }
}

/// Whether it opens with the header of a tar archive from before those had a magic number. Its checksum
/// is the sum of its bytes in octal, counting spaces in the place of the checksum itself.
fn has_tar_checksum(start: &[u8]) -> bool {
    const FIELD: Range<usize> = 148..156;
    let Some(header) = start.first_chunk::<512>() else { return false };
    let digits = String::from_utf8_lossy(&header[FIELD]);
    let byte = |(at, byte): (usize, &u8)| u32::from(if FIELD.contains(&at) { b' ' } else { *byte });
    let sum: u32 = header.iter().enumerate().map(byte).sum();
    header.contains(&0) && u32::from_str_radix(digits.trim_matches([' ', '\0']), 8) == Ok(sum)
}

/// The formats whose magic number could open a text, known by the rest of their headers.
fn from_header(start: &[u8]) -> Option<Format> {
    let number_at = |at: usize| Some(u32::from_le_bytes(*start.get(at..)?.first_chunk()?) as usize);
    match start {
        // A version and a date, then the count of records, two sizes and two reserved bytes.
        [0x03 | 0x30 | 0x83 | 0x8B | 0xF5, _, 1..=12, 1..=31, _, _, _, 0, _, _, _, _, 0, 0, ..] => {
            Some(format("a dBASE table (dbf)", EXPORT))
        }
        _ if start.starts_with(b"!<arch>\n") && start.get(66..68)? == b"`\n" => {
            Some(format("an ar archive (a library or a Debian package)", UNPACK))
        }
        _ if let Some((_, format)) =
            TEXT_HEADERS.iter().find(|(line, _)| start.starts_with(line)) =>
        {
            Some(*format).filter(|_| !binary::is_plain_utf8(start))
        }
        // Readers of PDF look this far for its first line, and some files have comments before it.
        [b'%', ..]
            if memmem::find(&start[..start.len().min(1024)], b"\n%PDF-1.").is_some()
                && !binary::is_plain_utf8(start) =>
        {
            Some(PDF)
        }
        // A dictionary in bencode, which goes on with the hashes of its pieces.
        [b'd', b'1'..=b'9', ..]
            if memmem::find(start, b"12:piece lengthi").is_some()
                && !binary::is_plain_utf8(start) =>
        {
            Some(format("a BitTorrent file", NO_TEXT))
        }
        [b'B', b'M', ..] if matches!(number_at(14)?, 12 | 40 | 52 | 56 | 108 | 124) => {
            Some(format("a BMP image", NO_TEXT))
        }
        [b'M', b'Z', ..] if start.get(number_at(60)?..)?.starts_with(b"PE\0\0") => {
            Some(format("a Windows program or library", NO_TEXT))
        }
        // The version of Python 3.7 or later, flags, a date and a size, and then a code object.
        [_, 0x0D | 0x0E, b'\r', b'\n', 0 | 1 | 3, 0, 0, 0, ..] if start.get(16)? & 0x7F == b'c' => {
            Some(format("compiled Python (pyc)", NO_TEXT))
        }
        // Five small counts follow, and then the name of the terminal, in single bytes.
        [0x1A, 0x01, _, 0, _, 0, _, 0, _, 0 | 1, ..]
        | [0x1E, 0x02, _, 0, _, 0, _, 0, _, 0 | 1, ..]
            if start[4] < 0x40
                && start[6] < 0x40
                && start.get(12..15)?.is_ascii()
                && start[13] != 0 =>
        {
            Some(format("a compiled terminfo entry", "Turn it back into text with infocmp."))
        }
        // A table whose first field is `x` opens so too, if 01 to 03 are its delimiters, as in Hive.
        [0x78, 0x01, rest @ ..]
            if rest
                .iter()
                .any(|byte| is_control_or_nul(*byte) && !binary::is_a_separator(*byte)) =>
        {
            Some(ZLIB)
        }
        _ if has_tar_checksum(start) => Some(TAR),
        _ if is_stored_brotli(start) => Some(format("Brotli-compressed data", DECOMPRESS)),
        [0x36, 0x04, 0..=7, 6..=32, ..] => Some(format("a console font", NO_TEXT)),
        [b'P', b'4'..=b'6', ..] if is_netpbm(start) => {
            Some(format("a Netpbm image (pbm, pgm or ppm)", NO_TEXT))
        }
        _ => None,
    }
}

/// Whether it is all of a Brotli stream that stores its text as it is, as a short one does. Brotli has
/// no magic number. But by RFC 7932 such a stream gives the size of its window, the length of its text
/// and a set bit, all in three bytes, and ends with an empty block.
fn is_stored_brotli(start: &[u8]) -> bool {
    const LAST_BLOCK: u8 = 0x03;
    let [first, second, third, ref text @ .., LAST_BLOCK] = *start else { return false };
    let window_bits = if first & 1 == 0 { 1 } else { 4 };
    let block = u32::from_le_bytes([first, second, third, 0]) >> window_bits;
    !text.is_empty() && block as usize == 1 << 19 | (text.len() - 1) << 3
}

/// Whether a header such as `P5 640 480 255` is followed by bytes that are not text.
fn is_netpbm(start: &[u8]) -> bool {
    // A bitmap has a width and a height. The others also have their greatest value.
    let (mut wanted, mut rest) = (if start[1] == b'4' { 2 } else { 3 }, &start[2..]);
    while wanted > 0 && rest.first().is_some_and(u8::is_ascii_whitespace) {
        rest = rest.trim_ascii_start();
        let is_comment = rest.starts_with(b"#");
        let len = rest
            .iter()
            .take_while(|byte| if is_comment { **byte != b'\n' } else { byte.is_ascii_digit() })
            .count();
        wanted -= usize::from(!is_comment && len > 0);
        rest = &rest[len..];
    }
    wanted == 0 && rest.first().is_some_and(u8::is_ascii_whitespace) && !binary::is_plain_utf8(rest)
}
