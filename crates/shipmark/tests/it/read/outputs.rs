//! What is printed: fields for people, JSON that `label` takes, bytes, and the receiving list.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{column, encode};
use crate::harness::{Sandbox, testdata};

const KINDS: [&str; 5] = [
    "msl-generic",
    "msl-personal-property",
    "msl-unit-move",
    "dd1348",
    "fedex",
];

/// The first message of a shipment's labels, as it is read from their ZPL.
fn print_and_read(sandbox: &Sandbox, shipment: impl AsRef<[u8]>) -> Value {
    sandbox
        .pipe("label - -o label.zpl --dpi 203", shipment)
        .exits(0);
    sandbox
        .run("read label.zpl --json")
        .succeeds_quietly()
        .json()
        .remove(0)
}

#[test]
fn the_data_of_each_kind_prints_a_label_with_the_same_fields() {
    let sandbox = Sandbox::new();
    for kind in KINDS {
        for folder in ["", "fullest/"] {
            let first = print_and_read(&sandbox, testdata(&format!("{folder}{kind}.json")));
            assert_eq!(first["kind"], kind);
            let second = print_and_read(&sandbox, first["data"].to_string());
            assert_eq!(second["data"], first["data"], "{folder}{kind}");
        }
    }
}

#[test]
#[cfg(feature = "pdf")]
fn a_label_reads_the_same_from_png_pdf_and_zpl() {
    let sandbox = Sandbox::with(&["msl-generic.json"]);
    for name in ["a.png", "a.pdf", "a.zpl"] {
        sandbox
            .run(&format!("label msl-generic.json --dpi 203 -o {name}"))
            .exits(0);
    }
    let spelled = String::from_utf8(testdata("msl-generic.message.txt")).unwrap();
    let message = spelled
        .trim_end()
        .replace("<RS>", "\x1E")
        .replace("<GS>", "\x1D")
        .replace("<EOT>", "\x04");
    let outcome = sandbox
        .run("read a.png a.pdf a.zpl --raw")
        .succeeds_quietly();
    assert_eq!(outcome.text(), message.repeat(3));
}

/// Whether `now` has every key and value of `stored`. It may have gained keys.
fn keeps(stored: &Value, now: &Value) -> bool {
    match (stored, now) {
        (Value::Object(stored), _) => stored
            .iter()
            .all(|(key, old)| now.get(key).is_some_and(|new| keeps(old, new))),
        (Value::Array(stored), Value::Array(now)) => {
            stored.len() == now.len() && stored.iter().zip(now).all(|(old, new)| keeps(old, new))
        }
        _ => stored == now,
    }
}

#[test]
fn stored_lines_still_print_their_very_bytes_and_keep_their_keys() {
    let sandbox = Sandbox::new();
    let stored = String::from_utf8(testdata("read.jsonl")).unwrap();
    assert_eq!(stored.lines().count(), KINDS.len());
    for line in stored.lines() {
        let (mut stored, now): (Value, _) = (line.parse().unwrap(), print_and_read(&sandbox, line));
        // Where the face puts its symbol, and what is checked, are no part of the format.
        stored["symbols"][0]
            .as_object_mut()
            .unwrap()
            .remove("corners");
        stored.as_object_mut().unwrap().remove("findings");
        assert!(keeps(&stored, &now), "{stored}\n{now}");
    }
}

#[test]
fn other_messages_have_their_envelopes_as_data() {
    let message = "[)>\x1E01\x1D9655501\x1D840\x1E06\x1DQ10\x1D77YA\x1E07Hi\x1E09\x1DBIN\x1D\x1D2\x1D\x04\x1D\x1E\x04";
    let line = &Sandbox::new()
        .pipe("read - --json", message)
        .succeeds_quietly()
        .json()[0];
    assert_eq!(line["kind"], "iso15434");
    assert_eq!(
        line["data"]["envelopes"],
        json!([
            { "format": "01", "version": "96", "fields": { "postal_code": "55501", "country": "840" }, "values": [] },
            { "format": "06", "elements": [
                { "identifier": "Q", "caption": "Quantity", "value": "10" },
                { "identifier": "77Y", "caption": null, "value": "A" },
            ] },
            { "format": "07", "text": "Hi" },
            { "format": "09", "file_type": "BIN", "compression": "", "hex": "041d" },
        ])
    );
}

