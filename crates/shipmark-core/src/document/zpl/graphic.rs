//! The dots of `^GF` and `~DG`: binary, hexadecimal with run lengths, base64, or deflated.

use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use miniz_oxide::inflate;

use super::command::Command;
use crate::error::Cause;

const DAMAGED: &str = "a ZPL graphic is damaged";

#[derive(Debug)]
pub(super) struct Graphic<'a> {
    bytes: u32,
    row_bytes: u32,
    data: &'a [u8],
    is_binary: bool,
}

impl<'a> Graphic<'a> {
    pub(super) fn of(command: &Command<'a>) -> Result<Self, Cause> {
        let first = if command.is(b"^GF") { 2 } else { 1 };
        let parse = || {
            Some(Self {
                bytes: command.number(first)?,
                row_bytes: command.number(first + 1).filter(|&bytes| bytes > 0)?,
                data: command.parameters_from(first + 2)?,
                is_binary: command.is_binary_graphic(),
            })
        };
        parse().ok_or_else(|| Cause::damaged(DAMAGED))
    }

    pub(super) fn width(&self) -> u32 {
        self.row_bytes.saturating_mul(8)
    }

    pub(super) fn height(&self) -> u32 {
        self.bytes / self.row_bytes
    }

    /// Gives `draw_row` the number and the bits of each row. Those before a fault are given too.
    pub(super) fn draw(&self, mut draw_row: impl FnMut(i64, &[u8])) -> Result<(), Cause> {
        let dots = self.dots();
        let (Ok(known) | Err(known)) = &dots;
        for (y, row) in (0..self.height().into()).zip(known.chunks(self.row_bytes as usize)) {
            draw_row(y, row);
        }
        dots.map(drop).map_err(|_| Cause::damaged(DAMAGED))
    }

    /// Its bytes or, if it is damaged, as many as are known.
    fn dots(&self) -> Result<Vec<u8>, Vec<u8>> {
        if self.is_binary {
            return Ok(self.data.to_vec());
        }
        let (data, bytes) = (self.data.trim_ascii_start(), self.bytes as usize);
        if let Some(text) = data.strip_prefix(b":B64:") {
            from_base64(text).ok_or_else(Vec::new)
        } else if let Some(text) = data.strip_prefix(b":Z64:") {
            let deflated = from_base64(text).ok_or_else(Vec::new)?;
            inflate::decompress_to_vec_zlib_with_limit(&deflated, bytes).map_err(|it| it.output)
        } else {
            expand(data, self.row_bytes as usize, bytes).ok_or_else(Vec::new)
        }
    }
}

/// A colon and a checksum follow the digits. The symbol has better checks of its own.
fn from_base64(text: &[u8]) -> Option<Vec<u8>> {
    let digits = text.iter().take_while(|byte| !b":=".contains(byte));
    let digits: Vec<u8> = digits
        .filter(|byte| !byte.is_ascii_whitespace())
        .copied()
        .collect();
    STANDARD_NO_PAD.decode(digits).ok()
}

/// Hexadecimal digits, each after any letters that count it. `,` and `!` fill the rest of a row
/// with white and with black, and `:` with what the row above has.
fn expand(text: &[u8], row_bytes: usize, bytes: usize) -> Option<Vec<u8>> {
    let row = 2 * row_bytes;
    let (mut digits, mut count) = (Vec::new(), 0);
    for &letter in text {
        if digits.len() >= 2 * bytes {
            break;
        }
        let (length, rest_of_row) = (digits.len(), row - digits.len() % row);
        match letter {
            b'G'..=b'Y' => count += usize::from(letter - b'F'),
            b'g'..=b'z' => count += 20 * usize::from(letter - b'f'),
            b',' => digits.resize(length + rest_of_row, 0),
            b'!' => digits.resize(length + rest_of_row, 0xF),
            b':' => {
                let above = length.checked_sub(row)?;
                digits.extend_from_within(above..above + rest_of_row);
            }
            _ if letter.is_ascii_whitespace() => {}
            _ => {
                let digit = u8::try_from(char::from(letter).to_digit(16)?).ok()?;
                let end = length + std::mem::take(&mut count).max(1);
                digits.resize(end.min(2 * bytes), digit);
            }
        }
    }
    Some(
        digits
            .as_chunks()
            .0
            .iter()
            .map(|[high, low]| high << 4 | low)
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_count_digits_and_marks_fill_rows() {
        assert_eq!(expand(b"M61", 4, 4).unwrap(), [0x66, 0x66, 0x66, 0x61]);
        assert_eq!(expand(b"hB", 20, 20).unwrap(), [0xBB; 20]);
        assert_eq!(
            expand(b"1,\n:a!", 2, 6).unwrap(),
            [0x10, 0, 0x10, 0, 0xAF, 0xFF]
        );
        assert_eq!(expand(b"zzzzF", 1, 2).unwrap(), [0xFF; 2]);
        assert_eq!(expand(b":", 1, 1), None);
    }
}
