//! Where labels lie on a PDF page.

use std::{fmt, io};

use pdf_writer::Rect;

use crate::Dpi;
use crate::output::real;

const POINTS_PER_INCH: f32 = 72.0;

/// An office paper size, on which several labels are printed together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sheet {
    /// 8.5 by 11 inches.
    Letter,
    /// 210 by 297 millimetres.
    A4,
}

impl Sheet {
    /// The sheet in whole dots, so that both of its corners lie on the grid.
    fn size(self, dpi: Dpi) -> Size {
        let dots = |micrometres: u32| (micrometres * dpi.get() + 12_700) / 25_400;
        let (width, height) = match self {
            Self::Letter => (215_900, 279_400),
            Self::A4 => (210_000, 297_000),
        };
        Size {
            width: dots(width),
            height: dots(height),
            dpi,
        }
    }
}

impl fmt::Display for Sheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Letter => "Letter",
            Self::A4 => "A4",
        })
    }
}

/// The size of a label or a page, in dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Size {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) dpi: Dpi,
}

/// A page divided into equal cells, each with a label in its middle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Grid {
    page: Size,
    /// The label as it lies on the page.
    label: Size,
    is_turned: bool,
}

impl Grid {
    /// The grid that holds the most labels and, of two such, has the wider margins.
    pub(super) fn new(label: Size, sheet: Option<Sheet>) -> io::Result<Self> {
        let Some(sheet) = sheet else {
            return Ok(Self {
                page: label,
                label,
                is_turned: false,
            });
        };
        let upright = Self {
            page: sheet.size(label.dpi),
            label,
            is_turned: false,
        };
        let turned = Self {
            label: Size {
                width: label.height,
                height: label.width,
                ..label
            },
            is_turned: true,
            ..upright
        };
        [turned, upright]
            .into_iter()
            .filter(|grid| grid.capacity() > 0)
            .max_by_key(|grid| (grid.capacity(), grid.margins().into_iter().min()))
            .ok_or_else(|| {
                let [width, height] =
                    [label.width, label.height].map(|dots| real(dots) / real(label.dpi.get()));
                let message = format!(
                    "a label of {width:.2} by {height:.2} in is larger than a sheet of {sheet}"
                );
                io::Error::new(io::ErrorKind::InvalidInput, message)
            })
    }

    /// The cells across and down.
    fn counts(self) -> [u32; 2] {
        [
            self.page.width / self.label.width,
            self.page.height / self.label.height,
        ]
    }

    pub(super) fn capacity(self) -> usize {
        let [across, down] = self.counts();
        (across * down) as usize
    }

    /// The blank dots left of a label in its cell, and above it.
    fn margins(self) -> [u32; 2] {
        let [across, down] = self.counts();
        [
            (self.page.width / across - self.label.width) / 2,
            (self.page.height / down - self.label.height) / 2,
        ]
    }

    fn points(self, dots: u32) -> f32 {
        real(dots) * POINTS_PER_INCH / real(self.page.dpi.get())
    }

    pub(super) fn media_box(self) -> Rect {
        Rect::new(
            0.0,
            0.0,
            self.points(self.page.width),
            self.points(self.page.height),
        )
    }

    /// For each cell in reading order, the matrix from a label's dots to the page's points.
    pub(super) fn placements(self) -> impl Iterator<Item = [f32; 6]> {
        let [across, down] = self.counts();
        let [left_margin, top_margin] = self.margins();
        let dot = self.points(1);
        (0..across * down).map(move |cell| {
            let left = cell % across * (self.page.width / across) + left_margin;
            // PDF measures from the bottom of the page.
            let top = self.page.height - cell / across * (self.page.height / down) - top_margin;
            if self.is_turned {
                [
                    0.0,
                    dot,
                    dot,
                    0.0,
                    self.points(left),
                    self.points(top - self.label.height),
                ]
            } else {
                [dot, 0.0, 0.0, -dot, self.points(left), self.points(top)]
            }
        })
    }
}
