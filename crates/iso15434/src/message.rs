//! A parsed message, borrowed from its bytes.

mod check;
mod element;
mod envelope;
mod grammar;
mod spanned;
mod transport;

use alloc::vec::Vec;

pub use element::{Element, IdentifierScheme};
pub use envelope::{Binary, Envelope};
pub(crate) use grammar::binary_header;
pub use spanned::Spanned;
pub use transport::{Transport, TransportField};

use crate::control::{EOT, HEADER};
use crate::{Findings, Format};

/// Parses a message. This is [`Message::parse`].
///
/// # Errors
/// Unless the bytes begin with `[)>` and RS.
pub fn parse(bytes: &[u8]) -> Result<Message<'_>, ParseError> {
    Message::parse(bytes)
}

/// Bytes are not a message at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// They do not begin with `[)>` and RS.
    #[error("not an ISO/IEC 15434 message: it does not begin with [)> and RS")]
    NoHeader,
}

/// A message: a header, format envelopes, and a trailer.
///
/// Parsing keeps every byte and judges nothing; [`check`](Self::check) says what is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message<'a> {
    bytes: &'a [u8],
    envelopes: Vec<Envelope<'a>>,
    has_trailer: bool,
    rest: Spanned<'a>,
}

impl<'a> Message<'a> {
    /// Parses a message without copying its data.
    ///
    /// # Errors
    /// Unless the bytes begin with `[)>` and RS.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, ParseError> {
        grammar::message(bytes).ok_or(ParseError::NoHeader)
    }

    /// The envelopes in order.
    pub fn envelopes(&self) -> &[Envelope<'a>] {
        &self.envelopes
    }

    /// The first envelope of a format.
    pub fn envelope(&self, format: Format) -> Option<&Envelope<'a>> {
        self.envelopes
            .iter()
            .find(|envelope| envelope.format() == format)
    }

    /// The elements of every envelope in format 05, 06 or 12, in order.
    pub fn elements(&self) -> impl Iterator<Item = Element<'a>> {
        self.envelopes.iter().flat_map(Envelope::elements)
    }

    /// The value of the first of those [elements](Self::elements) with this identifier.
    ///
    /// A fixed prefix belongs to the value: `JKUSM…` is found under `J`.
    pub fn get(&self, identifier: &str) -> Option<Spanned<'a>> {
        self.elements()
            .find(|element| element.identifier() == identifier)
            .map(|element| element.value())
    }

    /// The fields of format 01.
    pub fn transport(&self) -> Option<Transport<'a>> {
        self.envelopes.iter().find_map(Envelope::transport)
    }

    /// Whether EOT follows the last envelope.
    pub fn has_trailer(&self) -> bool {
        self.has_trailer
    }

    /// What follows the trailer, or what could not be taken for an envelope. Usually nothing.
    pub fn rest(&self) -> Spanned<'a> {
        self.rest
    }

    /// Everything that is wrong with the structure. The meaning of values is not judged.
    pub fn check(&self) -> Findings {
        check::message(self)
    }

    /// The bytes that were parsed, to which all spans refer.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Writes the parts out again, which gives the bytes that were parsed.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = HEADER.to_vec();
        for envelope in &self.envelopes {
            envelope.write(&mut bytes);
        }
        bytes.extend(self.has_trailer.then_some(EOT));
        bytes.extend(self.rest.as_bytes());
        bytes
    }
}
