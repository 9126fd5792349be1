//! A long message as the fewest symbols of a given size.

use alloc::vec::Vec;
use core::mem;

use super::{MacroBlock, MacroFile, SegmentCount, SegmentIndex};
use crate::encode::MAX_BYTES;
use crate::{Data, EncodeError, EncodeOptions, Encoder, Symbol, measure};

/// Encodes data as a Macro PDF417 set, filling each symbol as far as `options` allow.
///
/// Every symbol states the segment count, and the first holds the file's optional fields. An ECI
/// is announced once, and stays in force in the symbols that follow.
///
/// ```
/// use pdf417_codec::{Columns, EncodeOptions, FileId, MacroFile, Rows, split};
///
/// let options = EncodeOptions::new().columns(Columns::of::<12>()).max_rows(Rows::of::<30>());
/// let symbols = split(&[b'A'; 1000], &MacroFile::new(FileId::of::<129>()), &options)?;
/// assert_eq!(symbols.len(), 2);
/// # Ok::<(), pdf417_codec::EncodeError>(())
/// ```
///
/// # Errors
/// If the data is empty or does not suit a forced compaction, if a symbol has no room beside its
/// control block, or if more than 99,999 are needed.
pub fn split<'a>(
    data: impl Into<Data<'a>>,
    file: &MacroFile,
    options: &EncodeOptions,
) -> Result<Vec<Symbol>, EncodeError> {
    let data = data.into();
    if data.len() == 0 {
        return Err(EncodeError::Empty);
    }
    options.compaction.admit(data)?;

    let parts = cut(data, file, options)?;
    let count = u32::try_from(parts.len())
        .ok()
        .and_then(|count| SegmentCount::new(count).ok());
    let mut encoder = Encoder::new();
    let encode_part = |mut part: Part<'_>| {
        part.block.count = count;
        encoder.encode(part.start(part.len), options).cloned()
    };
    parts.into_iter().map(encode_part).collect()
}

/// A symbol that starts a little earlier may reach further, since it can be in a better submode or
/// on a better half of a codeword. That gains under three codewords, which these bytes would cost.
const LOOK_BACK: usize = 8;

/// Lets each symbol reach as far as it can. The blocks' counts are not yet right.
fn cut<'a>(
    data: Data<'a>,
    file: &MacroFile,
    options: &EncodeOptions,
) -> Result<Vec<Part<'a>>, EncodeError> {
    let mut parts = Vec::new();
    let mut part = Part::new(data, data.len(), file.clone(), SegmentIndex::MIN);
    part.fill(1, options)?;
    while part.len < part.remaining {
        let mut next = part.next(part.len)?;
        next.fill(1, options)?;
        for len in (1..part.len).rev().take(LOOK_BACK) {
            let mut earlier = part.next(len)?;
            let to_reach_further = part.len - len + next.len + 1;
            if to_reach_further <= earlier.remaining
                && earlier.fill(to_reach_further, options).is_ok()
            {
                (part.len, next) = (len, earlier);
            }
        }
        parts.push(mem::replace(&mut part, next));
    }
    parts.push(part);
    Ok(parts)
}

/// One symbol's share of the data: the first `len` of the `remaining` bytes in `rest`.
struct Part<'a> {
    rest: Data<'a>,
    remaining: usize,
    len: usize,
    block: MacroBlock,
}

impl<'a> Part<'a> {
    fn new(rest: Data<'a>, remaining: usize, file: MacroFile, index: SegmentIndex) -> Self {
        // Every count takes the same room.
        let block = MacroBlock {
            count: Some(SegmentCount::MAX),
            ..MacroBlock::new(file, index)
        };
        Self {
            rest,
            remaining,
            len: 0,
            block,
        }
    }

    /// The empty part that follows if this one takes `len` bytes.
    fn next(&self, len: usize) -> Result<Self, EncodeError> {
        let index = SegmentIndex::new(self.block.index.get() + 1)
            .map_err(|_| EncodeError::TooManySegments)?;
        let file = MacroFile::new(self.block.file_id().clone());
        Ok(Self::new(
            self.rest.split_at(len).1,
            self.remaining - len,
            file,
            index,
        ))
    }

    /// What the symbol says if it takes `len` bytes.
    fn start(&mut self, len: usize) -> Data<'_> {
        self.block.is_last = len == self.remaining;
        self.rest.split_at(len).0.with_macro_block(&self.block)
    }

    /// Takes as many bytes as fit, unless not even `least` do.
    fn fill(&mut self, least: usize, options: &EncodeOptions) -> Result<(), EncodeError> {
        measure(self.start(least), options)?;
        // More bytes at the end never take fewer codewords, so bisection finds the most that fit.
        let (mut fits, mut too_long) = (least, self.remaining.min(MAX_BYTES) + 1);
        while too_long - fits > 1 {
            let len = fits.midpoint(too_long);
            match measure(self.start(len), options) {
                Ok(_) => fits = len,
                Err(_) => too_long = len,
            }
        }
        self.len = fits;
        Ok(())
    }
}
