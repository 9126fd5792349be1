//! Dumps: rows of an offset, bytes and perhaps their characters, as `xxd`, `od`, `hexdump`,
//! Wireshark and PowerShell's `Format-Hex` print them.

use alloc::vec::Vec;

use super::context::find;
use super::encoded::Run;
use super::escape::number;
use crate::control::NAMES;

/// PowerShell writes an offset with 16 digits, and Wireshark with 4.
const OFFSET_DIGITS: core::ops::RangeInclusive<usize> = 4..=16;

/// With its `*` rows written out, a dump is taken to hold no more than so many bytes a row.
const MAX_ROW_BYTES: usize = 256;

/// How a row's bytes are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Hexadecimal,
    /// Words of 16 bits with the later byte first, which is what `hexdump` prints unasked.
    Swapped,
    Numbers(u32),
    /// A character, an escape or a name in every four columns, as from `od -c` and `od -a`.
    Cells,
}

const STYLES: [Style; 5] = [
    Style::Hexadecimal,
    Style::Swapped,
    Style::Numbers(8),
    Style::Numbers(10),
    Style::Cells,
];

enum Row<'a> {
    Bytes {
        offset: &'a [u8],
        columns: &'a [u8],
    },
    /// The row above is repeated up to the next offset.
    Ditto,
}

/// The dump at the start of the text, in the style in which it holds a header.
pub(super) fn read(text: &[u8]) -> Option<Run> {
    let has_offsets = text.starts_with(b"0000") || text.starts_with(b"0x0000");
    if !has_offsets {
        return without_offsets(text);
    }
    split_offset(text)?;
    let (mut rows, mut length) = (Vec::new(), 0);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let row = match split_offset(line.trim_ascii_start()) {
            Some((offset, _)) if !rows.is_empty() && is_zero(offset) => break,
            Some((offset, columns)) => Row::Bytes { offset, columns },
            None if line.trim_ascii() == b"*" => Row::Ditto,
            None => break,
        };
        rows.push(row);
        length += line.len();
    }
    let attempts = STYLES
        .into_iter()
        .flat_map(|style| [16, 8, 10].map(|radix| (style, radix)));
    let mut readings = attempts.filter_map(|(style, radix)| join(&rows, style, radix));
    let has_header = |bytes: &Vec<u8>| {
        [&b"[)>"[..], b"[\0)\0>"]
            .iter()
            .any(|it| find(bytes, it).is_some())
    };
    Some(Run {
        name: "a dump of its bytes",
        bytes: readings.find(has_header).unwrap_or_default(),
        length,
    })
}

/// Rows of hexadecimal pairs, each followed by as many characters.
fn without_offsets(text: &[u8]) -> Option<Run> {
    text.get(..8)
        .filter(|start| start.eq_ignore_ascii_case(b"5B 29 3E"))?;
    let (mut bytes, mut length) = (Vec::new(), 0);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let columns = line.trim_ascii_start();
        let row = Style::Hexadecimal.bytes(columns);
        let characters = columns.get(3 * row.len() + 1..).unwrap_or_default();
        if row.is_empty() {
            break;
        }
        length += line.len();
        if bytes.is_empty() && find(characters, b"[)>").is_none() {
            break;
        }
        bytes.extend(row);
    }
    Some(Run {
        name: "a dump of its bytes",
        bytes,
        length,
    })
}

fn split_offset(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let line = line.strip_prefix(b"0x").unwrap_or(line);
    let digits = line.iter().take(OFFSET_DIGITS.end() + 1);
    let (offset, rest) = line.split_at(digits.take_while(|byte| byte.is_ascii_hexdigit()).count());
    let columns = rest.strip_prefix(b":").unwrap_or(rest);
    (OFFSET_DIGITS.contains(&offset.len()) && columns.first().is_none_or(u8::is_ascii_whitespace))
        .then_some((offset, columns))
}

