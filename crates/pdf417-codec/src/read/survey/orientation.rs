//! Tells from a few characters whether a lattice is a symbol's, and which way round it lies.
//!
//! Read backward or inverted, a character is seldom a character, and rows take the three clusters in
//! turn. So of twelve ways to lie, only the true one explains most characters.

use alloc::vec::Vec;

use super::lattice::{BAND_ROWS, Lattice};
use crate::read::Polarity;
use crate::read::codebook::{Codebooks, Match};
use crate::read::frame::Frame;
use crate::read::grid::CHARACTER_WIDTH;
use crate::read::number::{Real, best_by, round};
use crate::read::optics::Preset;
use crate::read::profile::Profile;

/// By how many standard deviations the true orientation must beat chance.
const LEAST_SIGNIFICANCE: f32 = 5.0;
/// Now and then text gets that far. It never gets this far, nor fits characters this well as it does.
const CERTAIN_SIGNIFICANCE: f32 = 8.0;
const CERTAIN_MISFIT: f32 = 0.12;
/// Even the wrong optics show this much of it, so that with less no others are tried.
const PROMISING_SIGNIFICANCE: f32 = 2.5;
/// A profile that is this far from every character shows none.
const MOST_MISFIT: f32 = 0.2;
/// With a typical misfit this small, no other optics are tried.
const AMPLE_FIT: f32 = 0.025;

const POLARITIES: [Polarity; 2] = [Polarity::DarkOnLight, Polarity::LightOnDark];

/// How a symbol's columns and rows run in a lattice.
///
/// Oriented columns rise toward the stop pattern. Oriented rows rise toward the last row, and are a
/// multiple of three away from the true row numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Orientation {
    /// The lattice crosses boundaries from light to dark, so with light bars it runs backward.
    pub(super) polarity: Polarity,
    pub(super) preset: Preset,
    /// Whether the evidence for it is beyond chance.
    pub(super) is_certain: bool,
    /// 1 or -1.
    row_sign: i32,
    /// The oriented row at the lattice's row 0.
    row_offset: i32,
}

impl Orientation {
    pub(super) fn find(lattice: &Lattice<'_>, codebooks: &Codebooks) -> Option<Self> {
        let trial = |preset| Trial::best(lattice, preset, codebooks);
        let better = |a: Trial, b: Trial| if b.misfit < a.misfit { b } else { a };
        let mut best =
            trial(Preset::Sharp).filter(|sharp| sharp.significance >= PROMISING_SIGNIFICANCE)?;
        if best.misfit > AMPLE_FIT {
            best = better(best, trial(Preset::Soft)?);
            if best.orientation.preset == Preset::Soft {
                best = better(best, trial(Preset::Blurred)?);
            }
            if best.orientation.preset != Preset::Blurred && best.misfit > AMPLE_FIT {
                best = better(best, better(trial(Preset::Fat)?, trial(Preset::Thin)?));
            }
        }
        (best.significance >= LEAST_SIGNIFICANCE).then_some(Self {
            is_certain: best.significance >= CERTAIN_SIGNIFICANCE || best.misfit <= CERTAIN_MISFIT,
            ..best.orientation
        })
    }

    /// The lattice's column for an oriented one, and the other way round.
    pub(super) fn column(self, column: f32) -> f32 {
        match self.polarity {
            Polarity::DarkOnLight => column,
            Polarity::LightOnDark => -column,
        }
    }

    pub(super) fn lattice_row(self, oriented: f32) -> f32 {
        (oriented - self.row_offset.real()) * self.row_sign.real()
    }

    pub(super) fn oriented_row(self, lattice: f32) -> f32 {
        lattice * self.row_sign.real() + self.row_offset.real()
    }

    /// The cluster of the characters between this row of the lattice and the next.
    fn cluster(self, row: i32) -> usize {
        round(self.oriented_row(row.real() + 0.5) - 0.5).rem_euclid(3) as usize
    }
}

/// One character's misfit in each cluster, for each polarity.
struct Witness {
    row: i32,
    misfits: [[f32; 3]; 2],
}

