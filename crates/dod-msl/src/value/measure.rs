//! Weight, cube and length, in US or metric units (App. X, Table X-4, note 4).

use core::{fmt, str::FromStr};

use iso15434::{Decimal, Rounding};

use super::InvalidValue;

/// A unit that the symbol can hold.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Unit {
    /// Its ANSI X12.3 code; `None` for the US unit, which the symbol leaves unsaid.
    code: Option<&'static str>,
    /// How people write it, in capitals.
    spellings: &'static [&'static str],
    /// How many of it make the US unit, exactly.
    per_us: Decimal,
}

impl Unit {
    const fn us(spellings: &'static [&'static str]) -> Self {
        Self {
            code: None,
            spellings,
            per_us: Decimal::ONE,
        }
    }

    const fn metric(spellings: &'static [&'static str], per_us: Decimal) -> Self {
        Self {
            code: Some(spellings[0]),
            spellings,
            per_us,
        }
    }
}

// A pound is 0.45359237 kg and an inch 2.54 cm, so a cubic foot is 28,316.846592 cubic cm.
const WEIGHT_UNITS: &[Unit] = &[
    Unit::us(&["", "LB", "LBS"]),
    Unit::metric(&["KG", "KGS"], Decimal::new(45_359_237, 8)),
];
const CUBE_UNITS: &[Unit] = &[
    Unit::us(&["", "CF", "FT3", "CU FT", "CUFT"]),
    Unit::metric(&["CC", "CM3"], Decimal::new(28_316_846_592, 6)),
    Unit::metric(&["CR", "M3", "CBM"], Decimal::new(28_316_846_592, 12)),
];
const LENGTH_UNITS: &[Unit] = &[
    Unit::us(&["", "IN"]),
    Unit::metric(&["CM"], Decimal::new(254, 2)),
    Unit::metric(&["MR", "M"], Decimal::new(254, 4)),
];

/// An amount above zero, in the unit that it was given in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Measure {
    amount: Decimal,
    unit: &'static Unit,
    /// The amount in the US unit, rounded up.
    whole_us: u64,
}

impl Measure {
    fn parse(text: &str, units: &'static [Unit]) -> Option<Self> {
        let end = text.find(|c: char| !c.is_ascii_digit() && c != '.');
        let (amount, unit) = text.split_at(end.unwrap_or(text.len()));
        let spelling = match unit.strip_prefix('/') {
            Some("") => return None,
            Some(code) => code,
            None => unit.trim_start(),
        };
        let is_spelled = |unit: &&Unit| {
            let mut known = unit.spellings.iter();
            known.any(|known| known.eq_ignore_ascii_case(spelling))
        };
        Self::new(amount.parse().ok()?, units.iter().find(is_spelled)?)
    }

    fn new(amount: Decimal, unit: &'static Unit) -> Option<Self> {
        let whole_us = amount.checked_div(unit.per_us, 0, Rounding::Up)?;
        Some(Self {
            amount: amount.normalized(),
            unit,
            whole_us: whole_us.units().try_into().ok().filter(|&us| us > 0)?,
        })
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.unit.code {
            Some(code) => write!(f, "{}/{code}", self.amount),
            None => self.amount.fmt(f),
        }
    }
}

macro_rules! measure {
    (
        $(#[$doc:meta])*
        $name:ident, $units:ident, $unit:literal, $from_us:ident, $to_us:ident, $expected:literal
    ) => {
        $(#[$doc])*
        ///
        /// It keeps its unit and its decimals, and displays as the symbol holds it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name(Measure);

        impl $name {
            #[doc = concat!("That many whole ", $unit, ", unless it is zero.")]
            pub fn $from_us(amount: u32) -> Option<Self> {
                Measure::new(amount.into(), &$units[0]).map(Self)
            }

            #[doc = concat!("Whole ", $unit, ", as a face shows it: converted exactly, then rounded up.")]
            pub fn $to_us(self) -> u64 {
                self.0.whole_us
            }

            /// The amount in its own unit.
            pub fn amount(self) -> Decimal {
                self.0.amount
            }

            /// The ANSI X12.3 code of its unit, if that is a metric one.
            pub fn metric_unit(self) -> Option<&'static str> {
                self.0.unit.code
            }
        }

        impl FromStr for $name {
            type Err = InvalidValue;

            fn from_str(text: &str) -> Result<Self, InvalidValue> {
                Measure::parse(text, $units).map(Self).ok_or(InvalidValue::new($expected))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

measure! {
    /// A weight: `7760` in pounds, or `1759/KG`.
    Weight, WEIGHT_UNITS, "pounds", from_pounds, pounds,
    "a number above 0, in pounds or followed by /KG"
}

measure! {
    /// A volume: `35` in cubic feet, `0.99/CR` in cubic metres, or `9500/CC`.
    Cube, CUBE_UNITS, "cubic feet", from_cubic_feet, cubic_feet,
    "a number above 0, in cubic feet or followed by /CR or /CC"
}

measure! {
    /// A length, width or height: `123` in inches, `312/CM`, or `3.12/MR` in metres.
    Length, LENGTH_UNITS, "inches", from_inches, inches,
    "a number above 0, in inches or followed by /CM or /MR"
}
