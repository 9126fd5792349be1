//! Encodings of every byte: base64, lists of numbers and hexadecimal dumps.

use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::context::strip_line_end;
use super::escape::number;

/// A stretch of text, decoded.
pub(super) struct Run {
    pub(super) name: &'static str,
    pub(super) bytes: Vec<u8>,
    /// How much of the text it took.
    pub(super) length: usize,
}

type Reader = fn(&[u8]) -> Option<Run>;

/// Each decodes the run at the start of the text, if there is one.
pub(super) const READERS: [Reader; 2] = [numbers, base64];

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
    let line = strip_line_end(text)
        .or_else(|| text.strip_prefix(br"\r\n"))
        .or_else(|| text.strip_prefix(br"\n"))?;
    let mut rest = base64_digit(line)?.1;
    while let Some((_, after)) = base64_digit(rest) {
        rest = after;
    }
    let ends_well = matches!(rest, [] | [b'=' | b'\r' | b'\n' | b'\\' | b'"' | b'<', ..]);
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

/// The bytes of what `xxd`, `hexdump -C` or `od -t x1` printed.
pub(super) fn undump(text: &[u8]) -> Option<Vec<u8>> {
    if !text.starts_with(b"000000") {
        return None;
    }
    let mut bytes = Vec::new();
    for line in text.split(|&byte| byte == b'\n') {
        let (offset, columns) = line.split_at(word_length(line));
        if line.trim_ascii().is_empty() {
            continue;
        }
        // The offsets prove that this is a dump, and that it left out no repeated lines.
        let is_in_place = |radix| {
            number(offset, radix).and_then(|at| usize::try_from(at).ok()) == Some(bytes.len())
        };
        if !is_in_place(16) && !is_in_place(8) {
            return None;
        }
        // `xxd` puts two spaces before its column of characters, the others a mark.
        let (columns, gap) = match columns.strip_prefix(b":") {
            Some(columns) => (columns, columns.windows(2).position(|pair| pair == b"  ")),
            None => (columns, None),
        };
        read_numbers(&columns[..gap.unwrap_or(columns.len())], 16, &mut bytes);
    }
    (!bytes.is_empty()).then_some(bytes)
}
