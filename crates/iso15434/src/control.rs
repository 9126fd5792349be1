//! The control characters that give a message its structure.

use core::fmt::{self, Write};

/// End of transmission: ends the message.
pub const EOT: u8 = 0x04;
/// File separator: ends an EDI segment, and parts the subfields of a carrier's element.
pub const FS: u8 = 0x1C;
/// Group separator: parts elements.
pub const GS: u8 = 0x1D;
/// Record separator: ends the message header and each envelope.
pub const RS: u8 = 0x1E;
/// Unit separator: parts EDI sub-elements.
pub const US: u8 = 0x1F;

/// The bytes that open every message.
pub const HEADER: &[u8; 4] = b"[)>\x1E";

/// The ASCII names of the bytes 0 to 31.
pub(crate) const NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US",
];

/// Whether the byte is one of the five that a value may not hold.
pub const fn is_separator(byte: u8) -> bool {
    matches!(byte, EOT | FS | GS | RS | US)
}

/// Shows bytes as printable ASCII: control characters by name, bytes above 127 in hexadecimal.
///
/// ```
/// use iso15434::control::Spelled;
///
/// assert_eq!(Spelled(b"[)>\x1E06\x1DQ\xFF").to_string(), "[)><RS>06<GS>Q<0xFF>");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Spelled<'a>(pub &'a [u8]);

impl fmt::Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|&byte| match byte {
            ..0x20 => write!(f, "<{}>", NAMES[usize::from(byte)]),
            0x7F => f.write_str("<DEL>"),
            0x80.. => write!(f, "<0x{byte:02X}>"),
            _ => f.write_char(char::from(byte)),
        })
    }
}
