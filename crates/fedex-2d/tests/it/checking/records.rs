//! The 10Z records.

use super::{assert_sides, express, ground};
use crate::support::{bytes, check};

#[test]
fn fields_of_express() {
    for (sides, expected) in [
        (
            ["|12Z55555501005555", "|12Z555555010055555"],
            "!field.too-long phone",
        ),
        (
            ["|12Z5550100", "|12Z555-0100"],
            "!field.bad-character phone",
        ),
        (
            ["|13Z0036~0306", "|13Z0035~0306"],
            "!fedex.handling-sum handling_sum",
        ),
        (
            ["|13Z0000~", "|13Z0004~"],
            "!fedex.handling-sum handling_sum",
        ),
        (["|13Z0004~03", "|13Z4~03"], "!field.too-short handling_sum"),
        (["|13Z0004~03", "|13Z~03"], "!field.missing handling_sum"),
        (
            ["|13Z0036~0306", "|13Z0036~0603"],
            "!fedex.handling-order handling_codes",
        ),
        (
            ["|13Z0004~03", "|13Z0004~3"],
            "!fedex.handling-order handling_codes",
        ),
        (
            ["|13Z0000~09", "|13Z0512~08"],
            "fedex.unknown-handling-code handling_codes",
        ),
        (
            ["|13Z0365~0103040607091013", "|13Z0367~010304060709101314"],
            "!field.too-long handling_codes",
        ),
        (["|16ZE001", "|16ZE01"], "!field.too-short secondary_symbol"),
        (
            ["|18Z1~E2", "|18Z1~GR"],
            "!fedex.wrong-network bill_qualifier",
        ),
        (["|18Z1~E3", "|18Z1~"], "!field.missing bill_qualifier"),
        (["|18Z1~E3", "|18Z1~E4"], "!field.invalid bill_qualifier"),
        (
            ["|20Z1234567.89~", "|20Z12345678.90~"],
            "!field.too-long cod_amount",
        ),
        (["|20Z1.25~", "|20Z1.255~"], "!field.too-long cod_amount"),
        (
            ["|20Z~999999", "|20Z~1000000"],
            "!field.too-long declared_value",
        ),
        (["|20Z5~", "|20Z5"], "!fedex.subfield-count cod_amount"),
        (
            ["|24ZR~5550000001", "|24ZX~5550000001"],
            "!field.invalid release_type",
        ),
        (
            ["|24ZR~5550000001", "|24ZR~555000001"],
            "!field.too-short release_number",
        ),
        (["|25ZS~M", "|25ZX~M"], "!field.invalid cod_check"),
        (["|25ZS~O", "|25ZS~X"], "!field.invalid cod_payment"),
        (
            ["|26Z0a1b~12", "|26Z0a1b~123"],
            "!field.too-long address_check",
        ),
        (
            ["|K123456789012345678901234", "|K1234567890123456789012345"],
            "!field.too-long purchase_order",
        ),
        (["|K1", "|9K1"], "fedex.not-in-record reference"),
        (["|K1", "|K1|K2"], "fedex.repeated-field purchase_order"),
    ] {
        assert_sides(&express("@"), "@", sides, expected);
    }
    assert_sides(
        &express(""),
        "|15Z5550333",
        ["|15Z1", ""],
        "!field.missing meter",
    );
    assert_sides(
        &express(""),
        "|15Z5550333",
        ["|15Z5550333", "|15Z55503333"],
        "!field.too-long meter",
    );
}

#[test]
fn fields_of_ground() {
    for (sides, expected) in [
        (
            ["|17Z12", "|17Z12|26Z0a1b~"],
            "!fedex.location-with-check-value location",
        ),
        (
            ["|18Z1~", "|18Z1~E3"],
            "!fedex.wrong-network bill_qualifier",
        ),
        (["|19ZY", "|19Z1"], "!field.invalid acknowledge_delivery"),
        (
            ["|20Z25000.00~", "|20Z25001~"],
            "!fedex.amount-ceiling cod_amount",
        ),
        (
            ["|20Z~25000", "|20Z~25001"],
            "!fedex.amount-ceiling declared_value",
        ),
        (
            ["|20Z12.00~", "|20Z12.50~"],
            "!fedex.amount-not-whole cod_amount",
        ),
        (
            ["|20Z00012.00~", "|20Z000012.00~"],
            "!field.too-long cod_amount",
        ),
        (["|22Z3~N", "|22Z4~N"], "!field.invalid oversize"),
        (
            ["|K1", "|K1|9K2"],
            "!fedex.several-references purchase_order",
        ),
        (["|10K1", "|10K1|K2"], "!fedex.several-references invoice"),
        (
            ["|9K12345678901234567890", "|9K123456789012345678901"],
            "!field.too-long reference",
        ),
        (["|23ZN", "|34Z01"], "fedex.not-in-record other_fields"),
    ] {
        assert_sides(&ground("@"), "@", sides, expected);
    }
    let retired = ground("|17Z12|21Z1234").replace("GD002", "GD001");
    assert_eq!(
        check(&retired)[1..],
        ["!fedex.location-with-check-value location"]
    );
}

#[test]
fn headers() {
    let ground = ground("");
    assert_sides(
        &ground,
        "10ZGD002",
        ["10ZGD002|23ZN", "23ZN|10ZGD002"],
        "!fedex.header-not-first record_header",
    );
    assert_sides(
        &ground,
        "GD002",
        ["GD002", "GD003"],
        "fedex.newer-header record_header",
    );
    assert_sides(
        &ground,
        "GD002",
        ["GD002", "GD02"],
        "!field.too-short record_header",
    );
    assert_sides(
        &ground,
        "GD002",
        ["GD002", "ED002|15Z1"],
        "!fedex.wrong-network record_header",
    );
    assert_sides(
        &ground,
        "GD002",
        ["GH002|12Z5550100", "GH002"],
        "!field.missing phone",
    );
}

#[test]
fn express_domestic_has_450_bytes_and_the_others_500() {
    for (message, most) in [(express("|70Z@"), 450), (ground("|70Z@"), 500)] {
        let filled = |length: usize| message.replace('@', &"A".repeat(length + 1 - message.len()));
        assert_eq!(check(&filled(most)), ["fedex.not-in-record other_fields"]);
        assert_eq!(check(&filled(most + 1))[1..], ["!fedex.message-too-long"]);
    }
}

#[test]
fn a_finding_marks_the_offending_bytes() {
    let message =
        bytes(&ground("|20Z12~25001|99ZGHAZ02~5550199~XX1263~1~L~~~~~~").replace("1/1", "7/6"));
    let findings = fedex_2d::parse(&message).unwrap().check();
    let marked: Vec<_> = findings
        .iter()
        .map(|finding| &message[finding.span.clone().unwrap()])
        .collect();
    assert_eq!(marked, [&b"7"[..], b"XX1263", b"25001"]);
    assert!(findings.iter().all(|finding| {
        finding
            .clause
            .is_some_and(|clause| clause.starts_with("FedEx 2D guide"))
    }));
}
