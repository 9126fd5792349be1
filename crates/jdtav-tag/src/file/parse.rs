//! From keys and values to a tag.

use alloc::{
    collections::BTreeSet,
    format,
    string::{String, ToString},
    vec::Vec,
};

use dod_msl::cards::{Card, CardError};
use iso15434::{Field, Finding, Findings, Member, Record, Table, Value, make_plain, rules};

use super::{
    ADDRESS, FORMAT, HEX, KEEP_ORDER, KIND, MODEL, OTHER_BYTES, RECORDS, SUMMARY, TCMD, TYPE,
};
use crate::{
    DatabaseRecord, IMAGE_LEN, Model, OtherBytes, RecordField, RecordKind, Summary, SummaryFormat,
    Tag,
    rules::MISSION_ESSENTIAL,
    slot::{Content, Slot},
};

impl Tag {
    /// Converts what [`to_record`](Self::to_record) gives, or a person writes in its manner.
    ///
    /// A description is respelled in ASCII and cut to fit, with a warning beside the tag. An
    /// identifier or a number never is.
    ///
    /// # Errors
    /// Every unknown key and every value that does not fit, and with them the errors that
    /// [`check`](Self::check) finds in the other fields.
    pub fn from_record(record: &Record) -> Result<(Self, Findings), Findings> {
        let mut findings = check_keys(
            record,
            [
                KIND,
                MODEL,
                SUMMARY,
                RECORDS,
                TCMD,
                KEEP_ORDER,
                OTHER_BYTES,
                Self::STANDARD_MEMORY_KEY,
                Self::FINDINGS_KEY,
            ],
        );
        let _ = choice(record, KIND, &[Self::KIND], |kind| kind, &mut findings);
        let entries = |key| record.get(key).map_or(&[][..], Value::entries);
        let mut tag = Self {
            model: choice(record, MODEL, Model::ALL, Model::name, &mut findings)
                .unwrap_or_default(),
            summary: (record.get(SUMMARY).filter(|value| !value.is_blank())).and_then(|value| {
                within(SUMMARY, &mut findings, |findings| summary(value, findings))
            }),
            records: each(RECORDS, entries(RECORDS), &mut findings, database_record),
            tcmd: each(TCMD, entries(TCMD), &mut findings, card),
            keep_order: member(record, KEEP_ORDER, &mut findings).unwrap_or(false),
            other_bytes: OtherBytes::default(),
        };
        each(
            OTHER_BYTES,
            entries(OTHER_BYTES),
            &mut findings,
            |value, findings| {
                other_bytes(value, &mut tag.other_bytes, findings);
            },
        );
        if findings.has_errors() {
            return Err(with_other_errors(findings, &tag));
        }
        Ok((tag, findings))
    }
}

/// Adds what else would stop the tag from being built, so that one run shows every fault.
fn with_other_errors(mut findings: Findings, tag: &Tag) -> Findings {
    let known: BTreeSet<_> = (findings.iter().filter(|finding| finding.is_error()))
        .filter_map(|finding| finding.field.clone())
        .collect();
    // A field that could not be converted is not missing too, nor is a summary of unknown format.
    let is_new = |finding: &Finding| {
        let path = finding.field.as_deref().unwrap_or_default();
        !known.contains(path) && !known.contains(&format!("{path}.{FORMAT}"))
    };
    findings.extend(
        tag.check()
            .into_iter()
            .filter(|finding| finding.is_error() && is_new(finding)),
    );
    findings
}

fn summary(value: &Value, findings: &mut Findings) -> Option<Summary> {
    let record = object(value, findings)?;
    if record.get(FORMAT).is_none_or(Value::is_blank) {
        findings.push(
            rules::MISSING
                .finding(one_of(SummaryFormat::ALL, SummaryFormat::name))
                .with_field(FORMAT),
        );
    }
    let format = choice(
        record,
        FORMAT,
        SummaryFormat::ALL,
        SummaryFormat::name,
        findings,
    )?;
    findings.extend(check_keys(
        record,
        format
            .fields()
            .map(|(field, _)| field.key())
            .chain([FORMAT]),
    ));
    let mut summary = Summary::new(format);
    for row in format.rows() {
        let text = field_text(record, &row.slot, findings);
        let fault = text.and_then(|text| summary.enter(row.field, &text));
        findings.extend(fault);
    }
    Some(summary)
}

/// A record that cannot be converted stays as a blank one, so that later paths are right.
fn database_record(value: &Value, findings: &mut Findings) -> DatabaseRecord {
    let blank = DatabaseRecord::new();
    let Some(record) = object(value, findings) else {
        return blank;
    };
    let has = |fields: &[RecordField]| fields.iter().any(|field| record.get(field.key()).is_some());
    let kind =
        choice(record, TYPE, RecordKind::ALL, RecordKind::name, findings).unwrap_or_else(|| {
            if has(RecordKind::SingleDataItem.fields()) {
                RecordKind::SingleDataItem
            } else if has(&[RecordField::SerialNumber, RecordField::LotNumber])
                && !has(&[RecordField::Nomenclature])
            {
                RecordKind::Trailer
            } else {
                RecordKind::Commodity
            }
        });
    let mut fields = kind.fields().to_vec();
    if kind == RecordKind::Commodity && !has(&[RecordField::Remarks]) {
        // X.B lets the remarks be one field or two.
        fields.extend([RecordField::Misc1, RecordField::Misc2]);
    }
    findings.extend(check_keys(
        record,
        fields.iter().map(|field| field.key()).chain([TYPE]),
    ));

    let mut converted = if kind == RecordKind::Trailer {
        blank.trailer()
    } else {
        blank
    };
    for field in fields {
        let text = field_text(record, field.slot(), findings);
        let fault = text.and_then(|text| converted.enter(field, &text));
        findings.extend(fault);
    }
    if kind == RecordKind::Commodity && converted.is_single_data_item() && !findings.has_errors() {
        findings.push(MISSION_ESSENTIAL.finding("the commodity record is blank"));
    }
    converted
}

