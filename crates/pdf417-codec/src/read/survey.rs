//! From a foothold to a symbol's placement.
//!
//! The corners between characters form a lattice. It is traced outward from the foothold without
//! decoding anything; a few characters then show which way is up, and the row indicators where in the
//! lattice the symbol lies.

mod bounds;
mod corner;
mod lattice;
mod orientation;
mod surface;

pub(super) use corner::{darkening, row_change};

use super::codebook::Codebooks;
use super::frame::Frame;
use super::optics::Preset;
use super::{GrayImage, Placement, Point};
use lattice::Lattice;
use orientation::Orientation;

/// The corners that are traced before asking whether this is a symbol at all.
const FIRST_CORNERS: usize = 7;
/// The smallest symbol has this many with rows beside them.
const LEAST_CORNERS: usize = 2;

/// A lattice of something that has proved to hold symbol characters.
pub(super) struct Survey<'a> {
    lattice: Lattice<'a>,
    orientation: Orientation,
}

/// A foothold whose surroundings have been traced, but not yet decoded.
pub(super) struct Foothold<'a>(Lattice<'a>);

impl<'a> Foothold<'a> {
    pub(super) fn new(
        image: GrayImage<'a>,
        frame: Frame,
        is_taken: &'a dyn Fn(Point) -> bool,
    ) -> Option<Self> {
        let mut lattice = Lattice::new(image, frame, is_taken)?;
        lattice.grow(FIRST_CORNERS);
        (lattice.surface.fixes.len() >= LEAST_CORNERS).then_some(Self(lattice))
    }

    /// Its first corner and its last. Footholds that share both are the same for every purpose.
    pub(super) fn ends(&self) -> [Point; 2] {
        let fixes = &self.0.surface.fixes;
        [0, fixes.len() - 1].map(|at| fixes[at].point)
    }

    pub(super) fn confirm(self, codebooks: &Codebooks) -> Option<Survey<'a>> {
        let orientation = Orientation::find(&self.0, codebooks)?;
        Some(Survey {
            lattice: self.0,
            orientation,
        })
    }
}

impl Survey<'_> {
    /// The optics that suit the characters best.
    pub(super) const fn preset(&self) -> Preset {
        self.orientation.preset
    }

    /// Whether this is surely a symbol, even if it cannot be read.
    pub(super) const fn is_certain(&self) -> bool {
        self.orientation.is_certain
    }

    /// The symbol's placement or, failing that, the corners of what was traced.
    pub(super) fn place(mut self, codebooks: &Codebooks) -> Result<Placement, [Point; 4]> {
        self.lattice.grow(usize::MAX);
        bounds::place(
            &mut self.lattice,
            self.orientation,
            codebooks.get(self.orientation.preset),
        )
    }
}
