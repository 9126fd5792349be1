//! Values as a symbol writes them, beside the same values as their types write them.

use alloc::format;

use iso15434::{Decimal, Finding, Findings, Record, Value};

use crate::{Kind, ShipDate, elements, rules};

/// The written record, with each value that has a type in that type's form.
pub(super) fn canonical(written: &Record, typed: &Record) -> Record {
    fn choose(written: &Value, typed: Option<&Value>) -> Value {
        match (written, typed) {
            (Value::Record(written), Some(Value::Record(typed))) => {
                canonical(written, typed).into()
            }
            (Value::List(written), Some(Value::List(typed))) => (written.iter().enumerate())
                .map(|(index, entry)| choose(entry, typed.get(index)))
                .collect(),
            _ => typed.unwrap_or(written).clone(),
        }
    }
    written
        .iter()
        .map(|(key, value)| (key, choose(value, typed.get(key))))
        .collect()
}

/// Finds the spellings that a shipment file may use but a symbol may not.
pub(super) fn compare(kind: Kind, written: &Record, typed: &Record) -> Findings {
    let mut findings = Findings::new();
    for (key, value) in written.iter() {
        let Some(typed) = typed.get(key) else {
            continue;
        };
        if let Some((written, typed)) = value.as_text().zip(typed.as_text()) {
            let finding = match typed.parse::<ShipDate>() {
                Ok(date) if key == "ship_date" => {
                    compare_text(kind, written, &format!("{}", date.ordinal()))
                }
                _ if key == "unit_price" && !has_cents(written) => {
                    Some(wrong_form(kind, written, typed))
                }
                _ => compare_text(kind, written, typed),
            };
            findings.extend(finding.map(|finding| finding.with_field(key)));
        }
        for (index, pair) in value.entries().iter().zip(typed.entries()).enumerate() {
            if let (Value::Record(written), Value::Record(typed)) = pair {
                findings.extend(compare(kind, written, typed).within(&format!("{key}[{index}]")));
            }
        }
    }
    findings
}

fn compare_text(kind: Kind, written: &str, typed: &str) -> Option<Finding> {
    fn number(text: &str) -> Option<(Decimal, Option<&str>)> {
        let (amount, unit) = elements::split_at_slash(text);
        let thousands = amount.strip_suffix('M').map(|amount| (amount, Some("M")));
        let (amount, unit) = thousands.unwrap_or((amount, unit));
        Some((amount.parse().ok()?, unit))
    }
    if written.trim_end() == typed.trim_end() {
        None
    } else if number(written).is_none() || number(written) != number(typed) {
        Some(wrong_form(kind, written, typed))
    } else if matches!(written.as_bytes(), [b'0', b'0'..=b'9', ..]) {
        let finding = rules::ZERO_FILLED.finding(format!("{written:?} has leading zeros"));
        let clause = if kind == Kind::Dd1348 {
            "DLM AP1.35.2.6"
        } else {
            ""
        };
        Some(
            finding
                .with_clause(clause)
                .with_value(written)
                .with_limit(typed),
        )
    } else {
        None
    }
}

/// Element `12Q` always has a point and two digits of cents.
fn has_cents(price: &str) -> bool {
    price
        .split_once('.')
        .is_some_and(|(_, cents)| cents.len() == 2)
}

fn wrong_form(kind: Kind, written: &str, typed: &str) -> Finding {
    let finding = rules::WRONG_FORM.finding(format!("{written:?} must be written as {typed:?}"));
    finding
        .with_clause(kind.clause())
        .with_value(written)
        .with_limit(typed)
}
