//! See what each byte of a text is, why the text is broken, and how to mend it.
//!
//! An [`Encoding`] cuts bytes into [`Unit`]s. Each is a character, a byte order mark, a change of
//! state or a [`Fault`], and gives every one of its bytes a [`Role`]. Decoding never stops early.
//!
//! ```
//! use bytelens::{Encoding, Fault, Role};
//!
//! let units: Vec<_> = Encoding::UTF_8.units(b"\xC3\xA9\xC0\xAF").collect();
//! assert_eq!(units[0].roles(), [Role::Lead, Role::Continuation]);
//! assert_eq!(units[0].chars().collect::<String>(), "é");
//! assert_eq!(units[1].fault(), Some(Fault::Overlong));
//! assert_eq!(units[1].value(), Some(u32::from('/')));
//! ```
//!
//! [`Detection`] ranks the encodings that fit some bytes, and [`Diagnosis`] lists what is wrong
//! with them, as `bytelens check` does.
//!
//! ```
//! use bytelens::Diagnosis;
//!
//! let diagnosis = Diagnosis::of("The cafÃ© is open".as_bytes());
//! let finding = diagnosis.findings()[0];
//! assert_eq!((finding.kind().name(), finding.suggestion()), ("mojibake", Some("é")));
//! ```
//!
//! The default feature, `cli`, builds the `bytelens` program. With `default-features = false` the
//! library is the same, without the crates for arguments and terminals.

// The shared modules have parts that only the program calls. The default build finds what is dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// docs/architecture.md lists these in the order in which they may import one another.
#[cfg(feature = "cli")]
mod cli;
mod codec;
#[cfg(feature = "cli")]
mod compare;
#[cfg(feature = "cli")]
mod container;
mod corruption;
mod detect;
mod diagnose;
#[cfg(feature = "cli")]
mod explain;
#[cfg(feature = "cli")]
mod inventory;
#[cfg(feature = "cli")]
mod message;
mod mojibake;
#[cfg(feature = "cli")]
mod navigate;
#[cfg(feature = "cli")]
mod paste;
mod plausibility;
#[cfg(feature = "cli")]
mod quiz;
mod repair;
#[cfg(feature = "cli")]
mod report;
mod simd;
mod source;
#[cfg(feature = "cli")]
mod staging;
#[cfg(feature = "cli")]
mod tui;
mod unicode;
#[cfg(feature = "cli")]
mod why;
mod words;

#[cfg(all(feature = "cli", any(fuzzing, test)))]
pub mod fuzzing;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run;
pub use codec::{Encoding, Fault, Role, Unencodable, Unit, Units, UnknownLabel};
pub use detect::{Candidate, Certainty, Detection, Difference};
pub use diagnose::{Alternative, Diagnosis, Finding, Kind, Severity, UnknownKind};
pub use repair::Repaired;
