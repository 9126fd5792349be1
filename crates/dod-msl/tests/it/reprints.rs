//! A label from its own symbol (App. X, B.3).

use dod_msl::iso15434::Value;
use dod_msl::{Kind, rules};

use crate::support::{
    built, bytes, example_with, findings, found, line_items, message, msl, summary,
};

#[test]
fn a_reprint_keeps_its_bytes_whatever_their_order_and_spelling() {
    let usual = message(&Kind::Generic.example());
    let odd = bytes(&usual.replace("|2Q7760|13Q1/1", "|13Q01/01|20PBLUE|2Q07760"));
    let reprint = dod_msl::parse(&odd).unwrap().reprint().unwrap();
    assert_eq!(reprint.labels[0].message(), odd);
    assert_eq!(reprint.labels[0].linear_codes()[1].value, "1");
    assert_eq!(msl(&reprint.labels[0]).weight.unwrap().pounds(), 7760);
    assert!(!reprint.findings.has(&rules::NOT_IN_SYMBOL));
}

#[test]
fn a_faulty_label_is_reprinted_unless_it_names_no_piece() {
    let usual = message(&Kind::Generic.example());
    let bad_date = bytes(&usual.replace("3D1090", "3D1999"));
    let reprint = dod_msl::parse(&bad_date).unwrap().reprint().unwrap();
    assert_eq!(
        summary(&reprint.findings),
        ["warning field.invalid ship_date"]
    );

    let bad_tcn = bytes(&usual.replace("D001XXX", "D001"));
    let refusal = dod_msl::parse(&bad_tcn).unwrap().reprint().unwrap_err();
    assert_eq!(summary(&refusal), ["error field.invalid tcn"]);

    let too_large = bytes(&usual.replace("9KSZZZ", &format!("20P{}", "a;B~".repeat(300))));
    assert!(
        dod_msl::parse(&too_large)
            .unwrap()
            .reprint()
            .unwrap_err()
            .has(&rules::TOO_LARGE)
    );
}

#[test]
fn the_addresses_of_a_multipack_are_named_and_can_be_given() {
    let multipack = example_with(
        Kind::Generic,
        &format!(r#""line_items": {}"#, line_items(3)),
    );
    let first = &built(&multipack).labels[0];
    let parsed = dod_msl::parse(first.message()).unwrap();
    let reprint = parsed.reprint().unwrap();
    assert_eq!(summary(&reprint.findings), ["warning dod.not-in-symbol"]);
    assert_eq!(
        reprint.findings[0].value.as_deref(),
        Some("from, ship_to, mark_for")
    );

    let mut record = parsed.to_record();
    assert_eq!(findings(&record).codes(), ["dod.blank-block"; 3]);
    for key in parsed.keys_not_in_symbol() {
        record.set(key, Value::from_iter(["SOMEWHERE"]));
    }
    let completed = built(&record);
    assert_eq!(summary(&completed.findings), [""; 0]);
    assert_eq!(completed.labels[0].message(), first.message());
    assert_eq!(msl(&completed.labels[0]).mark_for, ["SOMEWHERE"]);
}

#[test]
fn a_form_lacks_the_blocks_that_are_on_its_face_alone() {
    let first = &built(&Kind::Dd1348.example()).labels[0];
    let reprint = dod_msl::parse(first.message()).unwrap().reprint().unwrap();
    let lacking = found(&reprint.findings, &rules::NOT_IN_SYMBOL)
        .value
        .as_deref()
        .unwrap();
    assert!(
        lacking.contains("mark_for") && !lacking.contains("consignee"),
        "{lacking}"
    );
    assert_eq!(reprint.labels[0].linear_codes(), first.linear_codes());
}

#[test]
fn a_split_shipment_changes_what_is_set_and_nothing_else() {
    let first = message(&example_with(
        Kind::Generic,
        r#""line_items": null, "comment": "DRY""#,
    ));
    let mut record = dod_msl::parse(&bytes(&first)).unwrap().to_record();
    record.set("tcn", "SW81238350D001XXA");
    assert_eq!(message(&record), first.replace("D001XXX", "D001XXA"));
}

#[test]
fn text_for_the_face_alone_leaves_even_a_faulty_symbol_as_it_is() {
    let items = format!(r#""line_items": {}"#, line_items(2));
    let odd = message(&example_with(Kind::Generic, &items)).replace("3D1090", "3D1999");
    let odd = bytes(&odd);
    let parsed = dod_msl::parse(&odd).unwrap();
    let mut record = parsed.to_record();
    record.set("weight", "7760");
    record.set("pod_name", "RAMSTEIN");
    record.set("from", Value::from_iter(["DEPOT"]));

    let reprint = parsed.reprint_with(&record).unwrap();
    assert_eq!(reprint.labels[0].message(), odd);
    assert_eq!(msl(&reprint.labels[0]).from, ["DEPOT"]);
    assert_eq!(
        msl(&reprint.labels[0]).pod_name.as_deref(),
        Some("RAMSTEIN")
    );
    let absent = found(&reprint.findings, &rules::NOT_IN_SYMBOL);
    assert_eq!(absent.value.as_deref(), Some("ship_to, mark_for"));

    record.set("from", Value::from_iter(["D".repeat(36)]));
    let refusal = parsed.reprint_with(&record).unwrap_err();
    assert_eq!(summary(&refusal), ["error field.too-long from[0]"]);
}

#[test]
fn a_forms_own_blocks_leave_its_symbol_as_it_is() {
    let odd = bytes(&message(&Kind::Dd1348.example()).replace("12Q50.20", "12Q050.20"));
    let parsed = dod_msl::parse(&odd).unwrap();
    let mut record = parsed.to_record();
    record.set("consignor", "SW8123");
    assert_eq!(
        parsed.reprint_with(&record).unwrap().labels[0].message(),
        odd
    );
}

#[test]
fn what_belongs_in_the_symbol_has_it_built_anew() {
    let whole = message(&example_with(
        Kind::Generic,
        r#""from": ["DEPOT"], "mark_for": null"#,
    ));
    let bare = bytes(&whole.replace("|3LDEPOT", ""));
    let parsed = dod_msl::parse(&bare).unwrap();
    let mut record = parsed.to_record();
    record.set("from", Value::from_iter(["DEPOT"]));
    let reprint = parsed.reprint_with(&record).unwrap();
    assert_eq!(reprint.labels[0].message(), bytes(&whole));
    assert_eq!(summary(&reprint.findings), ["warning dod.not-in-symbol"]);
}
