//! Building each format, and what is refused.

use iso15434::{Draft, Format, build, parse};
use proptest::prelude::*;

use crate::{bytes, cases, seeded};

fn with_element(format: Format, identifier: &str, value: &str) -> Draft {
    let mut draft = Draft::new(format);
    draft.element(identifier, value);
    draft
}

#[test]
fn every_format_is_written_with_its_header() {
    let mut transport = Draft::transport("96");
    transport.value("55501").value("840").value("");
    let mut x12 = Draft::edi(Format::X12, "004010");
    x12.segment("REF", [vec!["A", "B"], vec!["C"]]);
    let mut carrier = Draft::new(Format::DATA_IDENTIFIERS);
    carrier.subfields("20Z", ["", "5"]).value("");
    let envelopes = [
        transport,
        x12,
        with_element(Format::APPLICATION_IDENTIFIERS, "21", "X"),
        carrier,
        Draft::new(Format::DATA_IDENTIFIERS),
        with_element(Format::FREE_TEXT, "28", "1"),
        Draft::binary("FDX", "z", b"\x1E\x04"),
        with_element(Format::TEXT_IDENTIFIERS, "SER", "7"),
        Draft::opaque(Format::new("14").unwrap(), "{}"),
    ];
    let expected = "[)>␞01␝9655501␝840␝␞03004010␜␝␟REF␝A␟B␝C␜␞05␝21X␞06␝20Z␜5␝␞07␝281␞09␝FDX␝z␝2␝␞␄␞12␝SER 7␞14{}␞␄";
    assert_eq!(build(envelopes), Ok(bytes(expected)));
    assert_eq!(
        build([Draft::opaque(Format::EDI, "ISA*00~")]),
        Ok(bytes("[)>␞02ISA*00~"))
    );
}

#[test]
fn faults_are_refused() {
    let quantity = || with_element(Format::DATA_IDENTIFIERS, "Q", "1");
    for (envelopes, code) in [
        (vec![], "message.empty"),
        (
            vec![with_element(Format::DATA_IDENTIFIERS, "12", "A")],
            "message.no-identifier",
        ),
        (vec![Draft::transport("2")], "message.bad-format-header"),
        (
            vec![Draft::edi(Format::EDIFACT, "D96A")],
            "message.bad-format-header",
        ),
        (
            vec![quantity(), Draft::transport("02")],
            "message.transport-not-first",
        ),
        (
            vec![Draft::opaque(Format::EDI, "ISA"), quantity()],
            "message.not-alone",
        ),
        (
            vec![Draft::opaque(Format::FREE_TEXT, "a\x1Eb")],
            "message.separator-in-value",
        ),
    ] {
        assert_eq!(build(envelopes).unwrap_err().codes(), [code]);
    }
}

#[test]
fn every_value_with_a_separator_is_reported() {
    let mut draft = Draft::new(Format::DATA_IDENTIFIERS);
    for separator in ["\x04", "\x1C", "\x1D", "\x1E", "\x1F"] {
        draft.element("1P", format!("A{separator}B"));
    }
    let faults = build([draft]).unwrap_err();
    assert_eq!(faults.codes(), ["message.separator-in-value"; 5]);
    assert_eq!(faults[2].message, "1P in format 06 holds <GS>: \"A<GS>B\"");
}

#[test]
fn parsed_envelopes_build_the_same_message() {
    for case in cases() {
        let envelopes: Vec<_> = parse(&case.message)
            .unwrap()
            .envelopes()
            .iter()
            .map(Draft::from)
            .collect();
        assert_eq!(build(envelopes), Ok(case.message), "{}", case.id);
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn what_is_built_parses_to_the_same_values(
        elements in proptest::collection::vec(("[0-9]{0,3}[A-Z]", "[ -~]{0,20}"), 1..10),
        data: Vec<u8>,
    ) {
        let mut draft = Draft::new(Format::DATA_IDENTIFIERS);
        for (identifier, value) in &elements {
            draft.element(identifier, value);
        }
        let bytes = build([Draft::binary("BIN", "", &data), draft]).unwrap();
        let message = parse(&bytes).unwrap();
        let parsed: Vec<(String, String)> =
            message.elements().map(|element| (element.identifier().into(), element.value().text().into())).collect();
        prop_assert_eq!(parsed, elements);
        prop_assert_eq!(message.envelopes()[0].binary().unwrap().data.as_bytes(), data);
    }
}
