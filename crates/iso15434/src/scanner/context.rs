//! What a scan is embedded in: a quoted string, an XML element, a URL or a ZPL field.

use alloc::vec::Vec;

use super::escape::{Escape, number};
use super::spelling::Spelling;
use crate::{Finding, rules};

/// The escapes of the surrounding language, besides those for separators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Language {
    Plain,
    /// JSON or a programming language, whose escapes begin with so many backslashes.
    Backslashes(usize),
    Xml,
    /// A URL, and whether `+` is a space in it.
    Url {
        is_form: bool,
    },
    /// A ZPL field, and whether the label is in a JSON string.
    Zpl {
        is_in_json: bool,
    },
    /// What a scanner sends of a symbol with ECIs, in which a backslash is doubled (ISO/IEC 15424).
    Eci,
}

/// The surroundings of one scan.
#[derive(Clone, Debug)]
pub(super) struct Context<'a> {
    /// What precedes the scan on its line.
    lead: &'a [u8],
    language: Language,
    /// What closes the string or element that the scan is in.
    closer: Option<&'static [u8]>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        before: &'a [u8],
        text: &[u8],
        header_escape: Option<u8>,
        spelling: &Spelling,
    ) -> Self {
        let lead = before
            .rsplit(|&byte| is_line_end(byte))
            .next()
            .unwrap_or_default();
        let prefix = spelling.escape.as_ref().map_or(&[][..], Escape::prefix);
        let backslashes = prefix.iter().take_while(|&&byte| byte == b'\\').count();
        let closer: Option<&[u8]> = match lead {
            _ if zpl_field(lead).is_some() => Some(b"^FS"),
            [.., b'\\', b'"'] => Some(b"\\\""),
            [.., b'"'] => Some(b"\""),
            [.., b'\''] => Some(b"'"),
            _ if lead.ends_with(b"CDATA[") => Some(b"]]>"),
            [_, .., b'>'] => Some(b"</"),
            [.., b'='] if prefix == b"%" => Some(b"&"),
            _ => None,
        };
        let is_led_by = |byte| header_escape == Some(byte) || prefix.first() == Some(&byte);
        let language = if zpl_field(lead).is_some() {
            Language::Zpl {
                is_in_json: is_in_json_value(lead),
            }
        } else if is_led_by(b'&') {
            Language::Xml
        } else if is_led_by(b'\\') {
            Language::Backslashes(backslashes.max(1))
        } else if header_escape == Some(b'%') {
            let line = text
                .split(|&byte| is_line_end(byte))
                .next()
                .unwrap_or_default();
            Language::Url {
                is_form: find(line, b"%20").is_none(),
            }
        } else if is_in_json_value(lead) {
            Language::Backslashes(1)
        } else if lead.last_chunk().copied().is_some_and(is_eci) {
            Language::Eci
        } else {
            Language::Plain
        };
        Self {
            lead,
            language,
            closer,
        }
    }

    pub(super) fn findings(&self) -> Option<Finding> {
        let message = match self.language {
            Language::Zpl { .. } => "the message was taken from a ZPL field",
            _ => "text before the message was left out",
        };
        (!self.lead.is_empty()).then(|| rules::SURROUNDING_TEXT.finding(message))
    }

    /// Whether every escape is one, as the printer would take it.
    pub(super) fn is_zpl(&self) -> bool {
        matches!(self.language, Language::Zpl { .. })
    }

    /// Whether the enclosing string or element may end here.
    pub(super) fn closes_at(&self, text: &[u8]) -> bool {
        let is_next = |end: &[u8]| {
            text.get(..end.len())
                .is_some_and(|it| it.eq_ignore_ascii_case(end))
        };
        self.closer.is_some_and(is_next) || (self.is_zpl() && is_next(b"^XZ"))
    }

    /// The character that one of the language's own escapes stands for, and what follows it.
    pub(super) fn unescape<'t>(&self, text: &'t [u8], is_binary: bool) -> Option<(u32, &'t [u8])> {
        let is_quoted = self.closer == Some(b"\"");
        // No text holds a bell or a backspace, but some hold a backslash that nobody escaped.
        let is_likely =
            |&(value, _): &(u32, _)| is_binary || !matches!(value, 0x07 | 0x08 | 0x0B | 0x0C);
        match (self.language, text) {
            (Language::Backslashes(count), _) => backslash_escape(text, count).filter(is_likely),
            (Language::Zpl { is_in_json: true }, _) => backslash_escape(text, 1),
            (Language::Eci, [b'\\', b'\\', rest @ ..]) => Some((b'\\'.into(), rest)),
            // SQL doubles an apostrophe.
            (Language::Plain, [b'\'', b'\'', rest @ ..]) if self.closer == Some(b"'") => {
                Some((b'\''.into(), rest))
            }
            (Language::Xml, [b'&', rest @ ..]) => entity(rest),
            (Language::Url { is_form: true }, [b'+', rest @ ..]) => Some((b' '.into(), rest)),
            (Language::Url { .. }, [b'%', rest @ ..]) => {
                Some((number(rest.get(..2)?, 16)?, &rest[2..]))
            }
            // CSV doubles a quote, and JSON puts a backslash before it.
            (Language::Plain, [b'"' | b'\\', b'"', rest @ ..]) if is_quoted => {
                Some((b'"'.into(), rest))
            }
            _ => None,
        }
    }

    /// ZPL takes a `MaxiCode` symbol's class of service, country and postal code before the
    /// header. These are the same fields in the order of format 01.
    pub(super) fn maxicode_fields(&self) -> Option<Vec<&'a [u8]>> {
        let primary = zpl_field(self.lead).filter(|primary| matches!(primary.len(), 12 | 15))?;
        let (service, country, postal_code) = (&primary[..3], &primary[3..6], &primary[6..]);
        primary[..6]
            .iter()
            .all(u8::is_ascii_digit)
            .then(|| [postal_code, country, service].into())
    }
}

