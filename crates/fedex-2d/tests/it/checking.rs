//! Each rule that a message can break, from both sides.

use crate::support::{EXPRESS_01, GROUND_01, NOTHING, brief, bytes, check};

fn express(fields: &str) -> String {
    format!("{EXPRESS_01}06|10ZED002|15Z5550333{fields}^$")
}

fn ground(fields: &str) -> String {
    format!("{GROUND_01}06|10ZGD002{fields}^$")
}

/// In `message`, `place` is replaced by a value that passes and by one that gets exactly `expected`.
#[track_caller]
fn assert_sides(message: &str, place: &str, [good, bad]: [&str; 2], expected: &str) {
    assert!(message.contains(place), "{place} is not in {message}");
    assert_eq!(check(&message.replacen(place, good, 1)), NOTHING, "{good}");
    assert_eq!(check(&message.replacen(place, bad, 1)), [expected], "{bad}");
}

#[test]
fn format_01_of_express() {
    let express = express("");
    for (place, sides, expected) in [
        (
            "|0255501",
            ["|0255501", "|9655501"],
            "fedex.format-version format_version",
        ),
        ("0255501", ["02555", "0255"], "!field.too-short postal_code"),
        (
            "0255501",
            ["0255501-01000", "0255501-010000"],
            "!field.too-long postal_code",
        ),
        ("|840|", ["|891|", "|999|"], "!fedex.country country"),
        ("|840|", ["|728|", "|USA|"], "!field.bad-character country"),
        ("|03|", ["|2A3|", "|2A34|"], "!field.too-long service"),
        ("|03|", ["|3|", "||"], "!field.missing service"),
        ("0140201", ["0140000", "014"], "!field.missing form_id"),
        (
            "0140201",
            ["0360201", "0150201"],
            "fedex.check-digit tracking_number",
        ),
        (
            "|5550001000140201",
            ["|5550001000140201", "|550001000140201"],
            "!fedex.tracking-number tracking_number",
        ),
        ("|555000111|", ["|1|", "||"], "!field.missing account"),
        (
            "|555000111|",
            ["|555000111|", "|5550001111|"],
            "!field.too-long account",
        ),
        ("|090|", ["|366|", "|367|"], "!fedex.pickup-day pickup_day"),
        ("|090|", ["|001|", "|000|"], "!fedex.pickup-day pickup_day"),
        ("|090|", ["|090|", "|90|"], "!field.too-short pickup_day"),
        ("|090|", ["|090|", "||"], "!field.missing pickup_day"),
        (
            "|090||",
            ["|090| |", "|090|A|"],
            "!fedex.wrong-network shipment_id",
        ),
        ("1/1", ["2/2", "3/2"], "!fedex.piece piece"),
        (
            "1/1",
            ["0001/9999", "1/10000"],
            "!field.too-long total_pieces",
        ),
        ("1/1", ["", "1"], "!field.missing total_pieces"),
        (
            "2.5LB",
            ["12345.67KG", "123456.78KG"],
            "!field.too-long weight",
        ),
        ("2.5LB", ["2KG", "2.5"], "!field.invalid weight"),
        ("|N|", ["|Y|", "|X|"], "!field.invalid address_validated"),
        ("|MN|", ["|MN|", "|  |"], "!field.missing state"),
        ("|MN|", ["|MN|", "|MIN|"], "!field.too-long state"),
        ("RECEIVING", ["R", " "], "!field.missing name"),
        (
            "RECEIVING",
            ["RECEIVING|", "RECEIVING|MORE"],
            "!fedex.field-count",
        ),
    ] {
        assert_sides(&express, place, sides, expected);
    }
    for (place, key) in [
        ("1 EXAMPLE WAY", "street"),
        ("SAMPLETON", "city"),
        ("RECEIVING", "name"),
    ] {
        assert_sides(
            &express,
            place,
            [&"A".repeat(30), &"A".repeat(31)],
            &format!("!field.too-long {key}"),
        );
    }
}

