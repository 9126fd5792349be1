//! Elements that have no field.

use alloc::string::String;
use core::{fmt, str::FromStr};

use iso15434::Format;

use super::InvalidValue;
use crate::dictionary;

/// An element that its label's table does not list, kept so that a rebuilt message still has it.
///
/// As text it is the format, a colon, the identifier and the value: `06:20PBLUE` or `07:11FT SILL`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtraElement {
    format: Format,
    identifier: String,
    value: String,
}

impl ExtraElement {
    /// Format 06 or 07.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The data identifier or data element identifier.
    pub fn identifier(&self) -> &str {
        &self.identifier
    }

    /// What follows the identifier.
    pub fn value(&self) -> &str {
        &self.value
    }

    fn parse(text: &str) -> Option<Self> {
        let (format, element) = text.split_once(':')?;
        let format = Format::new(format)?;
        let identifier = dictionary::leading_identifier(format, element.as_bytes())?;
        let value = &element[identifier.len()..];
        let is_printable = value.bytes().all(|byte| matches!(byte, b' '..=b'~'));
        (is_printable && !value.trim().is_empty()).then(|| Self {
            format,
            identifier: identifier.into(),
            value: value.into(),
        })
    }
}

impl FromStr for ExtraElement {
    type Err = InvalidValue;

    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        Self::parse(text).ok_or(InvalidValue::new(
            "06: or 07:, then an identifier and a value in printable ASCII",
        ))
    }
}

impl fmt::Display for ExtraElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}{}", self.format, self.identifier, self.value)
    }
}
