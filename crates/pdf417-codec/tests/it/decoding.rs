//! Codewords to bytes, above all those that our encoder never writes.

use pdf417_codec::{Content, DecodeError, decode};
use proptest::prelude::*;

use crate::samples::seeded;

/// Decodes data codewords, after putting their length descriptor in front.
pub(crate) fn decoded(data: &[u16]) -> Result<Content, DecodeError> {
    decode(&[&[u16::try_from(data.len() + 1).unwrap()], data].concat())
}

#[test]
fn legal_but_unusual_constructions_are_read() {
    let rows: &[(&str, &[u16], &[u8])] = &[
        ("no first latch", &[1], b"AB"),
        ("a byte shift first", &[913, 200, 1], b"\xC8AB"),
        (
            "a submode latch before a byte shift",
            &[27, 913, 200, 1],
            b"A\xC8ab",
        ),
        (
            "padding in Punctuation before a byte shift",
            &[865, 29, 913, 200, 1],
            b";\xC8AB",
        ),
        (
            "padding in Lower before a byte shift",
            &[810, 59, 913, 200, 1],
            b"ab\xC8ab",
        ),
        ("an empty run of digits", &[902, 900, 1], b"AB"),
        ("an empty run of bytes", &[901, 924, 902, 112], b"12"),
        ("five single bytes", &[901, 1, 2, 3, 4, 5], &[1, 2, 3, 4, 5]),
        (
            "one group",
            &[924, 1, 620, 89, 74, 846, 900, 900],
            &[1, 2, 3, 4, 5, 6],
        ),
        (
            "a group, an ECI and a single byte",
            &[901, 1, 620, 89, 74, 846, 927, 3, 7],
            &[1, 2, 3, 4, 5, 6, 7],
        ),
        ("an ECI in Lower", &[810, 927, 3, 32], b"abc"),
        ("an ECI between digits", &[902, 112, 927, 3, 134], b"1234"),
        ("a latch to Text resets the submode", &[810, 900, 1], b"aAB"),
        ("only padding", &[900, 900], b""),
    ];
    for &(name, codewords, bytes) in rows {
        assert_eq!(
            decoded(codewords).map(Content::into_bytes),
            Ok(bytes.to_vec()),
            "{name}"
        );
    }
}

#[test]
fn broken_constructions_are_refused_with_their_place() {
    let rows: &[(&[u16], &str)] = &[
        (&[1, 903], "codeword 2 is 903, which has no meaning there"),
        (&[1, 921], "codeword 2 is 921, which has no meaning there"),
        (&[922], "codeword 1 is 922, which has no meaning there"),
        (&[1000], "codeword 1 is 1000, which has no meaning there"),
        (&[1, 913], "the byte at codeword 3 is malformed"),
        (&[901, 256], "the byte at codeword 2 is malformed"),
        (
            &[924, 899, 0, 0, 0, 0],
            "the group of bytes at codeword 2 is malformed",
        ),
        (
            &[902, 212],
            "the group of digits at codeword 2 is malformed",
        ),
        (&[902, 0], "the group of digits at codeword 2 is malformed"),
        (&[927, 900], "the ECI at codeword 1 is malformed"),
        (&[926, 1], "the ECI at codeword 1 is malformed"),
        (&[928, 111, 100], "the file ID at codeword 4 is malformed"),
        (
            &[928, 222, 199, 1],
            "the segment index at codeword 2 is malformed",
        ),
        (
            &[928, 111, 100, 1, 923, 7, 1],
            "the Macro PDF417 field at codeword 6 is malformed",
        ),
    ];
    for &(codewords, message) in rows {
        assert_eq!(decoded(codewords).unwrap_err().to_string(), message);
    }
}

#[test]
fn the_length_descriptor_bounds_the_data() {
    assert_eq!(decode(&[2, 1, 63]).unwrap().bytes(), b"AB");
    assert!(matches!(
        decode(&[4, 1, 63]),
        Err(DecodeError::Length {
            stated: 4,
            present: 3,
            ..
        })
    ));
    assert!(matches!(
        decode(&[]),
        Err(DecodeError::Length { present: 0, .. })
    ));
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_codewords_give_an_error_or_segments_that_cover_the_bytes(
        codewords in prop::collection::vec(prop_oneof![3 => 0..200_u16, 1 => 0..900_u16, 1 => 900..903_u16, 1 => 921..930_u16], 0..24),
    ) {
        if let Ok(content) = decoded(&codewords) {
            let joined: Vec<u8> = content.segments().flat_map(|segment| segment.bytes().to_vec()).collect();
            prop_assert_eq!(joined, content.bytes());
        }
    }
}
