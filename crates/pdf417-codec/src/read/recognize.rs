//! From a placement to corrected codewords.
//!
//! Every character is matched, and the least certain are handed to error correction as erasures. If
//! that fails, the characters that are certain show how the grid is off and what the optics really
//! are, and all are matched again. The last resort is to trace the whole grid anew, first
//! alone and then together with a fit of the part that went wrong.

mod cells;
mod crisp;
mod partial;
mod profiles;
mod realign;
mod repair;
mod retrace;
mod review;

pub(super) use crisp::recognize_crisp;

use alloc::borrow::Cow;

use super::codebook::Codebook;
use super::grid::CHARACTER_WIDTH;
use super::guesses::Repaired;
use super::report::Outcome;
use super::{GrayImage, Grid, Placement, Point, ReadSymbol, UnreadSymbol};
use crate::Reserve;
use cells::Cells;
use repair::repair;

/// The most times in a row that the grid and the optics are refined.
const MAX_ROUNDS: usize = 4;
/// Another round follows only if this one left less than this share of the last one's doubt.
const MIN_PROGRESS: f32 = 0.85;

/// Reads the symbol placed in `image`, and reports it for a picture `scale` times as large.
///
/// `fit_from` places the symbol once more, starting from a given point.
pub(super) fn recognize(
    image: GrayImage<'_>,
    placement: Placement,
    codebook: &Codebook,
    scale: f32,
    fit_from: impl FnOnce(Point) -> Option<Placement>,
) -> Outcome {
    let mut attempt = Attempt::new(image, placement, Cow::Borrowed(codebook), 0.0).refined();
    if attempt.is_worth_another() {
        let (fitted, doubtful) = (attempt.placement.clone(), attempt.least_certain_point());
        attempt = attempt.retraced(&fitted, None);
        // Beyond a sharp fold or a tear, the rest of the symbol is a lattice of its own.
        if attempt.repaired.is_err()
            && let Some(other) = doubtful.and_then(fit_from)
            && other.shape == fitted.shape
        {
            attempt = attempt.retraced(&fitted, Some(&other.grid));
        }
    }

    let placement = attempt.placement.scaled(scale);
    match attempt.repaired {
        Ok((codewords, corrections)) => ReadSymbol::new(placement, codewords, corrections),
        Err(error) => Err(UnreadSymbol::new(placement, error.into())),
    }
}

/// One matching of every character, and what error correction made of it.
struct Attempt<'a> {
    image: GrayImage<'a>,
    placement: Placement,
    codebook: Cow<'a, Codebook>,
    cells: Cells,
    repaired: Repaired,
}

impl<'a> Attempt<'a> {
    fn new(
        image: GrayImage<'a>,
        placement: Placement,
        codebook: Cow<'a, Codebook>,
        crosstalk: f32,
    ) -> Self {
        let cells = Cells::read(image, &placement, &codebook, crosstalk);
        Self {
            image,
            repaired: repair(&cells, placement.ec_level()),
            placement,
            codebook,
            cells,
        }
    }

    /// Whether it failed, but not for want of anything to look at.
    fn is_worth_another(&self) -> bool {
        self.repaired.is_err()
            && self.cells.blank <= Reserve::Standard.capacity(self.placement.ec_level())
    }

    /// The point in the picture where most is in doubt.
    fn least_certain_point(&self) -> Option<Point> {
        let (column, row) = self.cells.least_certain_place()?;
        Some(self.placement.grid.point(column * CHARACTER_WIDTH, row))
    }

    fn placed_on(&self, grid: Grid) -> Placement {
        Placement {
            grid,
            ..self.placement
        }
    }

    fn refined(mut self) -> Self {
        for _ in 0..MAX_ROUNDS {
            if !self.is_worth_another() {
                break;
            }
            let (image, optics) = (self.image, &self.codebook.optics);
            let placement = self.placed_on(realign::realign(
                image,
                &self.placement,
                &self.cells,
                optics,
            ));
            let (optics, crosstalk) = self.cells.learn(image, &placement, optics);
            let doubt = self.cells.doubt();
            self = Self::new(
                image,
                placement,
                Cow::Owned(Codebook::new(optics)),
                crosstalk,
            );
            if self.cells.doubt() > MIN_PROGRESS * doubt {
                break;
            }
        }
        self
    }

    /// The better of this attempt and one on a grid that is traced anew.
    fn retraced(self, fitted: &Placement, other: Option<&Grid>) -> Self {
        let Some(grid) = retrace::retrace(self.image, fitted, other, &self.codebook) else {
            return self;
        };
        let new = Self::new(self.image, self.placed_on(grid), self.codebook.clone(), 0.0).refined();
        let is_better = new.repaired.is_ok() || new.cells.doubt() < self.cells.doubt();
        if is_better { new } else { self }
    }
}
