//! The dots of a drawing, which the PNG and ZPL outputs share.

use std::fmt;

use super::glyph_cache::{self, Stamp};
use crate::drawing::{Bars, Direction, Mark, Rect, Text};
use crate::{Drawing, font};

/// A drawing as the printer's dots, each black or white.
#[derive(Clone, PartialEq, Eq)]
pub struct Bitmap {
    width: u32,
    height: u32,
    bytes: Vec<u8>,
}

impl Drawing {
    /// The dots that the PNG and ZPL outputs hold.
    pub fn to_bitmap(&self) -> Bitmap {
        let mut bitmap = Bitmap::blank(self.width, self.height);
        for mark in &self.marks {
            match mark {
                Mark::Rule(rect) => bitmap.fill(*rect),
                Mark::Text(text) => bitmap.draw_text(text),
                Mark::Bars(bars) => bitmap.draw_bars(bars),
            }
        }
        bitmap
    }
}

impl Bitmap {
    /// The width in dots.
    pub const fn width(&self) -> u32 {
        self.width
    }

    /// The height in dots.
    pub const fn height(&self) -> u32 {
        self.height
    }

    /// The rows from the top, eight dots to a byte. The highest bit is leftmost and 1 is black.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.bytes.chunks_exact(self.stride())
    }

    /// Whether there is ink at a dot. There is none outside the bitmap.
    pub fn is_black(&self, x: u32, y: u32) -> bool {
        x < self.width
            && y < self.height
            && self.bytes[y as usize * self.stride() + x as usize / 8] & (0x80 >> (x % 8)) != 0
    }

    /// One byte for each dot, row by row: 0 for black and 255 for white. Readers take this form.
    pub fn to_gray(&self) -> Vec<u8> {
        let mut gray = Vec::with_capacity(self.width as usize * self.height as usize);
        for row in self.rows() {
            let is_white = |x: usize| row[x / 8] & (0x80 >> (x % 8)) == 0;
            gray.extend((0..self.width as usize).map(|x| if is_white(x) { 255 } else { 0 }));
        }
        gray
    }

    pub(super) fn blank(width: u32, height: u32) -> Self {
        let bytes = vec![0; width.div_ceil(8) as usize * height as usize];
        Self {
            width,
            height,
            bytes,
        }
    }

    /// The bytes in a row.
    pub(super) const fn stride(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    fn rows_from(&mut self, y: u32) -> impl Iterator<Item = &mut [u8]> {
        let stride = self.stride();
        self.bytes.chunks_exact_mut(stride).skip(y as usize)
    }

    pub(super) fn fill(&mut self, rect: Rect) {
        for row in self.rows_from(rect.y).take(rect.height as usize) {
            fill_span(row, rect.x, rect.right());
        }
    }

    /// Paints each row of bars once and copies it down its height.
    fn draw_bars(&mut self, bars: &Bars) {
        let mut pattern = vec![0; self.stride()];
        let mut rows = self.rows_from(bars.bounds().y);
        for rects in bars.rows() {
            pattern.fill(0);
            for rect in rects {
                fill_span(&mut pattern, rect.x, rect.right());
            }
            for row in rows.by_ref().take(bars.row_height() as usize) {
                for (byte, ink) in row.iter_mut().zip(&pattern) {
                    *byte |= ink;
                }
            }
        }
    }

    fn draw_text(&mut self, text: &Text) {
        let (x, y) = text.origin();
        glyph_cache::with_stamps(text, |stamps| {
            for (distance, glyph) in text.glyphs() {
                let along = font::to_dots(distance, text.size());
                let origin = match text.direction() {
                    Direction::Across => (x + along, y),
                    Direction::Up => (x, y - along),
                };
                if let Some(stamp) = stamps.get(glyph.id) {
                    self.stamp(stamp, origin);
                }
            }
        });
    }

    /// Hinting can push a glyph a dot beyond its measures, so a stamp is kept inside the page.
    fn stamp(&mut self, stamp: &Stamp, (x, y): (u32, u32)) {
        let dots = &stamp.dots;
        let left = x
            .saturating_add_signed(stamp.left)
            .min(self.width.saturating_sub(dots.width));
        let top = y.saturating_add_signed(stamp.top);
        for (row, glyph_row) in self.rows_from(top).zip(dots.rows()) {
            let mut window = 0_u16;
            for (byte, &ink) in row[left as usize / 8..]
                .iter_mut()
                .zip(glyph_row.iter().chain(&[0]))
            {
                window = window << 8 | u16::from(ink);
                *byte |= (window >> (left % 8)).to_be_bytes()[1];
            }
        }
    }
}

/// Blackens the dots from `start` up to `end`.
fn fill_span(row: &mut [u8], start: u32, end: u32) {
    if start >= end {
        return;
    }
    let head = 0xFF >> (start % 8);
    let tail = 0xFF << (7 - (end - 1) % 8);
    match &mut row[start as usize / 8..end.div_ceil(8) as usize] {
        [] => {}
        [only] => *only |= head & tail,
        [first, middle @ .., last] => {
            *first |= head;
            middle.fill(0xFF);
            *last |= tail;
        }
    }
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bitmap")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}