fn is_zero(offset: &[u8]) -> bool {
    offset.iter().all(|&digit| digit == b'0')
}

/// The offsets show where each row's bytes end, and prove that none is missing.
fn join(rows: &[Row<'_>], style: Style, offset_radix: u32) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let (mut row_start, mut width, mut is_ditto) = (0, None, false);
    for row in rows {
        let Row::Bytes { offset, columns } = row else {
            is_ditto = true;
            continue;
        };
        let offset = usize::try_from(number(offset, offset_radix)?).ok()?;
        if core::mem::take(&mut is_ditto) {
            let is_modest = offset / MAX_ROW_BYTES < rows.len();
            let count = offset.checked_sub(bytes.len()).filter(|_| is_modest)?;
            let above = bytes[row_start..].to_vec();
            bytes.extend(above.into_iter().cycle().take(count));
        } else if offset > 0 {
            width.get_or_insert(offset.checked_sub(row_start)?);
        }
        // In the wrong radix an offset would skip bytes, or drop half a row.
        let is_whole = columns.trim_ascii().is_empty() || offset.is_multiple_of(8);
        let surplus = bytes.len().checked_sub(offset).filter(|_| is_whole)?;
        if surplus > 0 && style != Style::Hexadecimal && !columns.trim_ascii().is_empty() {
            return None;
        }
        bytes.truncate(offset);
        row_start = offset;
        bytes.extend(
            style
                .bytes(columns)
                .into_iter()
                .take(width.unwrap_or(usize::MAX)),
        );
    }
    Some(bytes)
}

impl Style {
    fn bytes(self, columns: &[u8]) -> Vec<u8> {
        let byte = |digits: &[u8], radix| u8::try_from(number(digits, radix)?).ok();
        let words = || {
            columns
                .split(u8::is_ascii_whitespace)
                .filter(|word| !word.is_empty())
        };
        match self {
            Self::Hexadecimal => hexadecimal(columns.trim_ascii()),
            Self::Swapped => words()
                .map_while(|word| {
                    u16::try_from(number(word, 16)?)
                        .ok()
                        .filter(|_| word.len() == 4)
                })
                .flat_map(u16::to_le_bytes)
                .collect(),
            Self::Numbers(radix) => words().map_while(|word| byte(word, radix)).collect(),
            Self::Cells => columns
                .as_chunks::<4>()
                .0
                .iter()
                .map_while(|it| cell(it))
                .collect(),
        }
    }
}

/// Pairs of digits up to the gap before the characters, which is wider than any between bytes
/// but the one after the eighth.
fn hexadecimal(columns: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut spaces = 0;
    for word in columns.split(|byte| matches!(byte, b' ' | b'-')) {
        if word.is_empty() {
            spaces += 1;
            continue;
        }
        let is_past_gap = core::mem::take(&mut spaces) > usize::from(bytes.len() == 8);
        let (pairs, odd) = word.as_chunks::<2>();
        if is_past_gap || !odd.is_empty() || !word.iter().all(u8::is_ascii_hexdigit) {
            break;
        }
        bytes.extend(
            pairs
                .iter()
                .filter_map(|pair| u8::try_from(number(pair, 16)?).ok()),
        );
    }
    bytes
}

fn cell(cell: &[u8]) -> Option<u8> {
    match cell.trim_ascii() {
        [] | b"sp" => Some(b' '),
        [character] => Some(*character),
        b"nl" => Some(b'\n'),
        b"del" => Some(0x7F),
        [b'\\', b'0'] => Some(0),
        [b'\\', letter] => (0x07..)
            .zip(b"abtnvfr")
            .find(|(_, known)| *known == letter)
            .map(|it| it.0),
        word => {
            let named = (0..)
                .zip(NAMES)
                .find(|(_, name)| word.eq_ignore_ascii_case(name.as_bytes()));
            named
                .map(|(byte, _)| byte)
                .or_else(|| number(word, 8)?.try_into().ok())
        }
    }
}
