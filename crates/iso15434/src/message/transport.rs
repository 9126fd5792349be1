//! Format 01: a carrier's fields, by position.

use super::Spanned;
use crate::control::GS;

macro_rules! transport_fields {
    ($($variant:ident $key:literal $caption:literal,)*) => {
        /// The fields of format 01, in the order of their positions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum TransportField {
            $(#[doc = concat!($caption, ".")] $variant,)*
        }

        impl TransportField {
            /// Every field, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in a [`Record`](crate::Record).
            pub const fn key(self) -> &'static str {
                match self { $(Self::$variant => $key,)* }
            }

            /// Its name for a person.
            pub const fn caption(self) -> &'static str {
                match self { $(Self::$variant => $caption,)* }
            }
        }
    };
}

transport_fields! {
    PostalCode "postal_code" "Ship-to postal code",
    Country "country" "Ship-to country",
    Service "service" "Class of service",
    TrackingNumber "tracking_number" "Tracking number",
    Scac "scac" "Carrier (SCAC)",
    Account "account" "Shipper's account",
    PickupDay "pickup_day" "Day of the year of pickup",
    ShipmentId "shipment_id" "Shipment ID",
    Package "package" "Package, of how many",
    Weight "weight" "Weight",
    AddressValidated "address_validated" "Address validated",
    Street "street" "Ship-to street",
    City "city" "Ship-to city",
    State "state" "Ship-to state",
    Name "name" "Ship-to name",
}

/// The contents of format 01. Versions 02 and 96 have named fields; 96 lacks the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transport<'a> {
    version: Spanned<'a>,
    data: Spanned<'a>,
    is_shifted: bool,
}

impl<'a> Transport<'a> {
    pub(super) fn new(version: Spanned<'a>, data: Spanned<'a>) -> Self {
        let plain = Self {
            version,
            data,
            is_shifted: false,
        };
        // A GS straight after the version is an empty postal code, unless only skipping it puts
        // letters where the carrier's code belongs.
        let shifted = data.strip_prefix([GS]).map(|data| Self {
            version,
            data,
            is_shifted: true,
        });
        shifted
            .filter(|shifted| shifted.has_carrier() && !plain.has_carrier())
            .unwrap_or(plain)
    }

    fn has_carrier(&self) -> bool {
        self.get(TransportField::Scac).is_some_and(|scac| {
            !scac.is_empty() && scac.as_bytes().iter().all(u8::is_ascii_alphabetic)
        })
    }

    /// The two digits of the version; empty if the data begins without them.
    pub fn version(&self) -> Spanned<'a> {
        self.version
    }

    /// Whether a GS after the version, as some carriers write it, was skipped.
    pub fn is_shifted(&self) -> bool {
        self.is_shifted
    }

    /// The fields that this version defines; none if it is unknown.
    pub fn layout(&self) -> &'static [TransportField] {
        match self.version.as_bytes() {
            b"02" => TransportField::ALL,
            b"96" => &TransportField::ALL[..TransportField::Name as usize],
            _ => &[],
        }
    }

    /// Every value by position, empty ones and those beyond the layout included.
    pub fn values(&self) -> impl Iterator<Item = Spanned<'a>> + use<'a> {
        self.data.split(GS)
    }

    /// The values that have names.
    pub fn fields(&self) -> impl Iterator<Item = (TransportField, Spanned<'a>)> + use<'a> {
        self.layout().iter().copied().zip(self.values())
    }

    /// One value, unless the envelope ends before it or the version lacks it.
    pub fn get(&self, field: TransportField) -> Option<Spanned<'a>> {
        self.fields().nth(field as usize).map(|(_, value)| value)
    }
}
