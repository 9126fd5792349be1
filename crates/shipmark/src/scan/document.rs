//! An opened input, as parts that can be read side by side.

use std::{borrow::Cow, iter, sync::Arc};

use image::ImageFormat;

#[cfg(feature = "pdf")]
use super::pdf::Pdf;
use super::{
    Place, embedded,
    format::Format,
    text,
    tiff::Tiff,
    zpl::{self, Zpl},
};
use crate::limits;

/// Why an input or a page cannot be read.
pub(super) type Cause = Box<dyn std::error::Error + Send + Sync>;

pub(super) enum Document {
    Picture(ImageFormat, Vec<u8>),
    Tiff(Tiff),
    #[cfg(feature = "pdf")]
    Pdf(Pdf),
    Zpl(Zpl),
    Text(Vec<u8>),
}

/// A page, a ZPL label, or all of a text.
pub(super) struct Part {
    pub(super) document: Arc<Document>,
    pub(super) index: usize,
    pub(super) place: Place,
    /// The line of the input on which the document begins, unless it was encoded within that.
    first_line: Option<usize>,
}

impl Document {
    /// Finds the pages, but decodes none.
    fn open(bytes: Vec<u8>) -> Result<Self, Cause> {
        Ok(match Format::of(&bytes) {
            Format::Picture(format) => Self::Picture(format, bytes),
            Format::Tiff => Self::Tiff(Tiff::open(bytes)?),
            #[cfg(feature = "pdf")]
            Format::Pdf => Self::Pdf(Pdf::open(bytes)?),
            #[cfg(not(feature = "pdf"))]
            Format::Pdf => return Err("this shipmark was built without its `pdf` feature".into()),
            Format::Foreign(advice) => return Err(advice.into()),
            Format::Text => match text::without_utf16(&bytes) {
                Cow::Owned(text) if zpl::is_zpl(&text) => Self::Zpl(Zpl::open(text)?),
                Cow::Borrowed(text) if zpl::is_zpl(text) => Self::Zpl(Zpl::open(bytes)?),
                _ => Self::Text(bytes),
            },
        })
    }

    fn count_parts(&self) -> usize {
        match self {
            Self::Picture(..) | Self::Text(_) => 1,
            Self::Tiff(tiff) => tiff.count_pages(),
            #[cfg(feature = "pdf")]
            Self::Pdf(pdf) => pdf.count_pages(),
            Self::Zpl(zpl) => zpl.count_labels(),
        }
    }
}

impl Part {
    /// The place of one of the document's lines, which are counted from 1.
    pub(super) fn place_of_line(&self, line: usize) -> Place {
        match self.first_line {
            Some(first) => self.place.on_line(first + line - 1),
            None => self.place.clone(),
        }
    }
}

/// The parts of an input that begins on this line, and then those of any files within it.
pub(super) fn parts(bytes: Vec<u8>, place: &Place, first_line: usize) -> Result<Vec<Part>, Cause> {
    let mut outer = Document::open(bytes)?;
    let mut files = Vec::new();
    if let Document::Text(text) = &mut outer {
        limits::TEXT_BYTES.check(text.len())?;
        files = embedded::extract(text);
    }
    let inner = files
        .into_iter()
        .map(|file| Ok::<_, Cause>((Document::open(file)?, None)));
    let (mut parts, mut pages) = (Vec::new(), 0);
    for opened in iter::once(Ok((outer, Some(first_line)))).chain(inner) {
        let (document, first_line) = opened?;
        let (count, has_pages) = (
            document.count_parts(),
            !matches!(document, Document::Text(_)),
        );
        let document = Arc::new(document);
        limits::PAGES.check(pages + count)?;
        for index in 0..count {
            pages += usize::from(has_pages);
            parts.push(Part {
                document: Arc::clone(&document),
                index,
                place: place.on_page(has_pages.then_some(pages)),
                first_line,
            });
        }
    }
    if let (1, Some(only)) = (pages, parts.last_mut()) {
        only.place = place.clone();
    }
    Ok(parts)
}
