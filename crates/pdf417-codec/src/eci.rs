//! Extended Channel Interpretations, which say how bytes are to be understood (5.5).

pub(crate) mod charset;

use alloc::borrow::Cow;

use crate::codeword::{DATA_VALUES, ECI_CHARACTER_SET, ECI_GENERAL, ECI_USER_DEFINED};
use crate::size::bounded;

bounded! {
    /// An ECI assignment number, 0 to 811,799. Those below 900 name character sets.
    Eci(u32), "the ECI", 0..=811_799
}

const BASE: u32 = DATA_VALUES as u32;
const FIRST_USER_DEFINED: u32 = BASE * (BASE + 1);

impl Eci {
    /// ISO/IEC 8859-1.
    pub const LATIN_1: Self = Self(3);
    /// UTF-8.
    pub const UTF_8: Self = Self(26);
    /// Bytes that are not text.
    pub const BINARY: Self = Self(899);

    pub(crate) const fn is_character_set(self) -> bool {
        self.0 < BASE
    }

    #[expect(clippy::cast_possible_truncation, reason = "each part is below 900")]
    pub(crate) fn codewords(self) -> impl Iterator<Item = u16> {
        let (high, low) = ((self.0 / BASE) as u16, (self.0 % BASE) as u16);
        let (codewords, len) = match self.0 {
            ..BASE => ([ECI_CHARACTER_SET, low, 0], 2),
            BASE..FIRST_USER_DEFINED => ([ECI_GENERAL, high - 1, low], 3),
            FIRST_USER_DEFINED.. => ([ECI_USER_DEFINED, low, 0], 2),
        };
        codewords.into_iter().take(len)
    }

    /// Reads the ECI that `codewords` begin with, and returns it with the rest.
    pub(crate) fn take(codewords: &[u16]) -> Option<(Self, &[u16])> {
        let (first, high, low, rest) = match *codewords {
            [ECI_CHARACTER_SET, low, ref rest @ ..] => (0, 0, low, rest),
            [ECI_GENERAL, high, low, ref rest @ ..] => (BASE, high, low, rest),
            [ECI_USER_DEFINED, low, ref rest @ ..] => (FIRST_USER_DEFINED, 0, low, rest),
            _ => return None,
        };
        (high.max(low) < DATA_VALUES)
            .then(|| (Self(first + u32::from(high) * BASE + u32::from(low)), rest))
    }
}

/// Bytes, and the ECI that is announced before them, if one is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct EciSegment<'a> {
    eci: Option<Eci>,
    bytes: &'a [u8],
}

impl<'a> EciSegment<'a> {
    /// Bytes that are announced by `eci`.
    pub const fn new(eci: Eci, bytes: &'a [u8]) -> Self {
        Self {
            eci: Some(eci),
            bytes,
        }
    }

    /// Bytes with no announcement. Any ECI before them stays in force.
    pub const fn plain(bytes: &'a [u8]) -> Self {
        Self { eci: None, bytes }
    }

    /// Text, announced as UTF-8.
    pub const fn utf8(text: &'a str) -> Self {
        Self::new(Eci::UTF_8, text.as_bytes())
    }

    /// The ECI that is announced.
    pub const fn eci(self) -> Option<Eci> {
        self.eci
    }

    /// The bytes.
    pub const fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// The bytes as text, or `None` if they are not valid in their character set, or it is unknown.
    ///
    /// Without an ECI they are taken as UTF-8 where that is valid, and otherwise as ISO/IEC 8859-1.
    /// Unicode, ASCII, ISO/IEC 8859-1 and code page 437 are always known. The other sets need the
    /// `charsets` feature.
    pub fn text(self) -> Option<Cow<'a, str>> {
        charset::decode(self.eci, self.bytes)
    }

    pub(crate) const fn split_at(self, position: usize) -> (Self, Self) {
        let (front, back) = self.bytes.split_at(position);
        (
            Self {
                bytes: front,
                ..self
            },
            Self::plain(back),
        )
    }
}
