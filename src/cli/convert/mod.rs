//! `bytelens convert`.

mod label;

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::console::{self, Console};
use super::input::{Input, Literal};
use super::output::Output;
use super::{Status, wildcards};
use crate::codec::{self, Encoding, OnError, Stop, Tally, Transcoding};
use crate::detect::{self, Certainty};
use crate::source::{Access, Source};
use crate::staging::Existing;
use crate::words::counted;
use crate::{report, unicode};
use label::Label;

/// Convert text from one encoding to another
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens convert export.csv -o utf8.csv           detect the encoding and write UTF-8
  bytelens convert -f shift_jis -t utf-16le a.txt   name both encodings
  bytelens convert -t ascii --errors replace a.txt  write ? for what ASCII lacks
  bytelens convert -t ascii//TRANSLIT a.txt         write cafe for café, as iconv does
  bytelens convert jan.csv feb.csv -o all.csv       join files, each read in its own encoding")]
pub(super) struct Arguments {
    /// Files, members such as upload.zip!orders.csv, or - for standard input
    #[arg(value_name = "INPUT", conflicts_with_all = ["text", "bytes"])]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    literal: Literal,
    /// The input's encoding [default: detected]
    #[arg(short, long, value_name = "ENC", short_alias = 'e', alias = "from-code")]
    from: Option<Label>,
    /// The encoding to write. ENC//TRANSLIT spells what it lacks with what it has; ENC//IGNORE is -c
    #[arg(short, long, value_name = "ENC", default_value = "utf-8", alias = "to-code")]
    to: Label,
    /// What to do with bytes that are no text, and with characters that the target lacks
    /// [default: strict]
    #[arg(long, value_name = "WHAT")]
    errors: Option<Errors>,
    /// Leave out what cannot be converted, as --errors skip does
    #[arg(short = 'c')]
    omit: bool,
    /// Write a byte order mark
    #[arg(long)]
    bom: bool,
    /// Write to this file, which appears whole or not at all; it may be an input
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// List the encodings, as `bytelens encodings` does
    #[arg(short, long, conflicts_with_all = ["paths", "text", "bytes", "output"])]
    list: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Errors {
    /// Stop at the first
    Strict,
    /// Write U+FFFD, or ? where the target lacks that too
    Replace,
    /// Leave them out
    Skip,
}

impl Arguments {
    fn transcoding(&self) -> Result<Transcoding> {
        let (to, bom) = (self.to.encoding, self.to.bom || self.bom);
        if bom && (to == Encoding::PUNYCODE || to.encode_value(0xFEFF).is_none()) {
            bail!("{} has no byte order mark; leave out --bom", to.name());
        }
        let labels = || self.from.iter().chain([&self.to]);
        let ignores = self.omit || labels().any(|label| label.ignore);
        let chosen = match (self.errors, ignores) {
            (Some(Errors::Strict | Errors::Replace), true) => {
                bail!("-c and //IGNORE mean --errors skip, and --errors says otherwise")
            }
            (Some(Errors::Strict), _) => Some(OnError::Stop),
            (Some(Errors::Replace), _) => Some(OnError::Replace),
            (Some(Errors::Skip), _) | (None, true) => Some(OnError::Skip),
            (None, false) => None,
        };
        let mut plan = Transcoding { bom, ..Transcoding::new(to, chosen.unwrap_or(OnError::Stop)) };
        if labels().any(|label| label.translit) {
            plan.transliterate = Some(codec::transliterate);
            plan.on_unencodable = chosen.unwrap_or(OnError::Replace);
        }
        Ok(plan)
    }

