//! The kinds of shipment, each of which one of the schema crates defines.

use std::fmt;

use clap::builder::PossibleValue;
use iso15434::{Fields, Findings, Record, Table, nearest};

use crate::shipments::{rules::UNKNOWN_KIND, squeeze};

/// What a shipment is printed as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The Military Shipping Label for general cargo.
    MslGeneric,
    /// The label for household goods, baggage and private vehicles.
    MslPersonalProperty,
    /// The label for a deploying unit's equipment.
    MslUnitMove,
    /// DD Form 1348-1A.
    Dd1348,
    /// A parcel with a FedEx 2D record.
    Fedex,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 5] = [
        Self::MslGeneric,
        Self::MslPersonalProperty,
        Self::MslUnitMove,
        Self::Dd1348,
        Self::Fedex,
    ];

    /// The key under which a shipment names its kind.
    pub const KEY: &str = "kind";

    /// The kind with this name, in any case or spacing.
    pub fn named(name: &str) -> Option<Self> {
        let mut kinds = Self::ALL.into_iter();
        (kinds.clone().find(|kind| kind.name() == name))
            .or_else(|| kinds.find(|kind| squeeze(kind.name()) == squeeze(name)))
    }

    /// The kind that a shipment names, or what is wrong with that.
    pub fn of(name: Option<&str>) -> Result<Self, Findings> {
        name.and_then(Self::named).ok_or_else(|| {
            let names = Self::ALL.map(Self::name);
            let all = names.join(", ");
            let finding =
                UNKNOWN_KIND.finding(match name.map(|name| (name, nearest(name, names))) {
                    Some((name, Some(meant))) => {
                        format!("{name:?} is no kind; did you mean {meant:?}?")
                    }
                    Some((name, None)) => format!("{name:?} is none of {all}"),
                    None => format!("it is required, and is one of {all}"),
                });
            finding.with_field(Self::KEY).with_limit(all).into()
        })
    }

    /// Its name in a shipment file.
    pub const fn name(self) -> &'static str {
        match self.dod() {
            Some(kind) => kind.name(),
            None => fedex_2d::Shipment::KIND,
        }
    }

    /// Its name for a person.
    pub const fn caption(self) -> &'static str {
        match self.dod() {
            Some(kind) => kind.caption(),
            None => "Parcel with a FedEx 2D record",
        }
    }

    /// The fields that its record may have beside `kind`.
    pub const fn fields(self) -> Table<'static> {
        match self.dod() {
            Some(kind) => kind.fields(),
            None => fedex_2d::Shipment::TABLE,
        }
    }

    /// A usual shipment, with invented details.
    pub fn example(self) -> Record {
        match self.dod() {
            Some(kind) => kind.example(),
            None => fedex_2d::Shipment::example().to_record(),
        }
    }

    /// The keys in which the rows of one shipment agree. The first is the shipment's name.
    pub const fn identity(self) -> &'static [&'static str] {
        match self {
            Self::MslGeneric | Self::MslPersonalProperty | Self::MslUnitMove => &["tcn", "piece"],
            Self::Dd1348 => &["document_number"],
            Self::Fedex => &["tracking_number", "piece"],
        }
    }

    /// The same kind in `dod-msl`, if it is one of that crate's.
    pub const fn dod(self) -> Option<dod_msl::Kind> {
        match self {
            Self::MslGeneric => Some(dod_msl::Kind::Generic),
            Self::MslPersonalProperty => Some(dod_msl::Kind::PersonalProperty),
            Self::MslUnitMove => Some(dod_msl::Kind::UnitMove),
            Self::Dd1348 => Some(dod_msl::Kind::Dd1348),
            Self::Fedex => None,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl clap::ValueEnum for Kind {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(self.caption()))
    }
}
