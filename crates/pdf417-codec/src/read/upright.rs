//! The short cut for flawless upright print, such as a rendered label.
//!
//! One scan line gives the columns, the start pattern's wide bar gives the height, and one pixel is
//! read for each module. At the first flaw the symbol is left to the general search.

use alloc::vec::Vec;
use core::ops::Range;

use super::findings::Findings;
use super::kernels::{WORD, dark_bits};
use super::modules::character;
use super::number::Real;

use super::shape::{Ballot, Shape, Side};
use super::{GrayImage, Grid, Placement, Point, Polarity, ReadSymbol};
use crate::characters::CHARACTER_MODULES;
use crate::{Columns, Corrections, Variant};

/// Pixels between scan lines. Three rows of three modules meet one even at a pixel a module.
const SCAN_SPACING: usize = 9;
/// A character has four bars and four spaces.
const CHARACTER_EDGES: usize = 8;
/// Where a guard's second, third and fourth bars begin, in modules. Ink spread does not move them.
const START_BARS: [usize; 3] = [9, 11, 13];
const STOP_BARS: [usize; 3] = [8, 12, 14];
/// The start pattern, the left row indicator and one data column.
const LEAST_CHARACTERS: usize = 3;

const fn is_dark(grey: u8) -> bool {
    grey < 128
}

/// Adds each flawless upright symbol to the findings.
pub(super) fn scan(image: GrayImage<'_>, findings: &mut Findings) {
    // The columns and last line of what has been tried and is still under the scan line.
    let mut tried: Vec<(Range<usize>, usize)> = Vec::new();
    let (mut words, mut edges) = (Vec::new(), Vec::new());
    let first_line = (SCAN_SPACING / 2).min(image.height() / 2);
    for y in (first_line..image.height()).step_by(SCAN_SPACING) {
        tried.retain(|&(_, bottom)| y < bottom);
        tried.sort_unstable_by_key(|(span, _)| span.start);
        let mut from = 0;
        for gap in 0..=tried.len() {
            let next = tried
                .get(gap)
                .map_or(image.width()..image.width(), |(span, _)| span.clone());
            find_edges(
                image.row(y),
                from..next.start.max(from),
                &mut words,
                &mut edges,
            );
            from = from.max(next.end);
            let mut bar = 0;
            while bar + LEAST_CHARACTERS * CHARACTER_EDGES < edges.len() {
                let Some(line) = Crossing::at(&edges[bar..]) else {
                    bar += 2;
                    continue;
                };
                bar += line.characters() * CHARACTER_EDGES;
                let lines = line.extent(image, y);
                tried.push((line.span(), lines.end));
                if let Some(symbol) = line.read(image, lines) {
                    findings.add(Ok(symbol));
                }
                if findings.is_full() {
                    return;
                }
            }
        }
    }
}

/// Lists where each bar within `span` begins and ends. `words` is room to work in.
fn find_edges(row: &[u8], span: Range<usize>, words: &mut Vec<u64>, edges: &mut Vec<usize>) {
    let (whole, rest) = row[span.clone()].as_chunks();
    let mut last = [u8::MAX; WORD];
    last[..rest.len()].copy_from_slice(rest);
    words.resize(whole.len() + 1, 0);
    dark_bits(whole, words);
    dark_bits(&[last], &mut words[whole.len()..]);

    edges.clear();
    let mut was_dark = 0;
    for (&dark, x) in words.iter().zip((span.start..).step_by(WORD)) {
        let mut changes = dark ^ (dark << 1 | was_dark);
        was_dark = dark >> (WORD - 1);
        edges.extend((0..changes.count_ones()).map(|_| {
            let first = changes.trailing_zeros() as usize;
            changes &= changes - 1;
            x + first
        }));
    }
}

/// Whether the character that begins at `edges[0]` has its other bars at these modules.
fn has_bars_at(edges: &[usize], bars: [usize; 3]) -> bool {
    let width = edges[CHARACTER_EDGES] - edges[0];
    bars.into_iter().zip([2, 4, 6]).all(|(module, edge)| {
        let error = ((edges[edge] - edges[0]) * CHARACTER_MODULES).abs_diff(module * width);
        // Within three quarters of a module, which leaves room for rounding to whole pixels.
        4 * error < 3 * width
    })
}

/// One scan line's way through a symbol, from the start pattern to the last bar.
struct Crossing<'a> {
    edges: &'a [usize],
    variant: Variant,
}

