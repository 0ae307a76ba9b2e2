//! The INPUT of a command: a file, a member of one, standard input, `--text` or `--bytes`.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use anyhow::{Context, Result, anyhow, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console::{self, Console};
use super::wildcards;
use crate::codec::Encoding;
use crate::container::{self, Member};
use crate::message::Message;
use crate::paste::{self, Form};
use crate::source::{Access, Arrival, Source};
use crate::unicode;

/// One input.
#[derive(Clone, Default, clap::Args)]
pub(super) struct Input {
    /// A file, a member such as upload.zip!orders.csv, or - for standard input
    #[arg(value_name = "INPUT", conflicts_with_all = ["text", "bytes"], value_parser = wildcards::one_path())]
    pub(super) path: Option<PathBuf>,
    #[command(flatten)]
    pub(super) literal: Literal,
}

/// An input given on the command line itself.
#[derive(Clone, Default, clap::Args)]
pub(super) struct Literal {
    /// Take this text as the input; it is written in the encoding you name, or else in UTF-8
    #[arg(long, value_name = "STRING", allow_hyphen_values = true, conflicts_with = "bytes")]
    text: Option<OsString>,
    /// Take these bytes as the input: hex, a string literal, a hex dump, an error message...
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    bytes: Option<String>,
    /// How to read --bytes [default: recognised]
    #[arg(long, value_name = "FORM", requires = "bytes", value_parser = forms())]
    bytes_format: Option<Form>,
}

/// An open input.
pub(super) struct Opened {
    pub(super) source: Source,
    /// The encoding that was named, or that a literal implies. `None` calls for detection.
    pub(super) encoding: Option<Encoding>,
    /// How pasted bytes were read, as a sentence.
    pub(super) note: Option<String>,
}

impl Opened {
    fn member(member: &Member, named: Option<Encoding>) -> Result<Self> {
        let source = member.source.clone();
        let declared = member.credible_encoding().map_err(|it| console::failed(source.name(), &it));
        Ok(Self { encoding: named.or(declared?), source, note: None })
    }

    /// For looking at pasted bytes; see [`paste::utf_8_if_in_doubt`].
    pub(super) fn doubt_as_utf_8(mut self) -> Self {
        self.encoding = self.encoding.or_else(|| paste::utf_8_if_in_doubt(self.source.literal()?));
        self
    }
}

impl Input {
    /// Whether there is anything to read: something named, or a pipe or file on standard input.
    pub(super) fn is_given(&self) -> bool {
        self.is_named() || !io::stdin().is_terminal()
    }

    pub(super) const fn is_named(&self) -> bool {
        self.path.is_some() || self.literal.is_given()
    }

    /// `encoding` is the one that the user named.
    pub(super) fn open(
        &self,
        encoding: Option<Encoding>,
        access: Access,
        console: &Console,
    ) -> Result<Opened> {
        if !self.is_given() {
            bail!("no input: name a file, pipe something in, or use --text or --bytes");
        }
        if let Some(opened) = self.literal.open(encoding, console)? {
            return Ok(opened);
        }
        Opened::member(&undamaged(open_member(self.path(), access)?)?, encoding)
    }

    /// As [`Self::open`], but a damaged member gives what could be read of it, and the cause.
    /// With `unpack`, a container stands for the one file that is inside it.
    pub(super) fn salvage(
        &self,
        encoding: Option<Encoding>,
        unpack: bool,
        console: &Console,
    ) -> Result<(Opened, Option<String>)> {
        let mut member = if self.literal.is_given() || !self.is_given() {
            let opened = self.open(encoding, Access::Forward, console)?;
            if !unpack || container::Format::of(&opened.source)?.is_none() {
                return Ok((opened, None));
            }
            Member::plain(opened.source)
        } else {
            open_member(self.path(), Access::Forward)?
        };
        if unpack {
            let name = member.source.name().to_owned();
            member =
                container::only_member(member).map_err(|error| console::failed(&name, &error))?;
        }
        Ok((Opened::member(&member, encoding)?, member.damage))
    }