#[test]
fn format_01_of_ground() {
    let (ground, number) = (ground(""), "555012300000241|RPSB|5550123");
    for (sides, expected) in [
        (
            ["555012300000241|RPSB|", "555000100014|RPSB|"],
            "!fedex.tracking-number tracking_number",
        ),
        (
            ["555012300000272|RPSB|", "555012300000273|RPSB|"],
            "fedex.check-digit tracking_number",
        ),
        (
            [
                "555012300000241|RPSB|5550123",
                "555012300000241|RPSB|55501234",
            ],
            "!field.too-long account",
        ),
        (
            ["555012300000241|RPSB|", "555012300000241|FDEB|"],
            "fedex.newer-scac scac",
        ),
        (
            ["00055501230000000012|RPSC|1", "00055501230000000012|RPSC|"],
            "!field.missing account",
        ),
        (
            ["00055501230000000012|RPSC|1", "00055501230000000018|RPSC|1"],
            "!fedex.sscc-check-digit tracking_number",
        ),
        (
            ["00055501230000000012|RPSC|1", "01055501230000000016|RPSC|1"],
            "!fedex.tracking-number tracking_number",
        ),
    ] {
        assert_sides(&ground, number, sides, expected);
    }
    assert_sides(
        &ground,
        "|090||",
        [
            &format!("||{}|", "A".repeat(30)),
            &format!("||{}|", "A".repeat(31)),
        ],
        "!field.too-long shipment_id",
    );
    assert_sides(
        &ground,
        "|019|",
        ["|19|", "|A19|"],
        "fedex.linear-code service",
    );
    assert_sides(
        &ground,
        "|MN|RECEIVING",
        ["|MN|RECEIVING", "|MN"],
        "!fedex.field-count",
    );
    assert_eq!(
        check(&ground.replace("|840|", "|250|").replace("|MN|", "|  |")),
        NOTHING
    );

    let international = format!("{GROUND_01}06|10ZGI002|99ZGINT01~124~1~CAD~HATS~NO SED~^$");
    assert_sides(
        &international,
        "1/1",
        ["1/1", ""],
        "!field.missing total_pieces",
    );
}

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
fn which_service_record_goes_with_which_record() {
    let services = [
        "EI0001~DE~1~EUR~HATS~~Y~",
        "EI0002~US~1~USD~HATS~~Y~NO SED~",
        "EIP001~DE~HATS~~Y",
        "EIP002~US~HATS~~Y~NO SED",
        "GHAZ02~5550199~UN1263~1~L~~~~~~",
        "GINT01~124~1~CAD~HATS~NO SED~",
        "GHDC01~~~",
        "GRET01~",
    ];
    for (format_01, record, allowed, needs_one) in [
        (EXPRESS_01, "ED002|15Z1", "", false),
        (EXPRESS_01, "EII01|15Z1", "EI0001", false),
        (EXPRESS_01, "EIO01|15Z1", "EI0002", false),
        (EXPRESS_01, "EIP01|15Z1", "EIP001 EIP002", true),
        (GROUND_01, "GD002", "GHAZ02 GRET01", false),
        (GROUND_01, "GI002", "GINT01", true),
        (GROUND_01, "GH002|12Z1", "GHDC01 GRET01", false),
    ] {
        let without: &[&str] = if needs_one {
            &["!field.missing service_header"]
        } else {
            &[]
        };
        assert_eq!(
            check(&format!("{format_01}06|10Z{record}^$")),
            without,
            "{record}"
        );
        for service in services {
            let expected: &[&str] = if allowed.contains(&service[..6]) {
                &[]
            } else {
                &["!fedex.wrong-service-record service_header"]
            };
            assert_eq!(
                check(&format!("{format_01}06|10Z{record}|99Z{service}^$")),
                expected,
                "{record} {service}"
            );
        }
    }
    assert_eq!(
        check(&ground(&format!("|99Z{}|99ZGRET01~", services[4]))),
        ["!fedex.wrong-service-record service_header"]
    );
    assert_eq!(
        check(&ground("|99ZGNEW01~x")),
        ["fedex.newer-header service_header"]
    );
}

