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

/// Room for the operators of a usual label.
const USUAL_BYTES: usize = 48 << 10;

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
        let (mut shapes, mut texts) = (Vec::with_capacity(USUAL_BYTES), Content::new());
        let mut weights = BTreeSet::new();
        for mark in drawing.marks() {
            match mark {
                Mark::Rule(rect) => fill(&mut shapes, [*rect]),
                Mark::Text(text) => {
                    weights.insert(text.weight());
                    show(&mut texts, text);
                }
                Mark::Bars(bars) => fill(&mut shapes, bars.rects()),
            }
        }
        // All marks are black, so their order does not show.
        let mut content = shapes;
        content.extend_from_slice(&texts.finish());
        Self {
            size: Size {
                width: drawing.width(),
                height: drawing.height(),
                dpi: drawing.dpi(),
            },
            weights,
            deflated_content: compress_to_vec_zlib(&content, CompressionLevel::BestSpeed as u8),
        }
    }
}

/// Fills the rectangles as one shape, so that a viewer shows no seams between a symbol's rows.
///
/// A symbol has thousands, and `Content` would take each of their whole numbers through a float.
fn fill(content: &mut Vec<u8>, rects: impl IntoIterator<Item = Rect>) {
    for rect in rects {
        for number in [rect.x, rect.y, rect.width, rect.height] {
            push_operand(content, number);
        }
        content.extend_from_slice(b"re\n");
    }
    content.extend_from_slice(b"f\n");
}

fn push_operand(content: &mut Vec<u8>, number: u32) {
    let digit = |place: u32| b"0123456789"[(number / place % 10) as usize];
    match number {
        ..10 => content.extend([digit(1), b' ']),
        10..100 => content.extend([digit(10), digit(1), b' ']),
        100..1000 => content.extend([digit(100), digit(10), digit(1), b' ']),
        1000..10_000 => content.extend([digit(1000), digit(100), digit(10), digit(1), b' ']),
        _ => content.extend(format!("{number} ").bytes()),
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operands_of_every_length_are_decimal() {
        for number in (0..=10_001).chain([21_600, u32::MAX]) {
            let mut content = Vec::new();
            push_operand(&mut content, number);
            assert_eq!(content, format!("{number} ").as_bytes());
        }
    }
}
