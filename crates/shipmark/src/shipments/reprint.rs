//! Shipments from labels that exist already.

use iso15434::{Findings, Record, Value};

use super::{Content, Entry, origin::Origin, rules::NOT_A_SHIPMENT};
use crate::kind::Kind;

/// Whether `record` is a line that `read --json` has printed.
pub(super) fn is_read_output(record: &Record) -> bool {
    ["hex", "data"].iter().all(|key| record.get(key).is_some())
}

/// Reprints the line's very bytes, unless its `data` has been edited since.
pub(super) fn from_read_output(mut line: Record, mut origin: Origin) -> Entry {
    let message = line.text("hex").and_then(|hex| hex::decode(hex).ok());
    let kind = line.text(Kind::KEY).unwrap_or_default().to_owned();
    let (Some(_), Some(Value::Record(data))) = (Kind::named(&kind), line.remove("data")) else {
        let finding = NOT_A_SHIPMENT.finding(format!("a message of kind {kind:?} has no label"));
        return Entry::remark(origin, finding);
    };
    origin.enter("data");
    match message
        .and_then(Content::scanned)
        .filter(|content| same_fields(&content.record, &data))
    {
        Some(content) => Entry::new(content, Findings::new(), origin),
        None => Entry::of_record(data, origin, Some(&kind)),
    }
}

/// Whether two records differ only in the order of their keys and the quoting of their numbers.
pub(super) fn same_fields(one: &Record, other: &Record) -> bool {
    let is_in_other = |(key, value)| other.get(key).is_some_and(|other| same_value(value, other));
    one.len() == other.len() && one.iter().all(is_in_other)
}

fn same_value(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Record(one), Value::Record(other)) => same_fields(one, other),
        (Value::List(one), Value::List(other)) => {
            one.len() == other.len()
                && one
                    .iter()
                    .zip(other)
                    .all(|(one, other)| same_value(one, other))
        }
        _ => one == other || one.as_text().is_some() && one.as_text() == other.as_text(),
    }
}
