//! Sizes, check codewords and rows.

use pdf417_codec::{
    AspectRatio, Columns, EcLevel, Eci, EciSegment, EncodeError, EncodeOptions, Encoder, Rows,
    Symbol, Variant, check_codewords, decode, encode, encode_codewords, measure,
};
use proptest::prelude::*;
use rxing::pdf417::pdf_417_common::getCodeword;

use crate::samples::{mixed_runs, seeded};
use crate::{peer, reference};

fn shape(columns: u8, rows: u8, level: u8) -> EncodeOptions {
    EncodeOptions::new()
        .columns(Columns::new(columns).unwrap())
        .rows(Rows::new(rows).unwrap())
        .ec_level(EcLevel::new(level).unwrap())
}

/// Checks every module against the plain reference and the peer's table of symbol characters.
fn assert_drawn_by_the_book(symbol: &Symbol) {
    let (columns, level) = (symbol.columns().get().into(), symbol.ec_level());
    let (data, check) = symbol.codewords().split_at(symbol.codewords()[0].into());
    assert_eq!(
        check,
        reference::check_codewords(data, level.check_codeword_count())
    );

    for (index, row) in symbol.module_rows().enumerate() {
        let modules: String = row
            .iter()
            .map(|dark| if *dark { '1' } else { '0' })
            .collect();
        let mut expected =
            reference::row_codewords(symbol.codewords(), columns, level.get().into(), index);
        let stop = if symbol.variant() == Variant::Compact {
            expected.pop();
            "1"
        } else {
            "111111101000101001"
        };
        let characters = modules
            .strip_prefix("11111111010101000")
            .unwrap()
            .strip_suffix(stop)
            .unwrap();
        assert_eq!(characters.len(), 17 * expected.len());
        for (place, &codeword) in expected.iter().enumerate() {
            let character = &characters[17 * place..][..17];
            let drawn = getCodeword(u32::from_str_radix(character, 2).unwrap());
            assert_eq!(usize::try_from(drawn), Ok(codeword));
            let bars: Vec<usize> = character
                .split('0')
                .map(str::len)
                .filter(|&width| width > 0)
                .collect();
            assert_eq!(
                (bars[0] + bars[2] + 18 - bars[1] - bars[3]) % 9,
                index % 3 * 3
            );
        }
    }
}

#[test]
fn random_bytes_read_back_at_every_level_and_shape() {
    let mut random = fastrand::Rng::with_seed(15_438);
    let mut encoder = Encoder::new();
    let mut shapes_read = 0;
    for (columns, rows) in (1..=30).flat_map(|columns| (3..=90).map(move |rows| (columns, rows))) {
        // The levels take turns, each falling back to the highest that leaves room for data.
        let fitting = (0..=(columns + rows) % 9).rev().find_map(|level| {
            let layout = shape(columns, rows, level).layout(4).ok()?;
            Some((shape(columns, rows, level), layout.capacity()))
        });
        let Some((options, capacity)) = fitting else {
            continue;
        };
        let bytes: Vec<u8> = (0..random.usize(1..=capacity - 3))
            .map(|_| random.u8(..))
            .collect();
        let symbol = encoder
            .encode(EciSegment::new(Eci::LATIN_1, &bytes), &options)
            .unwrap();
        assert_eq!(
            (symbol.columns().get(), symbol.rows().get()),
            (columns, rows)
        );
        assert_eq!(
            peer::read_latin_1(symbol),
            bytes,
            "{columns} columns, {rows} rows"
        );
        shapes_read += 1;
    }
    let shapes = (1..=30).flat_map(|columns| (3..=90).map(move |rows| columns * rows));
    assert_eq!(
        shapes_read,
        shapes
            .filter(|codewords| (7..=928).contains(codewords))
            .count()
    );
}

#[test]
fn every_codeword_is_drawn_right_in_every_cluster() {
    let values: Vec<u16> = (0..=928).collect();
    for lead in 0..3 {
        for part in values.chunks(500) {
            let codewords = [&vec![0; 10 * lead][..], part].concat();
            assert_drawn_by_the_book(&encode_codewords(&codewords, &shape(10, 60, 2)).unwrap());
        }
    }
}

#[test]
fn the_peer_reads_a_compact_symbol() {
    let symbol = encode("Compact PDF417", &shape(3, 9, 2).variant(Variant::Compact)).unwrap();
    assert_eq!(symbol.width(), 17 * 3 + 35);
    assert_eq!(peer::read_latin_1(&symbol), b"Compact PDF417");
}

#[test]
fn the_recommended_level_changes_where_the_standard_says() {
    for (codewords, level) in [
        (1, 2),
        (40, 2),
        (41, 3),
        (160, 3),
        (161, 4),
        (320, 4),
        (321, 5),
        (863, 5),
    ] {
        assert_eq!(
            EncodeOptions::new()
                .layout(codewords)
                .unwrap()
                .ec_level()
                .get(),
            level
        );
    }
}

