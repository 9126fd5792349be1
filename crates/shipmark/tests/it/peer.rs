//! Reads what the program has drawn with a reader that is not ours.

use std::io::Cursor;

use rxing::{BarcodeFormat, RXingResult, helpers::detect_in_luma};

/// The PDF417 symbol in a PNG.
#[track_caller]
pub(crate) fn scan(png: &[u8]) -> RXingResult {
    let mut decoder = png::Decoder::new(Cursor::new(png));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    detect_in_luma(
        pixels,
        frame.width,
        frame.height,
        Some(BarcodeFormat::PDF_417),
    )
    .unwrap()
}

/// The text of the PDF417 symbol in a PNG.
#[track_caller]
pub(crate) fn text(png: &[u8]) -> String {
    scan(png).getText().to_owned()
}
