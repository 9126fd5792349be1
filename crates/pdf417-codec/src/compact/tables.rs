//! The entries of the compaction tables. The build script shares this file, and fills the tables.

/// Bytes fall into this many classes. Bytes of one class cost the same in every state.
pub(crate) const CLASSES: usize = 8;

/// What the decoder has been told so far, as a number below [`State::COUNT`].
///
/// The first eight are Text Compaction: twice the submode, plus one in the middle of a codeword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State(pub(crate) u8);

impl State {
    pub(crate) const BYTES: Self = Self(8);
    pub(crate) const NUMERIC: Self = Self(9);
    /// Before any data: as Alpha, but a byte shift may not come first.
    pub(crate) const START: Self = Self(10);
    pub(crate) const COUNT: usize = 11;

    pub(crate) const fn is_text(self) -> bool {
        self.0 < Self::BYTES.0
    }

    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What the search learns from one byte, packed so that a single load fetches it.
///
/// From the lowest bit: 16 for the next node, 4 for the cost, and 4 for each state's choice.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step(pub(crate) u64);

impl Step {
    pub(crate) const COST_AT: usize = 16;
    pub(crate) const CHOICES_AT: usize = 20;
    /// Added to the cost, which can be negative: a byte in front may change the parity for the better.
    pub(crate) const COST_BIAS: usize = 1;
}

/// How to write one byte as text on the way from one state to another.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub(crate) struct Move {
    /// The latches, shifts and padding that go first, in halves of codewords.
    pub(crate) prefix: [u8; 8],
    pub(crate) prefix_len: u8,
    /// Which of the byte's values follows.
    pub(crate) spelling: Spelling,
}

/// A byte has up to three values.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spelling {
    /// In Alpha, Lower or Mixed, which agree wherever two of them hold a character.
    Plain,
    Punctuation,
    /// Itself, after a byte shift.
    Raw,
}

/// Writes a codeword as two halves. It equals 30 times the first, plus the second.
#[expect(clippy::cast_possible_truncation, reason = "a codeword is below 929")]
pub(crate) const fn halves(codeword: u16) -> [u8; 2] {
    [(codeword / 30) as u8, (codeword % 30) as u8]
}
