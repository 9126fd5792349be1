//! Source code that puts a message together: `"[)>" & Chr(30) & "06"`, `'[)>'#30'06'`, or strings
//! that stand side by side.

use alloc::vec::Vec;

use super::context::{backslash_escape, push_character};
use super::encoded::Run;
use super::escape::{named, number};
use crate::control::{EOT, HEADER};

/// The longest name of a function or a cast that makes a character, such as `String.fromCharCode(`.
const MAX_CALL: usize = 24;

/// The value of the expression whose first string begins the text.
pub(super) fn read(text: &[u8]) -> Option<Run> {
    text.get(1..)?.starts_with(b"[)>").then_some(())?;
    let runs = [Quoting::Doubled, Quoting::Backslashed].map(|quoting| evaluate(text, quoting));
    let runs = runs.into_iter().flatten().rev();
    runs.max_by_key(|run| run.length)
}

/// How a string holds its own quotation mark.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quoting {
    Backslashed,
    /// As in SQL, Pascal, Basic and spreadsheets, where a backslash is itself.
    Doubled,
}

fn evaluate(text: &[u8], quoting: Quoting) -> Option<Run> {
    let mut bytes = Vec::new();
    let mut rest = string(text, quoting, &mut bytes)?;
    // Strings also stand side by side in logs and tables, so only a whole message is believed.
    let is_surely_code = bytes == b"[)>";
    let (mut terms, mut is_after_string) = (1, true);
    loop {
        let next = after_operator(rest, is_surely_code);
        let is_string = matches!(next, [b'"' | b'\'', ..]);
        let is_doubled_quote = is_after_string && next.len() == rest.len();
        if is_string && (is_doubled_quote || next[1..].starts_with(b"[)>")) {
            break;
        }
        let mut term = Vec::new();
        let after = string(next, quoting, &mut term).or_else(|| character(next, &mut term));
        let Some(after) = after else { break };
        bytes.append(&mut term);
        (rest, terms, is_after_string) = (after, terms + 1, is_string);
    }
    let is_whole = bytes.ends_with(&[EOT]) || is_surely_code;
    (terms > 1 && is_whole && bytes.starts_with(HEADER)).then(|| Run {
        name: "an expression in a programming language",
        bytes,
        length: text.len() - rest.len(),
    })
}

/// What follows an operator that joins strings, any marks that continue a line, and the `b` of bytes.
fn after_operator(text: &[u8], allows_commas: bool) -> &[u8] {
    let is_joining = |byte: &&u8| {
        byte.is_ascii_whitespace() || b"+&|._\\".contains(byte) || allows_commas && **byte == b','
    };
    match &text[text.iter().take_while(is_joining).count()..] {
        [b'b', rest @ ..] if matches!(rest, [b'"' | b'\'', ..]) => rest,
        rest => rest,
    }
}

/// Appends the string at the start of the text, and returns what follows it.
fn string<'a>(text: &'a [u8], quoting: Quoting, bytes: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (&quote, mut rest) = text
        .split_first()
        .filter(|(first, _)| b"\"'".contains(first))?;
    loop {
        rest = match rest {
            [first, second, rest @ ..]
                if quoting == Quoting::Doubled && [*first, *second] == [quote; 2] =>
            {
                bytes.push(quote);
                rest
            }
            [first, rest @ ..] if *first == quote => return Some(rest),
            [b'\\', ..] if quoting == Quoting::Backslashed => {
                let (value, rest) = numeric_escape(rest).or_else(|| backslash_escape(rest, 1))?;
                push_character(bytes, value);
                rest
            }
            [] | [b'\r' | b'\n', ..] => return None,
            [other, rest @ ..] => {
                bytes.push(*other);
                rest
            }
        };
    }
}

fn numeric_escape(text: &[u8]) -> Option<(u32, &[u8])> {
    match text {
        [b'\\', b'x', rest @ ..] => leading_number(rest, 16, 2),
        [b'\\', rest @ ..] => leading_number(rest, 8, 3),
        _ => None,
    }
}

/// Appends a character that is given by its name, as in `GS`, or by its number, as in `#29`,
/// `Chr$(&H1D)` and `(char)29`.
fn character<'a>(text: &'a [u8], bytes: &mut Vec<u8>) -> Option<&'a [u8]> {
    let ends_word =
        |&(_, length): &(u8, usize)| !text.get(length).is_some_and(u8::is_ascii_alphanumeric);
    if let Some((byte, length)) = named(text).filter(ends_word) {
        bytes.push(byte);
        return Some(&text[length..]);
    }
    let is_in_call = |byte: &&u8| byte.is_ascii_alphabetic() || b"#$&.()[] ".contains(byte);
    let (call, digits) = text.split_at(text.iter().take(MAX_CALL).take_while(is_in_call).count());
    let call = call.to_ascii_lowercase();
    let names = |word: &[u8]| call.windows(word.len()).any(|window| window == word);
    (call.starts_with(b"#") || names(b"chr") || names(b"char")).then_some(())?;
    let (value, rest) = match digits {
        [b'0', b'x' | b'X', digits @ ..] => leading_number(digits, 16, 4),
        _ if call.ends_with(b"$") || call.ends_with(b"&h") => leading_number(digits, 16, 4),
        _ => leading_number(digits, 10, 3),
    }?;
    push_character(bytes, value);
    let count = |bracket| call.split(|&byte| byte == bracket).count();
    (count(b')')..count(b'(')).try_fold(rest, |rest, _| rest.trim_ascii_start().strip_prefix(b")"))
}

fn leading_number(text: &[u8], radix: u32, most: usize) -> Option<(u32, &[u8])> {
    let digits = text
        .iter()
        .take(most)
        .take_while(|&&digit| char::from(digit).is_digit(radix));
    let (digits, rest) = text.split_at(digits.count());
    Some((number(digits, radix)?, rest))
}
