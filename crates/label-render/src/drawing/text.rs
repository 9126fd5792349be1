//! A line of text on the dot grid.

use super::Rect;
use crate::font::{self, FontWeight, Glyph};

/// The way that a line of text runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// From left to right.
    Across,
    /// From bottom to top, as along the left edge of a form.
    Up,
}

/// One line of text in the embedded font.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    pub(crate) line: String,
    pub(crate) origin: (u32, u32),
    pub(crate) size: u32,
    pub(crate) weight: FontWeight,
    pub(crate) direction: Direction,
}

impl Text {
    /// The characters as they are printed. The font has every one of them.
    pub fn as_str(&self) -> &str {
        &self.line
    }

    /// Where the baseline starts, as x and y in dots.
    pub const fn origin(&self) -> (u32, u32) {
        self.origin
    }

    /// The font size (the em) in dots.
    pub const fn size(&self) -> u32 {
        self.size
    }

    /// The weight of the font.
    pub const fn weight(&self) -> FontWeight {
        self.weight
    }

    /// The way that the line runs.
    pub const fn direction(&self) -> Direction {
        self.direction
    }

    /// The rectangle that holds the line, to the nearest dot.
    pub fn bounds(&self) -> Rect {
        let extent = self.weight.font().measure(&self.line);
        let [left, right, above, below] = [extent.left, extent.right, extent.above, extent.below]
            .map(|units| font::to_dots(units, self.size));
        let (x, y) = self.origin;
        let (length, depth) = (left + right, above + below);
        match self.direction {
            Direction::Across => Rect {
                x: x - left,
                y: y - above,
                width: length,
                height: depth,
            },
            Direction::Up => Rect {
                x: x - above,
                y: y - right,
                width: depth,
                height: length,
            },
        }
    }

    /// Each glyph with its distance from the origin, in font units.
    pub(crate) fn glyphs(&self) -> impl Iterator<Item = (i32, Glyph)> {
        self.weight.font().set(&self.line)
    }
}
