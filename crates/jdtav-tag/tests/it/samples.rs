//! The specification's examples, as a caller would enter them.

use jdtav_tag::{
    Card, DatabaseRecord, RecordField, Summary, SummaryField, SummaryFormat, Tag, WriteOptions,
};

/// Table 19's TCMD.
pub(crate) const CARDS: [&str; 6] = [
    "TX275005BHCU207009Z 1G9PL3VZCSW31244112V002KT2HK926A3140S99122J10650021052601000",
    "TX975005X629607009Z 1G9PL3V20SW31244112V002KT2HK926A3VN00475005-400003456SEAU  1",
    "TX475005SW31237009Z 1G9PL3VBXHK926A4099A002XXXHK926A3142   1054A1230001000530008",
    "TX675005      7009Z 1G9PL3VBXHK926A4099A002XXXHK926A31254001269123DOOR, PANEL, R",
    "TX475005SW31237009Z 1G9PL3VBXHK926A40950004XXXHK926A3142   1054A1230020052070992",
    "TX675005      7009Z 1G9PL3VBXHK926A40950004XXXHK926A37240013375268CAN, GASOLINE ",
];

pub(crate) fn card(text: &str) -> Card {
    text.parse().unwrap()
}

pub(crate) fn item(header: &str, data: &str) -> DatabaseRecord {
    DatabaseRecord::single_data_item(header, data).unwrap()
}

pub(crate) fn edited(record: DatabaseRecord, values: &[(RecordField, &str)]) -> DatabaseRecord {
    values.iter().fold(record, |record, &(field, text)| {
        record.with(field, text).unwrap()
    })
}

fn summary(format: SummaryFormat, values: &[(SummaryField, &str)]) -> Summary {
    values
        .iter()
        .fold(Summary::new(format), |summary, &(field, text)| {
            summary.with(field, text).unwrap()
        })
}

pub(crate) fn with_summary(mut tag: Tag, field: SummaryField, text: &str) -> Tag {
    tag.summary.as_mut().unwrap().set(field, text).unwrap();
    tag
}

/// Table 4, with the lead TCN as Table 19 has it.
pub(crate) fn sustainment() -> Summary {
    use SummaryField::*;
    summary(
        SummaryFormat::Sustainment,
        &[
            (ContainerCode, "50054"),
            (Tcn, "SW31244112V002KT2"),
            (Poe, "1G9"),
            (Pod, "PL3"),
            (Consignee, "HK926A"),
            (Priority, "3"),
            (CargoType, "X"),
            (Consignor, "SW3124"),
            (Carrier, "SEAU"),
            (ShipDay, "112"),
            (Pieces, "1"),
            (Weight, "10100"),
            (Cube, "1360"),
        ],
    )
}

/// Table 6.
pub(crate) fn unit_movement() -> Summary {
    use SummaryField::*;
    summary(
        SummaryFormat::UnitMovement,
        &[
            (Uln, "A2345"),
            (Uic, "B23456"),
            (BumperNumber, "C23456"),
            (ShipmentUnitNumber, "D23456"),
            (Tcn, "AB23456$00A0010XX"),
            (UnitName, "HHC, 1ST SIGNAL BN"),
            (Description, "HELICPR CARGO MH-60K"),
            (Model, "34-KKZXXXX"),
            (SerialNumber, "BELL0394-0"),
            (Lin, "H30766"),
            (Poe, "1P2"),
            (Pod, "JF1"),
            (HomeStation, "W23QLL"),
            (Commodity, "9001Z"),
            (CargoType, "J"),
        ],
    )
}

/// Table 11.
pub(crate) fn door() -> DatabaseRecord {
    use RecordField::*;
    edited(
        DatabaseRecord::new(),
        &[
            (Nomenclature, "DOOR, PANE"),
            (DocumentNumber, "HK926A4099A002"),
            (Nsn, "2540012699123"),
            (Ric, "S9I"),
            (UnitOfIssue, "EA"),
            (Quantity, "1"),
            (Condition, "A"),
            (Tcn, "HK926A4099A002XXX"),
            (Remarks, "DOOR, PANEL, RIGHT REAR"),
        ],
    )
}

/// Table 19.
pub(crate) fn van() -> Tag {
    use RecordField::*;
    let can = edited(
        door(),
        &[
            (Nomenclature, "CAN, GASOL"),
            (DocumentNumber, "HK926A40950004"),
            (Nsn, "8010009588148"),
            (Quantity, "500"),
            (Tcn, "HK926A40950004XXX"),
            (Remarks, "MARK FOR C CO. SSG A. JONES"),
        ],
    );
    let mut tag = Tag::new(sustainment());
    tag.records = vec![
        door(),
        can,
        item("SERVICE", "ARMY"),
        item("CONTAINER NUM", "BHCU4750054"),
        item("COMM CLASS", "IX"),
        item("LEAD TCN", "SW31244112V002KT"),
        item("OPERATION", "OIF"),
        item("HAZMAT CODE", "X"),
        item("POE", "1G9"),
        item("POD", "PL3"),
        item("CONSIGNEE", "HK926A"),
        item("ORIGIN GEOLOC", "HGQH (FORT LEE)"),
        item("DESTINATN GEO", "BAAS (BALAD)"),
    ];
    tag.tcmd = CARDS.map(card).into();
    tag
}

/// Table 14, under Table 4's summary.
pub(crate) fn rockets() -> Tag {
    use RecordField::*;
    let header = edited(
        DatabaseRecord::new(),
        &[
            (Nomenclature, "ROCKET"),
            (DocumentNumber, "WK4FW44012V002"),
            (Lin, "H583"),
            (Nsn, "1340012699123"),
            (Ric, "S9I"),
            (UnitOfIssue, "EA"),
            (Quantity, "73"),
            (Condition, "A"),
            (Tcn, "WK4FW44012V002KT2"),
        ],
    );
    let lot = edited(
        header.trailer(),
        &[(Quantity, "70"), (LotNumber, "H151C45")],
    );
    let serials = ["ABC0057", "ABC0058", "ABC0059"].map(|serial| {
        edited(
            header.trailer(),
            &[
                (Quantity, "1"),
                (SerialNumber, serial),
                (LotNumber, "H151A21"),
            ],
        )
    });
    let mut tag = with_summary(Tag::new(sustainment()), SummaryField::CargoType, "E");
    tag.records = [header, lot].into_iter().chain(serials).collect();
    tag
}

pub(crate) fn image_of(tag: &Tag) -> Vec<u8> {
    jdtav_tag::build(tag, &WriteOptions::new()).unwrap().image
}

pub(crate) fn patched(mut image: Vec<u8>, address: usize, bytes: &[u8]) -> Vec<u8> {
    image[address..][..bytes.len()].copy_from_slice(bytes);
    image
}
