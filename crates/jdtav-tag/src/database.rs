//! Database records: commodities, their lot and serial trailers, and single data items
//! (paragraphs IX to XI).

pub mod header;
mod table;

use core::fmt;

use iso15434::Finding;

pub use table::RecordField;

use crate::{FieldError, FieldValue, layout::RECORD_LEN};

/// The nomenclature of a lot or serial trailer (X.D.2).
const TRAILER_MARK: &[u8; 10] = b"*         ";

/// What a database record is. Nothing in the record flags this; its blanks tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RecordKind {
    /// A line of cargo, or for ammunition the header of its trailers (Table 11).
    Commodity,
    /// One lot or serial number of the ammunition header before it (Table 13).
    Trailer,
    /// A data header and its value (Table 15).
    SingleDataItem,
}

impl RecordKind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Commodity, Self::Trailer, Self::SingleDataItem];

    /// The name in tag files: `commodity`, `trailer` or `single-data-item`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Commodity => "commodity",
            Self::Trailer => "trailer",
            Self::SingleDataItem => "single-data-item",
        }
    }

    /// The fields that a record of this kind uses, in order.
    #[cfg_attr(
        not(test),
        expect(clippy::enum_glob_use, reason = "the lists name nearly every field")
    )]
    pub const fn fields(self) -> &'static [RecordField] {
        use RecordField::*;
        match self {
            Self::Commodity => &[
                Nomenclature,
                DocumentNumber,
                Lin,
                Nsn,
                Ric,
                UnitOfIssue,
                Quantity,
                Condition,
                Tcn,
                Remarks,
            ],
            Self::Trailer => &[
                DocumentNumber,
                Lin,
                Nsn,
                Ric,
                UnitOfIssue,
                Quantity,
                Condition,
                Tcn,
                SerialNumber,
                LotNumber,
            ],
            Self::SingleDataItem => &[Header, Data],
        }
    }

    fn of(bytes: &[u8; RECORD_LEN]) -> Self {
        const BLANKS: [u8; RecordField::Header.slot().offset] = [b' '; _];
        if bytes.starts_with(&BLANKS) {
            Self::SingleDataItem
        } else if bytes.starts_with(TRAILER_MARK) {
            Self::Trailer
        } else {
            Self::Commodity
        }
    }
}

/// One 104-byte record of the database.
///
/// ```
/// use jdtav_tag::{DatabaseRecord, RecordField, RecordKind};
///
/// let rockets = DatabaseRecord::new()
///     .with(RecordField::Nomenclature, "ROCKET")?
///     .with(RecordField::Lin, "H583")?
///     .with(RecordField::Quantity, "70")?;
/// let lot = rockets.trailer().with(RecordField::LotNumber, "H151C45")?;
/// assert_eq!(lot.kind(), RecordKind::Trailer);
/// assert_eq!(lot.get(RecordField::Quantity), "00070");
/// # Ok::<(), jdtav_tag::FieldError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct DatabaseRecord([u8; RECORD_LEN]);

impl DatabaseRecord {
    /// A record with every field blank.
    pub const fn new() -> Self {
        Self([b' '; _])
    }

    /// A single data item. The [`header`] module has the headers that servers know.
    ///
    /// # Errors
    /// If `header` or `data` does not fit.
    pub fn single_data_item(header: &str, data: &str) -> Result<Self, FieldError> {
        Self::new()
            .with(RecordField::Header, header)?
            .with(RecordField::Data, data)
    }

    /// A trailer for this ammunition header, waiting for its lot or serial number and quantity.
    #[must_use]
    pub fn trailer(&self) -> Self {
        let mut bytes = self.0;
        bytes[..TRAILER_MARK.len()].copy_from_slice(TRAILER_MARK);
        bytes[RecordField::Remarks.slot().span(0)].fill(b' ');
        Self(bytes)
    }

    /// Takes the bytes as they are.
    pub const fn from_bytes(bytes: [u8; 104]) -> Self {
        Self(bytes)
    }

    /// The bytes that the tag stores.
    pub const fn as_bytes(&self) -> &[u8; 104] {
        &self.0
    }

    /// What the record is.
    pub fn kind(&self) -> RecordKind {
        RecordKind::of(&self.0)
    }

    /// A field's value.
    pub fn get(&self, field: RecordField) -> FieldValue<'_> {
        field.slot().get(&self.0)
    }

    /// Sets a field. Text is aligned left, and a quantity is filled with zeros.
    ///
    /// # Errors
    /// If `text` does not fit. Nothing is shortened.
    pub fn set(&mut self, field: RecordField, text: &str) -> Result<(), FieldError> {
        field.slot().set(&mut self.0, text)
    }

    /// [`set`](Self::set) for a chain of calls.
    ///
    /// # Errors
    /// As `set`.
    pub fn with(mut self, field: RecordField, text: &str) -> Result<Self, FieldError> {
        self.set(field, text).map(|()| self)
    }

    /// As [`set`](Self::set), but a description that is too long is cut, with a warning.
    pub(crate) fn enter(&mut self, field: RecordField, text: &str) -> Option<Finding> {
        field.slot().enter(&mut self.0, text)
    }

    pub(crate) fn is_single_data_item(&self) -> bool {
        self.kind() == RecordKind::SingleDataItem
    }

    /// Whether this is the single data item with `header`.
    pub(crate) fn has_header(&self, header: &str) -> bool {
        self.is_single_data_item() && self.get(RecordField::Header) == header
    }
}

impl Default for DatabaseRecord {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for DatabaseRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DatabaseRecord")
            .field(&FieldValue::new(&self.0))
            .finish()
    }
}

/// A database record where it lies in an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredRecord<'a> {
    address: usize,
    bytes: &'a [u8; RECORD_LEN],
}

impl<'a> StoredRecord<'a> {
    pub(crate) const fn new(address: usize, bytes: &'a [u8; RECORD_LEN]) -> Self {
        Self { address, bytes }
    }

    /// The address of its first byte.
    pub const fn address(self) -> usize {
        self.address
    }

    /// The bytes that the tag stores.
    pub const fn as_bytes(self) -> &'a [u8; 104] {
        self.bytes
    }

    /// What the record is.
    pub fn kind(self) -> RecordKind {
        RecordKind::of(self.bytes)
    }

    /// A field's value.
    pub fn get(self, field: RecordField) -> FieldValue<'a> {
        field.slot().get(self.bytes)
    }
}

impl From<StoredRecord<'_>> for DatabaseRecord {
    fn from(stored: StoredRecord<'_>) -> Self {
        Self(*stored.bytes)
    }
}
