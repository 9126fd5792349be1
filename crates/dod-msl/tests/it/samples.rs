//! The samples that the specifications print, with their copying faults corrected.
//!
//! Each row is an element as its table gives it, and the field that the table's caption names.
//! The columns are no real shipments, so they test syntax and order, not a clean check.

use dod_msl::iso15434::Value;
use dod_msl::{Kind, Record};

use crate::support::{bytes, message, record, summary};

const FIVE_LINES: &str =
    "1st address line+2nd address line+3rd address line+4th address line+5th address line";
const THREE_LINES: &str = "1st address line+2nd address line+3rd address line";

/// Envelopes of elements, each with the JSON members that it stands for.
type Column<'a> = &'a [(&'a str, &'a [(&'a str, &'a str)])];

fn written_out(column: Column<'_>) -> String {
    let mut message = String::from("[)>");
    for (format, rows) in column {
        message.extend(["<RS>", format]);
        for (element, _) in *rows {
            let element = element
                .replace("{5}", FIVE_LINES)
                .replace("{3}", THREE_LINES);
            message.extend(["|", &element]);
        }
    }
    message + "<RS><EOT>"
}

fn fields(kind: Kind, column: Column<'_>) -> Record {
    let lines = |text: &str| format!("{:?}", text.split('+').collect::<Vec<_>>());
    let rows = column.iter().flat_map(|(_, rows)| *rows);
    let members: Vec<_> = rows
        .map(|row| row.1)
        .filter(|member| !member.is_empty())
        .collect();
    let members = members.join(",").replace("{5}", &lines(FIVE_LINES));
    let members = members.replace("{3}", &lines(THREE_LINES));
    record(&format!(r#"{{"kind": "{kind}", {members}}}"#))
}

fn sorted(record: Record) -> Vec<(String, Value)> {
    let mut entries: Vec<_> = record.into_iter().collect();
    entries.sort_by(|one, other| one.0.cmp(&other.0));
    entries
}

fn assert_parses_and_writes_back(kind: Kind, column: Column<'_>) {
    let bytes = bytes(&written_out(column));
    let parsed = dod_msl::parse(&bytes).unwrap();
    assert_eq!(sorted(parsed.to_record()), sorted(fields(kind, column)));
    assert_eq!(parsed.to_bytes(), bytes);
}

fn assert_builds(kind: Kind, column: Column<'_>) {
    assert_eq!(message(&fields(kind, column)), written_out(column));
}

const X4_06: &[(&str, &str)] = &[
    ("JKUSMSW81238350D001XXX", r#""tcn": "SW81238350D001XXX""#),
    ("6JKUSM12345678901000007", r#""ttn": "12345678901000007""#),
    ("3D1090", r#""ship_date": "1090""#),
    ("9KSZZZ", r#""tac": "SZZZ""#),
    ("2L{5}", r#""ship_to": {5}"#),
    ("3L{3}", r#""from": {3}"#),
    ("5L{5}", r#""mark_for": {5}"#),
    ("51L45324", r#""origin_zip": "45324""#),
    ("N1234567890123", r#""cargo_nsn": "1234567890123""#),
    ("2Q7760", r#""weight": 7760"#),
    ("13Q1/1", r#""piece": 1, "total_pieces": 1"#),
    ("4RPL23", r#""cargo_dodic": "PL23""#),
    ("13S90876787", r#""seal_number": "90876787""#),
    ("1TMCG77G002-060", r#""cargo_lot_number": "MCG77G002-060""#),
    ("4VSEAU", r#""ocean_carrier": "SEAU""#),
    ("17V6R517", r#""consignor_cage": "6R517""#),
];

const X4_07: &[(&str, &str)] = &[
    ("039BU", r#""project": "9BU""#),
    ("10KZ456754", r#""model": "KZ456754""#),
    ("1235", r#""cube": 35"#),
    ("15390Z9", r#""water_commodity": "390Z9""#),
    ("181239", r#""length": 1239"#),
    ("19123", r#""width": 123"#),
    ("20135", r#""height": 135"#),
    ("21DOVARC", r#""pallet_id": "DOVARC""#),
    ("23A", r#""air_dimension": "A""#),
    ("2413579", r#""container_code": "13579""#),
    ("25DOV", r#""poe": "DOV""#),
    ("26RMS", r#""pod": "RMS""#),
    ("27W55XGJ", r#""consignee": "W55XGJ""#),
    ("281", r#""priority": 1"#),
    ("29SW8123", r#""consignor": "SW8123""#),
    ("30B", r#""method": "B""#),
    ("32999", r#""rdd": "999""#),
    ("34TX1", r#""tcmd_id": "TX1""#),
    ("35NO LINE ITEM DATA", r#""comment": "NO LINE ITEM DATA""#),
    ("36234567890123", r#""serial_number": "234567890123""#),
    ("38Boots", r#""nomenclature": "Boots""#),
    ("39112000", r#""rounds": 112000"#),
    ("401A", r#""hazard_class": "1A""#),
    ("41UN", r#""un_na": "UN""#),
    ("422766", r#""un_number": "2766""#),
    ("43Z", r#""compatibility_group": "Z""#),
    ("44449800", r#""net_explosive_weight": 449800"#),
    ("48Frt LTL", r#""type_service": "Frt LTL""#),
    ("49AZ", r#""air_commodity": "AZ""#),
    ("50BX", r#""type_pack": "BX""#),
    ("51SEAU", r#""van_owner": "SEAU""#),
    ("55M", r#""consignee_distribution": "M""#),
    ("5612", r#""van_shipment_units": 12"#),
    ("571234", r#""van_pieces": 1234"#),
    ("581234", r#""van_cube": "1234""#),
    ("5940", r#""van_length": "40""#),
    ("6012345678", r#""van_number": "12345678""#),
    ("619", r#""van_check_digit": 9"#),
    ("62F632", r#""temperature": "F632""#),
    ("631AF5612", r#""stop_off": "1AF5612""#),
    ("67CKM", r#""fms_case": "CKM""#),
    ("76X", r#""stop_off_code": "X""#),
];

const X4_ITEMS: &[(&str, &str)] = &[
    (
        "12SWK4GEY80110231",
        r#""line_items": [{"document_number": "WK4GEY80110231""#,
    ),
    ("N5310011987585", r#""nsn": "5310011987585""#),
    ("4RPL23", r#""dodic": "PL23""#),
    ("1TMCG77G002-060", r#""lot_number": "MCG77G002-060""#),
    ("7Q5EA", r#""quantity": 5, "unit_of_issue": "EA""#),
    ("VS9I", r#""ric": "S9I""#),
    ("2RA", r#""condition": "A""#),
    ("8V7V", r#""distribution": "7V""#),
    ("12Q12345.90USD", r#""unit_price": "12345.90"}"#),
    (
        "12SWK4GEY80110232",
        r#"{"document_number": "WK4GEY80110232""#,
    ),
    ("N5310011987585", r#""nsn": "5310011987585""#),
    ("4RPL23", r#""dodic": "PL23""#),
    ("1TMCG77G002-060", r#""lot_number": "MCG77G002-060""#),
    ("7Q5EA", r#""quantity": 5, "unit_of_issue": "EA""#),
    ("VS9I", r#""ric": "S9I""#),
    ("2RA", r#""condition": "A""#),
    ("8V7V", r#""distribution": "7V""#),
    ("12Q12345.90USD", r#""unit_price": "12345.90"}]"#),
];

#[test]
fn table_x4() {
    let column = [("06", X4_06), ("07", X4_07), ("06", X4_ITEMS)];
    assert_parses_and_writes_back(Kind::Generic, &column);
}

/// The whole column breaks D.3.b, which allows addresses or several items but not both.
#[test]
fn table_x4_builds_with_its_addresses_and_with_its_items() {
    assert_builds(Kind::Generic, &[("06", X4_06), ("07", X4_07)]);

    let no_addresses = [&X4_06[..4], &X4_06[7..]].concat();
    let column = [("06", &no_addresses[..]), ("07", X4_07), ("06", X4_ITEMS)];
    let mut multipack = fields(Kind::Generic, &column);
    multipack.set("consolidated", false);
    assert_eq!(message(&multipack), written_out(&column));
}

const X5_06: &[(&str, &str)] = &[
    ("JKUSMF1096305469621JXX", r#""tcn": "F1096305469621JXX""#),
    ("3D1090", r#""ship_date": "1090""#),
    ("2KM1234567", r#""bill_of_lading": "M1234567""#),
    ("9KFZZZ", r#""tac": "FZZZ""#),
    ("12KXYZW", r#""scac": "XYZW""#),
    ("2L{5}", r#""ship_to": {5}"#),
    ("3L{3}", r#""from": {3}"#),
    ("5L{5}", r#""mark_for": {5}"#),
    ("2Q350", r#""weight": 350"#),
    ("11Q40", r#""tare_weight": 40"#),
    ("13Q1/4", r#""piece": 1, "total_pieces": 4"#),
    ("17V6R517", r#""consignor_cage": "6R517""#),
];

const X5_07: &[(&str, &str)] = &[
    ("1236", r#""cube": 36"#),
    ("15390Z9", r#""water_commodity": "390Z9""#),
    ("23A", r#""air_dimension": "A""#),
    ("25DOV", r#""poe": "DOV""#),
    ("26RMS", r#""pod": "RMS""#),
    ("27FB5612", r#""consignee": "FB5612""#),
    ("282", r#""priority": 2"#),
    ("29FB4407", r#""consignor": "FB4407""#),
    ("30P", r#""method": "P""#),
    ("32118", r#""rdd": "118""#),
    ("34TF1", r#""tcmd_id": "TF1""#),
    (
        "35Free text up to 60 characters",
        r#""comment": "Free text up to 60 characters""#,
    ),
    ("45Smith", r#""owner_last_name": "Smith""#),
    ("46JB", r#""owner_initials": "JB""#),
    ("47O5", r#""owner_grade": "O5""#),
    ("48TGBL UB", r#""type_service": "TGBL UB""#),
    ("49JZ", r#""air_commodity": "JZ""#),
    ("50MW", r#""type_pack": "MW""#),
    ("69B", r#""property_code": "B""#),
    ("70310", r#""net_weight": 310"#),
    ("7105", r#""vehicle_year": "05""#),
    ("72MERC", r#""vehicle_make": "MERC""#),
    ("73VA", r#""vehicle_state": "VA""#),
    ("74PAE8393X", r#""vehicle_license": "PAE8393X""#),
    ("75BLK", r#""vehicle_color": "BLK""#),
];

#[test]
fn table_x5() {
    let column = [("06", X5_06), ("07", X5_07)];
    assert_parses_and_writes_back(Kind::PersonalProperty, &column);
    assert_builds(Kind::PersonalProperty, &column);
}

/// It differs from Table X-5 in having no CAGE code, and a model after the year.
#[test]
fn table_r2() {
    let year_and_model = (
        "7196SABL",
        r#""vehicle_year": "96", "vehicle_model": "SABL""#,
    );
    let free_text = [&X5_07[..20], &[year_and_model], &X5_07[21..]].concat();
    let column = [("06", &X5_06[..11]), ("07", &free_text[..])];
    assert_parses_and_writes_back(Kind::PersonalProperty, &column);
    assert_builds(Kind::PersonalProperty, &column);
}

const X6_06: &[(&str, &str)] = &[
    ("JKUSMAWS1EAA$0D00340XX", r#""tcn": "AWS1EAA$0D00340XX""#),
    ("6JKUSM12345678901000007", r#""ttn": "12345678901000007""#),
    ("IV739GXL1794AB12PZ", r#""vin": "V739GXL1794AB12PZ""#),
    ("9KYZZZ", r#""tac": "YZZZ""#),
    ("2L{5}", r#""ship_to": {5}"#),
    ("3L{3}", r#""from": {3}"#),
    ("5L{5}", r#""mark_for": {5}"#),
    ("51L45324", r#""origin_zip": "45324""#),
    ("N8115001682275", r#""cargo_nsn": "8115001682275""#),
    ("2Q14000", r#""weight": 14000"#),
    ("13Q1/1", r#""piece": 1, "total_pieces": 1"#),
    ("4RPL23", r#""cargo_dodic": "PL23""#),
    ("13S90876787", r#""seal_number": "90876787""#),
    (
        "25SUN0779912891234567890123",
        r#""uii": "UN0779912891234567890123""#,
    ),
    ("1TMCG77G002-060", r#""cargo_lot_number": "MCG77G002-060""#),
    ("4VSEAU", r#""ocean_carrier": "SEAU""#),
];

const X6_07: &[(&str, &str)] = &[
    ("039BU", r#""project": "9BU""#),
    ("041234567", r#""uln": "1234567""#),
    ("05WS1EAA", r#""uic": "WS1EAA""#),
    ("06HQ-123", r#""bumper_number": "HQ-123""#),
    (
        "09HELICPR CARGO MH-60K",
        r#""equipment_description": "HELICPR CARGO MH-60K""#,
    ),
    ("1012345ASDFG", r#""model": "12345ASDFG""#),
    ("121200", r#""cube": 1200"#),
    ("15900Z9", r#""water_commodity": "900Z9""#),
    ("181239", r#""length": 1239"#),
    ("19123", r#""width": 123"#),
    ("20135", r#""height": 135"#),
    ("21DOVARC", r#""pallet_id": "DOVARC""#),
    ("23A", r#""air_dimension": "A""#),
    ("2413579", r#""container_code": "13579""#),
    ("25DOV", r#""poe": "DOV""#),
    ("26RMS", r#""pod": "RMS""#),
    ("27W44TYH", r#""consignee": "W44TYH""#),
    ("29AWA2UC", r#""consignor": "AWA2UC""#),
    ("30A", r#""method": "A""#),
    ("32123", r#""rdd": "123""#),
    ("34TX1", r#""tcmd_id": "TX1""#),
    (
        "3560 characters free text",
        r#""comment": "60 characters free text""#,
    ),
    ("361234567890123", r#""serial_number": "1234567890123""#),
    ("38Parts", r#""nomenclature": "Parts""#),
    ("39112000", r#""rounds": 112000"#),
    ("401A", r#""hazard_class": "1A""#),
    ("41UN", r#""un_na": "UN""#),
    ("422766", r#""un_number": "2766""#),
    ("43Z", r#""compatibility_group": "Z""#),
    ("44449800", r#""net_explosive_weight": 449800"#),
    ("49VD", r#""air_commodity": "VD""#),
    ("50BX", r#""type_pack": "BX""#),
    ("51SEAU", r#""van_owner": "SEAU""#),
    ("55M", r#""consignee_distribution": "M""#),
    ("5612", r#""van_shipment_units": 12"#),
    ("571234", r#""van_pieces": 1234"#),
    ("581234", r#""van_cube": "1234""#),
    ("5940", r#""van_length": "40""#),
    ("6012345678", r#""van_number": "12345678""#),
    ("619", r#""van_check_digit": 9"#),
    ("62F632", r#""temperature": "F632""#),
    ("631AF5612", r#""stop_off": "1AF5612""#),
    ("76X", r#""stop_off_code": "X""#),
];

#[test]
fn table_x6() {
    let column = [("06", X6_06), ("07", X6_07)];
    assert_parses_and_writes_back(Kind::UnitMove, &column);
    assert_builds(Kind::UnitMove, &column);
}

#[test]
fn each_label_lists_the_identifiers_of_its_table_and_no_others() {
    let tables = [
        (Kind::Generic, [X4_06, X4_07]),
        (Kind::PersonalProperty, [X5_06, X5_07]),
        (Kind::UnitMove, [X6_06, X6_07]),
    ];
    for (kind, rows) in tables {
        let mut listed: Vec<_> = kind
            .fields()
            .iter()
            .filter_map(|row| row.identifier)
            .collect();
        listed.dedup();
        let rows = rows.concat();
        assert_eq!(listed.len(), rows.len(), "{kind}");
        for (identifier, (element, _)) in listed.into_iter().zip(rows) {
            assert!(element.starts_with(identifier), "{kind} {element}");
        }
    }
}

const AP135_06: &[(&str, &str)] = &[
    (
        "12SW90GF8829620258",
        r#""document_number": "W90GF8829620258""#,
    ),
    ("N5340013145957", r#""nsn": "5340013145957""#),
    ("7Q1EA", r#""quantity": 1, "unit_of_issue": "EA""#),
    ("VS9I", r#""ric": "S9I""#),
    ("7VN32", r#""originator_ric": "N32""#),
    ("2RA", r#""condition": "A""#),
    ("12Q050.20USD", r#""unit_price": "50.20""#),
    ("5P999912", r#""nmfc": "999912""#),
    (
        "25SD12345123TS001100223",
        r#""serialized_items": [{"uii": "D12345123TS001100223""#,
    ),
    ("S123TS001100223", r#""serial_number": "123TS001100223"}]"#),
    ("1TMGU12345", r#""lot_number": "MGU12345""#),
    ("17V1AAA9", r#""manufacturer_cage": "1AAA9""#),
    ("1P9988771212SP", r#""part_number": "9988771212SP""#),
];

const AP135_07: &[(&str, &str)] = &[
    ("03ZCN", r#""project": "ZCN""#),
    ("B6 7V", r#""distribution_code": " 7V""#),
    ("27WK4FV9", r#""consignee": "WK4FV9""#),
    ("38LOOP, STRAP", r#""nomenclature": "LOOP, STRAP""#),
    ("32999", r#""rdd": "999""#),
    ("B702", r#""priority_designator": "02""#),
    ("B8P", r#""partial_shipment": "P""#),
    ("81WK4FV9", r#""supplementary_address": "WK4FV9""#),
];

#[test]
fn the_ap135_stream() {
    let column = [("06", AP135_06), ("07", AP135_07)];
    let stream = bytes(&written_out(&column));
    assert_eq!(stream.len(), 222);
    assert_parses_and_writes_back(Kind::Dd1348, &column);

    // Its price has a leading zero, which a reprint keeps and a new form does not have.
    let parsed = dod_msl::parse(&stream).unwrap();
    assert_eq!(
        summary(&parsed.check()),
        ["note dod.zero-filled unit_price"]
    );
    assert_eq!(parsed.reprint().unwrap().labels[0].message(), stream);
    let unpadded = written_out(&column).replace("12Q050.20", "12Q50.20");
    assert_eq!(message(&parsed.to_record()), unpadded);
}
