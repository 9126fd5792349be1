//! Writes its argument as a PDF417 symbol in a PBM picture.
//!
//! ```text
//! cargo run --example write_pbm -- "Any text" > symbol.pbm
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::{env, iter};

use pdf417_codec::{EncodeOptions, encode};

const QUIET_ZONE: usize = 2;
const PIXELS_A_MODULE: usize = 2;
const ROW_HEIGHT: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let text = env::args().nth(1).ok_or("give the text to encode")?;
    let symbol = encode(&text, &EncodeOptions::new())?;

    let pixels =
        |dark: bool, modules: usize| if dark { "1" } else { "0" }.repeat(modules * PIXELS_A_MODULE);
    let margin = pixels(false, QUIET_ZONE);
    let blank = iter::repeat_n(pixels(false, symbol.width()), QUIET_ZONE * PIXELS_A_MODULE);
    let rows = symbol.module_rows().flat_map(|row| {
        let line: String = row.iter().map(|dark| pixels(*dark, 1)).collect();
        iter::repeat_n(line, ROW_HEIGHT * PIXELS_A_MODULE)
    });
    let lines: Vec<String> = blank.clone().chain(rows).chain(blank).collect();

    let mut out = io::stdout().lock();
    let width = (symbol.width() + 2 * QUIET_ZONE) * PIXELS_A_MODULE;
    writeln!(out, "P1\n{width} {}", lines.len())?;
    for line in lines {
        writeln!(out, "{margin}{line}{margin}")?;
    }
    Ok(())
}
