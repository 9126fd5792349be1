//! Grades, and the thresholds that give them.

use core::fmt;

use crate::read::number::Real;

/// A print grade from 0.0 to 4.0, in tenths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Grade(u8);

impl Grade {
    /// 4.0, the best.
    pub const A: Self = Self(40);
    /// 3.0.
    pub const B: Self = Self(30);
    /// 2.0.
    pub const C: Self = Self(20);
    /// 1.0.
    pub const D: Self = Self(10);
    /// 0.0, a failure.
    pub const F: Self = Self(0);

    pub(super) const PASSING: [Self; 4] = [Self::A, Self::B, Self::C, Self::D];

    /// The grade times ten: 25 for 2.5.
    pub const fn tenths(self) -> u8 {
        self.0
    }

    /// The letter of the nearest whole grade, so that 2.5 is a B.
    pub const fn letter(self) -> char {
        ['F', 'D', 'C', 'B', 'A'][(self.0 as usize + 5) / 10]
    }

    /// The mean, rounded down. That of no grades is F.
    pub(super) fn mean(grades: impl IntoIterator<Item = Self>) -> Self {
        let add = |(sum, count), grade: Self| (sum + usize::from(grade.0), count + 1);
        let (sum, count) = grades.into_iter().fold((0, 0), add);
        let tenths = usize::checked_div(sum, count).and_then(|mean| mean.try_into().ok());
        tenths.map_or(Self::F, Self)
    }
}

/// As `2.5 (B)`.
impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{} ({})", self.0 / 10, self.0 % 10, self.letter())
    }
}

/// As a number, such as 2.5.
#[cfg(feature = "serde")]
impl serde::Serialize for Grade {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(f64::from(self.0) / 10.0)
    }
}

/// Something that is graded. The first seven are of the start and stop patterns (ISO/IEC 15416).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Parameter {
    /// The lightest space less the darkest bar.
    SymbolContrast,
    /// The darkest bar as a share of the lightest space.
    MinimumReflectance,
    /// Whether the patterns decode.
    Decode,
    /// The least step from a bar to the space beside it.
    EdgeContrast,
    /// That step as a share of the symbol contrast.
    Modulation,
    /// The largest spot or void as a share of the symbol contrast.
    Defects,
    /// The share of its tolerance that the worst edge leaves unused.
    Decodability,
    /// The share of the error correction that damage leaves unused.
    UnusedErrorCorrection,
    /// The share of tries at a codeword that succeed.
    CodewordYield,
    /// The codewords' modulation, allowing for error correction.
    CodewordModulation,
    /// The codewords' defects, allowing for error correction.
    CodewordDefects,
    /// The codewords' decodability, allowing for error correction.
    CodewordDecodability,
}

impl Parameter {
    /// The grade of one measured value (ISO/IEC 15416, and 15415 for the codewords).
    pub fn grade(self, value: f32) -> Grade {
        let at_least = |limits: [f32; 4]| limits.iter().position(|&limit| value >= limit);
        let at_most = |limits: [f32; 4]| limits.iter().position(|&limit| value <= limit);
        let rank = match self {
            Self::SymbolContrast => at_least([0.70, 0.55, 0.40, 0.20]),
            Self::MinimumReflectance => at_most([0.5; 4]),
            Self::Decode => at_least([1.0; 4]),
            Self::EdgeContrast => at_least([0.15; 4]),
            Self::Modulation | Self::CodewordModulation => at_least([0.70, 0.60, 0.50, 0.40]),
            Self::Defects | Self::CodewordDefects => at_most([0.15, 0.20, 0.25, 0.30]),
            Self::Decodability | Self::CodewordDecodability | Self::UnusedErrorCorrection => {
                at_least([0.62, 0.50, 0.37, 0.25])
            }
            Self::CodewordYield => at_least([0.71, 0.64, 0.57, 0.50]),
        };
        rank.map_or(Grade::F, |rank| Grade::PASSING[rank])
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::SymbolContrast => "symbol contrast",
            Self::MinimumReflectance => "minimum reflectance",
            Self::Decode => "start and stop decode",
            Self::EdgeContrast => "edge contrast",
            Self::Modulation => "modulation",
            Self::Defects => "defects",
            Self::Decodability => "decodability",
            Self::UnusedErrorCorrection => "unused error correction",
            Self::CodewordYield => "codeword yield",
            Self::CodewordModulation => "codeword modulation",
            Self::CodewordDefects => "codeword defects",
            Self::CodewordDecodability => "codeword decodability",
        })
    }
}

/// How a symbol does in one parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Rating {
    /// What is graded.
    pub parameter: Parameter,
    /// The value from 0 to 1, or its mean over the scans. The codewords' own grades have none.
    pub value: Option<f32>,
    /// The grade, or its mean over the scans.
    pub grade: Grade,
}

impl Rating {
    /// The rating of one value for each scan, if there are any.
    pub(super) fn of(parameter: Parameter, values: &[f32]) -> Option<Self> {
        (!values.is_empty()).then(|| Self {
            parameter,
            value: Some(values.iter().sum::<f32>() / values.len().real()),
            grade: Grade::mean(values.iter().map(|&value| parameter.grade(value))),
        })
    }
}