impl<'a> Crossing<'a> {
    fn at(edges: &'a [usize]) -> Option<Self> {
        if !has_bars_at(edges, START_BARS) {
            return None;
        }
        let width = edges[CHARACTER_EDGES] - edges[0];
        let slack = width / CHARACTER_MODULES + 1;
        let (mut end, mut variant) = (CHARACTER_EDGES, Variant::Compact);
        while variant == Variant::Compact
            && edges
                .get(end + CHARACTER_EDGES)
                .is_some_and(|next| (next - edges[end]).abs_diff(width) <= slack)
        {
            // No character has a bar as wide as the stop pattern's first, seven modules.
            let first_bar = edges[end + 1] - edges[end];
            if 2 * first_bar * CHARACTER_MODULES > 13 * width
                && has_bars_at(&edges[end..], STOP_BARS)
            {
                variant = Variant::Full;
            }
            end += CHARACTER_EDGES;
            if end > (Columns::MAX.count() + 4) * CHARACTER_EDGES {
                return None;
            }
        }
        let ends_in_thin_bar = edges[end + 1] - edges[end] <= slack;
        (ends_in_thin_bar && end >= LEAST_CHARACTERS * CHARACTER_EDGES).then(|| Self {
            edges: &edges[..end + 2],
            variant,
        })
    }

    /// The number of characters, guards included.
    fn characters(&self) -> usize {
        self.edges.len() / CHARACTER_EDGES
    }

    fn boundary(&self, column: usize) -> usize {
        self.edges[column * CHARACTER_EDGES]
    }

    fn span(&self) -> Range<usize> {
        self.edges[0]..self.edges[self.edges.len() - 1]
    }

    /// The lines over which the start pattern's wide bar runs, given one of them.
    fn extent(&self, image: GrayImage<'_>, y: usize) -> Range<usize> {
        let x = self.edges[0].midpoint(self.edges[1]);
        let is_light = |&y: &usize| !is_dark(image.pixel(x, y));
        let top = (0..y).rfind(is_light).map_or(0, |above| above + 1);
        top..(y..image.height()).find(is_light).unwrap_or(image.height())
    }

    /// The pixel at the centre of each module of a column.
    fn centres(&self, column: usize) -> Centres {
        let (left, right) = (self.boundary(column), self.boundary(column + 1));
        core::array::from_fn(|module| {
            left + (2 * module + 1) * (right - left) / (2 * CHARACTER_MODULES)
        })
    }

    /// The shape that the first row indicator of each cluster gives.
    fn shape(&self, image: GrayImage<'_>, lines: Range<usize>) -> Option<Shape> {
        let centres = self.centres(1);
        let mut indicators = lines.filter_map(|y| character_at(image.row(y), &centres));
        let mut ballot = Ballot::default();
        for wanted in 0..3 {
            let (cluster, codeword) = indicators.find(|&(cluster, _)| cluster == wanted)?;
            ballot.vote(Side::Left, cluster, codeword, 1.0);
        }
        let width = self.characters() * CHARACTER_MODULES + 1;
        ballot
            .winner()
            .filter(|shape| self.variant.width(shape.columns) == width)
    }

    fn read(&self, image: GrayImage<'_>, lines: Range<usize>) -> Option<ReadSymbol> {
        let shape = self.shape(image, lines.clone())?;
        let (columns, rows) = (shape.columns.count(), shape.rows.count());
        let centres: Vec<Centres> = (2..2 + columns)
            .map(|column| self.centres(column))
            .collect();
        let mut codewords = Vec::with_capacity(shape.codewords());
        for row in 0..rows {
            let pixels = image.row(lines.start + (2 * row + 1) * lines.len() / (2 * rows));
            for centres in &centres {
                let (_, codeword) =
                    character_at(pixels, centres).filter(|&(cluster, _)| cluster == row % 3)?;
                codewords.push(codeword);
            }
        }
        if !crate::correct::is_intact(&codewords, shape.ec_level) {
            return None;
        }

        let (left, right) = (
            self.boundary(0).real(),
            self.boundary(self.characters()).real(),
        );
        let column_width = (right - left) / self.characters().real();
        let row_height = lines.len().real() / rows.real();
        let grid = Grid::new(self.variant.width(shape.columns), rows, 1, |column, row| {
            Point::new(
                left + column * column_width,
                lines.start.real() + row * row_height,
            )
        });
        let placement = Placement {
            shape,
            variant: self.variant,
            polarity: Polarity::DarkOnLight,
            grid,
        };
        // A word is intact at every level below its own, so a misread level shows only in the length.
        ReadSymbol::new(placement, codewords, Corrections::default()).ok()
    }
}

type Centres = [usize; CHARACTER_MODULES];

fn character_at(row: &[u8], centres: &Centres) -> Option<(usize, u16)> {
    character(
        centres
            .iter()
            .fold(0, |modules, &x| modules << 1 | u32::from(is_dark(row[x]))),
    )
}
