//! Format 01, to and from a shipment's keys.

use alloc::format;
use alloc::vec::Vec;

use iso15434::{Draft, Record, Spanned, Transport, TransportField};

use crate::value::spelling::spell;
use crate::{Network, Scac, Slot};

/// The version of format 01 that the guide builds on.
pub(crate) const VERSION: &str = "02";
/// The older version that Ground used, whose weights are pounds.
pub(crate) const POUNDS_VERSION: &str = "96";
/// The digits that end an Express tracking field.
pub(crate) const FORM_DIGITS: usize = 4;

/// Each value of the envelope with its key. Two positions hold two values each.
pub(crate) fn values<'a>(
    transport: &Transport<'a>,
    scac: Scac,
) -> Vec<(&'static str, Spanned<'a>)> {
    let mut values = Vec::new();
    // FedEx puts a name in version 96 too, so positions are taken as in version 02.
    for (&field, value) in TransportField::ALL.iter().zip(transport.values()) {
        let length = value.as_bytes().len();
        match field {
            TransportField::TrackingNumber
                if scac.network() == Network::Express && length > scac.tracking_digits() =>
            {
                let (number, form) = value.split_at(length - FORM_DIGITS);
                values.extend([("tracking_number", number), ("form_id", form)]);
            }
            TransportField::Package => {
                let (piece, rest) = value.split_at(
                    value
                        .split(b'/')
                        .next()
                        .map_or(0, |piece| piece.span().len()),
                );
                values.extend([("piece", piece), ("total_pieces", rest.split_at(1).1)]);
            }
            _ => values.push((field.key(), value)),
        }
    }
    values
}

/// Adds the envelope's values to a record, as text.
pub(crate) fn read(transport: &Transport<'_>, scac: Scac, record: &mut Record) {
    let version = transport.version();
    for (key, value) in values(transport, scac)
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
    {
        let text = value.text();
        let lacks_unit = key == "weight"
            && version == POUNDS_VERSION
            && text.ends_with(|last: char| last.is_ascii_digit());
        record.push(
            key,
            if lacks_unit {
                format!("{text}LB")
            } else {
                text.into_owned()
            },
        );
    }
    if version != VERSION {
        record.push("format_version", version.text().into_owned());
    }
}

pub(crate) fn write(record: &Record) -> Draft {
    let text = |key| spell(record, Slot::new(key));
    let mut draft = Draft::transport(record.text("format_version").unwrap_or(VERSION));
    for &field in TransportField::ALL {
        draft.value(match field {
            TransportField::Country => spell(record, Slot::new("country").notation("n3")),
            TransportField::TrackingNumber => text("tracking_number") + &text("form_id"),
            TransportField::Package if record.get("piece").is_some() => {
                format!("{}/{}", text("piece"), text("total_pieces"))
            }
            TransportField::Package => text("total_pieces"),
            _ => text(field.key()),
        });
    }
    draft
}
