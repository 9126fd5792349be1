//! How large and how well a symbol is printed.
//!
//! Once a symbol is read, its every module is known, so the picture can be held against what should
//! have been printed. [`inspect`] measures it, estimates its grade and says what the flaws suggest.
//!
//! The grade follows the method of ISO/IEC 15415, but is always an estimate: a formal grade needs a
//! calibrated verifier and light of 660 nm. Here a pixel's grey stands for its reflectance or, with
//! [`inspect_color`], its red.
//!
//! ```
//! use pdf417_codec::quality::{Grade, Resolution, Setup, inspect};
//! use pdf417_codec::{EncodeOptions, GrayImage, encode, read};
//!
//! // Three dots a module, and nine a row.
//! let symbol = encode(b"SW81238350D001XXX", &EncodeOptions::new())?;
//! let (width, height) = (3 * symbol.width(), 9 * usize::from(symbol.rows().get()));
//! let is_dark = |dot: usize| symbol.row(dot / width / 9)[dot % width / 3];
//! let pixels: Vec<u8> = (0..width * height).map(|dot| if is_dark(dot) { 0 } else { 255 }).collect();
//! let image = GrayImage::new(&pixels, width, height)?;
//!
//! let setup = Setup::new().resolution(Resolution::square(300.0));
//! let inspection = inspect(image, &read(image).symbols[0], setup);
//! assert_eq!(inspection.geometry.x_dimension_mils.unwrap().value.round(), 10.0);
//! assert_eq!(inspection.estimate.unwrap().grade, Grade::A);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diagnosis;
mod estimate;
mod geometry;
mod grade;
mod optics;
mod print;
mod quiet_zone;
mod scan;

use alloc::vec::Vec;

pub use diagnosis::{Diagnosis, Streak, StreakDirection};
pub use estimate::Estimate;
pub use geometry::{Geometry, Measure, Resolution};
pub use grade::{Grade, Parameter, Rating};
pub use optics::{Capture, Optics};
pub use quiet_zone::{Mark, QuietZone, Side};

use crate::read::number::Real;
use crate::{GrayImage, Point, ReadSymbol, Variant};
use estimate::Scans;
use print::Print;
use scan::Aperture;

/// The fewest pixels across a module for which a grade is estimated: two, less measuring error.
const LEAST_MODULE_PIXELS: f32 = 1.9;
/// The aperture in modules where none is named, or the scale is unknown.
const USUAL_APERTURE: f32 = 0.8;

/// What is known about a picture, and what an application asks of the measuring.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Setup {
    resolution: Option<Resolution>,
    aperture_mils: Option<u16>,
    capture: Option<Capture>,
}

impl Setup {
    /// An unknown scale, and an aperture of 0.8 modules.
    pub const fn new() -> Self {
        Self {
            resolution: None,
            aperture_mils: None,
            capture: None,
        }
    }

    /// The picture's scale. Without it nothing is measured in mils.
    pub const fn resolution(mut self, resolution: Option<Resolution>) -> Self {
        self.resolution = resolution;
        self
    }

    /// The diameter of the measuring aperture, in thousandths of an inch.
    ///
    /// It is never taken wider than a module, so that modules which are too small show in the X
    /// dimension alone and not in the grade as well.
    pub const fn aperture_mils(mut self, mils: u16) -> Self {
        self.aperture_mils = Some(mils);
        self
    }

    /// How the picture was made, if that is known. Otherwise it is judged from the picture.
    ///
    /// The scale of a [drawing](Capture::Drawing) is taken to be exact.
    pub const fn capture(mut self, capture: Option<Capture>) -> Self {
        self.capture = capture;
        self
    }

    fn is_drawing(self) -> bool {
        self.capture == Some(Capture::Drawing)
    }

    fn aperture_modules(self, geometry: &Geometry) -> f32 {
        match (self.aperture_mils, geometry.x_dimension_mils) {
            (Some(mils), Some(module)) => (f32::from(mils) / module.value).min(1.0),
            _ => USUAL_APERTURE,
        }
    }
}

