//! The 10Z records of the guide.
//!
//! Its tables mark 13Z and 16Z mandatory for Express, but 6.1.1 leaves each out when it has
//! nothing to say. The retired records are rebuilt from its revision notes.

use super::{Provenance, RecordLayout, Slot};
use crate::rules::guide;

const fn current(
    header: &'static str,
    clause: &'static str,
    slots: &'static [Slot],
) -> RecordLayout {
    RecordLayout {
        provenance: Provenance::Current,
        clause,
        ..RecordLayout::new(header, slots).max_bytes(500)
    }
}

const fn retired(
    header: &'static str,
    clause: &'static str,
    slots: &'static [Slot],
) -> RecordLayout {
    RecordLayout {
        provenance: Provenance::Retired,
        ..current(header, clause, slots)
    }
}

/// A list of slots, in which a literal stands for an optional field.
macro_rules! slots {
    (@one $identifier:literal) => { Slot::new($identifier) };
    (@one $slot:ident) => { $slot };
    ($($slot:tt)*) => { &[$(slots!(@one $slot)),*] };
}

const METER: Slot = Slot::new("meter").required();
const PHONE: Slot = Slot::new("phone").required();
const SERVICE: Slot = Slot::new("99Z").required();
const SHORT_COD: Slot = Slot::new("cod_amount").notation("n..8.2");
const SHORT_VALUE: Slot = Slot::new("declared_value").notation("n..5");
const ORDER: Slot = Slot::new("purchase_order").notation("an..20");
const REFERENCE: Slot = Slot::new("reference").notation("an..20");
const INVOICE: Slot = Slot::new("invoice").notation("an..20");

/// An Express domestic label needs room for another bar code.
const DOMESTIC_BYTES: usize = 450;
const EXPRESS_INTERNATIONAL: &[Slot] =
    slots!("11Z" "12Z" "13Z" "14Z" METER "16Z" "18Z" "26Z" "K" "99Z");

pub(crate) const ED002: RecordLayout = current(
    "ED002",
    guide!("table 5"),
    slots!("11Z" "12Z" "13Z" "14Z" METER "16Z" "18Z" "20Z" "24Z" "25Z" "26Z" "K"),
)
.max_bytes(DOMESTIC_BYTES);

pub(crate) const EII01: RecordLayout =
    current("EII01", guide!("table 6"), EXPRESS_INTERNATIONAL).service_headers(&["EI0001"]);

pub(crate) const EIO01: RecordLayout =
    current("EIO01", guide!("table 7"), EXPRESS_INTERNATIONAL).service_headers(&["EI0002"]);

pub(crate) const EIP01: RecordLayout = current(
    "EIP01",
    guide!("table 8"),
    slots!("11Z" "12Z" "13Z" "14Z" METER "16Z" "26Z" "K" SERVICE),
)
.service_headers(&["EIP001", "EIP002"]);

pub(crate) const GD002: RecordLayout = current(
    "GD002",
    guide!("table 9"),
    slots!("16Z" "11Z" "12Z" "14Z" "17Z" "18Z" "23Z" "22Z" "26Z" SHORT_COD SHORT_VALUE "19Z" ORDER REFERENCE INVOICE "99Z"),
)
.service_headers(&["GHAZ02", "GRET01"]);

/// Table 10 has no row for 17Z, but its footnote and 6.7.2 both provide for one.
pub(crate) const GI002: RecordLayout = current(
    "GI002",
    guide!("table 10"),
    slots!("12Z" "14Z" "17Z" "18Z" "23Z" "22Z" "26Z" SHORT_COD SHORT_VALUE ORDER REFERENCE INVOICE SERVICE),
)
.service_headers(&["GINT01"]);

pub(crate) const GH002: RecordLayout = current(
    "GH002",
    guide!("table 11"),
    slots!("11Z" PHONE "14Z" "17Z" "18Z" "23Z" "22Z" "26Z" SHORT_COD SHORT_VALUE "19Z" ORDER REFERENCE INVOICE "99Z"),
)
.service_headers(&["GHDC01", "GRET01"]);

const ED001: RecordLayout = retired(
    "ED001",
    guide!("6.2.1"),
    slots!("11Z" "12Z" "13Z" "14Z" METER "16Z" "18Z" SHORT_COD "24Z" "25Z" "21Z" "K"),
)
.max_bytes(DOMESTIC_BYTES);

const EI001: RecordLayout = retired(
    "EI001",
    guide!("6.3.1"),
    slots!("11Z" "12Z" "13Z" "14Z" METER "16Z" "18Z" "21Z" "K" "99Z"),
)
.service_headers(&["EI0001", "EI0002"]);

const GD001: RecordLayout = retired(
    "GD001",
    guide!("6.6.1"),
    slots!("16Z" "11Z" "12Z" "14Z" "17Z" "18Z" "23Z" "22Z" "21Z" SHORT_COD SHORT_VALUE "19Z" ORDER REFERENCE INVOICE "99Z"),
)
.service_headers(&["GHAZ02", "GHAZ01", "GRET01"]);

const GI001: RecordLayout = retired(
    "GI001",
    guide!("6.7.1"),
    slots!("12Z" "14Z" "17Z" "18Z" "23Z" "22Z" "21Z" SHORT_COD SHORT_VALUE ORDER REFERENCE INVOICE SERVICE),
)
.service_headers(GI002.service_headers);

const GH001: RecordLayout = retired(
    "GH001",
    guide!("6.8.1"),
    slots!("11Z" PHONE "14Z" "17Z" "18Z" "23Z" "22Z" "21Z" SHORT_COD SHORT_VALUE "19Z" ORDER REFERENCE INVOICE "99Z"),
)
.service_headers(GH002.service_headers);

pub(super) const ALL: &[RecordLayout] = &[
    ED002, EII01, EIO01, EIP01, GD002, GI002, GH002, ED001, EI001, GD001, GI001, GH001,
];
