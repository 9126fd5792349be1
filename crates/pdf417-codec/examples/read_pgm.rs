//! Prints every PDF417 symbol in a binary PGM picture, and says why any was not read.
//!
//! ```text
//! magick photo.jpg -strip -depth 8 photo.pgm
//! cargo run --release --example read_pgm -- photo.pgm
//! ```

use std::error::Error;
use std::{env, fs};

use pdf417_codec::{GrayImage, Point, read};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("give a picture's path")?;
    let file = fs::read(path)?;
    let reading = read(parse_pgm(&file)?);

    for symbol in &reading.symbols {
        let ([Point { x, y }, ..], placement) = (symbol.corners(), symbol.placement());
        println!(
            "at ({x:.0}, {y:.0}): {} columns, {} rows, {} of {} check codewords spent",
            placement.columns(),
            placement.rows(),
            symbol.corrections().spent(),
            placement.ec_level().check_codeword_count(),
        );
        println!("  {}", symbol.bytes().escape_ascii());
    }
    for unread in &reading.unread {
        let [Point { x, y }, ..] = unread.corners();
        eprintln!("at ({x:.0}, {y:.0}): {}", unread.reason());
    }
    if reading.symbols.is_empty() {
        return Err("no symbol was read".into());
    }
    Ok(())
}

/// A PGM file is four words and then the pixels.
fn parse_pgm(file: &[u8]) -> Result<GrayImage<'_>, Box<dyn Error>> {
    let parts: Vec<&[u8]> = file.splitn(5, u8::is_ascii_whitespace).collect();
    let [b"P5", width, height, b"255", pixels] = parts[..] else {
        return Err("this is not a binary PGM file of 8 bits without comments".into());
    };
    let [width, height] = [width, height].map(|digits| String::from_utf8_lossy(digits).parse());
    Ok(GrayImage::new(pixels, width?, height?)?)
}
