//! Takes a picture through the short cut, and then through its candidates, the likeliest first.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::budget::{Allowance, Budget, Stage};
use super::codebook::Codebooks;
use super::detections::Detections;
use super::follow::{Follower, Lead};
use super::grid::CHARACTER_WIDTH;
use super::locate::{Candidate, Texture};
use super::number::Real;
use super::pyramid::Pyramid;
use super::{Effort, GrayImage, Point, ReadSymbol, upright};

/// A margin of this many pixels around a symbol is too narrow to be searched for another.
const MIN_MARGIN: f32 = 48.0;
/// The tiles between candidates. A small symbol needs them close, which is cheap where there are few.
const CLOSE_SPACING: usize = 2;
const WIDE_SPACING: usize = 4;
const MAX_CANDIDATES_FOR_CLOSE_SPACING: usize = 20;
/// A clear candidate with less than this share of the best one's score is faint: it is cardboard, or
/// `print/faded-to-20%`.
const BOLD_SCORE_SHARE: f32 = 0.55;
/// In a photograph, symbols of different kinds score from 0.5 to 0.8.
const RIVAL_LIKENESS_SHARE: f32 = 0.62;
/// A label that has faded to a fifth is still sought beside a black one. Cardboard is fainter.
const RIVAL_CONTRAST_SHARE: f32 = 0.15;
/// A picture is blurred if it has a candidate of this score, but none at full size with this share of
/// the best one's. Sharp print has 0.9 or more, and `blur/along-rows-3` about 0.82.
const MIN_BLURRED_SCORE: f32 = 0.5;
const MAX_BLURRED_SHARE: f32 = 0.87;

/// Where the last picture had a symbol.
pub(super) struct Hint {
    centre: Point,
    /// The width of a module there, in pixels.
    module: f32,
}

impl Hint {
    pub(super) fn of(symbol: &ReadSymbol) -> Self {
        let grid = symbol.placement().grid();
        let columns = grid.modules().real() / CHARACTER_WIDTH;
        let middle = grid.basis((columns - 1.0) / 2.0, grid.rows().real() / 2.0);
        Self {
            centre: middle.origin,
            module: middle.across.length() / CHARACTER_WIDTH,
        }
    }
}

/// What a candidate needs once a symbol is read.
#[derive(Clone, Copy)]
struct MinRival {
    likeness: f32,
    contrast: f32,
}

impl MinRival {
    fn beside(read: Candidate, picture: GrayImage<'_>) -> Self {
        // In print a large symbol scores about 0.85, and most text under 0.7. Small symbols score less
        // and vary more, so the share falls with the score.
        let share = if upright::is_black_and_white(picture) {
            read.score
        } else {
            read.score.min(RIVAL_LIKENESS_SHARE)
        };
        Self {
            likeness: share * read.likeness,
            contrast: RIVAL_CONTRAST_SHARE * read.contrast,
        }
    }

    fn admits(self, candidate: Candidate) -> bool {
        candidate.likeness >= self.likeness && candidate.contrast >= self.contrast
    }
}