impl Witness {
    fn least_misfit(&self) -> f32 {
        self.misfits
            .as_flattened()
            .iter()
            .copied()
            .fold(f32::MAX, f32::min)
    }

    fn misfit(&self, orientation: Orientation) -> f32 {
        self.misfits[orientation.polarity as usize][orientation.cluster(self.row)]
    }
}

#[derive(Clone, Copy)]
struct Trial {
    orientation: Orientation,
    /// The geometric mean over the characters.
    misfit: f32,
    significance: f32,
}

impl Trial {
    fn best(lattice: &Lattice<'_>, preset: Preset, codebooks: &Codebooks) -> Option<Self> {
        /// Keeps one perfect fit from outweighing all the others.
        const MISFIT_FLOOR: f32 = 0.002;
        /// Each character picks one of two polarities and three clusters.
        const CHANCE: f32 = 1.0 / 6.0;

        let witnesses = witnesses(lattice, preset, codebooks);
        let orientations = POLARITIES.into_iter().flat_map(|polarity| {
            [1, -1].into_iter().flat_map(move |row_sign| {
                (0..3).map(move |row_offset| Orientation {
                    polarity,
                    preset,
                    is_certain: false,
                    row_sign,
                    row_offset,
                })
            })
        });
        let (orientation, fit) = best_by(orientations, |&orientation| {
            let misfits = witnesses
                .iter()
                .map(|witness| witness.misfit(orientation).min(MOST_MISFIT));
            -misfits
                .map(|misfit| libm::logf(misfit + MISFIT_FLOOR))
                .sum::<f32>()
        })?;

        let clear = || {
            witnesses
                .iter()
                .filter(|witness| witness.least_misfit() < MOST_MISFIT)
        };
        let agreeing =
            clear().filter(|witness| witness.misfit(orientation) <= witness.least_misfit());
        let count = clear().count().max(1).real();
        Some(Self {
            orientation,
            misfit: libm::expf(-fit / witnesses.len().real()),
            significance: (agreeing.count().real() - CHANCE * count)
                / libm::sqrtf(count * CHANCE * (1.0 - CHANCE)),
        })
    }
}

/// Matches the characters on both sides of each corner, over the height of its band.
fn witnesses(lattice: &Lattice<'_>, preset: Preset, codebooks: &Codebooks) -> Vec<Witness> {
    let corners = lattice
        .surface
        .fixes
        .iter()
        .map(|fix| (round(fix.column), round(fix.row / BAND_ROWS.real())));
    let mut blocks: Vec<(i32, i32)> = corners
        .flat_map(|(column, band)| [(column - 1, band), (column, band)])
        .collect();
    blocks.sort_unstable();
    blocks.dedup();

    let codebook = codebooks.get(preset);
    let shift = preset.leading_edge_shift() / CHARACTER_WIDTH;
    let mut witnesses = Vec::new();
    for (column, band) in blocks {
        let frame = lattice
            .surface
            .frame(column.real() + 0.5, (band * BAND_ROWS).real());
        for row in -BAND_ROWS / 2..BAND_ROWS / 2 {
            let misfits = POLARITIES.map(|polarity| {
                let forward = if polarity == Polarity::DarkOnLight {
                    1.0
                } else {
                    -1.0
                };
                let cell = Frame {
                    across: frame.across * forward,
                    ..frame.moved(forward * shift, row.real() + 0.5)
                };
                let profile = Profile::sample(lattice.image, cell, polarity);
                [0, 1, 2].map(|cluster| codebook.best_match(cluster, &profile))
            });
            // A guard is the same in every row, and says nothing about clusters.
            let best = best_by(misfits.as_flattened(), |found| -found.misfit);
            let is_guard = best.is_some_and(|(found, _)| found.codeword().is_none());
            let misfits = misfits
                .map(|found| found.map(|found: Match| if is_guard { 1.0 } else { found.misfit }));
            witnesses.push(Witness {
                row: band * BAND_ROWS + row,
                misfits,
            });
        }
    }
    witnesses
}
