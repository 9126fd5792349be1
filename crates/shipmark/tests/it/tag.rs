//! `shipmark tag`

use std::fs;

use serde_json::{Value, json};

use crate::harness::{Outcome, Sandbox, testdata};

const IMAGE: &str = "tag/sustainment.bin";
const STANDARD: &str = "tag/sustainment.standard.bin";

/// A folder with the specification's example van as `van.tag`.
fn with_van() -> Sandbox {
    let sandbox = Sandbox::with(&["msl-generic.json", "msl-unit-move.json", "tag/van.json"]);
    sandbox.write("van.tag", testdata(IMAGE));
    sandbox
}

fn stored(name: &str) -> Value {
    serde_json::from_slice(&testdata(name)).unwrap()
}

/// Table 19's tag file with so many database and TCMD records, each unlike the others.
fn van_with(records: usize, cards: usize) -> Value {
    let mut van = stored("tag/van.json");
    let (door, unit) = (van["records"][0].clone(), van["tcmd"][2].clone());
    for number in 13..records {
        let mut part = door.clone();
        part["nomenclature"] = format!("PART {number}").into();
        van["records"].as_array_mut().unwrap().push(part);
    }
    for number in 6..cards {
        let card = unit
            .as_str()
            .unwrap()
            .replace("A002XXX", &format!("B{number:03}XXX"));
        van["tcmd"].as_array_mut().unwrap().push(card.into());
    }
    van
}

fn contents(sandbox: &Sandbox, image: &str) -> Value {
    sandbox
        .run(&format!("tag read {image} --json"))
        .exits(0)
        .json()
        .remove(0)
}

fn query(sandbox: &Sandbox, query: &str, rest: &str) -> Outcome {
    let mut command = sandbox.command("tag query");
    Outcome::of(command.arg(query).args(rest.split_whitespace()), b"")
}

/// These files are stored formats, which every later release must open.
#[test]
fn the_stored_files_open_and_give_each_other() {
    let sandbox = Sandbox::with(&[IMAGE, STANDARD, "tag/sustainment.json", "tag/van.json"]);
    let mut read = contents(&sandbox, &format!("{IMAGE} --standard {STANDARD}"));
    let mut expected = stored("tag/sustainment.json");
    // Their wording may change.
    for file in [&mut read, &mut expected] {
        file["findings"].take();
    }
    assert_eq!(read, expected);

    let time = "--standard standard.bin --written 2006-02-10T14:28";
    sandbox
        .run(&format!(
            "tag write tag/sustainment.json -o again.tag {time}"
        ))
        .exits(0);
    sandbox.run("tag write tag/van.json -o van.tag").exits(0);
    assert!(sandbox.read("again.tag") == testdata(IMAGE));
    assert!(sandbox.read("van.tag") == testdata(IMAGE));
    assert_eq!(sandbox.read("standard.bin"), testdata(STANDARD));
}

#[test]
fn reading_shows_the_screen_and_the_records() {
    let sandbox = Sandbox::with(&[IMAGE, STANDARD]);
    let outcome = sandbox.run(&format!("tag read {IMAGE} --standard {STANDARD}"));
    insta::assert_snapshot!(outcome.exits(0).says("address 151").text());
}

#[test]
fn a_full_tag_comes_back_from_its_json() {
    let sandbox = Sandbox::new();
    sandbox
        .pipe("tag write - -o full.tag", van_with(1150, 79).to_string())
        .exits(0);
    let full = sandbox.read("full.tag");
    assert_eq!(&full[1..19], b"S ITM1150 TCMD 079");
    let comes_back = || {
        let json = sandbox.run("tag read full.tag --json").exits(0).stdout;
        sandbox.pipe("tag write - -o -", json).exits(0).stdout == sandbox.read("full.tag")
    };
    assert!(comes_back());

    // Fewer records, and then none, leave the old ones behind the counts.
    sandbox
        .pipe("tag write - -o full.tag", testdata("tag/van.json"))
        .exits(0);
    assert!(sandbox.read("full.tag")[1880..124_731] == full[1880..124_731]);
    assert!(comes_back());
    sandbox.run("tag erase full.tag").succeeds_quietly();
    assert!(comes_back());
}

