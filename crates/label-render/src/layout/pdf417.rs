//! PDF417 symbols, sized by a profile.

use std::ops::Range;

use iso15434::{Bounds, SymbolProfile};
use pdf417_codec::Symbol;

use super::{Area, Canvas};
use crate::drawing::{Bars, Mark, Rect};
use crate::{Dpi, rules};

/// The X dimension in mils, where a profile names none.
const MODULE_WIDTH: u32 = 10;
/// The least row height that ISO/IEC 15438 recommends.
const ROW_HEIGHT_MODULES: u32 = 3;
/// The least quiet zone that ISO/IEC 15438 allows.
const QUIET_ZONE_MODULES: u32 = 2;

/// The measures of one symbol, in dots.
pub(crate) struct Geometry<'a> {
    symbol: &'a Symbol,
    module_width: u32,
    row_height: u32,
    quiet_zone: u32,
}

impl<'a> Geometry<'a> {
    pub(crate) fn new(symbol: &'a Symbol, profile: &SymbolProfile, dpi: Dpi) -> Self {
        let chosen = |bounds: Bounds| bounds.preferred.or(bounds.min).map(u32::from);
        // The nearest dots, not the next above: two dots at 203 dpi are 9.85 mils and stand for 10,
        // since three would make twelve columns wider than a 4 in label.
        let module_width = dpi
            .dots(chosen(profile.x_dimension_mils).unwrap_or(MODULE_WIDTH))
            .max(1);
        let row_modules = chosen(profile.row_height_modules)
            .unwrap_or(ROW_HEIGHT_MODULES)
            .max(1);
        let quiet_zone = dpi.dots_at_least(chosen(profile.quiet_zone_mils).unwrap_or(0));
        Self {
            symbol,
            module_width,
            row_height: module_width * row_modules,
            quiet_zone: quiet_zone.max(QUIET_ZONE_MODULES * module_width),
        }
    }

    /// The width and height with the quiet zones.
    pub(crate) fn size(&self) -> (u32, u32) {
        let modules = u32::try_from(self.symbol.width()).unwrap_or(u32::MAX);
        let rows = u32::from(self.symbol.rows().get());
        let span = |count: u32, each: u32| {
            count
                .saturating_mul(each)
                .saturating_add(2 * self.quiet_zone)
        };
        (
            span(modules, self.module_width),
            span(rows, self.row_height),
        )
    }

    /// The symbol, with the top left corner of its quiet zone at `x` and `y`.
    pub(crate) fn place(&self, x: u32, y: u32) -> Bars {
        let ((width, height), margin) = (self.size(), self.quiet_zone);
        let rows = 0..usize::from(self.symbol.rows().get());
        Bars {
            bounds: Rect {
                x: x + margin,
                y: y + margin,
                width: width - 2 * margin,
                height: height - 2 * margin,
            },
            quiet_zone: Rect {
                x,
                y,
                width,
                height,
            },
            module_width: self.module_width,
            row_height: self.row_height,
            reduction: 0,
            rows: rows
                .map(|row| dark_runs(self.symbol.packed_row(row)))
                .collect(),
        }
    }
}

/// The runs of set bits, counted from the highest bit of the first byte.
fn dark_runs(packed: &[u8]) -> Vec<Range<u32>> {
    let mut runs = Vec::with_capacity(2 * packed.len());
    let mut start = None;
    // The blank byte at the end closes a run that reaches the last bit.
    for (first_bit, &byte) in (0..).step_by(8).zip(packed.iter().chain(&[0])) {
        let bits_before = byte >> 1 | u8::from(start.is_some()) << 7;
        let mut edges = byte ^ bits_before;
        while edges != 0 {
            let edge = first_bit + edges.leading_zeros();
            edges ^= 0x80 >> edges.leading_zeros();
            match start.take() {
                Some(start) => runs.push(start..edge),
                None => start = Some(edge),
            }
        }
    }
    runs
}

impl Canvas {
    /// The width and height, in mils, of the smallest area that holds a symbol and its quiet zone.
    pub fn pdf417_size(&self, symbol: &Symbol, profile: &SymbolProfile) -> (u32, u32) {
        let (width, height) = Geometry::new(symbol, profile, self.dpi()).size();
        (self.dpi().mils(width), self.dpi().mils(height))
    }

    /// Draws a symbol in the middle of `area`, with its quiet zone inside it.
    ///
    /// Its module, rows and quiet zone are those that the profile prefers, or else the least that
    /// it allows. A symbol taller than the profile or larger than the area is an error.
    pub fn pdf417(&mut self, area: Area, symbol: &Symbol, profile: &SymbolProfile) {
        let geometry = Geometry::new(symbol, profile, self.dpi());
        let (width, height) = geometry.size();
        let (needed, room) = (self.pdf417_size(symbol, profile), self.snap(area));
        if profile
            .height_mils
            .max
            .is_some_and(|max| needed.1 > max.into())
        {
            self.report(rules::symbol_too_tall(needed.1, profile.height_mils));
        } else if width > room.width || height > room.height {
            self.report(rules::no_room_for_symbol("PDF417 symbol", needed, area));
        } else {
            let (x, y) = (
                room.x + (room.width - width) / 2,
                room.y + (room.height - height) / 2,
            );
            self.push(Mark::Bars(geometry.place(x, y)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_cross_bytes_and_reach_both_ends() {
        assert_eq!(
            dark_runs(&[0b1010_0011, 0xFF, 0b1000_0001]),
            [0..1, 2..3, 6..17, 23..24]
        );
    }
}
