//! The project's sample files, as material for seeds.

use std::{fs, path::Path};

use dod_msl::Kind;
use iso15434::Record;
use serde_json::Value;

pub(crate) fn file(name: &str) -> Vec<u8> {
    let testdata = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../testdata");
    fs::read(testdata.join(name)).expect(name)
}

/// The usual and the fullest shipment file of a kind.
pub(crate) fn shipment_files(kind: &str) -> [Vec<u8>; 2] {
    ["", "fullest/"].map(|folder| file(&format!("{folder}{kind}.json")))
}

pub(crate) fn records(kind: &str) -> [Record; 2] {
    shipment_files(kind).map(|json| serde_json::from_slice(&json).expect(kind))
}

pub(crate) fn dod_messages() -> Vec<Vec<u8>> {
    let records = Kind::ALL.iter().flat_map(|kind| records(&kind.to_string()));
    records
        .map(|record| dod_msl::build(&record).expect("a sound shipment"))
        .map(|built| built.labels[0].message().to_vec())
        .collect()
}

/// The bytes under `key` in each case of scanner text that has them.
pub(crate) fn cases(key: &str) -> Vec<Vec<u8>> {
    serde_json::Deserializer::from_slice(&file("cases/messages.jsonl"))
        .into_iter::<Value>()
        .filter_map(|case| hex::decode(case.expect("a line of JSON")[key].as_str()?).ok())
        .collect()
}
