//! The TAV summary: the screen that a handheld interrogator shows (paragraphs III to V).

mod table;

use core::fmt;

use iso15434::Finding;

pub(crate) use table::Row;
pub use table::SummaryField;

use crate::{
    FieldError, FieldFault, FieldValue, Status,
    layout::{ITEM_COUNT, SUMMARY, TCMD_COUNT, VERSION},
};

/// The format version that ends every summary.
pub(crate) const FORMAT_VERSION: &[u8] = b"02.00";

/// Marks a field's bytes in a template.
const PLACEHOLDER: u8 = b'_';

/// The two layouts of a summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SummaryFormat {
    /// Supplies, ammunition and prepositioned equipment (Table 4).
    Sustainment,
    /// A unit's equipment (Table 6).
    UnitMovement,
}

impl SummaryFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Sustainment, Self::UnitMovement];

    /// The name in tag files: `sustainment` or `unit-movement`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sustainment => "sustainment",
            Self::UnitMovement => "unit-movement",
        }
    }

    /// The fields in order of address, each with its status.
    pub fn fields(self) -> impl ExactSizeIterator<Item = (SummaryField, Status)> {
        self.rows().iter().map(|row| (row.field, row.status))
    }

    pub(crate) fn from_type(byte: u8) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|format| format.template()[0] == byte)
    }

    pub(crate) const fn rows(self) -> &'static [Row] {
        match self {
            Self::Sustainment => table::SUSTAINMENT,
            Self::UnitMovement => table::UNIT_MOVEMENT,
        }
    }

    pub(crate) fn row(self, field: SummaryField) -> Option<&'static Row> {
        self.rows().iter().find(|row| row.field == field)
    }

    /// Each byte of the captions and line ends, with its address.
    pub(crate) fn fixed_text(self) -> impl Iterator<Item = (usize, u8)> {
        SUMMARY
            .zip(self.template().iter().copied())
            .filter(|&(_, byte)| byte != PLACEHOLDER)
    }

    /// The address of the free text, which follows the fixed lines.
    pub(crate) const fn free_text_address(self) -> usize {
        SUMMARY.start + self.template().len()
    }

    const fn template(self) -> &'static [u8] {
        match self {
            Self::Sustainment => table::SUSTAINMENT_TEMPLATE,
            Self::UnitMovement => table::UNIT_MOVEMENT_TEMPLATE,
        }
    }
}

impl fmt::Display for SummaryFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sustainment => "sustainment",
            Self::UnitMovement => "unit movement",
        })
    }
}

/// The fields of a summary. The record counts are not among them: writing a tag sets those.
///
/// ```
/// use jdtav_tag::{Summary, SummaryField, SummaryFormat};
///
/// let summary = Summary::new(SummaryFormat::Sustainment).with(SummaryField::Pieces, "1")?;
/// assert_eq!(summary.get(SummaryField::Pieces).unwrap(), "0001");
/// assert_eq!(summary.get(SummaryField::Uic), None);
/// # Ok::<(), jdtav_tag::FieldError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Summary {
    format: SummaryFormat,
    /// Indexed by address.
    memory: [u8; SUMMARY.end],
}

impl Summary {
    /// A summary with every field blank.
    pub fn new(format: SummaryFormat) -> Self {
        let mut memory = [b' '; _];
        for (address, byte) in format.fixed_text() {
            memory[address] = byte;
        }
        memory[VERSION].copy_from_slice(FORMAT_VERSION);
        Self { format, memory }
    }

    /// Takes the fields by their addresses, whatever stands between them.
    pub(crate) fn from_image(format: SummaryFormat, image: &[u8]) -> Self {
        let mut summary = Self::new(format);
        for row in format.rows() {
            summary.memory[row.slot.span(0)].copy_from_slice(row.slot.get(image).padded());
        }
        summary
    }

    /// Writes all of the summary but its counts.
    pub(crate) fn write_to(&self, image: &mut [u8]) {
        for span in [
            SUMMARY.start..ITEM_COUNT.start,
            ITEM_COUNT.end..TCMD_COUNT.start,
            TCMD_COUNT.end..SUMMARY.end,
        ] {
            image[span.clone()].copy_from_slice(&self.memory[span]);
        }
    }

    /// The layout.
    pub const fn format(&self) -> SummaryFormat {
        self.format
    }

    /// A field's value, if this format has the field.
    pub fn get(&self, field: SummaryField) -> Option<FieldValue<'_>> {
        self.format.row(field).map(|row| row.slot.get(&self.memory))
    }

    /// A field's value, unless it is blank or this format lacks it.
    pub(crate) fn given(&self, field: SummaryField) -> Option<FieldValue<'_>> {
        self.get(field).filter(|value| !value.is_blank())
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = (&'static Row, FieldValue<'_>)> {
        self.format
            .rows()
            .iter()
            .map(|row| (row, row.slot.get(&self.memory)))
    }

    /// Sets a field. Text is aligned left, and a number is filled with zeros.
    ///
    /// # Errors
    /// If this format lacks the field, or `text` does not fit it. Nothing is shortened.
    pub fn set(&mut self, field: SummaryField, text: &str) -> Result<(), FieldError> {
        let row = self.format.row(field);
        let row = row.ok_or_else(|| FieldError::new(field.key(), text, FieldFault::NoSuchField))?;
        row.slot.set(&mut self.memory, text)
    }

    /// [`set`](Self::set) for a chain of calls.
    ///
    /// # Errors
    /// As `set`.
    pub fn with(mut self, field: SummaryField, text: &str) -> Result<Self, FieldError> {
        self.set(field, text).map(|()| self)
    }

    /// As [`set`](Self::set), but a description that is too long is cut, with a warning.
    pub(crate) fn enter(&mut self, field: SummaryField, text: &str) -> Option<Finding> {
        match self.format.row(field) {
            Some(row) => row.slot.enter(&mut self.memory, text),
            None => Some(FieldError::new(field.key(), text, FieldFault::NoSuchField).into()),
        }
    }

    /// Copies a field to another of the same width, if this format has both.
    pub(crate) fn copy(&mut self, from: SummaryField, to: SummaryField) {
        if let (Some(from), Some(to)) = (self.format.row(from), self.format.row(to)) {
            self.memory.copy_within(from.slot.span(0), to.slot.offset);
        }
    }
}

impl fmt::Debug for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Summary");
        fields.field("format", &self.format);
        for (row, value) in self.values() {
            fields.field(row.slot.key, &value);
        }
        fields.finish_non_exhaustive()
    }
}
