//! The types of single values.

use fedex_2d::{Country, Day, HandlingCode, OtherFormat, TrackingNumber, Weight};

#[test]
fn check_digits() {
    for number in [
        "555000100014",
        "555000100080",
        "555012300000241",
        "00055501230000000012",
    ] {
        let (body, right) = number.split_at(number.len() - 1);
        for digit in 0..10 {
            let number: TrackingNumber = format!("{body}{digit}").parse().unwrap();
            assert_eq!(
                number.has_valid_check_digit(),
                Some(digit.to_string() == right),
                "{number}"
            );
        }
    }
    assert_eq!(
        "5550001"
            .parse::<TrackingNumber>()
            .unwrap()
            .has_valid_check_digit(),
        None
    );
}

#[test]
fn the_astra_value_of_each_handling_code() {
    let with_value = [
        (1, 1),
        (14, 2),
        (3, 4),
        (4, 8),
        (40, 16),
        (6, 32),
        (7, 64),
        (18, 128),
        (10, 256),
        (34, 1024),
        (91, 2048),
        (35, 4096),
    ];
    let without = [9, 13, 15, 28, 41, 42, 51].map(|code| (code, 0));
    for (code, value) in with_value.into_iter().chain(without) {
        let code: HandlingCode = code.to_string().parse().unwrap();
        assert!(code.caption().is_some(), "{code}");
        assert_eq!(HandlingCode::sum(&[code]), value);
    }
}

#[test]
fn countries_of_2005_and_of_today() {
    for (code, letters, digits) in [
        ("36", "AU", "036"),
        ("deu", "DE", "276"),
        ("SS", "SS", "728"),
        ("SD", "SD", "729"),
        ("736", "SD", "736"),
        ("AN", "AN", "530"),
        ("YU", "YU", "891"),
        ("ROM", "RO", "642"),
        ("0", "PS", "000"),
        ("PS", "PS", "275"),
    ] {
        let country: Country = code.parse().unwrap();
        assert_eq!(
            (country.alpha2(), country.numeric()),
            (Some(letters), Some(digits)),
            "{code}"
        );
    }
    assert_eq!("QQ".parse::<Country>().unwrap().numeric(), None);
    assert!("Germany".parse::<Country>().is_err());
}

#[test]
fn a_weight_needs_its_unit() {
    for (text, written) in [
        ("2.50LB", "2.50LB"),
        (" 3 lbs. ", "3LB"),
        ("0.5 Kilograms", "0.5KG"),
    ] {
        assert_eq!(text.parse::<Weight>().unwrap().to_string(), written);
    }
    for text in ["2.5", "LB", "-1LB", "2 oz", "1e3KG"] {
        assert!(text.parse::<Weight>().is_err(), "{text}");
    }
}

#[test]
fn a_date_is_a_day_and_no_more() {
    assert_eq!("20210331".parse::<Day>(), "2021-03-31".parse());
    let date = fedex_2d::Date::constant(2021, 3, 31);
    assert_eq!(Day::new(date), "20210331".parse().ok());
    assert_eq!(Day::new(date).map(fedex_2d::Date::from), Some(date));
    assert_eq!(Day::new(fedex_2d::Date::MIN), None);
    for text in [
        "2021-02-29",
        "2021-03-31T10:00",
        "31.03.2021",
        "-02021-03-31",
    ] {
        assert!(text.parse::<Day>().is_err(), "{text}");
    }
}

#[test]
fn another_format_is_exactly_one_envelope() {
    assert_eq!(
        "3037411e".parse::<OtherFormat>().unwrap().as_bytes(),
        b"07A\x1E"
    );
    for text in ["3037411e3037421e", "3037411e04", "zz", "1e"] {
        assert!(text.parse::<OtherFormat>().is_err(), "{text}");
    }
}
