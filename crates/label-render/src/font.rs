//! The embedded typeface: which characters it has, and their measures.

use std::sync::LazyLock;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{OutlineGlyph, OutlineGlyphCollection};
use skrifa::{FontRef, GlyphId, MetadataProvider};

/// The font units in a text's size.
pub(crate) const EM: i32 = 2048;
/// The height of capitals and digits, in font units.
pub(crate) const CAP_HEIGHT: i32 = 1456;
/// What is printed for a character that the font lacks.
pub(crate) const SUBSTITUTE: char = '?';

/// How heavy a text's strokes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FontWeight {
    /// Roboto Condensed Regular.
    Regular,
    /// Roboto Condensed Bold.
    Bold,
}

impl FontWeight {
    pub(crate) fn font(self) -> &'static Font {
        static REGULAR: LazyLock<Font> = LazyLock::new(|| {
            Font::new(
                "RobotoCondensed-Regular",
                include_bytes!("../fonts/RobotoCondensed-Regular.ttf"),
            )
        });
        static BOLD: LazyLock<Font> = LazyLock::new(|| {
            Font::new(
                "RobotoCondensed-Bold",
                include_bytes!("../fonts/RobotoCondensed-Bold.ttf"),
            )
        });
        match self {
            Self::Regular => &REGULAR,
            Self::Bold => &BOLD,
        }
    }

    /// One letter for the weight, from which the outputs make names.
    pub(crate) const fn initial(self) -> &'static str {
        match self {
            Self::Regular => "R",
            Self::Bold => "B",
        }
    }
}

/// How far ink reaches from an origin on the baseline, in font units.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    pub(crate) left: i32,
    pub(crate) right: i32,
    pub(crate) above: i32,
    pub(crate) below: i32,
}

impl Extent {
    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            right: self.right.max(other.right),
            above: self.above.max(other.above),
            below: self.below.max(other.below),
        }
    }
}

/// A character's shape in one font.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Glyph {
    pub(crate) id: u16,
    /// The distance to the next glyph's origin, in font units.
    pub(crate) advance: u16,
    pub(crate) extent: Extent,
}

/// One weight of the typeface.
pub(crate) struct Font {
    pub(crate) name: &'static str,
    pub(crate) file: &'static [u8],
    pub(crate) outlines: OutlineGlyphCollection<'static>,
    /// Indexed by code point.
    glyphs: Vec<Option<Glyph>>,
}

impl Font {
    fn new(name: &'static str, file: &'static [u8]) -> Self {
        let font = FontRef::new(file).expect("the embedded font is valid");
        let metrics = font.glyph_metrics(Size::unscaled(), LocationRef::default());
        #[expect(
            clippy::cast_possible_truncation,
            reason = "unscaled measures are 16-bit integers"
        )]
        let whole = |units: f32| units as i32;
        let measure = |id: GlyphId| {
            let bounds = metrics.bounds(id)?;
            Some(Glyph {
                id: id.to_u32().try_into().ok()?,
                advance: whole(metrics.advance_width(id)?).try_into().ok()?,
                extent: Extent {
                    left: -whole(bounds.x_min),
                    right: whole(bounds.x_max),
                    above: whole(bounds.y_max),
                    below: -whole(bounds.y_min),
                },
            })
        };
        let mut glyphs = Vec::new();
        for (code_point, id) in font.charmap().mappings() {
            let index = code_point as usize;
            glyphs.resize(glyphs.len().max(index + 1), None);
            glyphs[index] = measure(id);
        }
        Self {
            name,
            file,
            outlines: font.outline_glyphs(),
            glyphs,
        }
    }

    pub(crate) fn glyph(&self, character: char) -> Option<Glyph> {
        *self.glyphs.get(character as usize)?
    }

    pub(crate) fn outline(&self, id: u16) -> OutlineGlyph<'static> {
        self.outlines
            .get(id.into())
            .expect("every mapped glyph has an outline")
    }

    /// Every character that the font has.
    pub(crate) fn characters(&self) -> impl Iterator<Item = (char, Glyph)> {
        ('\0'..)
            .zip(&self.glyphs)
            .filter_map(|(character, glyph)| Some((character, (*glyph)?)))
    }

    /// The glyphs of a line, each with its distance from the line's origin in font units.
    pub(crate) fn set(&self, line: &str) -> impl Iterator<Item = (i32, Glyph)> {
        let glyphs = line
            .chars()
            .filter_map(|character| self.glyph(character).or_else(|| self.glyph(SUBSTITUTE)));
        glyphs.scan(0_i32, |pen, glyph| {
            let origin = *pen;
            *pen = pen.saturating_add(glyph.advance.into());
            Some((origin, glyph))
        })
    }

    /// The room that a line takes: its ink, and at least its advance.
    pub(crate) fn measure(&self, line: &str) -> Extent {
        self.set(line)
            .fold(Extent::default(), |extent, (origin, glyph)| {
                extent.union(Extent {
                    left: glyph.extent.left.saturating_sub(origin),
                    right: origin.saturating_add(glyph.extent.right.max(glyph.advance.into())),
                    ..glyph.extent
                })
            })
    }
}

/// Font units as the nearest whole dots, in text of `size` dots.
pub(crate) fn to_dots(units: i32, size: u32) -> u32 {
    let scaled = u64::from(units.max(0).unsigned_abs()) * u64::from(size);
    let em = u64::from(EM.unsigned_abs());
    u32::try_from((scaled + em / 2) / em).unwrap_or(u32::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constants_are_those_of_both_fonts() {
        for font in [FontWeight::Regular.font(), FontWeight::Bold.font()] {
            let metrics = FontRef::new(font.file)
                .unwrap()
                .metrics(Size::unscaled(), LocationRef::default());
            assert_eq!(i32::from(metrics.units_per_em), EM);
            assert_eq!(font.measure("H").above, CAP_HEIGHT);
        }
    }

    #[test]
    fn both_fonts_have_printable_ascii_and_no_control_character() {
        for font in [FontWeight::Regular.font(), FontWeight::Bold.font()] {
            assert!((' '..='~').all(|character| font.glyph(character).is_some()));
            assert!(
                font.characters()
                    .all(|(character, _)| !character.is_control())
            );
        }
    }
}
