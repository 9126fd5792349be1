//! One format envelope.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Element, IdentifierScheme, Spanned, Transport, grammar};
use crate::Format;
use crate::control::{FS, GS, RS};

/// A format indicator, that format's header, its data, and RS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Envelope<'a> {
    pub(super) format: Format,
    pub(super) header: Option<Spanned<'a>>,
    pub(super) data: Spanned<'a>,
    pub(super) has_trailer: bool,
}

/// The contents of format 09.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binary<'a> {
    /// The name of the file type.
    pub file_type: Spanned<'a>,
    /// The name of the compression; empty for none.
    pub compression: Spanned<'a>,
    /// The number of bytes that the header states.
    pub count: usize,
    /// The bytes.
    pub data: Spanned<'a>,
}

impl<'a> Envelope<'a> {
    /// The format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What lies between the indicator and the data: `None` if the format's header is not there.
    pub fn header(&self) -> Option<Spanned<'a>> {
        self.header
    }

    /// Everything after the header and before RS.
    pub fn data(&self) -> Spanned<'a> {
        self.data
    }

    /// Whether RS ends it.
    pub fn has_trailer(&self) -> bool {
        self.has_trailer
    }

    /// Its offsets in the message, from the indicator to RS.
    pub fn span(&self) -> Range<usize> {
        let after_indicator = self.header.unwrap_or(self.data).span().start;
        after_indicator - self.format.as_str().len()
            ..self.data.span().end + usize::from(self.has_trailer)
    }

    /// The elements of format 05, 06 or 12. Other formats have none.
    pub fn elements(&self) -> impl Iterator<Item = Element<'a>> + use<'a> {
        let envelope = *self;
        self.format
            .scheme()
            .into_iter()
            .flat_map(move |scheme| envelope.elements_by(scheme))
    }

    /// The data as elements of a scheme that the caller knows it to use, as in format 07.
    /// A GS with nothing after it yields no element.
    pub fn elements_by(
        &self,
        scheme: IdentifierScheme,
    ) -> impl Iterator<Item = Element<'a>> + use<'a> {
        self.data
            .split(GS)
            .filter(|part| !part.is_empty())
            .map(move |part| Element::new(scheme, part))
    }

    /// The fields of format 01.
    pub fn transport(&self) -> Option<Transport<'a>> {
        let header = self.header.filter(|_| self.format == Format::TRANSPORT)?;
        Some(Transport::new(header.strip_prefix([GS])?, self.data))
    }

    /// The segments of format 03 or 04. GS parts their elements, and US their sub-elements.
    pub fn segments(&self) -> impl Iterator<Item = Spanned<'a>> + use<'a> {
        let is_edi = matches!(self.format, Format::X12 | Format::EDIFACT);
        self.data
            .split(FS)
            .filter(move |segment| is_edi && !segment.is_empty())
    }

    /// The version and release of the standard that format 03, 04 or 08 follows.
    pub fn edition(&self) -> Option<Spanned<'a>> {
        match self.format {
            Format::X12 | Format::EDIFACT => Some(self.header?.split_at(6).0),
            Format::CII => self.header,
            _ => None,
        }
    }

    /// The contents of format 09.
    pub fn binary(&self) -> Option<Binary<'a>> {
        let header = self.header.filter(|_| self.format == Format::BINARY)?;
        let fields = grammar::binary_header(header.as_bytes())?;
        Some(Binary {
            file_type: header.locate(fields.file_type),
            compression: header.locate(fields.compression),
            count: fields.count,
            data: self.data,
        })
    }

    pub(crate) fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend(self.format.as_str().as_bytes());
        bytes.extend(self.header.map_or(&[][..], Spanned::as_bytes));
        bytes.extend(self.data.as_bytes());
        bytes.extend(self.has_trailer.then_some(RS));
    }
}
