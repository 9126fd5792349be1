//! The columns of Transportation Control and Movement Document records, `T_0` to `T_9`.
//!
//! Positions follow the record references of App. X, Tables, and the sample records of
//! the JDTAV v2.0 tag specification. Those of `T_5` dimensions are recalled, not confirmed.

use super::card::columns;

/// Whether `code` may be the second character of a TCMD's document identifier.
pub(super) fn is_cargo_code(code: u8) -> bool {
    // These four mark manifests and other records that share the leading T.
    code.is_ascii_uppercase() && !b"AKMS".contains(&code)
}

// Prime records. Trailers repeat all up to the priority, except for the consignor.
columns! {
    DOCUMENT_ID        "tcmd_id"                 1  3 Spaces "Document identifier";
    CONTAINER_CODE     "container_code"          4  8 Spaces "Container number code";
    CONSIGNOR          "consignor"               9 14 Spaces "Consignor DoDAAC";
    COMMODITY          "water_commodity"        15 19 Spaces "Commodity and special handling";
    AIR_DIMENSION      "air_dimension"          20 20 Spaces "Air dimension code";
    POE                "poe"                    21 23 Spaces "Port of embarkation";
    POD                "pod"                    24 26 Spaces "Port of debarkation";
    METHOD             "method"                 27 27 Spaces "Transportation method";
    TYPE_PACK          "type_pack"              28 29 Spaces "Type pack";
    TCN                "tcn"                    30 46 Spaces "Transportation Control Number";
    CONSIGNEE          "consignee"              47 52 Spaces "Consignee DoDAAC";
    PRIORITY           "priority"               53 53 Spaces "Transportation priority";
    RDD                "rdd"                    54 56 Spaces "Required delivery date";
    PROJECT            "project"                57 59 Spaces "Project code";
    DATE_SHIPPED       "date_shipped"           60 62 Zeros  "Day of the year, or the air code";
    ETA                "eta"                    63 63 Spaces "ETA code, or stop-off code in a van";
    TAC                "tac"                    64 67 Spaces "Transportation Account Code";
    PIECES             "pieces"                 68 71 Count  "Pieces";
    WEIGHT             "weight"                 72 76 Count  "Weight in pounds";
    CUBE               "cube"                   77 80 Count  "Cube in cubic feet";
    AIR_COMMODITY      "air_commodity"          18 19 Spaces "The part of the commodity used by air";
}

// T_2 of a SEAVAN.
columns! {
    VAN_OWNER          "van_owner"               9 12 Spaces "Owner of the van";
    VAN_LENGTH         "van_length"             13 14 Zeros  "Length of the van in feet";
    VAN_DISTRIBUTION   "consignee_distribution" 57 57 Spaces "Consignee distribution code";
    VAN_SHIPMENT_UNITS "van_shipment_units"     58 59 Zeros  "Shipment units in the van";
    VAN_CUBE           "van_cube"               64 67 Zeros  "Inside cube of the van";
    VAN_PIECES         "van_pieces"             68 71 Count  "Pieces in the van";
    CONTENTS_WEIGHT    "contents_weight"        72 76 Count  "Weight of the van's contents";
    CONTENTS_CUBE      "contents_cube"          77 80 Count  "Cube of the van's contents";
}

// T_5.
columns! {
    MODEL              "model"                   9 14 Spaces "Model or short name";
    LENGTH             "length"                 54 59 Zeros  "Length in inches, then `L`";
    WIDTH              "width"                  60 63 Zeros  "Width in inches, then `W`";
    HEIGHT             "height"                 64 67 Zeros  "Height in inches, then `H`";
    SERIAL_NUMBER      "serial_number"          68 80 Spaces "Serial number of a single vehicle";
}

// T_6 and T_7.
columns! {
    ROUNDS             "rounds"                  9 14 Zeros  "Number of rounds";
    NSN                "cargo_nsn"              54 66 Spaces "Stock number, or `NNSN` for none";
    NOMENCLATURE       "nomenclature"           67 80 Spaces "Nomenclature";
    DODIC              "cargo_dodic"            67 70 Spaces "DoD Identification Code";
    HAZARD_CLASS       "hazard_class"           71 72 Spaces "UN class and division";
    UN_NA              "un_na"                  74 75 Spaces "`UN` or `NA`";
    UN_NUMBER          "un_number"              76 79 Spaces "UN or North American number";
    COMPATIBILITY      "compatibility_group"    80 80 Spaces "Compatibility group";
    EXPLOSIVE_WEIGHT   "net_explosive_weight"    9 14 Zeros  "Net explosive weight";
    LOT_NUMBER         "cargo_lot_number"       54 67 Spaces "Lot number";
}

// T_8.
columns! {
    OWNER_LAST_NAME    "owner_last_name"        54 66 Spaces "Owner's last name";
    OWNER_INITIALS     "owner_initials"         67 68 Spaces "Owner's initials";
    OWNER_GRADE        "owner_grade"            69 70 Spaces "Owner's pay grade";
    PROPERTY_CODE      "property_code"          71 71 Spaces "Personal property code";
    NET_WEIGHT         "net_weight"             72 76 Count  "Net weight in pounds";
    SCAC               "scac"                   77 80 Spaces "Carrier";
    VEHICLE_YEAR       "vehicle_year"            9 10 Spaces "Model year of a private vehicle";
    VEHICLE_MAKE       "vehicle_make"           11 14 Spaces "Make of the vehicle";
    VEHICLE_STATE      "vehicle_state"          71 72 Spaces "State of registration";
    VEHICLE_LICENSE    "vehicle_license"        73 77 Spaces "License number";
    VEHICLE_COLOR      "vehicle_color"          78 80 Spaces "Color of the vehicle";
}

// T_9.
columns! {
    ZIP_MARK           "zip_mark"                9  9 Spaces "`X`, before a ZIP code";
    ORIGIN_ZIP         "origin_zip"             10 14 Spaces "ZIP code of the van's origin";
    TEMPERATURE        "temperature"            15 19 Spaces "Temperature range, or the commodity";
    LENGTH_ORDERED     "length_ordered"         28 29 Zeros  "Length of van that was ordered";
    VAN_MARK           "van_mark"               54 55 Spaces "`VN`, before a van's number";
    VAN_NUMBER         "van_number"             56 63 Zeros  "Serial number of the van";
    VAN_DASH           "van_dash"               64 64 Spaces "`-`, before the check digit";
    VAN_CHECK_DIGIT    "van_check_digit"        65 65 Spaces "Check digit of the van's number";
    SEAL_NUMBER        "seal_number"            66 73 Zeros  "Security seal number";
    OCEAN_CARRIER      "ocean_carrier"          74 77 Spaces "Ocean carrier";
    BEAMS              "beams"                  78 79 Zeros  "Beam assemblies in a MILVAN";
    MARK               "mark"                   54 57 Spaces "`ULN:` or `STOP`";
    ULN                "uln"                    58 64 Spaces "Unit Line Number";
    STOP_OFF           "stop_off"               58 65 Spaces "Stop number and consignee DoDAAC";
    TEXT               "text"                   54 79 Spaces "Free text";
    SEQUENCE           "sequence"               80 80 Spaces "Sequence number";
}
