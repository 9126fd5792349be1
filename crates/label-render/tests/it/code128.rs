//! Code 128, against an independent reader.

use label_render::layout::{Canvas, LinearSymbol};
use label_render::{Dpi, Drawing};
use rxing::BarcodeFormat;

use crate::support::{scan, symbols};

fn draw(code: &LinearSymbol) -> Drawing {
    let mut canvas = Canvas::new(2500, 100, Dpi::D203);
    canvas.linear(canvas.area(), code);
    canvas.finish().unwrap()
}

#[test]
fn every_pair_and_every_check_character_scans() {
    // The check character rises by one with the first pair, so these reach all 103.
    let pairs = (0..100).flat_map(|pair| [format!("{pair:02}0000"), format!("{pair:02}0200")]);
    for digits in pairs.chain(["1234567".into()]) {
        assert_eq!(
            scan(
                &draw(&LinearSymbol::code128(&digits).unwrap()),
                BarcodeFormat::CODE_128
            ),
            [digits]
        );
    }
}

#[test]
fn gs1_128_begins_with_start_c_and_fnc1() {
    let drawing = draw(&LinearSymbol::gs1_128("0012").unwrap());
    let bars = symbols(&drawing).next().unwrap();
    let widths: Vec<_> = bars
        .rects()
        .map(|bar| bar.width / bars.module_width())
        .collect();
    // ISO/IEC 15417 table 1: Start C is 211232 and FNC1 is 411131, bars and spaces in turn.
    assert_eq!(widths[..6], [2, 1, 3, 4, 1, 3]);
}

#[test]
fn only_digits_are_taken() {
    for value in ["", "12A4", "١٢"] {
        assert_eq!(
            LinearSymbol::code128(value).unwrap_err().codes(),
            ["face.not-digits"]
        );
    }
}
