//! The page while it is being drawn.

use std::ops::RangeInclusive;

use iso15434::{Finding, Findings};

use super::{Area, Style};
use crate::drawing::{Mark, Rect};
use crate::{Dpi, Drawing, rules};

/// The sides that a page may have: a tenth of an inch to a yard.
const SIDES: RangeInclusive<u32> = 100..=36_000;
const RULE_THICKNESS: u32 = 10;
/// From the middle of a box's rule to its contents, at the sides and at the top and bottom.
const PADDING: (u32, u32) = (40, 24);
const CAPTION: Style = Style::regular(50).top();
/// Tall enough for a caption with brackets.
const CAPTION_ROW: u32 = 84;

/// A page that marks are added to, and that becomes a [`Drawing`].
///
/// No drawing call fails. Faults are collected, and [`finish`](Self::finish) gives all of them.
#[derive(Clone, Debug)]
pub struct Canvas {
    page: Area,
    dpi: Dpi,
    marks: Vec<Mark>,
    findings: Findings,
}

impl Canvas {
    /// A blank page, its sides in mils. A side that is not from 100 to 36,000 is an error.
    pub fn new(width: u32, height: u32, dpi: Dpi) -> Self {
        let sides = [width, height];
        let faults = sides.into_iter().filter(|side| !SIDES.contains(side));
        let [width, height] = sides.map(|side| side.clamp(*SIDES.start(), *SIDES.end()));
        Self {
            page: Area {
                left: 0,
                top: 0,
                width,
                height,
            },
            dpi,
            marks: Vec::new(),
            findings: faults.map(|side| rules::page_side(side, &SIDES)).collect(),
        }
    }

    /// The whole page.
    pub const fn area(&self) -> Area {
        self.page
    }

    /// The resolution that the page is drawn for.
    pub const fn dpi(&self) -> Dpi {
        self.dpi
    }

    /// Blackens an area.
    pub fn fill(&mut self, area: Area) {
        self.push(Mark::Rule(self.snap(area)));
    }

    /// Draws a rule around an area, and gives the room inside it.
    ///
    /// The rule straddles the edge, so that adjoining boxes share one.
    pub fn outline(&mut self, area: Area) -> Area {
        let thickness = self.dpi.dots(RULE_THICKNESS);
        let edges = self.snap(area);
        let (x, y) = (
            edges.x.saturating_sub(thickness / 2),
            edges.y.saturating_sub(thickness / 2),
        );
        let across = Rect {
            x,
            y,
            width: edges.width + thickness,
            height: thickness,
        };
        let down = Rect {
            x,
            y,
            width: thickness,
            height: edges.height + thickness,
        };
        for rule in [
            across,
            Rect {
                y: y + edges.height,
                ..across
            },
            down,
            Rect {
                x: x + edges.width,
                ..down
            },
        ] {
            self.push(Mark::Rule(self.clip(rule)));
        }
        area.inset_by(PADDING.0, PADDING.1)
    }

    /// Draws a box with a small caption in its top left corner, and gives the room below that.
    pub fn captioned_box(&mut self, area: Area, caption: &str) -> Area {
        let mut inside = self.outline(area);
        self.caption(&mut inside, caption);
        inside
    }

    /// Cuts a row off the top of an area, and writes a small caption in it.
    pub fn caption(&mut self, area: &mut Area, caption: &str) {
        self.text(area.cut_top(CAPTION_ROW), caption, CAPTION);
    }

    /// Adds a finding. After an error, [`finish`](Self::finish) refuses.
    pub fn report(&mut self, finding: Finding) {
        if !self.findings.contains(&finding) {
            self.findings.push(finding);
        }
    }

    /// The finished drawing, which keeps the warnings.
    ///
    /// # Errors
    ///
    /// All the findings, if one is an error, as when a text or a symbol did not fit its area.
    pub fn finish(self) -> Result<Drawing, Findings> {
        let Rect { width, height, .. } = self.snap(self.page);
        Ok(Drawing {
            dpi: self.dpi,
            width,
            height,
            marks: self.marks,
            findings: self.findings.into_result()?,
        })
    }

    pub(super) fn push(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    /// An area with each edge on the nearest dot.
    pub(super) fn snap(&self, area: Area) -> Rect {
        let (x, y) = (self.dpi.dots(area.left), self.dpi.dots(area.top));
        let (right, bottom) = (
            self.dpi.dots(area.left + area.width),
            self.dpi.dots(area.top + area.height),
        );
        self.clip(Rect {
            x,
            y,
            width: right - x,
            height: bottom - y,
        })
    }

    fn clip(&self, rect: Rect) -> Rect {
        let (right, bottom) = (
            rect.right().min(self.dpi.dots(self.page.width)),
            rect.bottom().min(self.dpi.dots(self.page.height)),
        );
        let (x, y) = (rect.x.min(right), rect.y.min(bottom));
        Rect {
            x,
            y,
            width: right - x,
            height: bottom - y,
        }
    }
}
