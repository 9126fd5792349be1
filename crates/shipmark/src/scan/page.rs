//! A page as grey pixels.

use image::metadata::Orientation;
use pdf417_codec::GrayImage;

/// A page the right way up, with whatever was transparent as white paper.
#[derive(Clone, Debug)]
pub struct Page {
    pixels: image::GrayImage,
    /// As the file records it, if it does. Cameras and screens record a meaningless 72 or 96.
    pub resolution: Option<Resolution>,
    /// What the pixels were made from.
    pub medium: Medium,
}

/// What a page's pixels were made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// A picture file.
    Picture,
    /// The lines and text of a PDF page, and any pictures among them.
    PdfDrawing,
    /// A PDF page that shows only pictures, drawn at their own resolution.
    PdfScan,
    /// The graphics of a ZPL label: a pixel for each of the printer's dots.
    Zpl,
}

/// Pixels to the inch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resolution {
    /// Across the page.
    pub x: f64,
    /// Down the page.
    pub y: f64,
}

/// A length that files count their pixels by, in inches.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit(f64);

impl Unit {
    pub(super) const INCH: Self = Self(1.0);
    pub(super) const CENTIMETRE: Self = Self(1.0 / 2.54);
    pub(super) const METRE: Self = Self(100.0 / 2.54);
}

impl Resolution {
    /// Files have a zero where they have nothing to record.
    pub(super) fn per(unit: Unit, x: impl Into<f64>, y: impl Into<f64>) -> Option<Self> {
        let [x, y] = [x.into(), y.into()].map(|count| count / unit.0);
        let is_usable = |dpi: f64| dpi.is_finite() && dpi > 1.0;
        (is_usable(x) && is_usable(y)).then_some(Self { x, y })
    }
}

impl Page {
    pub(super) fn new(
        pixels: image::GrayImage,
        resolution: Option<Resolution>,
        medium: Medium,
    ) -> Self {
        Self {
            pixels,
            resolution,
            medium,
        }
    }

    /// The page as a viewer shows it, so that corners are where a person sees them.
    pub(super) fn oriented(self, orientation: Orientation) -> Self {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};

        let mut picture = image::DynamicImage::from(self.pixels);
        picture.apply_orientation(orientation);
        let is_turned = matches!(
            orientation,
            Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH
        );
        let turn = |Resolution { x, y }| Resolution { x: y, y: x };
        let resolution = self
            .resolution
            .map(|own| if is_turned { turn(own) } else { own });
        Self::new(picture.into_luma8(), resolution, self.medium)
    }

    /// Its pixels, for the codec.
    pub fn image(&self) -> GrayImage<'_> {
        let (width, height) = self.pixels.dimensions();
        GrayImage::new(&self.pixels, width as usize, height as usize)
            .expect("the buffer holds every pixel, and its size was allowed")
    }

    /// Its pixels, to draw on or to save.
    pub fn into_pixels(self) -> image::GrayImage {
        self.pixels
    }
}
