//! Fixed-point decimals and the field notation.

use iso15434::{Decimal, Notation, ParseDecimalError, Rounding};
use proptest::prelude::*;

use crate::seeded;

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn decimals_keep_their_places_and_compare_by_value() {
    for (text, shown) in [
        ("050.20", "50.20"),
        (".5", "0.5"),
        ("7.", "7"),
        ("-0.05", "-0.05"),
    ] {
        assert_eq!(decimal(text).to_string(), shown);
    }
    assert_eq!(decimal("50.20"), decimal("50.2"));
    assert!(decimal("9.99") < decimal("10"));
    assert_eq!(
        decimal("0.1")
            .checked_add(decimal("0.20"))
            .unwrap()
            .to_string(),
        "0.30"
    );
    assert_eq!(
        decimal("12.50").checked_mul(3.into()).unwrap().to_string(),
        "37.50"
    );
}

#[test]
fn what_is_no_decimal_is_refused() {
    for text in ["", ".", "-", "1,5", "1e3", "1.2.3", " 1", "+1"] {
        assert_eq!(
            text.parse::<Decimal>(),
            Err(ParseDecimalError::Malformed),
            "{text}"
        );
    }
    for text in ["9223372036854775808", "0.0000000000000000001"] {
        assert_eq!(
            text.parse::<Decimal>(),
            Err(ParseDecimalError::TooManyDigits),
            "{text}"
        );
    }
    assert_eq!(
        Decimal::ONE.checked_div(Decimal::ZERO, 2, Rounding::Up),
        None
    );
}

#[test]
fn each_rounding_goes_its_way() {
    let modes = [
        Rounding::Exact,
        Rounding::Down,
        Rounding::Up,
        Rounding::Nearest,
    ];
    for (text, expected) in [
        ("2.00", [Some(2), Some(2), Some(2), Some(2)]),
        ("2.49", [None, Some(2), Some(3), Some(2)]),
        ("2.5", [None, Some(2), Some(3), Some(3)]),
        ("-0.5", [None, Some(0), Some(-1), Some(-1)]),
    ] {
        assert_eq!(
            modes.map(|mode| decimal(text).to_integer(mode)),
            expected,
            "{text}"
        );
    }
}

#[test]
fn notations_hold_on_both_sides_of_each_limit() {
    for (notation, value, codes) in [
        ("a2", "Ea", &[][..]),
        ("a2", "E", &["field.too-short"]),
        ("a2", "E1", &["field.bad-character"]),
        ("an..3", "a $", &[]),
        ("an..3", "", &["field.too-short"]),
        ("an..3", "abcd", &["field.too-long"]),
        ("an..3", "\u{412}", &["field.bad-character"]),
        ("n2..3", "123", &[]),
        ("n2..3", "1.2", &["field.bad-character"]),
        ("n..3.2", "123.45", &[]),
        ("n..3.2", "1234.5", &["field.too-long"]),
        ("n..3.2", "1.234", &["field.too-long"]),
    ] {
        let parsed = Notation::of(notation);
        assert_eq!(parsed.to_string(), notation);
        assert_eq!(
            parsed.check(value).codes(),
            codes,
            "{value:?} as {notation}"
        );
    }
    for text in ["", "an", "x5", "n0", "n5..2", "an.25", "an..5.2", "n..5."] {
        assert!(text.parse::<Notation>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn arithmetic_never_panics_and_undoes_itself(units: [i64; 2], scales in [0..=18_u8, 0..=18_u8], shift in 0..64_u32) {
        let [one, other] = [0, 1].map(|index| Decimal::new(units[index] >> shift, scales[index]));
        prop_assert_eq!(decimal(&one.to_string()), one);
        if let Some(back) = one.checked_add(other).and_then(|sum| sum.checked_sub(other)) {
            prop_assert_eq!(back, one);
        }
        if let Some(back) = one.checked_mul(other).and_then(|product| product.checked_div(other, one.scale(), Rounding::Down)) {
            prop_assert_eq!(back, one);
        }
    }
}
