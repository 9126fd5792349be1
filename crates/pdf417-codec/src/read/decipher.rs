//! From a placement to corrected codewords.
//!
//! Every character is matched, and the least certain are handed to error correction as erasures. If
//! that fails, the characters that are certain show how the grid is off and what the optics really
//! are, and all are matched again.

mod cells;
mod realign;
mod repair;

use super::codebook::Codebook;
use super::report::Outcome;
use super::{GrayImage, Placement, ReadSymbol, UnreadSymbol};
use cells::Cells;

/// The most times that the characters are matched.
const MOST_ROUNDS: usize = 5;
/// Another round follows only if this one left less than this share of the last one's doubt.
const LEAST_PROGRESS: f32 = 0.85;

/// Reads the symbol placed in `image`, and reports it for a picture `scale` times as large.
pub(super) fn decipher(
    image: GrayImage<'_>,
    mut placement: Placement,
    codebook: &Codebook,
    scale: f32,
) -> Outcome {
    let mut cells = Cells::read(image, &placement, codebook, 0.0);
    let mut repaired = repair::repair(&cells, placement.ec_level());
    let mut learnt = None;
    for _ in 1..MOST_ROUNDS {
        if repaired.is_ok() {
            break;
        }
        let optics = &learnt.as_ref().unwrap_or(codebook).optics;
        placement.grid = realign::realign(image, &placement, &cells, optics);
        let (optics, crosstalk) = cells.learn(image, &placement, optics);
        let doubt = cells.doubt();
        cells = Cells::read(
            image,
            &placement,
            learnt.insert(Codebook::new(optics)),
            crosstalk,
        );
        repaired = repair::repair(&cells, placement.ec_level());
        if cells.doubt() > LEAST_PROGRESS * doubt {
            break;
        }
    }

    placement.grid = placement
        .grid
        .resized(placement.variant.width(placement.columns()), scale);
    match repaired {
        Ok((codewords, corrections)) => ReadSymbol::new(placement, codewords, corrections),
        Err(error) => Err(UnreadSymbol::new(placement, error.into())),
    }
}
