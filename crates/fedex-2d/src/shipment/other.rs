//! What a message holds beyond the named fields.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use iso15434::control::{HEADER, RS};
use iso15434::{Draft, Envelope, Findings, Scalar, ValueKind, fields};

use crate::value::from_str;

fields! {
    /// A field of format 06, exactly as it is written.
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    #[non_exhaustive]
    pub struct OtherField {
        /// Its data identifier, such as 34Z.
        pub identifier: String => caption("Identifier").kind(ValueKind::Identifier),
        /// Its value, with FS (U+001C) between any subfields.
        pub value: String => caption("Value").kind(ValueKind::Verbatim),
    }
}

impl OtherField {
    /// A field from its parts.
    pub fn new(identifier: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            identifier: identifier.into(),
            value: value.into(),
        }
    }
}

/// A whole format envelope, from its indicator to its RS. Its text is hexadecimal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OtherFormat(Vec<u8>);

impl OtherFormat {
    /// The envelope's bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn of(envelope: &Envelope<'_>, message: &[u8]) -> Self {
        let mut bytes = message[envelope.span()].to_vec();
        bytes.extend((!envelope.has_trailer()).then_some(RS));
        Self(bytes)
    }

    /// The envelope to write, if the bytes are exactly one.
    pub(crate) fn draft(&self) -> Option<Draft> {
        let bytes = [HEADER, self.as_bytes()].concat();
        match iso15434::parse(&bytes).ok()?.envelopes() {
            [envelope] if envelope.span().end == bytes.len() => Some(envelope.into()),
            _ => None,
        }
    }
}

impl Scalar for OtherFormat {
    const KIND: ValueKind = ValueKind::Verbatim;

    fn from_text(text: &str) -> Result<Self, Findings> {
        let envelope = hex::decode(text.trim()).ok().map(Self);
        envelope
            .filter(|envelope| envelope.draft().is_some())
            .ok_or_else(|| Findings::invalid(text, "one format envelope in hexadecimal"))
    }
}

impl fmt::Display for OtherFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&hex::encode(&self.0))
    }
}

impl fmt::Debug for OtherFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "OtherFormat({self})")
    }
}

from_str!(OtherFormat);
