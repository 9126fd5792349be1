//! The greys along one character, freed of brightness and contrast.

use super::grid::CHARACTER_WIDTH;
use super::number::{mean, square, sum};
use super::{GrayImage, Grid, Point, Polarity};
use crate::characters::CHARACTER_MODULES;

/// One value for each module of a character; more means more ink.
pub(super) type Levels = [f32; CHARACTER_MODULES];

#[derive(Clone, Copy, Debug)]
pub(super) struct Profile {
    /// With a mean of 0 and a length of 1, unless all were equal.
    pub(super) levels: Levels,
    /// The mean that was taken off, and the length that was divided out.
    pub(super) mean: f32,
    pub(super) contrast: f32,
}

impl Profile {
    pub(super) fn new(mut levels: Levels) -> Self {
        /// Less than any picture can show, but enough to divide by.
        const LEAST_CONTRAST: f32 = 0.01;
        let mean = mean(&levels);
        let contrast = libm::sqrtf(sum(&levels, |level| square(level - mean))).max(LEAST_CONTRAST);
        for level in &mut levels {
            *level = (*level - mean) * contrast.recip();
        }
        Self {
            levels,
            mean,
            contrast,
        }
    }

    /// Samples the character between two points.
    pub(super) fn sample(image: GrayImage<'_>, from: Point, to: Point, polarity: Polarity) -> Self {
        let module = (to - from) * CHARACTER_WIDTH.recip();
        let mut greys = [0.0; CHARACTER_MODULES];
        image.sample_line(from + module * 0.5, module, &mut greys);
        if polarity == Polarity::DarkOnLight {
            for grey in &mut greys {
                *grey = -*grey;
            }
        }
        Self::new(greys)
    }

    /// Samples along the middle of the character whose top left corner is at this column and row.
    pub(super) fn in_grid(
        image: GrayImage<'_>,
        grid: &Grid,
        polarity: Polarity,
        column: f32,
        row: f32,
    ) -> Self {
        let [from, to] =
            [column, column + 1.0].map(|column| grid.point(column * CHARACTER_WIDTH, row + 0.5));
        Self::sample(image, from, to, polarity)
    }

    /// The levels as they were given.
    pub(super) fn raw(&self) -> Levels {
        self.levels.map(|level| self.mean + level * self.contrast)
    }

    /// Whether a bar of one module is followed by two modules of quiet zone, as a Compact symbol ends.
    pub(super) fn begins_with_thin_bar(&self) -> bool {
        let [bar, blurred, space, ..] = self.levels;
        bar > blurred && bar - space > 0.25
    }
}
