//! Parsing and checking each format.

use iso15434::{Format, IdentifierScheme, ParseError, TransportField, parse};
use proptest::prelude::*;

use crate::{bytes, cases, seeded};

fn elements(text: &str) -> Vec<String> {
    let bytes = bytes(text);
    parse(&bytes)
        .unwrap()
        .elements()
        .map(|element| format!("{}={}", element.identifier(), element.value()))
        .collect()
}

#[test]
fn each_scheme_tells_identifier_from_value() {
    assert_eq!(
        elements("[)>␞06␝17V5X555␝K␝123SA␝1234S␝␞␄"),
        ["17V=5X555", "K=", "123S=A", "=1234S"]
    );
    assert_eq!(
        elements("[)>␞05␝80040555␝21X␝24055␝310200␝0012␞␄"),
        ["8004=0555", "21=X", "240=55", "3102=00", "00=12"]
    );
    assert_eq!(
        elements("[)>␞12␝CAG 5X555␝SER  1␞DD␝SERA5␞␄"),
        ["CAG=5X555", "SER= 1", "SER=A5"]
    );
}

#[test]
fn spans_point_into_the_message() {
    let bytes = bytes("[)>␞06␝1PA␝Q10␞07␝B6 7V␞␄");
    let message = parse(&bytes).unwrap();
    assert_eq!(message.get("Q").unwrap().span(), 12..14);
    assert_eq!(
        message.elements().next().unwrap().caption(),
        Some("Supplier's part number")
    );

    let text = message.envelope(Format::FREE_TEXT).unwrap();
    assert_eq!((text.span(), text.elements().count()), (15..24, 0));
    let element = text
        .elements_by(IdentifierScheme::TwoCharacters)
        .next()
        .unwrap();
    assert_eq!(
        (
            element.identifier(),
            &*element.value().text(),
            element.span()
        ),
        ("B6", " 7V", 18..23)
    );
}

#[test]
fn format_01_has_named_fields_in_two_versions() {
    let fields = "55501␝840␝03␝1Z5␝UPSN␝5X5␝123␝␝1/2␝20␝Y␝1 WAY␝TOWN␝MN␝PAT";
    for (header, name) in [("02", Some("PAT")), ("02␝", Some("PAT")), ("96", None)] {
        let bytes = bytes(&format!("[)>␞01␝{header}{fields}␞␄"));
        let transport = parse(&bytes).unwrap().transport().unwrap();
        let get = |field| transport.get(field).map(|value| value.text().into_owned());
        assert_eq!(get(TransportField::PostalCode).as_deref(), Some("55501"));
        assert_eq!(get(TransportField::Scac).as_deref(), Some("UPSN"));
        assert_eq!(get(TransportField::State).as_deref(), Some("MN"));
        assert_eq!(get(TransportField::Name).as_deref(), name);
    }
}

#[test]
fn an_empty_postal_code_is_not_a_shift() {
    let bytes = bytes("[)>␞01␝02␝344␝03␝555␝FDE␝555␞␄");
    let transport = parse(&bytes).unwrap().transport().unwrap();
    assert!(!transport.is_shifted());
    assert_eq!(transport.get(TransportField::Country).unwrap(), "344");
}

#[test]
fn format_09_is_read_by_its_count() {
    let bytes = bytes("[)>␞09␝FDX␝z␝4␝␞␄␝␜␞06␝Q1␞␄");
    let message = parse(&bytes).unwrap();
    let binary = message.envelopes()[0].binary().unwrap();
    assert_eq!(
        (&*binary.file_type.text(), &*binary.compression.text()),
        ("FDX", "z")
    );
    assert_eq!(binary.data.as_bytes(), b"\x1E\x04\x1D\x1C");
    assert_eq!(message.get("Q").unwrap(), "1");
    assert!(message.check().is_empty());
}

#[test]
fn edi_formats_have_an_edition_and_segments() {
    let x12 = bytes("[)>␞03004010␜␝␟N1␝ST␜REF␝A␟B␜␞␄");
    let envelope = parse(&x12).unwrap().envelopes()[0];
    assert_eq!(envelope.edition().unwrap(), "004010");
    assert_eq!(
        envelope.segments().collect::<Vec<_>>(),
        ["N1\x1DST", "REF\x1DA\x1FB"]
    );

    let cii = bytes("[)>␞0830010001a␞b␄c");
    let envelope = parse(&cii).unwrap().envelopes()[0];
    assert_eq!(envelope.edition().unwrap(), "30010001");
    assert_eq!(envelope.data(), "a\x1Eb\x04c");
}

#[test]
fn each_fault_of_structure_has_its_finding_and_span() {
    for (text, code, span) in [
        ("[)>␞␄", "message.empty", 0..5),
        ("[)>␞06␝Q1␞", "message.no-trailer", 10..10),
        ("[)>␞06␝Q1␄", "message.no-format-trailer", 9..9),
        ("[)>␞06␝Q1␞␄␍␊", "message.trailing-bytes", 11..13),
        ("[)>␞06Q1␞␄", "message.bad-format-header", 4..6),
        ("[)>␞04D96A␞␄", "message.bad-format-header", 4..6),
        ("[)>␞14{}␞␄", "message.unknown-format", 4..6),
        ("[)>␞DD␝SER1␞␄", "message.obsolete-format", 4..6),
        ("[)>␞06␝Q1␞01␝025␞␄", "message.transport-not-first", 10..12),
        ("[)>␞01␝035␞␄", "message.transport-version", 7..9),
        (
            "[)>␞01␝02␝5␝250␝1␝5␝GEOP␞␄",
            "message.transport-shifted",
            9..10,
        ),
        ("[)>␞06␝Q1␞02ISA", "message.not-alone", 10..12),
        ("[)>␞09␝A␝␝5␝ab␞␄", "message.byte-count", 12..14),
        ("[)>␞06␝Q1␝55␞␄", "message.no-identifier", 10..12),
    ] {
        let findings = parse(&bytes(text)).unwrap().check();
        assert_eq!(findings.codes(), [code], "{text}");
        assert_eq!(findings[0].span, Some(span), "{text}");
    }
    assert_eq!(parse(b"[)>06"), Err(ParseError::NoHeader));
}

#[test]
fn no_sample_message_has_an_error() {
    for case in cases() {
        let message = parse(&case.message).unwrap();
        assert!(
            !message.check().has_errors(),
            "{}: {}",
            case.id,
            message.check()
        );
        assert_eq!(message.to_bytes(), case.message);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn writing_any_parse_gives_its_bytes_back(
        body in proptest::string::bytes_regex(r"(?s-u)(0[1-9]|12|DD|\x1D|\x1D|\x1E|\x04|\x1C\x1D\x1F|09\x1DA\x1D\x1D[0-9]{1,22}\x1D|004010|.){0,30}").unwrap(),
    ) {
        let bytes = [b"[)>\x1E", &body[..]].concat();
        let message = parse(&bytes).unwrap();
        prop_assert_eq!(&message.to_bytes(), &bytes);
        for element in message.elements() {
            prop_assert_eq!(&bytes[element.value().span()], element.value().as_bytes());
        }
        for finding in message.check() {
            prop_assert!(bytes.get(finding.span.unwrap()).is_some());
        }
    }
}
