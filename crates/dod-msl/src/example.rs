//! A usual shipment of each kind. The details are invented.

use iso15434::{Record, Value};

use crate::Kind;

macro_rules! record {
    ($($key:ident: $value:expr,)+) => {
        Record::from_iter([$((stringify!($key), Value::from($value))),+])
    };
}

pub(crate) fn of(kind: Kind) -> Record {
    match kind {
        Kind::Generic => generic(),
        Kind::PersonalProperty => personal_property(),
        Kind::UnitMove => unit_move(),
        Kind::Dd1348 => dd1348(),
    }
}

fn generic() -> Record {
    record! {
        kind: "msl-generic",
        tcn: "SW81238350D001XXX",
        ship_date: "2021-03-31",
        tac: "SZZZ",
        consignor: "SW8123",
        from: Value::from_iter(["EXAMPLE SUPPLY DEPOT", "100 WAREHOUSE RD", "SAMPLETON PA 17000"]),
        poe: "DOV",
        ship_to: Value::from_iter(["AERIAL PORT", "BLDG 550", "DOVER AFB DE 19902"]),
        pod: "RMS",
        consignee: "W55XGJ",
        mark_for: Value::from_iter(["CENTRAL RECEIVING", "UNIT 12345", "APO AE 09000"]),
        piece: 1,
        total_pieces: 1,
        weight: 7760,
        cube: 35,
        project: "9BU",
        priority: 1,
        method: "B",
        rdd: "999",
        type_service: "Frt LTL",
        line_items: Value::from_iter([record! {
            document_number: "WK4GEY80110231",
            nsn: "5310011987585",
            quantity: 5,
            unit_of_issue: "EA",
            ric: "S9I",
            condition: "A",
            distribution: "7V",
            unit_price: "12345.90",
        }]),
    }
}

fn personal_property() -> Record {
    record! {
        kind: "msl-personal-property",
        tcn: "F1090000000001HXX",
        ship_date: "2021-03-31",
        tac: "FZZZ",
        bill_of_lading: "M1234567",
        scac: "XYZW",
        consignor: "FB4407",
        from: Value::from_iter(["EXAMPLE TRAFFIC OFFICE", "200 HANGAR RD", "SAMPLETON IL 62000"]),
        poe: "DOV",
        ship_to: Value::from_iter(["AERIAL PORT", "BLDG 550", "DOVER AFB DE 19902"]),
        pod: "RMS",
        consignee: "FB5612",
        mark_for: Value::from_iter(["PERSONAL PROPERTY OFFICE", "UNIT 12345", "APO AE 09000"]),
        piece: 1,
        total_pieces: 4,
        weight: 350,
        tare_weight: 40,
        net_weight: 310,
        cube: 36,
        priority: 2,
        method: "P",
        rdd: "118",
        type_service: "TGBL HHG",
        type_pack: "MW",
        owner_last_name: "SAMPLE",
        owner_initials: "JB",
        owner_grade: "O5",
        property_code: "B",
    }
}

fn unit_move() -> Record {
    record! {
        kind: "msl-unit-move",
        tcn: "AWS1EAA$0D00340XX",
        ttn: "12345678901000007",
        tac: "YZZZ",
        consignor: "AWA2UC",
        from: Value::from_iter(["EXAMPLE DEPLOYMENT CENTER", "300 MOTOR POOL RD", "SAMPLETON KY 42000"]),
        poe: "DOV",
        ship_to: Value::from_iter(["AERIAL PORT", "BLDG 550", "DOVER AFB DE 19902"]),
        pod: "RMS",
        consignee: "W44TYH",
        mark_for: Value::from_iter(["HQ CO EXAMPLE BN", "UNIT 12345", "APO AE 09000"]),
        piece: 1,
        total_pieces: 1,
        weight: 5900,
        cube: 680,
        length: 181,
        width: 86,
        height: 75,
        project: "9BU",
        method: "A",
        rdd: "123",
        uln: "A1B2C3D",
        uic: "WS1EAA",
        bumper_number: "HQ-123",
        equipment_description: "TRK UTIL CARGO 4X4",
        model: "M1097",
        serial_number: "123456",
        cargo_nsn: "2320013469317",
        air_commodity: "VD",
        type_pack: "VE",
    }
}

fn dd1348() -> Record {
    record! {
        kind: "dd1348",
        document_number: "W90GF8829620258",
        nsn: "5340013145957",
        quantity: 1,
        unit_of_issue: "EA",
        ric: "S9I",
        originator_ric: "N32",
        distribution: "7V",
        condition: "A",
        unit_price: "50.20",
        nmfc: "999912",
        serialized_items: Value::from_iter([record! {
            uii: "D12345123TS001100223",
            serial_number: "123TS001100223",
        }]),
        lot_number: "MGU12345",
        manufacturer_cage: "1AAA9",
        part_number: "9988771212SP",
        project: "ZCN",
        distribution_code: " 7V",
        consignee: "WK4FV9",
        nomenclature: "LOOP, STRAP",
        rdd: "999",
        priority_designator: "02",
        partial_shipment: "P",
        supplementary_address: "WK4FV9",
        document_id: "A5A",
        media_and_status: "S",
        signal: "J",
        fund: "21",
        consignor: "SW8123",
        mark_for: Value::from_iter(["MOTOR POOL, BLDG 12"]),
        document_date: "2021-03-31",
        unit_pack: 1,
        unit_weight: 2,
        unit_cube: "0.1",
        freight_nomenclature: "HARDWARE NOI",
        container_type: "BX",
        container_count: 1,
        total_weight: 2,
        total_cube: 1,
    }
}
