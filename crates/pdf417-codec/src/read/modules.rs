//! Modules to codewords.

use alloc::vec::Vec;

use bitvec::order::BitOrder;
use bitvec::slice::BitSlice;
use bitvec::store::BitStore;

use super::shape::{Ballot, FIRST_DATA_COLUMN, Shape, Side, indicated_row};
use crate::characters::{CHARACTER_MODULES, CODEWORD_VALUES, PATTERNS};
use crate::{Columns, EcLevel, Rows, Variant};

/// Every character begins dark and ends light, so the 15 modules between name it.
const INNER_MODULES: u32 = 0x7FFF;
const OUTER_MODULES: u32 = 1 << 16;
/// A table entry holds the cluster above the codeword.
const CODEWORD_BITS: u32 = 10;
const NO_CHARACTER: u16 = u16::MAX;

static CHARACTERS: [u16; INNER_MODULES as usize + 1] = {
    let mut characters = [NO_CHARACTER; INNER_MODULES as usize + 1];
    let mut count: u16 = 0;
    while (count as usize) < 3 * CODEWORD_VALUES {
        let (codeword, cluster) = (count / 3, count % 3);
        let modules = PATTERNS[cluster as usize][codeword as usize];
        characters[(modules >> 1 & INNER_MODULES) as usize] = cluster << CODEWORD_BITS | codeword;
        count += 1;
    }
    characters
};

/// The cluster (0, 1 or 2) and codeword of 17 modules, the leftmost in the highest bit.
pub(crate) fn character(modules: u32) -> Option<(usize, u16)> {
    let entry = CHARACTERS[(modules >> 1 & INNER_MODULES) as usize];
    (modules & !(INNER_MODULES << 1) == OUTER_MODULES && entry != NO_CHARACTER).then_some((
        usize::from(entry >> CODEWORD_BITS),
        entry % (1 << CODEWORD_BITS),
    ))
}

/// A symbol's codewords as they were seen, ready for [`correct`](crate::correct).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RawSymbol {
    /// The number of data columns.
    pub columns: Columns,
    /// The number of rows.
    pub rows: Rows,
    /// The error correction level.
    pub ec_level: EcLevel,
    /// Full or Compact.
    pub variant: Variant,
    /// Every codeword from the length descriptor to the last check codeword; 0 where it is erased.
    pub codewords: Vec<u16>,
    /// The positions whose modules are no character of their row's cluster, in ascending order.
    pub erasures: Vec<usize>,
}

/// Why a matrix of modules is not a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModulesError {
    /// A row is not as wide as the row indicators say.
    #[error("row {row} has {width} modules, but the row indicators call for {expected}")]
    #[non_exhaustive]
    Width {
        /// The row, from 0.
        row: usize,
        /// Its number of modules.
        width: usize,
        /// The width of the symbol.
        expected: usize,
    },
    /// The row indicators are unreadable, or describe no symbol.
    #[error("the row indicators do not give the symbol's rows, columns and level")]
    RowIndicators,
}

/// Turns a matrix of modules into codewords: one slice a row, top row first, without quiet zones, a
/// set bit being dark. Rows missing at the bottom become erasures.
///
/// ```
/// use pdf417_codec::{EncodeOptions, Reserve, correct, decode, encode, read_modules};
///
/// let symbol = encode("All but the last row", &EncodeOptions::new())?;
/// let mut raw = read_modules(symbol.module_rows().take(usize::from(symbol.rows().get()) - 1))?;
/// correct(&mut raw.codewords, &raw.erasures, raw.ec_level, Reserve::Standard)?;
/// assert_eq!(decode(&raw.codewords)?.bytes(), b"All but the last row");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the row indicators describe no symbol, or one of another width.
pub fn read_modules<'a, T: BitStore, O: BitOrder>(
    rows: impl IntoIterator<Item = &'a BitSlice<T, O>>,
) -> Result<RawSymbol, ModulesError> {
    let rows: Vec<_> = rows.into_iter().take(Rows::MAX.count()).collect();
    let codeword_at = |row: usize, column: usize| {
        let start = column * CHARACTER_MODULES;
        let modules = rows.get(row)?.get(start..start + CHARACTER_MODULES)?.iter();
        let (cluster, codeword) =
            character(modules.fold(0, |bits, dark| bits << 1 | u32::from(*dark)))?;
        (cluster == row % 3).then_some(codeword)
    };

    // A Compact symbol has a data column where a full one has its stop pattern, and so tells nothing
    // on the right that agrees with the row numbers.
    let width = rows.first().map_or(0, |row| row.len());
    let characters = width / CHARACTER_MODULES;
    let mut ballot = Ballot::default();
    for (side, column, weight) in [
        (Side::Left, 1, 1.0),
        (Side::Right, characters.saturating_sub(2), 0.25),
    ] {
        for row in 0..rows.len() {
            let codeword = codeword_at(row, column);
            if let Some(codeword) =
                codeword.filter(|&codeword| indicated_row(row % 3, codeword) == row)
            {
                ballot.vote(side, row % 3, codeword, weight);
            }
        }
    }
    let Shape {
        columns,
        rows: row_count,
        ec_level,
    } = ballot.winner().ok_or(ModulesError::RowIndicators)?;

    let variant = if width == Variant::Compact.width(columns) {
        Variant::Compact
    } else {
        Variant::Full
    };
    let expected = variant.width(columns);
    if let Some(row) = rows.iter().position(|row| row.len() != expected) {
        return Err(ModulesError::Width {
            row,
            width: rows[row].len(),
            expected,
        });
    }
    let seen: Vec<_> = (0..row_count.count() * columns.count())
        .map(|position| {
            codeword_at(
                position / columns.count(),
                position % columns.count() + FIRST_DATA_COLUMN,
            )
        })
        .collect();
    Ok(RawSymbol {
        columns,
        rows: row_count,
        ec_level,
        variant,
        codewords: seen.iter().map(|codeword| codeword.unwrap_or(0)).collect(),
        erasures: (0..seen.len())
            .filter(|&position| seen[position].is_none())
            .collect(),
    })
}
