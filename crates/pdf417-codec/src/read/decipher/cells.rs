//! A symbol's characters as they were seen, each with how sure the match is.

use alloc::vec::Vec;
use core::array::from_fn;

use crate::read::codebook::{Codebook, Match};
use crate::read::number::{Real, dot, quantile, square};
use crate::read::optics::Optics;
use crate::read::profile::{Levels, Profile};
use crate::read::shape::FIRST_DATA_COLUMN;
use crate::read::{GrayImage, Placement};

/// A character with less than this share of the usual contrast is blotted out. Shade takes less.
const LEAST_CONTRAST_SHARE: f32 = 0.12;
/// A character that fits this many times worse than usual is sampled again, higher and lower in its row.
const SECOND_LOOK_MISFIT: f32 = 2.5;
const SECOND_LOOK_ROWS: [f32; 2] = [-0.3, 0.3];
/// Lines near a row's edge, in rows from its middle, and the share of the next row that each shows.
const SLIVERS: [(f32, f32); 4] = [(0.33, 0.0), (0.42, 0.15), (0.47, 0.35), (0.5, 0.5)];
/// Matches at least this confident are right often enough to learn from.
const TRUSTED: f32 = 0.4;
/// Even rows one pixel high keep more of themselves than of both neighbours.
const MOST_CROSSTALK: f32 = 0.3;

/// One character of the data columns.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// Counted from the start pattern.
    pub(super) column: usize,
    pub(super) row: usize,
    pub(super) found: Match,
    /// As [`Match::confidence`], and 0 if nothing can be seen.
    pub(super) confidence: f32,
}

impl Cell {
    pub(super) fn modules(&self) -> u32 {
        self.found.modules(self.row % 3)
    }

    /// Samples the character, moved by so many columns and rows.
    pub(super) fn profile(
        &self,
        image: GrayImage<'_>,
        placement: &Placement,
        right: f32,
        down: f32,
    ) -> Profile {
        Profile::in_grid(
            image,
            &placement.grid,
            placement.polarity,
            self.column.real() + right,
            self.row.real() + down,
        )
    }

    /// Samples one line alone, so many rows below the character's middle.
    fn line(&self, image: GrayImage<'_>, placement: &Placement, down: f32) -> Profile {
        let frame = (placement.grid).frame(self.column.real(), self.row.real() + 0.5 + down);
        Profile::along(image, frame, placement.polarity, &[0.0])
    }
}

/// The cells in the order of their codewords.
pub(super) struct Cells {
    pub(super) all: Vec<Cell>,
    /// How many show nothing at all.
    pub(super) blank: usize,
    /// The share of the rows above and below that was taken out of each.
    crosstalk: f32,
}

impl Cells {
    pub(super) fn read(
        image: GrayImage<'_>,
        placement: &Placement,
        codebook: &Codebook,
        crosstalk: f32,
    ) -> Self {
        let sheet = Sheet::sample(image, placement);
        let mut all: Vec<Cell> = (0..sheet.profiles.len())
            .map(|position| {
                let (column, row) = sheet.place(position);
                let found =
                    codebook.best_match(row % 3, &sheet.without_crosstalk(position, crosstalk));
                Cell {
                    column,
                    row,
                    found,
                    confidence: 0.0,
                }
            })
            .collect();

        let usual_misfit = quantile(
            &mut all.iter().map(|cell| cell.found.misfit).collect::<Vec<_>>(),
            0.4,
        );
        let mut contrasts: Vec<f32> = sheet
            .profiles
            .iter()
            .map(|profile| profile.contrast)
            .collect();
        let least_contrast = LEAST_CONTRAST_SHARE * quantile(&mut contrasts, 0.75);
        let confidence = |found: &Match, profile: &Profile| {
            let is_seen = profile.contrast >= least_contrast && found.codeword().is_some();
            if is_seen {
                found.confidence(usual_misfit)
            } else {
                0.0
            }
        };
        let is_doubtful = |cell: &Cell| {
            cell.found.misfit > SECOND_LOOK_MISFIT * usual_misfit && cell.confidence < 1.0
        };
        let look_again = |cell: &mut Cell, profile: Profile| {
            let found = codebook.best_match(cell.row % 3, &profile);
            if found.misfit < cell.found.misfit && profile.contrast >= least_contrast {
                (cell.found, cell.confidence) = (found, confidence(&found, &profile));
            }
        };
        for (cell, profile) in all.iter_mut().zip(&sheet.profiles) {
            cell.confidence = confidence(&cell.found, profile);
            if is_doubtful(cell) {
                for down in SECOND_LOOK_ROWS {
                    look_again(cell, cell.profile(image, placement, 0.0, down));
                }
            }
        }
        // At the edge of a blot, a sliver of a row may show beside a clear one.
        for position in 0..all.len() {
            for (neighbour, side) in sheet.above_and_below(position).into_iter().zip([-1.0, 1.0]) {
                let is_clear = |cell: &Cell| !is_doubtful(cell);
                if is_doubtful(&all[position]) && all.get(neighbour).is_some_and(is_clear) {
                    let (cell, beside) = (&mut all[position], &sheet.profiles[neighbour]);
                    for (rows, share) in SLIVERS {
                        look_again(
                            cell,
                            cell.line(image, placement, side * rows)
                                .less(&beside.raw(), share),
                        );
                    }
                }
            }
        }
        let is_blank = |(cell, profile): &(&Cell, &Profile)| {
            profile.contrast < least_contrast && cell.confidence == 0.0
        };
        let blank = all.iter().zip(&sheet.profiles).filter(is_blank).count();
        Self {
            all,
            blank,
            crosstalk,
        }
    }

