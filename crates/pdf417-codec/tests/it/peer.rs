//! The `rxing` crate as an independent reader.

use std::iter;
use std::sync::Arc;

use pdf417_codec::Symbol;
use rxing::pdf417::PDF417RXingResultMetadata;
use rxing::{BarcodeFormat, RXingResult, RXingResultMetadataType, RXingResultMetadataValue};

/// Draws the symbol at two pixels a module, and reads the picture.
pub(crate) fn read(symbol: &Symbol) -> RXingResult {
    const MARGIN: usize = 8;
    let width = 2 * symbol.width() + 2 * MARGIN;
    let mut pixels = vec![255; width * MARGIN];
    for row in symbol.module_rows() {
        let margin = iter::repeat_n(255, MARGIN);
        let bars = row.iter().flat_map(|dark| [if *dark { 0 } else { 255 }; 2]);
        pixels.extend(
            margin
                .clone()
                .chain(bars)
                .chain(margin)
                .collect::<Vec<u8>>()
                .repeat(6),
        );
    }
    pixels.resize(pixels.len() + width * MARGIN, 255);
    let size = [width, pixels.len() / width].map(|side| u32::try_from(side).unwrap());
    rxing::helpers::detect_in_luma(pixels, size[0], size[1], Some(BarcodeFormat::PDF_417)).unwrap()
}

/// The bytes of a symbol that is ASCII or announces ISO/IEC 8859-1. The peer gives only text.
pub(crate) fn read_latin_1(symbol: &Symbol) -> Vec<u8> {
    read(symbol)
        .getText()
        .chars()
        .map(|character| u8::try_from(character).unwrap())
        .collect()
}

pub(crate) fn macro_fields(result: &RXingResult) -> Arc<PDF417RXingResultMetadata> {
    match &result.getRXingResultMetadata()[&RXingResultMetadataType::PDF417_EXTRA_METADATA] {
        RXingResultMetadataValue::Pdf417ExtraMetadata(fields) => Arc::clone(fields),
        other => panic!("not Macro fields: {other:?}"),
    }
}
