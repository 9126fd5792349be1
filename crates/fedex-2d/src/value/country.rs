//! Countries.

mod table;

use alloc::format;
use alloc::string::String;
use core::fmt;

use iso15434::{Findings, Scalar, ValueKind};

use self::table::{CURRENT, Codes, OF_2005};
use super::{from_str, is_digits};

/// A country's code in any form of ISO 3166-1: two letters, three letters or three digits.
///
/// It keeps the form that it was given in, and may be a code that no table here has.
///
/// ```
/// let country: fedex_2d::Country = "ca".parse()?;
/// assert_eq!((country.as_str(), country.numeric()), ("CA", Some("124")));
/// assert!(country.is_same_as(&"CAN".parse()?));
/// # Ok::<(), fedex_2d::Findings>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Country(String);

impl Country {
    /// The code as it was given.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The two letters, if today's ISO 3166-1 or the guide's table of 2005 has the code.
    pub fn alpha2(&self) -> Option<&'static str> {
        self.codes().map(|(letters, ..)| letters)
    }

    /// The three digits, if today's ISO 3166-1 or the guide's table of 2005 has the code.
    pub fn numeric(&self) -> Option<&'static str> {
        self.codes().map(|(.., digits)| digits)
    }

    /// Whether both codes name one country, in whatever form.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.alpha2().unwrap_or(&self.0) == other.alpha2().unwrap_or(&other.0)
    }

    pub(crate) fn united_states() -> Self {
        Self("US".into())
    }

    pub(crate) fn is_united_states(&self) -> bool {
        self.alpha2() == Some("US")
    }

    /// Whether every address there has a state or province of two letters.
    pub(crate) fn has_states(&self) -> bool {
        matches!(self.alpha2(), Some("US" | "CA"))
    }

    fn codes(&self) -> Option<Codes> {
        let mut rows = CURRENT.iter().chain(OF_2005).copied();
        rows.find(|&codes| <[&str; 3]>::from(codes).contains(&self.as_str()))
    }
}

impl Scalar for Country {
    const KIND: ValueKind = ValueKind::Code;

    fn from_text(text: &str) -> Result<Self, Findings> {
        let code = text.trim();
        let is_letters = code.bytes().all(|byte| byte.is_ascii_alphabetic());
        match code.len() {
            // The guide's table, like a spreadsheet, drops leading zeros.
            1..=3 if is_digits(code) => Ok(Self(format!("{code:0>3}"))),
            2..=3 if is_letters => Ok(Self(code.to_ascii_uppercase())),
            _ => Err(Findings::invalid(
                text,
                "a country code such as US, USA or 840",
            )),
        }
    }
}

impl fmt::Display for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

from_str!(Country);
