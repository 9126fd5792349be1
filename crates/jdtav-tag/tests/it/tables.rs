//! The specification's tables, byte for byte at their addresses.

use jdtav_tag::{RecordField, SummaryField, Tag};

use crate::samples::{
    CARDS, card, door, image_of, item, rockets, sustainment, unit_movement, van, with_summary,
};

#[track_caller]
fn assert_rows(image: &[u8], rows: &[(usize, &[u8])]) {
    for &(address, expected) in rows {
        let found = &image[address..][..expected.len()];
        assert_eq!(
            found.escape_ascii().to_string(),
            expected.escape_ascii().to_string(),
            "at {address}"
        );
    }
    for pair in rows.windows(2) {
        assert_eq!(
            pair[0].0 + pair[0].1.len(),
            pair[1].0,
            "the rows leave no gap"
        );
    }
}

/// The image from the start of its first record, as Tables 12, 13 and 17 count.
fn first_record(record: jdtav_tag::DatabaseRecord) -> Vec<u8> {
    let mut tag = Tag::new(sustainment());
    tag.records.push(record);
    image_of(&tag).split_off(528)
}

#[test]
fn table_5_sustainment_summary() {
    let tag = with_summary(van(), SummaryField::Tcn, "SW31244112V002MM2");
    assert_rows(
        &image_of(&tag),
        &[
            (1, b"S ITM 013 TCMD 006\r\n"),
            (21, b"CONTAINER 50054\r\n"),
            (38, b"LEAD TCN\r\n"),
            (48, b"SW31244112V002MM2\r\n"),
            (67, b"POE-1G9 POD-PL3\r\n"),
            (84, b"CONSIGNEE HK926A\r\n"),
            (102, b"TP3 HAZMAT X\r\n"),
            (116, b"FROM SW3124\r\n"),
            (129, b"CARRIER SEAU\r\n"),
            (143, b"SHIPPED 112\r\n"),
            (156, b"PIECES 0001\r\n"),
            (169, b"WGT 10100 CUBE 1360\r\n"),
            (190, &[b' '; 60]),
            (250, b"02.00"),
        ],
    );
}

#[test]
fn table_7_unit_movement_summary() {
    let mut tag = Tag::new(unit_movement());
    tag.records.push(door());
    tag.tcmd = CARDS.map(card).into();
    assert_rows(
        &image_of(&tag),
        &[
            (1, b"U ITM 001 TCMD 006\r\n"),
            (21, b"ULN A2345  \r\n"),
            (34, b"UIC B23456\r\n"),
            (46, b"B-C23456 S-D23456\r\n"),
            (65, b"AB23456$00A0010XX\r\n"),
            (84, b"UN EQ\r\n"),
            (91, b"HHC, 1ST SIGNAL BN  \r\n"),
            (113, b"HELICPR CARGO MH-60K\r\n"),
            (135, b"M 34-KKZXXXX\r\n"),
            (149, b"S BELL0394-0\r\n"),
            (163, b"LIN H30766 1P2-JF1\r\n"),
            (183, b"H W23QLL         \r\n"),
            (202, b"CM 9001Z HZ J\r\n"),
            (217, &[b' '; 33]),
            (250, b"02.00"),
        ],
    );
}

#[test]
fn free_text_runs_up_to_the_version() {
    for (summary, address, width) in [(sustainment(), 190, 60), (unit_movement(), 217, 33)] {
        let text = "T".repeat(width);
        assert!(
            summary
                .clone()
                .with(SummaryField::FreeText, &"T".repeat(width + 1))
                .is_err()
        );
        let tag = with_summary(Tag::new(summary), SummaryField::FreeText, &text);
        assert_rows(
            &image_of(&tag),
            &[(address, text.as_bytes()), (250, b"02.00")],
        );
    }
}

#[test]
fn table_9_pre_header() {
    assert_rows(
        &image_of(&van()),
        &[
            (256, b"\x0C\x0CTAV     \0\0"),
            (268, b"A\0NOMENCLATR"),
            (280, b"A\0DOCUMENT  "),
            (292, b"A\0LIN       "),
            (304, b"A\0NSN       "),
            (316, b"A\0RIC       "),
            (328, b"A\0UNIT_ISSUE"),
            (340, b"A\0QUANTITY  "),
            (352, b"A\0COND_CODE "),
            (364, b"A\0INT_TCN   "),
            (376, b"A\0MISC1     "),
            (388, b"A\0MISC2     "),
            (400, &[0; 112]),
        ],
    );
}

#[test]
fn table_10_header() {
    assert_rows(
        &image_of(&van()),
        &[
            (512, &[0x04, 0x7E]),
            (514, &[11]),
            (515, &[16]),
            (516, &[0, 10, 25, 31, 46, 49, 51, 56, 57, 74, 88]),
            (527, &[104]),
        ],
    );
}

#[test]
fn table_12_commodity_record() {
    assert_rows(
        &first_record(door()),
        &[
            (0, b"DOOR, PANEHK926A4099"),
            (20, b"A002       254001269"),
            (40, b"9123  S9IEA00001AHK9"),
            (60, b"26A4099A002XXXDOOR, "),
            (80, b"PANEL, RIGHT REAR   "),
            (100, b"    "),
        ],
    );
    assert_eq!(door().get(RecordField::Misc1), "DOOR, PANEL, R");
    assert_eq!(door().get(RecordField::Misc2), "IGHT REAR");
}

