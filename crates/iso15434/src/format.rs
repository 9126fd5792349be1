//! Format indicators.

use core::fmt;

use crate::IdentifierScheme;

/// The two characters that say what an envelope holds. Unknown indicators are values too.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Format([u8; 2]);

impl Format {
    /// `01`: a carrier's sorting and tracking fields, by position.
    pub const TRANSPORT: Self = Self(*b"01");
    /// `02`: a complete EDI interchange.
    pub const EDI: Self = Self(*b"02");
    /// `03`: ASC X12 segments.
    pub const X12: Self = Self(*b"03");
    /// `04`: UN/EDIFACT segments.
    pub const EDIFACT: Self = Self(*b"04");
    /// `05`: elements with GS1 application identifiers.
    pub const APPLICATION_IDENTIFIERS: Self = Self(*b"05");
    /// `06`: elements with ASC MH10 data identifiers.
    pub const DATA_IDENTIFIERS: Self = Self(*b"06");
    /// `07`: free text. The US Department of Defense and some carriers put elements in it.
    pub const FREE_TEXT: Self = Self(*b"07");
    /// `08`: a message in the Japanese CII syntax.
    pub const CII: Self = Self(*b"08");
    /// `09`: counted bytes of any value.
    pub const BINARY: Self = Self(*b"09");
    /// `12`: elements with text element identifiers.
    pub const TEXT_IDENTIFIERS: Self = Self(*b"12");
    /// `DD`: the old name of format 12.
    pub const LEGACY_TEXT_IDENTIFIERS: Self = Self(*b"DD");

    /// The format of an indicator, if that is two digits or capital letters.
    pub fn new(indicator: impl AsRef<[u8]>) -> Option<Self> {
        let indicator: [u8; 2] = indicator.as_ref().try_into().ok()?;
        indicator
            .iter()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'Z'))
            .then_some(Self(indicator))
    }

    /// The indicator.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }

    /// What the format holds, if its layout is known here.
    pub const fn caption(self) -> Option<&'static str> {
        Some(match self {
            Self::TRANSPORT => "Transportation",
            Self::EDI => "EDI interchange",
            Self::X12 => "ASC X12 segments",
            Self::EDIFACT => "UN/EDIFACT segments",
            Self::APPLICATION_IDENTIFIERS => "GS1 application identifiers",
            Self::DATA_IDENTIFIERS => "Data identifiers",
            Self::FREE_TEXT => "Free text",
            Self::CII => "CII message",
            Self::BINARY => "Binary data",
            Self::TEXT_IDENTIFIERS | Self::LEGACY_TEXT_IDENTIFIERS => "Text element identifiers",
            _ => return None,
        })
    }

    /// How the format's elements are identified, if it has any.
    pub const fn scheme(self) -> Option<IdentifierScheme> {
        match self {
            Self::APPLICATION_IDENTIFIERS => Some(IdentifierScheme::Application),
            Self::DATA_IDENTIFIERS => Some(IdentifierScheme::Data),
            Self::TEXT_IDENTIFIERS | Self::LEGACY_TEXT_IDENTIFIERS => Some(IdentifierScheme::Text),
            _ => None,
        }
    }

    /// Whether the format fills a message by itself, and needs no trailers.
    pub(crate) const fn stands_alone(self) -> bool {
        matches!(self, Self::EDI | Self::CII)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Format({self})")
    }
}
