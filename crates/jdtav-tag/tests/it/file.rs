//! Tags as keys and values.

use std::{fs, path::Path};

use jdtav_tag::{Findings, Record, RecordField, SummaryField, Tag, parse};
use serde_json::{Value, json};

use crate::samples::{door, image_of, item, patched, rockets, van};

pub(crate) fn testdata(name: &str) -> Vec<u8> {
    fs::read(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../../testdata")
            .join(name),
    )
    .unwrap()
}

pub(crate) fn record(json: Value) -> Record {
    serde_json::from_value(json).unwrap()
}

fn from_json(json: Value) -> Result<(Tag, Findings), Findings> {
    Tag::from_record(&record(json))
}

fn van_json() -> Value {
    serde_json::from_slice(&testdata("tag/van.json")).unwrap()
}

fn listed(findings: &Findings) -> Vec<(&str, &str)> {
    findings
        .iter()
        .map(|finding| (finding.code, finding.field.as_deref().unwrap()))
        .collect()
}

/// These two files are stored formats, which every later release must open.
#[test]
fn the_stored_image_and_tag_file_are_table_19() {
    let image = testdata("tag/sustainment.bin");
    assert_eq!(parse(&image).unwrap().to_tag(), van());
    assert_eq!(from_json(van_json()), Ok((van(), Findings::new())));
    assert_eq!(serde_json::to_value(van().to_record()).unwrap(), van_json());
}

#[test]
fn another_writers_image_comes_back_to_the_byte() {
    let mut image = image_of(&van());
    for (address, bytes) in [
        (0, &b"\xFF"[..]),
        (6, b"0012"),
        (15, b"5   "),
        (163, b"1   "),
        (184, b"  24"),
        (261, &[0; 5]),
        (512, &[0x11, 0x50]),
        (528, item("FIRST", " INDENTED").as_bytes()),
        (120_129, b"QUERY RESULTS"),
    ] {
        image = patched(image, address, bytes);
    }
    let json = serde_json::to_value(parse(&image).unwrap().to_tag().to_record()).unwrap();
    assert!(image_of(&from_json(json).unwrap().0) == image);
}

#[test]
fn other_bytes_never_override_the_contents_or_the_header() {
    let mut json = van_json();
    json["other_bytes"] = json!([
        { "address": 1, "hex": "20".repeat(254) },
        { "address": 512, "hex": format!("000d{}", "ff".repeat(1366)) },
    ]);
    assert!(image_of(&from_json(json).unwrap().0) == image_of(&van()));
}

#[test]
fn a_records_type_follows_from_its_keys() {
    let (tag, _) = from_json(json!({ "records": [
        { "header": "SERVICE", "data": "ARMY" },
        {
            "nomenclature": "DOOR, PANE", "document_number": "HK926A4099A002", "nsn": 2_540_012_699_123_u64,
            "ric": "S9I", "unit_of_issue": "EA", "quantity": "1", "condition": "A",
            "tcn": "HK926A4099A002XXX", "misc1": "DOOR, PANEL, R", "misc2": "IGHT REAR", "lin": null,
        },
        {
            "document_number": "WK4FW44012V002", "lin": "H583", "nsn": "1340012699123", "ric": "S9I",
            "unit_of_issue": "EA", "quantity": 70, "condition": "A", "tcn": "WK4FW44012V002KT2",
            "lot_number": "H151C45",
        },
    ]}))
    .unwrap();
    assert_eq!(
        tag.records,
        [item("SERVICE", "ARMY"), door(), rockets().records.remove(1)]
    );
}

