//! What a Macro PDF417 set says about the file that it carries.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use crate::Compaction;
use crate::codeword::DATA_VALUES;

/// A value that a Macro control block cannot hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MacroError {
    /// A file ID has no codeword.
    #[error("a file ID needs at least one codeword")]
    EmptyFileId,
    /// A file ID has a codeword that would be taken for a command.
    #[error("the file ID holds {value}, but its codewords must be from 0 to 899")]
    #[non_exhaustive]
    FileIdCodeword {
        /// The codeword.
        value: u16,
    },
    /// A text field has a character that Text Compaction lacks.
    #[error(
        "the {field} holds {character:?}, but may hold only printable ASCII, tabs and line ends"
    )]
    #[non_exhaustive]
    UnfitCharacter {
        /// The field, such as `"file name"`.
        field: &'static str,
        /// The character.
        character: char,
    },
    /// A segment's index is not below the number of segments.
    #[error("the segment index is {index}, but must be below the segment count of {count}")]
    #[non_exhaustive]
    IndexPastCount {
        /// The index, from 0.
        index: u32,
        /// The number of segments.
        count: u32,
    },
}

/// The codewords that all symbols of a set share, and that tell it from other sets.
///
/// It is displayed as three digits for each codeword.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(Vec<u16>);

impl FileId {
    /// Checks the codewords.
    ///
    /// # Errors
    /// Unless there is at least one, and each is below 900.
    pub fn new(codewords: &[u16]) -> Result<Self, MacroError> {
        match codewords.iter().find(|&&value| value >= DATA_VALUES) {
            Some(&value) => Err(MacroError::FileIdCodeword { value }),
            None if codewords.is_empty() => Err(MacroError::EmptyFileId),
            None => Ok(Self(codewords.to_vec())),
        }
    }

    /// An ID of one codeword that is checked while compiling.
    pub fn of<const CODEWORD: u16>() -> Self {
        const {
            assert!(
                CODEWORD < DATA_VALUES,
                "a file ID's codewords are below 900"
            );
        };
        Self(vec![CODEWORD])
    }

    /// The codewords.
    pub fn codewords(&self) -> &[u16] {
        &self.0
    }
}

impl fmt::Display for FileId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|codeword| write!(f, "{codeword:03}"))
    }
}

/// A file's ID, and the optional fields that describe the whole file.
///
/// ```
/// use pdf417_codec::{FileId, MacroFile};
///
/// let file = MacroFile::new(FileId::new(&[17, 53])?).with_name("manifest.txt")?.with_size(4096);
/// assert_eq!(file.id().to_string(), "017053");
/// # Ok::<(), pdf417_codec::MacroError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MacroFile {
    id: FileId,
    pub(crate) name: Option<String>,
    pub(crate) timestamp: Option<u64>,
    pub(crate) sender: Option<String>,
    pub(crate) addressee: Option<String>,
    pub(crate) size: Option<u64>,
    pub(crate) checksum: Option<u64>,
}

impl MacroFile {
    /// A file with no optional fields.
    pub const fn new(id: FileId) -> Self {
        Self {
            id,
            name: None,
            timestamp: None,
            sender: None,
            addressee: None,
            size: None,
            checksum: None,
        }
    }

    /// Sets the file's name.
    ///
    /// # Errors
    /// If Text Compaction lacks one of its characters.
    pub fn with_name(self, name: &str) -> Result<Self, MacroError> {
        Ok(Self {
            name: Some(text_field("file name", name)?),
            ..self
        })
    }

    /// Sets the sender.
    ///
    /// # Errors
    /// If Text Compaction lacks one of its characters.
    pub fn with_sender(self, sender: &str) -> Result<Self, MacroError> {
        Ok(Self {
            sender: Some(text_field("sender", sender)?),
            ..self
        })
    }

    /// Sets the addressee.
    ///
    /// # Errors
    /// If Text Compaction lacks one of its characters.
    pub fn with_addressee(self, addressee: &str) -> Result<Self, MacroError> {
        Ok(Self {
            addressee: Some(text_field("addressee", addressee)?),
            ..self
        })
    }

    /// Sets the time of the last change, in seconds since 1970 began in UTC.
    #[must_use]
    pub fn with_timestamp(self, seconds: u64) -> Self {
        Self {
            timestamp: Some(seconds),
            ..self
        }
    }

    /// Sets the file's size in bytes.
    #[must_use]
    pub fn with_size(self, bytes: u64) -> Self {
        Self {
            size: Some(bytes),
            ..self
        }
    }

    /// Sets the file's CRC-16. It is carried, and neither computed nor verified.
    #[must_use]
    pub fn with_checksum(self, checksum: u16) -> Self {
        Self {
            checksum: Some(checksum.into()),
            ..self
        }
    }

    /// The file ID.
    pub const fn id(&self) -> &FileId {
        &self.id
    }

    /// The file's name.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The sender.
    pub fn sender(&self) -> Option<&str> {
        self.sender.as_deref()
    }

    /// The addressee.
    pub fn addressee(&self) -> Option<&str> {
        self.addressee.as_deref()
    }

    /// The time of the last change, in seconds since 1970 began in UTC.
    pub const fn timestamp(&self) -> Option<u64> {
        self.timestamp
    }

    /// The file's size in bytes, as its writer stated it.
    pub const fn size(&self) -> Option<u64> {
        self.size
    }

    /// The checksum as its writer stated it, which in some symbols is wider than 16 bits.
    pub const fn checksum(&self) -> Option<u64> {
        self.checksum
    }

    /// The bytes that the ID and the text fields take on the heap.
    pub(super) fn heap_size(&self) -> usize {
        let texts = [&self.name, &self.sender, &self.addressee];
        size_of_val(self.id.codewords())
            + texts.into_iter().flatten().map(String::len).sum::<usize>()
    }

    /// Takes over the fields that only `other` has, or names one on which the two disagree.
    pub(super) fn merge(&mut self, other: &Self) -> Result<(), &'static str> {
        fn field<T: Clone + PartialEq>(
            name: &'static str,
            ours: &mut Option<T>,
            theirs: Option<&T>,
        ) -> Result<(), &'static str> {
            match theirs {
                Some(value) if ours.get_or_insert_with(|| value.clone()) != value => Err(name),
                _ => Ok(()),
            }
        }
        field("file name", &mut self.name, other.name.as_ref())?;
        field("time stamp", &mut self.timestamp, other.timestamp.as_ref())?;
        field("sender", &mut self.sender, other.sender.as_ref())?;
        field("addressee", &mut self.addressee, other.addressee.as_ref())?;
        field("file size", &mut self.size, other.size.as_ref())?;
        field("checksum", &mut self.checksum, other.checksum.as_ref())
    }
}

fn text_field(field: &'static str, text: &str) -> Result<String, MacroError> {
    let unfit = Compaction::Text.first_unfit(text.as_bytes());
    match unfit.and_then(|position| text[position..].chars().next()) {
        Some(character) => Err(MacroError::UnfitCharacter { field, character }),
        None => Ok(text.into()),
    }
}
