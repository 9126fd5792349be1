//! Reading images: sound, odd and hopeless ones.

use jdtav_tag::{
    IMAGE_LEN, ImageError, Model, RecordField, RecordKind, SummaryField, is_image, parse,
};

use crate::samples::{CARDS, image_of, patched, rockets, van, with_summary};

#[test]
fn records_come_with_their_addresses_and_borrow_the_image() {
    let image = image_of(&van());
    let tag = parse(&image).unwrap();
    let records: Vec<_> = tag.records().collect();
    assert_eq!((records.len(), records[12].address()), (13, 1776));
    assert_eq!(records[1].get(RecordField::Quantity).number(), Some(500));
    assert_eq!(
        records[1].get(RecordField::Remarks),
        "MARK FOR C CO. SSG A. JONES"
    );
    assert!(std::ptr::eq(
        records[0].get(RecordField::Nsn).padded(),
        &raw const image[559..574]
    ));

    let (address, card) = tag.tcmd().last().unwrap();
    assert_eq!(
        (address, card.as_bytes().as_slice()),
        (125_131, CARDS[5].as_bytes())
    );
    assert_eq!(tag.end_of_file(), 125_210);
}

#[test]
fn blanks_tell_the_kinds_of_record_apart() {
    use RecordKind::{Commodity, SingleDataItem, Trailer};
    let kinds = |image: &[u8]| {
        parse(image)
            .unwrap()
            .records()
            .take(3)
            .map(jdtav_tag::StoredRecord::kind)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        kinds(&image_of(&van())),
        [Commodity, Commodity, SingleDataItem]
    );
    assert_eq!(kinds(&image_of(&rockets())), [Commodity, Trailer, Trailer]);
    assert_eq!(
        kinds(&patched(image_of(&rockets()), 632, b"*STAR"))[1],
        Commodity
    );
}

#[test]
fn the_screen_is_that_of_paragraph_iv() {
    let tag = with_summary(
        van(),
        SummaryField::FreeText,
        "KEEP DRY\r\nDO NOT STACK ANYTHING ON TOP",
    );
    assert_eq!(
        parse(&image_of(&tag)).unwrap().screen(),
        [
            "S ITM 013 TCMD 006",
            "CONTAINER 50054",
            "LEAD TCN",
            "SW31244112V002KT2",
            "POE-1G9 POD-PL3",
            "CONSIGNEE HK926A",
            "TP3 HAZMAT X",
            "FROM SW3124",
            "CARRIER SEAU",
            "SHIPPED 112",
            "PIECES 0001",
            "WGT 10100 CUBE 1360",
            "KEEP DRY",
            "DO NOT STACK ANYTHIN",
            "G ON TOP",
            "02.00",
        ]
    );
}

#[test]
fn odd_bytes_are_shown_as_text() {
    let image = patched(patched(image_of(&van()), 190, b"\x1b[2J\xE9"), 528, b"\x1b");
    let tag = parse(&image).unwrap();
    assert_eq!(tag.screen()[12], r"\x1B[2J\xE9");
    let first = tag.records().next().unwrap();
    assert_eq!(
        first.get(RecordField::Nomenclature).to_string(),
        r"\x1BOOR, PANE"
    );
}

#[test]
fn only_the_counts_say_how_many_records_there_are() {
    for count in [b"0002", b"2   ", b"   2", b" 002"] {
        let image = patched(patched(image_of(&van()), 6, count), 15, count);
        let tag = parse(&image).unwrap();
        assert_eq!((tag.records().len(), tag.tcmd().len()), (2, 2));
    }
}

#[test]
fn the_capacity_is_known_in_each_spelling() {
    for (bytes, model) in [
        ([0x04, 0x7E], Model::Full),
        ([0x7E, 0x04], Model::Full),
        ([0x11, 0x50], Model::Full),
        ([0x00, 0x0D], Model::St614),
        ([0x0D, 0x00], Model::St614),
        ([0x00, 0x13], Model::St614),
    ] {
        assert_eq!(
            parse(&patched(image_of(&van()), 512, &bytes))
                .unwrap()
                .model(),
            model
        );
    }
}

#[test]
fn what_cannot_be_read_is_named_with_its_address() {
    let van = image_of(&van());
    let foreign: Vec<u8> = (0..=255).cycle().take(IMAGE_LEN).collect();
    let cases = [
        (
            van[..131_071].to_vec(),
            None,
            "the image is too short: it has 131071 bytes, but a tag's extended memory has 131072",
        ),
        (
            [&van[..], b"\n"].concat(),
            None,
            "the image is too long: it has 131073 bytes, but a tag's extended memory has 131072",
        ),
        (
            vec![0xFF; IMAGE_LEN],
            None,
            "the tag is blank and not formatted: every byte is 0xFF",
        ),
        (
            foreign,
            Some(256..268),
            "not a JDTAV v2.0 tag: there is no TAV database at address 256",
        ),
        (
            patched(van.clone(), 527, &[96]),
            Some(527..528),
            "the database header has 96 at address 527, where JDTAV v2.0 has 104",
        ),
        (
            patched(van.clone(), 1, b"\x07"),
            Some(1..2),
            r#"the summary type at address 1 is "\x07", but must be S, U or F"#,
        ),
        (
            patched(van.clone(), 6, b"1151"),
            Some(6..10),
            r#"the record count at address 6 is "1151", but must be a number from 0 to 1150"#,
        ),
        (
            patched(van.clone(), 15, b" 080"),
            Some(15..19),
            r#"the record count at address 15 is " 080", but must be a number from 0 to 79"#,
        ),
        (
            patched(van.clone(), 6, b"1 3 "),
            Some(6..10),
            r#"the record count at address 6 is "1 3 ", but must be a number from 0 to 1150"#,
        ),
    ];
    for (image, span, message) in cases {
        let error = parse(&image).unwrap_err();
        assert_eq!((error.to_string().as_str(), error.span()), (message, span));
    }
    assert_eq!(parse(&[]).unwrap_err(), ImageError::Length(0));
}

#[test]
fn an_image_is_told_from_other_files() {
    let van = image_of(&van());
    for image in [
        &van[..],
        &van[..100],
        &van[..600],
        &patched(van.clone(), 0, &[b'?'; 300]),
        &vec![0; IMAGE_LEN],
    ] {
        assert!(is_image(image));
    }
    for other in [
        &b""[..],
        b"[)>\x1e06\x1dJKUSM",
        &[0; 600],
        &vec![b' '; IMAGE_LEN],
        &b"%PDF".repeat(IMAGE_LEN / 4),
    ] {
        assert!(!is_image(other));
    }
}