#[test]
fn the_standards_capacities_fit_and_one_more_does_not() {
    let options = EncodeOptions::new().ec_level(EcLevel::MIN);
    for (byte, most) in [(b'A', 1850), (b'7', 2710), (0xFF, 1108)] {
        assert_eq!(
            encode(&vec![byte; most], &options)
                .unwrap()
                .data_codeword_count(),
            925
        );
        let error = encode(&vec![byte; most + 1], &options).unwrap_err();
        assert_eq!(
            error.to_string(),
            "the data needs 926 codewords, but 925 fit at error correction level 0"
        );
    }
}

#[test]
fn far_too_much_data_is_still_counted() {
    let error = encode(&vec![b'A'; 200_000], &shape(12, 77, 5)).unwrap_err();
    assert!(matches!(
        error,
        EncodeError::TooLong {
            needed: 100_000,
            capacity: 859,
            ..
        }
    ));
}

#[test]
fn impossible_requests_are_named() {
    assert_eq!(encode("", &EncodeOptions::new()), Err(EncodeError::Empty));
    assert_eq!(
        encode("A", &shape(30, 31, 0)).unwrap_err().to_string(),
        "no symbol has 30 to 30 columns, 31 to 31 rows and at most 928 codewords"
    );
    assert!(matches!(
        encode("A", &shape(1, 3, 8)),
        Err(EncodeError::TooLong {
            needed: 1,
            capacity: 0,
            ..
        })
    ));
    assert!(matches!(
        check_codewords(&[2, 929], EcLevel::MIN),
        Err(EncodeError::NotACodeword {
            position: 1,
            value: 929,
            ..
        })
    ));
    assert!(matches!(
        check_codewords(&[0; 417], EcLevel::MAX),
        Err(EncodeError::TooLong {
            needed: 416,
            capacity: 415,
            ..
        })
    ));
    assert_eq!(
        Columns::new(31).unwrap_err().to_string(),
        "the number of columns is 31, but must be from 1 to 30"
    );
}

#[test]
fn the_aspect_ratio_chooses_the_shape() {
    for (width, height) in [(1, 1), (3, 1), (8, 1)] {
        let options = EncodeOptions::new().aspect_ratio(AspectRatio::new(width, height).unwrap());
        let layout = options.layout(300).unwrap();
        let ratio = f64::from(u16::try_from(layout.width()).unwrap())
            / (3.0 * f64::from(layout.rows().get()));
        assert!(
            (ratio / f64::from(width) - 1.0).abs() < 0.15,
            "{ratio} for {width}:{height}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_size_is_found_whenever_one_exists(
        columns in (1..=30_u8, 1..=30_u8),
        rows in (3..=90_u8, prop_oneof![Just(0), 0..=87_u8]),
        level in 0..=8_u8,
        codewords in 1..=925_usize,
    ) {
        let columns = columns.0.min(columns.1)..=columns.0.max(columns.1);
        let rows = rows.0..=90.min(rows.0 + rows.1);
        let options = shape(*columns.start(), *rows.start(), level)
            .max_columns(Columns::new(*columns.end())?)
            .max_rows(Rows::new(*rows.end())?);
        let sizes = columns.clone().flat_map(|across| rows.clone().map(move |down| usize::from(across) * usize::from(down)));
        let exists = sizes.into_iter().any(|size| (codewords + 1 + (2 << level)..=928).contains(&size));

        let layout = options.layout(codewords);
        prop_assert_eq!(layout.is_ok(), exists);
        if let Ok(layout) = layout {
            prop_assert!(columns.contains(&layout.columns().get()) && rows.contains(&layout.rows().get()));
            prop_assert!(layout.capacity() >= codewords);
        }
    }

    #[test]
    fn symbols_equal_the_plain_reference(
        (earlier, bytes) in (mixed_runs(9), mixed_runs(6)),
        columns in 9..=30_u8,
        level in 0..=8_u8,
        variant in prop::sample::select(&[Variant::Full, Variant::Compact][..]),
    ) {
        let options = EncodeOptions::new().columns(Columns::new(columns)?).ec_level(EcLevel::new(level)?).variant(variant);
        let symbol = encode(&bytes, &options)?;
        assert_drawn_by_the_book(&symbol);
        prop_assert_eq!(decode(symbol.codewords())?.into_bytes(), &bytes[..]);
        prop_assert_eq!(measure(&bytes, &options), Ok(symbol.layout()));

        let mut encoder = Encoder::new();
        encoder.encode(&earlier, &EncodeOptions::new())?;
        prop_assert_eq!(encoder.encode(&bytes, &options), Ok(&symbol));
    }
}
