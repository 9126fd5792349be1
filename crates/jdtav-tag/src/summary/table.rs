//! Tables 4 to 7: the fields of both summaries, and the fixed text around them.

use crate::{
    Status::{self, Conditional as C, MissionEssential as M, Optional as O},
    slot::{
        Content::{self, Code, Description, Identifier, Lines, Number},
        Slot,
    },
};

macro_rules! summary_fields {
    ($($name:ident $key:literal $caption:literal;)*) => {
        /// A field of either summary. [`SummaryFormat::fields`](crate::SummaryFormat::fields)
        /// tells which format has which.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum SummaryField {
            $(#[doc = concat!($caption, ": `", $key, "`.")] $name,)*
        }

        impl SummaryField {
            /// Its key in a tag file.
            pub const fn key(self) -> &'static str {
                match self { $(Self::$name => $key,)* }
            }

            /// The name for people.
            pub const fn caption(self) -> &'static str {
                match self { $(Self::$name => $caption,)* }
            }
        }
    };
}

summary_fields! {
    ContainerCode      "container_code"       "Container code";
    Tcn                "tcn"                  "Lead TCN";
    Poe                "poe"                  "Port of embarkation";
    Pod                "pod"                  "Port of debarkation";
    Consignee          "consignee"            "Consignee";
    Priority           "priority"             "Transportation priority";
    CargoType          "cargo_type"           "Cargo type (HAZMAT) code";
    Consignor          "consignor"            "Consignor";
    Carrier            "carrier"              "Carrier";
    ShipDay            "ship_day"             "Day of the year shipped";
    Pieces             "pieces"               "Pieces";
    Weight             "weight"               "Gross weight in pounds";
    Cube               "cube"                 "Gross cube in cubic feet";
    FreeText           "free_text"            "Free text";
    Uln                "uln"                  "Unit line number";
    Uic                "uic"                  "Unit identification code";
    BumperNumber       "bumper_number"        "Bumper number";
    ShipmentUnitNumber "shipment_unit_number" "Shipment unit number";
    UnitName           "unit_name"            "Unit name";
    Description        "description"          "Equipment description";
    Model              "model"                "Model number";
    SerialNumber       "serial_number"        "Serial number or package ID";
    Lin                "lin"                  "Line item number";
    HomeStation        "home_station"         "Home station";
    Commodity          "commodity"            "Commodity and special handling codes";
}

#[derive(Debug)]
pub(crate) struct Row {
    pub field: SummaryField,
    pub slot: Slot,
    pub status: Status,
}

const fn row(
    offset: usize,
    width: usize,
    status: Status,
    content: Content,
    field: SummaryField,
) -> Row {
    Row {
        field,
        slot: Slot {
            key: field.key(),
            offset,
            width,
            content,
        },
        status,
    }
}

/// Table 4: address, width, status.
#[rustfmt::skip]
pub(super) const SUSTAINMENT: &[Row] = &[
    row( 31,  5, C, Identifier,  SummaryField::ContainerCode),
    row( 48, 17, M, Code,        SummaryField::Tcn),
    row( 71,  3, C, Code,        SummaryField::Poe),
    row( 79,  3, C, Code,        SummaryField::Pod),
    row( 94,  6, C, Code,        SummaryField::Consignee),
    row(104,  1, C, Code,        SummaryField::Priority),
    row(113,  1, M, Code,        SummaryField::CargoType),
    row(121,  6, C, Code,        SummaryField::Consignor),
    row(137,  4, O, Identifier,  SummaryField::Carrier),
    row(151,  3, C, Number,      SummaryField::ShipDay),
    row(163,  4, M, Number,      SummaryField::Pieces),
    row(173,  5, M, Number,      SummaryField::Weight),
    row(184,  4, M, Number,      SummaryField::Cube),
    row(190, 60, O, Lines,       SummaryField::FreeText),
];

/// Table 5, from address 1 up to the free text.
pub(super) const SUSTAINMENT_TEMPLATE: &[u8] = b"\
    S ITM____ TCMD____\r\n\
    CONTAINER _____\r\n\
    LEAD TCN\r\n\
    _________________\r\n\
    POE-___ POD-___\r\n\
    CONSIGNEE ______\r\n\
    TP_ HAZMAT _\r\n\
    FROM ______\r\n\
    CARRIER ____\r\n\
    SHIPPED ___\r\n\
    PIECES ____\r\n\
    WGT _____ CUBE ____\r\n";

/// Table 6: address, width, status.
#[rustfmt::skip]
pub(super) const UNIT_MOVEMENT: &[Row] = &[
    row( 25,  7, M, Identifier,  SummaryField::Uln),
    row( 38,  6, M, Code,        SummaryField::Uic),
    row( 48,  6, C, Identifier,  SummaryField::BumperNumber),
    row( 57,  6, C, Identifier,  SummaryField::ShipmentUnitNumber),
    row( 65, 17, M, Code,        SummaryField::Tcn),
    row( 91, 20, O, Description, SummaryField::UnitName),
    row(113, 20, M, Description, SummaryField::Description),
    row(137, 10, C, Identifier,  SummaryField::Model),
    row(151, 10, C, Identifier,  SummaryField::SerialNumber),
    row(167,  6, C, Identifier,  SummaryField::Lin),
    row(174,  3, C, Code,        SummaryField::Poe),
    row(178,  3, C, Code,        SummaryField::Pod),
    row(185, 15, O, Description, SummaryField::HomeStation),
    row(205,  5, C, Identifier,  SummaryField::Commodity),
    row(214,  1, M, Code,        SummaryField::CargoType),
    row(217, 33, O, Lines,       SummaryField::FreeText),
];

/// Table 7, from address 1 up to the free text.
pub(super) const UNIT_MOVEMENT_TEMPLATE: &[u8] = b"\
    U ITM____ TCMD____\r\n\
    ULN _______\r\n\
    UIC ______\r\n\
    B-______ S-______\r\n\
    _________________\r\n\
    UN EQ\r\n\
    ____________________\r\n\
    ____________________\r\n\
    M __________\r\n\
    S __________\r\n\
    LIN ______ ___-___\r\n\
    H _______________\r\n\
    CM _____ HZ _\r\n";
