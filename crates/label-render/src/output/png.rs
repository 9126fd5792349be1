//! A drawing as a PNG file.

use png::{
    BitDepth, ColorType, DeflateCompression, Encoder, EncodingError, Filter, PixelDimensions, Unit,
};

use crate::Drawing;

const TENTHS_OF_A_MILLIMETRE_PER_INCH: u32 = 254;

impl Drawing {
    /// A 1-bit PNG, one pixel to a dot, that records its resolution.
    #[expect(
        clippy::missing_panics_doc,
        reason = "a drawing is never empty, and memory takes every write"
    )]
    pub fn to_png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        self.write_png(&mut file)
            .expect("a drawing is a valid image");
        file
    }

    fn write_png(&self, file: &mut Vec<u8>) -> Result<(), EncodingError> {
        let mut pixels = self.to_bitmap().into_bytes();
        // In a grey PNG, 0 is black.
        for byte in &mut pixels {
            *byte = !*byte;
        }
        let per_metre = (self.dpi.get() * 10_000 + TENTHS_OF_A_MILLIMETRE_PER_INCH / 2)
            / TENTHS_OF_A_MILLIMETRE_PER_INCH;

        let mut encoder = Encoder::new(file, self.width, self.height);
        encoder.set_color(ColorType::Grayscale);
        encoder.set_depth(BitDepth::One);
        encoder.set_pixel_dims(Some(PixelDimensions {
            xppu: per_metre,
            yppu: per_metre,
            unit: Unit::Meter,
        }));
        // Most rows repeat the one above, so this filter leaves runs of zeros, and runs are all
        // that the quickest compressor looks for.
        encoder.set_deflate_compression(DeflateCompression::FdeflateUltraFast);
        encoder.set_filter(Filter::Up);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        writer.finish()
    }
}
