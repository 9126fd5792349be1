//! The embedded fonts of a PDF file (ISO 32000-1, 9.7), with the map that makes text searchable.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::writers::Resources;
use pdf_writer::{Filter, Name, Rect, Ref, Str};

use super::file::File;
use crate::font::{CAP_HEIGHT, EM, Extent, Font, FontWeight};
use crate::output::real;

/// Text is written as glyph numbers, not in any character set.
const IDENTITY: SystemInfo<'_> = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// Six capitals and a plus before its name mark a font as a subset (9.6.4).
const SUBSET_TAG: &str = "LATINS+";

/// A stem's width in thousandths of the size. It is required, but serves only to pick a stand-in.
const STEM_WIDTH: f32 = 90.0;

/// Writes the fonts, and the resource dictionary that names them.
pub(super) fn write(
    file: &mut File<impl Write>,
    resources: Ref,
    weights: &BTreeSet<FontWeight>,
) -> io::Result<()> {
    let mut fonts = Vec::new();
    for weight in weights {
        fonts.push((
            Name(weight.initial().as_bytes()),
            write_font(file, weight.font())?,
        ));
    }
    file.write(resources, |chunk| {
        chunk
            .indirect(resources)
            .start::<Resources<'_>>()
            .fonts()
            .pairs(fonts);
    })
}

fn write_font(file: &mut File<impl Write>, font: &Font) -> io::Result<Ref> {
    let name = format!("{SUBSET_TAG}{}", font.name);
    let name = Name(name.as_bytes());
    // Where characters share a glyph, the first of them is what a search finds.
    let mut by_id = BTreeMap::new();
    for (character, glyph) in font.characters() {
        by_id.entry(glyph.id).or_insert((character, glyph.advance));
    }

    let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    for (&id, &(character, _)) in &by_id {
        characters.pair(id, character);
    }
    let to_unicode = write_stream(file, &characters.finish())?;
    let descriptor = write_descriptor(file, font, name)?;

    let (glyphs, composite) = (file.reserve(), file.reserve());
    file.write(glyphs, |chunk| {
        let mut glyphs = chunk.cid_font(glyphs);
        glyphs
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor)
            .cid_to_gid_map_predefined(Name(b"Identity"));
        let mut widths = glyphs.widths();
        for (&id, &(_, advance)) in &by_id {
            widths.same(id, id, thousandths(advance.into()));
        }
    })?;
    file.write(composite, |chunk| {
        chunk
            .type0_font(composite)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(to_unicode);
    })?;
    Ok(composite)
}

fn write_descriptor(file: &mut File<impl Write>, font: &Font, name: Name<'_>) -> io::Result<Ref> {
    let program = write_stream(file, font.file)?;
    let extent = font
        .characters()
        .map(|(_, glyph)| glyph.extent)
        .fold(Extent::default(), Extent::union);
    let [left, bottom, right, top] =
        [-extent.left, -extent.below, extent.right, extent.above].map(thousandths);
    let descriptor = file.reserve();
    file.write(descriptor, |chunk| {
        chunk
            .font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(top)
            .descent(bottom)
            .cap_height(thousandths(CAP_HEIGHT))
            .stem_v(STEM_WIDTH)
            .font_file2(program);
    })?;
    Ok(descriptor)
}

/// Writes a compressed stream, with the plain length that a font program must state.
fn write_stream(file: &mut File<impl Write>, bytes: &[u8]) -> io::Result<Ref> {
    let length = i32::try_from(bytes.len()).map_err(io::Error::other)?;
    let deflated = compress_to_vec_zlib(bytes, CompressionLevel::DefaultLevel as u8);
    let id = file.reserve();
    file.write(id, |chunk| {
        chunk
            .stream(id, &deflated)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), length);
    })?;
    Ok(id)
}

fn thousandths(units: i32) -> f32 {
    real(units) * 1000.0 / real(EM)
}
