//! Tracking numbers and their check digits.

use alloc::string::String;
use core::fmt;

use iso15434::{Findings, Scalar, ValueKind};

use super::from_str;

/// The number that FedEx gave a parcel, without the spaces that it is printed with.
///
/// Which length is right depends on the [`Scac`](crate::Scac), so that is checked with the message.
///
/// ```
/// let number: fedex_2d::TrackingNumber = "5550 0010 0014".parse()?;
/// assert_eq!(number.as_str(), "555000100014");
/// assert_eq!(number.has_valid_check_digit(), Some(true));
/// # Ok::<(), fedex_2d::Findings>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TrackingNumber(String);

impl TrackingNumber {
    /// The number.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whether the last digit agrees with the others; `None` unless there are 12, 15 or 20.
    ///
    /// For 12 and 15 digits the method is inferred from real labels. For 20 it is that of GS1.
    pub fn has_valid_check_digit(&self) -> Option<bool> {
        check_digit(&self.0).map(|digit| self.0.ends_with(digit))
    }

    /// Puts the application identifier before the 18 digits of a bare SSCC.
    pub(crate) fn complete_sscc(&mut self) {
        if self.0.len() == 18 {
            self.0.insert_str(0, "00");
        }
    }
}

/// Whether the text is one or more digits.
pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digit that a tracking number should end with.
pub(crate) fn check_digit(number: &str) -> Option<char> {
    let (_, body) = number
        .as_bytes()
        .split_last()
        .filter(|_| is_digits(number))?;
    let digits = body.iter().map(|digit| u32::from(digit - b'0'));
    let digit = match number.len() {
        12 => weighted_sum(digits, &[3, 1, 7]) % 11 % 10,
        15 | 20 => (10 - weighted_sum(digits.rev(), &[3, 1]) % 10) % 10,
        _ => return None,
    };
    char::from_digit(digit, 10)
}

fn weighted_sum(digits: impl Iterator<Item = u32>, weights: &[u32]) -> u32 {
    digits
        .zip(weights.iter().cycle())
        .map(|(digit, weight)| digit * weight)
        .sum()
}

impl Scalar for TrackingNumber {
    const KIND: ValueKind = ValueKind::Identifier;

    fn from_text(text: &str) -> Result<Self, Findings> {
        let number: String = text.split_whitespace().collect();
        if !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            Ok(Self(number))
        } else {
            Err(Findings::invalid(
                text,
                "a tracking number such as 555000100014",
            ))
        }
    }
}

impl fmt::Display for TrackingNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

from_str!(TrackingNumber);
