//! Text as editors and shells save it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::{Finding, rules};

/// How many bytes at the start are enough to tell unmarked UTF-16 by its zeros.
const SAMPLE: usize = 64;

/// The text as plain UTF-8, if it has a byte-order mark or is in UTF-16 or UTF-32.
pub(super) fn to_utf8(text: &[u8]) -> Option<(Vec<u8>, Finding)> {
    let (name, converted) = match text {
        [0xEF, 0xBB, 0xBF, rest @ ..] => ("UTF-8 with a byte-order mark", rest.to_vec()),
        [0xFF, 0xFE, 0, 0, rest @ ..] => ("UTF-32", utf32(rest, u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, rest @ ..] => ("UTF-32", utf32(rest, u32::from_be_bytes)),
        [0xFF, 0xFE, rest @ ..] => ("UTF-16", utf16(rest, u16::from_le_bytes)),
        [0xFE, 0xFF, rest @ ..] => ("UTF-16", utf16(rest, u16::from_be_bytes)),
        _ if is_mostly_ascii(text, u16::from_le_bytes) => {
            ("UTF-16", utf16(text, u16::from_le_bytes))
        }
        _ if is_mostly_ascii(text, u16::from_be_bytes) => {
            ("UTF-16", utf16(text, u16::from_be_bytes))
        }
        _ => return None,
    };
    Some((
        converted,
        rules::ENCODED
            .finding(format!("the text was converted from {name}"))
            .with_value(name),
    ))
}

fn is_mostly_ascii(text: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let (units, _) = text[..text.len().min(SAMPLE)].as_chunks();
    2 * units
        .iter()
        .filter(|&&pair| matches!(unit(pair), 1..0x80))
        .count()
        > units.len()
}

fn utf16(text: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    collect(char::decode_utf16(text.as_chunks().0.iter().copied().map(unit)).map(Result::ok))
}

fn utf32(text: &[u8], unit: fn([u8; 4]) -> u32) -> Vec<u8> {
    collect(
        text.as_chunks()
            .0
            .iter()
            .copied()
            .map(unit)
            .map(char::from_u32),
    )
}

fn collect(characters: impl Iterator<Item = Option<char>>) -> Vec<u8> {
    characters
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect::<String>()
        .into_bytes()
}

/// The character that the text begins with, if that is UTF-8.
pub(super) fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)]
        .utf8_chunks()
        .next()?
        .valid()
        .chars()
        .next()
}
