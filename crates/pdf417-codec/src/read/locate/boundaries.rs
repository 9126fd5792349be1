//! Finds the boundaries between columns: edges that all lines share, evenly spaced.

use alloc::{vec, vec::Vec};
use core::array::from_fn;
use core::ops::Range;

use super::{LINE_SPACING, LINES, Spot};
use crate::read::number::{Real, best_by, index, mean, peak_offset, square};
use crate::read::{GrayImage, Point};

/// Steps along each line: four characters at four steps a module.
const LENGTH: usize = 272;
/// The width of a character, in steps.
const WIDTHS: Range<f32> = 15.0..76.0;
/// How much wider or narrower perspective may make a character than the one beside it.
const WIDTH_CHANGE: f32 = 0.09;
/// A line with less than this share of the busiest line's edges passes outside the symbol.
const LEAST_LINE_SHARE: f32 = 0.25;
/// A boundary's steadiness is about 2.8 when sharp and 1.7 when badly blurred; chance gives up to 1.
const LEAST_STEADINESS: f32 = 0.8;
/// Only the steadiest edges are linked into chains, which bounds the work.
const MOST_EDGES: usize = 20;
/// Lines differ all along a column of data. They agree in a guard, a margin or a gap between lines of text.
const LEAST_VARIETY: f32 = 0.2;
/// A chain with less than this share of the best one's weight is not tried.
const RIVAL_SHARE: f32 = 0.5;
const MOST_CHAINS: usize = 2;

/// Two columns of data side by side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColumnPair {
    /// A point on the boundary between them.
    pub(crate) centre: Point,
    /// One column's width, square to the bars. This way the boundary goes from light to dark.
    pub(crate) across: Point,
}

impl ColumnPair {
    pub(crate) fn scaled(self, scale: f32) -> Self {
        Self {
            centre: self.centre * scale,
            across: self.across * scale,
        }
    }
}

/// The likeliest columns near a spot whose bars run along the unit step `bars`.
pub(crate) fn column_pairs(image: GrayImage<'_>, spot: Spot, bars: Point) -> Vec<ColumnPair> {
    let step = bars.turned() * spot.step.real();
    let line_step = bars * (LINE_SPACING * spot.step).real();
    let corner =
        spot.centre - step * (LENGTH.real() / 2.0) - line_step * ((LINES - 1).real() / 2.0);
    let band = Band::new(&from_fn(|line| {
        let mut greys = [0.0; LENGTH + 2];
        image.sample_line(corner + line_step * line.real() - step, step, &mut greys);
        from_fn(|at| greys[at] - greys[at + 2])
    }));

    let mut chains: Vec<Chain> = [1.0, -1.0]
        .into_iter()
        .flat_map(|sign| band.chains(sign))
        .collect();
    chains.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let least_weight = chains.first().map_or(0.0, |best| RIVAL_SHARE * best.weight);
    let mut taken: Vec<&Chain> = Vec::new();
    for chain in chains
        .iter()
        .take_while(|chain| chain.weight >= least_weight)
    {
        if taken.len() < MOST_CHAINS && taken.iter().all(|other| !chain.overlaps(other)) {
            taken.push(chain);
        }
    }
    let pairs = taken.into_iter().filter_map(|chain| {
        let (centre, width) = band.busiest_pair(chain)?;
        Some(ColumnPair {
            centre: corner + step * centre + line_step * band.middle_line,
            across: step * (width * chain.sign),
        })
    });
    pairs.collect()
}

/// An edge that most lines share.
#[derive(Clone, Copy, PartialEq)]
struct Edge {
    at: f32,
    steadiness: f32,
}

/// Three or more evenly spaced edges, all from light to dark (`sign` 1) or all from dark to light (-1).
struct Chain {
    edges: Vec<Edge>,
    sign: f32,
    weight: f32,
}

impl Chain {
    fn overlaps(&self, other: &Self) -> bool {
        2 * self
            .edges
            .iter()
            .filter(|edge| other.edges.contains(edge))
            .count()
            > self.edges.len()
    }
}

/// What the lines have in common at each step.
struct Band {
    /// The mean darkening, against how much the lines disagree about it.
    steadiness: [f32; LENGTH],
    /// That disagreement, as a share of the band's mean squared darkening.
    variety: [f32; LENGTH],
    /// The middle of the lines that pass through the symbol.
    middle_line: f32,
}

