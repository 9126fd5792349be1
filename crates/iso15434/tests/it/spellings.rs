//! Every sample message, spelled in ways that the recovery is never told about.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use iso15434::control::{EOT, GS, RS, Spelled, is_separator};
use iso15434::scanner::recover;
use proptest::prelude::*;

use crate::{cases, seeded};

fn messages() -> Vec<Vec<u8>> {
    let label = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../testdata/msl-generic.message.txt"
    );
    let label = std::fs::read_to_string(label).unwrap();
    let label = label
        .trim_end()
        .replace("<RS>", "\x1E")
        .replace("<GS>", "\x1D")
        .replace("<EOT>", "\x04");
    let mut messages: Vec<_> = cases()
        .into_iter()
        .map(|case| case.message)
        .chain([label.into()])
        .collect();
    messages.sort();
    messages.dedup();
    messages
}

fn spell(message: &[u8], is_spelled: impl Fn(u8) -> bool, token: impl Fn(u8) -> String) -> Vec<u8> {
    message
        .iter()
        .flat_map(|&byte| {
            if is_spelled(byte) {
                token(byte).into_bytes()
            } else {
                vec![byte]
            }
        })
        .collect()
}

fn name(byte: u8) -> String {
    Spelled(&[byte]).to_string().replace(['<', '>'], "")
}

#[track_caller]
fn assert_recovered(text: &[u8], message: &[u8]) {
    let scans: Vec<_> = recover(text).collect();
    let found: Vec<_> = scans
        .iter()
        .map(|scan| scan.bytes().map(|bytes| Spelled(bytes).to_string()))
        .collect();
    assert_eq!(
        found,
        [Some(Spelled(message).to_string())],
        "from {}\n{:?}",
        Spelled(text),
        scans.first().map(|scan| scan.findings().codes())
    );
    assert!(
        !scans[0].findings().is_empty(),
        "a repair without a finding: {}",
        Spelled(text)
    );
}

#[test]
fn any_code_in_any_brackets() {
    let codes: [fn(u8) -> String; 8] = [
        name,
        |byte| name(byte).to_lowercase(),
        |byte| format!("{byte:02X}"),
        |byte| format!("0x{byte:x}"),
        |byte| format!("{byte}"),
        |byte| format!("{byte:03}"),
        |byte| format!("{byte:03o}"),
        |byte| format!("U+{byte:04X}"),
    ];
    let brackets = [
        ("<", ">"),
        ("[", "]"),
        ("{", "}"),
        ("(", ")"),
        ("<<", ">>"),
        ("«", "»"),
        ("*", "*"),
        ("${", "}"),
        ("CHR(", ")"),
        (" <", "> "),
    ];
    for message in messages() {
        for code in codes {
            for (open, close) in brackets {
                let text = spell(
                    &message,
                    |byte| byte.is_ascii_control() && byte != b'\r',
                    |byte| format!("{open}{}{close}", code(byte)),
                );
                assert_recovered(&text, &message);
            }
        }
    }
}

#[test]
fn escapes_of_control_characters() {
    let escapes: [fn(u8) -> String; 15] = [
        |byte| format!("\\x{byte:02X}"),
        |byte| format!("\\{byte:03o}"),
        |byte| format!("\\{byte:03}"),
        |byte| format!("\\u{byte:04x}"),
        |byte| format!("\\\\u{byte:04x}"),
        |byte| format!("\\u{{{byte:x}}}"),
        |byte| format!("0x{byte:02X}"),
        |byte| format!("%{byte:02X}"),
        |byte| format!("={byte:02X}"),
        |byte| format!("~{byte:03}"),
        |byte| format!("&#{byte};"),
        |byte| format!("&#x{byte:X};"),
        |byte| format!("_x{byte:04X}_"),
        |byte| format!("&lt;{}&gt;", name(byte)),
        |byte| format!("^{}", char::from(byte ^ 0x40)),
    ];
    for message in messages() {
        for escape in escapes {
            assert_recovered(
                &spell(&message, |byte| byte.is_ascii_control(), escape),
                &message,
            );
            assert_recovered(&spell(&message, is_separator, escape), &message);
        }
    }
}

