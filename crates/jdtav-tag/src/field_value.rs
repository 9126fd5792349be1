//! The bytes of one field, as they stand in memory.

use alloc::string::String;
use core::fmt::{self, Write};

/// The content of a fixed-width field, borrowed from a tag.
///
/// A tag can hold any byte. `Display` writes all but printable ASCII as `\xNN`, so the result is
/// safe on a terminal. Comparing with a `str` ignores the padding.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FieldValue<'a>(&'a [u8]);

impl<'a> FieldValue<'a> {
    pub(crate) const fn new(padded: &'a [u8]) -> Self {
        Self(padded)
    }

    /// The whole field, padding included.
    pub const fn padded(self) -> &'a [u8] {
        self.0
    }

    /// The bytes without spaces at either end.
    pub fn as_bytes(self) -> &'a [u8] {
        let bytes = self.without_trailing_spaces();
        let start = bytes.iter().take_while(|&&byte| byte == b' ').count();
        &bytes[start..]
    }

    /// The text without spaces at either end, unless it is not ASCII.
    pub fn as_str(self) -> Option<&'a str> {
        str::from_utf8(self.as_bytes())
            .ok()
            .filter(|text| text.is_ascii())
    }

    /// Whether the field holds only spaces.
    pub fn is_blank(self) -> bool {
        self.0.iter().all(|&byte| byte == b' ')
    }

    /// The number, whether it is filled with zeros or with spaces on either side (III.C).
    pub fn number(self) -> Option<u32> {
        let digits = Some(self.as_bytes()).filter(|digits| !digits.is_empty())?;
        digits.iter().try_fold(0_u32, |number, &byte| {
            number
                .checked_mul(10)?
                .checked_add(char::from(byte).to_digit(10)?)
        })
    }

    /// As much of the text as a field of `width` holds.
    pub(crate) fn at_most(self, width: usize) -> Self {
        let text = self.as_bytes();
        Self(&text[..text.len().min(width)])
    }

    /// The text with its leading spaces.
    pub(crate) fn to_latin1(self) -> String {
        latin1(self.without_trailing_spaces())
    }

    pub(crate) fn without_trailing_spaces(self) -> &'a [u8] {
        let last = self.0.iter().rposition(|&byte| byte != b' ');
        &self.0[..last.map_or(0, |last| last + 1)]
    }
}

impl PartialEq<&str> for FieldValue<'_> {
    fn eq(&self, text: &&str) -> bool {
        self.as_bytes() == text.as_bytes()
    }
}

impl fmt::Display for FieldValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&escaped(self.as_bytes()))
    }
}

impl fmt::Debug for FieldValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.escape_ascii())
    }
}

pub(crate) const fn is_printable(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}

/// Printable ASCII as it is, and every other byte as `\xNN`.
pub(crate) fn escaped(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for &byte in bytes {
        if is_printable(byte) {
            text.push(byte.into());
        } else {
            // Writing to a string cannot fail.
            let _ = write!(text, "\\x{byte:02X}");
        }
    }
    text
}

/// One character a byte, so that nothing is lost.
pub(crate) fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// Does not stop at the first odd byte, so that it compiles to vector instructions.
pub(crate) fn all_printable(bytes: &[u8]) -> bool {
    bytes
        .iter()
        .fold(true, |all, &byte| all & is_printable(byte))
}
