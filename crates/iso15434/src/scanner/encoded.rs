//! Encodings of every byte: base64, percent-encoding and lists of numbers.

use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::context::{find, strip_line_end};
use super::escape::number;
use super::{dump, expression};

/// A stretch of text, decoded.
pub(super) struct Run {
    pub(super) name: &'static str,
    pub(super) bytes: Vec<u8>,
    /// How much of the text it took.
    pub(super) length: usize,
}

type Reader = fn(&[u8]) -> Option<Run>;

/// Each decodes the run at the start of the text, if there is one.
pub(super) const READERS: [Reader; 6] =
    [dump::read, expression::read, numbers, list, percent, base64];

/// The base64 of a header, an indicator and one short element.
const MIN_BASE64: usize = 12;

/// Room for the first three numbers of a list. It is even, so as not to halve a pair of digits.
const MAX_LISTED_HEADER: usize = 24;

fn base64(text: &[u8]) -> Option<Run> {
    // Most text is short words, which are not worth an allocation.
    (0..MIN_BASE64).try_fold(text, |rest, _| base64_digit(rest).map(|(_, rest)| rest))?;
    let mut digits = Vec::new();
    let mut rest = text;
    loop {
        if let Some((digit, after)) = base64_digit(rest) {
            digits.push(digit);
            rest = after;
        } else if let Some(next_line) = wrapped_base64(rest).filter(|_| digits.len() % 4 == 0) {
            rest = next_line;
        } else {
            break;
        }
    }
    let bytes = STANDARD_NO_PAD.decode(digits).unwrap_or_default();
    Some(Run {
        name: "base64",
        bytes,
        length: text.len() - rest.len(),
    })
}

/// A digit of either alphabet, also as JSON and URLs escape it.
fn base64_digit(text: &[u8]) -> Option<(u8, &[u8])> {
    match text {
        [digit, rest @ ..] if digit.is_ascii_alphanumeric() => Some((*digit, rest)),
        [b'+' | b'-', rest @ ..]
        | [b'%', b'2', b'B' | b'b', rest @ ..]
        | [b'\\', b'u', b'0', b'0', b'2', b'B' | b'b', rest @ ..] => Some((b'+', rest)),
        [b'/' | b'_', rest @ ..]
        | [b'\\', b'/', rest @ ..]
        | [b'%', b'2', b'F' | b'f', rest @ ..] => Some((b'/', rest)),
        _ => None,
    }
}

/// The next line, if it carries on the same base64 and does not begin another message.
fn wrapped_base64(text: &[u8]) -> Option<&[u8]> {
    // XML writes the CR of a line end as an entity.
    let entity = [&b"&#13;"[..], b"&#xD;"]
        .into_iter()
        .find_map(|cr| text.strip_prefix(cr));
    let text = entity.unwrap_or(text);
    let line = strip_line_end(text)
        .or_else(|| text.strip_prefix(br"\r\n"))
        .or_else(|| text.strip_prefix(br"\n"))?;
    let line = &line[line.iter().take_while(|byte| b" \t".contains(byte)).count()..];
    let mut rest = base64_digit(line)?.1;
    while let Some((_, after)) = base64_digit(rest) {
        rest = after;
    }
    let ends_well = matches!(
        rest,
        [] | [b'=' | b'\r' | b'\n' | b'\\' | b'"' | b'<' | b'&', ..]
    );
    (ends_well && !line.starts_with(b"Wyk")).then_some(line)
}

/// A list of bytes in the radix in which its first numbers spell `[)>`.
fn numbers(text: &[u8]) -> Option<Run> {
    let (name, radix) = match text {
        [b'5', b'B' | b'b', ..] => ("hexadecimal", 16),
        [b'9', b'1', ..] => ("decimal numbers", 10),
        [b'1', b'3', b'3', ..] => ("octal numbers", 8),
        _ => return None,
    };
    let mut bytes = Vec::new();
    read_numbers(
        &text[..text.len().min(MAX_LISTED_HEADER)],
        radix,
        &mut bytes,
    );
    if !bytes.starts_with(b"[)>") {
        return None;
    }
    bytes.clear();
    let mut rest = read_numbers(text, radix, &mut bytes);
    while let Some(line) = strip_line_end(rest) {
        let mut more = Vec::new();
        let after = read_numbers(line, radix, &mut more);
        let is_only_numbers = matches!(after, [] | [b'\r' | b'\n' | b']' | b'}', ..]);
        if !is_only_numbers || more.is_empty() || more.starts_with(b"[)>") {
            break;
        }
        bytes.append(&mut more);
        rest = after;
    }
    Some(Run {
        name,
        bytes,
        length: text.len() - rest.len(),
    })
}

