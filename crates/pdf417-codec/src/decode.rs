//! Data codewords to bytes (ISO/IEC 15438, 5.4 and 5.5).

mod content;
mod control_block;
mod modes;

pub use content::Content;

use crate::codeword::{MACRO_BLOCK, READER_INITIALISATION};

/// Why codewords are not a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// There are fewer codewords than the first of them states.
    #[error("the length descriptor is {stated}, but there are {present} codewords")]
    #[non_exhaustive]
    Length {
        /// The length descriptor, or 1 if even that is missing.
        stated: usize,
        /// The codewords that were given.
        present: usize,
    },
    /// A codeword is reserved, belongs to another symbology, or may not stand where it does.
    #[error("codeword {position} is {value}, which has no meaning there")]
    #[non_exhaustive]
    Unexpected {
        /// Where it stands. The length descriptor is 0.
        position: usize,
        /// The codeword.
        value: u16,
    },
    /// Codewords that belong together do not make a valid whole.
    #[error("the {part} at codeword {position} is malformed")]
    #[non_exhaustive]
    Malformed {
        /// Where it starts. The length descriptor is 0.
        position: usize,
        /// What it was meant to be, such as `"group of digits"`.
        part: &'static str,
    },
}

/// Turns a symbol's codewords, from the length descriptor on, into what they say.
///
/// Whatever follows the stated length, such as check codewords, is ignored. Some writers state a
/// length of zero, and then all the codewords are taken as data.
///
/// ```
/// let content = pdf417_codec::decode(&[5, 453, 178, 121, 239])?;
/// assert_eq!(content.bytes(), b"PDF417");
/// # Ok::<(), pdf417_codec::DecodeError>(())
/// ```
///
/// # Errors
/// If the codewords break the rules of compaction, ECIs or Macro PDF417.
pub fn decode(codewords: &[u16]) -> Result<Content, DecodeError> {
    let present = codewords.len();
    let stated = match codewords.first() {
        Some(0) => present,
        Some(&descriptor) => descriptor.into(),
        None => 1,
    };
    let data = codewords
        .get(1..stated)
        .ok_or(DecodeError::Length { stated, present })?;
    let mut cursor = Cursor {
        rest: data,
        end: stated,
    };

    // No codeword holds more than three bytes.
    let mut content = Content::with_capacity(3 * data.len());
    content.is_reader_initialisation = cursor.take_if(READER_INITIALISATION);
    modes::decode(&mut cursor, &mut content)?;
    if cursor.take_if(MACRO_BLOCK) {
        content.macro_block = Some(control_block::decode(&mut cursor)?.into());
    }
    match cursor.rest.first() {
        Some(&value) => Err(DecodeError::Unexpected {
            position: cursor.position(),
            value,
        }),
        None => Ok(content),
    }
}

/// The codewords that are yet to be decoded.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    rest: &'a [u16],
    /// The position after the last of them.
    end: usize,
}

impl<'a> Cursor<'a> {
    const fn position(&self) -> usize {
        self.end - self.rest.len()
    }

    const fn malformed(&self, part: &'static str) -> DecodeError {
        DecodeError::Malformed {
            position: self.position(),
            part,
        }
    }

    fn take_if(&mut self, codeword: u16) -> bool {
        self.rest
            .strip_prefix(&[codeword])
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// Takes up to `most` codewords that carry data.
    fn take_data(&mut self, most: usize) -> &'a [u16] {
        let len = self
            .rest
            .iter()
            .take(most)
            .take_while(|&&value| value < crate::codeword::DATA_VALUES)
            .count();
        let (data, rest) = self.rest.split_at(len);
        self.rest = rest;
        data
    }

    fn take_one(&mut self) -> Option<u16> {
        self.take_data(1).first().copied()
    }
}
