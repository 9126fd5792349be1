//! More records than fit (IX.D and XII.C).

use jdtav_tag::{
    Card, DatabaseRecord, Model, RecordField, RecordTruncation, TcmdTruncation, WriteOptions,
    build, parse, rules,
};

use crate::samples::{CARDS, card, door, item, rockets, van};

/// A letter is a commodity of that name, and a digit a single data item.
fn records(names: &str) -> Vec<DatabaseRecord> {
    let record = |name: char| match name.to_string() {
        digit if name.is_ascii_digit() => item(&digit, ""),
        letter => door().with(RecordField::Nomenclature, &letter).unwrap(),
    };
    names.chars().map(record).collect()
}

#[test]
fn each_method_drops_its_database_records() {
    use RecordTruncation::{CommoditiesFirst, FromEnd};
    for (method, capacity, kept, dropped) in [
        (CommoditiesFirst, 6, "1AB2C3", ""),
        (CommoditiesFirst, 5, "AB123", "C"),
        (CommoditiesFirst, 3, "123", "ABC"),
        (CommoditiesFirst, 2, "12", "ABC3"),
        (FromEnd, 6, "1AB2C3", ""),
        (FromEnd, 5, "ABC12", "3"),
        (FromEnd, 2, "A1", "B2C3"),
    ] {
        let input = records("1AB2C3");
        let parts = method.apply(&input, capacity);
        assert!(
            parts.kept.into_iter().eq(&records(kept)),
            "{method:?} keeps {kept}"
        );
        assert!(
            parts.dropped.into_iter().eq(&records(dropped)),
            "{method:?} drops {dropped}"
        );
    }
}

/// So many records of each class `T_0` to `T_9`, with the classes in falling order.
fn cards(counts: [usize; 10]) -> Vec<Card> {
    let of_class = |class| card(&format!("TX{class}{}", &CARDS[2][3..]));
    (0..10)
        .rev()
        .flat_map(|class| vec![of_class(class); counts[class]])
        .collect()
}

#[test]
fn whole_classes_of_tcmd_records_go_in_the_stated_order() {
    for (given, kept) in [
        (
            [0, 0, 1, 0, 68, 2, 2, 2, 2, 2],
            [0, 0, 1, 0, 68, 2, 2, 2, 2, 2],
        ),
        (
            [0, 0, 1, 0, 69, 2, 2, 2, 2, 2],
            [0, 0, 1, 0, 69, 2, 2, 2, 2, 0],
        ),
        (
            [0, 0, 1, 0, 71, 2, 2, 2, 2, 2],
            [0, 0, 1, 0, 71, 2, 2, 0, 2, 0],
        ),
        (
            [0, 0, 1, 0, 73, 2, 2, 2, 2, 2],
            [0, 0, 1, 0, 73, 2, 0, 0, 2, 0],
        ),
        (
            [0, 0, 1, 0, 75, 2, 2, 2, 2, 2],
            [0, 0, 1, 0, 75, 0, 0, 0, 2, 0],
        ),
        (
            [0, 0, 1, 0, 77, 2, 2, 2, 2, 2],
            [0, 0, 1, 0, 77, 0, 0, 0, 0, 0],
        ),
        (
            [3, 0, 1, 0, 77, 2, 2, 2, 2, 2],
            [1, 0, 1, 0, 77, 0, 0, 0, 0, 0],
        ),
    ] {
        let input = cards(given);
        assert!(
            TcmdTruncation::TrailersFirst
                .apply(&input)
                .kept
                .into_iter()
                .eq(&cards(kept)),
            "{given:?}"
        );
    }
}

#[test]
fn cutting_the_tcmd_from_the_end_keeps_the_first_trailers() {
    let input = cards([0, 0, 0, 0, 80, 0, 0, 0, 0, 2]);
    let parts = TcmdTruncation::FromEnd.apply(&input);
    assert!(parts.kept.into_iter().eq(&input[..79]) && parts.dropped.into_iter().eq(&input[79..]));
}

#[test]
fn building_returns_what_it_drops_and_says_so() {
    for (extra, dropped) in [(1137, 0), (1138, 1)] {
        let mut tag = van();
        tag.records.extend(vec![door(); extra]);
        tag.tcmd.extend(vec![card(CARDS[2]); 73 + dropped]);
        let built = build(&tag, &WriteOptions::new()).unwrap();
        assert_eq!(built.dropped.records, vec![door(); dropped]);
        assert_eq!(built.dropped.tcmd, vec![card(CARDS[1]); dropped]);
        assert_eq!(built.findings.has(&rules::RECORDS_DROPPED), dropped > 0);
        assert_eq!(built.findings.has(&rules::TCMD_DROPPED), dropped > 0);
        let stored = parse(&built.image).unwrap();
        assert_eq!((stored.records().len(), stored.tcmd().len()), (1150, 79));
    }
}

#[test]
fn parting_a_header_from_its_trailers_is_a_warning() {
    for (items, is_parted) in [(8, false), (9, true), (12, true), (13, false)] {
        let mut tag = rockets();
        tag.model = Model::St614;
        tag.records.extend(vec![item("NOTE", ""); items]);
        let built = build(&tag, &WriteOptions::new()).unwrap();
        assert_eq!(
            built.findings.has(&rules::TRAILER_QUANTITY),
            is_parted,
            "{items}"
        );
    }
}