/// Reads numbers up to the end of the line or the first other word, and returns what is left.
fn read_numbers<'a>(mut text: &'a [u8], radix: u32, bytes: &mut Vec<u8>) -> &'a [u8] {
    loop {
        text = match text {
            [b'0' | b'\\', b'x' | b'X', rest @ ..]
            | [
                b' ' | b'\t' | b',' | b';' | b':' | b'-' | b'%' | b'$' | b'\\',
                rest @ ..,
            ] => rest,
            _ => {
                let (word, rest) = text.split_at(word_length(text));
                let Some(values) = word_bytes(word, radix) else {
                    break;
                };
                bytes.extend(values);
                rest
            }
        };
    }
    text
}

fn word_length(text: &[u8]) -> usize {
    text.iter()
        .take_while(|byte| byte.is_ascii_alphanumeric())
        .count()
}

/// One byte, or in hexadecimal any number of pairs.
fn word_bytes(word: &[u8], radix: u32) -> Option<Vec<u8>> {
    let is_pairs = radix == 16 && word.len() > 2;
    if word.is_empty() || (is_pairs && word.len() % 2 == 1) {
        return None;
    }
    let width = if is_pairs { 2 } else { word.len() };
    word.chunks(width)
        .map(|digits| number(digits, radix)?.try_into().ok())
        .collect()
}

/// A list of numbers with anything between them, such as `'0x5b', '0x29'` or `&#91;&#41;`. What
/// stands between the codes of `[` and `)` stands between all the others, white space aside.
fn list(text: &[u8]) -> Option<Run> {
    let (radix, width, second): (_, _, &[u8]) = match text {
        [b'5', b'B' | b'b', ..] => (16, 2, b"29"),
        [b'9', b'1', ..] => (10, 3, b"41"),
        [b'1', b'0', b'1', b'1', b'0', b'1', b'1', ..] => (2, 8, b"00101001"),
        _ => return None,
    };
    let next_number = |text: &'_ [u8]| {
        let digits = text.iter().take(width);
        let length = digits
            .take_while(|&&digit| char::from(digit).is_digit(radix))
            .count();
        Some((u8::try_from(number(&text[..length], radix)?).ok()?, length))
    };
    let mut rest = &text[next_number(text)?.1..];
    let gap = &rest[..find(&rest[..rest.len().min(MAX_LISTED_HEADER)], second)?];
    let mut bytes = Vec::from(*b"[");
    while let Some(next) = after_gap(rest, gap) {
        let Some((byte, length)) = next_number(next) else {
            break;
        };
        bytes.push(byte);
        rest = &next[length..];
        if !b"[)>".starts_with(&bytes[..bytes.len().min(3)]) {
            return None;
        }
    }
    Some(Run {
        name: "a list of numbers",
        bytes,
        length: text.len() - rest.len(),
    })
}

fn after_gap<'a>(text: &'a [u8], gap: &[u8]) -> Option<&'a [u8]> {
    let mut marks = gap.iter().filter(|byte| !byte.is_ascii_whitespace());
    marks.try_fold(text.trim_ascii_start(), |rest, &mark| {
        Some(rest.strip_prefix(&[mark])?.trim_ascii_start())
    })
}

/// Percent-encoding around another spelling, or around itself.
fn percent(text: &[u8]) -> Option<Run> {
    let starts_with = |mark: &[u8]| {
        text.get(..mark.len())
            .is_some_and(|it| it.eq_ignore_ascii_case(mark))
    };
    (starts_with(b"%5B") || starts_with(b"%255B")).then_some(())?;
    let length = text
        .iter()
        .take_while(|byte| byte.is_ascii_graphic() && !b"&\"<#".contains(byte))
        .count();
    let is_form = find(&text[..length], b"%20").is_none();
    let (mut bytes, mut rest) = (Vec::new(), &text[..length]);
    while let [first, after @ ..] = rest {
        let code = after.get(..2).filter(|_| *first == b'%');
        let escaped = code.and_then(|code| u8::try_from(number(code, 16)?).ok());
        bytes.push(escaped.unwrap_or(if is_form && *first == b'+' {
            b' '
        } else {
            *first
        }));
        rest = &after[if escaped.is_some() { 2 } else { 0 }..];
    }
    Some(Run {
        name: "percent-encoding",
        bytes,
        length,
    })
}
