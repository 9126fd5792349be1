//! Picks the candidates that look like a symbol from afar: dense edges, and about half of it ink.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::read::kernels::{REACH, TILE, TileSums, sum_tiles, widened};
use crate::read::number::{Real, greater, lesser};
use crate::read::{GrayImage, Point};

/// The upper line of each pair of lines that is looked at in a tile.
const SAMPLED_LINES: [usize; 2] = [3, 11];
/// Grey levels between darkest and lightest below which a tile is blank.
const MIN_CONTRAST: u8 = 14;
/// The contrast that earns half the score of black on white.
const FAIR_CONTRAST: f32 = 32.0;
/// How far the share of ink may be from a half before a tile is nothing like a symbol.
const INK_TOLERANCE: f32 = 0.4;
/// The share of pixel pairs that straddle an edge, for sharp modules of four pixels.
const FULL_ACTIVITY: f32 = 0.24;
/// The likeness that is worth a probe. A symbol that is one tile high has about 0.25.
const MIN_LIKENESS: f32 = 0.15;
/// A candidate with less likeness is doubtful: it is text, or a small or thin symbol.
const CLEAR_LIKENESS: f32 = 0.6;
/// A linear bar code changes across its bars and hardly along them. Upright, a symbol changes along
/// them by more than the first share (`shape/speckled-tall-rows`), and lying by more than the second.
/// The shares differ because only vertical change is also measured over a distance.
const MIN_UPRIGHT_CHANGE_SHARE: f32 = 0.35;
const MIN_LYING_CHANGE_SHARE: f32 = 0.035;

/// A tile's column and row.
type Place = (usize, usize);

/// A place to probe.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub(crate) centre: Point,
    /// How much it looks like a symbol, from 0 to 1.
    pub(crate) likeness: f32,
    /// The grey levels between ink and paper.
    pub(crate) contrast: f32,
    /// The order to try candidates in: their likeness, discounted where it is faint.
    pub(crate) score: f32,
    /// How much the greys change along each axis.
    pub(crate) changes: Point,
}

impl Candidate {
    pub(crate) fn is_clear(&self) -> bool {
        self.likeness >= CLEAR_LIKENESS
    }

    /// A place that something other than its texture points to.
    pub(crate) const fn at(centre: Point) -> Self {
        Self {
            centre,
            likeness: 1.0,
            contrast: u8::MAX as f32,
            score: 1.0,
            changes: Point::new(1.0, 1.0),
        }
    }
}

/// The pixels, or pairs of pixels, in each of a tile's sums.
#[expect(clippy::cast_possible_truncation, reason = "it is 32")]
const SAMPLES: u32 = (TILE * SAMPLED_LINES.len()) as u32;

impl TileSums {
    const fn contrast(self) -> u8 {
        self.lightest - self.darkest
    }

    /// This is asked of every tile, and so has no branch.
    #[inline(always)]
    fn likeness(self) -> f32 {
        let share = (SAMPLES.real() * f32::from(self.contrast().max(1))).recip();
        let ink = SAMPLES.real() * f32::from(self.lightest) - f32::from(self.grey);
        let balance = 1.0 - (ink * share - 0.5).abs() * INK_TOLERANCE.recip();
        let activity = f32::from(self.horizontal_change.max(self.vertical_change)) * share;
        let likeness = greater(balance, 0.0) * lesser(activity * FULL_ACTIVITY.recip(), 1.0);
        likeness * f32::from(u8::from(self.contrast() >= MIN_CONTRAST))
    }
}

/// A picture summed up tile by tile.
pub(crate) struct Texture {
    tiles: Vec<TileSums>,
    /// The mean likeness of each tile and its eight neighbours, or 0 where the tile itself has none.
    likenesses: Vec<f32>,
    across: usize,
    down: usize,
    size: Point,
}

impl Texture {
    pub(crate) fn of(image: GrayImage<'_>) -> Self {
        let (across, down) = (image.width().div_ceil(TILE), image.height().div_ceil(TILE));
        let whole = image.width().saturating_sub(REACH) / TILE;
        let mut tiles = vec![TileSums::default(); across * down];
        for (tiles, top) in tiles.chunks_mut(across).zip((0..).step_by(TILE)) {
            let [first, second] = SAMPLED_LINES;
            let lines = [first, first + REACH, second, second + REACH];
            let lines = lines.map(|line| image.row(top + line % (image.height() - top)));
            let (inner, edge) = tiles.split_at_mut(whole);
            sum_tiles(lines, inner);
            // The last tile is the last pixels of each line, repeated if the picture is narrower still.
            let mut ends = [[0; TILE + REACH]; 4];
            for (end, line) in ends.iter_mut().zip(lines) {
                let line = &line[line.len().saturating_sub(TILE + REACH)..];
                for part in end.chunks_mut(line.len()) {
                    part.copy_from_slice(&line[..part.len()]);
                }
            }
            sum_tiles(ends.each_ref().map(|end| &end[..]), &mut edge[..1]);
        }
        Self {
            likenesses: widened(
                #[inline(always)]
                || Self::likenesses(&tiles, across, down),
            ),
            tiles,
            across,
            down,
            size: Point::new(image.width().real(), image.height().real()),
        }
    }

