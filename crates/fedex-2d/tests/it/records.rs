//! Each record, against bytes that are written out from its table.

use fedex_2d::{Manifest, ParseError};
use serde_json::{Value, json};

use crate::support::{
    EXPRESS_01, GROUND_01, NOTHING, brief, build, bytes, check, express, findings, ground, message,
    spelled, with,
};

/// Builds the bytes from the shipment, and reads from the bytes the values and the same bytes again.
#[track_caller]
fn assert_record(shipment: &Value, expected: &str, read_back: Value) {
    assert_eq!(findings(shipment), NOTHING);
    assert_eq!(message(shipment), expected);
    assert_eq!(check(expected), NOTHING);
    assert_read(expected, read_back);
}

#[track_caller]
fn assert_read(message: &str, expected: Value) {
    let data = serde_json::to_value(fedex_2d::parse(&bytes(message)).unwrap().to_record()).unwrap();
    assert_eq!(data, with(data.clone(), expected));
    assert_eq!(data.get("other_fields"), None);
    assert_eq!(crate::support::message(&data), message);
}

/// Format 01 for a parcel to Canada.
fn to_canada(format_01: &str) -> String {
    format_01.replace("|840|", "|124|")
}

fn express_fields() -> Value {
    json!({
        "company": "MADEUP CO", "phone": "5555550100", "handling_codes": ["03", "06"], "street_2": "DOCK 4",
        "check_value": "0a1b", "address_check": "OK", "purchase_order": "PO 1",
    })
}

#[test]
fn format_01_with_every_field() {
    let values = json!({
        "postal_code": "55501-0100", "scac": "RPSC", "tracking_number": "00055501230000000012",
        "shipment_id": "LOAD 7", "piece": 12, "total_pieces": 340, "weight": "117.6KG", "address_validated": true,
    });
    assert_record(
        &ground(values.clone()),
        "[)>^01|0255501-0100|840|019|00055501230000000012|RPSC|5550123|090|LOAD 7|12/340|117.6KG|Y|1 EXAMPLE WAY|SAMPLETON|MN|RECEIVING^06|10ZGD002^$",
        with(values, json!({"country": "840", "pickup_day": 90})),
    );
}

#[test]
fn format_01_keeps_the_places_of_absent_fields() {
    let bare = ground(
        json!({"account": null, "ship_date": null, "piece": null, "total_pieces": null, "weight": null}),
    );
    let expected = "[)>^01|0255501|840|019|555012300000241|RPSB||||||N|1 EXAMPLE WAY|SAMPLETON|MN|RECEIVING^06|10ZGD002^$";
    assert_record(&bare, expected, json!({"record_header": "GD002"}));
}

#[test]
fn ed002() {
    let values = with(
        express_fields(),
        json!({
            "secondary_symbol": "E001", "bill_account": "555000444", "bill_qualifier": "E3", "cod_amount": "1250.75",
            "declared_value": "300", "release_type": "S", "release_number": "5550000001", "cod_check": "U", "cod_payment": "P",
        }),
    );
    let record = "06|10ZED002|11ZMADEUP CO|12Z5555550100|13Z0036~0306|14ZDOCK 4|15Z5550333|16ZE001|18Z555000444~E3\
        |20Z1250.75~300|24ZS~5550000001|25ZU~P|26Z0a1b~OK|KPO 1^$";
    let read = with(
        values.clone(),
        json!({"handling_sum": 36, "form_id": "0201", "declared_value": 300}),
    );
    assert_record(&express(values), &format!("{EXPRESS_01}{record}"), read);
}

#[test]
fn eii01_with_ei0001() {
    let values = with(
        express_fields(),
        json!({
            "bill_account": "555000444", "bill_qualifier": "E2", "origin_country": "DE", "customs_value": 300, "currency": "EUR",
            "description": "WOOL HATS", "transaction_code": "T01", "thermal_flag": "Y", "carriage_value": 50,
        }),
    );
    let record = "06|10ZEII01|11ZMADEUP CO|12Z5555550100|13Z0036~0306|14ZDOCK 4|15Z5550333|18Z555000444~E2|26Z0a1b~OK|KPO 1\
        |99ZEI0001~DE~300~EUR~WOOL HATS~T01~Y~50^$";
    assert_record(
        &express(values.clone()),
        &format!("{EXPRESS_01}{record}"),
        values,
    );
}