    /// Roughly how many cells are in doubt.
    pub(super) fn doubt(&self) -> f32 {
        self.all
            .iter()
            .map(|cell| (1.0 - cell.confidence).max(0.0))
            .sum()
    }

    /// The column and row in the middle of the cells that are not trusted, if there are any.
    pub(super) fn heart_of_doubt(&self) -> Option<(f32, f32)> {
        let doubtful = || self.all.iter().filter(|cell| cell.confidence < TRUSTED);
        let median = |place: fn(&Cell) -> usize| {
            let mut places: Vec<f32> = doubtful().map(|cell| place(cell).real() + 0.5).collect();
            quantile(&mut places, 0.5)
        };
        doubtful()
            .next()
            .map(|_| (median(|cell| cell.column), median(|cell| cell.row)))
    }

    pub(super) fn trusted(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.all
            .iter()
            .enumerate()
            .filter(|(_, cell)| cell.confidence >= TRUSTED)
    }

    /// The optics and the crosstalk that best explain the trusted cells.
    pub(super) fn learn(
        &self,
        image: GrayImage<'_>,
        placement: &Placement,
        optics: &Optics,
    ) -> (Optics, f32) {
        let sheet = Sheet::sample(image, placement);
        let (mut leaked, mut offered) = (0.0, f32::EPSILON);
        let seen = self.trusted().map(|(position, cell)| {
            let expected = Profile::new(optics.render(cell.modules()));
            let profile = sheet.without_crosstalk(position, self.crosstalk);
            let neighbours = Profile::new(sheet.neighbours(position));
            let (own, shared) = (
                dot(&profile.levels, &expected.levels),
                dot(&neighbours.levels, &expected.levels),
            );
            let strength = neighbours.contrast / profile.contrast;
            leaked += strength * (dot(&profile.levels, &neighbours.levels) - own * shared);
            offered += square(strength) * (1.0 - square(shared));
            (
                cell.modules(),
                Profile {
                    levels: profile.levels,
                    ..expected
                }
                .raw(),
            )
        });
        let optics = optics.learn(seen);
        (
            optics,
            (self.crosstalk + leaked / offered).clamp(0.0, MOST_CROSSTALK),
        )
    }
}

/// The profile of every cell.
struct Sheet {
    profiles: Vec<Profile>,
    columns: usize,
}

impl Sheet {
    fn sample(image: GrayImage<'_>, placement: &Placement) -> Self {
        let mut sheet = Self {
            profiles: Vec::new(),
            columns: placement.columns().count(),
        };
        sheet.profiles = (0..placement.shape.codewords())
            .map(|position| {
                let (column, row) = sheet.place(position);
                Profile::in_grid(
                    image,
                    &placement.grid,
                    placement.polarity,
                    column.real(),
                    row.real(),
                )
            })
            .collect();
        sheet
    }

    const fn place(&self, position: usize) -> (usize, usize) {
        (
            FIRST_DATA_COLUMN + position % self.columns,
            position / self.columns,
        )
    }

    /// Either may lie outside the symbol.
    const fn above_and_below(&self, position: usize) -> [usize; 2] {
        [position.wrapping_sub(self.columns), position + self.columns]
    }

    /// The sum of the cells above and below.
    fn neighbours(&self, position: usize) -> Levels {
        let [above, below] = (self.above_and_below(position))
            .map(|neighbour| self.profiles.get(neighbour).map_or([0.0; _], Profile::raw));
        from_fn(|module| above[module] + below[module])
    }

    fn without_crosstalk(&self, position: usize, crosstalk: f32) -> Profile {
        self.profiles[position].less(&self.neighbours(position), crosstalk)
    }
}
