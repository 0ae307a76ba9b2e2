//! Going through containers: to every member, or to one by its name.

use std::collections::HashMap;
use std::io;
use std::path::{self, Path};

use super::entry::{Entry, Remark, Visitor};
use super::limits::{self, Budget};
use super::spool::Spool;
use super::{Format, Member, SEPARATOR, gzip, mail, zip};
use crate::source::{self, Access, Arrival, Source};
use crate::unicode;
use crate::words::{counted, grouped};

/// How many members an error names, to choose from.
const MOST_NAMED: usize = 10;

/// What a walk meets. Errors are safe to print; names and sentences are not yet.
pub(crate) enum Item {
    Member(Member),
    /// Something to know about the container `name`.
    Remark {
        name: String,
        remark: Remark,
    },
    /// A member or a container that cannot be read, or not to its end.
    Unreadable {
        name: String,
        error: io::Error,
    },
}

/// Visits each member in order, and in place of a container among them, its members. It stops when
/// `visit` returns false, and at a limit.
pub(crate) fn walk(source: &Source, format: Format, visit: &mut dyn FnMut(Item) -> bool) {
    match seekable(source) {
        Ok(source) => {
            let budget = &Budget::new(source.len());
            Walk { budget, visit, is_stopped: false }.container(&source, format, 0);
        }
        Err(error) => {
            visit(Item::Unreadable { name: source.name().to_owned(), error });
        }
    }
}

struct Walk<'a> {
    budget: &'a Budget,
    visit: &'a mut dyn FnMut(Item) -> bool,
    is_stopped: bool,
}

impl Walk<'_> {
    fn container(&mut self, source: &Source, format: Format, depth: usize) {
        let (name, budget) = (source.name(), self.budget);
        let listed = limits::admit_depth(depth).and_then(|()| {
            list(source, format, budget, &mut |listed| {
                match listed {
                    Listed::Entry(entry) => self.entry(name, entry, depth),
                    Listed::Remark(remark) => {
                        self.give(Item::Remark { name: name.to_owned(), remark });
                    }
                }
                !self.is_stopped
            })
        });
        if let Err(error) = listed {
            self.fail(name, error);
        }
    }

    fn entry(&mut self, container: &str, entry: Entry<'_>, depth: usize) {
        if let Err(error) = self.budget.spend_member() {
            return self.fail(container, error);
        }
        let name = format!("{container}{SEPARATOR}{}", entry.name);
        let member = unpack(&name, entry, self.budget);
        match member.and_then(|member| Ok((member.format()?, member))) {
            Ok((None, member)) => self.give(Item::Member(member)),
            Ok((Some(format), member)) => {
                self.container(&member.source, format, depth + 1);
                if let Some(damage) = member.damage {
                    self.fail(&name, io::Error::other(damage));
                }
            }
            Err(error) => self.fail(&name, error),
        }
    }

    fn fail(&mut self, name: &str, error: io::Error) {
        let is_final = limits::is_exceeded(&error);
        self.give(Item::Unreadable { name: name.to_owned(), error });
        self.is_stopped |= is_final;
    }

    fn give(&mut self, item: Item) {
        self.is_stopped = self.is_stopped || !(self.visit)(item);
    }
}

/// Parts the name of a member into the file that holds it and the rest. A file that has the whole
/// name wins.
pub(crate) fn split(path: &Path) -> Option<(&Path, &str)> {
    let name = path.to_str().filter(|name| name.contains(SEPARATOR) && !path.exists())?;
    let mut splits =
        name.match_indices(SEPARATOR).map(|(at, _)| (Path::new(&name[..at]), &name[at + 1..]));
    splits.find(|(file, _)| file.is_file())
}

/// Opens a file, or the member that `path` names. `access` matters only for a named pipe.
pub(crate) fn open(path: &Path, access: Access) -> io::Result<Member> {
    match split(path) {
        Some((file, name)) => find(Source::open(file, access)?, name),
        None => Source::open(path, access).map(Member::plain),
    }
}

/// Unpacks the member of `source` that is called `wanted`, which may lead through more containers.
fn find(source: Source, mut wanted: &str) -> io::Result<Member> {
    let budget = &Budget::new(source.len());
    let (mut container, mut depth) = (Member::plain(source), 0);
    loop {
        limits::admit_depth(depth)?;
        let source = &container.source;
        let Some(format) = container.format()? else {
            let name = unicode::safe(source.name());
            return Err(io::Error::other(format!("{name} is not gzip, a zip archive or a mail")));
        };
        let (mut found, mut others) = (None, Names::default());
        list(source, format, budget, &mut |listed| {
            let Listed::Entry(entry) = listed else { return true };
            match after_name(wanted, &entry.name) {
                Some(rest) if rest.is_empty() || rest.starts_with(SEPARATOR) => {
                    let name = format!("{}{SEPARATOR}{}", source.name(), entry.name);
                    found = Some((unpack(&name, entry, budget), rest));
                }
                _ => others.add(&entry.name),
            }
            found.is_none()
        })?;
        let Some((member, rest)) = found else {
            return Err(io::Error::other(format!("no such member; {}", others.listed(source))));
        };
        let mut member = member?;
        member.damage = member.damage.or(container.damage);
        let Some(rest) = rest.strip_prefix(SEPARATOR) else { return Ok(member) };
        (container, wanted, depth) = (member, rest, depth + 1);
    }
}