#[test]
fn eio01_with_ei0002() {
    let values = json!({
        "country": "124", "origin_country": "US", "customs_value": "300.50", "currency": "USD", "description": "WOOL HATS",
        "thermal_flag": "Y", "export_statement": "NO EEI 30.36",
    });
    let record = "06|10ZEIO01|15Z5550333|99ZEI0002~US~300.50~USD~WOOL HATS~~Y~NO EEI 30.36~^$";
    assert_record(
        &express(values.clone()),
        &(to_canada(EXPRESS_01) + record),
        values,
    );
}

#[test]
fn eip01_with_eip001_or_eip002() {
    let distribution = |values: &Value| {
        with(
            express(values.clone()),
            json!({"direct_distribution": true}),
        )
    };
    let inbound = with(
        express_fields(),
        json!({"origin_country": "TW", "description": "WOOL HATS", "thermal_flag": "N"}),
    );
    let record = "06|10ZEIP01|11ZMADEUP CO|12Z5555550100|13Z0036~0306|14ZDOCK 4|15Z5550333|26Z0a1b~OK|KPO 1|99ZEIP001~TW~WOOL HATS~~N^$";
    assert_record(
        &distribution(&inbound),
        &format!("{EXPRESS_01}{record}"),
        inbound,
    );

    let outbound = json!({
        "country": "124", "origin_country": "US", "description": "WOOL HATS", "transaction_code": "T", "thermal_flag": "Y",
        "export_statement": "NO EEI 30.36",
    });
    let record = "06|10ZEIP01|15Z5550333|99ZEIP002~US~WOOL HATS~T~Y~NO EEI 30.36^$";
    assert_record(
        &distribution(&outbound),
        &(to_canada(EXPRESS_01) + record),
        outbound,
    );
}

#[test]
fn gd002_with_ghaz02() {
    let values = json!({
        "secondary_symbol": "E001", "company": "MADEUP CO", "phone": "5555550100", "street_2": "DOCK 4", "location": "STORE 12",
        "bill_account": "5550444", "bill_qualifier": "GR", "residential": false, "oversize": "2", "additional_handling": true,
        "cod_amount": 125, "declared_value": 300, "acknowledge_delivery": true, "reference": "REF 1",
        "emergency_phone": "555-555-0199",
        "hazardous_items": [
            {"un_number": "UN1263", "quantity": "2.5", "unit": "L"},
            {"un_number": "NA1993", "quantity": 10, "unit": "KG"},
        ],
    });
    let record = "06|10ZGD002|16ZE001|11ZMADEUP CO|12Z5555550100|14ZDOCK 4|17ZSTORE 12|18Z5550444~GR|23ZN|22Z2~Y|20Z125~300|19ZY\
        |9KREF 1|99ZGHAZ02~555-555-0199~UN1263~2.5~L~NA1993~10~KG~~~^$";
    assert_record(
        &ground(values.clone()),
        &format!("{GROUND_01}{record}"),
        values,
    );
}

#[test]
fn gd002_with_gret01() {
    let values = json!({"check_value": "0a1b", "invoice": "INV 1", "original_linear_code": "9612019555012300000272"});
    let record = "06|10ZGD002|26Z0a1b~|10KINV 1|99ZGRET01~9612019555012300000272^$";
    assert_record(
        &ground(values.clone()),
        &format!("{GROUND_01}{record}"),
        values,
    );
}

#[test]
fn gi002_with_gint01() {
    let values = json!({
        "country": "124", "phone": "5555550100", "street_2": "DOCK 4", "bill_account": "555000444", "bill_qualifier": "EX",
        "residential": true, "additional_handling": false, "check_value": "0a1b", "declared_value": 150, "purchase_order": "PO 1",
        "origin_country": "840", "customs_value": 150, "currency": "CAD", "description": "WOOL HATS",
        "export_statement": "NO EEI 30.36", "street_3": "REAR GATE",
    });
    let record = "06|10ZGI002|12Z5555550100|14ZDOCK 4|18Z555000444~EX|23ZY|22Z~N|26Z0a1b~|20Z~150|KPO 1\
        |99ZGINT01~840~150~CAD~WOOL HATS~NO EEI 30.36~REAR GATE^$";
    assert_record(
        &ground(values.clone()),
        &(to_canada(GROUND_01) + record),
        values,
    );
}

