//! Where each common misreading usually happens, and what to change there.

use super::{Chain, Step};
use crate::codec::{Encoding, Family};

/// A place where text often gets misread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Suspect {
    pub(crate) name: &'static str,
    /// A sentence that follows the name and a colon.
    pub(crate) cure: &'static str,
}

/// What is known about one kind of misreading.
struct Advice {
    /// The suspects and their cures in one sentence, for a finding.
    brief: &'static str,
    suspects: &'static [Suspect],
}

const fn suspect(name: &'static str, cure: &'static str) -> Suspect {
    Suspect { name, cure }
}

const EXCEL: Suspect = suspect(
    "Excel",
    "it opens a CSV file that has no BOM in a legacy code page. Use Data > From Text/CSV and choose \
     UTF-8, or write the file with a BOM (`bytelens convert --bom`).",
);
const MYSQL: Suspect = suspect(
    "A MySQL connection",
    "it was left at latin1. Use SET NAMES utf8mb4, or charset=utf8mb4 in its settings, for every \
     program that writes or reads.",
);
const PYTHON: Suspect = suspect(
    "Python's open()",
    "on Windows it uses the system's code page. Pass encoding=\"utf-8\", or set PYTHONUTF8=1.",
);
const HTTP: Suspect = suspect(
    "A missing HTTP charset",
    "the client then assumes a legacy page. Send Content-Type: text/html; charset=utf-8, or put \
     <meta charset=\"utf-8\"> in the page.",
);
const CONSOLE: Suspect = suspect(
    "A Windows console",
    "it uses a DOS code page. Run chcp 65001, or in PowerShell set [Console]::OutputEncoding = \
     [Text.Encoding]::UTF8.",
);
const ZIP: Suspect = suspect(
    "Names in a zip archive",
    "without the UTF-8 flag, each tool guesses their encoding. Name it when unpacking (unzip -O \
     utf-8, or -O cp850, cp866, cp932), or pack with 7z -mcu=on.",
);
const EXCEL_EXPORT: Suspect = suspect(
    "Excel's \"CSV\" export",
    "it writes the code page of the sender's system. Have them choose \"CSV UTF-8\".",
);
const NO_LABEL: Suspect = suspect(
    "A file, a page or a mail with no charset, or a wrong one",
    "the reader then uses its own system's code page. Name the encoding it was written in, or \
     convert it once: `bytelens convert -f ENCODING`.",
);

const UTF_8_AS_WINDOWS: Advice = Advice {
    brief: "usually Excel (import the CSV as UTF-8), a MySQL connection (SET NAMES utf8mb4), \
            Python's open() (encoding=\"utf-8\") or a missing HTTP charset (charset=utf-8).",
    suspects: &[EXCEL, MYSQL, PYTHON, HTTP],
};
const UTF_8_AS_EAST_ASIAN: Advice = Advice {
    brief: "usually a Windows program that used the system's code page: Excel (import the CSV as \
            UTF-8), Python's open() (encoding=\"utf-8\") or a console (chcp 65001).",
    suspects: &[EXCEL, PYTHON, CONSOLE, HTTP, ZIP],
};
const AS_DOS: Advice = Advice {
    brief: "usually a Windows console (run chcp 65001, and write UTF-8) or names in a zip archive \
            (give the unpacker their encoding).",
    suspects: &[CONSOLE, ZIP],
};
const FROM_DOS: Advice = Advice {
    brief: "usually the captured output of a Windows console (run chcp 65001 first) or names in a \
            zip archive (give the unpacker their encoding).",
    suspects: &[CONSOLE, ZIP],
};
const MAC: Advice = Advice {
    brief: "usually Excel on a Mac, which uses Mac Roman for CSV: import with the right File \
            Origin, and save as \"CSV UTF-8\".",
    suspects: &[suspect(
        "Excel on a Mac",
        "it opens and saves CSV files in Mac Roman. Use Data > From Text and choose the File \
         Origin, and save as \"CSV UTF-8\".",
    )],
};
const LEGACY_AS_UTF_8: Advice = Advice {
    brief: "usually a CSV file from Excel (save it as \"CSV UTF-8\") or a MySQL connection (SET \
            NAMES utf8mb4); or name the true encoding where the file is read.",
    suspects: &[EXCEL_EXPORT, MYSQL, NO_LABEL],
};
const LEGACY_AS_LEGACY: Advice = Advice {
    brief: "usually a file, a page or a mail with no charset, opened on a system of another \
            language: name its encoding where it is read, or have it sent as UTF-8.",
    suspects: &[
        NO_LABEL,
        EXCEL_EXPORT,
        suspect(
            "A MySQL table declared as latin1",
            "it holds the bytes of another page. Change the column to BLOB and then to the true \
             character set, so that no byte is converted.",
        ),
        ZIP,
    ],
};
const WIDE: Advice = Advice {
    brief: "usually Windows PowerShell's > or >>, which write UTF-16 (use Out-File -Encoding utf8), \
            or bytes that were cast to NVARCHAR or wchar_t.",
    suspects: &[
        suspect("Windows PowerShell", "its > and >> write UTF-16. Use Out-File -Encoding utf8."),
        suspect(
            "A cast between bytes and wide characters",
            "NVARCHAR, wchar_t and .NET's Encoding.Unicode all mean UTF-16. Decode the bytes in the \
             encoding that they are in.",
        ),
    ],
};
const MAINFRAME: Advice = Advice {
    brief: "usually a transfer from a mainframe: send the file in text mode, with its code page named.",
    suspects: &[suspect(
        "A transfer to or from a mainframe",
        "binary mode leaves EBCDIC as it is. Use text mode, and name the code page.",
    )],
};
const TOO_NARROW: Advice = Advice {
    brief: "a column, a connection or an export on the way is not Unicode: make it UTF-8.",
    suspects: &[
        suspect(
            "A MySQL column or connection",
            "latin1 and utf8 (utf8mb3) put ? for what they lack. Make both utf8mb4.",
        ),
        suspect("SQL Server", "use NVARCHAR columns, and write literals as N'text'."),
        EXCEL_EXPORT,
        CONSOLE,
    ],
};

impl Step {
    /// Where this usually happens, the likeliest first. A step that is read as it was written stands
    /// for an encoding that lacked some characters.
    pub(crate) fn suspects(self) -> &'static [Suspect] {
        self.advice().suspects
    }

    fn advice(self) -> &'static Advice {
        let Self { written, read } = self;
        match (written.family(), read.family()) {
            _ if written == read => &TOO_NARROW,
            _ if written.unit_width() > 1 || read.unit_width() > 1 => &WIDE,
            (Family::Ebcdic, _) | (_, Family::Ebcdic) => &MAINFRAME,
            (Family::Mac, _) | (_, Family::Mac) => &MAC,
            (_, Family::Dos) => &AS_DOS,
            (Family::Dos, _) => &FROM_DOS,
            (Family::Unicode, Family::Cjk) => &UTF_8_AS_EAST_ASIAN,
            (Family::Unicode, _) => &UTF_8_AS_WINDOWS,
            _ if read == Encoding::UTF_8 => &LEGACY_AS_UTF_8,
            _ => &LEGACY_AS_LEGACY,
        }
    }
}

impl Chain {
    /// Where its first misreading usually happens, and the cure there, in one sentence.
    pub(crate) fn advice(&self) -> &'static str {
        self.steps[0].advice().brief
    }
}
