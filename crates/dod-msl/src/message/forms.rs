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
    let finding = if written.trim_end() == typed.trim_end() {
        return None;
    } else if number(written).is_none() || number(written) != number(typed) {
        let message = format!("{written:?} must be written as {typed:?}");
        rules::WRONG_FORM
            .finding(message)
            .with_clause(kind.clause())
    } else if matches!(written.as_bytes(), [b'0', b'0'..=b'9', ..]) {
        let finding = rules::ZERO_FILLED.finding(format!("{written:?} has leading zeros"));
        finding.with_clause(if kind == Kind::Dd1348 {
            "DLM AP1.35.2.6"
        } else {
            ""
        })
    } else {
        return None;
    };
    Some(finding.with_value(written).with_limit(typed))
}
