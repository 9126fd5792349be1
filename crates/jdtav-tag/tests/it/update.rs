//! Changing an image: updating, erasing and formatting.

use jdtav_tag::{
    IMAGE_LEN, ImageError, Model, RecordField, SummaryField, Tag, WriteOptions, erase, format,
    parse, rules, update,
};

use crate::samples::{door, image_of, patched, rockets, van, with_summary};

fn changed(image: &mut [u8], tag: &Tag) -> Vec<std::ops::Range<usize>> {
    update(image, tag, &WriteOptions::new())
        .unwrap()
        .changes
        .ranges()
        .to_vec()
}

#[test]
fn only_the_bytes_that_differ_are_listed() {
    let mut image = image_of(&van());
    assert_eq!(changed(&mut image, &van()), []);

    let mut tag = with_summary(van(), SummaryField::Weight, "10250");
    tag.records[1].set(RecordField::Quantity, "499").unwrap();
    assert_eq!(changed(&mut image, &tag), [175..177, 685..688]);
    assert_eq!(image, image_of(&tag));
}

#[test]
fn old_records_and_reserved_bytes_stay() {
    let before = patched(
        patched(image_of(&van()), 0, b"?"),
        120_200,
        b"QUERY RESULTS",
    );
    let mut image = before.clone();
    let mut tag = van();
    tag.records.truncate(2);
    assert_eq!(changed(&mut image, &tag), std::slice::from_ref(&(8..10)));
    assert_eq!(image, patched(before, 6, b" 002"));
}

#[test]
fn another_writers_spellings_stay() {
    let mut image = image_of(&van());
    for (address, bytes) in [
        (6, &b"0013"[..]),
        (15, b"6   "),
        (261, &[0; 5]),
        (512, &[0x7E, 0x04]),
    ] {
        image = patched(image, address, bytes);
    }
    assert_eq!(changed(&mut image, &van()), []);
}

#[test]
fn an_image_keeps_its_own_capacity() {
    let mut image = vec![0; IMAGE_LEN];
    format(&mut image, Model::St614).unwrap();
    assert_eq!(image[512..514], [0, 13]);
    let mut tag = van();
    tag.records.push(door());
    let updated = update(&mut image, &tag, &WriteOptions::new()).unwrap();
    assert_eq!(updated.dropped.records, [door()]);
    assert_eq!(parse(&image).unwrap().records().len(), 13);
}

#[test]
fn a_blank_or_formatted_image_becomes_the_same_as_a_new_one() {
    let mut blank = vec![0; IMAGE_LEN];
    let mut formatted = blank.clone();
    format(&mut formatted, Model::Full).unwrap();
    for image in [&mut blank, &mut formatted] {
        changed(image, &rockets());
        assert!(*image == image_of(&rockets()));
        assert_eq!(image[15..19], *b" 000");
    }
}

#[test]
fn a_refused_update_changes_nothing() {
    let mut image = image_of(&van());
    let faulty = with_summary(rockets(), SummaryField::Tcn, "");
    assert!(
        update(&mut image, &faulty, &WriteOptions::new())
            .unwrap_err()
            .has(&rules::MISSION_ESSENTIAL)
    );
    assert!(image == image_of(&van()));

    let foreign = patched(vec![0; IMAGE_LEN], 700, b"SOMETHING ELSE");
    let mut image = foreign.clone();
    assert!(
        update(&mut image, &van(), &WriteOptions::new())
            .unwrap_err()
            .has(&rules::NOT_FORMATTED)
    );
    assert_eq!(erase(&mut image), Err(ImageError::Foreign));
    assert!(image == foreign);
}

#[test]
fn erasing_writes_the_three_values_of_paragraph_xiii() {
    let mut image = image_of(&van());
    let changes = erase(&mut image).unwrap();
    assert!(image == patched(image_of(&van()), 1, b"F ITM0000 TCMD0000"));
    assert_eq!(changes.ranges(), [1..2, 6..7, 8..10, 15..16, 18..19]);
    assert_eq!(changes.byte_count(), 6);

    let tag = parse(&image).unwrap();
    assert!(tag.is_erased() && tag.summary().is_none() && tag.screen().is_empty());
    assert_eq!((tag.records().len(), tag.tcmd().len()), (0, 0));
}

#[test]
fn formatting_writes_the_tables_and_the_erased_values_and_nothing_else() {
    let mut image = vec![0xAA; IMAGE_LEN];
    format(&mut image, Model::Full).unwrap();
    let mut expected = patched(vec![0xAA; IMAGE_LEN], 256, &image_of(&van())[256..528]);
    for (address, bytes) in [(1, &b"F"[..]), (6, b"0000"), (15, b"0000")] {
        expected = patched(expected, address, bytes);
    }
    assert!(image == expected);
    assert_eq!(
        format(&mut [0; 109], Model::Full),
        Err(ImageError::Length(109))
    );
}

#[test]
fn single_data_items_go_last_unless_the_order_is_kept() {
    let mut tag = van();
    tag.records.rotate_left(2);
    assert!(image_of(&tag) == image_of(&van()));
    tag.keep_order = true;
    assert_eq!(parse(&image_of(&tag)).unwrap().to_tag(), tag);
}