impl Band {
    fn new(darkening: &[[f32; LENGTH]; LINES]) -> Self {
        let energies = darkening.each_ref().map(|line| {
            let middle = line[LENGTH / 4..][..LENGTH / 2].iter().step_by(2);
            middle.map(|&change| square(change)).sum::<f32>()
        });
        let least_energy = LEAST_LINE_SHARE * energies.into_iter().fold(0.0, f32::max);
        let lines: Vec<usize> = (0..LINES)
            .filter(|&line| energies[line] >= least_energy)
            .collect();
        let share = lines.len().real().recip();

        let (mut means, mut squares) = ([0.0; LENGTH], [0.0; LENGTH]);
        for &line in &lines {
            for (at, &change) in darkening[line].iter().enumerate() {
                means[at] += share * change;
                squares[at] += share * square(change);
            }
        }
        // Weighted by itself, so that blank margins do not dilute it.
        let power = mean(&squares.map(square)) / (2.0 * mean(&squares) + 1.0) + 1.0;
        let variety: [f32; LENGTH] =
            from_fn(|at| (squares[at] - square(means[at])).max(0.0) / power);
        Self {
            steadiness: from_fn(|at| means[at] / libm::sqrtf((variety[at] + 0.5) * power)),
            variety,
            middle_line: share * lines.iter().sum::<usize>().real(),
        }
    }

    fn steady_edges(&self, sign: f32) -> Vec<Edge> {
        let peaks =
            self.steadiness
                .array_windows()
                .enumerate()
                .filter_map(|(before, three)| {
                    let [left, steadiness, right] = three.map(|value| sign * value);
                    (steadiness >= LEAST_STEADINESS && steadiness > left && steadiness >= right)
                        .then(|| Edge {
                            at: (before + 1).real() + peak_offset(left, steadiness, right),
                            steadiness,
                        })
                });
        let mut edges: Vec<Edge> = peaks.collect();
        edges.sort_by(|a, b| b.steadiness.total_cmp(&a.steadiness));
        edges.truncate(MOST_EDGES);
        edges.sort_by(|a, b| a.at.total_cmp(&b.at));
        edges
    }

    fn chains(&self, sign: f32) -> Vec<Chain> {
        let edges = self.steady_edges(sign);
        let follower = |before: Edge, last: Edge| {
            let width = last.at - before.at;
            let miss = |edge: &Edge| (edge.at - last.at - width).abs() / (WIDTH_CHANGE * width);
            let near = edges.iter().copied().filter(|edge| miss(edge) <= 1.0);
            best_by(near, |edge| edge.steadiness - miss(edge)).map(|(edge, _)| edge)
        };
        let mut chains = Vec::new();
        for (place, &first) in edges.iter().enumerate() {
            for &second in edges[place..]
                .iter()
                .filter(|second| WIDTHS.contains(&(second.at - first.at)))
            {
                let Some(third) = follower(first, second) else {
                    continue;
                };
                let mut edges = vec![first, second, third];
                while let Some(next) = follower(edges[edges.len() - 2], edges[edges.len() - 1]) {
                    edges.push(next);
                }
                let weight = edges
                    .iter()
                    .map(|edge| square(edge.steadiness - LEAST_STEADINESS / 2.0))
                    .sum();
                chains.push(Chain {
                    edges,
                    sign,
                    weight,
                });
            }
        }
        chains
    }

    /// The middle boundary and the width of the chain's two columns that look most like data.
    fn busiest_pair(&self, chain: &Chain) -> Option<(f32, f32)> {
        let variety = |[left, _, right]: &[Edge; 3]| {
            let both = &self.variety[index(left.at)..index(right.at)];
            both.chunks_exact(both.len() / 6)
                .map(mean)
                .fold(f32::MAX, f32::min)
        };
        let busy = chain
            .edges
            .array_windows()
            .filter(|three| variety(three) >= LEAST_VARIETY);
        let ([left, middle, right], _) = best_by(busy, |three| {
            let off_centre = (three[1].at / LENGTH.real() - 0.5).abs();
            let steadiness = three
                .iter()
                .map(|edge| edge.steadiness)
                .fold(f32::MAX, f32::min);
            variety(three).min(0.5) * steadiness * (1.0 - off_centre)
        })?;
        Some((middle.at, (right.at - left.at) / 2.0))
    }
}
