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

// Each module imports only from those above it.
mod words;

mod source;

mod codec;

mod unicode;

mod plausibility;

mod mojibake;

mod detect;

mod diagnose;

mod repair;

mod explain;

mod paste;

mod navigate;

mod report;

mod tui;

mod cli;

#[cfg(any(fuzzing, test))]
pub mod fuzzing;

#[doc(hidden)]
pub use cli::run;
pub use codec::{Encoding, Fault, Role, Unencodable, Unit, Units, UnknownLabel};
pub use detect::{Candidate, Certainty, Detection, Difference};
pub use diagnose::{Diagnosis, Finding, Kind, Severity, UnknownKind};
