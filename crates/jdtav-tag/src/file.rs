//! A tag as keys and values: the form that tag files have.

mod parse;

use alloc::format;

use dod_msl::cards::Card;
use iso15434::{Record, Value};

use crate::{
    DatabaseRecord, Dropped, FieldValue, StandardMemory, Summary, Tag,
    field_value::latin1,
    slot::{Content, Slot},
};

const KIND: &str = "kind";
const MODEL: &str = "model";
const SUMMARY: &str = "summary";
const FORMAT: &str = "format";
const RECORDS: &str = "records";
const TYPE: &str = "type";
const KEEP_ORDER: &str = "keep_order";
const TCMD: &str = "tcmd";
const OTHER_BYTES: &str = "other_bytes";
const ADDRESS: &str = "address";
const HEX: &str = "hex";

impl Tag {
    /// The `kind` of a tag file, which tells it from a shipment.
    pub const KIND: &str = "jdtav-tag";

    /// The key under which a tag file may carry [standard memory](StandardMemory::to_record).
    /// [`from_record`](Self::from_record) passes over it.
    pub const STANDARD_MEMORY_KEY: &str = "standard_memory";

    /// The key under which a tag file may carry findings. [`from_record`](Self::from_record) passes
    /// over it.
    pub const FINDINGS_KEY: &str = "findings";

    /// The contents by key, without blank fields. [`from_record`](Self::from_record) reverses it.
    pub fn to_record(&self) -> Record {
        let mut record = Record::from_iter([(KIND, Self::KIND), (MODEL, self.model.name())]);
        record.extend(
            self.summary
                .as_ref()
                .map(|summary| (SUMMARY, summary.to_record())),
        );
        record.extend(lists(&self.records, &self.tcmd));
        record.extend(self.keep_order.then_some((KEEP_ORDER, true)));
        if !self.other_bytes.is_empty() {
            let runs = self.other_bytes.runs().map(|(address, bytes)| {
                Record::from_iter([
                    (ADDRESS, Value::from(address)),
                    (HEX, hex::encode(bytes).into()),
                ])
            });
            record.push(OTHER_BYTES, runs.collect::<Value>());
        }
        record
    }
}

impl Summary {
    /// The `format`, and each field that is not blank.
    pub fn to_record(&self) -> Record {
        let mut record = Record::from_iter([(FORMAT, self.format().name())]);
        record.extend(
            self.values()
                .filter_map(|(row, value)| entry(&row.slot, value)),
        );
        record
    }
}

impl DatabaseRecord {
    /// The `type`, and each field that is not blank.
    pub fn to_record(&self) -> Record {
        let kind = self.kind();
        let mut record = Record::from_iter([(TYPE, kind.name())]);
        record.extend(
            kind.fields()
                .iter()
                .filter_map(|&field| entry(field.slot(), self.get(field))),
        );
        record
    }
}

impl Dropped {
    /// The `records` and the `tcmd`, as a tag file has them.
    pub fn to_record(&self) -> Record {
        Record::from_iter(lists(&self.records, &self.tcmd))
    }
}

impl StandardMemory {
    /// The `file_type`, `name` and `end_of_file`, and the date as `written` and `written_hex`.
    pub fn to_record(&self) -> Record {
        let date = self.written();
        let written = date.date_time().map(|gmt| format!("{gmt}Z").into());
        Record::from_iter([
            ("file_type", hex::encode(self.file_type()).into()),
            ("name", self.name().to_latin1().into()),
            ("written", written.unwrap_or(Value::Absent)),
            ("written_hex", hex::encode(date.to_bytes()).into()),
            ("end_of_file", Value::from(self.end_of_file())),
        ])
    }
}

fn lists(records: &[DatabaseRecord], cards: &[Card]) -> [(&'static str, Value); 2] {
    [
        (
            RECORDS,
            records.iter().map(DatabaseRecord::to_record).collect(),
        ),
        (
            TCMD,
            cards.iter().map(|card| latin1(card.as_bytes())).collect(),
        ),
    ]
}

fn entry(slot: &Slot, value: FieldValue<'_>) -> Option<(&'static str, Value)> {
    let value = match (slot.content, value.number()) {
        _ if value.is_blank() => return None,
        (Content::Number, Some(digits)) if !value.padded().contains(&b' ') => Value::from(digits),
        // A number that is filled with spaces keeps them, to be written back as it was.
        (Content::Number, _) => latin1(value.padded()).into(),
        _ => value.to_latin1().into(),
    };
    Some((slot.key, value))
}

#[cfg(feature = "serde")]
impl serde::Serialize for Tag {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_record().serialize(serializer)
    }
}

/// Refuses a description that would be cut or respelled, since there is no way to warn of that.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Tag {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Self::from_record(&Record::deserialize(deserializer)?) {
            Ok((tag, findings)) if findings.is_empty() => Ok(tag),
            Ok((_, findings)) | Err(findings) => Err(serde::de::Error::custom(findings)),
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Dropped {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_record().serialize(serializer)
    }
}
