//! Building a message strictly.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use crate::control::{EOT, FS, GS, HEADER, RS, Spelled, US, is_separator};
use crate::{Envelope, Findings, Format, IdentifierScheme, Message, Severity, rules};

/// Builds a message from envelopes. Those that were given nothing to hold are left out.
///
/// ```
/// use iso15434::{Draft, Format};
///
/// let mut item = Draft::new(Format::DATA_IDENTIFIERS);
/// item.element("1P", "XQ-555").element("Q", "10");
/// assert_eq!(iso15434::build([item])?, b"[)>\x1E06\x1D1PXQ-555\x1DQ10\x1E\x04");
/// # Ok::<(), iso15434::Findings>(())
/// ```
///
/// # Errors
/// Every value that holds a separator, every malformed identifier or header, and whatever else
/// [`Message::check`] would call an error.
pub fn build(envelopes: impl IntoIterator<Item = Draft>) -> Result<Vec<u8>, Findings> {
    let mut bytes = HEADER.to_vec();
    let mut faults = Findings::new();
    let mut needs_trailer = true;
    for (index, draft) in envelopes
        .into_iter()
        .filter(|draft| !draft.is_empty())
        .enumerate()
    {
        if !needs_trailer || (index > 0 && draft.format.stands_alone()) {
            // Without trailers, nothing would tell a reader where such an envelope ends.
            let finding = rules::NOT_ALONE.finding("formats 02 and 08 cannot share a message");
            faults.push(finding.with_severity(Severity::Error));
        }
        needs_trailer = !draft.format.stands_alone();
        bytes.extend(draft.format.as_str().as_bytes());
        bytes.extend(draft.bytes);
        bytes.extend(needs_trailer.then_some(RS));
        faults.extend(draft.faults);
    }
    bytes.extend(needs_trailer.then_some(EOT));

    faults.into_result()?;
    Message::parse(&bytes)
        .map(|message| message.check())
        .unwrap_or_default()
        .into_result()?;
    Ok(bytes)
}

/// An envelope that is being written. Its faults are kept until [`build`] reports them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    format: Format,
    /// What follows the indicator.
    bytes: Vec<u8>,
    /// Whether the next value follows the header of format 01 directly, without GS.
    is_after_version: bool,
    faults: Findings,
}

impl Draft {
    /// An empty envelope for [elements](Self::element): format 05, 06, 07 or 12.
    pub const fn new(format: Format) -> Self {
        Self {
            format,
            bytes: Vec::new(),
            is_after_version: false,
            faults: Findings::new(),
        }
    }

    /// Format 01 of a two-digit version, for [values](Self::value) in the order of
    /// [`TransportField`](crate::TransportField).
    pub fn transport(version: &str) -> Self {
        let mut draft = Self::new(Format::TRANSPORT);
        if !matches!(version.as_bytes(), [b'0'..=b'9', b'0'..=b'9']) {
            let message = format!("the version of format 01 is {version:?}; it must be two digits");
            draft.faults.push(
                rules::BAD_FORMAT_HEADER
                    .finding(message)
                    .with_value(version),
            );
        }
        draft.value(version).is_after_version = true;
        draft
    }

    /// Format 03 or 04, for [segments](Self::segment). The edition is three characters of version
    /// and three of release, such as `004010`.
    pub fn edi(format: Format, edition: &str) -> Self {
        let mut draft = Self::new(format);
        draft.append("the edition", edition.as_bytes(), is_separator);
        draft.bytes.extend([FS, GS, US]);
        draft
    }

    /// Format 09. The data may hold any bytes.
    pub fn binary(file_type: &str, compression: &str, data: &[u8]) -> Self {
        let mut draft = Self::new(Format::BINARY);
        draft
            .value(file_type)
            .value(compression)
            .value(data.len().to_string());
        draft.bytes.push(GS);
        draft.bytes.extend(data);
        draft
    }

    /// Any format, from all that follows its indicator: free text in 07, an interchange in 02, or
    /// a format that is not known here. Only RS and EOT are refused, and in 02 and 08 nothing is.
    pub fn opaque(format: Format, contents: impl AsRef<[u8]>) -> Self {
        let mut draft = Self::new(format);
        draft.append("the data", contents.as_ref(), |byte| {
            matches!(byte, RS | EOT) && !format.stands_alone()
        });
        draft
    }

    /// Whether nothing follows the indicator yet.
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Adds an element. The identifier may run on into a fixed prefix of the value, as `JKUSM` does.
    pub fn element(&mut self, identifier: &str, value: impl AsRef<[u8]>) -> &mut Self {
        self.subfields(identifier, [value])
    }

    /// Adds an element whose value is subfields with FS between them.
    pub fn subfields(
        &mut self,
        identifier: &str,
        subfields: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> &mut Self {
        let scheme = self.format.scheme();
        if scheme.is_some_and(|scheme| scheme.identifier(identifier.as_bytes()).is_none()) {
            let message = format!(
                "{identifier:?} is not an identifier of format {}",
                self.format
            );
            let finding = rules::NO_IDENTIFIER.finding(message).with_value(identifier);
            self.faults.push(finding.with_severity(Severity::Error));
        }
        self.value(identifier);
        if scheme == Some(IdentifierScheme::Text) && !identifier.ends_with(' ') {
            self.bytes.push(b' ');
        }
        self.join(identifier, subfields, FS)
    }

    /// Adds a value without an identifier. An empty one at the end puts GS before the closing RS,
    /// as some carriers do.
    pub fn value(&mut self, value: impl AsRef<[u8]>) -> &mut Self {
        if !core::mem::take(&mut self.is_after_version) {
            self.bytes.push(GS);
        }
        self.append("a value", value.as_ref(), is_separator);
        self
    }

    /// Adds an EDI segment: its tag and elements, each element being one or more sub-elements.
    pub fn segment<E>(&mut self, tag: &str, elements: impl IntoIterator<Item = E>) -> &mut Self
    where
        E: IntoIterator<Item: AsRef<[u8]>>,
    {
        self.append("a segment tag", tag.as_bytes(), is_separator);
        for element in elements {
            self.bytes.push(GS);
            self.join(tag, element, US);
        }
        self.bytes.push(FS);
        self
    }

    fn join(
        &mut self,
        name: &str,
        parts: impl IntoIterator<Item: AsRef<[u8]>>,
        separator: u8,
    ) -> &mut Self {
        for (index, part) in parts.into_iter().enumerate() {
            self.bytes.extend((index > 0).then_some(separator));
            self.append(name, part.as_ref(), is_separator);
        }
        self
    }

    fn append(&mut self, name: &str, value: &[u8], is_refused: impl Fn(u8) -> bool) {
        if let Some(&separator) = value.iter().find(|&&byte| is_refused(byte)) {
            let (format, value) = (self.format, Spelled(value));
            let message = format!(
                "{name} in format {format} holds {}: \"{value}\"",
                Spelled(&[separator])
            );
            self.faults
                .push(rules::SEPARATOR_IN_VALUE.finding(message).with_value(value));
        }
        self.bytes.extend(value);
    }
}

/// A parsed envelope, to be written unchanged or added to.
impl From<&Envelope<'_>> for Draft {
    fn from(envelope: &Envelope<'_>) -> Self {
        let mut draft = Self::new(envelope.format());
        draft.bytes.extend(
            envelope
                .header()
                .iter()
                .flat_map(|header| header.as_bytes()),
        );
        draft.bytes.extend(envelope.data().as_bytes());
        draft
    }
}
