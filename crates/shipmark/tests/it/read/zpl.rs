//! ZPL is judged by what the printer would print.

use super::{codes, dot_rows, encode, rows};
use crate::harness::{Sandbox, testdata};

/// The example MSL's message, for a field after `^FH`.
fn field_data() -> String {
    let message = String::from_utf8(testdata("msl-generic.message.txt")).unwrap();
    let message = iso15434::scanner::recover(message.as_bytes())
        .next()
        .unwrap();
    let spell = |&byte: &u8| match byte {
        ..b' ' => format!("_{byte:02X}"),
        _ => char::from(byte).to_string(),
    };
    message.bytes().unwrap().iter().map(spell).collect()
}

/// A label as other software writes it, with these commands before the message.
fn label(commands: &str) -> String {
    let linear = [("SW81238350D001XXX", 40), ("1", 240), ("W55XGJ", 440)]
        .map(|(value, top)| format!("^FO60,{top}^BY2,3^B3N,N,130,N^FD{value}^FS\n"));
    format!(
        "^XA^PW812\n{}^FO60,640{commands}^FD{}^FS\n^XZ\n",
        linear.concat(),
        field_data()
    )
}

fn check(zpl: &str) -> Vec<String> {
    let outcome = Sandbox::new().pipe("check - --json --dpi 203", zpl);
    let serious = |line: &serde_json::Value| {
        let findings = line["findings"].as_array().unwrap().iter();
        let serious = findings.filter(|finding| finding["severity"] != "note");
        serious
            .map(|it| format!("{} {}", it["severity"], it["code"]).replace('"', ""))
            .collect::<Vec<_>>()
    };
    outcome.json().iter().flat_map(serious).collect()
}

#[test]
fn a_field_gets_the_findings_of_its_picture() {
    assert_eq!(check(&label("^BY2^B7N,6,5,12^FH")), [""; 0]);
    for (commands, code) in [
        ("^BY1^B7N,3,5,12^FH", "symbol.x-dimension"),
        ("^BY2^B7N,2,5,12^FH", "symbol.row-height"),
        ("^BY2^B7N,6,,12^FH", "symbol.ec-level"),
        ("^BY2^B7N,6,5,14^FH", "symbol.columns"),
    ] {
        let found = check(&label(commands));
        assert!(
            found.contains(&format!("error {code}")),
            "{commands}: {found:?}"
        );
    }
    let wrong_tcn = label("^BY2^B7N,6,5,12^FH").replacen("001XXX", "002XXX", 1);
    assert!(check(&wrong_tcn).contains(&"error dod.linear-code-differs".to_owned()));
}

#[test]
fn the_module_of_one_label_holds_for_the_next() {
    let bare = format!("^XA^FO60,60^B7N,6,5,12^FH^FD{}^FS^XZ", field_data());
    let is_narrow = |zpl: &str| check(zpl).contains(&"error symbol.x-dimension".to_owned());
    assert!(!is_narrow(&bare) && is_narrow(&format!("^XA^BY1^XZ{bare}")));
}

#[test]
fn a_turned_field_lies_where_the_printer_puts_it() {
    // The symbol is 546 dots wide, and as many rows of 6 dots high as the message needs.
    for (commands, first_corner) in [
        ("^FO100,200^B7N", [Some(100.0), Some(200.0)]),
        ("^FO100,200^B7B", [Some(100.0), Some(746.0)]),
        ("^FWI^FO100,200^B7", [Some(646.0), None]),
        ("^FT700,600^B7I", [Some(700.0), None]),
        ("^LH50,50^FT100,200^B7R", [None, Some(250.0)]),
    ] {
        let zpl = format!("^XA{commands},6,5,12^FH^FD{}^FS^XZ", field_data());
        let line = &Sandbox::new().pipe("check - --json", zpl).json()[0];
        for (axis, expected) in first_corner.into_iter().enumerate() {
            let found = line["symbols"][0]["corners"][0][axis].as_f64().unwrap();
            assert!(
                expected.is_none_or(|it| (found - it).abs() <= 1.0),
                "{commands}: {found}"
            );
        }
    }
}

#[test]
fn a_message_that_would_not_be_printed_fails_a_check_and_is_read_with_a_warning() {
    for commands in [
        "^B7N,6,5,12",
        "^B7N,6,5,12^FH#",
        "^A0N,20^FH",
        "^B7N,6,5,12,4^FH",
    ] {
        let zpl = label(commands);
        assert!(
            check(&zpl).contains(&"error zpl.wrong-symbol".to_owned()),
            "{commands}"
        );
        let quoted = serde_json::json!({ "label": zpl }).to_string();
        assert!(
            check(&quoted).contains(&"error zpl.wrong-symbol".to_owned()),
            "{commands}"
        );

        let line = &Sandbox::new().pipe("read - --json", zpl).exits(0).json()[0];
        assert_eq!(line["data"]["tcn"], "SW81238350D001XXX");
        assert!(codes(line).contains(&"zpl.wrong-symbol"), "{commands}");
    }
}

#[test]
fn a_label_that_is_cut_short_gets_a_finding_and_a_row() {
    let sandbox = Sandbox::new();
    encode(&sandbox, "WHOLE", "whole.zpl");
    let whole = String::from_utf8(sandbox.read("whole.zpl")).unwrap();
    let cut = &whole[..80];
    for (zpl, statuses) in [
        (format!("{whole}{cut}"), [["read"], ["nothing found"]]),
        (format!("{cut}{whole}"), [["nothing found"], ["read"]]),
    ] {
        let outcome = sandbox.pipe("read - --csv", &zpl).exits(0);
        assert_eq!(rows(&outcome.says("zpl.unfinished"), ["status"]), statuses);
        assert!(check(&zpl).contains(&"error zpl.unfinished".to_owned()));
    }
}

#[test]
fn graphics_are_placed_by_their_bottom_edge_after_ft() {
    let sandbox = Sandbox::new();
    let rows = dot_rows(&sandbox, "IN TWO STRIPS", "--columns 2");
    let mut bottom = 0;
    let strips = rows.chunks(rows.len() * 2 / 3).map(|strip| {
        bottom += strip.len();
        let (dots, width) = (strip.concat(), strip[0].len());
        format!(
            "^FT0,{bottom}^GFA,{0},{0},{width},{1}^FS",
            dots.len(),
            hex::encode(&dots)
        )
    });
    let zpl = format!("^XA{}^XZ", strips.collect::<Vec<_>>().concat());
    let line = &sandbox.pipe("read - --json", zpl).succeeds_quietly().json()[0];
    assert_eq!(
        (&line["text"], &line["symbols"][0]["erasures"]),
        (&"IN TWO STRIPS".into(), &0.into())
    );
}

#[test]
fn a_bad_logo_does_not_hide_the_label() {
    for logo in [
        "^GFA,16,16,2,:Z64:eJz7/x8dAACqZxHv:e844",
        "^GFA,8,8,1,**",
        "^GFA,99999999,99999999,9999,,",
    ] {
        let zpl = label("^BY2^B7N,6,5,12^FH").replace("^PW812", &format!("^FO700,0{logo}^FS"));
        let outcome = Sandbox::new().pipe("read - --csv", &zpl).exits(0);
        assert_eq!(
            rows(&outcome.says("read.undrawn"), ["tcn"]),
            [["SW81238350D001XXX"]]
        );
        assert_eq!(check(&zpl), ["warning read.undrawn"], "{logo}");
    }
}
