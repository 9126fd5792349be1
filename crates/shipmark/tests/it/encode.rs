//! `shipmark encode`

use rxing::{RXingResultMetadataType::PDF417_EXTRA_METADATA, RXingResultMetadataValue};
use serde_json::json;

use crate::{harness::Sandbox, peer};

#[test]
fn the_bytes_go_into_the_symbol_as_they_are() {
    let sandbox = Sandbox::new();
    let bytes = "[)>\x1e06\x1dQ5\x1e\x04\r\n";
    sandbox.pipe("encode - -o a.png", bytes).succeeds_quietly();
    assert_eq!(peer::text(&sandbox.read("a.png")), bytes);
}

#[test]
fn json_gives_the_size_that_was_asked_for() {
    // Text Compaction holds two capitals in a codeword, and Byte Compaction needs a latch.
    for (options, data_codewords) in [("", 3), ("--compaction byte", 6), ("--eci 3", 5)] {
        let arguments = format!("encode - --json --columns 4 --rows 7 --ec-level 3 {options}");
        let expected =
            json!({"columns": 4, "rows": 7, "ec_level": 3, "data_codewords": data_codewords});
        assert_eq!(Sandbox::new().pipe(&arguments, "ABCDEF").json(), [expected]);
    }
}

#[test]
fn an_eci_tells_another_reader_the_character_set() {
    let outcome = Sandbox::new().pipe("encode - -o - --eci 26 --compact", "東京");
    assert_eq!(peer::text(&outcome.succeeds_quietly().stdout), "東京");
}

#[test]
fn too_much_data_is_refused_with_both_counts() {
    let sandbox = Sandbox::new();
    sandbox
        .pipe(
            "encode - -o a.png --columns 2 --rows 10 --ec-level 0",
            "A".repeat(36),
        )
        .exits(1)
        .says("needs 18 codewords, but 17 fit")
        .says("--macro");
    assert!(sandbox.files().is_empty());
}

#[test]
fn a_macro_set_is_numbered_files_that_join_up() {
    let sandbox = Sandbox::new();
    let text = "The quick brown fox. ".repeat(12);
    let arguments =
        "encode - -o set.png --columns 6 --max-rows 20 --macro --file-id 17,53 --sender DEPOT";
    sandbox.pipe(arguments, &text).succeeds_quietly();
    assert_eq!(sandbox.files(), ["set-1.png", "set-2.png"]);

    let symbols = ["set-1.png", "set-2.png"].map(|name| peer::scan(&sandbox.read(name)));
    assert_eq!([symbols[0].getText(), symbols[1].getText()].concat(), text);
    let RXingResultMetadataValue::Pdf417ExtraMetadata(block) =
        &symbols[0].getRXingResultMetadata()[&PDF417_EXTRA_METADATA]
    else {
        panic!("the first symbol has no control block");
    };
    assert_eq!((block.getFileId(), block.getSender()), ("017053", "DEPOT"));
}

#[test]
fn the_extension_or_the_flag_picks_the_format() {
    let sandbox = Sandbox::new();
    for (output, mark) in [
        ("a.PNG", "PNG"),
        ("a.pdf", "%PDF"),
        ("a.svg", "<svg"),
        ("a.zpl", "^XA"),
        ("a.prn --format zpl", "^XA"),
    ] {
        sandbox
            .pipe(&format!("encode - -o {output}"), "A")
            .succeeds_quietly();
        let written = sandbox.read(output.split(' ').next().unwrap());
        assert!(String::from_utf8_lossy(&written).contains(mark), "{output}");
    }
}

#[test]
fn options_that_cannot_work_are_wrong_usage() {
    for (options, words) in [
        ("-o a.jpg", "the format of a.jpg is not known"),
        ("-o a.png --format zpl", "--format disagrees"),
        ("-o a.png --sheet a4", "--sheet needs PDF"),
        ("-o a.png --columns 31", "from 1 to 30"),
        ("-o a.png --columns 30 --rows 90", "at most 928"),
        ("-o a.png --dpi 72", "203, 300 or 600"),
        ("-o a.png --bar-width-reduction 2", "at most 1"),
        ("-o a.png --macro --file-id 900", "from 0 to 899"),
        ("-o - --json", "both need standard output"),
    ] {
        let sandbox = Sandbox::new();
        sandbox
            .pipe(&format!("encode - {options}"), "A")
            .exits(2)
            .says(words);
        assert!(sandbox.files().is_empty(), "{options}");
    }
}

#[test]
fn an_input_beyond_the_limit_is_refused() {
    let bytes = vec![b'A'; (4 << 20) + 1];
    let sandbox = Sandbox::new();
    sandbox.write("large", &bytes);
    sandbox
        .run("encode large --json")
        .exits(2)
        .says("this has 4,194,305");
    sandbox
        .pipe("encode - --json", bytes)
        .exits(2)
        .says("the limit is 4,194,304 bytes");
}
