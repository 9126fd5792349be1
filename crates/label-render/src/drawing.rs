//! A face as a list of marks on the printer's dot grid.

mod bars;
mod text;

use iso15434::Findings;

pub use self::bars::Bars;
pub use self::text::{Direction, Text};
use crate::Dpi;

/// One page: rules, text and bars on a printer's dot grid, black on white.
///
/// A drawing is finished when it is made. Each output only writes its [marks](Self::marks), so all
/// of them show the same label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    pub(crate) dpi: Dpi,
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) marks: Vec<Mark>,
    pub(crate) findings: Findings,
}

impl Drawing {
    /// The resolution of the dot grid.
    pub const fn dpi(&self) -> Dpi {
        self.dpi
    }

    /// The width in dots.
    pub const fn width(&self) -> u32 {
        self.width
    }

    /// The height in dots.
    pub const fn height(&self) -> u32 {
        self.height
    }

    /// What is drawn, in reading order.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// The warnings from drawing it, such as a character that the font lacks.
    pub const fn findings(&self) -> &Findings {
        &self.findings
    }

    /// Draws every bar `dots` narrower than its nominal width, for a printer that spreads ink.
    ///
    /// The spaces gain what the bars lose, so a symbol keeps its size. Zero undoes the reduction.
    ///
    /// # Errors
    ///
    /// If the narrowest bar would lose more than half of its width. The drawing is then unchanged.
    pub fn set_bar_width_reduction(&mut self, dots: u32) -> Result<(), ReductionTooLarge> {
        let narrowest = self.marks.iter().filter_map(|mark| match mark {
            Mark::Bars(bars) => Some(bars.module_width()),
            _ => None,
        });
        if let Some(bar_width) = narrowest.min().filter(|width| dots > width / 2) {
            return Err(ReductionTooLarge {
                dots,
                max: bar_width / 2,
                bar_width,
            });
        }
        for mark in &mut self.marks {
            if let Mark::Bars(bars) = mark {
                bars.reduction = dots;
            }
        }
        Ok(())
    }
}

/// A bar width reduction would take more than half of the narrowest bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the bar width reduction is {dots}, but bars of {bar_width} dots allow at most {max}")]
#[non_exhaustive]
pub struct ReductionTooLarge {
    /// The refused reduction, in dots.
    pub dots: u32,
    /// The largest reduction that the drawing allows, in dots.
    pub max: u32,
    /// The width of the narrowest bar, in dots.
    pub bar_width: u32,
}

/// One thing on a drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// A filled rectangle, usually a thin one.
    Rule(Rect),
    /// One line of text.
    Text(Text),
    /// A bar code symbol.
    Bars(Bars),
}

impl Mark {
    /// The rectangle that holds the mark.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Rule(rect) => *rect,
            Self::Text(text) => text.bounds(),
            Self::Bars(bars) => bars.bounds(),
        }
    }
}

/// A rectangle of whole dots, measured from the drawing's top left corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The first column.
    pub x: u32,
    /// The first row.
    pub y: u32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Rect {
    /// The column after the last.
    pub const fn right(self) -> u32 {
        self.x.saturating_add(self.width)
    }

    /// The row after the last.
    pub const fn bottom(self) -> u32 {
        self.y.saturating_add(self.height)
    }

    /// Whether the two share a dot.
    pub fn overlaps(self, other: Self) -> bool {
        self.x.max(other.x) < self.right().min(other.right())
            && self.y.max(other.y) < self.bottom().min(other.bottom())
    }
}
