//! A parcel's weight.

use core::fmt;

use iso15434::{Decimal, Findings, Scalar, ValueKind};

use super::{WeightUnit, from_str};

/// A weight with its unit, written as `2.50LB`. It is never converted, and keeps its decimals.
///
/// ```
/// let weight: fedex_2d::Weight = "2.50 lbs".parse()?;
/// assert_eq!(weight.to_string(), "2.50LB");
/// # Ok::<(), fedex_2d::Findings>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Weight {
    amount: Decimal,
    unit: WeightUnit,
}

impl Weight {
    /// A weight, unless the amount is below zero.
    pub fn new(amount: Decimal, unit: WeightUnit) -> Option<Self> {
        (amount >= Decimal::ZERO).then_some(Self { amount, unit })
    }

    /// How many of the unit.
    pub const fn amount(self) -> Decimal {
        self.amount
    }

    /// The unit.
    pub const fn unit(self) -> WeightUnit {
        self.unit
    }
}

impl Scalar for Weight {
    const KIND: ValueKind = ValueKind::Weight;

    fn from_text(text: &str) -> Result<Self, Findings> {
        let (amount, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let unit = match unit
            .trim()
            .trim_end_matches(['s', 'S', '.'])
            .to_ascii_uppercase()
            .as_str()
        {
            "LB" | "POUND" => Some(WeightUnit::Pounds),
            "KG" | "KILOGRAM" => Some(WeightUnit::Kilograms),
            _ => None,
        };
        let weight = unit.and_then(|unit| Self::new(amount.trim().parse().ok()?, unit));
        weight.ok_or_else(|| {
            Findings::invalid(text, "a weight with its unit, such as 2.5LB or 1.2KG")
        })
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.amount, self.unit)
    }
}

from_str!(Weight);
