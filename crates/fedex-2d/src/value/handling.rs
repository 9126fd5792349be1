//! Express handling codes, and their sum.

use alloc::format;
use alloc::string::String;
use core::fmt;

use iso15434::{Findings, Scalar, ValueKind};

use super::{from_str, is_digits};

/// Section 10.5: the code, what it adds to the ASTRA sum, and its meaning.
///
/// Our copy of the table is damaged in its first row. Code 01 is given the one low bit that no
/// other code takes.
const CODES: &[(&str, u16, &str)] = &[
    ("01", 1, "Hold at location"),
    ("03", 4, "Saturday delivery"),
    ("04", 8, "Inaccessible dangerous goods"),
    ("06", 32, "Dry ice"),
    ("07", 64, "Customs cleared"),
    ("09", 0, "Saturday pickup"),
    ("10", 256, "Direct signature"),
    ("13", 0, "COD"),
    ("14", 2, "Accessible dangerous goods"),
    ("15", 0, "Priority alert"),
    ("18", 128, "Piece count verification"),
    ("28", 0, "Residential delivery"),
    ("34", 1024, "Indirect signature"),
    ("35", 4096, "Adult signature"),
    ("40", 16, "Broker select"),
    ("41", 0, "Inside pickup"),
    ("42", 0, "Inside delivery"),
    ("51", 0, "Residential freight delivery"),
    ("91", 2048, "FICE"),
];

/// Two characters that ask for special handling. The code need not be one of the guide's.
///
/// ```
/// use fedex_2d::HandlingCode;
///
/// let codes: [HandlingCode; 2] = ["3".parse()?, "06".parse()?];
/// assert_eq!(codes[1].caption(), Some("Dry ice"));
/// assert_eq!(HandlingCode::sum(&codes), 36);
/// # Ok::<(), fedex_2d::Findings>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HandlingCode(String);

impl HandlingCode {
    /// The characters in one code.
    pub(crate) const LENGTH: usize = 2;

    /// The two characters.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// What it asks for, if the guide lists it.
    pub fn caption(&self) -> Option<&'static str> {
        let row = CODES.iter().find(|(code, ..)| *code == self.0);
        row.map(|&(.., caption)| caption)
    }

    /// The ASTRA sum. A repeated code counts once, and one that the guide lacks adds nothing.
    pub fn sum(codes: &[Self]) -> u16 {
        let rows = CODES
            .iter()
            .filter(|(listed, ..)| codes.iter().any(|code| code.0 == *listed));
        rows.map(|(_, value, _)| value).sum()
    }
}

impl Scalar for HandlingCode {
    const KIND: ValueKind = ValueKind::Code;

    fn from_text(text: &str) -> Result<Self, Findings> {
        let code = text.trim();
        let is_alphanumeric = code.bytes().all(|byte| byte.is_ascii_alphanumeric());
        match code.len() {
            1 if is_digits(code) => Ok(Self(format!("0{code}"))),
            Self::LENGTH if is_alphanumeric => Ok(Self(code.to_ascii_uppercase())),
            _ => Err(Findings::invalid(
                text,
                "a handling code of two characters, such as 06",
            )),
        }
    }
}

impl fmt::Display for HandlingCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

from_str!(HandlingCode);
