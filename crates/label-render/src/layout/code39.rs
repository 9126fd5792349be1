//! Code 39 (ISO/IEC 16388), with its standard character set and no check character.

use std::ops::RangeInclusive;

use iso15434::Findings;

use super::LinearSymbol;
use crate::rules;

/// The wide elements are three modules: the ratio that scans best, and whole dots at any module.
const WIDE: u8 = 3;
const MODULE_WIDTHS: RangeInclusive<u32> = 10..=15;
pub(crate) const START_AND_STOP: char = '*';

/// Forty characters have two wide bars and one wide space. The row gives the space, and the place
/// in the row gives the bars.
const ROWS: [(&str, u8); 4] = [
    ("1234567890", 0b0100),
    ("ABCDEFGHIJ", 0b0010),
    ("KLMNOPQRST", 0b0001),
    ("UVWXYZ-. *", 0b1000),
];
const WIDE_BARS: [u8; 10] = [
    0b10001, 0b01001, 0b11000, 0b00101, 0b10100, 0b01100, 0b00011, 0b10010, 0b01010, 0b00110,
];
/// The other four have three wide spaces and no wide bar.
const WIDE_SPACES: [(char, u8); 4] = [('$', 0b1110), ('/', 0b1101), ('+', 0b1011), ('%', 0b0111)];

impl LinearSymbol {
    /// A Code 39 symbol of `value`, with a module of 10 to 15 mils.
    ///
    /// # Errors
    ///
    /// Unless the value has only capitals, digits, spaces and `-.$/+%`.
    pub fn code39(value: &str) -> Result<Self, Findings> {
        let is_data =
            |character: char| character != START_AND_STOP && elements(character).is_some();
        if let Some(character) = value.chars().find(|&character| !is_data(character)) {
            return Err(rules::not_code39(value, character).into());
        }
        let characters = [START_AND_STOP]
            .into_iter()
            .chain(value.chars())
            .chain([START_AND_STOP]);
        Ok(Self::new(
            characters.filter_map(elements).flatten(),
            MODULE_WIDTHS,
        ))
    }
}

/// The widths of a character's five bars and four spaces, and of the gap after it.
pub(crate) fn elements(character: char) -> Option<[u8; 10]> {
    let in_rows = ROWS
        .iter()
        .find_map(|&(row, spaces)| Some((WIDE_BARS[row.find(character)?], spaces)));
    let (bars, spaces) = in_rows.or_else(|| {
        let &(_, spaces) = WIDE_SPACES.iter().find(|(other, _)| *other == character)?;
        Some((0, spaces))
    })?;
    Some(std::array::from_fn(|element| {
        let wide_ones = if element % 2 == 0 { bars } else { spaces << 1 };
        if wide_ones & (0b10000 >> (element / 2)) == 0 {
            1
        } else {
            WIDE
        }
    }))
}
