//! A printed label held against the limits that it is drawn by, whoever drew it.
//!
//! [`inspect`] measures a PDF417 symbol, and [`check`] holds the measures against a profile.
//! [`Picture::labels`] does the first for a whole page, and finds the linear codes and the text of
//! each label on it, which [`PrintedLabel::check`] holds against the label's message.
//!
//! ```
//! use label_render::audit::{self, Verdict};
//! use label_render::iso15434::{Bounds, SymbolProfile};
//! use label_render::pdf417_codec::quality::Resolution;
//! use label_render::pdf417_codec::{EncodeOptions, GrayImage, encode, read};
//! use label_render::{Dpi, face};
//!
//! let drawing = face::bare_symbol(&encode("A-17", &EncodeOptions::new())?, Dpi::D300);
//! let (bitmap, width, height) = (drawing.to_bitmap(), drawing.width(), drawing.height());
//! let grey = |dot| if bitmap.is_black(dot % width, dot / width) { 0 } else { 255 };
//! let pixels: Vec<u8> = (0..width * height).map(grey).collect();
//! let image = GrayImage::new(&pixels, width as usize, height as usize)?;
//!
//! let mut profile = SymbolProfile::new("Bin label");
//! profile.x_dimension_mils = Bounds::at_least(15, "House rule 4");
//!
//! let symbol = &read(image).symbols[0];
//! let inspection = audit::inspect(image, symbol, Resolution::square(300.0));
//! let audit = audit::check(symbol.placement(), &inspection, &profile);
//! assert_eq!(audit.findings.codes(), ["symbol.x-dimension"]);
//! assert_eq!(audit.checks[0].verdict, Verdict::Broken);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod content;
mod geometry;
mod label;
mod linear;
mod picture;
mod plane;
mod print;
mod profile;
mod sheet;

use std::fmt;

use iso15434::{Bounds, Finding, Findings, SymbolProfile};
use pdf417_codec::quality::{self, Inspection, Resolution, Setup};
use pdf417_codec::{GrayImage, Placement, Point, ReadSymbol, Variant};

use crate::rules;

pub use label::{LabelAudit, LinearAudit, PrintedLabel};
pub use linear::{Symbology, read_code39};
pub use picture::{Labels, Picture, Word};

/// The measuring aperture of App. X, E.7.b and AP1.35.1.10.
const APERTURE_MILS: u16 = 10;

/// What is asked of a symbol whose message is of no known kind: only what its symbology asks.
pub const ANY_SYMBOL: SymbolProfile = SymbolProfile::new("PDF417 symbol");

/// Measures and grades a symbol as the shipping specifications say to.
pub fn inspect(
    image: GrayImage<'_>,
    symbol: &ReadSymbol,
    resolution: Option<Resolution>,
) -> Inspection {
    let setup = Setup::new().resolution(resolution);
    quality::inspect(image, symbol, setup.aperture_mils(APERTURE_MILS))
}

/// Holds a symbol against a profile. A limit is broken only if measuring error cannot explain it.
pub fn check(placement: &Placement, inspection: &Inspection, profile: &SymbolProfile) -> Audit {
    let mut audit = Audit::default();
    if placement.variant() == Variant::Micro {
        audit.findings.push(finding_on_micro(profile));
        return audit;
    }
    geometry::check(&mut audit, placement, inspection, profile);
    print::check(&mut audit, placement, inspection, profile);
    audit.note_unmeasured();
    audit
}

/// Each specification that limits the columns names PDF417 in that clause.
fn finding_on_micro(profile: &SymbolProfile) -> Finding {
    if profile.columns == Bounds::ANY {
        rules::NOT_MEASURED.finding("the size and print of MicroPDF417 are not examined")
    } else {
        let finding = rules::MICRO.finding("the symbol is MicroPDF417, but must be PDF417");
        finding.with_clause(profile.columns.clause)
    }
}

/// What [`check`] makes of one symbol.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Audit {
    /// Every aspect, whether or not it is at fault.
    pub checks: Vec<Check>,
    /// What is broken or could not be measured, and what the flaws suggest.
    pub findings: Findings,
    /// The points in the picture at which something intrudes on the quiet zone.
    pub intrusions: Vec<Point>,
}

/// One aspect of a symbol beside its limit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// What is checked.
    pub aspect: Aspect,
    /// Its value with the unit, if there is one to give.
    pub measured: Option<String>,
    /// Its limit with the unit, if it has one.
    pub required: Option<String>,
    /// Where the limit is stated.
    pub clause: Option<&'static str>,
    /// Whether the limit is kept.
    pub verdict: Verdict,
}