#[test]
fn gh002_with_ghdc01() {
    let values = json!({
        "company": "MADEUP CO", "phone": "5555550100", "street_2": "APT 4", "location": "12", "residential": true,
        "cod_amount": 40, "acknowledge_delivery": false, "reference": "REF 1",
        "delivery_date": "2021-04-03", "alternate_contact": "a@example.org", "delivery_instructions": "RING TWICE",
    });
    let record = "06|10ZGH002|11ZMADEUP CO|12Z5555550100|14ZAPT 4|17Z12|23ZY|20Z40~|19ZN|9KREF 1\
        |99ZGHDC01~20210403~a@example.org~RING TWICE^$";
    assert_record(
        &ground(values.clone()),
        &format!("{GROUND_01}{record}"),
        values,
    );
}

#[test]
fn retired_records_are_read_with_a_warning() {
    for (format_01, record) in [
        (EXPRESS_01, "ED001|15Z5550333|20Z12345.75~1|21Z1234"),
        (
            EXPRESS_01,
            "EI001|15Z5550333|21Z1234|99ZEI0001~DE~300~EUR~HATS~~Y~",
        ),
        (
            EXPRESS_01,
            "EI001|15Z5550333|21Z1234|99ZEI0002~US~300~USD~HATS~~Y~NO SED~",
        ),
        (GROUND_01, "GD001|21Z1234"),
        (
            GROUND_01,
            "GI001|21Z1234|99ZGINT01~124~150~CAD~HATS~NO SED~",
        ),
        (
            GROUND_01,
            "GH001|12Z5555550100|21Z1234|99ZGHDC01~20210403~~",
        ),
    ] {
        let message = format!("{format_01}06|10Z{record}^$");
        assert_eq!(
            check(&message),
            ["fedex.retired-header record_header"],
            "{record}"
        );
        assert_read(
            &message,
            json!({"record_header": record[..5], "retired_check_value": "1234"}),
        );
    }
}

#[test]
fn ghaz01_is_read_with_its_telephone_last() {
    let message = format!("{GROUND_01}06|10ZGD001|99ZGHAZ01~UN1263~2.5~L~555-555-0199^$");
    assert_eq!(
        check(&message),
        [
            "fedex.retired-header record_header",
            "fedex.retired-header service_header"
        ]
    );
    let item = json!({"un_number": "UN1263", "quantity": "2.5", "unit": "L"});
    assert_read(
        &message,
        json!({"hazardous_items": [item], "emergency_phone": "555-555-0199"}),
    );
}

#[test]
fn ei0003_is_a_second_message_that_16z_announces() {
    let built = build(&express(json!({"manifest": "TWO PARCELS"}))).unwrap();
    let label = &built.labels[0];
    assert_eq!(
        spelled(label.message()),
        format!("{EXPRESS_01}06|10ZED002|15Z5550333|16ZE001^$")
    );
    assert_eq!(
        spelled(label.manifest().unwrap()),
        "[)>^06|99ZEI0003~TWO PARCELS^$"
    );

    let manifest = Manifest::parse(label.manifest().unwrap()).unwrap();
    assert_eq!(manifest.contents(), "TWO PARCELS");
    assert_eq!(manifest.to_bytes(), label.manifest().unwrap());
    assert_eq!(
        Manifest::parse(label.message()),
        Err(ParseError::NoManifest)
    );
}

#[test]
fn a_manifest_has_at_most_1500_characters() {
    for (length, expected) in [(1500, &[][..]), (1501, &["!field.too-long manifest"])] {
        let contents = "A".repeat(length);
        assert_eq!(findings(&express(json!({"manifest": contents}))), expected);
        let message = bytes(&format!("[)>^06|99ZEI0003~{contents}^$"));
        assert_eq!(brief(&Manifest::parse(&message).unwrap().check()), expected);
    }
}