    #[inline(always)]
    fn likenesses(tiles: &[TileSums], across: usize, down: usize) -> Vec<f32> {
        let pitch = across + 2;
        let mut padded = vec![0.0; pitch * (down + 2)];
        for (padded, tiles) in padded[pitch..].chunks_mut(pitch).zip(tiles.chunks(across)) {
            for (likeness, tile) in padded[1..].iter_mut().zip(tiles) {
                *likeness = tile.likeness();
            }
        }
        // A picture only a tile or two high cannot fill the nine.
        let share = (down.min(3) * across.min(3)).real().recip();
        let mut means = vec![0.0; tiles.len()];
        for (row, means) in means.chunks_mut(across).enumerate() {
            let line =
                |right: usize, down: usize| &padded[(row + down) * pitch + right..][..across];
            for down in 0..3 {
                let (left, middle, right) = (line(0, down), line(1, down), line(2, down));
                for at in 0..across.min(means.len()) {
                    means[at] += left[at] + middle[at] + right[at];
                }
            }
            for (mean, &own) in means.iter_mut().zip(line(1, 1)) {
                *mean *= if own > 0.0 { share } else { 0.0 };
            }
        }
        means
    }

    /// The likeliest place in each square of `side` by `side` tiles, if it is worth a probe.
    pub(crate) fn likely_candidates(&self, side: usize) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        let mut greatest = vec![0.0; self.across];
        for (band, lines) in self.likenesses.chunks(side * self.across).enumerate() {
            greatest.fill(0.0);
            for line in lines.chunks(self.across) {
                for (greatest, &likeness) in greatest.iter_mut().zip(line) {
                    *greatest = greater(*greatest, likeness);
                }
            }
            for (square, columns) in greatest.chunks(side).enumerate() {
                let likeness = columns.iter().copied().fold(0.0, greater);
                if likeness >= MIN_LIKENESS {
                    let is_best = |&value: &f32| value >= likeness;
                    let column = square * side + columns.iter().position(is_best).unwrap_or(0);
                    let row = lines[column..]
                        .iter()
                        .step_by(self.across)
                        .position(is_best);
                    candidates
                        .extend(self.candidate((column, band * side + row.unwrap_or(0)), likeness));
                }
            }
        }
        candidates
    }

    /// `None` if the tiles around change along one axis only, as in a linear bar code.
    fn candidate(&self, place: Place, likeness: f32) -> Option<Candidate> {
        let [mut count, mut contrast, mut across, mut down, mut distant] = [0_u32; 5];
        for line in self.around(place) {
            for tile in &self.tiles[line] {
                count += 1;
                contrast += u32::from(tile.contrast());
                across += u32::from(tile.horizontal_change);
                down += u32::from(tile.vertical_change);
                distant += u32::from(tile.distant_change);
            }
        }
        let contrast = contrast.real() / count.real();
        let share = (down + distant).real() / across.real();
        (MIN_UPRIGHT_CHANGE_SHARE..MIN_LYING_CHANGE_SHARE.recip())
            .contains(&share)
            .then(|| Candidate {
                centre: self.centre(place),
                likeness,
                contrast,
                score: likeness * contrast / (contrast + FAIR_CONTRAST),
                changes: Point::new(across.real(), down.real()),
            })
    }

    /// The indexes of a tile and its neighbours, line by line.
    fn around(&self, (column, row): Place) -> impl Iterator<Item = Range<usize>> {
        let (left, right) = (column.saturating_sub(1), self.across.min(column + 2));
        (row.saturating_sub(1)..self.down.min(row + 2))
            .map(move |row| row * self.across + left..row * self.across + right)
    }

    fn centre(&self, (column, row): Place) -> Point {
        let middle = |tile: usize, size: f32| {
            (tile * TILE)
                .real()
                .midpoint(((tile + 1) * TILE).real().min(size))
        };
        Point::new(middle(column, self.size.x), middle(row, self.size.y))
    }
}
