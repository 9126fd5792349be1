//! Building labels: each rule on either side.

use dod_msl::iso15434::rules::{INVALID, TOO_LONG, UNKNOWN_KEY};
use dod_msl::{Kind, Msl, Shipment};

use crate::support::{
    assert_findings, built, example_with, findings, found, line_items, message, msl, summary,
};

#[test]
fn what_a_label_cannot_do_without() {
    assert_findings(
        Kind::Generic,
        &[
            (r#""tcn": null"#, &["error field.missing tcn"]),
            (r#""consignee": """#, &["error field.missing consignee"]),
            (
                r#""total_pieces": null"#,
                &["error field.missing total_pieces"],
            ),
            (
                r#""weight": null, "cube": null"#,
                &["error field.missing weight", "error field.missing cube"],
            ),
            (r#""ship_date": null"#, &["error field.missing ship_date"]),
            (r#""priority": null"#, &["error field.missing priority"]),
            (
                r#""ship_to": null, "poe": null"#,
                &["error field.missing ship_to"],
            ),
            (
                r#""from": [""], "consignor": null"#,
                &[
                    "warning dod.blank-block consignor",
                    "error field.missing from",
                ],
            ),
            (r#""kind": null"#, &["error field.missing kind"]),
            (r#""kind": "msl""#, &["error field.invalid kind"]),
        ],
    );
}

#[test]
fn what_a_label_can_do_without() {
    assert_findings(
        Kind::Generic,
        &[
            (
                r#""tac": null, "project": null, "rdd": null, "poe": null, "pod": null"#,
                &[],
            ),
            (r#""consignor": null, "consignor_cage": "6R517""#, &[]),
            (r#""type_service": null"#, &[]),
            (
                r#""type_service": null, "method": null"#,
                &["warning dod.blank-block type_service"],
            ),
            (r#""mark_for": null"#, &["warning dod.blank-block mark_for"]),
            (r#""ship_to": null"#, &["warning dod.blank-block ship_to"]),
            (
                r#""weight": null, "tcmd_id": "TX1""#,
                &["warning dod.blank-block weight"],
            ),
        ],
    );
}

#[test]
fn lengths_and_characters() {
    assert_findings(
        Kind::Generic,
        &[
            (
                r#""from": ["12345678901234567890123456789012345", "B", "C"]"#,
                &[],
            ),
            (
                r#""from": ["123456789012345678901234567890123456"]"#,
                &["error field.too-long from[0]"],
            ),
            (
                r#""from": ["A", "B", "C", "D"]"#,
                &["error field.too-many from"],
            ),
            (r#""from": ["A", "B", "C", " "]"#, &[]),
            (
                r#""ship_to": ["A", "B", "C", "D", "E"], "mark_for": ["A", "B", "C", "D", "E"]"#,
                &[],
            ),
            (
                r#""from": ["A", "B+C"]"#,
                &["error dod.plus-in-address from[1]"],
            ),
            (r#""comment": "B+C""#, &[]),
            (
                r#""from": ["A\u001dB"]"#,
                &["error field.bad-character from[0]"],
            ),
            (
                r#""from": ["Müller’s"]"#,
                &["warning field.made-plain from[0]"],
            ),
            (
                r#""from": ["東京"]"#,
                &["error field.bad-character from[0]"],
            ),
            (r#""model": "MÜ1""#, &["error field.bad-character model"]),
            (r#""method": "\u0412""#, &["error field.invalid method"]),
            (r#""tac": "SZZ""#, &["error field.too-short tac"]),
            (
                r#""nomenclature": "123456789012345""#,
                &["error field.too-long nomenclature"],
            ),
            (r#""weight": "99999/KG", "cube": "99.9/CR""#, &[]),
            (r#""weight": "1234.5""#, &["note dod.rounded-up weight"]),
            (
                r#""cube": "9999.5""#,
                &["note dod.rounded-up cube", "error field.too-long cube"],
            ),
            (r#""cube": 10000"#, &["error field.too-long cube"]),
        ],
    );
}

#[test]
fn codes_and_companions() {
    assert_findings(
        Kind::Generic,
        &[
            (r#""method": "E""#, &["warning dod.unusual-value method"]),
            (r#""rdd": "400""#, &["warning dod.unusual-value rdd"]),
            (
                r#""van_length": "4O""#,
                &["warning dod.unusual-value van_length"],
            ),
            (r#""un_na": "NA", "un_number": "1993""#, &[]),
            (r#""un_na": "XX""#, &["error field.invalid un_na"]),
            (
                r#""un_number": "1993""#,
                &["warning dod.inconsistent un_na"],
            ),
            (r#""tcmd_id": "TX0", "cargo_nsn": "5310011987585""#, &[]),
            (r#""tcmd_id": "TAB""#, &[]),
            (r#""tcmd_id": "TX4""#, &["error field.invalid tcmd_id"]),
            (
                r#""cargo_nsn": "5310011987585""#,
                &["warning dod.inconsistent cargo_nsn"],
            ),
            (r#""container_number": "BHCU4750054""#, &[]),
            (
                r#""container_number": "BHCU4750055""#,
                &["warning dod.check-digit container_number"],
            ),
            (
                r#""container_number": "BHCU4750054", "van_owner": "SEAU""#,
                &["warning dod.inconsistent container_number"],
            ),
            (
                r#""van_owner": "BHCU", "van_number": "00475005", "van_check_digit": 4"#,
                &[],
            ),
            (
                r#""van_owner": "BHCU", "van_number": "00475005", "van_check_digit": 5"#,
                &["warning dod.check-digit van_check_digit"],
            ),
            (r#""tcn": "AWS1EAA$0D00340XX""#, &["warning dod.no-ttn ttn"]),
            (
                r#""extra_elements": ["06:20PBLUE"]"#,
                &["warning dod.unknown-identifier extra_elements[0]"],
            ),
            (
                r#""extra_elements": ["07:27W55XGJ"]"#,
                &["error dod.repeated-element extra_elements[0]"],
            ),
            (r#""uln": "1234567""#, &["error dod.wrong-kind uln"]),
            (r#""uln": """#, &[]),
        ],
    );
}

#[test]
fn personal_property() {
    let no_own_fields = r#""bill_of_lading": null, "scac": null, "tare_weight": null,
        "net_weight": null, "owner_last_name": null, "owner_initials": null, "owner_grade": null,
        "property_code": null, "type_service": "Frt LTL""#;
    assert_findings(
        Kind::PersonalProperty,
        &[
            (r#""net_weight": 350, "weight": "159/KG""#, &[]),
            (
                r#""net_weight": 351"#,
                &["warning dod.inconsistent net_weight"],
            ),
            (
                r#""vehicle_year": "96", "vehicle_model": "SABL""#,
                &["warning dod.unusual-value vehicle_model"],
            ),
            (
                r#""vehicle_year": "1996""#,
                &["error field.too-long vehicle_year"],
            ),
            (r#""project": "9BU""#, &["error dod.wrong-kind project"]),
            (
                r#""pieces": [{"width": 9}, {}, {}, {}]"#,
                &["error dod.wrong-kind pieces[0].width"],
            ),
            (
                no_own_fields,
                &[
                    "warning dod.blank-block owner_last_name",
                    "warning dod.ambiguous-kind",
                ],
            ),
        ],
    );
    // App. X, C.1.b asks the notice of a generic symbol, which this one cannot be told from.
    let built = dod_msl::build(&example_with(Kind::PersonalProperty, no_own_fields)).unwrap();
    let warning = built.findings.iter().last().unwrap();
    assert!(warning.message.contains("NO LINE ITEM DATA"), "{warning}");
}

#[test]
fn unit_moves() {
    let uii = |length| format!(r#""uii": "{}""#, "D".repeat(length));
    assert_findings(
        Kind::UnitMove,
        &[
            (r#""ttn": null"#, &["warning dod.no-ttn ttn"]),
            (r#""vin": "1M8GDM9AXKP042788""#, &[]),
            (
                r#""vin": "V739GXL1794AB12PZ""#,
                &["warning dod.check-digit vin"],
            ),
            (
                r#""vin": "1M8GDM9AXKP04278O""#,
                &["warning dod.unusual-value vin"],
            ),
            (&uii(50), &[]),
            (&uii(51), &["error field.too-long uii"]),
            (r#""uii": "d12345#1""#, &["warning dod.unusual-value uii"]),
            (r#""priority": 1"#, &["error dod.wrong-kind priority"]),
            (r#""classified": true"#, &["note dod.withheld classified"]),
        ],
    );
}

#[test]
fn a_classified_move_shows_no_destination() {
    let label = &built(&example_with(Kind::UnitMove, r#""classified": true"#)).labels[0];
    let text = String::from_utf8_lossy(label.message());
    for secret in ["RMS", "W44TYH", "APO AE", "\x1D32123"] {
        assert!(!text.contains(secret), "{secret}");
    }
    let face = msl(label);
    assert!(face.pod.is_none() && face.rdd.is_none() && face.mark_for.is_empty());
    assert_eq!(label.linear_codes().len(), 2);

    let parsed = dod_msl::parse(label.message()).unwrap();
    assert_eq!(
        summary(&parsed.check()),
        ["warning dod.blank-block consignee"]
    );
    assert_eq!(
        built(&parsed.to_record()).labels[0].message(),
        label.message()
    );
}

#[test]
fn all_faults_come_at_once_with_their_values_and_limits() {
    let changes = r#""tcn": "SW8123", "wieght": 5, "weight": null, "priority": 7,
        "from": ["123456789012345678901234567890123456"]"#;
    let findings = findings(&example_with(Kind::Generic, changes));
    assert_eq!(
        summary(&findings),
        [
            "error field.unknown-key wieght",
            "error field.invalid tcn",
            "error field.invalid priority",
            "error field.too-long from[0]",
            "error field.missing weight",
        ]
    );
    assert!(
        found(&findings, &UNKNOWN_KEY)
            .message
            .contains(r#"did you mean "weight""#)
    );
    let tcn = found(&findings, &INVALID);
    assert_eq!(tcn.value.as_deref(), Some("SW8123"));
    assert_eq!(
        tcn.limit.as_deref(),
        Some("17 capital letters, digits or `$`")
    );
    assert_eq!(tcn.clause, Some("DTR Part II App. X, Table X-4"));
    assert_eq!(found(&findings, &TOO_LONG).limit.as_deref(), Some("an..35"));
}

#[test]
fn a_member_of_another_kind_is_refused_in_a_typed_shipment_too() {
    let Ok(Shipment::Msl(generic)) = Shipment::from_record(&Kind::Generic.example()) else {
        panic!("the example is a label");
    };
    let mut msl: Msl = generic;
    msl.owner_last_name = Some("SAMPLE".into());
    assert_eq!(
        summary(&Shipment::from(msl).check()),
        ["error dod.wrong-kind owner_last_name"]
    );
}

#[test]
fn values_are_written_as_the_table_says() {
    let rows = [
        (
            r#""weight": "1759 kg", "cube": "0.99/CR""#,
            "|2Q1759/KG|13Q1/1<RS>07|039BU|120.99/CR|",
        ),
        (r#""from": ["A", "", "C", ""]"#, "|3LA++C|"),
        (r#""from": ["Müller’s"]"#, "|3LMuller's|"),
        (
            r#""tac": " ", "comment": "", "ship_date": "2020-12-31""#,
            "|3D0366|2L",
        ),
        (r#""container_number": "BHCU4750054""#, "|2475005|"),
        (
            r#""container_number": "BHCU4750054""#,
            "|51BHCU|60475005|614<RS>",
        ),
        (
            r#""extra_elements": ["07:11FT SILL", "06:20PBLUE"]"#,
            "|13Q1/1|20PBLUE<RS>07",
        ),
        (
            r#""line_items": null"#,
            "|32999|35NO LINE ITEM DATA|48Frt LTL<RS><EOT>",
        ),
        (
            r#""line_items": null, "comment": "KEEP DRY""#,
            "|35NO LINE ITEM DATA KEEP DRY|",
        ),
        (r#""comment": "KEEP DRY""#, "|35KEEP DRY|"),
    ];
    for (changes, expected) in rows {
        let message = message(&example_with(Kind::Generic, changes));
        assert!(message.contains(expected), "{changes} gives {message}");
    }
    for kind in [Kind::PersonalProperty, Kind::UnitMove] {
        assert!(!message(&kind.example()).contains("NO LINE ITEM"));
    }
}

#[test]
fn the_comment_shares_its_element_with_the_notice() {
    let comment = |length, items| {
        format!(
            r#""comment": "{}", "line_items": {}"#,
            "x".repeat(length),
            line_items(items)
        )
    };
    assert_findings(
        Kind::Generic,
        &[
            (&comment(60, 1), &[]),
            (&comment(61, 1), &["error field.too-long comment"]),
            (&comment(42, 0), &[]),
            (&comment(43, 0), &["error field.too-long comment"]),
            (
                &comment(43, 40),
                &[
                    "warning dod.line-items-dropped line_items",
                    "error field.too-long comment",
                ],
            ),
            (
                r#""comment": "No line item data""#,
                &["warning dod.inconsistent comment"],
            ),
        ],
    );
}

#[test]
fn the_face_spells_out_a_method_code() {
    let text = |kind, changes| {
        let labels = built(&example_with(kind, changes)).labels;
        msl(&labels[0]).type_service_text().map(String::from)
    };
    assert_eq!(
        text(Kind::Generic, r#""type_service": null, "method": "V""#).as_deref(),
        Some("SEAVAN")
    );
    assert_eq!(
        text(Kind::Generic, r#""method": "V""#).as_deref(),
        Some("Frt LTL")
    );
    assert_eq!(text(Kind::UnitMove, ""), None);
}

#[cfg(feature = "serde")]
#[test]
fn a_shipment_serializes_as_its_record() {
    for &kind in Kind::ALL {
        let json = crate::support::testdata(&format!("{kind}.json"));
        let shipment: Shipment = serde_json::from_str(&json).unwrap();
        let written = serde_json::to_value(&shipment).unwrap();
        assert_eq!(
            written,
            serde_json::from_str::<serde_json::Value>(&json).unwrap()
        );
    }
}

#[test]
fn extra_elements_cannot_turn_a_symbol_into_a_faulty_one_of_another_kind() {
    let owner = r#""07:45SAMPLE", "07:46JB", "07:47O5", "07:69B", "07:70HEAVY""#;
    for (kind, changes) in [
        (
            Kind::Generic,
            format!(r#""line_items": null, "extra_elements": [{owner}]"#),
        ),
        (
            Kind::Dd1348,
            r#""extra_elements": ["06:JKUSMSW81238350D001XXX"]"#.into(),
        ),
    ] {
        let refusal = dod_msl::build(&example_with(kind, &changes)).unwrap_err();
        assert!(refusal.has(&dod_msl::rules::MISLEADING_EXTRAS), "{refusal}");
    }
}