/// What follows `name` at the start of `wanted`. On Windows either slash stands for the other.
fn after_name<'a>(wanted: &'a str, name: &str) -> Option<&'a str> {
    let (start, rest) = wanted.split_at_checked(name.len())?;
    start.split(path::is_separator).eq(name.split(path::is_separator)).then_some(rest)
}

/// The one file that is inside `input`, at whatever depth, or `input` if it is no container.
pub(crate) fn only_member(mut input: Member) -> io::Result<Member> {
    if input.format()?.is_some() {
        input.source = seekable(&input.source)?;
    }
    let (budget, mut depth) = (&Budget::new(input.source.len()), 0);
    while let Some(format) = input.format()? {
        limits::admit_depth(depth)?;
        let (source, mut first, mut names) = (&input.source, None, Names::default());
        let listed = list(source, format, budget, &mut |listed| {
            if let Listed::Entry(entry) = listed {
                names.add(&entry.name);
                let name = format!("{}{SEPARATOR}{}", source.name(), entry.name);
                first.get_or_insert_with(|| unpack(&name, entry, budget));
            }
            true
        });
        let Some(member) = first.filter(|_| names.count == 1) else {
            if names.count == 0 {
                listed?;
            }
            return Err(io::Error::other(format!("name one member; {}", names.listed(source))));
        };
        let mut member = member?;
        member.damage =
            member.damage.or(listed.err().map(|error| source::cause(&error))).or(input.damage);
        (input, depth) = (member, depth + 1);
    }
    Ok(input)
}

/// The members that a user may choose from.
#[derive(Default)]
struct Names {
    first: Vec<String>,
    count: u64,
}

impl Names {
    fn add(&mut self, name: &str) {
        self.count += 1;
        if self.first.len() < MOST_NAMED {
            self.first.push(name.to_owned());
        }
    }

    /// Safe to print, with a name a line.
    fn listed(&self, container: &Source) -> String {
        let mut lines = vec![format!("it has {}", counted(self.count, "member"))];
        let whole = |name| format!("{}{SEPARATOR}{name}", container.name());
        lines.extend(self.first.iter().map(|name| unicode::safe(&whole(name)).into_owned()));
        let more = self.count - self.first.len() as u64;
        lines.extend((more > 0).then(|| format!("and {} more", grouped(more))));
        lines.join("\n  ")
    }
}

enum Listed<'a> {
    Entry(Entry<'a>),
    Remark(Remark),
}

/// Lists one container, with a different name for each entry.
fn list(
    source: &Source,
    format: Format,
    budget: &Budget,
    take: &mut dyn FnMut(Listed<'_>) -> bool,
) -> io::Result<()> {
    let visitor = &mut UniqueNames { take, uses: HashMap::new() };
    match format {
        Format::Gzip => gzip::list(source, visitor),
        Format::Zip => zip::list(source, budget, visitor)?,
        Format::Mail => mail::list(source, visitor)?,
    }
    Ok(())
}

/// Calls the second `a.csv` `a-2.csv`, so that each member can be named as an input.
struct UniqueNames<'a> {
    take: &'a mut dyn FnMut(Listed<'_>) -> bool,
    uses: HashMap<String, u32>,
}

impl Visitor for UniqueNames<'_> {
    fn entry(&mut self, mut entry: Entry<'_>) -> bool {
        // See `after_name`.
        let key = |name: &str| name.replace(path::is_separator, "/");
        while let Some(uses) = self.uses.get_mut(&key(&entry.name)) {
            *uses += 1;
            let dot = entry.name.rfind('.').filter(|dot| !entry.name[*dot..].contains('/'));
            entry.name.insert_str(dot.unwrap_or(entry.name.len()), &format!("-{uses}"));
        }
        self.uses.insert(key(&entry.name), 1);
        (self.take)(Listed::Entry(entry))
    }

    fn remark(&mut self, remark: Remark) {
        (self.take)(Listed::Remark(remark));
    }
}

/// Fails at a limit, and if nothing at all could be read. Other trouble is the member's damage.
fn unpack(name: &str, entry: Entry<'_>, budget: &Budget) -> io::Result<Member> {
    let mut spool = Spool::new(budget);
    let error = (entry.unpack)(&mut spool).err();
    let source = spool.into_source(name)?;
    match error {
        Some(error) if limits::is_exceeded(&error) || source.len() == 0 => Err(error),
        error => {
            let cause = error.map(|error| source::cause(&error));
            Ok(Member { source, origin: entry.origin, damage: cause })
        }
    }
}

/// All of a pipe, kept so that it can be read in any order: a zip archive is read from its end.
fn seekable(source: &Source) -> io::Result<Source> {
    if source.arrival() == Arrival::Complete {
        return Ok(source.clone());
    }
    let budget = Budget::new(0);
    let mut spool = Spool::new(&budget);
    io::copy(&mut source.reader(0), &mut spool)?;
    spool.into_source(source.name())
}
