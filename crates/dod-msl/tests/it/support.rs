//! What the tests share.

use dod_msl::iso15434::{Rule, Value};
use dod_msl::{Built, Dd1348, Finding, Findings, Kind, Label, Msl, Record, Shipment};

/// The bytes of a message that is written with `<RS>`, `<GS>` or `|`, and `<EOT>`.
pub(crate) fn bytes(spelled: &str) -> Vec<u8> {
    let separated = spelled.replace("<GS>", "\x1D").replace('|', "\x1D");
    separated
        .replace("<RS>", "\x1E")
        .replace("<EOT>", "\x04")
        .into_bytes()
}

/// The reverse of [`bytes`].
pub(crate) fn spelled(message: &[u8]) -> String {
    let text = String::from_utf8_lossy(message).replace('\x1D', "|");
    text.replace('\x1E', "<RS>").replace('\x04', "<EOT>")
}

pub(crate) fn testdata(name: &str) -> String {
    let path = format!("{}/../../testdata/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

pub(crate) fn record(json: &str) -> Record {
    serde_json::from_str(json).unwrap()
}

/// The kind's example with the members of a JSON object changed; `null` removes one.
pub(crate) fn example_with(kind: Kind, changes: &str) -> Record {
    let mut example = kind.example();
    for (key, value) in record(&format!("{{{changes}}}")) {
        match value {
            Value::Absent => drop(example.remove(&key)),
            value => example.set(&key, value),
        }
    }
    example
}

pub(crate) fn built(record: &Record) -> Built {
    dod_msl::build(record).unwrap_or_else(|findings| panic!("{findings}"))
}

/// The message of a shipment that has one label.
pub(crate) fn message(record: &Record) -> String {
    let labels = built(record).labels;
    assert_eq!(labels.len(), 1);
    spelled(labels[0].message())
}

/// What building says, whether it succeeds or not.
pub(crate) fn findings(record: &Record) -> Findings {
    dod_msl::build(record).map_or_else(|findings| findings, |built| built.findings)
}

/// Each finding as `severity code field`.
pub(crate) fn summary(findings: &[Finding]) -> Vec<String> {
    let line = |finding: &Finding| {
        let field = finding.field.as_deref().unwrap_or_default();
        format!("{} {} {field}", finding.severity, finding.code)
            .trim_end()
            .to_owned()
    };
    findings.iter().map(line).collect()
}

pub(crate) fn found<'a>(findings: &'a Findings, rule: &Rule) -> &'a Finding {
    let finding = findings.iter().find(|finding| finding.is(rule));
    finding.unwrap_or_else(|| panic!("no {} among:\n{findings}", rule.code))
}

pub(crate) fn msl(label: &Label) -> &Msl {
    match label.shipment() {
        Shipment::Msl(msl) => msl,
        Shipment::Dd1348(_) => panic!("not a shipping label"),
    }
}

pub(crate) fn form(label: &Label) -> &Dd1348 {
    match label.shipment() {
        Shipment::Dd1348(form) => form,
        Shipment::Msl(_) => panic!("not a form"),
    }
}

/// The six records of the JDTAV v2.0 specification, Table 19: a van and two units inside it.
pub(crate) const SAMPLE_TCMD: [&str; 6] = [
    "TX275005BHCU207009Z 1G9PL3VZCSW31244112V002KT2HK926A3140S99122J10650021052601000",
    "TX975005X629607009Z 1G9PL3V20SW31244112V002KT2HK926A3VN00475005-400003456SEAU  1",
    "TX475005SW31237009Z 1G9PL3VBXHK926A4099A002XXXHK926A3142   1054A1230001000530008",
    "TX675005      7009Z 1G9PL3VBXHK926A4099A002XXXHK926A31254001269123DOOR, PANEL, R",
    "TX475005SW31237009Z 1G9PL3VBXHK926A40950004XXXHK926A3142   1054A1230020052070992",
    "TX675005      7009Z 1G9PL3VBXHK926A40950004XXXHK926A37240013375268CAN, GASOLINE ",
];

/// The item of DLM AP1.35's sample, in the positions of a release order.
pub(crate) const RELEASE_ORDER: &str =
    "A5AS9IS5340013145957  EA00001W90GF8829620258WK4FV9J21 7VZCN02999  N32 A  0005020";

/// Complete line items that differ in their numbers, as a JSON array.
pub(crate) fn line_items(count: usize) -> String {
    let item = |index| {
        format!(
            r#"{{"document_number": "WK4GEY8011{index:04}", "nsn": "5310011987585", "quantity": 5,
                "unit_of_issue": "EA", "ric": "S9I", "condition": "A", "unit_price": "1.50"}}"#
        )
    };
    format!("[{}]", (0..count).map(item).collect::<Vec<_>>().join(","))
}

/// Each row is a change to the kind's example, and all that building then says.
#[track_caller]
pub(crate) fn assert_findings(kind: Kind, rows: &[(&str, &[&str])]) {
    for &(changes, expected) in rows {
        assert_eq!(
            summary(&findings(&example_with(kind, changes))),
            expected,
            "{changes}"
        );
    }
}
