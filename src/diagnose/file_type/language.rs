//! How the common languages write their strings and comments.

/// A family of languages that the [lexer](super::lexer) can treat alike.
#[derive(Debug, PartialEq)]
#[allow(clippy::struct_excessive_bools, reason = "each is a separate fact about a language")]
pub(crate) struct Language {
    /// The extensions of its files and the names of its interpreters, separated by spaces.
    names: &'static str,
    /// What starts a comment that runs to the end of the line.
    pub(super) line_comments: &'static [&'static str],
    /// What opens and what closes a comment that may span lines.
    pub(super) block_comments: &'static [[&'static str; 2]],
    /// The same for a string.
    pub(super) long_strings: &'static [[&'static str; 2]],
    /// The quotes of strings that end on the line where they start.
    pub(super) quotes: &'static str,
    /// Whether `<<END` starts a string that runs to a line which says `END`.
    pub(super) has_here_documents: bool,
    /// Whether it has Perl's words for a string or a pattern, such as `qq{…}` and `s/…/…/`.
    pub(super) has_quote_operators: bool,
    /// Whether text for people may stand outside any quotes, as in `title: It’s late`.
    pub(crate) has_bare_text: bool,
    /// Whether control characters are a normal part of its code, as keys or as delimiters.
    pub(crate) has_raw_controls: bool,
}

const C_COMMENT: [&str; 2] = ["/*", "*/"];
const DOUBLE: [&str; 2] = ["\"", "\""];
const SINGLE: [&str; 2] = ["'", "'"];
const TRIPLE: [&str; 2] = ["\"\"\"", "\"\"\""];

/// What most languages agree on.
const PLAIN: Language = Language {
    names: "",
    line_comments: &["#"],
    block_comments: &[],
    long_strings: &[],
    quotes: "\"'",
    has_here_documents: false,
    has_quote_operators: false,
    has_bare_text: false,
    has_raw_controls: false,
};

const C: Language = Language {
    names: "c h cc cpp cxx hh hpp cs java kt scala groovy swift dart go js mjs cjs ts node css scss less",
    line_comments: &["//"],
    block_comments: &[C_COMMENT],
    long_strings: &[TRIPLE, ["`", "`"]],
    ..PLAIN
};

const SHELL: Language = Language {
    names: "sh bash zsh ksh dash fish ps1 bat cmd mk makefile dockerfile tcl tclsh sed awk",
    long_strings: &[DOUBLE],
    has_here_documents: true,
    has_bare_text: true,
    has_raw_controls: true,
    ..PLAIN
};

pub(super) const JSON: Language =
    Language { names: "json jsonl ndjson geojson", line_comments: &["//"], quotes: "\"", ..PLAIN };

pub(super) const SQL: Language = Language {
    names: "sql",
    line_comments: &["--"],
    block_comments: &[C_COMMENT],
    long_strings: &[SINGLE],
    ..PLAIN
};

/// HTML and XML, whose text counts as code here: it is where references and tags are read.
pub(super) const MARKUP: Language = Language {
    line_comments: &[],
    block_comments: &[["<!--", "-->"]],
    long_strings: &[["<![CDATA[", "]]>"]],
    quotes: "",
    has_bare_text: true,
    ..PLAIN
};

static ALL: [Language; 14] = [
    C,
    SHELL,
    JSON,
    SQL,
    Language { names: "jsx tsx vue svelte", has_bare_text: true, ..C },
    Language { names: "rs", long_strings: &[DOUBLE], ..C },
    Language {
        names: "php",
        line_comments: &["//", "#"],
        // What stands outside the PHP tags is sent as it is.
        long_strings: &[DOUBLE, SINGLE, ["?>", "<?"]],
        has_here_documents: true,
        ..C
    },
    Language { names: "py pyi python toml jl", long_strings: &[TRIPLE, ["'''", "'''"]], ..PLAIN },
    Language { names: "r rscript", long_strings: &[DOUBLE], ..PLAIN },
    Language {
        names: "pl pm t perl rb ruby gemspec",
        block_comments: &[
            ["=head", "=cut"],
            ["=pod", "=cut"],
            ["=item", "=cut"],
            ["=begin", "=end"],
        ],
        long_strings: &[DOUBLE, ["%r{", "}"]],
        has_quote_operators: true,
        has_bare_text: false,
        ..SHELL
    },
    Language {
        names: "lua hs",
        line_comments: &["--"],
        block_comments: &[["--[[", "]]"], ["{-", "-}"]],
        long_strings: &[["[[", "]]"]],
        ..PLAIN
    },
    Language {
        names: "el lisp scm clj",
        line_comments: &[";"],
        quotes: "",
        has_here_documents: false,
        ..SHELL
    },
    Language { names: "vim", line_comments: &["\" "], long_strings: &[], ..SHELL },
    Language {
        names: "yml yaml ini cfg conf env properties",
        line_comments: &["#", "; "],
        has_bare_text: true,
        ..PLAIN
    },
];

impl Language {
    /// The stand-in for a text in no known language that may yet be code.
    pub(crate) const UNKNOWN: &Self = &Self { line_comments: &["//", "#"], ..PLAIN };

    /// The language of files with this extension, which is in lower case.
    pub(super) fn with_extension(extension: &str) -> Option<&'static Self> {
        ALL.iter().find(|language| language.names.split(' ').any(|name| name == extension))
    }

    /// The language of a script whose `#!` line has this command. An unknown one counts as a shell.
    pub(super) fn run_by(command: &str) -> &'static Self {
        let words = command.split(['/', ' ']);
        let programs = words.map(|word| word.trim_end_matches(|next: char| !next.is_alphabetic()));
        programs
            .filter(|program| *program != "env")
            .find_map(Self::with_extension)
            .unwrap_or(&SHELL)
    }

    /// Whether its lines are commands with options.
    pub(crate) fn is_shell(&self) -> bool {
        *self == SHELL
    }

    /// Whether it writes the Enter key as a raw CR.
    pub(crate) fn is_vim_script(&self) -> bool {
        self.names == "vim"
    }
}
