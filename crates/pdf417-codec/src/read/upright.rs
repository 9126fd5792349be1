//! The short cut for clean print that lies square to the picture, such as a rendered label.
//!
//! One scan line gives the columns, the start pattern's wide bar gives the height, and one pixel is
//! read for each module. With more than a speck of damage a symbol is left to the general search.

mod lines;

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::detections::Detections;
use super::kernels::{WORD, dark_bits};
use super::modules::character;
use super::number::{Real, index};
use super::shape::{Ballot, FIRST_DATA_COLUMN, Shape, Side, indicated_row};
use super::{GrayImage, Grid, Placement, Polarity, ReadSymbol};
use crate::characters::CHARACTER_MODULES;
use crate::correct::repair_within;
use crate::{Columns, Corrections, Reserve, Variant};
use lines::{Heading, Lines};

/// Pixels between scan lines. Three rows of three modules meet one even at a pixel a module.
const SCAN_SPACING: usize = 9;
/// A character has four bars and four spaces.
const CHARACTER_EDGES: usize = 8;
/// Where a guard's second, third and fourth bars begin, in modules. Ink spread does not move them.
const START_BARS: [usize; 3] = [9, 11, 13];
const STOP_BARS: [usize; 3] = [8, 12, 14];
/// The start pattern, the left row indicator and one data column.
const MIN_CHARACTERS: usize = 3;
/// The short cut spends up to this fraction of the correction. More suggests that its grid is off.
const CORRECTION_DIVISOR: usize = 8;
/// By how many lines the guards may differ in length, since either end is rounded to a pixel.
const MAX_GUARD_DIFFERENCE: usize = 2;

const fn is_dark(grey: u8) -> bool {
    grey < 128
}

/// Adds each clean symbol that runs from left to right to the detections.
pub(super) fn scan(image: GrayImage<'_>, detections: &mut Detections) {
    let mut right = Scanner::new(image, Heading::Right);
    for line in scan_lines(image.height()) {
        right.scan(line, image.row(line), detections);
    }
}

/// Whether nearly all of a picture is black or white, as in clean print and seldom in a photograph.
pub(super) fn is_black_and_white(image: GrayImage<'_>) -> bool {
    const SAMPLED_LINES: usize = 16;
    const GREYS: Range<u8> = 64..192;
    /// Soft edges make about a tenth of a printed page grey. Cardboard is all grey.
    const MAX_GREY_SHARE: f32 = 0.15;
    let lines =
        (0..SAMPLED_LINES).map(|line| (2 * line + 1) * image.height() / (2 * SAMPLED_LINES));
    let greys = |y| {
        image
            .row(y)
            .iter()
            .map(|grey| u32::from(GREYS.contains(grey)))
            .sum::<u32>()
    };
    lines.map(greys).sum::<u32>().real() <= MAX_GREY_SHARE * (SAMPLED_LINES * image.width()).real()
}

/// The same as [`scan`] for the other three headings.
pub(super) fn scan_turned(image: GrayImage<'_>, detections: &mut Detections) {
    let [mut left, mut down, mut up] =
        [Heading::Left, Heading::Down, Heading::Up].map(|heading| Scanner::new(image, heading));
    let (mut room, mut reversed) = (Vec::new(), Vec::new());
    for line in scan_lines(image.height()) {
        let pixels = left.lines.get(line, &mut room);
        left.scan(line, pixels, detections);
    }
    // A column of pixels is dear to gather, so it serves both ways.
    for line in scan_lines(image.width()) {
        let pixels = down.lines.get(line, &mut room);
        down.scan(line, pixels, detections);
        reversed.clear();
        reversed.extend(pixels.iter().rev());
        up.scan(line, &reversed, detections);
    }
}

fn scan_lines(count: usize) -> impl Iterator<Item = usize> {
    ((SCAN_SPACING / 2).min(count / 2)..count).step_by(SCAN_SPACING)
}

/// Takes the scan lines of one heading, in order.
struct Scanner<'a> {
    lines: Lines<'a>,
    /// The span and last line of what has been tried and is still under the scan line.
    tried: Vec<(Range<usize>, usize)>,
    /// A bit for each dark pixel of the span at hand.
    words: Vec<u64>,
    /// The same of the last span that crossed no symbol. A linear bar code repeats it line after line.
    empty_words: Vec<u64>,
    edges: Vec<usize>,
}

impl<'a> Scanner<'a> {
    const fn new(image: GrayImage<'a>, heading: Heading) -> Self {
        Self {
            lines: Lines::new(image, heading),
            tried: Vec::new(),
            words: Vec::new(),
            empty_words: Vec::new(),
            edges: Vec::new(),
        }
    }