#[test]
fn whole_messages_in_other_languages() {
    let list = |message: &[u8], gap, number: fn(&u8) -> String| {
        message.iter().map(number).collect::<Vec<_>>().join(gap)
    };
    for message in messages() {
        let text = String::from_utf8(message.clone()).unwrap();
        let json = serde_json::json!({ "barcode": text, "ok": true }).to_string();
        let url = String::from_utf8(spell(
            &message,
            |byte| !byte.is_ascii_alphanumeric(),
            |byte| format!("%{byte:02X}"),
        ))
        .unwrap();
        let xml = spell(
            &message,
            |byte| byte < b' ' || b"<>&\"".contains(&byte),
            |byte| format!("&#{byte};"),
        );
        let wrapped = |text: String, width| {
            text.as_bytes()
                .chunks(width)
                .collect::<Vec<_>>()
                .join(&b"\r\n"[..])
        };
        let wide =
            |unit: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(unit).collect();
        let spellings: [Vec<u8>; 19] = [
            json.clone().into(),
            json.replace('>', "\\u003e").replace('/', "\\/").into(),
            serde_json::json!({ "body": json }).to_string().into(),
            format!("b'{}'", message.escape_ascii()).into(),
            format!("{text:?}").into(),
            format!("7,\"{}\",ok\r\n", text.replace('"', "\"\"")).into(),
            format!("GET /scan?data={url}&dock=3").into(),
            format!("data={}", url.replace("%20", "+")).into(),
            [b"<Data>", &xml[..], b"</Data>"].concat(),
            format!(
                "{{\"type\":\"COMMON_2D\",\"value\":\"{}\"}}",
                STANDARD.encode(&message)
            )
            .into(),
            URL_SAFE_NO_PAD.encode(&message).into(),
            wrapped(STANDARD.encode(&message), 76),
            wrapped(hex::encode(&message), 60),
            list(&message, " ", |byte| format!("{byte:02X}")).into(),
            list(&message, ", ", |byte| format!("{byte:#04x}")).into(),
            format!("{message:?}").into(),
            wide(u16::to_le_bytes, &format!("\u{FEFF}{text}\r\n")),
            wide(u16::to_be_bytes, &text),
            format!("\u{FEFF}{text}").into(),
        ];
        for spelling in spellings {
            assert_recovered(&spelling, &message);
        }
    }
}

#[test]
fn a_dropped_rs_is_put_back_between_formats() {
    // A carrier's free text gives no sign of where it begins.
    let is_structured = |message: &Vec<u8>| {
        let message = iso15434::parse(message).unwrap();
        let is_carrier_text = message.transport().is_some()
            && message.envelope(iso15434::Format::FREE_TEXT).is_some();
        !is_carrier_text
    };
    for message in messages().into_iter().filter(is_structured) {
        let text: Vec<u8> = message.iter().copied().filter(|&byte| byte != RS).collect();
        let is_cut_by_eot = message[..message.len() - 1].contains(&EOT);
        if !is_cut_by_eot {
            assert_recovered(&text, &message);
            assert_recovered(
                &spell(&text, |byte| byte == GS, |_| "{GS}".into()),
                &message,
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn any_two_marks_can_stand_for_the_separators(
        marks in proptest::sample::subsequence(vec!["|", "~", "*", "@", "$", ";", "§", "¦", "\t", "\0", "{F8}", "{F9}"], 2).prop_shuffle(),
        elements in proptest::collection::vec("([1-9][0-9]?)?[A-Y][A-Z0-9 ./-]{0,12}", 1..8),
        eot in "(|\x04|!|D)(|\r|\r\n)",
    ) {
        let (rs, gs) = (marks[0], marks[1]);
        let message = format!("[)>\x1E06\x1D{}\x1E\x04", elements.join("\x1D"));
        assert_recovered(format!("[)>{rs}06{gs}{}{rs}{eot}", elements.join(gs)).as_bytes(), message.as_bytes());
    }
}
