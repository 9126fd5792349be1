//! Identified elements.

use core::ops::Range;

use nom::bytes::complete::{take, take_while_m_n};
use nom::combinator::{recognize, verify};
use nom::{AsChar, Parser};

use super::Spanned;

/// How the identifier at the start of an element is told from its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IdentifierScheme {
    /// GS1 application identifiers: two to four digits, of which the first two decide how many.
    Application,
    /// ASC MH10 data identifiers: up to three digits and a capital letter.
    Data,
    /// Text element identifiers: three capital letters and a space, which old marks leave out.
    Text,
    /// Two digits or capital letters, as the US Department of Defense writes in format 07.
    TwoCharacters,
}

impl IdentifierScheme {
    /// The identifier that an element begins with.
    pub(crate) fn identifier(self, element: &[u8]) -> Option<&str> {
        let digits = |min, max| take_while_m_n(min, max, AsChar::is_dec_digit);
        let capitals = |count| take_while_m_n(count, count, |byte: u8| byte.is_ascii_uppercase());
        let parsed: nom::IResult<_, _, ()> = match self {
            Self::Application => {
                let length = application_identifier_length(element)?;
                digits(length, length).parse(element)
            }
            Self::Data => recognize((digits(0, 3), capitals(1))).parse(element),
            Self::Text => capitals(3).parse(element),
            Self::TwoCharacters => {
                let is_valid = |byte: &u8| byte.is_ascii_digit() || byte.is_ascii_uppercase();
                verify(take(2_usize), |pair: &[u8]| pair.iter().all(is_valid)).parse(element)
            }
        };
        str::from_utf8(parsed.ok()?.1).ok()
    }
}

/// GS1 General Specifications, "GS1 Application Identifier lengths".
fn application_identifier_length(element: &[u8]) -> Option<usize> {
    match str::from_utf8(element.get(..2)?).ok()?.parse::<u8>().ok()? {
        0..=3 | 10..=13 | 15..=17 | 20..=22 | 30 | 37 | 90..=99 => Some(2),
        23..=25 | 40..=42 | 71 => Some(3),
        31..=36 | 39 | 43 | 70 | 72 | 80..=82 => Some(4),
        _ => None,
    }
}

/// An identifier and its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element<'a> {
    scheme: IdentifierScheme,
    identifier: &'a str,
    whole: Spanned<'a>,
}

impl<'a> Element<'a> {
    pub(super) fn new(scheme: IdentifierScheme, whole: Spanned<'a>) -> Self {
        Self {
            scheme,
            identifier: scheme.identifier(whole.as_bytes()).unwrap_or_default(),
            whole,
        }
    }

    /// The scheme of its identifier.
    pub fn scheme(&self) -> IdentifierScheme {
        self.scheme
    }

    /// The identifier; empty if the element begins with none.
    pub fn identifier(&self) -> &'a str {
        self.identifier
    }

    /// What the identifier stands for, if it is a common one.
    pub fn caption(&self) -> Option<&'static str> {
        self.scheme.caption(self.identifier)
    }

    /// What follows the identifier.
    pub fn value(&self) -> Spanned<'a> {
        let (_, value) = self.whole.split_at(self.identifier.len());
        match value.strip_prefix(" ") {
            Some(rest) if self.scheme == IdentifierScheme::Text && !self.identifier.is_empty() => {
                rest
            }
            _ => value,
        }
    }

    /// The identifier and the value together.
    pub fn whole(&self) -> Spanned<'a> {
        self.whole
    }

    /// The offsets of the whole element in the message.
    pub fn span(&self) -> Range<usize> {
        self.whole.span()
    }
}
