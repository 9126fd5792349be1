//! Matches a profile against every character of a cluster, as given optics would show them.
//!
//! Nothing is binarised and no edge is measured, so a character is still recognised when blur has
//! merged its bars or a module is barely a pixel wide.

use alloc::{vec, vec::Vec};
use core::array::from_fn;
use core::cell::OnceCell;

use super::number::Real;
use super::optics::{Optics, Preset};
use super::profile::{Levels, Profile};
use crate::characters::{CHARACTER_MODULES, CODEWORD_VALUES, PATTERNS, START, STOP};

/// The two guards follow the codewords, so that they are not taken for one.
const START_ENTRY: usize = CODEWORD_VALUES;
const STOP_ENTRY: usize = CODEWORD_VALUES + 1;
const ENTRIES: usize = CODEWORD_VALUES + 2;
/// Entries are searched in blocks of this many, a whole number of vector registers.
const BLOCK: usize = 64;
const PADDED_ENTRIES: usize = ENTRIES.next_multiple_of(BLOCK);
/// Levels are 16-bit fractions. Products keep their upper halves, so a perfect match scores this.
const PERFECT_SCORE: f32 = 16_384.0;

/// The entry that fits a profile best.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    entry: usize,
    /// One less the correlation: 0 for a perfect fit, and about 0.25 for noise.
    pub(super) misfit: f32,
    runner_up_misfit: f32,
}

impl Match {
    /// `None` for a guard.
    pub(super) fn codeword(&self) -> Option<u16> {
        u16::try_from(self.entry)
            .ok()
            .filter(|_| self.entry < CODEWORD_VALUES)
    }

    pub(super) const fn is_stop(&self) -> bool {
        self.entry == STOP_ENTRY
    }

    pub(super) fn modules(&self, cluster: usize) -> u32 {
        entry_modules(cluster, self.entry)
    }

    /// The lead over the runner-up, against this misfit and the one usual for its symbol. Above 1 a
    /// match is all but certain, and below 0.2 it is a toss-up.
    pub(super) fn confidence(&self, usual_misfit: f32) -> f32 {
        /// The rounding error of the scores.
        const RESOLUTION: f32 = 0.001;
        (self.runner_up_misfit - self.misfit) / (self.misfit.max(usual_misfit) + RESOLUTION)
    }
}

fn entry_modules(cluster: usize, entry: usize) -> u32 {
    match entry {
        START_ENTRY => START,
        STOP_ENTRY => STOP >> 1,
        _ => PATTERNS[cluster][entry],
    }
}

/// One 16-bit fraction for each entry.
type Plane = [i16; PADDED_ENTRIES];

pub(super) struct Codebook {
    pub(super) optics: Optics,
    /// For each cluster, the entries' profiles module by module.
    clusters: Vec<[Plane; CHARACTER_MODULES]>,
}

impl Codebook {
    pub(super) fn new(optics: Optics) -> Self {
        let mut clusters = vec![[[0; PADDED_ENTRIES]; CHARACTER_MODULES]; 3];
        for (cluster, planes) in clusters.iter_mut().enumerate() {
            for entry in 0..ENTRIES {
                let profile = Profile::new(optics.render(entry_modules(cluster, entry)));
                for (plane, level) in planes.iter_mut().zip(fractions(&profile.levels)) {
                    plane[entry] = level;
                }
            }
        }
        Self { optics, clusters }
    }

    pub(super) fn best_match(&self, cluster: usize, profile: &Profile) -> Match {
        let mut scores = [0; PADDED_ENTRIES];
        correlate(&self.clusters[cluster], fractions(&profile.levels), &mut scores);
        let best = highest(&scores);
        let holds_best = |block: &[i16; BLOCK]| block.iter().fold(false, |any, &score| any | (score == best));
        let skipped = BLOCK * scores.as_chunks().0.iter().position(holds_best).unwrap_or(0);
        let entry = skipped + scores[skipped..].iter().position(|&score| score == best).unwrap_or(0);
        scores[entry] = i16::MIN;
        // Each product is rounded down, by half a unit on average.
        let misfit = |score: i16| (1.0 - (f32::from(score) + CHARACTER_MODULES.real() / 2.0) / PERFECT_SCORE).max(0.0);
        Match { entry: entry.min(STOP_ENTRY), misfit: misfit(best), runner_up_misfit: misfit(highest(&scores)) }
    }
}

/// The loop over entries is outermost, and stands alone, so that the compiler vectorises that one.
#[inline(never)]
fn correlate(planes: &[Plane; CHARACTER_MODULES], levels: [i16; CHARACTER_MODULES], scores: &mut Plane) {
    for (entry, score) in scores.iter_mut().enumerate() {
        for module in 0..CHARACTER_MODULES {
            let product = i32::from(planes[module][entry]) * i32::from(levels[module]);
            *score = score.wrapping_add((product >> 16) as i16);
        }
    }
}

fn highest(scores: &Plane) -> i16 {
    scores.iter().copied().fold(i16::MIN, i16::max)
}

/// Levels from -1 to 1 as 16-bit fractions.
fn fractions(levels: &Levels) -> [i16; CHARACTER_MODULES] {
    /// Adding this leaves a small number, rounded, in the lowest bits. Unlike a cast it vectorises.
    const ROUNDER: f32 = 12_582_912.0;
    from_fn(|module| {
        let [low, high, ..] = (levels[module] * f32::from(i16::MAX) + ROUNDER).to_le_bytes();
        i16::from_le_bytes([low, high])
    })
}

/// A codebook for each preset, made when first needed.
#[derive(Default)]
pub(super) struct Codebooks([OnceCell<Codebook>; Preset::COUNT]);

impl Codebooks {
    pub(super) fn get(&self, preset: Preset) -> &Codebook {
        self.0[preset as usize].get_or_init(|| Codebook::new(Optics::new(preset)))
    }
}
