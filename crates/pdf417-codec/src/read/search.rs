//! Climbs from the short cut to the general search, which tries the likeliest spots first.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::budget::{Budget, Stage};
use super::codebook::Codebooks;
use super::decipher::decipher;
use super::findings::Findings;
use super::grid::CHARACTER_WIDTH;
use super::locate::{
    ColumnPair, GLANCE_SIDE, Spot, Texture, bar_directions, column_pairs, find_rows,
};
use super::number::Real;
use super::pyramid::Pyramid;
use super::report::Outcome;
use super::survey::{Foothold, Survey};
use super::upright;
use super::{Effort, GrayImage, Point, UnreadSymbol};

/// The tiles between spots. A small symbol needs them close, which is cheap where there are few.
const CLOSE_SPACING: usize = 2;
const WIDE_SPACING: usize = 4;
const MOST_SPOTS_FOR_CLOSE_SPACING: usize = 20;
/// A glance that meets more spots than this has seen enough to call for the full search.
const MOST_GLANCES: usize = 100;

/// A spot less like a symbol than this is doubtful: it is text, or a small or thin symbol.
const CLEAR_LIKENESS: f32 = 0.6;
/// A spot with less than this share of the best one's merit, though clear, is faint.
const BOLD_MERIT_SHARE: f32 = 0.55;

/// Corners that are closer than this many pixels are one.
const SAME_CORNER: f32 = 0.25;
/// Only so many of the latest failures are looked through, which keeps the time linear.
const MOST_REFUTED: usize = 256;

pub(super) struct Search<'a> {
    effort: Effort,
    pyramid: Pyramid<'a>,
    codebooks: Codebooks,
    budget: Budget,
    /// The level and the ends of the footholds that held no characters.
    refuted: RefCell<Vec<(usize, [Point; 2])>>,
    findings: &'a mut Findings,
}

impl<'a> Search<'a> {
    pub(super) fn new(image: GrayImage<'a>, effort: Effort, findings: &'a mut Findings) -> Self {
        Self {
            effort,
            pyramid: Pyramid::new(image),
            codebooks: Codebooks::default(),
            budget: Budget::new(image.width() * image.height(), effort),
            refuted: RefCell::default(),
            findings,
        }
    }

    pub(super) fn run(mut self) {
        for scan in [upright::scan, upright::scan_turned] {
            scan(self.pyramid.level(0), self.findings);
            let goes_on = !self.findings.is_full()
                && match self.effort {
                    Effort::Upright => false,
                    Effort::Adaptive => self.is_worthwhile(),
                    Effort::Exhaustive => true,
                };
            if !goes_on {
                return;
            }
        }
        self.follow_spots();
    }

    /// Whether nothing is read yet, or a glance at the scale of what is read shows more columns and rows.
    fn is_worthwhile(&self) -> bool {
        let Some(module) = self.findings.finest_module() else {
            return true;
        };
        let picture = self.pyramid.level(0);
        let size = Point::new(picture.width().real(), picture.height().real());
        if self.findings.fills(size, GLANCE_SIDE.real()) {
            return false;
        }
        let level = self.pyramid.level_for(module);
        let texture = Texture::of(self.pyramid.level(level));
        let is_open = |point: Point| !self.findings.settles(point * Pyramid::scale(level));
        let spots = texture.plain_spots(WIDE_SPACING, is_open);
        spots
            .filter(|spot| is_open(spot.centre))
            .enumerate()
            .any(|(count, spot)| {
                count >= MOST_GLANCES
                    || self
                        .column_pairs(level, spot, 1)
                        .any(|pair| pair.is_clear && self.holds_characters(pair))
            })
    }

    fn follow_spots(&mut self) {
        let spots = self.spots();
        let bold_merit = BOLD_MERIT_SHARE * spots.first().map_or(0.0, |(_, best)| best.merit);
        for (level, spot) in spots {
            let is_allowed = |budget: &Budget| {
                if spot.likeness < CLEAR_LIKENESS {
                    budget.allows_doubtful_spot()
                } else {
                    spot.merit >= bold_merit || budget.allows_faint_spot()
                }
            };
            if !self.is_open(level, &spot) || !is_allowed(&self.budget) {
                continue;
            }
            if self.budget.is_spent() || self.findings.is_full() {
                return self.findings.cut_short();
            }
            // A survey may stray into a close neighbour and read that. The next cannot.
            while self.follow(level, spot) && self.is_open(level, &spot) && !self.findings.is_full()
            {
            }
        }
    }

