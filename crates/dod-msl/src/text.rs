//! Text as people type it, made ready for a symbol.

use alloc::format;

use iso15434::{Findings, Record, Shape, Table, Value, ValueKind};

/// Folds the record's free text to ASCII, and drops blank values and the blank lines that end an
/// address. Identifiers are left as they are.
pub(crate) fn tidy(table: Table<'_>, record: &mut Record, findings: &mut Findings) {
    for (key, value) in record.iter_mut() {
        let Some(field) = table.field(key) else {
            continue;
        };
        if value.is_blank() {
            *value = Value::Absent;
        } else if field.shape == Shape::Scalar(ValueKind::Text) {
            let folded = tidy_text(value);
            findings.extend(folded.within(key));
        }
    }
}

fn tidy_text(value: &mut Value) -> Findings {
    let mut findings = Findings::new();
    match value {
        Value::List(lines) => {
            while lines.pop_if(|line| line.is_blank()).is_some() {}
            for (index, line) in lines.iter_mut().enumerate() {
                findings.extend(tidy_text(line).within(&format!("[{index}]")));
            }
        }
        Value::Text(text) => findings.extend(iso15434::make_plain(text)),
        _ => {}
    }
    findings
}