fn card(value: &Value, findings: &mut Findings) -> Card {
    let Some(line) = value.as_text() else {
        findings.push(wrong_shape("the 80 columns as text"));
        return Card::BLANK;
    };
    line.parse().unwrap_or_else(|error| {
        let rule = match error {
            CardError::TooLong { .. } => rules::TOO_LONG,
            _ => rules::BAD_CHARACTER,
        };
        findings.push(rule.finding(error.to_string()).with_value(line));
        Card::BLANK
    })
}

fn other_bytes(value: &Value, runs: &mut OtherBytes, findings: &mut Findings) {
    let Some(record) = object(value, findings) else {
        return;
    };
    findings.extend(check_keys(record, [ADDRESS, HEX]));
    let address = record.text(ADDRESS).and_then(|digits| digits.parse().ok());
    let bytes = record.text(HEX).and_then(|digits| hex::decode(digits).ok());
    if address
        .zip(bytes)
        .and_then(|(address, bytes)| runs.push(address, bytes))
        .is_none()
    {
        let message = format!(
            "expected an {ADDRESS}, and bytes in {HEX} that end before address {IMAGE_LEN}"
        );
        findings.push(rules::INVALID.finding(message));
    }
}

/// Runs `convert`, and puts its findings under `path`.
fn within<T>(path: &str, findings: &mut Findings, convert: impl FnOnce(&mut Findings) -> T) -> T {
    let mut own = Findings::new();
    let converted = convert(&mut own);
    findings.extend(own.within(path));
    converted
}

fn each<T>(
    key: &str,
    entries: &[Value],
    findings: &mut Findings,
    mut convert: impl FnMut(&Value, &mut Findings) -> T,
) -> Vec<T> {
    let convert = |(index, value)| {
        within(&format!("{key}[{index}]"), findings, |findings| {
            convert(value, findings)
        })
    };
    entries.iter().enumerate().map(convert).collect()
}

fn check_keys(record: &Record, keys: impl IntoIterator<Item = &'static str>) -> Findings {
    let fields: Vec<_> = keys.into_iter().map(Field::of::<Option<String>>).collect();
    Table::new(&fields).check_keys(record)
}

fn member<T: Member>(record: &Record, key: &str, findings: &mut Findings) -> Option<T> {
    within(key, findings, |findings| {
        T::from_value(record.get(key)?, findings)
    })
}

/// A field's text, without what editors and other programs add to it.
fn field_text(record: &Record, slot: &Slot, findings: &mut Findings) -> Option<String> {
    let mut text = String::from(text(record, slot.key, findings)?);
    if slot.is_description() {
        findings.extend(make_plain(&mut text).map(|finding| finding.with_field(slot.key)));
    }
    // A program that has only floats writes 500.0.
    if let Some(Value::Number(digits)) = record.get(slot.key)
        && slot.content == Content::Number
        && let Some((whole, "0")) = digits.split_once('.')
    {
        return Some(whole.into());
    }
    // Leading spaces are part of a field, as long as there is room for them.
    Some(if text.trim_end().len() > slot.width {
        text.trim_matches(' ').into()
    } else {
        text
    })
}

fn text<'a>(record: &'a Record, key: &str, findings: &mut Findings) -> Option<&'a str> {
    let value = record.get(key)?;
    if value.as_text().is_none() && !value.is_blank() {
        findings.push(wrong_shape("one value").with_field(key));
    }
    value.as_text()
}

fn object<'a>(value: &'a Value, findings: &mut Findings) -> Option<&'a Record> {
    if value.as_record().is_none() {
        findings.push(wrong_shape("an object"));
    }
    value.as_record()
}

fn wrong_shape(expected: &str) -> Finding {
    rules::WRONG_SHAPE
        .finding(format!("expected {expected}"))
        .with_limit(expected)
}

fn choice<T: Copy>(
    record: &Record,
    key: &str,
    all: &[T],
    name: fn(T) -> &'static str,
    findings: &mut Findings,
) -> Option<T> {
    let given = text(record, key, findings)
        .map(str::trim)
        .filter(|given| !given.is_empty())?;
    let chosen = all
        .iter()
        .copied()
        .find(|&choice| name(choice).eq_ignore_ascii_case(given));
    if chosen.is_none() {
        let message = format!("{given:?} is unknown; {}", one_of(all, name));
        findings.push(
            rules::INVALID
                .finding(message)
                .with_field(key)
                .with_value(given),
        );
    }
    chosen
}

fn one_of<T: Copy>(all: &[T], name: fn(T) -> &'static str) -> String {
    let names: Vec<_> = all.iter().copied().map(name).collect();
    format!("expected {}", names.join(" or "))
}
