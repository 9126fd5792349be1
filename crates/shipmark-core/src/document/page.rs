//! A page as grey pixels.

use std::hint;

use label_render::audit::Word;
use pdf417_codec::{GrayImage, quality::Capture};

use crate::{
    error::Cause,
    limits::{self, Grouped},
};

/// Is told how many pixels are about to be decoded, and may wait until there is room for them.
pub(crate) type Reserve<'a> = dyn FnMut(u64) + 'a;

/// The grey page, and what searching it takes.
const SEARCH_BYTES_PER_PIXEL: u64 = 3;

/// Refuses a page beyond the limits or the memory at hand, and otherwise reserves room for it.
/// Its decoder needs so many bytes for each pixel.
pub(super) fn admit(
    width: u32,
    height: u32,
    bytes_per_pixel: u8,
    reserve: &mut Reserve<'_>,
) -> Result<(), Cause> {
    let pixels = u64::from(width) * u64::from(height);
    limits::PIXELS.check(pixels)?;
    limits::SIDE_PIXELS.check(width.max(height))?;
    reserve(pixels);
    // The decoders abort the process where an allocation fails, so one of that size is tried first.
    let bytes = pixels * (u64::from(bytes_per_pixel) + SEARCH_BYTES_PER_PIXEL);
    let mut trial = Vec::<u8>::new();
    let outcome = trial.try_reserve_exact(usize::try_from(bytes).unwrap_or(usize::MAX));
    hint::black_box(trial);
    outcome.map_err(|_| {
        Cause::limit(format_args!(
            "its {} pixels need {} MB of memory, and that much is not free",
            Grouped(pixels),
            Grouped(bytes.div_ceil(1_000_000))
        ))
    })
}

/// What a page is decoded for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Reading,
    /// It also needs the red channel, the text layer, and whether a camera took the picture.
    Audit,
}

/// A page the right way up, with whatever was transparent as white paper.
#[derive(Clone, Debug)]
pub struct Page {
    width: u32,
    height: u32,
    pixels: Vec<u8>,
    /// The red channel, if it was asked for and the page has colours.
    red: Option<Vec<u8>>,
    /// How the picture was made, if its file tells.
    pub(super) capture: Option<Capture>,
    pub(crate) words: Vec<Word>,
    /// Whether the label has fields that these pixels do not show.
    pub(crate) is_partial: bool,
    /// As the file records it, if it does. Cameras and screens record a meaningless 72 or 96.
    pub resolution: Option<Resolution>,
    /// What the pixels were made from.
    pub medium: Medium,
}

/// What a page's pixels were made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

impl Resolution {
    /// From the pixels to a unit of so many `inches`. Files have a zero where they record nothing.
    #[cfg(any(feature = "images", feature = "pdf"))]
    pub(super) fn per(inches: f64, x: impl Into<f64>, y: impl Into<f64>) -> Option<Self> {
        let [x, y] = [x.into(), y.into()].map(|count| count / inches);
        let is_usable = |dpi: f64| dpi.is_finite() && dpi > 1.0;
        (is_usable(x) && is_usable(y)).then_some(Self { x, y })
    }
}

impl Page {
    /// A page of these pixels, whose size was [admitted](admit). Any that are missing are white.
    pub(super) fn new(width: u32, height: u32, mut pixels: Vec<u8>, medium: Medium) -> Self {
        pixels.resize(width as usize * height as usize, u8::MAX);
        Self {
            width,
            height,
            pixels,
            red: None,
            capture: (medium == Medium::Zpl).then_some(Capture::Drawing),
            words: Vec::new(),
            is_partial: false,
            resolution: None,
            medium,
        }
    }

    /// Adds the red channel, unless the page is grey anyway.
    #[cfg(any(feature = "images", feature = "pdf"))]
    pub(super) fn with_red(self, red: Option<Vec<u8>>) -> Self {
        let red = red.filter(|red| red.len() == self.pixels.len() && *red != self.pixels);
        Self { red, ..self }
    }

