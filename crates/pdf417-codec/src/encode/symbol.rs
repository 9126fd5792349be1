//! A finished symbol, and the drawing of its rows (ISO/IEC 15438, 5.11).

use alloc::vec::Vec;

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;

use super::Layout;
use crate::characters::{CHARACTER_MODULES, PATTERNS, START, STOP};
use crate::{Columns, EcLevel, Rows, Variant};

/// A symbol: its codewords, and its modules row by row.
///
/// Drawing it is the caller's job. Make each row at least three modules high, and leave two
/// modules of quiet zone on every side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    layout: Layout,
    pub(super) codewords: Vec<u16>,
    /// Each row starts on a byte. Zeros follow the last, so that it can be written by the word.
    modules: Vec<u8>,
}

impl Symbol {
    pub(super) const fn blank() -> Self {
        Self {
            layout: Layout::SMALLEST,
            codewords: Vec::new(),
            modules: Vec::new(),
        }
    }

    /// The size and level.
    pub const fn layout(&self) -> Layout {
        self.layout
    }

    /// The number of data columns.
    pub const fn columns(&self) -> Columns {
        self.layout.columns()
    }

    /// The number of rows.
    pub const fn rows(&self) -> Rows {
        self.layout.rows()
    }

    /// The error correction level.
    pub const fn ec_level(&self) -> EcLevel {
        self.layout.ec_level()
    }

    /// Full or Compact PDF417.
    pub const fn variant(&self) -> Variant {
        self.layout.variant()
    }

    /// The width in modules, without quiet zones.
    pub const fn width(&self) -> usize {
        self.layout.width()
    }

    /// The number of data codewords, without the length descriptor, padding and error correction.
    pub const fn data_codeword_count(&self) -> usize {
        self.layout.data_codeword_count()
    }

    /// Every codeword in reading order, from the length descriptor to the last check codeword.
    pub fn codewords(&self) -> &[u16] {
        &self.codewords
    }

    /// The modules of a row, from the left. A set bit is dark.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, index: usize) -> &BitSlice<u8, Msb0> {
        &BitSlice::from_slice(self.packed_row(index))[..self.width()]
    }

    /// The modules of a row, eight to a byte with the leftmost highest, as a PBM file holds them.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn packed_row(&self, index: usize) -> &[u8] {
        assert!(
            index < self.rows().count(),
            "row {index} of a symbol with {} rows",
            self.rows()
        );
        &self.modules[index * self.stride()..][..self.stride()]
    }

    /// The modules of each row, from the top.
    pub fn module_rows(&self) -> impl ExactSizeIterator<Item = &BitSlice<u8, Msb0>> {
        (0..self.rows().count()).map(|index| self.row(index))
    }

    const fn stride(&self) -> usize {
        self.width().div_ceil(8)
    }

    /// Draws the codewords, which must fill `layout`.
    pub(super) fn draw(&mut self, layout: Layout) {
        self.layout = layout;
        let stride = self.stride();
        self.modules.clear();
        self.modules
            .resize(stride * layout.rows().count() + WORD, 0);

        let facts = row_facts(layout);
        for (row, codewords) in self
            .codewords
            .chunks_exact(layout.columns().count())
            .enumerate()
        {
            let cluster = row % 3;
            let pattern = |codeword: usize| u64::from(PATTERNS[cluster][codeword]);
            let indicator = |fact: usize| pattern(30 * (row / 3) + facts[fact % 3]);
            let mut pen = Pen {
                bytes: &mut self.modules[row * stride..],
                at: 0,
                recent: 0,
            };

            pen.put(
                join(START.into(), indicator(cluster)),
                2 * CHARACTER_MODULES,
            );
            let (triples, rest) = codewords.as_chunks::<3>();
            for triple in triples {
                let [first, second, third] = triple.map(|codeword| pattern(codeword.into()));
                pen.put(join(join(first, second), third), 3 * CHARACTER_MODULES);
            }
            for &codeword in rest {
                pen.put(pattern(codeword.into()), CHARACTER_MODULES);
            }
            match layout.variant() {
                Variant::Full => {
                    pen.put(
                        indicator(cluster + 2) << STOP_MODULES | u64::from(STOP),
                        CHARACTER_MODULES + STOP_MODULES,
                    );
                }
                Variant::Compact => pen.put(1, 1),
            }
        }
    }
}

const WORD: usize = size_of::<u64>();
const STOP_MODULES: usize = CHARACTER_MODULES + 1;

const fn join(left: u64, character: u64) -> u64 {
    left << CHARACTER_MODULES | character
}

/// The three numbers that the row indicators take turns to tell (5.11.3).
fn row_facts(layout: Layout) -> [usize; 3] {
    let last_row = layout.rows().count() - 1;
    [
        last_row / 3,
        3 * usize::from(layout.ec_level().get()) + last_row % 3,
        layout.columns().count() - 1,
    ]
}

/// Writes modules a word at a time.
struct Pen<'a> {
    bytes: &'a mut [u8],
    /// The modules written so far.
    at: usize,
    /// The last of them, which the next word repeats as far as they share a byte with it.
    recent: u64,
}

impl Pen<'_> {
    /// Appends up to 57 modules, and zeros up to the end of the word.
    fn put(&mut self, modules: u64, count: usize) {
        self.recent = self.recent << count | modules;
        let word = self.recent << (64 - self.at % 8 - count);
        self.bytes[self.at / 8..][..WORD].copy_from_slice(&word.to_be_bytes());
        self.at += count;
    }
}
