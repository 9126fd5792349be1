//! Each rule, with the address that it names.

use std::ops::Range;

use jdtav_tag::{
    Cargo, DatabaseRecord, RecordField, Rule, Severity, Summary, SummaryField, SummaryFormat, Tag,
    check, erase, rules,
};

use crate::samples::{door, image_of, item, patched, rockets, unit_movement, van, with_summary};

/// Table 19 without the disagreements of its own.
fn sound_van() -> Tag {
    let mut tag = with_summary(van(), SummaryField::ShipDay, "122");
    tag.records[0]
        .set(RecordField::Nsn, "1254001269123")
        .unwrap();
    tag.records[1]
        .set(RecordField::Nsn, "7240013375268")
        .unwrap();
    tag
}

fn prepositioned() -> Tag {
    let mut tag = sound_van();
    tag.preposition().unwrap();
    tag
}

fn faults(image: &[u8]) -> Vec<(&'static str, Range<usize>)> {
    let findings = check(image)
        .into_iter()
        .filter(|finding| finding.severity > Severity::Note);
    findings
        .map(|finding| (finding.code, finding.span.unwrap()))
        .collect()
}

/// Each patch breaks one rule, at these addresses.
#[track_caller]
fn assert_faults(tag: &Tag, cases: &[(usize, &[u8], Rule, Range<usize>)]) {
    let image = image_of(tag);
    assert_eq!(faults(&image), []);
    for (address, bytes, rule, span) in cases {
        let found = faults(&patched(image.clone(), *address, bytes));
        assert_eq!(
            found,
            [(rule.code, span.clone())],
            "{} at {address}",
            bytes.escape_ascii()
        );
    }
}

#[test]
fn table_19_disagrees_with_itself_in_the_day_and_both_stock_numbers() {
    let code = rules::INCONSISTENT.code;
    assert_eq!(
        faults(&image_of(&van())),
        [
            (code, 151..154),
            (code, 125_024..125_037),
            (code, 125_184..125_197)
        ]
    );
}

#[test]
fn structure() {
    assert_faults(
        &sound_van(),
        &[
            (1, b"Q", rules::SUMMARY_TYPE, 1..2),
            (6, b"    ", rules::COUNT, 6..10),
            (15, b"0080", rules::COUNT, 15..19),
            (36, b"\n", rules::FIXED_TEXT, 36..37),
            (250, b"02.50", rules::VERSION, 250..255),
            (277, b"T", rules::PRE_HEADER, 277..278),
            (511, b"\x01", rules::PRE_HEADER, 511..512),
            (512, b"\x7E\x04", rules::CAPACITY, 512..514),
            (512, b"\x01\xF4", rules::CAPACITY, 512..514),
            (514, b"\x0C", rules::HEADER, 514..515),
            (256, &[1; 272], rules::NOT_FORMATTED, 256..268),
            (1, b"F ITM0000", rules::HALF_ERASED, 15..19),
        ],
    );
    assert_eq!(check(b"short").codes(), ["tag.image-size"]);

    let mut erased = image_of(&van());
    erase(&mut erased).unwrap();
    assert_eq!(check(&erased).codes(), ["tag.erased"]);

    let mut fourteen = sound_van();
    fourteen.records.push(item("NOTE", ""));
    assert_faults(&fourteen, &[(512, b"\x00\x0D", rules::COUNT, 6..10)]);
}

#[test]
fn summary_fields() {
    assert_faults(
        &Tag::new(sound_van().summary.unwrap()),
        &[
            (48, &[b' '; 17], rules::MISSION_ESSENTIAL, 48..65),
            (64, b" ", rules::ODD_CODE, 48..65),
            (71, b"1g9", rules::LOWER_CASE, 71..74),
            (104, b"5", rules::ODD_CODE, 104..105),
            (113, b"7", rules::ODD_CODE, 113..114),
            (151, b"367", rules::ODD_CODE, 151..154),
            (151, b"000", rules::ODD_CODE, 151..154),
            (173, b"10.5 ", rules::NOT_A_NUMBER, 173..178),
            (200, b"\0", rules::BAD_BYTE, 190..250),
        ],
    );
    assert_faults(
        &Tag::new(unit_movement()),
        &[
            (26, b"    ", rules::ODD_CODE, 25..32),
            (208, b"  ", rules::ODD_CODE, 205..210),
        ],
    );
    let image = image_of(&Tag::new(sound_van().summary.unwrap()));
    for (address, allowed) in [
        (104, &b"4"[..]),
        (151, b"366"),
        (173, b"N/A  "),
        (184, b"  24"),
        (200, b"\r\n"),
    ] {
        assert_eq!(faults(&patched(image.clone(), address, allowed)), []);
    }
}

