//! Where things stand across a row of each view. Drawing and mouse clicks both go by this.

use crate::codec::{Role, Unit};

/// The columns at the left for a finding's sign and the cursor's arrow.
pub(crate) const GUTTER: u16 = 2;

/// A way to show the bytes as rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Text,
    Hex,
    Characters,
}

impl View {
    pub(crate) const ALL: [Self; 3] = [Self::Text, Self::Hex, Self::Characters];
}

/// A view fitted to a width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Text(TextColumns),
    Hex(HexColumns),
    Characters(UnitColumns),
}

/// The hex digits of the offsets in an input of `len` bytes.
fn offset_digits(len: u64) -> u16 {
    (len.max(1).ilog2() as u16 / 4 + 1).max(4)
}

/// The text view: line numbers of `digits` digits, and `room` columns of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TextColumns {
    pub(crate) digits: u16,
    pub(crate) room: u16,
}

impl TextColumns {
    /// The last column is left for the cursor to stand on a line end.
    pub(crate) fn fit(width: u16, len: u64) -> Self {
        let columns = Self { digits: (len.max(1).ilog10() as u16).max(3), room: 0 };
        Self { room: width.saturating_sub(columns.width()).max(1), ..columns }
    }

    pub(crate) const fn text(self) -> u16 {
        GUTTER + self.digits + 2
    }

    pub(crate) const fn width(self) -> u16 {
        self.room.saturating_add(self.text() + 1)
    }
}

/// The hex view, of `room` bytes a row in groups of eight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct HexColumns {
    pub(crate) digits: u16,
    pub(crate) room: u16,
    /// Whether the text of the bytes stands beside them.
    pub(crate) has_text: bool,
}

impl HexColumns {
    /// Every form, the widest first.
    pub(crate) fn all(len: u64) -> [Self; 6] {
        [(32, true), (32, false), (16, true), (16, false), (8, true), (8, false)]
            .map(|(room, has_text)| Self { digits: offset_digits(len), room, has_text })
    }

    /// The widest form that fits. If `needs_text`, fewer bytes are better than no text.
    pub(crate) fn fit(width: u16, len: u64, needs_text: bool) -> Self {
        let all = Self::all(len);
        let fits = |form: &Self| form.width() <= width && (form.has_text || !needs_text);
        all.into_iter().find(fits).unwrap_or(all[all.len() - 1])
    }

    pub(crate) const fn hex(self, index: u16) -> u16 {
        GUTTER + self.digits + 1 + 3 * index + index / 8
    }

    /// The text has a column for each byte.
    pub(crate) const fn text(self) -> u16 {
        self.hex(self.room - 1) + 4
    }

    pub(crate) const fn width(self) -> u16 {
        if self.has_text { self.text() + self.room + 1 } else { self.text() - 1 }
    }

    /// Which of a row's bytes is drawn at column `x`.
    pub(crate) fn byte_at(self, x: u16) -> u16 {
        let in_hex = || (0..self.room).rfind(|index| self.hex(*index) <= x).unwrap_or(0);
        x.checked_sub(self.text()).filter(|_| self.has_text).unwrap_or_else(in_hex)
    }
}

/// The room that some units ask for in the characters view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct UnitSizes {
    bytes: u16,
    role_words: u16,
}

impl UnitSizes {
    /// Longer units than this, such as a surrogate pair in CESU-8, take several rows.
    const MOST_BYTES: u16 = 4;

    pub(crate) fn grow_for(&mut self, unit: &Unit) {
        let len = unit.bytes().len();
        let per_row = len.div_ceil(len.div_ceil(Self::MOST_BYTES.into()));
        self.bytes = self.bytes.max(per_row as u16);
        for roles in unit.roles().chunks(per_row) {
            let width: usize = role_words(roles).map(|(_, word)| word.len() + 1).sum();
            self.role_words = self.role_words.max(width as u16 - 1);
        }
    }
}

/// The roles of a row's bytes in words, each with the index of the first byte that it is for.
pub(crate) fn role_words(roles: &[Role]) -> impl Iterator<Item = (usize, &'static str)> {
    let starts_a_word = |(index, role): &(usize, &Role)| {
        *index == 0 || **role == Role::Continuation || roles[index - 1] != **role
    };
    roles.iter().enumerate().filter(starts_a_word).map(|(index, role)| {
        let word = match role {
            Role::Continuation => "cont.",
            Role::HighSurrogate if roles.contains(&Role::LowSurrogate) => "high +",
            _ => role.in_words(),
        };
        (index, word)
    })
}

/// The characters view. A unit longer than `room` bytes goes on in the next row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct UnitColumns {
    pub(crate) digits: u16,
    pub(crate) room: u16,
    /// The width of the roles in words. `None` where there is room only for a letter each.
    pub(crate) role_words: Option<u16>,
}

impl UnitColumns {
    pub(crate) const HEX_STEP: u16 = 3;
    pub(crate) const BITS_STEP: u16 = 10;

    /// The form with each unit on one row and its roles in words.
    pub(crate) fn roomy(len: u64, sizes: UnitSizes) -> Self {
        let role_words = Some(sizes.role_words.max("single".len() as u16));
        Self { digits: offset_digits(len), room: sizes.bytes.max(1), role_words }
    }

    pub(crate) const fn with_letters(self) -> Self {
        Self { role_words: None, ..self }
    }

    /// Words give way to letters first, and then long units are broken over several rows.
    pub(crate) fn fit(self, width: u16) -> Self {
        let narrower = (1..=self.room).rev().map(|room| Self { room, ..self.with_letters() });
        let fitting = [self].into_iter().chain(narrower).find(|form| form.width() <= width);
        fitting.unwrap_or(Self { room: 1, ..self.with_letters() })
    }

    /// Where room is so short that roles are letters, the columns also stand closer.
    const fn extra_gap(self) -> u16 {
        self.role_words.is_some() as u16
    }

    pub(crate) const fn hex(self) -> u16 {
        GUTTER + self.digits + 1 + self.extra_gap()
    }

    pub(crate) const fn roles(self) -> u16 {
        self.hex() + Self::HEX_STEP * self.room + self.extra_gap()
    }

    pub(crate) fn bits(self) -> u16 {
        self.roles() + self.role_words.unwrap_or(self.room) + 1
    }

    pub(crate) fn code(self) -> u16 {
        self.bits() + Self::BITS_STEP * self.room
    }

    pub(crate) fn glyph(self) -> u16 {
        self.code() + 8 + self.extra_gap()
    }

    pub(crate) fn name(self) -> u16 {
        self.glyph() + 6
    }

    /// As far as the glyph. The name is shown only where there is room to spare.
    pub(crate) fn width(self) -> u16 {
        self.glyph() + 2
    }

    /// Which of a row's bytes is drawn at column `x`.
    pub(crate) fn byte_at(self, x: u16) -> u16 {
        match x {
            _ if x >= self.code() => 0,
            _ if x >= self.bits() => (x - self.bits()) / Self::BITS_STEP,
            _ if x >= self.roles() && self.role_words.is_some() => (x - self.roles() + 1) / 6,
            _ if x >= self.roles() => x - self.roles(),
            _ => x.saturating_sub(self.hex()) / Self::HEX_STEP,
        }
    }
}