    pub(crate) fn red(&self) -> Option<GrayImage<'_>> {
        GrayImage::new(
            self.red.as_ref()?,
            self.width as usize,
            self.height as usize,
        )
        .ok()
    }

    pub(crate) const fn capture(&self) -> Option<Capture> {
        self.capture
    }

    /// Fills what lies on the page of a rectangle, given by its left, top, right and bottom.
    pub(super) fn blacken(&mut self, [left, top, right, bottom]: [i64; 4]) {
        let clip = |edge: i64, side: u32| usize::try_from(edge.min(side.into())).unwrap_or(0);
        let columns = clip(left, self.width)..clip(right, self.width);
        for row in clip(top, self.height)..clip(bottom, self.height) {
            self.pixels[row * self.width as usize..][columns.clone()].fill(0);
        }
    }

    /// Blackens a pixel for each set bit, most significant first, along a row from a point. Nothing
    /// is drawn if the point is not on the page.
    pub(super) fn blacken_bits(&mut self, start: [i64; 2], bits: &[u8]) {
        let [Ok(left), Ok(top)] = start.map(usize::try_from) else {
            return;
        };
        let row = self.pixels.chunks_mut(self.width as usize).nth(top);
        let row = row.and_then(|row| row.get_mut(left..)).unwrap_or_default();
        for (pixels, byte) in row.chunks_mut(8).zip(bits).filter(|(_, byte)| **byte != 0) {
            for (bit, pixel) in pixels.iter_mut().enumerate() {
                *pixel = if byte << bit & 0x80 == 0 { *pixel } else { 0 };
            }
        }
    }

    /// Whether it has no more ink than dust or a page number.
    pub(crate) fn is_blank(&self) -> bool {
        const MIN_INK_CONTRAST: u64 = 48;
        const MIN_PIXELS_PER_SPECK: usize = 4000;
        let shades = || self.pixels.iter().copied().map(u64::from);
        let paper = shades().sum::<u64>() / self.pixels.len().max(1) as u64;
        let ink = shades().filter(|shade| shade.abs_diff(paper) >= MIN_INK_CONTRAST);
        ink.count() <= self.pixels.len() / MIN_PIXELS_PER_SPECK
    }

    /// Its pixels row by row, its width and its height.
    #[cfg(feature = "other-symbols")]
    pub(crate) fn raw(&self) -> (&[u8], u32, u32) {
        (&self.pixels, self.width, self.height)
    }

    /// Its pixels.
    #[expect(clippy::missing_panics_doc, reason = "`new` rules it out")]
    pub fn image(&self) -> GrayImage<'_> {
        GrayImage::new(&self.pixels, self.width as usize, self.height as usize)
            .expect("the buffer holds every pixel, and its size was admitted")
    }
}

#[cfg(feature = "images")]
impl Page {
    /// A picture as a viewer shows it, so that corners are where a person sees them.
    pub(super) fn oriented(
        self,
        resolution: Option<Resolution>,
        orientation: image::metadata::Orientation,
    ) -> Self {
        use image::metadata::Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};

        let orient = |pixels| {
            let plane = image::GrayImage::from_raw(self.width, self.height, pixels);
            let mut picture = image::DynamicImage::from(plane.unwrap_or_default());
            picture.apply_orientation(orientation);
            picture
        };
        let picture = orient(self.pixels);
        let is_turned = matches!(
            orientation,
            Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH
        );
        let turn = |Resolution { x, y }| Resolution { x: y, y: x };
        let (width, height) = (picture.width(), picture.height());
        Self {
            red: self.red.map(|red| orient(red).into_bytes()),
            capture: self.capture,
            resolution: resolution.map(|own| if is_turned { turn(own) } else { own }),
            ..Self::new(width, height, picture.into_bytes(), Medium::Picture)
        }
    }

    /// Its pixels, to draw on or to save.
    pub(crate) fn into_picture(self) -> image::DynamicImage {
        let pixels = image::GrayImage::from_raw(self.width, self.height, self.pixels);
        pixels.unwrap_or_default().into()
    }
}
