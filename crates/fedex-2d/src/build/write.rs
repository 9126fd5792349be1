//! Writing the envelopes.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use iso15434::{Draft, Finding, Findings, Format, Member, Record};

use crate::element::{self, FS, HEADER};
use crate::{Layouts, OtherField, OtherFormat, ParseError, rules, transport};

/// The order in which FedEx's own software writes the fields of newer records.
const NEWER_ORDER: &[&str] = &[
    "11Z", "12Z", "13Z", "14Z", "15Z", "16Z", "17Z", "18Z", "19Z", "23Z", "22Z", "20Z", "24Z",
    "25Z", "28Z", "30Z", "31Z", "32Z", "33Z", "34Z", "35Z", "39Z", "9K", "K", "10K", "99Z", "21Z",
    "26Z",
];

/// Writes a shipment's record.
pub(super) fn message(
    record: &Record,
    layouts: &Layouts,
    findings: &mut Findings,
) -> Result<Vec<u8>, Findings> {
    let layout = record
        .text("record_header")
        .and_then(|header| layouts.record(header));
    let position = |identifier: &str| match layout {
        Some(layout) => layout.position(identifier),
        None => NEWER_ORDER.iter().position(|&known| known == identifier),
    };
    let mut fields = merge(
        element::write(record, layouts),
        list(record, "other_fields"),
        layouts,
        findings,
    );
    fields.sort_by_cached_key(|field| {
        (
            field.identifier != HEADER,
            position(&field.identifier).unwrap_or(usize::MAX),
        )
    });

    let mut draft = Draft::new(Format::DATA_IDENTIFIERS);
    for field in &fields {
        draft.subfields(&field.identifier, field.value.split(FS));
    }
    if layout.is_none() {
        // Against 3.2.5 of the guide, every newer label has GS before the closing RS.
        draft.value("");
    }
    let others = list(record, "other_formats");
    let others = others.iter().filter_map(OtherFormat::draft);
    iso15434::build([transport::write(record), draft].into_iter().chain(others))
}

fn list<T: Member>(record: &Record, key: &str) -> Vec<T> {
    record
        .get(key)
        .and_then(|value| Member::from_value(value, &mut Findings::new()))
        .unwrap_or_default()
}

/// Joins the named fields and the others. Where both have a field, the other is the spelling of a
/// parsed label: it stands for as long as the named values are still those that it gave.
fn merge(
    named: Vec<OtherField>,
    mut others: Vec<OtherField>,
    layouts: &Layouts,
    findings: &mut Findings,
) -> Vec<OtherField> {
    let mut fields = Vec::new();
    for field in named {
        let is_twin = |other: &OtherField| other.identity() == field.identity();
        let twin = others.iter().find(|other| is_twin(other));
        match twin.map(|twin| element::respell(twin, layouts)) {
            Some(Some(respelled)) if respelled == field => continue,
            Some(Some(_)) => {
                let text = format!(
                    "{} is written from its named keys instead",
                    field.identifier
                );
                findings.push(
                    rules::OTHER_FIELD_REPLACED
                        .finding(text)
                        .with_field("other_fields"),
                );
            }
            _ => {}
        }
        others.retain(|other| !is_twin(other));
        fields.push(field);
    }
    fields.extend(others);
    fields
}

/// The finding that what was written is no FedEx message.
pub(super) fn unreadable(error: &ParseError) -> Finding {
    iso15434::rules::INVALID
        .finding(error.to_string())
        .with_field("format_version")
}
