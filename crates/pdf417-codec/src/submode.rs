//! The four submodes of Text Compaction (ISO/IEC 15438, 5.4.2). The build script shares this file.

/// A codeword holds two text values, each below this.
pub(crate) const TEXT_VALUES: u8 = 30;
/// Fills the second half of a codeword when the text ends in the first.
pub(crate) const TEXT_PAD: u8 = 29;

/// A set of characters that each cost one text value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Submode {
    Alpha,
    Lower,
    Mixed,
    Punctuation,
}

/// What a text value stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Character(u8),
    /// Changes the submode until further notice.
    Latch(Submode),
    /// Changes the submode for one value.
    Shift(Submode),
}

impl Submode {
    pub(crate) const ALL: [Self; 4] = [Self::Alpha, Self::Lower, Self::Mixed, Self::Punctuation];

    /// What `value`, which is below [`TEXT_VALUES`], stands for in this submode.
    pub(crate) const fn meaning(self, value: u8) -> Meaning {
        use Meaning::{Character, Latch, Shift};
        use Submode::{Alpha, Lower, Mixed, Punctuation};

        match (self, value) {
            (Punctuation, 0..=28) => {
                Character(b";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'"[value as usize])
            }
            (Alpha, 0..=25) => Character(b'A' + value),
            (Lower, 0..=25) => Character(b'a' + value),
            (Mixed, 0..=24) => Character(b"0123456789&\r\t,:#-.$/+%*=^"[value as usize]),
            (Mixed, 25) => Latch(Punctuation),
            (_, 26) => Character(b' '),
            (Alpha | Mixed, 27) => Latch(Lower),
            (Lower, 27) => Shift(Alpha),
            (Alpha | Lower, 28) => Latch(Mixed),
            (Mixed, 28) | (Punctuation, _) => Latch(Alpha),
            _ => Shift(Punctuation),
        }
    }
}
