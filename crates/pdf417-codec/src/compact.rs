//! Bytes to data codewords (ISO/IEC 15438, 5.4).

pub(crate) mod radix;
mod search;
#[expect(dead_code, reason = "the build script uses the rest")]
mod tables;

use alloc::vec::Vec;

use crate::codeword::{LATCH_TEXT, READER_INITIALISATION};
use crate::{Data, EncodeError};
use search::{Modes, Plan};

/// How bytes become codewords.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Compaction {
    /// The mixture of the three modes that takes the fewest codewords.
    ///
    /// Three legal constructions are left out, because some readers get them wrong: a byte shift
    /// as the first codeword, one straight after a submode latch, and one after padding in the
    /// Punctuation submode.
    #[default]
    Shortest,
    /// Text Compaction alone. It holds printable ASCII, tab, line feed and carriage return.
    Text,
    /// Byte Compaction alone. It holds anything.
    Byte,
    /// Numeric Compaction alone. It holds digits.
    Numeric,
}

impl Compaction {
    /// The position of the first byte that this compaction cannot hold.
    pub(crate) fn first_unfit(self, bytes: &[u8]) -> Option<usize> {
        match self {
            Self::Shortest | Self::Byte => None,
            Self::Text => bytes.iter().position(|&byte| !search::is_text(byte)),
            Self::Numeric => bytes.iter().position(|byte| !byte.is_ascii_digit()),
        }
    }

    /// Refuses data that this compaction cannot hold.
    pub(crate) fn admit(self, data: Data<'_>) -> Result<(), EncodeError> {
        let mut start = 0;
        for segment in data.segments() {
            if let Some(position) = self.first_unfit(segment.bytes()) {
                return Err(EncodeError::UnfitByte {
                    position: start + position,
                    byte: segment.bytes()[position],
                    compaction: self,
                });
            }
            start += segment.bytes().len();
        }
        Ok(())
    }
}

/// The codewords that the bytes of `data` and their ECIs take. They must have been admitted.
pub(crate) fn count(data: Data<'_>, compaction: Compaction) -> usize {
    let mut total = usize::from(data.is_reader_initialisation());
    let mut is_first = true;
    for segment in data.segments() {
        total += segment.eci().map_or(0, |eci| eci.codewords().count());
        let bytes = segment.bytes();
        if bytes.is_empty() {
            continue;
        }
        total += match compaction {
            Compaction::Shortest => search::measure(bytes, Modes::All).codewords(is_first),
            Compaction::Text => search::measure(bytes, Modes::Text).codewords(is_first),
            Compaction::Byte => radix::count_bytes(bytes.len()),
            Compaction::Numeric => 1 + radix::count_digits(bytes.len()),
        };
        is_first = false;
    }
    total
}

/// Writes data codewords, keeping its working memory from one message to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Compactor {
    plan: Plan,
}

impl Compactor {
    /// Appends the codewords that [`count`] counts.
    pub(crate) fn write(&mut self, data: Data<'_>, compaction: Compaction, out: &mut Vec<u16>) {
        if data.is_reader_initialisation() {
            out.push(READER_INITIALISATION);
        }
        let mut is_first = true;
        for segment in data.segments() {
            if let Some(eci) = segment.eci() {
                out.extend(eci.codewords());
            }
            let bytes = segment.bytes();
            if bytes.is_empty() {
                continue;
            }
            match compaction {
                Compaction::Shortest => self.write_searched(bytes, Modes::All, is_first, out),
                Compaction::Text => self.write_searched(bytes, Modes::Text, is_first, out),
                Compaction::Byte => radix::write_bytes(bytes, |codeword| out.push(codeword)),
                Compaction::Numeric => radix::write_numeric(bytes, |codeword| out.push(codeword)),
            }
            is_first = false;
        }
    }

    fn write_searched(&mut self, bytes: &[u8], modes: Modes, is_first: bool, out: &mut Vec<u16>) {
        // Readers disagree on the mode that follows an ECI in mid-message, so it is restated.
        if self.plan.search(bytes, modes).needs_latch(is_first) {
            out.push(LATCH_TEXT);
        }
        self.plan.write(bytes, out);
    }
}