#[test]
fn records_and_their_cross_checks() {
    assert_faults(
        &sound_van(),
        &[
            (530, b"\xE9", rules::BAD_BYTE, 528..538),
            (579, b"1950M", rules::NOT_A_NUMBER, 579..584),
            (810, b"       ", rules::NO_HEADER, 810..824),
            (824, b"Army", rules::LOWER_CASE, 824..840),
            (1032, b"XI", rules::ODD_CODE, 1032..1048),
            (1151, b"X", rules::INCONSISTENT, 1136..1152),
            (1226, b"SERVICE  ", rules::REPEATED, 1226..1240),
            (1552, b"RMS", rules::INCONSISTENT, 1552..1568),
            (31, b"75005", rules::INCONSISTENT, 31..36),
            (104, b"1", rules::INCONSISTENT, 104..105),
            (163, b"0021", rules::SEAVAN, 163..167),
            (173, b"05260", rules::SEAVAN, 173..178),
            (124_900, b"\t", rules::BAD_BYTE, 124_900..124_901),
            (125_131, b"A", rules::NOT_TCMD, 125_131..125_211),
            (928, b"BHCV4750054", rules::CONTAINER_NUMBER, 928..944),
            (928, b"BHCU 475005-4", rules::CONTAINER_NUMBER, 928..944),
        ],
    );
}

#[test]
fn the_lead_tcn_of_table_5_is_not_that_of_table_19() {
    let image = patched(image_of(&sound_van()), 62, b"MM");
    let code = rules::INCONSISTENT.code;
    assert_eq!(faults(&image), [(code, 1136..1152), (code, 48..65)]);
}

#[test]
fn ammunition() {
    assert_faults(
        &rockets(),
        &[
            (579, b"00074", rules::TRAILER_QUANTITY, 579..584),
            (602, b"FRAGILE", rules::HEADER_REMARKS, 602..632),
            (657, b"H584", rules::TRAILER, 657..663),
            (720, b"       ", rules::TRAILER, 720..736),
            (706, b"ABC0001", rules::TRAILER_QUANTITY, 683..688),
            (914, b"ABC0057", rules::REPEATED, 914..928),
        ],
    );
    let mut orphans = rockets();
    orphans.records.remove(0);
    assert_eq!(
        faults(&image_of(&orphans)),
        [(rules::TRAILER.code, 528..538)]
    );
}

#[test]
fn prepositioned_equipment() {
    let tag = prepositioned();
    let image = image_of(&tag);
    assert_eq!(
        (&image[79..82], &image[94..100]),
        (&b"1G9"[..], &b"SW3124"[..])
    );
    for (header, data) in [
        ("OPERATION", "PREPO"),
        ("POD", "XXX"),
        ("POE", "1G9"),
        ("CONSIGNEE", "SW3124"),
    ] {
        assert_eq!(tag.single_data_item(header).unwrap(), data);
    }
    assert_faults(
        &tag,
        &[
            (79, b"PL3", rules::PREPOSITIONED, 79..82),
            (94, b"HK926A", rules::PREPOSITIONED, 94..100),
            (1552, b"1G9", rules::PREPOSITIONED, 1552..1568),
            (1656, b"HK926A", rules::PREPOSITIONED, 1656..1672),
        ],
    );
}

/// The paths of the fields that `tag` cannot do without.
fn essential(tag: &Tag) -> Vec<String> {
    let findings = tag
        .check()
        .into_iter()
        .filter(|finding| finding.is(&rules::MISSION_ESSENTIAL));
    findings
        .map(|finding| {
            finding
                .field
                .unwrap()
                .rsplit('.')
                .next()
                .unwrap()
                .to_owned()
        })
        .collect()
}

#[test]
fn what_is_mission_essential_depends_on_the_cargo() {
    let bare = DatabaseRecord::new().with(RecordField::Ric, "S9I").unwrap();
    for (mut tag, cargo, keys) in [
        (van(), Cargo::General, "nomenclature nsn tcn"),
        (
            prepositioned(),
            Cargo::Prepositioned,
            "nomenclature nsn tcn",
        ),
        (
            Tag::new(unit_movement()),
            Cargo::UnitMove,
            "nomenclature nsn unit_of_issue quantity tcn",
        ),
        (
            rockets(),
            Cargo::Ammunition,
            "nomenclature lin nsn unit_of_issue quantity condition tcn",
        ),
    ] {
        tag.records.push(bare.clone());
        assert_eq!(
            (tag.cargo(), essential(&tag).join(" ").as_str()),
            (cargo, keys)
        );
    }
}

#[test]
fn each_summary_has_its_mission_essential_fields() {
    let keys = |format| essential(&Tag::new(Summary::new(format))).join(" ");
    assert_eq!(
        keys(SummaryFormat::Sustainment),
        "tcn cargo_type pieces weight cube"
    );
    assert_eq!(
        keys(SummaryFormat::UnitMovement),
        "uln uic tcn description cargo_type"
    );

    let mut no_summary = Tag::default();
    no_summary.records.push(door());
    assert_eq!(essential(&no_summary), ["summary"]);
}

#[test]
fn blank_conditional_fields_are_notes() {
    let notes = |tag: Tag| -> Vec<String> {
        let findings = tag
            .check()
            .into_iter()
            .filter(|finding| finding.is(&rules::CONDITIONAL));
        findings.map(|finding| finding.message).collect()
    };
    assert_eq!(
        notes(with_summary(
            with_summary(van(), SummaryField::Poe, ""),
            SummaryField::Carrier,
            ""
        )),
        [
            "blank, though required if known: poe",
            "blank, though required if known: lin in 2 records",
        ]
    );
    assert_eq!(
        notes(rockets()),
        [
            "absent, though required if known: the single data items CONTAINER NUM, HAZCLASS, NEW",
            "absent, though required if known: the TCMD records"
        ]
    );
}