    fn scan(&mut self, line: usize, pixels: &[u8], detections: &mut Detections) {
        self.tried.retain(|&(_, end)| line < end);
        self.tried.sort_unstable_by_key(|(span, _)| span.start);
        let mut from = 0;
        let known = self.tried.len();
        for gap in 0..=known {
            let beyond = pixels.len()..pixels.len();
            let next = self.tried[..known]
                .get(gap)
                .map_or(beyond, |(span, _)| span.clone());
            let span = from..next.start.max(from);
            from = from.max(next.end);
            find_dark(&pixels[span.clone()], &mut self.words);
            if self.words == self.empty_words {
                continue;
            }
            find_edges(&self.words, span.start, &mut self.edges);
            let tried_before = self.tried.len();
            for crossing in Crossing::all(&self.edges) {
                if detections.is_full() {
                    return;
                }
                let extent = crossing.extent(self.lines, 0, line);
                self.tried.push((crossing.span(), extent.end));
                if let Some(symbol) = crossing.read(self.lines, line, extent) {
                    detections.add(Ok(symbol));
                }
            }
            if self.tried.len() == tried_before {
                mem::swap(&mut self.words, &mut self.empty_words);
            }
        }
    }
}

/// Sets a bit for each dark pixel. At least one light one is added at the end.
fn find_dark(pixels: &[u8], words: &mut Vec<u64>) {
    let (whole, rest) = pixels.as_chunks();
    let mut last = [u8::MAX; WORD];
    last[..rest.len()].copy_from_slice(rest);
    words.resize(whole.len() + 1, 0);
    dark_bits(whole, words);
    dark_bits(&[last], &mut words[whole.len()..]);
}