#[test]
fn table_13_lot_trailer() {
    assert_rows(
        &first_record(rockets().records.remove(1)),
        &[
            (0, b"*         WK4FW44012"),
            (20, b"V002 H583  134001269"),
            (40, b"9123  S9IEA00070AWK4"),
            (60, b"FW44012V002KT2      "),
            (80, b"        H151C45     "),
            (100, b"    "),
        ],
    );
}

#[test]
fn table_14_ammunition() {
    assert_rows(
        &image_of(&rockets()),
        &[
            (
                528,
                b"ROCKET    WK4FW44012V002 H583  1340012699123  S9IEA00073AWK4",
            ),
            (588, b"FW44012V002KT2                              "),
            (
                632,
                b"*         WK4FW44012V002 H583  1340012699123  S9IEA00070AWK4",
            ),
            (692, b"FW44012V002KT2              H151C45         "),
            (
                736,
                b"*         WK4FW44012V002 H583  1340012699123  S9IEA00001AWK4",
            ),
            (796, b"FW44012V002KT2ABC0057       H151A21         "),
            (
                840,
                b"*         WK4FW44012V002 H583  1340012699123  S9IEA00001AWK4",
            ),
            (900, b"FW44012V002KT2ABC0058       H151A21         "),
            // The table prints 904, which is 840 + 64.
            (
                944,
                b"*         WK4FW44012V002 H583  1340012699123  S9IEA00001AWK4",
            ),
            (1004, b"FW44012V002KT2ABC0059       H151A21         "),
        ],
    );
}

#[test]
fn table_17_single_data_item() {
    assert_rows(
        &first_record(item("SERVICE", "ARMY")),
        &[
            (0, &[b' '; 60]),
            (60, b"              SERVIC"),
            (80, b"E       ARMY        "),
            (100, b"    "),
        ],
    );
}

#[test]
fn table_19_database_and_tcmd() {
    let image = image_of(&van());
    assert_rows(
        &image,
        &[
            (
                528,
                b"DOOR, PANEHK926A4099A002       2540012699123  S9IEA00001AHK9",
            ),
            (588, b"26A4099A002XXXDOOR, PANEL, RIGHT REAR       "),
            (
                632,
                b"CAN, GASOLHK926A40950004       8010009588148  S9IEA00500AHK9",
            ),
            (692, b"26A40950004XXXMARK FOR C CO. SSG A. JONES   "),
        ],
    );
    for (address, text) in [
        (736, b"SERVICE       ARMY            "),
        (840, b"CONTAINER NUM BHCU4750054     "),
        (944, b"COMM CLASS    IX              "),
        (1048, b"LEAD TCN      SW31244112V002KT"),
        (1152, b"OPERATION     OIF             "),
        (1256, b"HAZMAT CODE   X               "),
        (1360, b"POE           1G9             "),
        (1464, b"POD           PL3             "),
        (1568, b"CONSIGNEE     HK926A          "),
        (1672, b"ORIGIN GEOLOC HGQH (FORT LEE) "),
        (1776, b"DESTINATN GEO BAAS (BALAD)    "),
    ] {
        assert_rows(&image, &[(address, &[b' '; 74]), (address + 74, text)]);
    }
    assert_rows(
        &image,
        &[
            (
                124_731,
                b"TX275005BHCU207009Z 1G9PL3VZCSW31244112V002KT2HK926A3140S99122J10650021052601000",
            ),
            (
                124_811,
                b"TX975005X629607009Z 1G9PL3V20SW31244112V002KT2HK926A3VN00475005-400003456SEAU  1",
            ),
            (
                124_891,
                b"TX475005SW31237009Z 1G9PL3VBXHK926A4099A002XXXHK926A3142   1054A1230001000530008",
            ),
            (
                124_971,
                b"TX675005      7009Z 1G9PL3VBXHK926A4099A002XXXHK926A31254001269123DOOR, PANEL, R",
            ),
            (
                125_051,
                b"TX475005SW31237009Z 1G9PL3VBXHK926A40950004XXXHK926A3142   1054A1230020052070992",
            ),
            (
                125_131,
                b"TX675005      7009Z 1G9PL3VBXHK926A40950004XXXHK926A37240013375268CAN, GASOLINE ",
            ),
        ],
    );
}

#[test]
fn table_3_a_new_image_has_zeros_everywhere_else() {
    let image = image_of(&van());
    assert_eq!(image.len(), 131_072);
    for span in [0..1, 255..256, 400..512, 1880..124_731, 125_211..131_072] {
        assert!(
            image[span.clone()].iter().all(|&byte| byte == 0),
            "{span:?}"
        );
    }
}

#[test]
fn table_3_a_full_tag_ends_at_the_last_address_of_each_section() {
    let mut tag = Tag::new(sustainment());
    tag.records = vec![item("H", "SIXTEEN CHARS..!"); 1150];
    tag.tcmd = vec![card(CARDS[2]); 79];
    let image = image_of(&tag);
    assert_rows(&image, &[(1, b"S ITM1150 TCMD 079\r\n")]);
    assert_rows(
        &image,
        &[(120_127, b"!"), (120_128, &[0; 4603]), (124_731, b"T")],
    );
    assert_rows(&image, &[(131_050, b"8"), (131_051, &[0; 21])]);
}
