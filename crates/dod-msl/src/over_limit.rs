//! The TCMD's codes for pieces, weight and cube that have one digit too many for their field.
//!
//! App. X, B.3 says that such codes exist. The scheme is recalled, not confirmed: one character
//! stands for the first two digits.

use alloc::{format, string::String};

use crate::value::is_digits;

/// The characters for 10 to 39.
const LEADS: &str = "&ABCDEFGHI-JKLMNOPQR+/STUVWXYZ";

/// The digits that `code` stands for, if it is a code that fills `width` characters.
pub(crate) fn decode(code: &str, width: usize) -> Option<String> {
    let (lead, rest) = code.split_at_checked(1)?;
    let place = LEADS.find(lead)?;
    (code.len() == width && is_digits(rest)).then(|| format!("{}{rest}", place + 10))
}

/// The code of `width` characters for `digits`, if they need one and one exists.
pub(crate) fn encode(digits: &str, width: usize) -> Option<String> {
    if digits.len() != width + 1 || !is_digits(digits) {
        return None;
    }
    let (lead, rest) = digits.split_at(2);
    let place = lead.parse::<usize>().ok()?.checked_sub(10)?;
    Some(format!("{}{rest}", LEADS.get(place..=place)?))
}
