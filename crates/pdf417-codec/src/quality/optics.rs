//! What the making of a picture has added to the print.

use alloc::vec::Vec;
use core::fmt;

use super::Geometry;
use super::print::{Print, edges_of, extremes};
use crate::read::number::{Real, quantile};

/// An edge shows the blur if the elements on both sides are this many modules wide.
const WIDE_ELEMENT: usize = 3;
const EDGE_SAMPLES: usize = 24;
/// A step of less reflectance than this is too faint to show the blur.
const MIN_STEP: f32 = 0.05;
/// The blur of a drawn edge, in pixels: that of anti-aliasing and of interpolation, about 0.45.
const MAX_DRAWN_BLUR: f32 = 0.55;
/// At this blur, in modules, flawless print has a modulation of 0.74. An A needs 0.70.
const MAX_BLUR: f32 = 0.33;
/// The pixels across a module at which a scan shows where the edges are, less measuring error.
const MIN_GREY_PIXELS: f32 = 2.9;
/// The same for a scan without greys, which moves each edge by up to half a pixel.
const MIN_BILEVEL_PIXELS: f32 = 5.5;
/// Paper that is darker than this, and uneven by this share, is lit by a room. A scanner's lamp is even.
const SHADED_PAPER: f32 = 0.85;
const UNEVEN_LIGHT: f32 = 0.03;
/// A picture in which nothing is lighter than this is dim. A scanner's lamp would show white.
const MIN_WHITE: f32 = 0.75;
/// Paper that keeps less than this share of its lightness in red light is coloured.
const MIN_RED_OF_GREY: f32 = 0.8;

/// How a picture was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Capture {
    /// By a program, so every flaw is the label's.
    Drawing,
    /// By a scanner: flat, evenly lit and to scale.
    Scan,
    /// By a camera, or by something that cannot be told from one. It shows its own light, focus
    /// and angle as much as the print.
    Photograph,
}

impl fmt::Display for Capture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Drawing => "drawing",
            Self::Scan => "scan",
            Self::Photograph => "photograph",
        })
    }
}

/// How far a picture can be trusted to show the print.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Optics {
    /// How it was made, as far as is known or can be seen.
    pub capture: Capture,
    /// The standard deviation of the blur across an edge, in modules.
    pub blur_modules: f32,
    /// Whether it is sharp and fine enough that flawless print would get a good grade.
    pub resolves_modules: bool,
}

impl Optics {
    pub(super) fn of(
        print: &Print<'_>,
        in_red: &Print<'_>,
        geometry: &Geometry,
        known: Option<Capture>,
    ) -> Self {
        let blur_modules = blur(print);
        let (darkest, lightest) = paper_levels(print);
        let is_sharp = blur_modules * geometry.module_pixels <= MAX_DRAWN_BLUR;
        let is_even = lightest - darkest <= UNEVEN_LIGHT * lightest;
        let is_shaded = lightest < SHADED_PAPER && !is_even;
        let is_dim = || {
            in_red.paper >= MIN_RED_OF_GREY * print.paper
                && lightest.max(in_red.paper).max(print.white()) < MIN_WHITE
        };
        let looks_drawn = is_sharp && is_even && is_square_to_pixels(print);
        let capture = match known {
            _ if !geometry.is_flat => Capture::Photograph,
            Some(capture) => capture,
            None if looks_drawn => Capture::Drawing,
            None if geometry.x_dimension_mils.is_some() && !is_shaded && !is_dim() => Capture::Scan,
            None => Capture::Photograph,
        };

        let is_fine = if print.is_bilevel() {
            // Printer's dots, unlike a scanner's pixels, fit a module exactly.
            let pixels = geometry.module_pixels;
            let misfit = (pixels - libm::roundf(pixels)).abs() * print.modules().real();
            pixels >= MIN_BILEVEL_PIXELS || (looks_drawn && misfit <= 1.0)
        } else {
            geometry.module_pixels >= MIN_GREY_PIXELS || capture == Capture::Drawing
        };
        Self {
            capture,
            blur_modules,
            resolves_modules: (is_fine || known == Some(Capture::Drawing))
                && blur_modules <= MAX_BLUR,
        }
    }
}

/// The median blur of the edges between wide elements.
///
/// Where an edge rises from 0 to 1 as `p`, the area under `p(1 - p)` is its blur over the square
/// root of pi. That holds wherever the edge lies, so spread bars are not taken for blur.
fn blur(print: &Print<'_>) -> f32 {
    let pitch = WIDE_ELEMENT.real() / EDGE_SAMPLES.real();
    let of_edge = |module: f32, row: f32| {
        let first = module - WIDE_ELEMENT.real() / 2.0;
        let levels: [f32; EDGE_SAMPLES + 1] =
            core::array::from_fn(|sample| print.at(first + sample.real() * pitch, row));
        let step = levels[EDGE_SAMPLES] - levels[0];
        let shares = levels.iter().map(|level| (level - levels[0]) / step);
        let area = pitch * shares.map(|share| share * (1.0 - share)).sum::<f32>();
        (step.abs() >= MIN_STEP).then(|| area * libm::sqrtf(core::f32::consts::PI))
    };
    let mut blurs = Vec::new();
    for (row, left, pattern) in print.placed_patterns() {
        let edges = edges_of(pattern);
        let wide = (edges.windows(3))
            .filter(|three| (three[1] - three[0]).min(three[2] - three[1]) >= WIDE_ELEMENT);
        blurs.extend(wide.filter_map(|three| of_edge(left + three[1].real(), row.real() + 0.5)));
    }
    quantile(&mut blurs, 0.5).max(0.0)
}

/// The darkest and the lightest paper among six parts of the symbol.
fn paper_levels(print: &Print<'_>) -> (f32, f32) {
    let mut parts: [Vec<f32>; 6] = Default::default();
    for (row, character) in print.places() {
        let part = 3 * (2 * row / print.rows()) + 3 * character / print.characters();
        parts[part].push(print.extremes(row, character).1);
    }
    let seen = parts.iter_mut().filter(|levels| !levels.is_empty());
    // Only the wide spaces show the paper as it is.
    extremes(seen.map(|levels| quantile(levels, 0.75)))
}

/// Whether the rows run along the pixels, to within one pixel over their length.
fn is_square_to_pixels(print: &Print<'_>) -> bool {
    let middle = print.rows().real() / 2.0;
    let row = print.point(print.modules().real(), middle) - print.point(0.0, middle);
    row.x.abs().min(row.y.abs()) <= 1.0
}