/// Lists where each bar begins and ends, the first bit being pixel `start`.
fn find_edges(words: &[u64], start: usize, edges: &mut Vec<usize>) {
    edges.clear();
    let mut was_dark = 0;
    for (&dark, x) in words.iter().zip((start..).step_by(WORD)) {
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
    /// Every crossing among a line's edges.
    fn all(mut edges: &'a [usize]) -> impl Iterator<Item = Self> {
        core::iter::from_fn(move || {
            let bars = 0..edges.len().saturating_sub(MIN_CHARACTERS * CHARACTER_EDGES);
            let (bar, crossing) = bars
                .step_by(2)
                .find_map(|bar| Some((bar, Self::at(&edges[bar..])?)))?;
            edges = &edges[bar + crossing.characters() * CHARACTER_EDGES..];
            Some(crossing)
        })
    }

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
        (ends_in_thin_bar && end >= MIN_CHARACTERS * CHARACTER_EDGES).then(|| Self {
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

    /// The middle of the first bar of a column. In a guard it is the wide one.
    fn middle_of_bar(&self, column: usize) -> usize {
        let edge = column * CHARACTER_EDGES;
        self.edges[edge].midpoint(self.edges[edge + 1])
    }

    /// The lines over which the first bar of a column runs, given one of them.
    fn extent(&self, lines: Lines<'_>, column: usize, line: usize) -> Range<usize> {
        let middle = self.middle_of_bar(column);
        let is_light = |&line: &usize| !is_dark(lines.pixel(middle, line));
        let first = (0..line).rfind(is_light).map_or(0, |before| before + 1);
        first..(line..lines.count).find(is_light).unwrap_or(lines.count)
    }

    /// How many lines the rows gain for each pixel along them, as in a scan that is not quite square.
    fn slope(&self, lines: Lines<'_>, line: usize, start: &Range<usize>) -> f32 {
        let column = self.characters() - usize::from(self.variant == Variant::Full);
        let stop = self.extent(lines, column, line);
        // A bar of another length is broken, or touches a mark.
        if stop.len().abs_diff(start.len()) > MAX_GUARD_DIFFERENCE {
            return 0.0;
        }
        let rise = (stop.start + stop.end).real() - (start.start + start.end).real();
        rise / (2 * (self.middle_of_bar(column) - self.middle_of_bar(0))).real()
    }

    /// Where the start pattern begins on a line, by the end of its wide bar.
    fn start_on(&self, line: &[u8]) -> f32 {
        (line.len() - self.aligned(line).len()).real() - (self.edges[1] - self.edges[0]).real()
    }

    /// A line from the end of the start pattern's wide bar on. Paper that slips in a printer or a
    /// scanner moves each line by itself.
    fn aligned<'b>(&self, line: &'b [u8]) -> &'b [u8] {
        let from_bar = &line[self.middle_of_bar(0)..];
        let rest_of_bar = from_bar.iter().take_while(|&&grey| is_dark(grey)).count();
        &from_bar[rest_of_bar..]
    }

    /// The pixel of an [aligned](Self::aligned) line at the centre of each module of a column.
    fn centres(&self, column: usize) -> Centres {
        let (left, right) = (self.boundary(column), self.boundary(column + 1));
        core::array::from_fn(|module| {
            left - self.edges[1] + (2 * module + 1) * (right - left) / (2 * CHARACTER_MODULES)
        })
    }

    /// Whether another line has the stop pattern's wide bar a character beyond the last bar. A scan
    /// line that leaves a skewed symbol in its right row indicator is like a compact symbol's.
    fn ends_early(&self, line: &[u8]) -> bool {
        let last = self.characters() - 1;
        let width = (self.boundary(last + 1) - self.boundary(0)) / self.characters();
        let line = self.aligned(line);
        let is_in_bar = |&x: &usize| line.get(x + 2 * width).is_some_and(|&grey| is_dark(grey));
        self.centres(last)[1..STOP_BARS[0] - 2]
            .iter()
            .all(is_in_bar)
    }

    /// The shape that the row indicators on the first lines give, and whether these are the last rows.
    fn shape(&self, lines: Lines<'_>, extent: Range<usize>) -> Option<(Shape, bool)> {
        let (centres, mut room) = (self.centres(1), Vec::new());
        let mut indicators = extent
            .filter_map(|line| character_at(self.aligned(lines.get(line, &mut room)), &centres));
        let mut ballot = Ballot::default();
        let mut rows = [usize::MAX; 3];
        for seen in 0..rows.len() {
            let (cluster, codeword) = indicators
                .find(|&(cluster, codeword)| !rows.contains(&indicated_row(cluster, codeword)))?;
            rows[seen] = indicated_row(cluster, codeword);
            ballot.vote(Side::Left, cluster, codeword, 1.0);
        }
        let shape = ballot.winner()?;
        let width = self.characters() * CHARACTER_MODULES + 1;
        (self.variant.width(shape.columns) == width).then_some((shape, rows[0] > rows[2]))
    }

    fn read(&self, lines: Lines<'_>, line: usize, extent: Range<usize>) -> Option<ReadSymbol> {
        let (shape, is_last_row_first) = self.shape(lines, extent.clone())?;
        let rows = shape.rows.count();
        let line_at = |row: f32| {
            let rows_before = if is_last_row_first {
                rows.real() - row
            } else {
                row
            };
            extent.start.real() + rows_before * extent.len().real() / rows.real()
        };
        let line_of = |row: usize| index(line_at(row.real() + 0.5)).min(lines.count - 1);
        let mut room = Vec::new();
        if self.variant == Variant::Compact
            && self.ends_early(lines.get(line_of(rows / 2), &mut room))
        {
            return None;
        }
        let (codewords, corrections) = self.codewords(lines, shape, line_of)?;

        let [top, bottom] =
            [0, rows - 1].map(|row| self.start_on(lines.get(line_of(row), &mut room)));
        let slope = self.slope(lines, line, &extent);
        let width =
            (self.boundary(self.characters()) - self.boundary(0)).real() / self.characters().real();
        let grid = Grid::new(self.variant.width(shape.columns), rows, 1, |column, row| {
            let (start, along) = (top + (bottom - top) * row / rows.real(), column * width);
            lines.point(start + along, line_at(row) + slope * along)
        });
        let placement = Placement {
            shape,
            variant: self.variant,
            polarity: Polarity::DarkOnLight,
            grid,
        };
        // A word is intact at every level below its own, so a misread level shows only in the length.
        // A failure is therefore left to the general search, which hears every row indicator.
        ReadSymbol::new(placement, codewords, corrections).ok()
    }

    /// Reads each row along one line, and repairs a speck of damage.
    fn codewords(
        &self,
        lines: Lines<'_>,
        shape: Shape,
        line_of: impl Fn(usize) -> usize,
    ) -> Option<(Vec<u16>, Corrections)> {
        let allowance = Reserve::Guessing.capacity(shape.ec_level) / CORRECTION_DIVISOR;
        let centres: Vec<Centres> = (0..shape.columns.count())
            .map(|column| self.centres(FIRST_DATA_COLUMN + column))
            .collect();
        let mut codewords = Vec::with_capacity(shape.codewords());
        let (mut erasures, mut room) = (Vec::new(), Vec::new());
        for row in 0..shape.rows.count() {
            let pixels = self.aligned(lines.get(line_of(row), &mut room));
            for centres in &centres {
                match character_at(pixels, centres) {
                    Some((cluster, codeword)) if cluster == row % 3 => codewords.push(codeword),
                    _ if erasures.len() == allowance => return None,
                    _ => {
                        erasures.push(codewords.len());
                        codewords.push(0);
                    }
                }
            }
        }
        repair_within(codewords, &erasures, shape.ec_level, allowance)
    }
}

type Centres = [usize; CHARACTER_MODULES];

fn character_at(row: &[u8], centres: &Centres) -> Option<(usize, u16)> {
    row.get(centres[CHARACTER_MODULES - 1])?;
    character(
        centres
            .iter()
            .fold(0, |modules, &x| modules << 1 | u32::from(is_dark(row[x]))),
    )
}