/// Something about a printed symbol that a profile can limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aspect {
    /// The width of a module.
    XDimension,
    /// The height of a row.
    RowHeight,
    /// The number of data columns.
    Columns,
    /// The error correction level.
    EcLevel,
    /// The narrowest margin.
    QuietZone,
    /// The height with the quiet zones.
    Height,
    /// The estimated print grade.
    Grade,
    /// How much wider a wide element of Code 39 is than a narrow one.
    Ratio,
    /// The height of a linear code.
    BarHeight,
    /// The contrast of a linear code in red light.
    Contrast,
}

impl Aspect {
    /// A name that never changes, such as `x_dimension`.
    pub const fn key(self) -> &'static str {
        self.names().0
    }

    const fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::XDimension => ("x_dimension", "X dimension"),
            Self::RowHeight => ("row_height", "row height"),
            Self::Columns => ("columns", "number of data columns"),
            Self::EcLevel => ("ec_level", "error correction level"),
            Self::QuietZone => ("quiet_zone", "quiet zone"),
            Self::Height => ("height", "height with quiet zones"),
            Self::Grade => ("grade", "estimated print grade"),
            Self::Ratio => ("ratio", "ratio of wide to narrow"),
            Self::BarHeight => ("bar_height", "height"),
            Self::Contrast => ("contrast", "contrast in red light"),
        }
    }
}

impl fmt::Display for Aspect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.names().1)
    }
}

/// Whether a limit is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is, within measuring error.
    Met,
    /// It is not.
    Broken,
    /// The picture cannot tell.
    NotMeasured(Obstacle),
    /// The profile sets none.
    NotRequired,
}

impl Verdict {
    const fn of(is_met: bool) -> Self {
        if is_met { Self::Met } else { Self::Broken }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Met => "met",
            Self::Broken => "broken",
            Self::NotMeasured(_) => "not measured",
            Self::NotRequired => "not required",
        })
    }
}

/// Why a picture cannot tell whether a limit is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstacle {
    /// Its resolution is unknown.
    NoScale,
    /// The symbol is curved, or seen from an angle.
    NotFlat,
    /// It ends within the quiet zone.
    Cropped,
    /// A module is less than two pixels wide.
    Coarse,
    /// It is too blurred or too coarse to show how sharp the print is.
    Blurred,
    /// It is a photograph, or cannot be told from one.
    Photograph,
}

impl Obstacle {
    const ALL: [Self; 6] = [
        Self::NoScale,
        Self::NotFlat,
        Self::Cropped,
        Self::Coarse,
        Self::Blurred,
        Self::Photograph,
    ];

    const fn cause_and_remedy(self) -> (&'static str, &'static str) {
        match self {
            Self::NoScale => (
                "the picture's resolution is unknown",
                "Give the resolution at which it was scanned, or is to be printed.",
            ),
            Self::NotFlat => (
                "the symbol is curved or seen from an angle",
                "Scan the label on a flatbed scanner.",
            ),
            Self::Cropped => (
                "the picture does not show all of the margin",
                "Check a picture of the whole label.",
            ),
            Self::Coarse => (
                "a module is less than two pixels wide",
                "Scan the label at 600 dpi.",
            ),
            Self::Blurred => (
                "the picture is too blurred or too coarse to show how sharp the print is",
                "Scan the label in grey or colour at 600 dpi.",
            ),
            Self::Photograph => (
                "the picture may be a photograph, which shows its own light, focus and angle",
                "Scan the label on a flatbed scanner, with white paper behind it. If this is a scan without a resolution, give that.",
            ),
        }
    }
}

impl Check {
    /// A finding that says what this is and should be.
    fn finding(&self, rule: &iso15434::Rule) -> Finding {
        let [measured, required] =
            [&self.measured, &self.required].map(|text| text.as_deref().unwrap_or_default());
        let message = format!("the {} is {measured}, but must be {required}", self.aspect);
        (rule.finding(message).with_value(measured))
            .with_limit(required)
            .with_clause(self.clause.unwrap_or_default())
    }
}

impl Audit {
    /// Adds a check, and a finding under `rule` if it is broken.
    fn record(&mut self, check: Check, rule: &iso15434::Rule) {
        if check.verdict == Verdict::Broken {
            self.findings.push(check.finding(rule));
        }
        self.checks.push(check);
    }

    fn note_unmeasured(&mut self) {
        for obstacle in Obstacle::ALL {
            let hindered = |check: &&Check| check.verdict == Verdict::NotMeasured(obstacle);
            let aspects: Vec<_> = (self.checks.iter().filter(hindered))
                .map(|check| check.aspect.names().1)
                .collect();
            if !aspects.is_empty() {
                let ((cause, remedy), aspects) = (obstacle.cause_and_remedy(), aspects.join(", "));
                let message = format!("not measured, because {cause}: {aspects}");
                let finding = rules::NOT_MEASURED.finding(message).with_value(aspects);
                self.findings.push(finding.with_remedy(remedy));
            }
        }
    }
}