/// All that [`inspect`] finds.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Inspection {
    /// The symbol's measures.
    pub geometry: Geometry,
    /// The estimated grade, unless a module is less than two pixels wide or the symbol is MicroPDF417.
    pub estimate: Option<Estimate>,
    /// The codewords that no scan decodes, in reading order. If the picture is too coarse or too
    /// blurred for scans, they are only those that the reader had to correct.
    pub damaged: Vec<DamagedCodeword>,
    /// What the flaws suggest about the printer.
    pub diagnoses: Vec<Diagnosis>,
    /// How far the picture can be trusted to show the print.
    pub optics: Optics,
}

/// A codeword that error correction has to restore.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DamagedCodeword {
    /// Its row, from 0.
    pub row: usize,
    /// Its data column, from 0.
    pub column: usize,
    /// Whether it looks like another codeword, which costs twice as much as looking like none.
    pub is_misread: bool,
    /// Where it lies in the picture.
    pub corners: [Point; 4],
}

impl DamagedCodeword {
    fn new(print: &Print<'_>, position: usize, is_misread: bool) -> Self {
        let (row, column) = (position / print.columns(), position % print.columns());
        let (left, top) = (print.left_of_data(column), row.real());
        let (right, bottom) = (left + Print::left_of(1), top + 1.0);
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        Self {
            row,
            column,
            is_misread,
            corners: corners.map(|(module, row)| print.point(module, row)),
        }
    }
}

/// Measures and grades a symbol that was read from `image`.
pub fn inspect(image: GrayImage<'_>, symbol: &ReadSymbol, setup: Setup) -> Inspection {
    let print = Print::new(image, symbol);
    inspect_prints(&print, &print, symbol, setup)
}

/// Measures a symbol that was read from `grey`, and grades it in `red`, the red channel of the same
/// picture. Scanners and verifiers see by red light.
pub fn inspect_color(
    grey: GrayImage<'_>,
    red: GrayImage<'_>,
    symbol: &ReadSymbol,
    setup: Setup,
) -> Inspection {
    let (in_grey, in_red) = (Print::new(grey, symbol), Print::new(red, symbol));
    inspect_prints(&in_grey, &in_red, symbol, setup)
}

fn inspect_prints(
    measured: &Print<'_>,
    graded: &Print<'_>,
    symbol: &ReadSymbol,
    setup: Setup,
) -> Inspection {
    let geometry = Geometry::of(measured, setup);
    let optics = Optics::of(measured, graded, &geometry, setup.capture);
    if geometry.module_pixels < LEAST_MODULE_PIXELS
        || symbol.placement().variant() == Variant::Micro
    {
        return Inspection {
            geometry,
            estimate: None,
            damaged: (0..symbol.codewords().len())
                .filter_map(|position| corrected(measured, symbol, position))
                .collect(),
            diagnoses: Vec::new(),
            optics,
        };
    }
    let diameter = setup.aperture_modules(&geometry);
    let scans = Scans::take(
        graded,
        &Aperture::new(diameter, &geometry, optics.blur_modules),
    );
    let estimate = scans.estimate(symbol.placement().ec_level());
    let diagnoses = diagnosis::diagnose(graded, measured, &geometry, optics, &estimate);
    // Where the scans fail for another reason, the reader must have failed too.
    let are_scans_reliable = optics.resolves_modules && !diagnoses.contains(&Diagnosis::RedInk);
    let damaged = (scans.damaged())
        .filter_map(|(position, is_misread)| {
            if are_scans_reliable {
                Some(DamagedCodeword::new(graded, position, is_misread))
            } else {
                corrected(measured, symbol, position)
            }
        })
        .collect();
    Inspection {
        geometry,
        estimate: Some(estimate),
        damaged,
        diagnoses,
        optics,
    }
}

/// The codeword at `position`, if the reader had to correct it.
fn corrected(print: &Print<'_>, symbol: &ReadSymbol, position: usize) -> Option<DamagedCodeword> {
    let is_misread = symbol.corrections().errors().contains(&position);
    (is_misread || symbol.corrections().erasures().contains(&position))
        .then(|| DamagedCodeword::new(print, position, is_misread))
}
