//! A bar code symbol on the dot grid.

use std::ops::Range;

use super::Rect;

/// A bar code symbol: one row of bars if it is linear, several if it is a PDF417.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bars {
    pub(crate) bounds: Rect,
    pub(crate) quiet_zone: Rect,
    pub(crate) module_width: u32,
    pub(crate) row_height: u32,
    pub(crate) reduction: u32,
    /// For each row, the modules that each bar covers.
    pub(crate) rows: Vec<Vec<Range<u32>>>,
}

impl Bars {
    /// The symbol without its quiet zone.
    pub const fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The symbol with the margin around it that must stay blank.
    pub const fn quiet_zone(&self) -> Rect {
        self.quiet_zone
    }

    /// The nominal width of the narrowest bar in dots: the X dimension.
    pub const fn module_width(&self) -> u32 {
        self.module_width
    }

    /// The height of a row in dots.
    pub const fn row_height(&self) -> u32 {
        self.row_height
    }

    /// Every bar as it is printed, row by row.
    pub fn rects(&self) -> impl Iterator<Item = Rect> {
        self.rows().flatten()
    }

    /// The bars of each row, after any reduction.
    pub(crate) fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = Rect>> {
        (0..).zip(&self.rows).map(move |(row, bars)| {
            bars.iter().map(move |modules| Rect {
                x: self.bounds.x + modules.start * self.module_width + self.reduction / 2,
                y: self.bounds.y + row * self.row_height,
                width: (modules.end - modules.start) * self.module_width - self.reduction,
                height: self.row_height,
            })
        })
    }
}
