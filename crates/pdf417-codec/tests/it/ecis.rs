//! ECIs and reader initialisation.

use pdf417_codec::{
    Compaction, Data, Eci, EciSegment, EncodeOptions, compact, count_codewords, decode, encode,
};
use proptest::prelude::*;

use crate::peer;
use crate::samples::{mixed_runs, seeded};

fn eci(number: u32) -> Eci {
    Eci::new(number).unwrap()
}

#[test]
fn each_range_of_ecis_has_its_own_codewords() {
    let rows: &[(u32, &[u16])] = &[
        (0, &[927, 0]),
        (899, &[927, 899]),
        (900, &[926, 0, 0]),
        (13_579, &[926, 14, 79]),
        (810_899, &[926, 899, 899]),
        (810_900, &[925, 0]),
        (811_799, &[925, 899]),
    ];
    for &(number, codewords) in rows {
        let written = compact(EciSegment::new(eci(number), b"AB"), Compaction::Shortest);
        assert_eq!(written, Ok([codewords, &[1]].concat()));
    }
    assert!(Eci::new(811_800).is_err());
}

#[test]
fn no_eci_is_added_unasked() {
    let symbol = encode(b"[)>\x1e06\x1d\xE9\x1e\x04", &EncodeOptions::new()).unwrap();
    let content = decode(symbol.codewords()).unwrap();
    assert_eq!(
        content.segments().map(EciSegment::eci).collect::<Vec<_>>(),
        [None]
    );
    assert_eq!(content.symbology_identifier(), "]L2");
}

#[test]
fn the_peer_reads_several_ecis_in_one_symbol() {
    let segments = [
        EciSegment::plain(b"plain "),
        EciSegment::new(eci(7), b"\xBC\xD8\xE0 "),
        EciSegment::utf8("東京 "),
        EciSegment::new(Eci::LATIN_1, b"lower K\xF6ln"),
    ];
    let symbol = encode(Data::from_segments(&segments), &EncodeOptions::new()).unwrap();
    assert_eq!(peer::read(&symbol).getText(), "plain Мир 東京 lower Köln");
    assert_eq!(
        decode(symbol.codewords()).unwrap().symbology_identifier(),
        "]L1"
    );
}

#[test]
fn bytes_are_text_only_where_their_character_set_says_so() {
    let rows: &[(EciSegment<'_>, Option<&str>)] = &[
        (EciSegment::plain(b"K\xC3\xB6ln"), Some("Köln")),
        (EciSegment::plain(b"K\xF6ln"), Some("Köln")),
        (
            EciSegment::new(eci(2), b"K\x94ln\xB0\xE1\xFF"),
            Some("Köln░ß\u{A0}"),
        ),
        (EciSegment::new(eci(25), b"\x67\x71\x4E\xAC"), Some("東京")),
        (EciSegment::new(eci(35), b"\x71\x67\0\0"), Some("東")),
        #[cfg(feature = "charsets")]
        (EciSegment::new(eci(20), b"\x93\x8C\x8B\x9E"), Some("東京")),
        (EciSegment::new(eci(25), b"\x67"), None),
        (EciSegment::new(Eci::UTF_8, b"\xF6"), None),
        (EciSegment::new(Eci::BINARY, b"abc"), None),
    ];
    for &(segment, text) in rows {
        assert_eq!(segment.text().as_deref(), text, "{segment:?}");
    }
}

#[test]
fn only_a_character_sets_eci_changes_the_text() {
    let segments = [
        EciSegment::new(Eci::BINARY, b""),
        EciSegment::new(eci(7), b"\xBC"),
        EciSegment::new(eci(810_900), b"\xD8\xE0"),
    ];
    let symbol = encode(Data::from_segments(&segments), &EncodeOptions::new()).unwrap();
    assert_eq!(decode(symbol.codewords()).unwrap().text().unwrap(), "Мир");
}

#[test]
fn reader_initialisation_comes_first() {
    let data = Data::from(EciSegment::new(Eci::LATIN_1, b"AB")).with_reader_initialisation();
    assert_eq!(
        compact(data, Compaction::Shortest),
        Ok(vec![921, 927, 3, 1])
    );
    let content = decode(encode(data, &EncodeOptions::new()).unwrap().codewords()).unwrap();
    assert!(content.is_reader_initialisation());
    assert_eq!(content.bytes(), b"AB");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn segments_come_back_as_they_were(parts in prop::collection::vec((0..=811_799_u32, mixed_runs(2)), 1..5)) {
        let segments: Vec<_> = parts.iter().map(|(number, bytes)| EciSegment::new(eci(*number), bytes)).collect();
        let data = Data::from_segments(&segments);
        let symbol = encode(data, &EncodeOptions::new())?;
        prop_assert_eq!(count_codewords(data, Compaction::Shortest), Ok(symbol.data_codeword_count()));
        let content = decode(symbol.codewords())?;
        prop_assert_eq!(content.segments().collect::<Vec<_>>(), segments);
    }
}
