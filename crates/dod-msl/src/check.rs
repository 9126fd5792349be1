//! The checks that every kind shares.

use alloc::format;
use alloc::string::{String, ToString};

use iso15434::{Field, Finding, Findings, Record, Shape, Table, Value};

use crate::value::is_digits;
use crate::{
    DocumentNumber, Dodaac, ExtraElement, Kind, Label, Message, Nsn, Rdd, Shipment, Uii,
    dictionary, elements, over_limit, rules,
};

/// What to do about the consignee of a security assistance order.
pub(crate) const GIVE_MAPAC: &str =
    "Give the customer's Military Assistance Program Address Code as consignee.";

/// Where the data under check comes from.
///
/// What a shipper can still supply is demanded; what a printed symbol lacks is mostly noted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It is about to be built.
    Shipment,
    /// It was parsed from a message.
    Symbol,
}

/// Checks each value against its row. Of a measure, only the amount counts towards the length.
pub(crate) fn rows(kind: Kind, record: &Record) -> Findings {
    let allows_codes = record.get("over_limit_codes") == Some(&Value::Flag(true));
    let mut amounts = record.clone();
    reduce_to_amounts(kind.fields(), &mut amounts, allows_codes);
    let mut findings = kind.fields().check_values(&amounts);
    if kind != Kind::Dd1348 {
        for finding in findings.iter_mut() {
            suggest_code(kind.fields(), finding);
        }
    }
    findings
}

fn reduce_to_amounts(table: Table<'_>, record: &mut Record, allows_codes: bool) {
    for (key, value) in record.iter_mut() {
        let Some(field) = table.field(key) else {
            continue;
        };
        if let (Shape::Record(inner), Value::List(entries)) = (field.shape, &mut *value) {
            for entry in entries {
                if let Value::Record(entry) = entry {
                    reduce_to_amounts(inner, entry, allows_codes);
                }
            }
        } else if let Value::Text(text) | Value::Number(text) = value {
            let width = elements::code_width(field).filter(|_| allows_codes);
            if let Some(code) = width.and_then(|width| over_limit::encode(text, width)) {
                *text = code;
            } else if elements::is_measure(field) {
                text.truncate(elements::split_at_slash(text).0.len());
            }
        }
    }
}

/// Says what can be done about a number that has a digit too many.
fn suggest_code(table: Table<'_>, finding: &mut Finding) {
    let has_code = || {
        let key = finding.field.as_deref()?.rsplit('.').next()?;
        over_limit::encode(
            finding.value.as_deref()?,
            elements::code_width(table.field(key)?)?,
        )
    };
    if finding.is(&iso15434::rules::TOO_LONG) && has_code().is_some() {
        finding.remedy = Some("If the number is right, set over_limit_codes to true.".into());
    }
}

/// The error that text is not what was expected.
pub(crate) fn invalid(text: &str, expected: &str) -> Finding {
    let finding = iso15434::rules::INVALID.finding(format!("{text:?} is not {expected}"));
    finding.with_value(text).with_limit(expected)
}

/// The warning that a field has no value.
pub(crate) fn blank_block(field: &Field) -> Finding {
    field.claim(rules::BLANK_BLOCK.finding(format!("{} is blank", field.caption)))
}

/// The warning that a value is none of those that are known.
pub(crate) fn unusual(key: &str, value: &impl ToString, expected: &str) -> Finding {
    let value = value.to_string();
    let finding = rules::UNUSUAL_VALUE.finding(format!("{value:?} is not {expected}"));
    finding
        .with_field(key)
        .with_value(value)
        .with_limit(expected)
}

/// The warning that a field contradicts another.
pub(crate) fn inconsistent(key: &str, message: impl Into<String>) -> Finding {
    rules::INCONSISTENT.finding(message).with_field(key)
}

/// Other stock identification is allowed, but digits alone are nearly always a mistyped NSN.
pub(crate) fn nsn(key: &str, nsn: Option<&Nsn>) -> Option<Finding> {
    let text = nsn?.as_str();
    let mut groups = text.split(['-', ' ']);
    let is_numeric = groups.clone().all(is_digits);
    let begins_as_nsn = groups
        .next()
        .is_some_and(|first| first == text || first.len() == 4);
    (is_numeric && begins_as_nsn && nsn?.national() != Some(text)).then(|| {
        let count = text.bytes().filter(u8::is_ascii_digit).count();
        let mut finding = unusual(key, &text, "the 13 digits of an NSN");
        finding.message = format!("{}; it has {count}", finding.message);
        finding.with_remedy("Correct it, unless it is a part number.")
    })
}

/// The warning that the consignee is the start of a security assistance order's number.
pub(crate) fn consignee<'a>(
    consignee: Option<&Dodaac>,
    numbers: impl IntoIterator<Item = &'a DocumentNumber>,
) -> Option<Finding> {
    let consignee = consignee?;
    let number = (numbers.into_iter())
        .find(|number| number.is_security_assistance() && number.requisitioner() == *consignee)?;
    let message =
        format!("{consignee} begins the security assistance order {number}, and is no address");
    let finding = inconsistent("consignee", message).with_value(consignee);
    Some(finding.with_remedy(GIVE_MAPAC))
}

pub(crate) fn rdd(rdd: Option<&Rdd>) -> Option<Finding> {
    let unknown = rdd.filter(|rdd| rdd.urgency().is_none())?;
    Some(unusual(
        "rdd",
        unknown,
        "a day from 001 to 366 or a known code",
    ))
}

pub(crate) fn uii(uii: Option<&Uii>) -> Option<Finding> {
    let odd = uii.filter(|uii| !uii.has_usual_characters())?;
    Some(unusual("uii", odd, "made of capitals, digits, - and /"))
}

/// The kind that a reader takes a label for, and the first error that the reader then finds.
pub(crate) fn as_read(label: &Label) -> Option<(Kind, Option<Finding>)> {
    let read = Message::parse(label.message()).ok()?;
    let fault = read.check().into_iter().find(Finding::is_error);
    Some((read.kind(), fault))
}

/// The error if a label's extra elements are read as the fields of another kind, and are at fault.
pub(crate) fn misleading_extras(label: &Label) -> Option<Finding> {
    let extras = match label.shipment() {
        Shipment::Msl(msl) => &msl.extra_elements,
        Shipment::Dd1348(form) => &form.extra_elements,
    };
    if extras.is_empty() {
        return None;
    }
    let (kind, fault) = as_read(label)?;
    let message = format!(
        "with these the symbol is read as {kind}, and then {}",
        fault?.message
    );
    Some(
        rules::MISLEADING_EXTRAS
            .finding(message)
            .with_field("extra_elements"),
    )
}

/// Flags each extra element, and refuses one that a field should hold.
pub(crate) fn extras(kind: Kind, extras: &[ExtraElement], findings: &mut Findings) {
    for (index, extra) in extras.iter().enumerate() {
        let (format, identifier) = (extra.format(), extra.identifier());
        let finding = if crate::message::is_read_as_field(kind, format, identifier) {
            let message = format!("identifier {identifier} has a field of its own in {kind}");
            let finding = rules::REPEATED_ELEMENT.finding(message).with_value(extra);
            finding.with_remedy("Give the value under its key.")
        } else {
            dictionary::misplaced(kind, format, identifier)
        };
        findings.push(finding.with_field(format!("extra_elements[{index}]")));
    }
}
