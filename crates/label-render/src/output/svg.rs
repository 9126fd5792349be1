//! A drawing as an SVG file.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::DrawSettings;
use skrifa::outline::pen::SvgPen;

use crate::Drawing;
use crate::drawing::{Direction, Mark, Rect, Text};
use crate::font::{EM, FontWeight};

impl Drawing {
    /// An SVG of the label's physical size. Its text is outlines, so it needs no installed font.
    pub fn to_svg(&self) -> String {
        Svg(self).to_string()
    }
}

struct Svg<'a>(&'a Drawing);

impl fmt::Display for Svg<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(Drawing {
            dpi,
            width,
            height,
            marks,
            ..
        }) = self;
        // Rounded down, since a renderer rounds a size up to whole pixels and would then stretch it.
        let inches = |dots: u32| (f64::from(dots) * 1e6 / f64::from(dpi.get())).floor() / 1e6;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{}in" height="{}in" viewBox="0 0 {width} {height}">"#,
            inches(*width),
            inches(*height),
        )?;
        write_glyphs(f, marks)?;
        writeln!(
            f,
            r##"<rect width="{width}" height="{height}" fill="#fff"/>"##
        )?;
        for mark in marks {
            match mark {
                Mark::Rule(rect) => write_rects(f, [*rect])?,
                Mark::Text(text) => write_text(f, text)?,
                Mark::Bars(bars) => write_rects(f, bars.rects())?,
            }
        }
        writeln!(f, "</svg>")
    }
}

/// Defines each glyph that the marks use, once.
fn write_glyphs(f: &mut fmt::Formatter<'_>, marks: &[Mark]) -> fmt::Result {
    let mut used = BTreeSet::<(FontWeight, u16)>::new();
    for mark in marks {
        if let Mark::Text(text) = mark {
            used.extend(text.glyphs().map(|(_, glyph)| (text.weight(), glyph.id)));
        }
    }
    writeln!(f, "<defs>")?;
    for (weight, id) in used {
        let mut path = SvgPen::new();
        let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
        weight
            .font()
            .outline(id)
            .draw(settings, &mut path)
            .expect("the embedded font is valid");
        writeln!(f, r#"<path id="{}{id}" d="{path}"/>"#, weight.initial())?;
    }
    writeln!(f, "</defs>")
}

fn write_rects(f: &mut fmt::Formatter<'_>, rects: impl IntoIterator<Item = Rect>) -> fmt::Result {
    f.write_str(r#"<path shape-rendering="crispEdges" d=""#)?;
    for Rect {
        x,
        y,
        width,
        height,
    } in rects
    {
        write!(f, "M{x} {y}h{width}v{height}H{x}z")?;
    }
    writeln!(f, r#""/>"#)
}

fn write_text(f: &mut fmt::Formatter<'_>, text: &Text) -> fmt::Result {
    f.write_str(r#"<g role="img" aria-label=""#)?;
    for character in text.as_str().chars() {
        match character {
            '&' => f.write_str("&amp;")?,
            '<' => f.write_str("&lt;")?,
            '>' => f.write_str("&gt;")?,
            '"' => f.write_str("&quot;")?,
            _ => f.write_char(character)?,
        }
    }
    let (x, y) = text.origin();
    let scale = f64::from(text.size()) / f64::from(EM);
    match text.direction() {
        Direction::Across => write!(f, r#"" transform="matrix({scale} 0 0 -{scale} {x} {y})">"#)?,
        Direction::Up => write!(f, r#"" transform="matrix(0 -{scale} -{scale} 0 {x} {y})">"#)?,
    }
    for (distance, glyph) in text.glyphs() {
        write!(
            f,
            r##"<use xlink:href="#{}{}" x="{distance}"/>"##,
            text.weight().initial(),
            glyph.id
        )?;
    }
    writeln!(f, "</g>")
}