    fn path(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new("-"))
    }
}

impl Literal {
    pub(super) const fn is_given(&self) -> bool {
        self.text.is_some() || self.bytes.is_some()
    }

    pub(super) fn open(
        &self,
        encoding: Option<Encoding>,
        console: &Console,
    ) -> Result<Option<Opened>> {
        if let Some(text) = &self.text {
            let bytes = match (text.to_str(), encoding) {
                (Some(text), Some(encoding)) => encoding.encode(text).context("--text")?,
                _ => text.as_encoded_bytes().to_vec(),
            };
            let encoding = encoding.or(text.to_str().map(|_| Encoding::UTF_8));
            let source = Source::from_bytes("(text)", bytes);
            return Ok(Some(Opened { source, encoding, note: None }));
        }
        let Some(pasted) = &self.bytes else { return Ok(None) };
        let pasted = paste::read(pasted, self.bytes_format, encoding)
            .map_err(|error| anyhow!("--bytes: {error}\n{}", error.pointer()))?;
        let mut note = None;
        if pasted.form != Form::Hex || pasted.rival.is_some() {
            let rival = pasted
                .rival
                .map(|rival| format!("; for {0}, add --bytes-format {0}", rival.name()));
            let rival = rival.unwrap_or_default();
            console.say(format_args!("{}{rival}", pasted.how));
            note = Some(pasted.sentence(&rival));
        }
        let (bytes, encoding) = (pasted.bytes, encoding.or(pasted.encoding));
        Ok(Some(Opened { source: Source::from_bytes("(bytes)", bytes), encoding, note }))
    }
}

/// Whether `path` names a file, or has the form of a member of one.
pub(super) fn exists(path: &Path) -> bool {
    wildcards::expand(path).iter().any(|path| path.exists() || container::split(path).is_some())
}

/// Refuses a damaged member, so that a part of it never passes for the whole.
fn undamaged(member: Member) -> Result<Member> {
    let Some(damage) = &member.damage else { return Ok(member) };
    let name = unicode::safe(member.source.name());
    bail!("{name}: {damage}; `bytelens fix` writes what can be read of it")
}

/// Opens a file, a member of one, or standard input for `-`. The error names it and the cause.
pub(super) fn open_member(path: &Path, access: Access) -> Result<Member> {
    let opened = if path == Path::new("-") {
        Source::stdin(access).map(Member::plain)
    } else {
        container::open(path, access)
    };
    opened.map_err(|error| {
        let name = path.to_string_lossy();
        let is_message =
            name.contains(' ') && Message::parse(&name).is_some_and(|it| it.row.is_some());
        if is_message && !path.exists() {
            anyhow!("this is an error message, not a file; `bytelens why` explains it")
        } else {
            console::failed(&name, &error)
        }
    })
}

/// As [`open_member`], for a command that reads its input more than once.
pub(super) fn open_whole(path: &Path) -> Result<Source> {
    let path = &wildcards::only_match(path)
        .map_err(|cause| anyhow!("{}: {cause}", unicode::safe(&path.to_string_lossy())))?;
    let source = undamaged(open_member(path, Access::Random)?)?.source;
    wait_for_end(&source).map_err(|error| console::failed(source.name(), &error))?;
    Ok(source)
}

/// Waits until all of a pipe has arrived.
pub(super) fn wait_for_end(source: &Source) -> io::Result<()> {
    let (wake, woken) = mpsc::channel();
    source.on_arrival(move || wake.send(()).unwrap_or_default());
    source.refresh()?;
    while source.arrival() == Arrival::Arriving && woken.recv().is_ok() {
        source.refresh()?;
    }
    match source.arrival() {
        Arrival::Stopped(cause) => Err(io::Error::other(cause)),
        _ => Ok(()),
    }
}

fn forms() -> impl TypedValueParser<Value = Form> {
    PossibleValuesParser::new(Form::ALL.map(Form::name)).try_map(|name| {
        Form::ALL.into_iter().find(|form| form.name() == name).ok_or("unknown form")
    })
}