#[test]
fn a_table_gives_the_same_tag_as_json_once_a_shipment_is_chosen() {
    let sandbox = with_van();
    let table = sandbox.run("example msl-generic --csv").exits(0).text();
    let row = table.lines().last().unwrap();
    let other = row.replace("D001XXX", "D002XXX");
    sandbox.write("day.csv", format!("{}\n{other}\n", table.trim_end()));

    sandbox
        .run("tag write day.csv -o a.tag")
        .exits(2)
        .says("has 2 shipments")
        .says("--tcn");
    sandbox
        .run("tag write day.csv -o a.tag --tcn NOSUCH")
        .exits(1)
        .says("no shipment for NOSUCH");
    assert!(!sandbox.path("a.tag").exists());
    sandbox
        .run("tag write day.csv -o a.tag --tcn SW81238350D001XXX")
        .exits(0);
    sandbox.run("tag write msl-generic.json -o b.tag").exits(0);
    assert!(sandbox.read("a.tag") == sandbox.read("b.tag"));
    assert_eq!(&sandbox.read("a.tag")[48..65], b"SW81238350D001XXX");
}

#[test]
fn the_tag_shows_the_measures_of_its_piece() {
    let sandbox = Sandbox::new();
    let mut shipment = stored("msl-generic.json");
    shipment["piece"].take();
    shipment["total_pieces"] = 2.into();
    shipment["pieces"] = json!([{ "weight": 11 }, { "weight": 22 }]);
    let write =
        |piece: &str| sandbox.pipe(&format!("tag write - -o - {piece}"), shipment.to_string());
    assert_eq!(&write("").exits(0).stdout[173..178], b"00011");
    assert_eq!(&write("--piece 2").exits(0).stdout[173..178], b"00022");
    write("--piece 3").exits(1).says("no piece 3");
}

#[test]
fn a_card_file_needs_the_vans_gross_measures() {
    let sandbox = with_van();
    let cards: Vec<String> = serde_json::from_value(stored("tag/van.json")["tcmd"].take()).unwrap();
    sandbox.write("van.tcmd", cards.join("\r\n"));
    let write = "tag write van.tcmd -o new.tag --tcn SW31244112V002KT2";
    sandbox
        .run(write)
        .exits(1)
        .says("summary.weight")
        .says("summary.cube")
        .says("--set");
    sandbox
        .run(&format!("{write} --set weight=10100 --set cube=1360"))
        .exits(0);
    let (new, van) = (sandbox.read("new.tag"), testdata(IMAGE));
    assert_eq!(
        (&new[21..116], &new[156..190]),
        (&van[21..116], &van[156..190])
    );
    assert!(new[124_731..] == van[124_731..]);
}

#[test]
fn the_command_line_completes_a_shipment_but_cannot_contradict_it() {
    let sandbox = with_van();
    let write = |rest: &str| sandbox.run(&format!("tag write msl-unit-move.json -o - {rest}"));
    let image = write("--summary unit_name=HHC --summary poe=DOV --item OPERATION=OIF")
        .exits(0)
        .stdout;
    assert_eq!(&image[91..95], b"HHC ");
    assert!(image.windows(17).any(|bytes| bytes == b"OPERATION     OIF"));
    for (rest, words) in [
        ("--summary poe=SUU", "gives poe as \"DOV\""),
        ("--item POD=SUU", "gives POD as \"RMS\""),
        ("--summary unitname=HHC", "did you mean \"unit_name\""),
        ("--summary lin=1234567", "room for 6"),
        ("--item NOTE=SEVENTEEN_LETTERS", "room for 16"),
    ] {
        assert_eq!(write(rest).exits(1).says(words).text(), "");
    }

    let write = |rest: &str| sandbox.run(&format!("tag write tag/van.json -o - {rest}"));
    assert_eq!(
        &write("--summary weight=9999").exits(0).stdout[173..178],
        b"09999"
    );
    assert_eq!(
        &write("--prepositioned").exits(0).stdout[67..82],
        b"POE-1G9 POD-1G9"
    );
    write("--set weight=9999").exits(2).says("--summary");
}

