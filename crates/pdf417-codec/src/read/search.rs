//! The general search: tries the likeliest spots first, within a limit on work.

use alloc::vec::Vec;

use super::budget::{Budget, Stage};
use super::codebook::Codebooks;
use super::decipher::decipher;
use super::findings::Findings;
use super::grid::CHARACTER_WIDTH;
use super::locate::{ColumnPair, Spot, Texture, bar_directions, column_pairs, find_rows};
use super::pyramid::Pyramid;
use super::report::Outcome;
use super::survey::Foothold;
use super::{Effort, GrayImage, UnreadSymbol};

/// The tiles between spots. Small levels are cheap to search closely, and hold the small symbols.
const CLOSE_SPACING: usize = 2;
const WIDE_SPACING: usize = 4;
const MOST_PIXELS_FOR_CLOSE_SPACING: usize = 100_000;
/// A glance that meets more spots than this has seen enough to call for the full search.
const MOST_GLANCES: usize = 24;

/// A spot less like a symbol than this is doubtful: it is text, or a small or thin symbol.
const CLEAR_LIKENESS: f32 = 0.6;

pub(super) struct Search<'a> {
    pyramid: Pyramid<'a>,
    codebooks: Codebooks,
    budget: Budget,
    findings: &'a mut Findings,
}

impl<'a> Search<'a> {
    pub(super) fn new(image: GrayImage<'a>, effort: Effort, findings: &'a mut Findings) -> Self {
        Self {
            pyramid: Pyramid::new(image),
            codebooks: Codebooks::default(),
            budget: Budget::new(image.width() * image.height(), effort),
            findings,
        }
    }

    /// Whether nothing is read yet, or a glance at the scale of what is read shows more columns and rows.
    pub(super) fn is_worthwhile(&self) -> bool {
        let Some(module) = self.findings.finest_module() else {
            return true;
        };
        let level = self.pyramid.level_for(module);
        let texture = Texture::of(self.pyramid.level(level));
        let open = texture
            .plain_spots(WIDE_SPACING)
            .filter(|spot| self.is_open(level, spot));
        open.enumerate().any(|(count, spot)| {
            count >= MOST_GLANCES
                || self
                    .column_pairs(level, spot)
                    .any(|pair| pair.is_clear && self.foothold(pair).is_some())
        })
    }

    pub(super) fn run(&mut self) {
        for (level, spot) in self.spots() {
            if !self.is_open(level, &spot)
                || (spot.likeness < CLEAR_LIKENESS && !self.budget.allows_doubtful_spot())
            {
                continue;
            }
            if self.budget.is_spent() || self.findings.is_full() {
                return self.findings.cut_short();
            }
            let outcome = self
                .column_pairs(level, spot)
                .filter(|pair| pair.is_clear || self.budget.allows_doubtful_columns())
                .find_map(|pair| self.read(pair));
            if let Some(outcome) = outcome {
                self.findings.add(outcome);
            }
        }
    }

    /// The spots of all levels, the likeliest first.
    fn spots(&self) -> Vec<(usize, Spot)> {
        let mut spots = Vec::new();
        for level in 0..self.pyramid.levels() {
            let image = self.pyramid.level(level);
            let is_small = image.width() * image.height() <= MOST_PIXELS_FOR_CLOSE_SPACING;
            let spacing = if is_small {
                CLOSE_SPACING
            } else {
                WIDE_SPACING
            };
            spots.extend(
                Texture::of(image)
                    .likely_spots(spacing)
                    .into_iter()
                    .map(|spot| (level, spot)),
            );
        }
        spots.sort_by(|(_, a), (_, b)| b.merit.total_cmp(&a.merit));
        spots
    }

    fn is_open(&self, level: usize, spot: &Spot) -> bool {
        !self.findings.settles(spot.centre * Pyramid::scale(level))
    }

    /// The columns near a spot that belong to nothing settled, in the full picture's coordinates.
    fn column_pairs(&self, level: usize, spot: Spot) -> impl Iterator<Item = ColumnPair> {
        let image = self.pyramid.level(level);
        self.budget.charge(Stage::Directions);
        bar_directions(image, spot)
            .inspect(|_| self.budget.charge(Stage::Columns))
            .flat_map(move |bars| column_pairs(image, spot, bars))
            .map(move |pair| pair.scaled(Pyramid::scale(level)))
            .filter(|pair| !self.findings.settles(pair.centre))
    }

    /// A foothold in these columns, and the level that it lies in.
    fn foothold(&self, pair: ColumnPair) -> Option<(Foothold<'_>, usize)> {
        let level = self
            .pyramid
            .level_for(pair.across.length() / CHARACTER_WIDTH);
        let image = self.pyramid.level(level);
        self.budget.charge(Stage::Rows);
        let frame = find_rows(image, pair.scaled(Pyramid::scale(level).recip()))?;
        Some((Foothold::new(image, frame)?, level))
    }

    /// What becomes of the symbol that these columns belong to, if they belong to one.
    fn read(&self, pair: ColumnPair) -> Option<Outcome> {
        let (foothold, level) = self.foothold(pair)?;
        let (image, scale) = (self.pyramid.level(level), Pyramid::scale(level));
        self.budget.charge(Stage::Orientation);
        let survey = foothold.confirm(&self.codebooks)?;
        let codebook = self.codebooks.get(survey.preset());
        let outcome = match survey.place(&self.codebooks) {
            Ok(placement) => decipher(image, placement, codebook, scale),
            Err(corners) => Err(UnreadSymbol::without_placement(
                corners.map(|corner| corner * scale),
            )),
        };
        match outcome {
            Ok(_) => self.budget.reward(),
            Err(_) => self.budget.charge(Stage::Failure),
        }
        Some(outcome)
    }
}
