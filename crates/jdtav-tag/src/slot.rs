//! A fixed-width field: where it lies, what it holds, and how a value is fitted into it.

use alloc::{
    format,
    string::{String, ToString},
};
use core::{fmt, ops::Range};

use iso15434::{Finding, rules};

use crate::{FieldValue, field_value::is_printable, rules::SHORTENED};

/// How much a field is needed (the note to Table 3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// Some value must be entered, if only zeros, `NONE` or `N/A`.
    MissionEssential,
    /// It must be entered if it is known.
    Conditional,
    /// The shipper decides.
    Optional,
}

/// What a field holds, which decides how it is filled and whether it may be shortened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// An identifier or code that is expected to fill its field.
    Code,
    /// An identifier of any length.
    Identifier,
    /// A whole number, filled with zeros.
    Number,
    /// Words that keep their sense when shortened.
    Description,
    /// A description that may hold CR and LF, to shape the handheld's screen (III.A).
    Lines,
}

/// One row of Table 4, 6, 11 or 15.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    pub key: &'static str,
    /// From the start of a record, or from address 0 in a summary.
    pub offset: usize,
    pub width: usize,
    pub content: Content,
}

/// A value does not fit a field. The field is left as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{key} is {value:?}, {fault}")]
#[non_exhaustive]
pub struct FieldError {
    /// The field's key.
    pub key: &'static str,
    /// The refused value.
    pub value: String,
    /// What is wrong with it.
    pub fault: FieldFault,
}

/// Why a value does not fit a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldFault {
    /// It has more characters than the field.
    #[non_exhaustive]
    TooLong {
        /// The field's width.
        width: usize,
    },
    /// It holds this character, which is not printable ASCII.
    NotPrintable(char),
    /// The field holds a whole number.
    NotANumber,
    /// This format of summary has no such field.
    NoSuchField,
}

impl fmt::Display for FieldFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooLong { width } => write!(f, "but the tag has room for {width} characters"),
            Self::NotPrintable(character) => {
                write!(
                    f,
                    "but U+{:04X} is not printable ASCII",
                    u32::from(character)
                )
            }
            Self::NotANumber => f.write_str("but must be a whole number"),
            Self::NoSuchField => f.write_str("but this format of summary has no such field"),
        }
    }
}

impl FieldError {
    pub(crate) fn new(key: &'static str, value: &str, fault: FieldFault) -> Self {
        Self {
            key,
            value: value.into(),
            fault,
        }
    }
}

impl From<FieldError> for Finding {
    fn from(error: FieldError) -> Self {
        let message = error.to_string();
        let finding = match error.fault {
            FieldFault::TooLong { width } => rules::TOO_LONG.finding(message).with_limit(width),
            FieldFault::NotPrintable(_) => rules::BAD_CHARACTER.finding(message),
            FieldFault::NotANumber => rules::INVALID.finding(message),
            FieldFault::NoSuchField => rules::UNKNOWN_KEY.finding(message),
        };
        finding.with_field(error.key).with_value(error.value)
    }
}

impl Slot {
    pub(crate) const fn span(&self, base: usize) -> Range<usize> {
        base + self.offset..base + self.offset + self.width
    }

    pub(crate) fn get<'a>(&self, bytes: &'a [u8]) -> FieldValue<'a> {
        FieldValue::new(&bytes[self.span(0)])
    }

    /// Writes `text` from the left, or a number from the right after zeros.
    pub(crate) fn set(&self, bytes: &mut [u8], text: &str) -> Result<(), FieldError> {
        let fitted = self
            .fit(text)
            .map_err(|fault| FieldError::new(self.key, text, fault))?;
        let field = &mut bytes[self.span(0)];
        if self.content == Content::Number && is_digits(fitted) {
            field.fill(b'0');
            field[self.width - fitted.len()..].copy_from_slice(fitted);
        } else {
            field.fill(b' ');
            field[..fitted.len()].copy_from_slice(fitted);
        }
        Ok(())
    }

    /// As [`set`](Self::set), but a description that is too long is cut, with a warning.
    pub(crate) fn enter(&self, bytes: &mut [u8], text: &str) -> Option<Finding> {
        let error = self.set(bytes, text).err()?;
        if !(self.is_description() && matches!(error.fault, FieldFault::TooLong { .. })) {
            return Some(error.into());
        }
        // Only ASCII gets as far as having its length measured.
        let kept = &text[..self.width];
        bytes[self.span(0)].copy_from_slice(kept.as_bytes());
        let finding = SHORTENED.finding(format!("{text:?} is cut to {kept:?}"));
        Some(
            finding
                .with_field(self.key)
                .with_value(text)
                .with_limit(self.width),
        )
    }

    pub(crate) const fn is_description(&self) -> bool {
        matches!(self.content, Content::Description | Content::Lines)
    }

    pub(crate) const fn allows(&self, byte: u8) -> bool {
        is_printable(byte) || matches!((self.content, byte), (Content::Lines, b'\r' | b'\n'))
    }

    /// Whether a numeric field may hold `value`.
    pub(crate) fn is_numeric(value: FieldValue<'_>) -> bool {
        value.is_blank() || is_digits(value.as_bytes()) || is_placeholder(value)
    }

    fn fit<'a>(&self, text: &'a str) -> Result<&'a [u8], FieldFault> {
        let allowed = |character| u8::try_from(character).is_ok_and(|byte| self.allows(byte));
        if let Some(character) = text.chars().find(|&character| !allowed(character)) {
            return Err(FieldFault::NotPrintable(character));
        }
        let value = FieldValue::new(text.as_bytes());
        let fitted = match self.content {
            Content::Number if !Self::is_numeric(value) => return Err(FieldFault::NotANumber),
            // III.C allows any padding, so a number that brings its own keeps it.
            Content::Number if text.len() == self.width => value.padded(),
            Content::Number => value.as_bytes(),
            _ => value.without_trailing_spaces(),
        };
        if fitted.len() > self.width {
            return Err(FieldFault::TooLong { width: self.width });
        }
        Ok(fitted)
    }
}

/// Whether `value` only says that there is none, as a mission-essential field may.
pub(crate) fn is_placeholder(value: FieldValue<'_>) -> bool {
    let text = value.as_bytes();
    text.eq_ignore_ascii_case(b"NONE") || text.eq_ignore_ascii_case(b"N/A")
}

fn is_digits(bytes: &[u8]) -> bool {
    !bytes.is_empty() && bytes.iter().all(u8::is_ascii_digit)
}
