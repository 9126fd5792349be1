//! One drawing as PDF operators.

use std::collections::BTreeSet;
use std::fmt;

use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use pdf_writer::{Content, Name, Str};

use super::sheet::Size;
use crate::Drawing;
use crate::drawing::{Direction, Mark, Rect, Text};
use crate::font::FontWeight;
use crate::output::real;

/// A drawing made ready for a [`PdfWriter`](super::PdfWriter).
///
/// Nearly all the work of writing a PDF is in making these. They are independent of each other and
/// of the file, so they can be made on many threads and appended in order.
#[derive(Clone)]
pub struct PdfPage {
    pub(super) size: Size,
    pub(super) weights: BTreeSet<FontWeight>,
    /// In dots, from the top left corner.
    pub(super) deflated_content: Vec<u8>,
}

impl PdfPage {
    /// Describes and compresses the drawing.
    pub fn new(drawing: &Drawing) -> Self {
        let mut content = Content::new();
        let mut weights = BTreeSet::new();
        for mark in drawing.marks() {
            match mark {
                Mark::Rule(rect) => fill(&mut content, [*rect]),
                Mark::Text(text) => {
                    weights.insert(text.weight());
                    show(&mut content, text);
                }
                Mark::Bars(bars) => fill(&mut content, bars.rects()),
            }
        }
        Self {
            size: Size {
                width: drawing.width(),
                height: drawing.height(),
                dpi: drawing.dpi(),
            },
            weights,
            deflated_content: compress_to_vec_zlib(
                &content.finish(),
                CompressionLevel::BestSpeed as u8,
            ),
        }
    }
}

/// Fills the rectangles as one shape, so that a viewer shows no seams between a symbol's rows.
fn fill(content: &mut Content, rects: impl IntoIterator<Item = Rect>) {
    for rect in rects {
        content.rect(
            real(rect.x),
            real(rect.y),
            real(rect.width),
            real(rect.height),
        );
    }
    content.fill_nonzero();
}

fn show(content: &mut Content, text: &Text) {
    let (x, y) = text.origin();
    let matrix = match text.direction() {
        Direction::Across => [1.0, 0.0, 0.0, -1.0, real(x), real(y)],
        Direction::Up => [0.0, -1.0, -1.0, 0.0, real(x), real(y)],
    };
    let glyph_ids: Vec<u8> = text
        .glyphs()
        .flat_map(|(_, glyph)| glyph.id.to_be_bytes())
        .collect();
    content
        .begin_text()
        .set_font(Name(text.weight().initial().as_bytes()), real(text.size()))
        .set_text_matrix(matrix)
        .show(Str(&glyph_ids))
        .end_text();
}

impl fmt::Debug for PdfPage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PdfPage")
            .field("size", &self.size)
            .finish_non_exhaustive()
    }
}