#[test]
fn subfields_of_service_records() {
    let inbound = format!("{EXPRESS_01}06|10ZEII01|15Z1|99ZEI0001~DE~300~EUR~HATS~~Y~^$");
    assert_sides(
        &inbound,
        "~DE~",
        ["~YU~", "~QQ~"],
        "!fedex.country origin_country",
    );
    assert_sides(
        &inbound,
        "~DE~",
        ["~SS~", "~US~"],
        "fedex.wrong-origin origin_country",
    );
    assert_sides(
        &inbound,
        "300",
        ["123456789012345", "1234567890123456"],
        "!field.too-long customs_value",
    );
    assert_sides(
        &inbound,
        "HATS",
        [&"A".repeat(47), &"A".repeat(48)],
        "!field.too-long description",
    );
    assert_sides(
        &inbound,
        "~Y~",
        ["~N~", "~~"],
        "!field.missing thermal_flag",
    );
    assert_sides(
        &inbound,
        "~Y~",
        ["~Y~999999", "~Y~~"],
        "!fedex.subfield-count service_header",
    );
    assert_sides(
        &inbound,
        "~Y~",
        ["~Y~", "~Y"],
        "fedex.subfield-count service_header",
    );

    let hazardous = ground("|99ZGHAZ02~5550199~UN1263~1~L~~~~~~");
    assert_sides(
        &hazardous,
        "UN1263",
        ["NA1993", "XX1263"],
        "!field.invalid hazardous_items[0].un_number",
    );
    assert_sides(
        &hazardous,
        "~1~",
        ["~1234.567~", "~1234.5678~"],
        "!field.too-long hazardous_items[0].quantity",
    );
    assert_sides(
        &hazardous,
        "L~~~",
        ["L~UN1090~2~L", "L~UN1090~2~"],
        "!field.missing hazardous_items[1].unit",
    );

    let home = format!("{GROUND_01}06|10ZGH002|12Z1|99ZGHDC01~@~~^$");
    assert_sides(
        &home,
        "@",
        ["20240229", "20230229"],
        "!field.invalid delivery_date",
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
fn a_newer_record_is_held_only_to_format_01_itself() {
    let long = "A".repeat(600);
    let newer = ground(&format!(
        "|11Z{long}|17Z1|26Z~|20Z99999.99~|K1|9K2|99ZGHDC01~x"
    ))
    .replace("GD002", "GD009");
    let with_street = |length| check(&newer.replace("1 EXAMPLE WAY", &long[..length]));
    assert_eq!(with_street(35), ["fedex.newer-header record_header"]);
    assert_eq!(
        with_street(36),
        ["field.too-long street", "fedex.newer-header record_header"]
    );
    assert_eq!(
        check(&newer.replace("|9K2", "|77Z2"))[1..],
        ["fedex.unknown-field other_fields"]
    );
}

#[test]
fn the_scac_announces_the_linear_code() {
    let sscc = "00055501230000000012";
    let (with_96, with_sscc) = (
        ground(""),
        ground("").replace("555012300000241|RPSB", &format!("{sscc}|RPSC")),
    );
    for (message, digits, expected) in [
        (&with_96, "9612019555012300000241", &[][..]),
        (&with_96, "9611019555012300000241", &["!fedex.scnc"]),
        (&with_96, "9613019555012300000241", &["!fedex.scnc"]),
        (&with_96, "9612019555012300000272", &["fedex.linear-code"]),
        (&with_96, sscc, &["!fedex.scnc", "fedex.linear-code"]),
        (&with_sscc, sscc, &[]),
        (
            &with_sscc,
            "9612019555012300000241",
            &["!fedex.scnc", "fedex.linear-code"],
        ),
    ] {
        assert_eq!(
            brief(
                &fedex_2d::parse(&bytes(message))
                    .unwrap()
                    .check_linear_code(digits)
            ),
            expected,
            "{digits}"
        );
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
