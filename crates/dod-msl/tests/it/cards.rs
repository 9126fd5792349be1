//! Cards, their columns, and files of them.

use dod_msl::cards::{self, Card, CardError, Layout, tcmd};

use crate::support::{RELEASE_ORDER, SAMPLE_TCMD, summary};

fn card(line: &str) -> Card {
    line.parse().unwrap()
}

#[test]
fn the_sample_records_parse_and_write_back() {
    use Layout::{Prime, Seavan, StockNumber, VanNumber};
    let layouts = [Seavan, VanNumber, Prime, StockNumber, Prime, StockNumber];
    for (line, layout) in SAMPLE_TCMD.into_iter().zip(layouts) {
        let parsed = card(line);
        assert_eq!(
            (parsed.layout(), parsed.to_string()),
            (Some(layout), line.into())
        );
        assert_eq!(summary(&parsed.check()), [""; 0]);

        let mut written = Card::BLANK;
        for (column, text) in parsed.fields() {
            written.set(column, text).unwrap();
        }
        assert_eq!(written.as_bytes(), line.as_bytes());
    }
}

#[test]
fn the_sample_records_have_their_fields() {
    let fields = |index| {
        let card = card(SAMPLE_TCMD[index]);
        let fields = card
            .fields()
            .map(|(column, text)| format!("{}={text}", column.key()));
        fields.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        fields(0),
        "tcmd_id=TX2 container_code=75005 van_owner=BHCU van_length=20 water_commodity=7009Z \
         poe=1G9 pod=PL3 method=V type_pack=ZC tcn=SW31244112V002KT2 consignee=HK926A priority=3 \
         rdd=140 consignee_distribution=S van_shipment_units=99 date_shipped=122 eta=J \
         van_cube=1065 van_pieces=0021 contents_weight=05260 contents_cube=1000"
    );
    assert!(fields(1).contains("origin_zip=62960"));
    assert!(fields(1).ends_with(
        "van_number=00475005 van_dash=- van_check_digit=4 seal_number=00003456 \
         ocean_carrier=SEAU sequence=1"
    ));
    assert_eq!(
        fields(2),
        "tcmd_id=TX4 container_code=75005 consignor=SW3123 water_commodity=7009Z poe=1G9 pod=PL3 \
         method=V type_pack=BX tcn=HK926A4099A002XXX consignee=HK926A priority=3 rdd=142 \
         date_shipped=105 eta=4 tac=A123 pieces=0001 weight=00053 cube=0008"
    );
    assert!(fields(3).ends_with("cargo_nsn=1254001269123 nomenclature=DOOR, PANEL, R"));
}

#[test]
fn each_record_type_has_a_layout_whose_columns_do_not_overlap() {
    let rows = [
        ("TX0", "", Layout::Prime),
        ("TX2", "", Layout::Prime),
        ("TX2", "1409BU", Layout::Prime),
        ("TX2", "140S02", Layout::Conveyance),
        ("TX5", "", Layout::Outsize),
        ("TV5", "", Layout::GovernmentVehicle),
        ("TX6", "", Layout::StockNumber),
        ("TJ6", "", Layout::Hazard),
        ("TE7", "", Layout::Lot),
        ("TH8", "", Layout::HouseholdGoods),
        ("TP8", "", Layout::PrivateVehicle),
        ("TX9", "VN00475005", Layout::VanNumber),
        ("TX9", "ULN:A1B2C3D", Layout::UnitLineNumber),
        ("TX9", "STOP01AF5612", Layout::StopOff),
        ("TX9", "STOP AT GATE 2", Layout::Text),
        ("TX9", "VNUKOVO AIRPORT", Layout::Text),
        ("A51", "", Layout::ReleaseOrder),
    ];
    for (identifier, from_rp_54, layout) in rows {
        assert_eq!(
            card(&format!("{identifier:53}{from_rp_54}")).layout(),
            Some(layout)
        );
        let columns: Vec<_> = layout.columns().collect();
        assert!(
            columns.is_sorted_by(|one, next| one.last() < next.first()),
            "{layout:?}"
        );
        assert_eq!(columns.last().unwrap().last(), 80);
    }
    for other in ["TAA", "TK1", "TXA", "A0A"] {
        assert_eq!(card(other).layout(), None, "{other}");
    }
}

#[test]
fn setting_a_column_never_shortens_its_value() {
    let prime = card(SAMPLE_TCMD[2]);
    let mut trailer = prime.trailer(6).unwrap();
    trailer.set(tcmd::NSN, "1254001269123").unwrap();
    trailer.set(tcmd::NOMENCLATURE, "DOOR, PANEL, R").unwrap();
    assert_eq!(trailer, card(SAMPLE_TCMD[3]));

    let too_long = trailer.set(tcmd::NOMENCLATURE, "DOOR, PANEL, RE");
    assert!(matches!(
        too_long,
        Err(CardError::TooLong {
            length: 15,
            width: 14,
            ..
        })
    ));
    let accented = trailer.set(tcmd::NOMENCLATURE, "TÜR");
    assert!(matches!(
        accented,
        Err(CardError::NotPrintable { position: 68, .. })
    ));
    assert_eq!(trailer, card(SAMPLE_TCMD[3]));
    assert_eq!((prime.trailer(4), trailer.trailer(7)), (None, None));
}

