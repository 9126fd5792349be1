//! Every identifier of App. X, Tables X-2 and X-3, and of DLM AP1.35.
//!
//! ```
//! use dod_msl::dictionary::{Status, look_up};
//! use dod_msl::iso15434::Format;
//!
//! let entry = look_up(Format::FREE_TEXT, "65").unwrap();
//! assert_eq!((entry.status, entry.successor), (Status::NotForUse, Some("27")));
//! ```

use alloc::format;

use iso15434::{Field, Fields, Finding, Format};

use crate::{Dd1348, Kind, LineItem, Msl, SerializedItem, rules};

/// Whether an identifier may be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// At least one kind of label has it.
    Current,
    /// It is held back for a future meaning.
    Reserved,
    /// It had a meaning once, and must no longer be written.
    NotForUse,
}

/// What the specifications say of one identifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Entry {
    /// Whether it may be written.
    pub status: Status,
    /// What it means, or meant.
    pub caption: &'static str,
    /// The identifier that has taken its place.
    pub successor: Option<&'static str>,
}

/// The identifier that pairs a UII with its serial number, and so has no one field (AP1.35.5).
pub(crate) const UII_WITH_SERIAL: &str = "42S";

/// The entry for a data identifier (format 06) or data element identifier (format 07).
pub fn look_up(format: Format, identifier: &str) -> Option<Entry> {
    let entry = |status, caption, successor| Entry {
        status,
        caption,
        successor,
    };
    let retired = |caption, successor| Some(entry(Status::NotForUse, caption, successor));
    match (format.as_str(), identifier) {
        ("06", UII_WITH_SERIAL) => Some(entry(Status::Current, "UII and serial number", None)),
        ("06", "6P") => retired("Item identifier (DoDIC)", Some("4R")),
        ("06", "10P") => retired("Hazardous material code", Some("41 and 42")),
        ("07", "00" | "01" | "02" | "22" | "52" | "53" | "54") => {
            Some(entry(Status::Reserved, "Reserved", None))
        }
        ("07", "07") => retired("Shipment number", None),
        ("07", "08") => retired("Unit name", Some("2L or 5L")),
        ("07", "11") => retired("Home station", None),
        ("07", "13") => retired("Item weight", None),
        ("07", "14") => retired("Actual load weight", None),
        ("07", "16") => retired("JCS cargo category code", None),
        ("07", "17") => retired("Unit type code", None),
        ("07", "31") => retired("Required port delivery date", None),
        ("07", "33") => retired("Special priority", None),
        ("07", "37") => retired("Vehicle model number", Some("10")),
        ("07", "64") => retired("Major subordinate element", None),
        ("07", "65") => retired("Ultimate consignee DoDAAC", Some("27")),
        ("07", "66") => retired("FMS country code", None),
        ("07", "68") => retired("FMS charges", None),
        ("07", "77" | "78" | "79" | "80") => retired("To be redefined", None),
        _ => current(format, identifier).map(|field| entry(Status::Current, field.caption, None)),
    }
}

fn current(format: Format, identifier: &str) -> Option<&'static Field> {
    let tables = [
        Msl::TABLE,
        LineItem::TABLE,
        Dd1348::TABLE,
        SerializedItem::TABLE,
    ];
    (tables.into_iter()).find_map(|table| table.identified(format, identifier))
}

/// The identifier that an element of format 06 or 07 begins with.
///
/// The DoD's prefix `KUSM` counts as part of `J` and `6J`, as it does in Table X-2.
pub(crate) fn leading_identifier(format: Format, element: &[u8]) -> Option<&str> {
    let length = match (format, element) {
        (Format::DATA_IDENTIFIERS, [b'J', b'K', b'U', b'S', b'M', ..]) => 5,
        (Format::DATA_IDENTIFIERS, [b'6', b'J', b'K', b'U', b'S', b'M', ..]) => 6,
        (Format::DATA_IDENTIFIERS, _) => {
            let digits = element.iter().take(3).take_while(|c| c.is_ascii_digit());
            let letter = digits.count();
            element.get(letter).filter(|c| c.is_ascii_uppercase())?;
            letter + 1
        }
        (Format::FREE_TEXT, [b'0'..=b'9' | b'A'..=b'Z', b'0'..=b'9' | b'A'..=b'Z', ..]) => 2,
        _ => return None,
    };
    str::from_utf8(&element[..length]).ok()
}

/// Why a label of this kind should not have the identifier, for which it has no field.
pub(crate) fn misplaced(kind: Kind, format: Format, identifier: &str) -> Finding {
    let name = format!("identifier {identifier} of format {format}");
    let finding = match look_up(format, identifier) {
        None => rules::UNKNOWN_IDENTIFIER.finding(format!("{name} is in no DoD table")),
        Some(Entry {
            status: Status::Reserved,
            ..
        }) => rules::RESERVED_IDENTIFIER.finding(format!("{name} is reserved")),
        Some(Entry {
            status: Status::NotForUse,
            caption,
            successor,
        }) => {
            let message = format!("{name} ({caption}) is not for use");
            let finding = rules::RETIRED_IDENTIFIER.finding(message);
            match successor {
                Some(successor) => finding.with_remedy(format!("Use {successor} instead.")),
                None => finding,
            }
        }
        Some(Entry { caption, .. }) => rules::MISPLACED_IDENTIFIER
            .finding(format!("{name} ({caption}) has no place here in {kind}"))
            .with_clause(kind.clause()),
    };
    finding.with_value(identifier)
}