#[test]
fn text_follows_the_eci_and_is_never_null_beside_bytes() {
    let sandbox = Sandbox::new();
    encode(&sandbox, b"\xBC\xD8\xE0", "cyrillic.png --eci 7");
    encode(&sandbox, b"\xFF", "broken.png --eci 26");
    let outcome = sandbox
        .run("read cyrillic.png broken.png --json")
        .succeeds_quietly();
    assert_eq!(column(&outcome, "text"), ["Мир", "ÿ"]);
    assert_eq!(column(&outcome, "hex"), ["bcd8e0", "ff"]);
}

#[test]
fn people_get_captions() {
    let sandbox = Sandbox::with(&["msl-generic.message.txt"]);
    sandbox.write("reel.txt", "[)>^06]1PXQ-555]Q10]77YA\n");
    let outcome = sandbox
        .run("read msl-generic.message.txt reel.txt")
        .exits(0)
        .says("scan.substituted");
    insta::assert_snapshot!(outcome.text());
}

#[test]
fn nothing_in_a_label_steers_the_terminal() {
    let sandbox = Sandbox::new();
    let trick = "\x1B[2J\x07\u{9B}\u{202E}\x7F";
    encode(&sandbox, trick, "bare.png");
    sandbox.write(
        "reel",
        format!("[)>\x1E06\x1D1P{trick}\x1D{trick}\x1E07{trick}\x1E\x04"),
    );
    for style in ["", "--json", "--csv"] {
        // With colours on, nothing is stripped on the way out.
        let mut command = sandbox.command(&format!("read bare.png reel {style}"));
        let output = command
            .env_remove("NO_COLOR")
            .env("CLICOLOR_FORCE", "1")
            .output()
            .unwrap();
        let shown = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(
            shown.contains("[2J") && !shown.contains("\x1B[2J"),
            "{shown}"
        );
        assert!(
            !shown.contains(['\x07', '\u{9B}', '\u{202E}', '\x7F']),
            "{shown}"
        );
    }
}

#[test]
fn the_receiving_list_has_a_row_for_each_item_and_each_input_that_gave_none() {
    let sandbox = Sandbox::new();
    sandbox.write("in/1", testdata("msl-generic.message.txt"));
    sandbox.write(
        "in/2",
        "[)>\x1E06\x1D1P=HYPERLINK(\"x\",1)\x1DQ10\x1DS00123\x1E\x04",
    );
    sandbox.write("in/3", "[)>061PAQ10");
    sandbox.write("in/4", "nothing");
    sandbox.write("in/5", "\0");
    let outcome = sandbox.run("read in --csv").exits(2);
    let mut reader = csv::Reader::from_reader(&outcome.stdout[..]);
    let rows: Vec<BTreeMap<String, String>> = reader.deserialize().map(Result::unwrap).collect();
    let cells = |row: usize, keys: &[&str]| {
        keys.iter()
            .map(|&key| rows[row][key].as_str())
            .collect::<Vec<_>>()
    };
    let statuses: Vec<_> = rows.iter().map(|row| &row["status"]).collect();
    assert_eq!(
        statuses,
        ["read", "read", "unread", "nothing found", "bad file"]
    );
    assert_eq!(
        cells(0, &["tcn", "piece", "consignee", "nsn", "quantity"]),
        ["SW81238350D001XXX", "1", "W55XGJ", "'5310011987585", "5"]
    );
    assert_eq!(
        cells(1, &["part_number", "serial_number"]),
        ["'=HYPERLINK(\"x\",1)", "'00123"]
    );
    assert!(rows[2]["remarks"].contains("separators"));
}

#[test]
fn a_message_that_breaks_a_rule_is_printed_and_fails() {
    let short_tcn = "[)>\x1E06\x1DJKUSMSW8123\x1D13Q1/1\x1E07\x1D27W55XGJ\x1E\x04";
    let outcome = Sandbox::new().pipe("read - --raw", short_tcn).exits(1);
    assert_eq!(outcome.says("see `shipmark check`").text(), short_tcn);
}
