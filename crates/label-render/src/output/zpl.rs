//! A drawing as a ZPL II label.
//!
//! The label is sent as dots, not as text and bar code commands. So every printer prints the same
//! symbol, and nothing that a user wrote is ever read as a command.

use std::fmt;

use super::Bitmap;
use crate::Drawing;

/// The most bytes of dots in one `^GF` command. ZPL allows 99,999, but previewers such as `zplkit`
/// take no more than this.
const MAX_FIELD_BYTES: usize = 25_000;

/// The longest run that one pair of count letters stands for: `z` is 400 and `Y` is 19.
const MAX_RUN: usize = 419;

impl Drawing {
    /// One ZPL II label with the same dots as the PNG.
    ///
    /// It sets its own width, length and orientation. For several labels, write one after another.
    pub fn to_zpl(&self) -> String {
        Zpl(&self.to_bitmap()).to_string()
    }
}

struct Zpl<'a>(&'a Bitmap);

impl fmt::Display for Zpl<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(bitmap) = self;
        // Printers remember these settings from the job before: upside down, mirrored, reversed
        // and the label's origin.
        writeln!(
            f,
            "^XA\n^PW{}^LL{}^PON^PMN^LRN^LH0,0",
            bitmap.width(),
            bitmap.height()
        )?;
        let stride = bitmap.stride();
        let rows_per_field = MAX_FIELD_BYTES / stride;
        for (index, band) in bitmap
            .as_bytes()
            .chunks(rows_per_field * stride)
            .enumerate()
        {
            let (top, bytes) = (index * rows_per_field, band.len());
            writeln!(
                f,
                "^FO0,{top}^GFA,{bytes},{bytes},{stride},{}^FS",
                compress(band, stride)
            )?;
        }
        writeln!(f, "^XZ")
    }
}

/// Hexadecimal with ZPL's run lengths, which needs no particular firmware.
fn compress(band: &[u8], stride: usize) -> String {
    let mut text = String::new();
    let mut digits = Vec::with_capacity(2 * stride);
    let mut above = None;
    for row in band.chunks_exact(stride) {
        if above.replace(row) == Some(row) {
            text.push(':');
            continue;
        }
        let inked = row
            .iter()
            .rposition(|&byte| byte != 0)
            .map_or(0, |last| last + 1);
        digits.clear();
        digits.extend(row[..inked].iter().flat_map(|byte| [byte >> 4, byte & 0xF]));
        for run in digits.chunk_by(u8::eq).flat_map(|run| run.chunks(MAX_RUN)) {
            push_count(&mut text, run.len());
            text.push(b"0123456789ABCDEF"[usize::from(run[0])].into());
        }
        if inked < stride {
            // The rest of the row is white.
            text.push(',');
        }
    }
    text
}

/// `g` to `z` count twenties and `G` to `Y` ones. A single digit needs no count.
fn push_count(text: &mut String, count: usize) {
    const TWENTIES: &[u8; 20] = b"ghijklmnopqrstuvwxyz";
    const ONES: &[u8; 19] = b"GHIJKLMNOPQRSTUVWXY";
    if count == 1 {
        return;
    }
    if let Some(index) = (count / 20).checked_sub(1) {
        text.push(TWENTIES[index].into());
    }
    if let Some(index) = (count % 20).checked_sub(1) {
        text.push(ONES[index].into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_take_the_count_letters_of_zpl() {
        assert_eq!(compress(&[0x66, 0x66, 0x66, 0x61], 4), "M61");
        assert_eq!(compress(&[0xBB; 20], 20), "hB");
        assert_eq!(
            compress(&[[0xBB; 163].as_slice(), &[0xB1]].concat(), 164),
            "vMB1"
        );
        assert_eq!(compress(&[0xFF; 210], 210), "zYFF");
    }

    #[test]
    fn white_ends_and_repeated_rows_take_one_character() {
        assert_eq!(compress(&[0, 0, 0x12, 0, 0x12, 0, 0, 0], 2), ",12,:,");
    }
}