    /// With no path there is one input all the same: a literal, or standard input.
    fn inputs(&self) -> Vec<Input> {
        let input = |path| Input { path, literal: self.literal.clone() };
        if self.paths.is_empty() {
            return vec![input(None)];
        }
        wildcards::expand_all(&self.paths).into_iter().map(Some).map(input).collect()
    }
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    if arguments.list {
        return super::print(console, report::encodings::write);
    }
    let plan = arguments.transcoding()?;
    let mut output = Output::create(arguments.output.as_deref())?;
    let (mut transcoder, mut stopped) = (plan.start(&mut output), None);
    for input in arguments.inputs() {
        let named = arguments.from.map(|label| label.encoding);
        let opened = input.open(named, Access::Forward, console)?;
        let source = &opened.source;
        let from = opened.encoding.map_or_else(|| detected(source, console), Ok)?;
        let name = unicode::safe(source.name()).into_owned();
        match transcoder.convert(from, source.reader(0)) {
            Ok(tally) => {
                if let Some(summary) = summary(tally, plan, from) {
                    console.say(format_args!("{name}: {summary}"));
                }
            }
            Err(stop) => {
                stopped = Some((name, stop));
                break;
            }
        }
    }
    let finished = transcoder.finish();
    if let Some((name, stop)) = stopped {
        return report_stop(&name, stop, &output, console);
    }
    finished.map_err(|error| output.failed(&error))?;
    output.commit(Existing::Replace, console)?;
    Ok(Status::Done)
}

fn report_stop(name: &str, stop: Stop, output: &Output, console: &Console) -> Result<Status> {
    match stop {
        Stop::Refused { unit, place, cause } => {
            let offset = unit.offset();
            let mending =
                if unit.fault().is_some() { "; `bytelens fix` may recover it" } else { "" };
            console.error(format_args!(
                "{name}:{place}: at byte {offset} (0x{offset:X}), {cause}\n  \
                 help: --errors replace or --errors skip would go on{mending}"
            ));
            Ok(Status::Trouble)
        }
        Stop::Read(error) => Err(console::failed(name, &error)),
        Stop::Write(error) => Err(output.failed(&error)),
    }
}

/// The encoding to read the input in. A guess is owned up to, with its rivals.
fn detected(source: &Source, console: &Console) -> Result<Encoding> {
    let detection =
        detect::detect(source).map_err(|error| console::failed(source.name(), &error))?;
    let (name, encoding) = (unicode::safe(source.name()), detection.encoding());
    if let Some(format) = detection.binary() {
        let advice = format.advice();
        console.say(format_args!("{name}: this is {format}, not text; read as UTF-8. {advice}"));
    } else if detection.certainty() == Certainty::Ambiguous {
        let rivals = detection.rivals().filter_map(|rival| {
            let (label, difference) = (rival.encoding().label(), rival.difference()?);
            let (theirs, ours) = (difference.rival(), difference.best());
            Some(format!("\n  --from {label} reads \"{theirs}\" for \"{ours}\""))
        });
        let (guess, rivals) = (encoding.name(), rivals.collect::<String>());
        let doubt = detection.misfit().unwrap_or("the encoding is ambiguous");
        console.say(format_args!("{name}: {doubt}; read as {guess}{rivals}"));
    } else if detection.certainty() == Certainty::Likely && encoding != Encoding::UTF_8 {
        let guess = encoding.name();
        console.say(format_args!("{name}: read as {guess}, a likely guess; --from overrides it"));
    }
    Ok(encoding)
}

/// What the output lacks of one input, or has in another form.
fn summary(tally: Tally, plan: Transcoding, from: Encoding) -> Option<String> {
    let (offset, place) = tally.first?;
    let lacking = |count| format!("{} that {} lacks", counted(count, "character"), plan.to.name());
    let faults = format!("{} of {}", counted(tally.faults, "faulty sequence"), from.name());
    let mut deeds = Vec::new();
    if tally.transliterated > 0 {
        deeds.push(format!("transliterated {}", lacking(tally.transliterated)));
    }
    let lost = match (tally.faults, tally.unencodable) {
        (0, 0) => None,
        (_, 0) => Some(faults),
        (0, count) => Some(lacking(count)),
        (_, count) => Some(format!("{faults} and {}", lacking(count))),
    };
    // Where the two policies differ, a fault stops the conversion.
    let verb = if plan.on_unencodable == OnError::Skip { "skipped" } else { "replaced" };
    deeds.extend(lost.map(|lost| format!("{verb} {lost}")));
    Some(format!("{}; the first is at {place}, byte {offset}", deeds.join(", and ")))
}
