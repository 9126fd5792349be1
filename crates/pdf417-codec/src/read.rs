//! Pixels to symbols.
//!
//! Clean print that lies square takes a short cut, [`upright`]. Everything else passes down a chain of
//! types. [`search`] chooses where to begin, and [`follow`] takes one candidate as far as it goes.
//!
//! | Type | What it is | Made in |
//! |---|---|---|
//! | `Texture` | The contrast, ink and edges of each tile, at one level of the [`pyramid`] | [`locate`] |
//! | `Candidate` | A place with dense edges that is about half ink | |
//! | `Bars` | The direction of the edges there | |
//! | `ColumnPair` | Three straight edges, evenly spaced: two columns of characters | |
//! | `Basis`, `Blur` | A corner of four characters with the steps to its neighbours; their blur | |
//! | `Seed` | The first few corners of the lattice | [`fit`] |
//! | `OrientedLattice` | A seed that holds characters, and which way up they are | |
//! | [`Placement`] | The symbol's size, from its row indicators, and its [`Grid`] | |
//! | `Cells` | Each character's best match, with a confidence | [`recognize`] |
//! | [`ReadSymbol`] | The codewords after error correction, and their message | |
//!
//! A crisp seed goes straight to a placement on few corners, and is read by [`threshold`]. Only if that
//! fails are all corners traced and the characters matched against a [`codebook`]. A picture with much
//! [`speckle`] gets a second search, smoothed. MicroPDF417 has a search of its own, in [`micro`].
//!
//! A name such as `blur/defocus-3.5` beside a threshold is the condition of the `read-rates` benchmark
//! that sets it.

#![cfg_attr(
    target_pointer_width = "64",
    expect(
        clippy::result_large_err,
        reason = "a symbol that is read is larger than one that is not"
    )
)]
#![expect(
    clippy::inline_always,
    reason = "only what is inlined into `kernels::widened` gains by it"
)]

mod basis;
mod blur;
mod budget;
mod codebook;
mod detections;
mod fit;
mod follow;
mod grid;
mod guesses;
mod image;
mod impairment;
mod kernels;
mod locate;
mod micro;
mod modules;
pub(crate) mod number;
mod optics;
mod options;
mod point;
mod profile;
mod pyramid;
mod reader;
mod recognize;
mod report;
mod search;
pub(crate) mod shape;
mod speckle;
mod threshold;
mod upright;

pub use grid::Grid;
pub use image::{GrayImage, ImageError};
pub use impairment::Impairment;
pub use modules::{ModulesError, RawSymbol, read_modules};
pub use options::{Effort, ReadOptions, Symbologies};
pub use point::Point;
pub use reader::Reader;
pub use report::{Placement, Polarity, ReadSymbol, Reading, UnreadReason, UnreadSymbol};

/// Finds and reads every symbol in a picture.
///
/// ```
/// use pdf417_codec::{DrawOptions, EncodeOptions, encode, read};
///
/// let symbol = encode(b"SW81238350D001XXX", &EncodeOptions::new())?;
/// let picture = symbol.to_gray(&DrawOptions::new());
///
/// let reading = read(picture.as_image());
/// assert_eq!(reading.symbols[0].bytes(), b"SW81238350D001XXX");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(image: GrayImage<'_>) -> Reading {
    read_with(image, &ReadOptions::new())
}

/// [`read`], with a choice of how hard to look and when to stop.
///
/// ```
/// use core::num::NonZeroUsize;
/// use pdf417_codec::{GrayImage, ReadOptions, read_with};
///
/// // A camera's frame, where the first symbol is enough.
/// let (frame, width, height, stride) = (vec![255; 704 * 480], 640, 480, 704);
/// let image = GrayImage::with_stride(&frame, width, height, stride)?;
/// let reading = read_with(image, &ReadOptions::new().max_symbols(NonZeroUsize::MIN));
/// assert!(reading.symbols.is_empty() && reading.unread.is_empty());
/// # Ok::<(), pdf417_codec::ImageError>(())
/// ```
pub fn read_with(image: GrayImage<'_>, options: &ReadOptions) -> Reading {
    Reader::new(options.clone()).read(image)
}
