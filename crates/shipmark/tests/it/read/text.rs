//! Scanner text, ZPL and raw bytes.

use std::{
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};

use super::{codes, column, dot_rows, encode};
use crate::harness::{Sandbox, testdata};

#[test]
fn every_sample_gives_its_message_and_values_or_a_diagnosis() {
    let cases = serde_json::Deserializer::from_slice(&testdata("cases/messages.jsonl"))
        .into_iter()
        .collect::<Result<Vec<Value>, _>>()
        .unwrap();
    assert_eq!(cases.len(), 66);
    let sandbox = Sandbox::new();
    for case in cases {
        let (id, is_lossy) = (&case["id"], case["lossy"] == true);
        sandbox.write(
            "scan",
            hex::decode(case["input_hex"].as_str().unwrap()).unwrap(),
        );
        let outcome = sandbox.run("read scan --json").exits(is_lossy.into());
        let [line] = &outcome.json()[..] else {
            panic!("{id}: {}", outcome.text())
        };
        if is_lossy {
            assert_eq!(line["hex"], Value::Null, "{id}");
            outcome.says("scanner");
            continue;
        }
        assert_eq!(line["hex"], case["message_hex"], "{id}");
        let is_repaired = codes(line).iter().any(|code| code.starts_with("scan."));
        assert_eq!(
            is_repaired,
            case["input_hex"] != case["message_hex"],
            "{id}"
        );
        if case["kind"] != "scanner-text" {
            assert_eq!(line["kind"], case["kind"], "{id}");
        }
        for (key, value) in case["expected"].as_object().into_iter().flatten() {
            assert_eq!(&line["data"][key], value, "{id}: {key}");
        }
    }
}

#[test]
fn each_scan_is_answered_while_standard_input_is_still_open() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("read - --json");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut keyboard = child.stdin.take().unwrap();
    let mut screen = BufReader::new(child.stdout.take().unwrap()).lines();
    for (number, typed) in (1..).zip([
        "[)>^06]Q1\r",
        "[)><RS>06<GS>Q2<RS><EOT>\n",
        "[)>\x1E06\x1DQ3\x1E\x04",
    ]) {
        keyboard.write_all(typed.as_bytes()).unwrap();
        let line: Value = serde_json::from_str(&screen.next().unwrap().unwrap()).unwrap();
        assert_eq!(line["text"], format!("[)>\x1E06\x1DQ{number}\x1E\x04"));
        assert_eq!(line["line"], number);
    }
    drop(keyboard);
    assert!(screen.next().is_none() && child.wait().unwrap().success());
}

#[test]
fn bar_code_fields_of_zpl_are_read_with_their_lines() {
    let zpl = "^XA\n^FO10,10^B7N,4,5,12^FH^FD[)>_1E06_1DQ1_1E_04^FS\n^XZ\n\
               ^XA\n^FO10,10^A0N,20^FDNo symbol^FS\n^FO10,50^B7N^FH#^FDTwo\\&lines#21^FS\n^XZ\n";
    let wide: Vec<u8> = format!("\u{FEFF}{zpl}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for file in [zpl.as_bytes(), &wide] {
        let outcome = Sandbox::new()
            .pipe("read - --json", file)
            .succeeds_quietly();
        assert_eq!(
            column(&outcome, "text"),
            ["[)>\x1E06\x1DQ1\x1E\x04", "Two\r\nlines!"]
        );
        assert_eq!(column(&outcome, "line"), ["2", "6"]);
    }
}

#[test]
fn graphics_of_zpl_are_read_in_each_encoding() {
    let sandbox = Sandbox::new();
    let rows = dot_rows(&sandbox, "DOTS", "");
    let dots = rows.concat();
    let (bytes, row) = (dots.len(), rows[0].len());
    let deflated = miniz_oxide::deflate::compress_to_vec_zlib(&dots, 6);
    let field = |kind, data: &[u8]| {
        [
            format!("^XA^FO30,20^GF{kind},{bytes},{bytes},{row},").as_bytes(),
            data,
            b"^FS^XZ",
        ]
        .concat()
    };
    for zpl in [
        field('A', hex::encode_upper(&dots).as_bytes()),
        field(
            'A',
            format!(":B64:{}:0000", STANDARD.encode(&dots)).as_bytes(),
        ),
        field(
            'A',
            format!(":Z64:{}:0000", STANDARD.encode(deflated)).as_bytes(),
        ),
        field('B', &dots),
        format!(
            "~DGR:L.GRF,{bytes},{row},\n{}\n^XA^FO0,0^XGR:L.GRF,1,1^FS^XZ",
            hex::encode(&dots)
        )
        .into(),
    ] {
        assert_eq!(
            sandbox.pipe("read - --raw", zpl).succeeds_quietly().text(),
            "DOTS"
        );
    }
}

#[test]
fn a_label_in_base64_is_read_from_the_reply_around_it() {
    let sandbox = Sandbox::new();
    let formats = ["png", "zpl"]
        .into_iter()
        .chain(cfg!(feature = "pdf").then_some("pdf"));
    for format in formats {
        encode(&sandbox, "INSIDE", &format!("label.{format}"));
        let label = STANDARD.encode(sandbox.read(&format!("label.{format}")));
        let json = json!({ "documents": [{ "encodedLabel": label }, { "encodedLabel": label }] });
        let reply = json.to_string().replace('/', "\\/");
        assert_eq!(
            sandbox
                .pipe("read - --raw", reply)
                .succeeds_quietly()
                .text(),
            "INSIDEINSIDE"
        );
    }
}

#[test]
fn a_symbol_keeps_its_bytes_even_if_they_are_a_misspelled_message() {
    let sandbox = Sandbox::new();
    encode(&sandbox, "[)><RS>06<GS>Q1<RS><EOT>", "wrong.png");
    let line = &sandbox
        .run("read wrong.png --json")
        .succeeds_quietly()
        .json()[0];
    assert_eq!(
        [&line["text"], &line["kind"]],
        ["[)><RS>06<GS>Q1<RS><EOT>", "other"]
    );
    assert_eq!(codes(line), ["read.misspelled-symbol"]);
}
