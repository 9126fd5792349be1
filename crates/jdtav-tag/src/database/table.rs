//! Tables 11, 13 and 15: the fields of a database record.

use crate::{
    Cargo,
    Status::{self, Conditional as C, MissionEssential as M, Optional as O},
    slot::{Content, Slot},
};

macro_rules! record_fields {
    ($($name:ident $offset:literal $width:literal $status:tt $content:ident $key:literal $caption:literal;)*) => {
        /// A field of a database record.
        ///
        /// The last 30 bytes go by several names: they are the columns `Misc1` and `Misc2`, a
        /// commodity's `Remarks`, a trailer's `SerialNumber` and `LotNumber`, and a single data
        /// item's `Header` and `Data`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum RecordField {
            $(#[doc = concat!($caption, ": `", $key, "`, ", $width, " wide at offset ", $offset, ".")] $name,)*
        }

        impl RecordField {
            /// The name for people.
            pub const fn caption(self) -> &'static str {
                match self { $(Self::$name => $caption,)* }
            }

            pub(crate) const fn slot(self) -> &'static Slot {
                match self {
                    $(Self::$name => &Slot {
                        key: $key,
                        offset: $offset,
                        width: $width,
                        content: Content::$content,
                    },)*
                }
            }

            const fn statuses(self) -> [Status; 3] {
                match self { $(Self::$name => $status,)* }
            }
        }
    };
}

record_fields! {
    // Offset, width, and the status for sustainment, a unit move and ammunition.
    Nomenclature    0 10 [M, M, M] Description "nomenclature"    "Nomenclature";
    DocumentNumber 10 15 [C, O, C] Identifier  "document_number" "Document number";
    Lin            25  6 [C, C, M] Identifier  "lin"             "LIN/DODIC";
    Nsn            31 15 [M, M, M] Identifier  "nsn"             "NSN";
    Ric            46  3 [C, O, C] Code        "ric"             "RIC";
    UnitOfIssue    49  2 [C, M, M] Code        "unit_of_issue"   "Unit";
    Quantity       51  5 [C, M, M] Number      "quantity"        "Quantity";
    Condition      56  1 [C, C, M] Code        "condition"       "Condition";
    Tcn            57 17 [M, M, M] Code        "tcn"             "Shipment TCN";
    Misc1          74 14 [C, O, C] Description "misc1"           "MISC1";
    Misc2          88 16 [C, O, C] Description "misc2"           "MISC2";
    Remarks        74 30 [C, O, C] Description "remarks"         "Remarks";
    SerialNumber   74 14 [C, O, C] Identifier  "serial_number"   "Serial number";
    LotNumber      88 16 [C, O, C] Identifier  "lot_number"      "Lot number";
    Header         74 14 [O, O, O] Identifier  "header"          "Header";
    Data           88 16 [O, O, O] Identifier  "data"            "Data";
}

impl RecordField {
    /// The database's columns, under the names that the pre-header and queries give them.
    pub const COLUMNS: &[(&str, Self)] = &[
        ("NOMENCLATR", Self::Nomenclature),
        ("DOCUMENT", Self::DocumentNumber),
        ("LIN", Self::Lin),
        ("NSN", Self::Nsn),
        ("RIC", Self::Ric),
        ("UNIT_ISSUE", Self::UnitOfIssue),
        ("QUANTITY", Self::Quantity),
        ("COND_CODE", Self::Condition),
        ("INT_TCN", Self::Tcn),
        ("MISC1", Self::Misc1),
        ("MISC2", Self::Misc2),
    ];

    /// Its key in a tag file.
    pub const fn key(self) -> &'static str {
        self.slot().key
    }

    /// The most characters that the field holds.
    pub const fn width(self) -> usize {
        self.slot().width
    }

    /// How much the field is needed for this cargo.
    pub const fn status(self, cargo: Cargo) -> Status {
        let [sustainment, unit_move, ammunition] = self.statuses();
        match cargo {
            Cargo::General | Cargo::Prepositioned => sustainment,
            Cargo::UnitMove => unit_move,
            Cargo::Ammunition => ammunition,
        }
    }
}