pub(super) struct Search<'a> {
    effort: Effort,
    pyramid: &'a Pyramid<'a>,
    follower: Follower<'a>,
    detections: &'a mut Detections,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        pyramid: &'a Pyramid<'a>,
        codebooks: &'a Codebooks,
        effort: Effort,
        detections: &'a mut Detections,
    ) -> Self {
        let image = pyramid.level(0);
        let budget = Budget::new(image.width() * image.height(), effort);
        Self {
            effort,
            pyramid,
            follower: Follower::new(pyramid, codebooks, budget),
            detections,
        }
    }

    /// Whether speckle lies on something like a symbol that was not read.
    pub(super) fn has_met_speckle(&self) -> bool {
        self.follower.has_met_speckle()
    }

    pub(super) fn run(&mut self, hints: &[Hint]) {
        let picture = self.pyramid.level(0);
        if self.effort == Effort::Upright {
            return upright::scan(picture, self.detections);
        }
        let is_exhaustive = self.effort == Effort::Exhaustive;
        for hint in hints {
            let level = self.pyramid.level_for(hint.module);
            let centre = hint.centre * Pyramid::scale(level).recip();
            self.follow(level, Candidate::at(centre));
            if self.detections.is_full() {
                return;
            }
        }

        upright::scan(picture, self.detections);
        if is_exhaustive
            || self.detections.finest_module().is_none() && upright::is_black_and_white(picture)
        {
            upright::scan_turned(picture, self.detections);
        }
        let size = Point::new(picture.width().real(), picture.height().real());
        if self.detections.is_full() || !is_exhaustive && self.detections.fills(size, MIN_MARGIN) {
            return;
        }
        // Beside a symbol that is read already, only others of at least its scale are sought.
        let finest = self.detections.finest_module().filter(|_| !is_exhaustive);
        if finest.is_some() {
            self.follower.budget.reward(true);
        }
        let candidates = self.candidates(finest.map_or(0, |module| self.pyramid.level_for(module)));
        self.follow_all(&candidates);
    }

    /// The candidates of this level and those above it, the likeliest first.
    fn candidates(&self, first_level: usize) -> Vec<(usize, Candidate)> {
        let mut candidates = Vec::new();
        for level in first_level..self.pyramid.levels() {
            let texture = Texture::of(self.pyramid.level(level));
            let mut found = texture.likely_candidates(WIDE_SPACING);
            if (1..=MAX_CANDIDATES_FOR_CLOSE_SPACING).contains(&found.len()) {
                found = texture.likely_candidates(CLOSE_SPACING);
            }
            candidates.extend(found.into_iter().map(|candidate| (level, candidate)));
        }
        // The bits of positive numbers are in the order of the numbers.
        candidates.sort_by_key(|(_, candidate)| Reverse(candidate.score.to_bits()));
        candidates
    }

    fn follow_all(&mut self, candidates: &[(usize, Candidate)]) {
        let best_below = |levels: usize| {
            let best = candidates.iter().find(|(level, _)| *level < levels);
            best.map_or(0.0, |(_, best)| best.score)
        };
        let (best, finest) = (best_below(usize::MAX), best_below(1));
        let is_blurred = best >= MIN_BLURRED_SCORE
            && finest < MAX_BLURRED_SHARE * best
            && self.detections.finest_module().is_none();
        self.follower.budget.expect(candidates.len(), is_blurred);
        let bold_score = BOLD_SCORE_SHARE * best;
        let mut min_rival: Option<MinRival> = None;
        for &(level, candidate) in candidates {
            if min_rival.is_some_and(|least| !least.admits(candidate)) {
                continue;
            }
            let centre = candidate.centre * Pyramid::scale(level);
            let allowance = if candidate.is_clear() {
                (candidate.score < bold_score).then_some(Allowance::FaintCandidates)
            } else {
                Some(Allowance::DoubtfulCandidates)
            };
            let budget = &self.follower.budget;
            if !self.detections.settles(centre) && allowance.is_none_or(|it| budget.spend(it)) {
                if budget.is_spent() || self.detections.is_full() {
                    return self.detections.cut_short();
                }
                // A fit may stray into a close neighbour and read that instead. The neighbour is then
                // taken, so a second fit from the same place stays in its own symbol.
                while self.follow(level, candidate)
                    && !self.detections.settles(centre)
                    && !self.detections.is_full()
                {}
            }
            if min_rival.is_none()
                && self.effort != Effort::Exhaustive
                && self.detections.has_read(centre)
            {
                min_rival = Some(MinRival::beside(candidate, self.pyramid.level(0)));
            }
        }
    }

    /// Whether a candidate leads to a symbol that had not been read, and now is.
    fn follow(&mut self, level: usize, candidate: Candidate) -> bool {
        let Some(Lead { outcome, is_clear }) =
            self.follower.follow(level, candidate, self.detections)
        else {
            return false;
        };
        let is_read = outcome.is_ok();
        let is_progress = self.detections.add(outcome) && is_read;
        if is_progress {
            self.follower.budget.reward(is_clear);
        } else {
            self.follower.budget.charge(Stage::Failure);
        }
        is_progress
    }
}
