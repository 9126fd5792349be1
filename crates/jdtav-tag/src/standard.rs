//! Standard memory: the tag's own configuration (Table 1).

mod date;

use alloc::{vec, vec::Vec};
use core::ops::Range;

use jiff::civil::DateTime;

pub use date::{DateEncoding, StoredDate};

use crate::{
    FieldError, FieldValue, IMAGE_LEN,
    slot::{Content, Slot},
};

/// Table 1's lengths do not add up, but its addresses run without a gap from 0 to 108.
const USUAL_LEN: usize = 109;
pub(crate) const FILE_TYPE: Range<usize> = 15..18;
pub(crate) const NAME: Slot = Slot {
    key: "name",
    offset: 19,
    width: 16,
    content: Content::Identifier,
};
pub(crate) const DATE: Range<usize> = 35..40;
pub(crate) const END_OF_FILE: Range<usize> = 40..43;

/// The file type of a JDTAV v2.0 tag.
const JDTAV: [u8; 3] = [0xE0, 0x01, 0x02];

/// Standard memory cannot be read, or cannot hold a value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StandardMemoryError {
    /// It ends before the end-of-file pointer, or is as large as extended memory.
    #[error("standard memory has {0} bytes, but must have from {min} to {max}", min = END_OF_FILE.end, max = IMAGE_LEN - 1)]
    Length(usize),
    /// The year has no two-digit form.
    #[error("the year is {0}, but a tag holds only 2000 to 2099")]
    Year(i16),
    /// The address lies outside extended memory.
    #[error("the end of file is {0}, but the last address is {max}", max = IMAGE_LEN - 1)]
    EndOfFile(usize),
}

/// An image of standard memory. Only the file type, name, date and end-of-file pointer are ever
/// changed; the tag's ID, its sensor and gate data and the reserved bytes stay as they are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StandardMemory(Vec<u8>);

impl StandardMemory {
    /// 109 bytes with the JDTAV file type, and zeros elsewhere.
    pub fn new() -> Self {
        let mut memory = Self(vec![0; USUAL_LEN]);
        memory.format();
        memory
    }

    /// Takes the bytes of any tag's standard memory, whose size varies by model.
    ///
    /// # Errors
    /// If there are too few for the four fields, or so many that they must be extended memory.
    pub fn parse(bytes: &[u8]) -> Result<Self, StandardMemoryError> {
        if (END_OF_FILE.end..IMAGE_LEN).contains(&bytes.len()) {
            Ok(Self(bytes.to_vec()))
        } else {
            Err(StandardMemoryError::Length(bytes.len()))
        }
    }

    /// The whole memory.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The three bytes that tell what extended memory holds.
    pub fn file_type(&self) -> [u8; 3] {
        self.array_at(FILE_TYPE.start)
    }

    /// Whether the file type is that of JDTAV v2.0, `E0 01 02`.
    pub fn is_formatted(&self) -> bool {
        self.file_type() == JDTAV
    }

    /// Sets the file type to that of JDTAV v2.0 (XIII.B).
    pub fn format(&mut self) {
        self.0[FILE_TYPE].copy_from_slice(&JDTAV);
    }

    /// The tag's name, up to the NUL that ends it.
    pub fn name(&self) -> FieldValue<'_> {
        let field = &self.0[NAME.span(0)];
        FieldValue::new(field.split(|&byte| byte == 0).next().unwrap_or(field))
    }

    /// Names the tag. A NUL follows a name that leaves room for one.
    ///
    /// # Errors
    /// Unless `name` is at most 16 characters of printable ASCII.
    pub fn set_name(&mut self, name: &str) -> Result<(), FieldError> {
        let mut padded = [0; DATE.start];
        NAME.set(&mut padded, name)?;
        let name = NAME.get(&padded).without_trailing_spaces();
        for (stored, &byte) in self.0[NAME.span(0)].iter_mut().zip(name.iter().chain(&[0])) {
            *stored = byte;
        }
        Ok(())
    }

    /// When the tag was last written.
    pub fn written(&self) -> StoredDate {
        StoredDate::from_bytes(self.array_at(DATE.start))
    }

    /// Records when the tag was written, in GMT, to the minute.
    ///
    /// # Errors
    /// Unless the year is from 2000 to 2099.
    pub fn set_written(
        &mut self,
        gmt: DateTime,
        encoding: DateEncoding,
    ) -> Result<(), StandardMemoryError> {
        let date =
            StoredDate::encode(gmt, encoding).ok_or(StandardMemoryError::Year(gmt.year()))?;
        self.0[DATE].copy_from_slice(&date.to_bytes());
        Ok(())
    }

    /// The end-of-file pointer, read as big-endian. The specification never defines its value, so
    /// reading extended memory does not rely on it.
    pub fn end_of_file(&self) -> usize {
        self.0[END_OF_FILE]
            .iter()
            .fold(0, |address, &byte| address << 8 | usize::from(byte))
    }

    /// Sets the end-of-file pointer, usually to [`TagView::end_of_file`](crate::TagView::end_of_file).
    ///
    /// # Errors
    /// If `address` lies outside extended memory.
    pub fn set_end_of_file(&mut self, address: usize) -> Result<(), StandardMemoryError> {
        if address >= IMAGE_LEN {
            return Err(StandardMemoryError::EndOfFile(address));
        }
        let [.., high, middle, low] = address.to_be_bytes();
        self.0[END_OF_FILE].copy_from_slice(&[high, middle, low]);
        Ok(())
    }

    fn array_at<const N: usize>(&self, address: usize) -> [u8; N] {
        core::array::from_fn(|index| self.0[address + index])
    }
}

impl Default for StandardMemory {
    fn default() -> Self {
        Self::new()
    }
}