#[test]
fn faulty_input_is_told_at_its_line_and_changes_nothing() {
    let sandbox = with_van();
    let van = String::from_utf8(testdata("tag/van.json")).unwrap();
    let faulty = van
        .replace("10100", "101000")
        .replace("\"carrier\"", "\"carier\"");
    sandbox.write("faulty.json", faulty);
    (sandbox.run("tag write faulty.json -o van.tag").exits(1))
        .says("faulty.json:17")
        .says("room for 5")
        .says("did you mean \"carrier\"");
    for (input, words) in [
        (testdata("fedex.json"), "parcel"),
        (testdata("dd1348.json"), "no TCN"),
        (b"{\"kind\": ".to_vec(), "JSON"),
        (Vec::new(), "no shipment"),
    ] {
        let outcome = sandbox.pipe("tag write - -o van.tag", input).says(words);
        assert_ne!(outcome.status, Some(0));
    }
    assert!(sandbox.read("van.tag") == testdata(IMAGE));
}

#[test]
fn what_is_dropped_is_listed_or_saved() {
    let sandbox = Sandbox::new();
    let van = van_with(1152, 82);
    sandbox.write("big.json", van.to_string());
    let listed = sandbox
        .run("tag write big.json -o a.tag")
        .exits(0)
        .says("tag.records-dropped");
    assert!(listed.text().contains("PART 1151") && listed.text().contains("TX975005"));
    assert_eq!(
        sandbox
            .run("tag write big.json -o -")
            .exits(1)
            .says("--dropped")
            .text(),
        ""
    );

    let dropped = |rest: &str| {
        sandbox
            .run(&format!(
                "tag write big.json -o a.tag --dropped rest.json {rest}"
            ))
            .exits(0);
        serde_json::from_slice::<Value>(&sandbox.read("rest.json")).unwrap()
    };
    let (records, cards) = (
        van["records"].as_array().unwrap(),
        van["tcmd"].as_array().unwrap(),
    );
    let trailers = [&cards[1], &cards[3], &cards[5]];
    assert_eq!(
        dropped(""),
        json!({ "records": records[1150..], "tcmd": trailers })
    );
    assert_eq!(
        dropped("--truncate-tcmd from-end")["tcmd"],
        json!(cards[79..])
    );

    // The ST-614 is full with the van's own 13 records.
    let small = "--new --model st-614";
    assert_eq!(dropped(small)["records"][0], records[13]);
    let mut late_item = van_with(13, 6);
    late_item["records"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "header": "ULN", "data": "E123R" }));
    sandbox.write("big.json", late_item.to_string());
    assert_eq!(dropped(small)["records"], json!([records[1]]));
    assert_eq!(
        dropped("--truncate-records from-end")["records"][0]["header"],
        "ULN"
    );
}

#[test]
fn an_update_lists_the_bytes_that_it_changes() {
    let sandbox = with_van();
    let write = "tag write tag/van.json -o van.tag --summary";
    let result = sandbox
        .run(&format!("{write} weight=10250 --json"))
        .exits(0)
        .json();
    assert_eq!(result[0]["changes"], json!([{ "start": 175, "end": 177 }]));
    let listed = sandbox
        .run(&format!("{write} weight=10251 --changes"))
        .exits(0)
        .text();
    assert!(
        listed.ends_with("memory: 1\n  First  Last  Bytes\n  177    177   1\n"),
        "{listed}"
    );
}

#[test]
fn another_file_is_not_taken_for_a_tag() {
    let sandbox = with_van();
    let notes = "These are notes, and neither of the two memories of a tag.";
    sandbox.write("notes.txt", notes);
    for (arguments, words) in [
        ("write tag/van.json -o notes.txt", "--new"),
        (
            "write tag/van.json -o van.tag --model st-614",
            "formatted as 128K",
        ),
        (
            "write tag/van.json -o tag/van.json --new",
            "replace an input",
        ),
        ("erase notes.txt", "too short"),
        ("format notes.txt", "too short"),
        ("erase van.tag --standard notes.txt", "file type"),
        ("erase van.tag --standard ./van.tag", "two outputs"),
        ("erase van.tag --standard no/such/folder", "cannot write"),
    ] {
        sandbox
            .run(&format!("tag {arguments}"))
            .exits(2)
            .says(words);
        assert_eq!(sandbox.read("notes.txt"), notes.as_bytes());
        assert!(sandbox.read("van.tag") == testdata(IMAGE), "{arguments}");
    }
}

