//! Codewords that were matched with more or less confidence, as error correction takes them.

use alloc::vec::Vec;

use crate::{CorrectError, Corrections};

/// A match this confident was read rather than guessed.
const SURE: f32 = 1.0;
/// A match less confident than this is reported as unreadable, even if the guess turns out right.
const UNREADABLE: f32 = 0.1;

/// The corrected codewords, and where they differ from what was seen.
pub(super) type Repaired = Result<(Vec<u16>, Corrections), CorrectError>;

/// The default is a character of which nothing can be seen.
#[derive(Clone, Copy, Default)]
pub(super) struct Guess {
    pub(super) codeword: u16,
    /// As [`Match::confidence`](super::codebook::Match::confidence).
    pub(super) confidence: f32,
}

impl Guess {
    pub(super) fn is_unreadable(self) -> bool {
        self.confidence < UNREADABLE
    }

    fn is_unsure(self) -> bool {
        self.confidence < SURE
    }
}

pub(super) fn codewords(guesses: &[Guess]) -> Vec<u16> {
    guesses.iter().map(|guess| guess.codeword).collect()
}

/// Every position, the least certain first.
pub(super) fn by_doubt(guesses: &[Guess]) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..guesses.len()).collect();
    positions.sort_by(|&a, &b| guesses[a].confidence.total_cmp(&guesses[b].confidence));
    positions
}

pub(super) fn count_unsure(guesses: &[Guess]) -> usize {
    guesses.iter().filter(|guess| guess.is_unsure()).count()
}

/// A wrong guess counts as an error only if it was sure.
pub(super) fn corrections(guesses: &[Guess], corrected: &[u16]) -> Corrections {
    let mut corrections = Corrections::default();
    for (position, (guess, &right)) in guesses.iter().zip(corrected).enumerate() {
        let is_wrong = guess.codeword != right;
        if guess.is_unreadable() || (is_wrong && guess.is_unsure()) {
            corrections.erasures.push(position);
        } else if is_wrong {
            corrections.errors.push(position);
        }
    }
    corrections
}
