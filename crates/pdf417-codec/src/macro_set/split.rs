//! A long message as the fewest symbols of a given size.

use alloc::vec::Vec;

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
    let last = parts.len() - 1;
    let mut encoder = Encoder::new();
    let encode_part = |(position, (part, block)): (usize, (Data<'_>, MacroBlock))| {
        let block = MacroBlock {
            count,
            is_last: position == last,
            ..block
        };
        encoder
            .encode(part.with_macro_block(&block), options)
            .cloned()
    };
    parts.into_iter().enumerate().map(encode_part).collect()
}

/// Takes the longest start that fits, again and again. The blocks' counts are not yet right.
fn cut<'a>(
    mut rest: Data<'a>,
    file: &MacroFile,
    options: &EncodeOptions,
) -> Result<Vec<(Data<'a>, MacroBlock)>, EncodeError> {
    let mut parts = Vec::new();
    let mut remaining = rest.len();
    for index in (0..).map_while(|index| SegmentIndex::new(index).ok()) {
        let file = if parts.is_empty() {
            file.clone()
        } else {
            MacroFile::new(file.id().clone())
        };
        // Every count takes the same room.
        let mut block = MacroBlock {
            count: Some(SegmentCount::MAX),
            ..MacroBlock::new(file, index)
        };
        let mut try_start = |len: usize| {
            block.is_last = len == remaining;
            measure(rest.split_at(len).0.with_macro_block(&block), options)
        };

        // A longer start never takes fewer codewords, so bisection finds the longest that fits.
        try_start(1)?;
        let (mut fits, mut too_long) = (1, remaining.min(MAX_BYTES) + 1);
        while too_long - fits > 1 {
            let len = fits.midpoint(too_long);
            if try_start(len).is_ok() {
                fits = len;
            } else {
                too_long = len;
            }
        }

        let (part, after) = rest.split_at(fits);
        parts.push((part, block));
        (rest, remaining) = (after, remaining - fits);
        if remaining == 0 {
            return Ok(parts);
        }
    }
    Err(EncodeError::TooManySegments)
}
