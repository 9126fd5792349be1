//! The types of a shipment's values.

mod choice;
mod country;
mod day;
mod handling;
pub(crate) mod spelling;
mod tracking;
mod weight;

pub use self::choice::{
    AccountQualifier, CodCheck, CodPayment, Network, Oversize, ReleaseType, Scac, WeightUnit,
};
pub use self::country::Country;
pub use self::day::Day;
pub use self::handling::HandlingCode;
pub use self::tracking::TrackingNumber;
pub(crate) use self::tracking::{check_digit, is_digits};
pub use self::weight::Weight;

/// Lets [`str::parse`] read a type as a record's value is read.
macro_rules! from_str {
    ($name:ty) => {
        impl core::str::FromStr for $name {
            type Err = iso15434::Findings;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                iso15434::Scalar::from_text(text)
            }
        }
    };
}
pub(crate) use from_str;