#[test]
fn a_short_blank_foreign_or_damaged_image_gets_a_clear_answer() {
    let read = |image: &[u8]| Sandbox::new().pipe("tag read -", image);
    let mut van = testdata(IMAGE);
    read(&van[..1000]).exits(2).says("it has 1000 bytes");
    read(&vec![0xFF; 131_072]).exits(2).says("blank");
    read(&b"foreign!".repeat(16_384))
        .exits(2)
        .says("not a JDTAV v2.0 tag");
    van[530] = 0x1B;
    let damaged = read(&van).exits(1).says("address 528");
    assert!(damaged.text().contains("DO\\x1BR"));
    van[7] = b'x';
    read(&van).exits(2).says("address 6");
}

#[test]
fn erasing_and_formatting_write_what_paragraph_xiii_says() {
    let sandbox = with_van();
    sandbox
        .run("tag erase van.tag -o erased.tag")
        .succeeds_quietly();
    let mut expected = testdata(IMAGE);
    assert!(sandbox.read("van.tag") == expected);
    expected[1..19].copy_from_slice(b"F ITM0000 TCMD0000");
    assert!(sandbox.read("erased.tag") == expected);
    assert!(
        sandbox
            .run("tag read erased.tag")
            .succeeds_quietly()
            .text()
            .contains("erased")
    );

    sandbox
        .run("tag format new.tag --standard new.std")
        .succeeds_quietly();
    let mut formatted = vec![0; 131_072];
    for span in [1..2, 6..10, 15..19, 256..528] {
        formatted[span.clone()].copy_from_slice(&expected[span]);
    }
    assert!(sandbox.read("new.tag") == formatted);
    assert_eq!(sandbox.read("new.std")[15..18], [0xE0, 0x01, 0x02]);
    sandbox
        .run("tag format new.tag --model ST-614")
        .succeeds_quietly();
    assert_eq!(sandbox.read("new.tag")[512..514], [0, 13]);
}

#[test]
fn standard_memory_keeps_its_other_bytes() {
    let sandbox = with_van();
    let mut expected = vec![0xAA; 128];
    expected[15..18].copy_from_slice(&[0xE0, 0x01, 0x02]);
    sandbox.write("van.std", &expected);
    let write =
        "tag write tag/van.json -o van.tag --standard van.std --written 2006-02-10T09:28-05:00";
    sandbox.run(&format!("{write} --name USAA0012345")).exits(0);
    expected[19..31].copy_from_slice(b"USAA0012345\0");
    // The last TCMD record ends at 125,210.
    expected[35..43].copy_from_slice(&[0x06, 0x02, 0x10, 0x14, 0x28, 0x01, 0xE9, 0x1A]);
    assert_eq!(sandbox.read("van.std"), expected);

    sandbox
        .run(&format!("{write} --binary-date --end-of-file 527"))
        .exits(0);
    expected[35..43].copy_from_slice(&[0x06, 0x02, 0x0A, 0x0E, 0x1C, 0x00, 0x02, 0x0F]);
    assert_eq!(sandbox.read("van.std"), expected);
    sandbox
        .run(&format!("{write} --name SEVENTEEN_LETTERS"))
        .exits(1)
        .says("room for 16");
}

#[test]
fn a_query_searches_each_image_even_if_one_is_unreadable() {
    let sandbox = with_van();
    fs::copy(sandbox.path("van.tag"), sandbox.path("twin.tag")).unwrap();
    sandbox
        .run("tag write msl-generic.json -o other.tag")
        .exits(0);
    let door = "NOMENCLATR EQUAL TO DOOR, PANE";
    let found = query(
        &sandbox,
        door,
        "van.tag other.tag missing.tag twin.tag --json",
    );
    let found = found.exits(2).says("missing.tag").json();
    let places: Vec<_> = found
        .iter()
        .map(|hit| json!([hit["source"], hit["address"]]))
        .collect();
    assert_eq!(places, [json!(["van.tag", 528]), json!(["twin.tag", 528])]);

    let ports = query(
        &sandbox,
        "MISC1 = POD",
        "--and MISC2!=PL3 van.tag other.tag",
    )
    .exits(0)
    .text();
    assert!(ports.starts_with("other.tag") && ports.contains("RMS") && !ports.contains("PL3"));
    query(&sandbox, "NOMENCLATR EQUAL TO Door, pane", "van.tag")
        .exits(1)
        .says("no record");
    query(&sandbox, "NAME EQUAL TO DOOR", "van.tag")
        .exits(2)
        .says("NOMENCLATR");
}