    /// Whether a spot leads to a symbol that had not been read, and now is.
    fn follow(&mut self, level: usize, spot: Spot) -> bool {
        let directions = if spot.likeness < CLEAR_LIKENESS { 1 } else { 2 };
        let outcome = self
            .column_pairs(level, spot, directions)
            .filter(|pair| pair.is_clear || self.budget.allows_doubtful_columns())
            .find_map(|pair| self.read(pair));
        let Some(outcome) = outcome else {
            return false;
        };
        let is_read = outcome.is_ok();
        let is_progress = self.findings.add(outcome) && is_read;
        if is_progress {
            self.budget.reward();
        } else {
            self.budget.charge(Stage::Failure);
        }
        is_progress
    }

    /// The spots of all levels, the likeliest first.
    fn spots(&self) -> Vec<(usize, Spot)> {
        let mut spots = Vec::new();
        for level in 0..self.pyramid.levels() {
            let texture = Texture::of(self.pyramid.level(level));
            let mut found = texture.likely_spots(WIDE_SPACING);
            if (1..=MOST_SPOTS_FOR_CLOSE_SPACING).contains(&found.len()) {
                found = texture.likely_spots(CLOSE_SPACING);
            }
            spots.extend(found.into_iter().map(|spot| (level, spot)));
        }
        spots.sort_by(|(_, a), (_, b)| b.merit.total_cmp(&a.merit));
        spots
    }

    fn is_open(&self, level: usize, spot: &Spot) -> bool {
        !self.findings.settles(spot.centre * Pyramid::scale(level))
    }

    /// The columns near a spot that belong to nothing settled, in the full picture's coordinates.
    ///
    /// Only so many `directions` of the bars are tried, the likeliest first.
    fn column_pairs(
        &self,
        level: usize,
        spot: Spot,
        directions: usize,
    ) -> impl Iterator<Item = ColumnPair> {
        let image = self.pyramid.level(level);
        self.budget.charge(Stage::Directions);
        bar_directions(image, spot)
            .take(directions)
            .inspect(|_| self.budget.charge(Stage::Columns))
            .flat_map(move |bars| column_pairs(image, spot, bars))
            .map(move |pair| pair.scaled(Pyramid::scale(level)))
            .filter(|pair| !self.findings.settles(pair.centre))
    }

    /// The level that suits these columns best.
    fn level_for(&self, pair: ColumnPair) -> usize {
        self.pyramid
            .level_for(pair.across.length() / CHARACTER_WIDTH)
    }

    /// A foothold in these columns, in the coordinates of a level.
    fn foothold<'b>(
        &'b self,
        level: usize,
        pair: ColumnPair,
        is_taken: &'b dyn Fn(Point) -> bool,
    ) -> Option<Foothold<'b>> {
        let image = self.pyramid.level(level);
        self.budget.charge(Stage::Rows);
        let frame = find_rows(image, pair.scaled(Pyramid::scale(level).recip()))?;
        Foothold::new(image, frame, is_taken)
    }

    /// Tries a foothold, unless a spot nearby has led to it in vain already.
    fn confirm<'b>(&self, level: usize, foothold: Foothold<'b>) -> Option<Survey<'b>> {
        let ends = foothold.ends();
        let is_same = |(known_level, known): &(usize, [Point; 2])| {
            *known_level == level
                && (0..2).all(|end| (known[end] - ends[end]).length() < SAME_CORNER)
        };
        if self
            .refuted
            .borrow()
            .iter()
            .rev()
            .take(MOST_REFUTED)
            .any(is_same)
        {
            return None;
        }
        self.budget.charge(Stage::Orientation);
        let survey = foothold.confirm(&self.codebooks);
        if survey.is_none() {
            self.refuted.borrow_mut().push((level, ends));
        }
        survey
    }

    fn holds_characters(&self, pair: ColumnPair) -> bool {
        let level = self.level_for(pair);
        self.foothold(level, pair, &|_| false)
            .is_some_and(|foothold| self.confirm(level, foothold).is_some())
    }

    /// What becomes of the symbol that these columns belong to, if they belong to one.
    fn read(&self, pair: ColumnPair) -> Option<Outcome> {
        let level = self.level_for(pair);
        let (image, scale) = (self.pyramid.level(level), Pyramid::scale(level));
        let is_taken = |point: Point| self.findings.has_read(point * scale);
        let survey_of = |pair| self.confirm(level, self.foothold(level, pair, &is_taken)?);
        let survey_from = |point: Point| {
            let mut pairs = self.column_pairs(level, Spot::at(point), 2);
            pairs.find_map(survey_of)?.place(&self.codebooks).ok()
        };

        let survey = survey_of(pair)?;
        let (codebook, is_certain) = (self.codebooks.get(survey.preset()), survey.is_certain());
        let outcome = match survey.place(&self.codebooks) {
            Ok(placement) => decipher(image, placement, codebook, scale, survey_from),
            Err(corners) => Err(UnreadSymbol::without_placement(
                corners.map(|corner| corner * scale),
            )),
        };
        if outcome.is_err() && !is_certain {
            self.budget.charge(Stage::Failure);
            return None;
        }
        Some(outcome)
    }
}
