//! From a mapped symbol to corrected codewords.

use alloc::vec::Vec;
use core::array::from_fn;

use super::layouts::{Kind, Layout};
use super::patterns::sample;
use super::trace::Trace;
use crate::CorrectError;
use crate::correct::Corrector;
use crate::micro::Size;
use crate::read::codebook::{Codebook, Codebooks, Match};
use crate::read::grid::CHARACTER_WIDTH;
use crate::read::guesses::{self, Guess, Repaired};
use crate::read::number::{best_by, quantile};
use crate::read::optics::Preset;
use crate::read::profile::{Levels, Profile};

/// The check codewords that a repair leaves unspent. There is no length descriptor to expose a false
/// one, so this is one more than ISO/IEC 15438 asks: a hopeless symbol passes about once in 929³.
const RESERVE: usize = 3;
/// How often the surface and the optics are refined after a failure.
const MAX_ROUNDS: usize = 2;
const PRESETS: [Preset; 5] = [
    Preset::Sharp,
    Preset::Soft,
    Preset::Blurred,
    Preset::Fat,
    Preset::Thin,
];
/// The shares of the rows above and below that blur may have added to a row.
const CROSSTALKS: [f32; 4] = [0.0, 0.08, 0.16, 0.24];

/// Reads the characters with `codebook` and, if that fails, with the optics that suit them best.
pub(super) fn recognize(
    trace: &mut Trace<'_>,
    layout: &Layout,
    codebook: &Codebook,
    codebooks: &Codebooks,
) -> Repaired {
    let mut characters = Characters::sample(trace, layout);
    let mut repaired = repair(&characters.guesses(codebook, 0.0), layout.size, RESERVE);
    for _ in 0..MAX_ROUNDS {
        if repaired.is_ok() {
            break;
        }
        let fit = |codebook, crosstalk| -usual_residual(&characters.matches(codebook, crosstalk));
        let best = best_by(PRESETS.map(|preset| codebooks.get(preset)), |&codebook| {
            fit(codebook, 0.0)
        });
        let codebook = best.map_or(codebook, |(codebook, _)| codebook);
        let (crosstalk, _) =
            best_by(CROSSTALKS, |&crosstalk| fit(codebook, crosstalk)).unwrap_or_default();
        trace.realign(layout, codebook);
        characters = Characters::sample(trace, layout);
        repaired = repair(
            &characters.guesses(codebook, crosstalk),
            layout.size,
            RESERVE,
        );
    }
    repaired
}

/// The levels of every character, in the order of their codewords.
struct Characters {
    levels: Vec<Levels>,
    size: &'static Size,
    min_contrast: f32,
}

impl Characters {
    fn sample(trace: &Trace<'_>, layout: &Layout) -> Self {
        let mut columns = layout.columns.clone();
        columns.retain(|column| matches!(column.kind, Kind::Character { .. }));
        columns.sort_by(|a, b| a.start.total_cmp(&b.start));
        let bases = (layout.rows.clone())
            .flat_map(|row| columns.iter().map(move |&column| trace.basis(column, row)));
        Self {
            levels: bases
                .map(|basis| sample(trace.image, basis, trace.polarity))
                .collect(),
            size: layout.size,
            min_contrast: trace.min_contrast * libm::sqrtf(CHARACTER_WIDTH),
        }
    }

    /// The best match for each character that shows anything.
    fn matches(&self, codebook: &Codebook, crosstalk: f32) -> Vec<Option<Match>> {
        let columns = self.size.columns.count();
        let best_match = |(position, own): (usize, &Levels)| {
            let [above, below] = [position.wrapping_sub(columns), position + columns]
                .map(|neighbour| self.levels.get(neighbour).copied().unwrap_or_default());
            let profile = Profile::new(from_fn(|at| own[at] - crosstalk * (above[at] + below[at])));
            (Profile::new(*own).contrast >= self.min_contrast)
                .then(|| codebook.best_match(self.size.cluster(position / columns), &profile))
        };
        self.levels.iter().enumerate().map(best_match).collect()
    }

    fn guesses(&self, codebook: &Codebook, crosstalk: f32) -> Vec<Guess> {
        let matches = self.matches(codebook, crosstalk);
        let usual = usual_residual(&matches);
        let guess = |found: Match| {
            Some(Guess {
                codeword: found.codeword()?,
                confidence: found.confidence(usual),
            })
        };
        matches
            .into_iter()
            .map(|found| found.and_then(guess).unwrap_or_default())
            .collect()
    }
}

fn usual_residual(matches: &[Option<Match>]) -> f32 {
    let mut residuals: Vec<f32> = matches
        .iter()
        .flatten()
        .map(|found| found.residual)
        .collect();
    quantile(&mut residuals, 0.5)
}

/// Erases ever more of the least certain guesses, until error correction succeeds.
fn repair(guesses: &[Guess], size: &Size, reserve: usize) -> Repaired {
    let (received, by_doubt) = (guesses::codewords(guesses), guesses::by_doubt(guesses));
    let unseen = by_doubt.partition_point(|&position| guesses[position].confidence == 0.0);

    let corrector = Corrector::with_check_count(&received, size.check_codewords);
    let capacity = size.check_codewords - reserve;
    // An odd check codeword corrects nothing, so the steps leave an even number for errors.
    let ladder = (unseen..=capacity).filter(|erased| (capacity - erased).is_multiple_of(2));
    let (codewords, _) = ladder
        .filter_map(|erased| corrector.solve(&by_doubt[..erased], capacity))
        .find(|(codewords, _)| !has_invented_zeros(codewords, guesses, size.columns.count()))
        .ok_or(CorrectError::TooDamaged {
            erasures: guesses::count_unsure(guesses),
            capacity,
        })?;
    let corrections = guesses::corrections(guesses, &codewords);
    Ok((codewords, corrections))
}

/// Whether the top or bottom row is all zeros that were not seen. Such rows around a smaller symbol
/// satisfy that symbol's check codewords, which would leave little of the reserve.
fn has_invented_zeros(codewords: &[u16], guesses: &[Guess], columns: usize) -> bool {
    [0, codewords.len() - columns].into_iter().any(|first| {
        (first..first + columns).all(|position| {
            let guess = guesses[position];
            codewords[position] == 0 && (guess.codeword != 0 || guess.is_unreadable())
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::micro::SIZES;

    /// With one check codeword in reserve about 1 word in 929 passes, which shows that the test can fail.
    #[test]
    fn the_reserve_lets_no_random_word_pass() {
        let passes = |reserve| {
            let mut random = fastrand::Rng::with_seed(24_728);
            let sizes = SIZES
                .into_iter()
                .flatten()
                .filter(|size| size.check_codewords <= 12);
            let passing = sizes.cycle().take(30_000).filter(|size| {
                let guess = |_| Guess {
                    codeword: random.u16(..929),
                    confidence: random.f32(),
                };
                let guesses: Vec<Guess> = (0..size.capacity() + size.check_codewords)
                    .map(guess)
                    .collect();
                repair(&guesses, size, reserve).is_ok()
            });
            passing.count()
        };
        assert!((15..60).contains(&passes(1)));
        assert_eq!(passes(RESERVE), 0);
    }
}