#[test]
fn over_limit_codes_are_numbers() {
    let rows = [
        ("&000", 10_000),
        ("C468", 13_468),
        ("-001", 20_001),
        ("N473", 25_473),
        ("/000", 31_000),
        ("Z753", 39_753),
    ];
    for (code, number) in rows {
        let mut prime = card(SAMPLE_TCMD[2]);
        prime.set(tcmd::CUBE, code).unwrap();
        assert_eq!(prime.number(tcmd::CUBE), Some(number));
        assert_eq!(summary(&prime.check()), ["warning dod.over-limit-code"]);
    }
}

#[test]
fn checking_marks_the_column() {
    let rows = [
        (
            SAMPLE_TCMD[2],
            "XXXHK926A3",
            "XXXHK926A9",
            "error field.invalid",
            52..53,
        ),
        (
            SAMPLE_TCMD[2],
            "HK926A4099A002XXX",
            "                 ",
            "error field.missing",
            29..46,
        ),
        (
            SAMPLE_TCMD[2],
            "00053",
            "0O053",
            "error field.invalid",
            71..76,
        ),
        (
            SAMPLE_TCMD[2],
            "1054A123",
            "4004A123",
            "warning field.invalid",
            59..62,
        ),
        (
            SAMPLE_TCMD[2],
            "SW3123",
            "12345 ",
            "warning field.invalid",
            8..14,
        ),
        (SAMPLE_TCMD[2], "TX4", "TM4", "error dod.unknown-card", 0..3),
        (
            RELEASE_ORDER,
            "EA00001",
            "EA0000X",
            "error field.invalid",
            24..29,
        ),
        (
            RELEASE_ORDER,
            "0005020",
            "  50.20",
            "error field.invalid",
            73..80,
        ),
    ];
    for (line, part, replacement, expected, span) in rows {
        let findings = card(&line.replace(part, replacement)).check();
        assert_eq!(summary(&findings), [expected], "{replacement}");
        assert_eq!(findings[0].span, Some(span));
    }
    assert_eq!(
        summary(&Card::from_bytes([0; 80]).check()),
        ["error field.bad-character"]
    );
}

#[test]
fn files_give_the_same_cards_however_they_were_saved() {
    let trimmed = SAMPLE_TCMD.map(str::trim_end);
    let files = [
        SAMPLE_TCMD.join("\n") + "\n",
        trimmed.join("\r\n"),
        trimmed.join("\r") + "\r",
        SAMPLE_TCMD.concat(),
        SAMPLE_TCMD.concat().trim_end().to_owned() + "\r\n",
        format!("\u{FEFF}\r\n{}   \r\n\x1A", SAMPLE_TCMD.join("  \r\n\r\n")),
    ];
    for file in files {
        assert!(cards::is_card_file(&file), "{file:?}");
        assert_eq!(
            cards::parse(&file).unwrap(),
            SAMPLE_TCMD.map(card),
            "{file:?}"
        );
    }
    for other in [
        "",
        "TCN,weight,cube,consignee,consignor,ship_date,priority",
        "{\"kind\": 1}",
        "TX1",
    ] {
        assert!(!cards::is_card_file(other), "{other}");
    }
}

#[test]
fn faults_name_their_line() {
    let [van, number, door, door_nsn, _, can_nsn] = SAMPLE_TCMD;
    let rows = [
        (
            format!("{van}\n{number}X"),
            "field.too-long",
            "line 2: the record has 81 characters",
        ),
        (
            format!("{van}\n\nTX9\t75005"),
            "field.bad-character",
            "line 3: position 4 holds '\\t'",
        ),
        (
            format!("{van}\nEND OF FILE"),
            "dod.unknown-card",
            "line 2: the record begins with \"END\"",
        ),
        (
            format!("{door_nsn}\n{door}"),
            "dod.stray-card",
            "line 1: the trailer of HK926A4099A002XXX has no",
        ),
        (
            format!("{door}\n{can_nsn}"),
            "dod.stray-card",
            "line 2: the trailer of HK926A40950004XXX follows",
        ),
    ];
    for (file, code, beginning) in rows {
        let findings = cards::shipments(&file).unwrap_err();
        assert_eq!(findings.codes(), [code]);
        assert!(findings[0].message.starts_with(beginning), "{findings}");
    }
}

#[test]
fn a_file_is_cut_into_shipments() {
    let loose = SAMPLE_TCMD[2].replace("TX475005", "TX1     ");
    let lines = [
        &[RELEASE_ORDER, RELEASE_ORDER],
        &SAMPLE_TCMD[..],
        &[&loose, RELEASE_ORDER],
    ];
    let shipments = cards::shipments(&lines.concat().join("\n")).unwrap();
    let outline = shipments.iter().map(|shipment| {
        let count = |key| {
            shipment
                .record
                .get(key)
                .map_or(0, |cards| cards.entries().len())
        };
        (
            shipment.line,
            shipment.record.text("kind").unwrap(),
            count("tcmd"),
            count("supply_documents"),
        )
    });
    let expected = [
        (1, "dd1348", 0, 0),
        (2, "dd1348", 0, 0),
        (3, "msl-generic", 6, 0),
        (9, "msl-generic", 1, 1),
    ];
    assert_eq!(outline.collect::<Vec<_>>(), expected);
}