#[test]
fn a_description_is_cut_with_a_warning() {
    let mut json = van_json();
    json["records"][0]["nomenclature"] = json!("DOOR, PANEL");
    json["summary"]["free_text"] = json!("T".repeat(61));
    let (tag, findings) = from_json(json).unwrap();
    assert_eq!(
        listed(&findings),
        [
            ("tag.shortened", "summary.free_text"),
            ("tag.shortened", "records[0].nomenclature")
        ]
    );
    assert_eq!(tag.records[0].get(RecordField::Nomenclature), "DOOR, PANE");
    assert_eq!(
        tag.summary.unwrap().get(SummaryField::FreeText).unwrap(),
        "T".repeat(60).as_str()
    );
}

#[test]
fn every_fault_is_reported_at_once() {
    let mut json = van_json();
    json["model"] = json!("st-615");
    json["summary"]["wieght"] = json!(1);
    json["summary"]["pieces"] = json!(10_000);
    json["summary"]["cube"] = json!(1.5);
    json["records"][0]["nsn"] = json!("2540012699123ABC");
    json["records"][0]["remarks"] = json!("ДВЕРЬ");
    json["records"][1]["tcn"] = json!("");
    json["records"][1]["ric"] = json!(["S9I"]);
    json["records"][2] = json!("SERVICE");
    json["records"][3] = json!({});
    json["tcmd"][5] = json!("T".repeat(81));
    json["other_bytes"] = json!([{ "address": 131_071, "hex": "0000" }]);
    assert_eq!(
        listed(&from_json(json).unwrap_err()),
        [
            ("field.invalid", "model"),
            ("field.unknown-key", "summary.wieght"),
            ("field.too-long", "summary.pieces"),
            ("field.invalid", "summary.cube"),
            ("field.too-long", "records[0].nsn"),
            ("field.bad-character", "records[0].remarks"),
            ("field.wrong-shape", "records[1].ric"),
            ("field.wrong-shape", "records[2]"),
            ("tag.mission-essential", "records[3]"),
            ("field.too-long", "tcmd[5]"),
            ("field.invalid", "other_bytes[0]"),
            ("tag.mission-essential", "records[1].tcn"),
        ]
    );
}

#[test]
fn a_summary_needs_its_format() {
    let mut json = van_json();
    json["summary"]["format"] = Value::Null;
    assert_eq!(
        listed(&from_json(json).unwrap_err()),
        [("field.missing", "summary.format")]
    );
}

#[cfg(feature = "serde")]
#[test]
fn serde_uses_the_same_form_and_cuts_nothing() {
    let mut json = serde_json::to_value(van()).unwrap();
    assert_eq!(json, van_json());
    assert_eq!(serde_json::from_value::<Tag>(json.clone()).unwrap(), van());
    json["records"][0]["nomenclature"] = json!("DOOR, PANEL");
    assert!(serde_json::from_value::<Tag>(json).is_err());
}

#[test]
fn what_editors_and_other_programs_add_makes_no_difference() {
    let mut json = van_json();
    json["records"][0]["nomenclature"] = "DO\u{D6}R,\u{A0}PANE".into();
    json["records"][0]["unit_of_issue"] = " EA ".into();
    json["records"][1]["quantity"] = 500.0.into();
    let (tag, findings) = from_json(json.clone()).unwrap();
    assert_eq!((tag, findings.codes()), (van(), vec!["field.made-plain"]));

    json["records"][1]["quantity"] = 500.5.into();
    assert!(from_json(json).is_err());
}

#[test]
fn a_description_of_bytes_beyond_ascii_comes_back_respelled_and_says_so() {
    let mut image = testdata("tag/sustainment.bin");
    let door = image.windows(4).position(|word| word == b"DOOR").unwrap();
    image[door + 1] = 0xD6;
    assert!(jdtav_tag::check(&image).has_errors());
    let (tag, warnings) = Tag::from_record(&parse(&image).unwrap().to_tag().to_record()).unwrap();
    assert_eq!(tag.records[0].get(RecordField::Nomenclature), "DOOR, PANE");
    assert_eq!(warnings.len(), 1);
    assert_eq!(listed(&warnings)[0].1, "records[0].nomenclature");
}
