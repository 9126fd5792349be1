//! A message as the most specific crate that knows it has parsed it.

use iso15434::{Envelope, Findings, Record, Spanned, Value};

use crate::kind::Kind;

/// A message's fields.
#[derive(Clone, Debug)]
pub enum Parsed<'a> {
    /// A Military Shipping Label or a DD Form 1348-1A.
    Dod(Box<dod_msl::Message<'a>>),
    /// A FedEx 2D record.
    Fedex(Box<fedex_2d::Message<'a>>),
    /// The secondary symbol of a FedEx label.
    Manifest(fedex_2d::Manifest<'a>, iso15434::Message<'a>),
    /// Any other ISO/IEC 15434 message.
    Iso15434(iso15434::Message<'a>),
    /// Bytes of no known structure, or none.
    Other,
}

impl<'a> Parsed<'a> {
    /// Parses any bytes.
    pub fn of(bytes: &'a [u8]) -> Self {
        if let Ok(message) = fedex_2d::parse(bytes) {
            return Self::Fedex(message.into());
        }
        if let Ok(message) = dod_msl::parse(bytes) {
            return Self::Dod(message.into());
        }
        match (fedex_2d::Manifest::parse(bytes), iso15434::parse(bytes)) {
            (Ok(manifest), Ok(message)) => Self::Manifest(manifest, message),
            (_, Ok(message)) => Self::Iso15434(message),
            (_, Err(_)) => Self::Other,
        }
    }

    /// The kind of shipment, if it is one.
    pub fn kind(&self) -> Option<Kind> {
        match self {
            Self::Dod(message) => Kind::named(message.kind().name()),
            Self::Fedex(_) => Some(Kind::Fedex),
            _ => None,
        }
    }

    /// The name of its kind of shipment, or `iso15434`, or `other`.
    pub fn kind_name(&self) -> &'static str {
        match (self.kind(), self) {
            (Some(kind), _) => kind.name(),
            (None, Self::Other) => "other",
            (None, _) => "iso15434",
        }
    }

    /// Its envelopes and elements as they stand.
    pub fn as_iso15434(&self) -> Option<&iso15434::Message<'a>> {
        match self {
            Self::Dod(message) => Some(message.as_iso15434()),
            Self::Fedex(message) => Some(message.as_iso15434()),
            Self::Manifest(_, message) | Self::Iso15434(message) => Some(message),
            Self::Other => None,
        }
    }

    /// Its fields. Those of a shipment build a message with the same fields.
    pub fn data(&self) -> Record {
        match self {
            Self::Dod(message) => message.to_record(),
            Self::Fedex(message) => message.to_record(),
            Self::Manifest(_, message) | Self::Iso15434(message) => {
                let envelopes: Value = message.envelopes().iter().map(envelope_record).collect();
                Record::from_iter([("envelopes", envelopes)])
            }
            Self::Other => Record::new(),
        }
    }

    /// Every rule of its specification that it breaks.
    pub fn check(&self) -> Findings {
        match self {
            Self::Dod(message) => message.check(),
            Self::Fedex(message) => message.check(),
            Self::Manifest(manifest, _) => manifest.check(),
            Self::Iso15434(message) => message.check(),
            Self::Other => Findings::new(),
        }
    }
}

fn envelope_record(envelope: &Envelope<'_>) -> Record {
    let text = |part: Spanned<'_>| Value::from(part.text().into_owned());
    let mut record = Record::from_iter([("format", envelope.format().as_str())]);
    if let Some(transport) = envelope.transport() {
        let named = transport.fields();
        let fields: Record = named
            .map(|(field, value)| (field.key(), text(value)))
            .collect();
        let unnamed: Vec<_> = transport.values().skip(fields.len()).map(text).collect();
        record.push("version", text(transport.version()));
        record.push("fields", fields);
        record.push("values", Value::List(unnamed));
    } else if let Some(binary) = envelope.binary() {
        record.push("file_type", text(binary.file_type));
        record.push("compression", text(binary.compression));
        record.push("hex", hex::encode(binary.data));
    } else if envelope.format().scheme().is_some() {
        let elements = envelope.elements().map(|element| {
            Record::from_iter([
                ("identifier", element.identifier().into()),
                (
                    "caption",
                    element.caption().map(Value::from).unwrap_or_default(),
                ),
                ("value", text(element.value())),
            ])
        });
        record.push("elements", elements.collect::<Value>());
    } else {
        record.extend(envelope.edition().map(|edition| ("edition", text(edition))));
        record.push("text", text(envelope.data()));
    }
    record
}
