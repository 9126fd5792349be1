//! Messages as tools print them and as source code spells them.

use iso15434::{control::Spelled, rules, scanner::recover};

use crate::bytes;

#[track_caller]
fn assert_gives(text: &str, message: &[u8]) {
    let spell = |bytes| Spelled(bytes).to_string();
    let scans: Vec<_> = recover(text.as_bytes()).collect();
    let found: Vec<_> = scans.iter().map(|scan| scan.bytes().map(spell)).collect();
    assert_eq!(found, [Some(spell(message))], "from {text}");
}

/// Each row has a command, and what it printed of a message.
#[test]
fn what_command_line_tools_print_is_read_alone_and_after_a_prompt() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../testdata/cases/tools.jsonl"
    );
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let row: serde_json::Value = line.parse().unwrap();
        let [command, message, output] =
            ["command", "message_hex", "output"].map(|key| row[key].as_str().unwrap());
        let message = hex::decode(message).unwrap();
        assert_gives(output, &message);
        assert_gives(&format!("$ {command}\n{output}\n$ "), &message);
    }
}

#[test]
fn other_dumps_and_lists() {
    let message = bytes("[)>␞06␝1PABCDEF12␞␄");
    for text in [
        "0000   5b 29 3e 1e 30 36 1d 31 50 41 42 43 44 45 46 31   [)>.06.1PABCDEF1\n0010   32 1e 04      2..\n",
        "\t0x0000:  5b29 3e1e 3036 1d31 5041 4243 4445 4631  [)>.06.1PABCDEF1\n\t0x0010:  321e 04    2..\n",
        "         00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\r\n\
         0000000000000000 5B 29 3E 1E 30 36 1D 31 50 41 42 43 44 45 46 31 [)>.06.1PABCDEF1\r\n\
         0000000000000010 32 1E 04                                        2..\r\n",
        "5B 29 3E 1E 30 36 1D 31 50 41 42 43 44 45 46 31  [)>.06.1PABCDEF1\n32 1E 04     2..\n",
    ] {
        assert_gives(text, &message);
    }
    let spellings: [fn(&u8) -> String; 7] = [
        |byte| format!("'{byte:#x}', "),
        |byte| format!("[{byte:02X}]"),
        |byte| format!("{byte:02X}h "),
        |byte| format!("\\u{byte:04x}"),
        |byte| format!("&#{byte};"),
        |byte| format!("{byte}\r\n"),
        |byte| format!("{byte:08b} "),
    ];
    for spell in spellings {
        assert_gives(&message.iter().map(spell).collect::<String>(), &message);
    }
}

#[test]
fn source_code_is_evaluated() {
    let message = bytes("[)>␞06␝1VO'Neil \"A\"␝20Z␜␝Q1␞␄");
    for text in [
        "s = \"[)>\" & Chr(30) & \"06\" & Chr$(&H1D) & \"1VO'Neil \"\"A\"\"\" & Chr(29) & _\n  \"20Z\" & Chr(28) & Chr(29) & \"Q1\" & Chr(30) & Chr(4)",
        r#"SELECT '[)>'||CHR(30)||'06'||CHR(29)||'1VO''Neil "A"'||CHR(29)||'20Z'||CHR(28)||CHR(29)||'Q1'||CHR(30)||CHR(4);"#,
        r#"'[)>'#30'06'#$1D'1VO''Neil "A"'#29'20Z'#28#29'Q1'#30#4"#,
        r#""[)>" + RS + "06" + (char)29 + "1VO'Neil \"A\"" + '\x1d' + "20Z" + FS + GS + "Q1" + (char)0x1E + EOT;"#,
        r#""[)>\x1e" "06\x1d" "1VO'Neil \"A\"\x1d" "20Z\34\35Q1\36\4""#,
        r#"read(3, "[)>\03606\0351VO'Neil \"A\"\03520Z\34\35Q1\36\4", 4096) = 31"#,
        "VALUES ('[)>\x1E06\x1D1VO''Neil \"A\"\x1D20Z\x1C\x1DQ1\x1E\x04');",
    ] {
        assert_gives(text, &message);
    }
}

#[test]
fn fs_is_known_by_its_name_or_by_analogy() {
    let message = bytes("[)>␞06␝20Z1␜2␞␄");
    for [rs, gs, fs, eot] in [
        [
            "<Record Separator>",
            "<Group Separator>",
            "<File Separator>",
            "<End of Transmission>",
        ],
        [
            "{RecordSeparator}",
            "{GroupSeparator}",
            "{FileSeparator}",
            "{EndOfTransmission}",
        ],
        ["<ctrl+^>", "<ctrl+]>", "<ctrl+\\>", "<ctrl+d>"],
        ["[RS(30)]", "[GS(29)]", "[FS(28)]", "[EOT(4)]"],
        ["<F9>", "<F8>", "<F7>", ""],
    ] {
        assert_gives(&format!("[)>{rs}06{gs}20Z1{fs}2{rs}{eot}"), &message);
    }
}

#[test]
fn one_spelling_can_lie_within_another() {
    let message = bytes("[)>␞06␝K\"a\\b\"␞␄");
    for text in [
        r#"{"scan": "[)><RS>06<GS>K\"a\\b\"<RS><EOT>"}"#,
        r#"{"zpl":"^XA\n^B7^FH^FD[)>_1E06_1DK\"a\\b\"_1E_04^FS^XZ"}"#,
        "?q=%255B%2529%253E%251E06%251DK%2522a%255Cb%2522%251E%2504&r=1",
        "%5B%29%3E%E2%90%9E06%E2%90%9DK%22a%5Cb%22%E2%90%9E%E2%90%84",
        "]L1\\000003[)>\x1E06\x1DK\"a\\\\b\"\x1E\x04",
        r#"[)>\x1e06\x1dK"a\b"\x1e\x04"#,
    ] {
        assert_gives(text, &message);
    }
}

#[test]
fn an_input_method_that_was_left_on_is_diagnosed() {
    let scan = recover("【）》06Q1".as_bytes()).next().unwrap();
    assert!(scan.bytes().is_none() && scan.findings().has(&rules::KEYBOARD_LAYOUT));
}
