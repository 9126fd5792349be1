//! Reads the Code 39 symbols of a label whose PDF417 symbol has been found.
//!
//! That symbol shows how the label is turned and how large its bars are, so a few lines along its
//! rows and across them are enough.

use std::collections::HashMap;
use std::sync::LazyLock;

use pdf417_codec::{GrayImage, Placement, Point};

use crate::layout::code39::{START_AND_STOP, elements};

/// The distance between lines, in the PDF417 symbol's modules. The lowest Code 39 is 20 high.
const LINE_SPACING: f32 = 5.0;
/// Code 39 has no check character here, so a value counts only if this many lines agree on it.
const LEAST_LINES: usize = 2;
/// A turn of less than this share of a line's contrast is noise.
const LEAST_SWING: f32 = 0.12;
/// How much wider than a narrow element a wide one must look. It is printed 2 to 3 times as wide.
const LEAST_RATIO: f32 = 1.35;
/// By what share a character may be wider or narrower than the one before it.
const WIDTH_TOLERANCE: f32 = 0.15;
/// A space of this share of a character's width is a quiet zone, and a narrower one a gap.
const QUIET_ZONE: f32 = 0.3;
/// Five bars and four spaces.
const ELEMENTS: usize = 9;

/// Each character by which of its elements are wide.
static CHARACTERS: LazyLock<HashMap<[bool; ELEMENTS], char>> = LazyLock::new(|| {
    let known = (' '..='Z').filter_map(|character| Some((elements(character)?, character)));
    known
        .map(|(widths, character)| (std::array::from_fn(|at| widths[at] > 1), character))
        .collect()
});

/// The different values of the Code 39 symbols in `image` that lie square to a PDF417 symbol,
/// either way up. Those that are nearest to it come first.
pub fn read_code39(image: GrayImage<'_>, beside: &Placement) -> Vec<String> {
    let [top_left, top_right, ..] = beside.grid().corners();
    let module = (beside.grid().point(1.0, 0.0) - top_left).length();
    let along = top_right - top_left;
    let spacing = (LINE_SPACING * module).max(1.0);

    // The lines that have read each value, and the nearest of them.
    let mut votes: HashMap<String, (usize, f32)> = HashMap::new();
    for direction in [along, Point::new(-along.y, along.x)] {
        for line in Line::all(image, direction, spacing) {
            for value in values(widths(&line.greys())) {
                let (lines, nearest) = votes.entry(value).or_insert((0, f32::INFINITY));
                (*lines, *nearest) = (*lines + 1, nearest.min(line.distance_to(top_left)));
            }
        }
    }
    let mut found: Vec<_> = votes.into_iter().collect();
    found.retain(|(_, (lines, _))| *lines >= LEAST_LINES);
    found.sort_by(|(a, (_, one)), (b, (_, other))| one.total_cmp(other).then(a.cmp(b)));
    found.into_iter().map(|(value, _)| value).collect()
}

/// A line that takes one step for each pixel along the axis that it is nearer to.
struct Line<'a> {
    image: GrayImage<'a>,
    is_steep: bool,
    /// Where it meets the other axis, and how far it moves along that with each step.
    intercept: f32,
    slope: f32,
}

#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_precision_loss,
    clippy::cast_sign_loss,
    reason = "a picture's coordinates are positive and have 20 bits"
)]
impl<'a> Line<'a> {
    /// Parallel lines that cover the picture.
    fn all(image: GrayImage<'a>, direction: Point, spacing: f32) -> impl Iterator<Item = Self> {
        let is_steep = direction.y.abs() > direction.x.abs();
        let (run, rise) = swapped_if(is_steep, direction.x, direction.y);
        let (length, breadth) = swapped_if(is_steep, image.width(), image.height());
        let slope = rise / run;
        let climb = slope * length as f32;
        let lines = (breadth as f32 + climb.abs()) / spacing;
        (0..lines as usize).map(move |line| Self {
            image,
            is_steep,
            intercept: (line as f32 + 0.5) * spacing - climb.max(0.0),
            slope,
        })
    }

    fn distance_to(&self, point: Point) -> f32 {
        let (along, aside) = swapped_if(self.is_steep, point.x, point.y);
        (self.intercept + self.slope * along - aside).abs()
    }

