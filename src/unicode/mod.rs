//! What a code point is: its name, category, script and width, and its safe stand-in for display.

#[rustfmt::skip]
mod added_names;
mod names;
mod properties;
mod safe;

pub(crate) use names::{abbreviation, name, named_like};
pub(crate) use properties::{
    Facts, VERSION, general_category, is_noncharacter, is_of_another_script, is_right_to_left,
    is_unassigned, script,
};
pub(crate) use safe::{Repertoire, glyph, glyphs, safe, width};
