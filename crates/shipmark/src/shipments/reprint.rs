//! Shipments from labels that exist already.

use iso15434::{Finding, Findings, Record, Value};

use super::{
    Content, Entry,
    origin::Origin,
    rules::{MANIFEST_LEFT_OUT, NOT_A_SHIPMENT},
};
use crate::{
    kind::Kind,
    scan::{Message, Parsed},
};

/// Reprints a message that was found, or says why it cannot be.
pub(super) fn from_message(message: &Message, origin: Origin) -> Entry {
    let mut findings = message.findings.clone();
    // The spans of repairs are in the text as it came, not in the message.
    for finding in findings.iter_mut() {
        finding.span = None;
    }
    let Some(bytes) = message.bytes() else {
        return Entry::remark(origin, findings);
    };
    let Some(content) = Content::scanned(bytes.to_vec()) else {
        findings.push(without_label(&Parsed::of(bytes)));
        return Entry::remark(origin, findings);
    };
    Entry::new(content, findings, origin)
}

/// Whether `record` is a line that `read --json` has printed.
pub(super) fn is_read_output(record: &Record) -> bool {
    ["hex", "data"].iter().all(|key| record.get(key).is_some())
}

/// Reprints the line's message, with any edits to its `data`.
pub(super) fn from_read_output(mut line: Record, mut origin: Origin) -> Entry {
    let message = line.text("hex").and_then(|hex| hex::decode(hex).ok());
    let kind = line.text(Kind::KEY).and_then(Kind::named);
    let (Some(kind), Some(Value::Record(data))) = (kind, line.remove("data")) else {
        let parsed = Parsed::of(message.as_deref().unwrap_or_default());
        return Entry::remark(origin, without_label(&parsed));
    };
    origin.enter("data");
    match message.and_then(Content::scanned) {
        Some(mut content) if content.kind == kind => {
            content.edit(|content| content.record = data);
            Entry::new(content, Findings::new(), origin)
        }
        _ => Entry::of_record(data, origin, Some(kind.name())),
    }
}

fn without_label(message: &Parsed<'_>) -> Finding {
    match message {
        Parsed::Manifest(..) => MANIFEST_LEFT_OUT.finding("the secondary symbol is not reprinted"),
        _ => NOT_A_SHIPMENT.finding(format!(
            "a message of kind {:?} has no label",
            message.kind_name()
        )),
    }
}
