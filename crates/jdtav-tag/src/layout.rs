//! The map of extended memory (Table 3), and the tables that describe the database to the tag.

use core::{fmt, ops::Range};

use crate::RecordField;

/// The size in bytes of an image of extended memory.
pub const IMAGE_LEN: usize = 131_072;

/// The most TCMD records that a tag holds.
pub const MAX_TCMD_RECORDS: usize = 79;

pub(crate) const RECORD_LEN: usize = 104;
pub(crate) const TCMD_LEN: usize = 80;

pub(crate) const SUMMARY: Range<usize> = 1..255;
pub(crate) const SUMMARY_TYPE: usize = 1;
pub(crate) const ITEM_COUNT: Range<usize> = 6..10;
pub(crate) const TCMD_COUNT: Range<usize> = 15..19;
pub(crate) const VERSION: Range<usize> = 250..255;
pub(crate) const PRE_HEADER: Range<usize> = 256..400;
pub(crate) const PRE_HEADER_RESERVE: Range<usize> = 400..512;
pub(crate) const CAPACITY: Range<usize> = 512..514;
pub(crate) const HEADER: Range<usize> = 514..528;
pub(crate) const RECORDS: usize = 528;
pub(crate) const TCMD: usize = 124_731;

/// The summary type of an erased tag (XIII.A).
pub(crate) const ERASED: u8 = b'F';

/// The pre-header's first row: the offset and length of the name entries, then the table's name.
pub(crate) const TABLE_ENTRY: &[u8; 12] = b"\x0C\x0CTAV     \0\0";

pub(crate) const fn record_span(index: usize) -> Range<usize> {
    RECORDS + index * RECORD_LEN..RECORDS + (index + 1) * RECORD_LEN
}

pub(crate) const fn tcmd_span(index: usize) -> Range<usize> {
    TCMD + index * TCMD_LEN..TCMD + (index + 1) * TCMD_LEN
}

/// The pre-header (Tables 8 and 9): after the table's entry, each column's type and name.
pub(crate) fn pre_header() -> [u8; PRE_HEADER.end - PRE_HEADER.start] {
    let mut bytes = [b' '; _];
    let (table, columns) = bytes.split_at_mut(TABLE_ENTRY.len());
    table.copy_from_slice(TABLE_ENTRY);
    for (entry, (name, _)) in columns.chunks_mut(12).zip(RecordField::COLUMNS) {
        entry[..2].copy_from_slice(b"A\0");
        entry[2..][..name.len()].copy_from_slice(name.as_bytes());
    }
    bytes
}

/// The header after the capacity (Table 10): the number of columns, the header's own length,
/// each column's offset, and a record's length.
pub(crate) const HEADER_BYTES: [u8; 14] = [11, 16, 0, 10, 25, 31, 46, 49, 51, 56, 57, 74, 88, 104];

/// A kind of tag, which decides how many database records fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// A tag with 128 KB of extended memory: 1,150 records.
    #[default]
    Full,
    /// The Savi ST-614: 13 records (IX.A).
    St614,
}

impl Model {
    /// Every model.
    pub const ALL: &[Self] = &[Self::Full, Self::St614];

    /// The name in tag files: `128k` or `st-614`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Full => "128k",
            Self::St614 => "st-614",
        }
    }

    /// The most database records that the tag holds.
    pub const fn capacity(self) -> usize {
        self.declared_capacity() as usize
    }

    const fn declared_capacity(self) -> u16 {
        match self {
            Self::Full => 1150,
            Self::St614 => 13,
        }
    }

    /// Table 10 gives no byte order. Table 1's pointer is big-endian, so this is too.
    pub(crate) const fn capacity_bytes(self) -> [u8; 2] {
        self.declared_capacity().to_be_bytes()
    }

    /// The model whose capacity `bytes` spell in either byte order, or in BCD.
    pub(crate) fn from_capacity_bytes(bytes: [u8; 2]) -> Option<Self> {
        match bytes {
            [0x04, 0x7E] | [0x7E, 0x04] | [0x11, 0x50] => Some(Self::Full),
            [0x00, 0x0D | 0x13] | [0x0D, 0x00] => Some(Self::St614),
            _ => None,
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Full => "128K",
            Self::St614 => "ST-614",
        })
    }
}
