//! The 99Z records.

use super::{assert_sides, ground};
use crate::support::{EXPRESS_01, GROUND_01, check};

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
        ["fedex.wrong-service-record service_header"]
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