    fn greys(&self) -> Vec<f32> {
        let (length, breadth) = swapped_if(self.is_steep, self.image.width(), self.image.height());
        let pixel = |along: usize, aside: usize| {
            let (x, y) = swapped_if(self.is_steep, along, aside);
            f32::from(self.image.row(y)[x])
        };
        let grey = |along: usize| {
            let aside = self.intercept + self.slope * along as f32;
            let (before, share) = (aside as usize, aside.fract());
            (aside >= 0.0 && before + 1 < breadth)
                .then(|| (1.0 - share) * pixel(along, before) + share * pixel(along, before + 1))
        };
        (0..length).filter_map(grey).collect()
    }
}

fn swapped_if<T>(is_swapped: bool, one: T, other: T) -> (T, T) {
    if is_swapped {
        (other, one)
    } else {
        (one, other)
    }
}

/// The widths of the elements along a line, from the space before the first bar to that after the
/// last. An edge is halfway between the greys on its sides, so blur and shade do not move it.
#[expect(clippy::cast_precision_loss, reason = "a line's length has 20 bits")]
fn widths(greys: &[f32]) -> Vec<f32> {
    let edge = |from: usize, to: usize| {
        let halfway = greys[from].midpoint(greys[to]);
        let at = (from..to).find(|&at| (greys[at] < halfway) != (greys[at + 1] < halfway))?;
        Some(at as f32 + (halfway - greys[at]) / (greys[at + 1] - greys[at]))
    };
    let turns = turns(greys);
    let edges = turns.windows(2).filter_map(|pair| edge(pair[0], pair[1]));
    // What lies beyond the picture counts as blank.
    let edges: Vec<f32> = [f32::NEG_INFINITY]
        .into_iter()
        .chain(edges)
        .chain([f32::INFINITY])
        .collect();
    edges.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

/// Where the grey is lightest and darkest by turns, beginning and ending in a space.
fn turns(greys: &[f32]) -> Vec<usize> {
    let extreme = |pick: fn(f32, f32) -> f32| greys.iter().copied().reduce(pick).unwrap_or(0.0);
    let swing = LEAST_SWING * (extreme(f32::max) - extreme(f32::min));
    let (mut turns, mut best) = (Vec::new(), 0);
    for (at, grey) in greys.iter().enumerate() {
        let is_in_space = turns.len() % 2 == 0;
        let gain = if is_in_space {
            grey - greys[best]
        } else {
            greys[best] - grey
        };
        if gain > 0.0 {
            best = at;
        } else if -gain > swing {
            turns.push(best);
            best = at;
        }
    }
    if turns.len() % 2 == 0 {
        turns.push(best);
    }
    turns
}

/// The value of each symbol among the widths, read in both directions.
fn values(mut widths: Vec<f32>) -> Vec<String> {
    let mut values = Vec::new();
    for _ in 0..2 {
        let spaces = (0..widths.len()).step_by(2);
        values.extend(spaces.filter_map(|space| symbol(widths[space], &widths[space + 1..])));
        widths.reverse();
    }
    values
}

/// The value of the symbol that begins with the first of the widths, if one does.
fn symbol(margin: f32, widths: &[f32]) -> Option<String> {
    let (characters, _) = widths.as_chunks::<{ ELEMENTS + 1 }>();
    let mut width: f32 = characters.first()?[..ELEMENTS].iter().sum();
    if margin < QUIET_ZONE * width {
        return None;
    }
    let mut text = String::new();
    for [own @ .., gap] in characters {
        let previous = std::mem::replace(&mut width, own.iter().sum());
        if (width - previous).abs() > WIDTH_TOLERANCE * previous {
            return None;
        }
        text.push(character(own)?);
        if !text.starts_with(START_AND_STOP) || *gap >= QUIET_ZONE * width {
            let value = text
                .strip_prefix(START_AND_STOP)?
                .strip_suffix(START_AND_STOP)?;
            return (!value.is_empty() && !value.contains(START_AND_STOP)).then(|| value.into());
        }
    }
    None
}

/// Bars are compared with bars and spaces with spaces, so that ink spread does not matter.
fn character(widths: &[f32; ELEMENTS]) -> Option<char> {
    let threshold = |first: usize| {
        let kin = || widths.iter().copied().skip(first).step_by(2);
        let (least, most) = (kin().fold(f32::MAX, f32::min), kin().fold(0.0, f32::max));
        if most < LEAST_RATIO * least {
            f32::INFINITY
        } else {
            least.midpoint(most)
        }
    };
    let thresholds = [threshold(0), threshold(1)];
    let wide = std::array::from_fn(|at| widths[at] > thresholds[at % 2]);
    CHARACTERS.get(&wide).copied()
}
