//! Bytes that know where they lie.

use alloc::borrow::Cow;
use core::fmt;
use core::ops::Range;

use nom::Offset;

use crate::control::Spelled;

/// Some bytes of a message, with their position in it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Spanned<'a> {
    bytes: &'a [u8],
    start: usize,
}

impl<'a> Spanned<'a> {
    pub(crate) fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes, start: 0 }
    }

    /// Gives a position to a slice of these very bytes.
    pub(crate) fn locate(self, part: &'a [u8]) -> Self {
        Self {
            bytes: part,
            start: self.start + self.bytes.offset(part),
        }
    }

    /// The bytes.
    pub fn as_bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    /// Their offsets in the message.
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.bytes.len()
    }

    /// The bytes as UTF-8 if they are that, and otherwise as ISO 8859-1.
    pub fn text(self) -> Cow<'a, str> {
        match str::from_utf8(self.bytes) {
            Ok(text) => text.into(),
            Err(_) => self.bytes.iter().copied().map(char::from).collect(),
        }
    }

    /// The parts between separators, empty ones included.
    pub fn split(self, separator: u8) -> impl Iterator<Item = Self> + Clone {
        self.bytes
            .split(move |&byte| byte == separator)
            .map(move |part| self.locate(part))
    }

    /// The first `count` bytes, or all if there are fewer, and the others.
    pub fn split_at(self, count: usize) -> (Self, Self) {
        let (head, tail) = self.bytes.split_at(count.min(self.bytes.len()));
        (self.locate(head), self.locate(tail))
    }

    /// What follows a prefix, if they begin with it.
    pub fn strip_prefix(self, prefix: impl AsRef<[u8]>) -> Option<Self> {
        self.bytes
            .strip_prefix(prefix.as_ref())
            .map(|rest| self.locate(rest))
    }

    /// What precedes a suffix, if they end with it.
    pub fn strip_suffix(self, suffix: impl AsRef<[u8]>) -> Option<Self> {
        self.bytes
            .strip_suffix(suffix.as_ref())
            .map(|rest| self.locate(rest))
    }
}

impl AsRef<[u8]> for Spanned<'_> {
    fn as_ref(&self) -> &[u8] {
        self.bytes
    }
}

impl PartialEq<&str> for Spanned<'_> {
    fn eq(&self, text: &&str) -> bool {
        self.bytes == text.as_bytes()
    }
}

/// Shows the bytes as [`Spelled`] does.
impl fmt::Display for Spanned<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Spelled(self.bytes).fmt(f)
    }
}

impl fmt::Debug for Spanned<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\" at {:?}", self.span())
    }
}
