//! Messages and shipments that the tests share.

use fedex_2d::{Built, Findings, Record};
use serde_json::{Value, json};

/// The bytes of a message in which `^` stands for RS, `|` for GS, `~` for FS and `$` for EOT.
pub(crate) fn bytes(spelled: &str) -> Vec<u8> {
    let byte = |byte| match byte {
        b'^' => 0x1E,
        b'|' => 0x1D,
        b'~' => 0x1C,
        b'$' => 0x04,
        other => other,
    };
    spelled.bytes().map(byte).collect()
}

/// The reverse of [`bytes`].
pub(crate) fn spelled(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes)
        .replace('\x1E', "^")
        .replace('\x1D', "|")
        .replace('\x1C', "~")
        .replace('\x04', "$")
}

/// Format 01 of [`express`], written out from table 3.
pub(crate) const EXPRESS_01: &str = "[)>^01|0255501|840|03|5550001000140201|FDE|555000111|090||1/1|2.5LB|N|1 EXAMPLE WAY|SAMPLETON|MN|RECEIVING^";
/// Format 01 of [`ground`], written out from table 3.
pub(crate) const GROUND_01: &str = "[)>^01|0255501|840|019|555012300000241|RPSB|5550123|090||1/1|2.5LB|N|1 EXAMPLE WAY|SAMPLETON|MN|RECEIVING^";

/// The least Ground shipment that the tests vary, with `changes`. A null removes a key.
pub(crate) fn ground(changes: Value) -> Value {
    let usual = json!({
        "scac": "RPSB", "tracking_number": "555012300000241", "service": "019", "account": "5550123",
        "ship_date": "2021-03-31", "piece": 1, "total_pieces": 1, "weight": "2.5LB",
        "name": "RECEIVING", "street": "1 EXAMPLE WAY", "city": "SAMPLETON", "state": "MN",
        "postal_code": "55501", "country": "US",
    });
    with(usual, changes)
}

/// As [`ground`], for Express.
pub(crate) fn express(changes: Value) -> Value {
    let usual = json!({
        "scac": "FDE", "tracking_number": "555000100014", "form_id": "0201", "service": "03",
        "account": "555000111", "meter": "5550333",
    });
    with(ground(usual), changes)
}

pub(crate) fn with(mut shipment: Value, changes: Value) -> Value {
    let Value::Object(changes) = changes else {
        panic!("changes are an object")
    };
    shipment.as_object_mut().unwrap().extend(changes);
    shipment
}

pub(crate) fn record(shipment: &Value) -> Record {
    serde_json::from_str(&shipment.to_string()).unwrap()
}

pub(crate) fn build(shipment: &Value) -> Result<Built, Findings> {
    fedex_2d::build(&record(shipment))
}

/// The spelled message of the first piece.
#[track_caller]
pub(crate) fn message(shipment: &Value) -> String {
    spelled(build(shipment).unwrap().labels[0].message())
}

/// Each finding as `code field`, with `!` before an error.
pub(crate) fn brief(findings: &Findings) -> Vec<String> {
    let line = |finding: &fedex_2d::Finding| {
        let mark = if finding.is_error() { "!" } else { "" };
        format!(
            "{mark}{} {}",
            finding.code,
            finding.field.as_deref().unwrap_or_default()
        )
        .trim_end()
        .into()
    };
    findings.iter().map(line).collect()
}

/// What building finds, in [`brief`].
pub(crate) fn findings(shipment: &Value) -> Vec<String> {
    brief(&build(shipment).map_or_else(|findings| findings, |built| built.findings))
}

/// What checking a spelled message finds, in [`brief`].
#[track_caller]
pub(crate) fn check(message: &str) -> Vec<String> {
    brief(&fedex_2d::parse(&bytes(message)).unwrap().check())
}

pub(crate) const NOTHING: [&str; 0] = [];

pub(crate) fn testdata(name: &str) -> String {
    std::fs::read_to_string(format!("../../testdata/{name}")).unwrap()
}

/// The model-written messages that are shaped after real labels, with their bytes.
pub(crate) fn cases() -> Vec<(Value, Vec<u8>)> {
    let with_bytes = |line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let bytes = hex::decode(case["message_hex"].as_str().unwrap_or_default()).unwrap();
        (case, bytes)
    };
    testdata("cases/messages.jsonl")
        .lines()
        .map(with_bytes)
        .collect()
}
