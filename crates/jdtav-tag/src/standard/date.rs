//! The five bytes that tell when a tag was last written (II.A.3).

use jiff::civil::DateTime;

const CENTURY: i16 = 2000;

/// How each of the year, month, day, hour and minute is stored.
///
/// The text demands BCD, yet Table 2's example has a BCD day and a binary time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DateEncoding {
    /// Binary-coded decimal: 28 is `0x28`.
    #[default]
    Bcd,
    /// Plain binary: 28 is `0x1C`.
    Binary,
}

/// A date and time as the tag stores them, which may have two readings or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StoredDate([u8; 5]);

impl StoredDate {
    pub(super) const fn from_bytes(bytes: [u8; 5]) -> Self {
        Self(bytes)
    }

    pub(super) fn encode(gmt: DateTime, encoding: DateEncoding) -> Option<Self> {
        let year = i8::try_from(gmt.year() - CENTURY)
            .ok()
            .filter(|year| (0..100).contains(year))?;
        let parts = [year, gmt.month(), gmt.day(), gmt.hour(), gmt.minute()];
        Some(Self(parts.map(i8::unsigned_abs).map(
            |part| match encoding {
                DateEncoding::Bcd => part / 10 * 16 + part % 10,
                DateEncoding::Binary => part,
            },
        )))
    }

    /// The bytes at addresses 35 to 39.
    pub const fn to_bytes(self) -> [u8; 5] {
        self.0
    }

    /// The date and time in GMT that the bytes give in `encoding`, if they give one.
    pub fn decode(self, encoding: DateEncoding) -> Option<DateTime> {
        let [year, month, day, hour, minute] = self.0.map(|byte| {
            let part = match encoding {
                DateEncoding::Bcd => (byte % 16 < 10).then_some(byte / 16 * 10 + byte % 16),
                DateEncoding::Binary => Some(byte),
            };
            part.filter(|&part| part < 100).map(u8::cast_signed)
        });
        DateTime::new(
            CENTURY + i16::from(year?),
            month?,
            day?,
            hour?,
            minute?,
            0,
            0,
        )
        .ok()
    }

    /// The BCD reading, or failing that the binary one.
    pub fn date_time(self) -> Option<DateTime> {
        self.decode(DateEncoding::Bcd)
            .or_else(|| self.decode(DateEncoding::Binary))
    }
}
