//! The list of encodings: one line each.

use encoding_rs as rs;

use super::Endian::{self, Big, Little};
use super::Family::{self, Cjk, Dos, Ebcdic, Iso, Koi8, Mac, Unicode, Windows};
use super::schemes::{
    DoubleByte, Gb, Hz, Iso2022Jp, Iso2022Kr, Johab, Origin, Page, Punycode, Scheme, Scsu, Utf1,
    Utf7, Utf8, UtfEbcdic, Wide, pages,
};

pub(super) struct Entry {
    pub(super) family: Family,
    pub(super) label: &'static str,
    pub(super) name: &'static str,
    pub(super) scheme: Scheme,
    pub(super) about: &'static str,
    /// Separated by spaces. The WHATWG standard's other labels are accepted without being listed.
    pub(super) aliases: &'static str,
}

/// A page builds its tables on first use, so each needs a static of its own.
macro_rules! page {
    ($origin:ident($from:expr)) => {{
        static PAGE: Page = Page::new(Origin::$origin($from));
        Scheme::Page(&PAGE)
    }};
}

#[rustfmt::skip]
pub(super) static CATALOG: [Entry; 97] = [
    entry(Unicode, "utf-8", "UTF-8", Scheme::Utf8(Utf8::Standard), "1 to 4 bytes a character; the encoding of the web", "utf-8-sig utf-8-bom utf8mb4 cp65001 unicode-1-1-utf-8"),
    entry(Unicode, "utf-16", "UTF-16", utf(2, None), "2 or 4 bytes; the BOM gives the byte order", ""),
    entry(Unicode, "utf-16be", "UTF-16BE", utf(2, Some(Big)), "2 or 4 bytes; high byte first", "unicodefffe cp1201"),
    entry(Unicode, "utf-16le", "UTF-16LE", utf(2, Some(Little)), "2 or 4 bytes; low byte first", "unicode unicodefeff csunicode cp1200"),
    entry(Unicode, "utf-32", "UTF-32", utf(4, None), "4 bytes; the BOM gives the byte order", ""),
    entry(Unicode, "utf-32be", "UTF-32BE", utf(4, Some(Big)), "4 bytes; high byte first", "cp12001"),
    entry(Unicode, "utf-32le", "UTF-32LE", utf(4, Some(Little)), "4 bytes; low byte first", "cp12000"),
    entry(Unicode, "ucs-2", "UCS-2", ucs(2, None), "2 bytes, up to U+FFFF; the BOM gives the byte order", "iso-10646-ucs-2"),
    entry(Unicode, "ucs-2be", "UCS-2BE", ucs(2, Some(Big)), "2 bytes, up to U+FFFF; high byte first", ""),
    entry(Unicode, "ucs-2le", "UCS-2LE", ucs(2, Some(Little)), "2 bytes, up to U+FFFF; low byte first", ""),
    entry(Unicode, "ucs-4", "UCS-4", ucs(4, None), "4 bytes, up to 31 bits; the BOM gives the byte order", "iso-10646-ucs-4"),
    entry(Unicode, "ucs-4be", "UCS-4BE", ucs(4, Some(Big)), "4 bytes, up to 31 bits; high byte first", ""),
    entry(Unicode, "ucs-4le", "UCS-4LE", ucs(4, Some(Little)), "4 bytes, up to 31 bits; low byte first", ""),
    entry(Unicode, "utf-8-rfc2044", "RFC 2044 UTF-8", Scheme::Utf8(Utf8::Rfc2044), "the 1996 form: up to 6 bytes and 31 bits", "rfc2044 rfc2279 utf-8-1996"),
    entry(Unicode, "cesu-8", "CESU-8", Scheme::Utf8(Utf8::Cesu), "UTF-8 with 3 bytes for each surrogate", "cscesu8"),
    entry(Unicode, "modified-utf-8", "modified UTF-8", Scheme::Utf8(Utf8::Modified), "Java's: CESU-8 with NUL as C0 80", "mutf-8 java-utf-8"),
    entry(Unicode, "wtf-8", "WTF-8", Scheme::Utf8(Utf8::Wtf), "UTF-8 that can hold a lone surrogate", ""),
    entry(Unicode, "utf-7", "UTF-7", Scheme::Utf7(Utf7::Mail), "base64 of UTF-16 within ASCII, for old mail", "unicode-1-1-utf-7 cp65000"),
    entry(Unicode, "utf-7-imap", "IMAP UTF-7", Scheme::Utf7(Utf7::Imap), "UTF-7 for mail folder names", "imap-utf-7 imap-mailbox-name modified-utf-7 mutf-7"),
    entry(Unicode, "scsu", "SCSU", Scheme::Scsu(Scsu), "compressed, with windows on the code space", ""),
    entry(Unicode, "punycode", "Punycode", Scheme::Punycode(Punycode), "domain names, bare or with xn-- labels", "rfc3492"),
    entry(Unicode, "utf-ebcdic", "UTF-EBCDIC", Scheme::UtfEbcdic(UtfEbcdic), "like UTF-8, for IBM mainframes", ""),
    entry(Unicode, "utf-1", "UTF-1", Scheme::Utf1(Utf1), "the 1993 form, in base 190", "iso-10646-utf-1"),
    entry(Unicode, "gb18030", "GB18030", Scheme::Gb(Gb::Gb18030), "GBK extended to all of Unicode, 2022 edition", "gb18030-2022 cp54936"),
    entry(Iso, "ascii", "ASCII", page!(Formula(|byte| byte.is_ascii().then_some(byte.into()))), "7 bits: English letters, digits and controls", "us-ascii ansi_x3.4-1968 iso646-us cp367 cp20127"),
    entry(Iso, "iso-8859-1", "ISO-8859-1", page!(Formula(|byte| Some(byte.into()))), "Western European; 80 to 9F are controls", "latin1 l1 cp819 cp28591 iso-ir-100 csisolatin1 iso_8859-1:1987"),
    entry(Iso, "iso-8859-2", "ISO-8859-2", page!(Web(&rs::ISO_8859_2_INIT)), "Central European", "latin2 l2"),
    entry(Iso, "iso-8859-3", "ISO-8859-3", page!(Web(&rs::ISO_8859_3_INIT)), "Maltese and Esperanto", "latin3 l3"),
    entry(Iso, "iso-8859-4", "ISO-8859-4", page!(Web(&rs::ISO_8859_4_INIT)), "Baltic and Nordic", "latin4 l4"),
    entry(Iso, "iso-8859-5", "ISO-8859-5", page!(Web(&rs::ISO_8859_5_INIT)), "Cyrillic", "cyrillic"),
    entry(Iso, "iso-8859-6", "ISO-8859-6", page!(Web(&rs::ISO_8859_6_INIT)), "Arabic", "arabic asmo-708"),
    entry(Iso, "iso-8859-7", "ISO-8859-7", page!(Web(&rs::ISO_8859_7_INIT)), "Greek", "greek elot_928"),
    entry(Iso, "iso-8859-8", "ISO-8859-8", page!(Web(&rs::ISO_8859_8_INIT)), "Hebrew, visual order", "hebrew visual"),
    entry(Iso, "iso-8859-8-i", "ISO-8859-8-I", page!(Web(&rs::ISO_8859_8_I_INIT)), "Hebrew, logical order", "logical"),
    entry(Iso, "iso-8859-9", "ISO-8859-9", page!(Table(&pages::ISO8859_9)), "Turkish; 80 to 9F are controls", "latin5 l5 iso-ir-148 csisolatin5 iso_8859-9:1989"),
    entry(Iso, "iso-8859-10", "ISO-8859-10", page!(Web(&rs::ISO_8859_10_INIT)), "Nordic", "latin6 l6"),
    entry(Iso, "iso-8859-13", "ISO-8859-13", page!(Web(&rs::ISO_8859_13_INIT)), "Baltic", "latin7 l7"),
    entry(Iso, "iso-8859-14", "ISO-8859-14", page!(Web(&rs::ISO_8859_14_INIT)), "Celtic", "latin8 l8"),
    entry(Iso, "iso-8859-15", "ISO-8859-15", page!(Web(&rs::ISO_8859_15_INIT)), "Western European with the euro sign", "latin9 l9"),
    entry(Iso, "iso-8859-16", "ISO-8859-16", page!(Web(&rs::ISO_8859_16_INIT)), "South-eastern European", "latin10 l10"),
    entry(Iso, "viscii", "VISCII", page!(Table(&pages::VISCII)), "Vietnamese; six capitals take the place of controls", "csviscii"),
    entry(Windows, "windows-874", "Windows-874", page!(Windows(&rs::WINDOWS_874_INIT)), "Thai", "cp874 tis-620 iso-8859-11"),
    entry(Windows, "windows-1250", "Windows-1250", page!(Windows(&rs::WINDOWS_1250_INIT)), "Central European", "cp1250"),
    entry(Windows, "windows-1251", "Windows-1251", page!(Windows(&rs::WINDOWS_1251_INIT)), "Cyrillic", "cp1251"),
    entry(Windows, "windows-1252", "Windows-1252", page!(Windows(&rs::WINDOWS_1252_INIT)), "Western European", "cp1252 ansi"),
    entry(Windows, "windows-1253", "Windows-1253", page!(Windows(&rs::WINDOWS_1253_INIT)), "Greek", "cp1253"),
    entry(Windows, "windows-1254", "Windows-1254", page!(Windows(&rs::WINDOWS_1254_INIT)), "Turkish", "cp1254"),
    entry(Windows, "windows-1255", "Windows-1255", page!(Windows(&rs::WINDOWS_1255_INIT)), "Hebrew", "cp1255"),
    entry(Windows, "windows-1256", "Windows-1256", page!(Windows(&rs::WINDOWS_1256_INIT)), "Arabic", "cp1256"),
    entry(Windows, "windows-1257", "Windows-1257", page!(Windows(&rs::WINDOWS_1257_INIT)), "Baltic", "cp1257"),
    entry(Windows, "windows-1258", "Windows-1258", page!(Windows(&rs::WINDOWS_1258_INIT)), "Vietnamese", "cp1258"),
    entry(Windows, "kz-1048", "KZ-1048", page!(Table(&pages::KZ1048)), "Kazakh: Windows-1251 with 16 letters changed", "rk1048 strk1048-2002 cskz1048"),
    entry(Windows, "ptcp154", "PTCP154", page!(Table(&pages::PTCP154)), "Kazakh, Tajik and other Cyrillic of Asia", "pt154 cp154 cyrillic-asian csptcp154"),
    entry(Windows, "x-user-defined", "x-user-defined", page!(Formula(user_defined)), "high bytes as private-use characters", ""),
    entry(Mac, "macintosh", "Mac Roman", page!(Web(&rs::MACINTOSH_INIT)), "Western European", "mac-roman x-mac-roman mac cp10000"),
    entry(Mac, "x-mac-cyrillic", "Mac Cyrillic", page!(Web(&rs::X_MAC_CYRILLIC_INIT)), "Cyrillic", "mac-cyrillic x-mac-ukrainian cp10007"),
    entry(Mac, "x-mac-ce", "Mac Central European", page!(Table(&pages::MAC_LATIN2)), "Central European", "mac-centraleurope mac-latin2 cp10029"),
    entry(Mac, "x-mac-greek", "Mac Greek", page!(Table(&pages::MAC_GREEK)), "Greek", "mac-greek cp10006"),
    entry(Mac, "x-mac-icelandic", "Mac Icelandic", page!(Table(&pages::MAC_ICELAND)), "Icelandic", "mac-iceland cp10079"),
    entry(Mac, "x-mac-turkish", "Mac Turkish", page!(Table(&pages::MAC_TURKISH)), "Turkish", "mac-turkish cp10081"),
    entry(Dos, "cp437", "CP437", page!(Table(&pages::CP437)), "the IBM PC, and names in ZIP files", "ibm437"),
    entry(Dos, "cp720", "CP720", page!(Table(&pages::CP720)), "Arabic", "ibm720"),
    entry(Dos, "cp737", "CP737", page!(Table(&pages::CP737)), "Greek", "ibm737"),
    entry(Dos, "cp775", "CP775", page!(Table(&pages::CP775)), "Baltic", "ibm775"),
    entry(Dos, "cp850", "CP850", page!(Table(&pages::CP850)), "Western European", "ibm850"),
    entry(Dos, "cp852", "CP852", page!(Table(&pages::CP852)), "Central European", "ibm852"),
    entry(Dos, "cp855", "CP855", page!(Table(&pages::CP855)), "Cyrillic", "ibm855"),
    entry(Dos, "cp857", "CP857", page!(Table(&pages::CP857)), "Turkish", "ibm857"),
    entry(Dos, "cp858", "CP858", page!(Table(&pages::CP858)), "Western European with the euro sign", "ibm858"),
    entry(Dos, "cp860", "CP860", page!(Table(&pages::CP860)), "Portuguese", "ibm860"),
    entry(Dos, "cp861", "CP861", page!(Table(&pages::CP861)), "Icelandic", "ibm861"),
    entry(Dos, "cp862", "CP862", page!(Table(&pages::CP862)), "Hebrew", "ibm862"),
    entry(Dos, "cp863", "CP863", page!(Table(&pages::CP863)), "Canadian French", "ibm863"),
    entry(Dos, "cp864", "CP864", page!(Table(&pages::CP864)), "Arabic presentation forms", "ibm864"),
    entry(Dos, "cp865", "CP865", page!(Table(&pages::CP865)), "Nordic", "ibm865"),
    entry(Dos, "ibm866", "CP866", page!(Web(&rs::IBM866_INIT)), "Russian", "cp866"),
    entry(Dos, "cp1125", "CP1125", page!(Table(&pages::CP1125)), "Ukrainian", "ibm1125 cp866u ruscii"),
    entry(Dos, "cp869", "CP869", page!(Table(&pages::CP869)), "Greek", "ibm869"),
    entry(Koi8, "koi8-r", "KOI8-R", page!(Web(&rs::KOI8_R_INIT)), "Russian", "koi8 cp20866"),
    entry(Koi8, "koi8-u", "KOI8-U", page!(Web(&rs::KOI8_U_INIT)), "Ukrainian and Belarusian", "koi8-ru cp21866"),
    entry(Cjk, "shift_jis", "Shift_JIS", Scheme::DoubleByte(DoubleByte::ShiftJis), "Japanese, as Windows has it", "sjis cp932 windows-31j ms_kanji"),
    entry(Cjk, "euc-jp", "EUC-JP", Scheme::DoubleByte(DoubleByte::EucJp), "Japanese on Unix", "ujis x-euc-jp cp51932"),
    entry(Cjk, "iso-2022-jp", "ISO-2022-JP", Scheme::Iso2022Jp(Iso2022Jp), "Japanese in 7 bits, for mail", "jis cp50220 cp50221"),
    entry(Cjk, "gbk", "GBK", Scheme::Gb(Gb::Gbk), "Simplified Chinese", "gb2312 cp936 euc-cn x-gbk"),
    entry(Cjk, "hz-gb-2312", "HZ", Scheme::Hz(Hz), "Simplified Chinese in 7 bits, for mail and news", "hz hz-gb cp52936"),
    entry(Cjk, "big5", "Big5", Scheme::DoubleByte(DoubleByte::Big5), "Traditional Chinese, with the Hong Kong additions", "cp950 big5-hkscs cn-big5"),
    entry(Cjk, "euc-kr", "EUC-KR", Scheme::DoubleByte(DoubleByte::EucKr), "Korean, as Windows has it", "cp949 uhc ks_c_5601-1987"),
    entry(Cjk, "johab", "Johab", Scheme::Johab(Johab), "Korean, with 5 bits for each letter of a syllable", "cp1361 x-johab"),
    entry(Cjk, "iso-2022-kr", "ISO-2022-KR", Scheme::Iso2022Kr(Iso2022Kr), "Korean in 7 bits, for mail", "csiso2022kr cp50225"),
    entry(Ebcdic, "cp037", "EBCDIC CP037", page!(Table(&pages::CP037)), "United States and Canada", "ibm037 ebcdic ebcdic-cp-us"),
    entry(Ebcdic, "cp273", "EBCDIC CP273", page!(Table(&pages::CP273)), "German", "ibm273"),
    entry(Ebcdic, "cp424", "EBCDIC CP424", page!(Table(&pages::CP424)), "Hebrew", "ibm424 ebcdic-cp-he"),
    entry(Ebcdic, "cp500", "EBCDIC CP500", page!(Table(&pages::CP500)), "international", "ibm500 ebcdic-cp-be"),
    entry(Ebcdic, "cp875", "EBCDIC CP875", page!(Table(&pages::CP875)), "Greek", "ibm875"),
    entry(Ebcdic, "cp1026", "EBCDIC CP1026", page!(Table(&pages::CP1026)), "Turkish", "ibm1026"),
    entry(Ebcdic, "cp1047", "EBCDIC CP1047", page!(Table(&pages::CP1047)), "Unix services on z/OS", "ibm1047"),
    entry(Ebcdic, "cp1140", "EBCDIC CP1140", page!(Table(&pages::CP1140)), "CP037 with the euro sign", "ibm1140"),
];

const fn entry(
    family: Family,
    label: &'static str,
    name: &'static str,
    scheme: Scheme,
    about: &'static str,
    aliases: &'static str,
) -> Entry {
    Entry { family, label, name, scheme, about, aliases }
}

const fn utf(width: usize, order: Option<Endian>) -> Scheme {
    Scheme::Wide(Wide { width, order, ucs: false })
}

const fn ucs(width: usize, order: Option<Endian>) -> Scheme {
    Scheme::Wide(Wide { width, order, ucs: true })
}

fn user_defined(byte: u8) -> Option<char> {
    char::from_u32(u32::from(byte) + if byte.is_ascii() { 0 } else { 0xF700 })
}
