//! Fitting a shipment's text to a message.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use iso15434::{CharacterClass, Field, Fields, Findings, Record, Shape, Table, Value, ValueKind};

use crate::element::FS;
use crate::{RecordLayout, Shipment, rules};

/// Section 5 cuts the street and the city to this.
const ADDRESS_LENGTH: usize = 30;
/// The positions of format 01 that real labels may fill with spaces.
const MAY_BE_BLANK: [&str; 7] = [
    "postal_code",
    "account",
    "shipment_id",
    "street",
    "city",
    "state",
    "name",
];
/// The keys that are only printed.
pub(crate) const FACE_ONLY: [&str; 2] = ["from", "service_name"];
/// Section 6.1.1: the references, the most wanted first.
const REFERENCES: [&str; 3] = ["reference", "purchase_order", "invoice"];

/// Takes a blank value as absent.
pub(super) fn drop_blanks(shipment: &mut Shipment) {
    let is_kept = |key: &str, value: &Value| match value {
        Value::Text(text) => {
            !text.trim().is_empty() || (!text.is_empty() && MAY_BE_BLANK.contains(&key))
        }
        _ => true,
    };
    let record = shipment.to_record();
    if !record.iter().all(|(key, value)| is_kept(key, value)) {
        let kept: Record = record
            .into_iter()
            .filter(|(key, value)| is_kept(key, value))
            .collect();
        *shipment = Shipment::salvage(&kept, &mut Findings::new()).unwrap_or_default();
    }
}

/// Leaves only printable ASCII in the record. What cannot be respelled is an error.
pub(crate) fn make_plain(record: &mut Record, findings: &mut Findings) {
    for (key, value) in record.iter_mut() {
        // The manifest has a message, and a check, of its own.
        let Some(field) = Shipment::TABLE.field(key).filter(|_| key != "manifest") else {
            continue;
        };
        if FACE_ONLY.contains(&key) {
            findings.extend(check_face_text(field, value.clone()));
        } else {
            findings.extend(visit(field, value, &respell));
        }
    }
}

/// Checks text against its row. A face has more than ASCII, so other letters only count.
fn check_face_text(field: &Field, mut value: Value) -> Findings {
    visit(field, &mut value, &|_, text| {
        *text = text.replace(
            |character: char| !character.is_ascii() && !character.is_control(),
            "?",
        );
        Findings::new()
    });
    Table::new(core::slice::from_ref(field)).check_values(&Record::from_iter([(field.key, value)]))
}

fn respell(field: &Field, text: &mut String) -> Findings {
    let mut findings = Findings::new();
    if field.shape == Shape::Scalar(ValueKind::Text) {
        findings.extend(iso15434::make_plain(text));
    }
    let has_subfields = field.key == "value";
    let is_stray = |character: char| {
        !(CharacterClass::Alphanumeric.contains(character)
            || (has_subfields && FS.contains(character)))
    };
    if let Some(stray) = text.chars().find(|&character| is_stray(character)) {
        let fault = format!(
            "{text:?} holds {stray:?} (U+{:04X}); only printable ASCII characters are allowed",
            u32::from(stray)
        );
        findings.push(
            iso15434::rules::BAD_CHARACTER
                .finding(fault)
                .with_value(&text),
        );
        // The message can then be written, and the faults of its other fields found.
        *text = text.replace(is_stray, "?");
    }
    findings
}

/// Calls `action` on each text in a value, and gives its findings their paths.
fn visit(
    field: &Field,
    value: &mut Value,
    action: &dyn Fn(&Field, &mut String) -> Findings,
) -> Findings {
    let visit_entry = |entry: &mut Value| match (entry, field.shape) {
        (Value::Text(text), _) => action(field, text),
        (Value::Record(record), Shape::Record(table)) => {
            let members = record
                .iter_mut()
                .filter_map(|(key, value)| Some(visit(table.field(key)?, value, action)));
            members.flatten().collect()
        }
        _ => Findings::new(),
    };
    let findings: Findings = match value {
        Value::List(entries) => {
            let entries = entries.iter_mut().enumerate();
            entries
                .flat_map(|(index, entry)| visit_entry(entry).within(&format!("[{index}]")))
                .collect()
        }
        single => visit_entry(single),
    };
    findings
        .into_iter()
        .map(|finding| field.claim(finding))
        .collect()
}

/// The record must be [plain](make_plain).
pub(super) fn truncate_address(record: &mut Record, findings: &mut Findings) {
    for key in ["street", "city"] {
        if let Some(Value::Text(text)) = record.get_mut(key)
            && let Some(kept) = text
                .get(..ADDRESS_LENGTH)
                .filter(|kept| kept.len() < text.len())
        {
            let finding =
                rules::TRUNCATED.finding(format!("{text:?} is cut to {kept:?} in the message"));
            findings.push(
                finding
                    .with_field(key)
                    .with_value(&text)
                    .with_limit(ADDRESS_LENGTH),
            );
            text.truncate(ADDRESS_LENGTH);
        }
    }
}

/// Keeps the most wanted reference. Express has only K, so there it takes that place.
///
/// The result is the key that the value of `purchase_order` was given under.
pub(super) fn keep_one_reference(
    record: &mut Record,
    layout: RecordLayout,
    findings: &mut Findings,
) -> &'static str {
    let given: Vec<_> = REFERENCES
        .into_iter()
        .filter_map(|key| Some((key, record.remove(key)?)))
        .collect();
    let Some(((kept, value), others)) = given.split_first() else {
        return "purchase_order";
    };
    for (key, _) in others {
        let finding = rules::REFERENCE_LEFT_OUT.finding(format!(
            "{} holds one reference, so {key} gives way to {kept}",
            layout.header
        ));
        findings.push(finding.with_field(*key));
    }
    record.push(
        if layout.position("9K").is_some() {
            kept
        } else {
            "purchase_order"
        },
        value.clone(),
    );
    kept
}
