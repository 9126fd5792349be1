//! Picks the spots that look like a symbol from afar: dense edges, and about half of it ink.

use alloc::{vec, vec::Vec};

use crate::read::kernels::{REACH, TILE, TileSums, sum_tiles};
use crate::read::number::{Real, best_by, index};
use crate::read::{GrayImage, Point};

/// The upper line of each pair of lines that is looked at in a tile.
const SAMPLED_LINES: [usize; 2] = [3, 11];
/// Grey levels between darkest and lightest below which a tile is blank.
const LEAST_CONTRAST: u8 = 14;
/// The contrast that earns half the merit of black on white.
const FAIR_CONTRAST: f32 = 32.0;
/// How far the share of ink may be from a half before a tile has no merit.
const INK_TOLERANCE: f32 = 0.4;
/// The share of pixel pairs that straddle an edge, for sharp modules of four pixels.
const FULL_ACTIVITY: f32 = 0.24;
/// The merit of nine tiles, 9 at best, that is worth a probe. A symbol one tile high earns about 2.
const LEAST_MERIT: f32 = 1.2;

/// What a glance demands of nine tiles. Text has less ink; a linear bar code has edges one way only.
const PLAIN_INK: core::ops::Range<f32> = 0.38..0.64;
const PLAIN_ACTIVITY: f32 = 0.07;
const PLAIN_CROSS_EDGES: f32 = 0.1;

/// A place to probe.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub(crate) centre: Point,
    /// How much it looks like a symbol; only the order matters.
    pub(crate) merit: f32,
    /// The pixels to take at a step, so that a module spans one to four steps.
    pub(crate) step: usize,
}

/// The pixels, or pairs of pixels, in each of a tile's sums.
const SAMPLES: usize = TILE * SAMPLED_LINES.len();

impl TileSums {
    const fn contrast(self) -> u8 {
        self.lightest - self.darkest
    }

    const fn is_blank(self) -> bool {
        self.contrast() < LEAST_CONTRAST
    }

    fn full_scale(self) -> f32 {
        SAMPLES.real() * f32::from(self.contrast())
    }

    /// The sum of how much darker than the lightest each pixel is.
    fn ink(self) -> f32 {
        SAMPLES.real() * f32::from(self.lightest) - f32::from(self.grey)
    }

    fn merit(self) -> f32 {
        if self.is_blank() {
            return 0.0;
        }
        let balance = 1.0 - (self.ink() / self.full_scale() - 0.5).abs() / INK_TOLERANCE;
        let activity =
            f32::from(self.horizontal_change.max(self.vertical_change)) / self.full_scale();
        let contrast = f32::from(self.contrast());
        balance.max(0.0) * (activity / FULL_ACTIVITY).min(1.0) * contrast
            / (contrast + FAIR_CONTRAST)
    }
}

/// A picture summed up tile by tile.
pub(crate) struct Texture {
    tiles: Vec<TileSums>,
    across: usize,
    down: usize,
    size: Point,
}

impl Texture {
    pub(crate) fn of(image: GrayImage<'_>) -> Self {
        let across = image.width().saturating_sub(REACH) / TILE;
        let down = image.height().div_ceil(TILE);
        let mut tiles = vec![TileSums::default(); across * down];
        for (tiles, top) in tiles.chunks_mut(across.max(1)).zip((0..).step_by(TILE)) {
            let [first, second] = SAMPLED_LINES;
            let lines = [first, first + REACH, second, second + REACH];
            sum_tiles(
                lines.map(|line| image.row((top + line).min(image.height() - 1))),
                tiles,
            );
        }
        Self {
            tiles,
            across,
            down,
            size: Point::new(image.width().real(), image.height().real()),
        }
    }

    /// The best spot, if it has any merit, in each square of `spacing` by `spacing` tiles.
    pub(crate) fn likely_spots(&self, spacing: usize) -> Vec<Spot> {
        let merits: Vec<f32> = self.tiles.iter().copied().map(TileSums::merit).collect();
        let merit_around = |&(column, row): &(usize, usize)| {
            if merits[row * self.across + column] == 0.0 {
                return 0.0;
            }
            let columns = column.saturating_sub(1)..self.across.min(column + 2);
            let rows = row.saturating_sub(1)..self.down.min(row + 2);
            rows.flat_map(|row| &merits[row * self.across..][columns.clone()])
                .sum()
        };
        let spots = self
            .squares(spacing)
            .filter_map(|square| best_by(square, merit_around));
        // A picture only a tile or two high cannot fill the nine.
        let least_merit = LEAST_MERIT * self.down.min(self.across).min(3).real() / 3.0;
        spots
            .filter(|&(_, merit)| merit >= least_merit)
            .map(|(place, merit)| Spot {
                centre: self.centre(place),
                merit,
                step: 1,
            })
            .collect()
    }

    /// The first spot in each square of `spacing` by `spacing` tiles where nine tiles are plainly like
    /// a symbol. Their modules may be up to about four times as large as other stages expect.
    pub(crate) fn plain_spots(&self, spacing: usize) -> impl Iterator<Item = Spot> {
        self.squares(spacing)
            .filter_map(|mut square| square.find_map(|place| self.plain_spot(place)))
    }

    fn plain_spot(&self, (column, row): (usize, usize)) -> Option<Spot> {
        let is_inner = (1..self.across - 1).contains(&column) && (1..self.down - 1).contains(&row);
        if !is_inner || self.tiles[row * self.across + column].is_blank() {
            return None;
        }
        let nine = || {
            (row - 1..=row + 1)
                .flat_map(|row| &self.tiles[row * self.across + column - 1..][..3])
                .copied()
        };
        if nine().any(TileSums::is_blank) {
            return None;
        }
        let total = |measure: fn(TileSums) -> f32| nine().map(measure).sum::<f32>();
        let horizontal = total(|tile| tile.horizontal_change.into());
        let vertical = total(|tile| tile.vertical_change.into());
        let activity = horizontal.max(vertical) / total(TileSums::full_scale);
        let is_plain = horizontal.min(vertical) >= PLAIN_CROSS_EDGES * horizontal.max(vertical)
            && activity >= PLAIN_ACTIVITY
            && PLAIN_INK.contains(&(total(TileSums::ink) / total(TileSums::full_scale)));
        is_plain.then(|| Spot {
            centre: self.centre((column, row)),
            merit: activity,
            step: 1 + index(FULL_ACTIVITY / activity),
        })
    }

    /// The columns and rows of the tiles in each square.
    fn squares(&self, side: usize) -> impl Iterator<Item = impl Iterator<Item = (usize, usize)>> {
        let (across, down) = (self.across, self.down);
        (0..down).step_by(side).flat_map(move |top| {
            (0..across).step_by(side).map(move |left| {
                (top..down.min(top + side)).flat_map(move |row| {
                    (left..across.min(left + side)).map(move |column| (column, row))
                })
            })
        })
    }

    fn centre(&self, (column, row): (usize, usize)) -> Point {
        let middle = |tile: usize, size: f32| {
            (tile * TILE)
                .real()
                .midpoint(((tile + 1) * TILE).real().min(size))
        };
        Point::new(middle(column, self.size.x), middle(row, self.size.y))
    }
}
