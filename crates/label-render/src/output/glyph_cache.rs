//! Glyphs as dots. Each is rasterised once a thread, since a run of labels repeats them.

use std::cell::RefCell;
use std::collections::HashMap;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, Engine, HintingInstance, HintingOptions, OutlinePen, Target};
use tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use super::Bitmap;
use crate::drawing::{Direction, Rect, Text};
use crate::font::FontWeight;

/// The cache starts afresh when it holds this many sizes. A face uses about twenty.
const MAX_SIZES: usize = 256;

/// The share of a dot, out of 255, that a glyph must cover to blacken it.
const INK_THRESHOLD: u8 = 112;

/// One glyph's dots, and where their top left corner lies from the glyph's origin.
pub(super) struct Stamp {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) dots: Bitmap,
}

/// The glyphs of one weight, size and direction.
pub(super) struct Stamps {
    weight: FontWeight,
    direction: Direction,
    /// Fits stems to the grid. Without it, small text has strokes of uneven width.
    hinting: HintingInstance,
    by_glyph: HashMap<u16, Option<Stamp>>,
}

/// Lends the stamps that `text` is printed with.
pub(super) fn with_stamps(text: &Text, print: impl FnOnce(&mut Stamps)) {
    thread_local! {
        static CACHE: RefCell<HashMap<(FontWeight, u32, Direction), Stamps>> = RefCell::default();
    }
    CACHE.with_borrow_mut(|cache| {
        if cache.len() >= MAX_SIZES {
            cache.clear();
        }
        let key = (text.weight(), text.size(), text.direction());
        print(cache.entry(key).or_insert_with(|| Stamps::new(text)));
    });
}

impl Stamps {
    fn new(text: &Text) -> Self {
        let options = HintingOptions {
            engine: Engine::Auto(None),
            target: Target::Mono,
        };
        let size = Size::new(super::real(text.size()));
        let outlines = &text.weight().font().outlines;
        Self {
            weight: text.weight(),
            direction: text.direction(),
            hinting: HintingInstance::new(outlines, size, LocationRef::default(), options)
                .expect("the embedded font can be hinted"),
            by_glyph: HashMap::new(),
        }
    }

    /// A glyph's stamp, unless it has no ink.
    pub(super) fn get(&mut self, id: u16) -> Option<&Stamp> {
        let rasterise = || {
            let mut pen = Pen(PathBuilder::new());
            let settings = DrawSettings::hinted(&self.hinting, false);
            self.weight
                .font()
                .outline(id)
                .draw(settings, &mut pen)
                .ok()?;
            // Outlines have y upwards, and the page has it downwards.
            let onto_page = match self.direction {
                Direction::Across => Transform::from_scale(1.0, -1.0),
                Direction::Up => Transform::from_row(0.0, -1.0, -1.0, 0.0, 0.0, 0.0),
            };
            Stamp::new(&pen.0.finish()?.transform(onto_page)?)
        };
        self.by_glyph.entry(id).or_insert_with(rasterise).as_ref()
    }
}

impl Stamp {
    fn new(outline: &tiny_skia::Path) -> Option<Self> {
        let bounds = outline.bounds().round_out()?;
        let corner = bounds.to_rect();
        let mut coverage = Mask::new(bounds.width(), bounds.height())?;
        let to_corner = Transform::from_translate(-corner.x(), -corner.y());
        coverage.fill_path(outline, FillRule::Winding, true, to_corner);

        let mut dots = Bitmap::blank(bounds.width(), bounds.height());
        for (y, row) in (0..).zip(coverage.data().chunks_exact(bounds.width() as usize)) {
            for (x, _) in (0..)
                .zip(row)
                .filter(|&(_, &covered)| covered >= INK_THRESHOLD)
            {
                dots.fill(Rect {
                    x,
                    y,
                    width: 1,
                    height: 1,
                });
            }
        }
        Some(Self {
            left: bounds.x(),
            top: bounds.y(),
            dots,
        })
    }
}

/// Hands an outline from `skrifa` to `tiny-skia`.
struct Pen(PathBuilder);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(cx, cy, x, y);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.0.cubic_to(cx0, cy0, cx1, cy1, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
