//! The printer resolutions that faces are drawn for.

use std::fmt;
use std::str::FromStr;

const MILS_PER_INCH: u64 = 1000;

/// A printer's resolution, in dots per inch.
///
/// These are the resolutions of thermal print heads. At each of them a whole number of dots makes
/// a bar of 0.010 in, or very nearly so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Dpi {
    /// 203 dpi: most desktop thermal printers.
    D203,
    /// 300 dpi: finer thermal printers. It also suits lasers, whose resolutions are multiples.
    #[default]
    D300,
    /// 600 dpi: lasers and the finest thermal printers.
    D600,
}

impl Dpi {
    /// Every resolution, coarsest first.
    pub const ALL: &[Self] = &[Self::D203, Self::D300, Self::D600];

    /// The dots in an inch.
    pub const fn get(self) -> u32 {
        match self {
            Self::D203 => 203,
            Self::D300 => 300,
            Self::D600 => 600,
        }
    }

    /// The whole dots nearest to a length in mils.
    pub(crate) fn dots(self, mils: u32) -> u32 {
        self.scale(mils, MILS_PER_INCH / 2)
    }

    pub(crate) fn dots_at_least(self, mils: u32) -> u32 {
        self.scale(mils, MILS_PER_INCH - 1)
    }

    pub(crate) fn dots_at_most(self, mils: u32) -> u32 {
        self.scale(mils, 0)
    }

    fn scale(self, mils: u32, rounding: u64) -> u32 {
        let dots = (u64::from(mils) * u64::from(self.get()) + rounding) / MILS_PER_INCH;
        u32::try_from(dots).unwrap_or(u32::MAX)
    }

    /// The mils that hold this many dots wherever their edges fall.
    pub(crate) fn mils(self, dots: u32) -> u32 {
        let mils = (u64::from(dots) * MILS_PER_INCH).div_ceil(self.get().into());
        u32::try_from(mils).unwrap_or(u32::MAX)
    }
}

/// Labels are not drawn at the resolution that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the resolution is {value:?}, but must be 203, 300 or 600 dpi")]
#[non_exhaustive]
pub struct UnsupportedDpi {
    /// The refused resolution, as it was given.
    pub value: String,
}

impl TryFrom<u32> for Dpi {
    type Error = UnsupportedDpi;

    fn try_from(value: u32) -> Result<Self, Self::Error> {
        let found = Self::ALL.iter().find(|dpi| dpi.get() == value);
        found.copied().ok_or_else(|| UnsupportedDpi {
            value: value.to_string(),
        })
    }
}

impl FromStr for Dpi {
    type Err = UnsupportedDpi;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number: u32 = text.parse().map_err(|_| UnsupportedDpi {
            value: text.to_owned(),
        })?;
        number.try_into()
    }
}

impl fmt::Display for Dpi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