/// The data of a ZPL field that is still open at the end of the text.
fn zpl_field(lead: &[u8]) -> Option<&[u8]> {
    match &lead[lead.iter().rposition(|&byte| byte == b'^')?..] {
        [b'^', b'F' | b'f', b'D' | b'd' | b'V' | b'v', data @ ..] => Some(data),
        _ => None,
    }
}

/// Whether the text ends within the string that follows a key.
fn is_in_json_value(lead: &[u8]) -> bool {
    let is_opening = |&at: &usize| lead[at] == b'"' && !lead[..at].ends_with(b"\\");
    let opening = (0..lead.len()).rfind(is_opening);
    opening.is_some_and(|at| lead[..at].trim_ascii_end().ends_with(b"\":"))
}

fn is_eci(text: [u8; 7]) -> bool {
    matches!(text, [b'\\', digits @ ..] if digits.iter().all(u8::is_ascii_digit))
}

/// Appends a value as one byte if it fits, and otherwise as UTF-8.
pub(super) fn push_character(bytes: &mut Vec<u8>, value: u32) {
    if let Ok(byte) = u8::try_from(value) {
        bytes.push(byte);
    } else {
        let character = char::from_u32(value).unwrap_or(char::REPLACEMENT_CHARACTER);
        bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
    }
}

pub(super) fn backslash_escape(text: &[u8], count: usize) -> Option<(u32, &[u8])> {
    let strip_lead = |text| {
        <[u8]>::split_at_checked(text, count)
            .filter(|(lead, _)| lead.iter().all(|&byte| byte == b'\\'))
    };
    let (_, rest) = strip_lead(text)?;
    // Each further quoting escapes the quote itself too.
    let quote = rest
        .split_at_checked(count - 1)
        .filter(|(more, _)| more.iter().all(|&byte| byte == b'\\'));
    if let Some((_, [b'"', rest @ ..])) = quote {
        return Some((b'"'.into(), rest));
    }
    if let Some((_, rest)) = strip_lead(rest) {
        return Some((b'\\'.into(), rest));
    }
    let (byte, rest) = match rest {
        [b'u', rest @ ..] => return Some((number(rest.get(..4)?, 16)?, &rest[4..])),
        [b'a', rest @ ..] => (0x07, rest),
        [b'b', rest @ ..] => (0x08, rest),
        [b't', rest @ ..] => (b'\t', rest),
        [b'n', rest @ ..] => (b'\n', rest),
        [b'v', rest @ ..] => (0x0B, rest),
        [b'f', rest @ ..] => (0x0C, rest),
        [b'r', rest @ ..] => (b'\r', rest),
        [quoted @ (b'"' | b'\'' | b'/'), rest @ ..] => (*quoted, rest),
        _ => return None,
    };
    Some((byte.into(), rest))
}

fn entity(text: &[u8]) -> Option<(u32, &[u8])> {
    let length = text
        .iter()
        .take("#x10FFFF;".len())
        .position(|&byte| byte == b';')?;
    let value = match &text[..length] {
        b"amp" => b'&'.into(),
        b"lt" => b'<'.into(),
        b"gt" => b'>'.into(),
        b"quot" => b'"'.into(),
        b"apos" => b'\''.into(),
        [b'#', b'x' | b'X', digits @ ..] => number(digits, 16)?,
        [b'#', digits @ ..] => number(digits, 10)?,
        _ => return None,
    };
    Some((value, &text[length + 1..]))
}

pub(super) fn find(text: &[u8], part: &[u8]) -> Option<usize> {
    text.windows(part.len()).position(|window| window == part)
}

pub(super) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

/// What follows CR, LF or both at the start of the text.
pub(super) fn strip_line_end(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\r' | b'\n', rest @ ..] => Some(rest),
        _ => None,
    }
}

pub(super) fn count_line_ends(text: &[u8]) -> usize {
    let both = text.windows(2).filter(|pair| pair == b"\r\n").count();
    text.iter().filter(|&&byte| is_line_end(byte)).count() - both
}
