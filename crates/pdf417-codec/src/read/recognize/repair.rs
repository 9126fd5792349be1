//! Chooses which cells to erase, so that error correction goes as far as it safely can.
//!
//! An erasure costs one check codeword and an error two, so erasing a doubtful cell pays if it is
//! more likely wrong than right. Which are is unknown: ever more are erased, the least sure first.

use alloc::vec::Vec;

use super::cells::Cells;
use crate::correct::Corrector;
use crate::read::guesses::{self, Guess, Repaired};
use crate::{CorrectError, EcLevel, Reserve};

/// The most tries with guesses among the codewords.
const GUESSING_TRIES: usize = 12;

pub(super) fn repair(cells: &Cells, ec_level: EcLevel) -> Repaired {
    let guesses: Vec<Guess> = (cells.all.iter())
        .map(|cell| Guess {
            codeword: cell.found.codeword().unwrap_or(0),
            confidence: cell.confidence,
        })
        .collect();
    let (received, by_doubt) = (guesses::codewords(&guesses), guesses::by_doubt(&guesses));
    let unsure = guesses::count_unsure(&guesses);

    let corrector = Corrector::new(&received, ec_level);
    let attempt = |erased: usize, reserve| corrector.repair(&by_doubt[..erased], reserve).ok();
    // Steps are even, like the capacity, since an odd check codeword corrects nothing.
    let capacity = Reserve::Guessing.capacity(ec_level);
    let step = 2 * (capacity / 2).div_ceil(GUESSING_TRIES - 1).max(1);
    let ladder = (0..capacity).step_by(step).chain([capacity]);
    let (codewords, _) = ladder
        .into_iter()
        .find_map(|erased| attempt(erased, Reserve::Guessing))
        // With every guess erased, the standard's own reserve is enough.
        .or_else(|| attempt(unsure, Reserve::Standard))
        .ok_or(CorrectError::TooDamaged {
            erasures: unsure,
            capacity: Reserve::Standard.capacity(ec_level),
        })?;
    let corrections = guesses::corrections(&guesses, &codewords);
    Ok((codewords, corrections))
}
