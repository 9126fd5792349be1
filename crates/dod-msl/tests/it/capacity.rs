//! What the symbol holds when it cannot hold everything (App. X, C and D.3).

use dod_msl::pdf417_codec::{Compaction, count_codewords};
use dod_msl::{Kind, Record, profile};

use crate::support::{
    built, bytes, example_with, findings, line_items, message, msl, record, summary, testdata,
};

/// 12 columns of 77 rows, less the length descriptor and the 64 check codewords of level 5.
const CAPACITY: usize = 12 * 77 - 1 - 64;

fn with_items(count: usize) -> Record {
    example_with(
        Kind::Generic,
        &format!(r#""line_items": {}"#, line_items(count)),
    )
}

fn codewords(spelled: &str) -> usize {
    count_codewords(&bytes(spelled)[..], Compaction::Shortest).unwrap()
}

#[test]
fn addresses_go_with_one_item_or_none() {
    for (count, has_addresses) in [(0, true), (1, true), (2, false)] {
        let message = message(&with_items(count));
        assert_eq!(message.matches("|12S").count(), count);
        for address in ["|2L", "|3L", "|5L"] {
            assert_eq!(
                message.contains(address),
                has_addresses,
                "{count} {address}"
            );
        }
    }
    let multipack = built(&with_items(2));
    assert_eq!(summary(&multipack.findings), [""; 0]);
    assert_eq!(msl(&multipack.labels[0]).from.len(), 3);
}

#[test]
fn the_real_symbol_decides_between_all_items_and_none() {
    let is_dropped = |&count: &usize| !message(&with_items(count)).contains("|12S");
    let too_many = (2..40).find(is_dropped).unwrap();
    assert!(too_many > 10, "ten items are an estimate, not a limit");

    let fullest = message(&with_items(too_many - 1));
    assert_eq!(fullest.matches("|12S").count(), too_many - 1);
    assert!(codewords(&fullest) <= CAPACITY);
    let next = format!(
        "|12SWK4GEY8011{:04}|N5310011987585|7Q5EA|VS9I|2RA|12Q1.50USD",
        too_many - 1
    );
    assert!(codewords(&fullest.replace("<RS><EOT>", &format!("{next}<RS><EOT>"))) > CAPACITY);

    let fallback = built(&with_items(too_many));
    assert_eq!(
        summary(&fallback.findings),
        ["warning dod.line-items-dropped line_items"]
    );
    assert!(msl(&fallback.labels[0]).line_items.is_empty());
    assert_eq!(message(&with_items(too_many)), message(&with_items(0)));
}

#[test]
fn one_incomplete_item_drops_them_all() {
    for key in [
        "document_number",
        "nsn",
        "quantity",
        "unit_of_issue",
        "ric",
        "condition",
        "unit_price",
    ] {
        let mut items: serde_json::Value = line_items(2).parse().unwrap();
        items[1][key].take();
        let shipment = example_with(Kind::Generic, &format!(r#""line_items": {items}"#));
        let expected = format!("warning dod.line-items-dropped line_items[1].{key}");
        assert_eq!(summary(&findings(&shipment)), [expected]);
        assert_eq!(message(&shipment), message(&with_items(0)));
    }
}

#[test]
fn a_consolidated_shipment_has_no_line_items() {
    let rows = [
        (r#""consolidated": true"#, true),
        (r#""tcmd_id": "TX3""#, true),
        (r#""tcmd_id": "TX1""#, false),
        (r#""tcmd_id": "TX2", "van_shipment_units": 2"#, true),
        (r#""tcmd_id": "TX2", "van_shipment_units": 1"#, false),
    ];
    for (changes, is_consolidated) in rows {
        let shipment = example_with(Kind::Generic, changes);
        assert_eq!(
            message(&shipment).contains("NO LINE ITEM DATA"),
            is_consolidated,
            "{changes}"
        );
        assert_eq!(
            message(&shipment).contains("|12S"),
            !is_consolidated,
            "{changes}"
        );
        assert_eq!(
            findings(&shipment).has(&dod_msl::rules::CONSOLIDATED),
            is_consolidated
        );
    }
}

/// The fullest shipment, with addresses that take the most codewords and `filler` more bytes.
fn crowded(kind: Kind, filler: usize) -> Record {
    let mut shipment = record(&testdata(&format!("fullest/{kind}.json")));
    let awkward = |length| "a;B~".chars().cycle().take(length).collect::<String>();
    for (key, lines) in [("from", 3), ("ship_to", 5), ("mark_for", 5)] {
        shipment.set(
            key,
            std::iter::repeat_n(awkward(35), lines).collect::<dod_msl::iso15434::Value>(),
        );
    }
    shipment.set("extra_elements", format!("06:20P{}", awkward(filler)));
    shipment
}

#[test]
fn addresses_give_way_to_the_ttn_and_to_a_single_item() {
    for (kind, kept) in [
        (Kind::UnitMove, "|6JKUSM12345678901000007|"),
        (Kind::Generic, "|12S"),
    ] {
        let shipment = crowded(kind, 200);
        let message = message(&shipment);
        assert!(
            message.contains(kept) && !message.contains("|2L"),
            "{message}"
        );
        assert!(findings(&shipment).has(&dod_msl::rules::ADDRESSES_DROPPED));
        assert_eq!(msl(&built(&shipment).labels[0]).ship_to.len(), 5);
    }
}

#[test]
fn personal_property_keeps_its_addresses_or_is_refused() {
    assert!(message(&crowded(Kind::PersonalProperty, 1)).contains("|2L"));
    let refused = dod_msl::build(&crowded(Kind::PersonalProperty, 500)).unwrap_err();
    let too_large = crate::support::found(&refused, &dod_msl::rules::TOO_LARGE);
    assert_eq!(too_large.limit, Some(CAPACITY.to_string()));
}

#[test]
fn the_tallest_symbols_are_within_their_profiles() {
    let options = [
        (profile::SINGLE_SYMBOL, profile::MSL, CAPACITY),
        (
            profile::MACRO_SYMBOL,
            profile::WIDE_CONTINUATION,
            18 * 51 - 1 - 64,
        ),
    ];
    for (options, profile, capacity) in options {
        assert!(options.layout(capacity + 1).is_err());
        let layout = options.layout(capacity).unwrap();
        assert!(profile.columns.contains(layout.columns().get().into()));
        assert!(profile.ec_level.contains(layout.ec_level().get().into()));
        assert!(
            profile
                .height_mils
                .contains(u16::from(layout.rows().get()) * 3 * 10 + 2 * 40)
        );
    }
}
