//! DD Form 1348-1A, its serialized items and its continuation page.

use dod_msl::cards::Card;
use dod_msl::pdf417_codec::{Assembler, Assembly, Columns, FileId, Symbol, decode};
use dod_msl::{Dd1348, Kind, Record, Shipment, profile};

use crate::support::{RELEASE_ORDER, built, example_with, findings, form, message, summary};

fn with_items(items: &str) -> Record {
    example_with(
        Kind::Dd1348,
        &format!(r#""quantity": 500, "serialized_items": [{items}]"#),
    )
}

fn with_uiis(count: usize) -> Record {
    let item = |index| {
        format!(r#"{{"uii": "UN077991289674B{index:04}", "serial_number": "674B{index:04}"}}"#)
    };
    with_items(&(0..count).map(item).collect::<Vec<_>>().join(","))
}

/// The codewords from the length descriptor up to the error correction.
fn data(symbol: &Symbol) -> &[u16] {
    &symbol.codewords()[..symbol.codewords()[0].into()]
}

#[test]
fn rules() {
    let rows: &[(&str, &[&str])] = &[
        (r#""nsn": null"#, &["error field.missing nsn"]),
        (r#""ric": null"#, &["warning dod.blank-block ric"]),
        (r#""nomenclature": "12345678901234567890""#, &[]),
        (
            r#""nomenclature": "123456789012345678901""#,
            &["error field.too-long nomenclature"],
        ),
        (r#""unit_price": "99999.99""#, &[]),
        (
            r#""unit_price": "100000""#,
            &["warning dod.price-not-in-bar-code unit_price"],
        ),
        (
            r#""distribution": null, "distribution_code": "7V""#,
            &["error field.too-short distribution_code"],
        ),
        (
            r#""serialized_items": [{}]"#,
            &["error field.missing serialized_items[0]"],
        ),
        (
            r#""serialized_items": [{"uii": "D1"}, {"uii": "D2"}]"#,
            &["warning dod.inconsistent quantity"],
        ),
        (
            r#""quantity": 2, "serialized_items": [{"uii": "D1"}, {"uii": "D1"}]"#,
            &["error dod.repeated-item serialized_items[1].uii"],
        ),
        (
            r#""serialized_items": [{"uii": "D1", "serial_number": "2"}]"#,
            &[],
        ),
        (
            r#""tcn": "SW81238350D001XXX""#,
            &["error dod.wrong-kind tcn"],
        ),
    ];
    for &(changes, expected) in rows {
        assert_eq!(
            summary(&findings(&example_with(Kind::Dd1348, changes))),
            expected,
            "{changes}"
        );
    }
}

#[test]
fn block_26_and_the_total_price() {
    let rows = [
        ("", "S9IEA00001A7V0005020", Some(5020)),
        (
            r#""distribution": null, "quantity": "1950M""#,
            "S9IEA1950MA7V0005020",
            Some(9_789_000_000),
        ),
        (
            r#""distribution": null, "distribution_code": null, "unit_price": null"#,
            "S9IEA00001A         ",
            None,
        ),
        (
            r#""unit_price": "999999999.99", "quantity": 10"#,
            "S9IEA00010A7V0000000",
            Some(999_999_999_990),
        ),
        (
            r#""unit_price": "999999999.99", "quantity": 11"#,
            "S9IEA00011A7V0000000",
            None,
        ),
    ];
    for (changes, block_26, total) in rows {
        let label = &built(&example_with(Kind::Dd1348, changes)).labels[0];
        let codes: Vec<_> = label
            .linear_codes()
            .into_iter()
            .map(|code| code.value)
            .collect();
        assert_eq!(codes, ["W90GF8829620258", "5340013145957", block_26]);
        assert_eq!(form(label).total_price_cents(), total, "{changes}");
    }
}

#[test]
fn a_release_order_gives_the_form_and_comes_back() {
    let card: Card = RELEASE_ORDER.parse().unwrap();
    let form = Dd1348::from_release_order(&card).unwrap();
    assert_eq!(form.to_release_order(), card);
    assert_eq!(
        message(&Shipment::from(form).to_record()),
        "[)><RS>06|12SW90GF8829620258|N5340013145957|7Q1EA|VS9I|7VN32|8V7V|2RA|12Q50.20USD\
         <RS>07|03ZCN|B6 7V|27WK4FV9|32999|B702|81WK4FV9<RS><EOT>"
    );
}

#[test]
fn the_signal_code_chooses_the_consignee_and_blanks_are_left_out() {
    let order = RELEASE_ORDER.replace("WK4FV9J21 7V", "WK4FV9D21   ");
    let form = Dd1348::from_release_order(&order.parse().unwrap()).unwrap();
    let message = message(&Shipment::from(form).to_record());
    assert!(
        message.contains("|7VN32|2RA|") && message.contains("|03ZCN|27W90GF8|"),
        "{message}"
    );
}

#[test]
fn several_items_are_paired_by_42s() {
    let items = r#"{"uii": "UN077991289674B36AB", "serial_number": "674B36AB"},
                   {"uii": "UN077991289674B36AC", "serial_number": "674B36AC"}"#;
    let message = message(&with_items(items));
    assert!(message.contains("|5P999912|42S08UN077991289674B36AB|42S08UN077991289674B36AC|1T"));

    let label = &built(&with_items(items)).labels[0];
    assert!(label.shipment().has_continuation_page());
    assert_eq!(
        (label.symbols().unwrap().len(), label.profile()),
        (1, &profile::DD1348)
    );
    assert!(
        !built(&with_uiis(1)).labels[0]
            .shipment()
            .has_continuation_page()
    );
}

#[test]
fn items_that_42s_cannot_pair_are_never_paired_by_guess() {
    let read_back = |items| {
        let label = &built(&with_items(items)).labels[0];
        dod_msl::parse(label.message())
            .unwrap()
            .to_record()
            .remove("serialized_items")
    };
    let listed = |items| with_items(items).remove("serialized_items");

    let unpaired = r#"{"uii": "D1A", "serial_number": "B"}, {"uii": "D2C", "serial_number": "C"}"#;
    assert!(message(&with_items(unpaired)).contains("|25SD1A|SB|42S01D2C|"));
    let expected = ["warning dod.pairing-lost serialized_items[0].serial_number"];
    assert_eq!(summary(&findings(&with_items(unpaired))), expected);
    let apart = r#"{"uii": "D1A"}, {"serial_number": "B"}, {"uii": "D2C", "serial_number": "C"}"#;
    assert_eq!(read_back(unpaired), listed(apart));

    let two_items = r#"{"uii": "D1A"}, {"serial_number": "B"}"#;
    assert_eq!(
        read_back(two_items),
        listed(r#"{"serial_number": "B"}, {"uii": "D1A"}"#)
    );
}

/// AP1.35.6.7 prints the count as (111)(002), which lacks the leading 1 that its indexes have.
#[test]
fn the_control_blocks_are_those_of_the_specification_with_the_count_corrected() {
    let label = &built(&with_uiis(70)).labels[0];
    let symbols = label.symbols_with_file_id(FileId::of::<129>()).unwrap();
    assert_eq!(symbols.len(), 2);
    assert!(data(&symbols[0]).ends_with(&[928, 111, 100, 129, 923, 1, 111, 102]));
    assert!(data(&symbols[1]).ends_with(&[928, 111, 101, 129, 923, 1, 111, 102, 922]));
}

#[test]
fn five_hundred_uiis_come_back_from_their_symbols_in_any_order() {
    let shipment = with_uiis(500);
    let label = &built(&shipment).labels[0];
    assert_eq!(label.profile(), &profile::WIDE_CONTINUATION);
    let mut symbols = label.symbols().unwrap();
    let count = symbols.len();
    symbols.reverse();
    symbols.swap(1, count - 1);

    let mut assembler = Assembler::new();
    let mut whole = None;
    for symbol in &symbols {
        assert_eq!((symbol.columns().get(), symbol.ec_level().get()), (18, 5));
        let content = decode(data(symbol)).unwrap();
        let stated = content.macro_block().unwrap().count().unwrap();
        assert_eq!(stated.get() as usize, count);
        if let Assembly::Complete(content) = assembler.push(content).unwrap() {
            whole = Some(content);
        }
    }
    let whole = whole.unwrap();
    let parsed = dod_msl::parse(whole.bytes()).unwrap();
    assert_eq!(summary(&parsed.check()), [""; 0]);
    assert_eq!(
        parsed.to_record().get("serialized_items"),
        shipment.get("serialized_items")
    );
    assert_eq!(
        parsed.reprint().unwrap().labels[0].symbols(),
        label.symbols()
    );
}

#[test]
fn the_sets_of_two_forms_have_different_file_ids() {
    let file_id = |count| {
        let symbols = built(&with_uiis(count)).labels[0].symbols().unwrap();
        decode(data(&symbols[0]))
            .unwrap()
            .macro_block()
            .unwrap()
            .file_id()
            .clone()
    };
    assert_ne!(file_id(70), file_id(71));
}

#[test]
fn only_a_continuation_page_may_be_wide() {
    let allows = |shipment: &Record, columns: u8| {
        let label = &built(shipment).labels[0];
        let profile = dod_msl::parse(label.message())
            .unwrap()
            .profile(Columns::new(columns).unwrap());
        (
            profile.columns.contains(columns.into()),
            profile.x_dimension_mils.contains(17),
        )
    };
    assert_eq!(allows(&Kind::Generic.example(), 13), (false, true));
    assert_eq!(allows(&with_uiis(1), 13), (false, true));
    assert_eq!(allows(&with_uiis(2), 12), (true, true));
    assert_eq!(allows(&with_uiis(2), 18), (true, false));
    assert_eq!(allows(&with_uiis(2), 19), (false, false));
}

#[test]
fn a_forms_own_record_names_its_kind() {
    use dod_msl::{Dd1348, Fields, Kind};

    let mut record = Kind::Dd1348.example();
    let form = Dd1348::from_record(&record).unwrap();
    assert_eq!(dod_msl::build(&form.to_record()), dod_msl::build(&record));
    record.set("kind", Kind::Generic.name());
    let faults = Dd1348::from_record(&record).unwrap_err();
    assert_eq!(faults.codes(), ["field.invalid"]);
}
