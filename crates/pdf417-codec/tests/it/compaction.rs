//! Bytes to data codewords.

use pdf417_codec::{
    Compaction, Data, Eci, EciSegment, EncodeError, EncodeOptions, compact, count_codewords,
    decode, encode,
};
use proptest::prelude::*;

use crate::samples::{cases, mixed_runs, seeded};
use crate::{peer, reference};

fn round_trip(bytes: &[u8], compaction: Compaction) -> Vec<u16> {
    let codewords = compact(bytes, compaction).unwrap();
    assert_eq!(count_codewords(bytes, compaction), Ok(codewords.len()));
    let content = decode(&[&[0], &codewords[..]].concat()).unwrap();
    assert_eq!(content.bytes(), bytes);
    codewords
}

#[test]
fn the_standards_examples_give_its_codewords() {
    assert_eq!(
        round_trip(b"PDF417", Compaction::Shortest),
        [453, 178, 121, 239]
    );
    assert_eq!(
        round_trip(b"000213298174000", Compaction::Shortest),
        [902, 1, 624, 434, 632, 282, 200]
    );
    assert_eq!(
        round_trip(&[1, 2, 3, 4, 5, 6], Compaction::Shortest),
        [924, 1, 620, 89, 74, 846]
    );
    assert_eq!(
        round_trip(&[1, 2, 3, 4, 5, 6, 7, 8, 4], Compaction::Byte),
        [901, 1, 620, 89, 74, 846, 7, 8, 4]
    );
}

#[test]
fn every_case_takes_its_shortest_count_and_reads_back_in_the_peer() {
    let all = [cases("compaction"), cases("benchmark")];
    assert_eq!(all.each_ref().map(Vec::len), [500, 4]);
    for case in all.iter().flatten() {
        assert_eq!(
            round_trip(&case.bytes, Compaction::Shortest).len(),
            case.shortest,
            "{}",
            case.id
        );
        // The peer guesses the character set of bytes above ASCII unless it is told.
        let data = if case.bytes.is_ascii() {
            Data::new(&case.bytes)
        } else {
            EciSegment::new(Eci::LATIN_1, &case.bytes).into()
        };
        let symbol = encode(data, &EncodeOptions::new()).unwrap();
        assert_eq!(peer::read_latin_1(&symbol), case.bytes, "{}", case.id);
    }
}

#[test]
fn every_short_sequence_of_kinds_is_as_short_as_the_plain_search_finds() {
    let kinds = b"Aa 1#,;\x1d";
    for number in 0..kinds.len().pow(4) {
        let bytes = [0, 3, 6, 9].map(|shift| kinds[number >> shift & 7]);
        assert_eq!(
            round_trip(&bytes, Compaction::Shortest).len(),
            reference::shortest(&bytes, false),
            "{bytes:?}"
        );
    }
}

#[test]
fn the_submode_survives_a_byte_shift() {
    // Mixed latch and 1; 2 and 3; the shift; 4 and 5, still in Mixed.
    assert_eq!(
        round_trip(b"123\x1d45#&", Compaction::Shortest),
        [841, 63, 913, 29, 125, 460]
    );
}

#[test]
fn a_byte_shift_never_comes_first() {
    assert_eq!(
        round_trip(b"\x1dABCDEF", Compaction::Shortest),
        [901, 29, 900, 1, 63, 125]
    );
}

#[test]
fn five_last_bytes_stay_single() {
    assert_eq!(
        round_trip(&[255; 5], Compaction::Byte),
        [901, 255, 255, 255, 255, 255]
    );
    assert_eq!(
        round_trip(&[0; 11], Compaction::Byte),
        [901, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    );
}

#[test]
fn forced_modes_hold_every_length_around_their_groups() {
    for len in 1..=140 {
        for digit in [b'0', b'9'] {
            let digits = vec![digit; len];
            let expected = 1 + len / 44 * 15 + if len % 44 > 0 { len % 44 / 3 + 1 } else { 0 };
            assert_eq!(round_trip(&digits, Compaction::Numeric).len(), expected);
            assert_eq!(
                round_trip(&digits, Compaction::Byte).len(),
                1 + len / 6 * 5 + len % 6
            );
            assert_eq!(
                round_trip(&digits, Compaction::Text).len(),
                (1 + len).div_ceil(2)
            );
        }
    }
}

#[test]
fn a_forced_mode_names_the_byte_that_it_cannot_hold() {
    let refusal = |bytes: &[u8], compaction| {
        encode(bytes, &EncodeOptions::new().compaction(compaction)).unwrap_err()
    };
    assert_eq!(
        refusal(b"AB\x1d", Compaction::Text).to_string(),
        "byte 2 is 0x1D, which Text Compaction cannot hold"
    );
    assert!(matches!(
        refusal(b"12.5", Compaction::Numeric),
        EncodeError::UnfitByte {
            position: 2,
            byte: b'.',
            ..
        }
    ));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn mixed_runs_are_as_short_as_the_plain_search_finds(bytes in mixed_runs(9)) {
        prop_assert_eq!(round_trip(&bytes, Compaction::Shortest).len(), reference::shortest(&bytes, false));
    }

    #[test]
    fn forced_text_is_the_shortest_text(text in "[A-Ca-c0-2 #,;\n]{1,40}|[ -~]{1,40}") {
        let codewords = round_trip(text.as_bytes(), Compaction::Text);
        prop_assert!(codewords.iter().all(|&codeword| codeword < 900));
        prop_assert_eq!(codewords.len(), reference::shortest(text.as_bytes(), true));
    }
}
