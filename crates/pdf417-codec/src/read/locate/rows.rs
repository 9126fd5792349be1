//! Finds the slope, height and phase of the rows in a pair of columns.

use core::array::from_fn;
use core::f32::consts::TAU;

use super::ColumnPair;
use crate::characters::CHARACTER_MODULES;
use crate::read::GrayImage;
use crate::read::grid::CHARACTER_WIDTH;
use crate::read::number::{Real, best_by, mean, peak_offset, square};
use crate::read::survey::{Frame, row_change};

/// One line runs down each module of the two columns.
const MODULES: usize = 2 * CHARACTER_MODULES;
/// Enough to tell rows apart that are only one module high.
const STEPS_PER_MODULE: f32 = 3.0;
/// The steps down the columns that are judged: 32 modules.
const WINDOW: usize = 96;
/// How many steps the outermost lines slide each way, which lets rows slope by 30 degrees.
const MAX_SLIDE: usize = 28;
const LINE_LENGTH: usize = WINDOW + 2 * MAX_SLIDE;
/// A change is the difference between greys this many steps apart.
const CHANGE_SPAN: usize = 2;
/// Row heights in half steps, from five sixths of a module to twelve modules.
const HEIGHTS: core::ops::Range<usize> = 5..72;
/// Multiples of the height repeat as well as the height itself, so the least that does nearly as well wins.
const NEARLY_BEST: f32 = 0.55;
/// The share of all change that must fall in step with the rows.
const LEAST_RHYTHM: f32 = 0.1;

/// The frame whose origin is a corner of four characters, if the columns have rows.
pub(crate) fn find_rows(image: GrayImage<'_>, pair: ColumnPair) -> Option<Frame> {
    let module = pair.across * CHARACTER_WIDTH.recip();
    let step = module.turned() * STEPS_PER_MODULE.recip();
    let mut changes = Changes {
        darker: [[0.0; _]; _],
        lighter: [[0.0; _]; _],
    };
    for line in 0..MODULES {
        let mut greys = [0.0; LINE_LENGTH + CHANGE_SPAN];
        let middle = pair.centre + module * (line.real() + 0.5 - CHARACTER_WIDTH);
        image.sample_line(middle - step * (greys.len().real() / 2.0), step, &mut greys);
        changes.darker[line] = from_fn(|at| square((greys[at] - greys[at + CHANGE_SPAN]).max(0.0)));
        changes.lighter[line] =
            from_fn(|at| square((greys[at] - greys[at + CHANGE_SPAN]).min(0.0)));
    }

    let sharpness = |&slide: &usize| {
        let profile = changes.profile(slide);
        profile
            .iter()
            .zip(&profile[CHANGE_SPAN..])
            .map(|(a, b)| square(a - b))
            .sum::<f32>()
    };
    let (rough, _) = best_by((1..2 * MAX_SLIDE).step_by(2), sharpness)?;
    let (slide, _) = best_by(rough - 1..=rough + 1, sharpness)?;
    let (height, boundary) = rhythm(&changes.profile(slide))?;

    let slope = (slide.real() - MAX_SLIDE.real()) / (CHARACTER_WIDTH - 0.5);
    Some(Frame {
        origin: pair.centre + step * (boundary - WINDOW.real() / 2.0),
        across: pair.across + step * (slope * CHARACTER_WIDTH),
        down: step * height,
    })
}

/// Squared changes of grey down each line.
struct Changes {
    darker: [[f32; LINE_LENGTH]; MODULES],
    lighter: [[f32; LINE_LENGTH]; MODULES],
}

impl Changes {
    /// The change at each step when the last line's window starts at `slide`.
    fn profile(&self, slide: usize) -> [f32; WINDOW] {
        const LAST: usize = MODULES - 1;
        let [darker, lighter] = [&self.darker, &self.lighter].map(|lines| {
            let mut pile = [0.0; WINDOW];
            for (line, changes) in lines.iter().enumerate() {
                let start =
                    (line * slide + (LAST - line) * (2 * MAX_SLIDE - slide) + LAST / 2) / LAST;
                for (sum, change) in pile.iter_mut().zip(&changes[start..][..WINDOW]) {
                    *sum += change;
                }
            }
            pile
        });
        from_fn(|at| row_change(darker[at], lighter[at]))
    }
}

/// The height of a row, and the boundary between rows that is nearest the middle of them, in steps.
fn rhythm(profile: &[f32; WINDOW]) -> Option<(f32, f32)> {
    let rough = rough_height(profile)?;
    let total: f32 = profile.iter().sum();
    let middle = profile
        .iter()
        .enumerate()
        .map(|(at, change)| at.real() * change)
        .sum::<f32>()
        / total;

    let level = mean(profile);
    let wave = |height: f32| {
        let (turn_sin, turn_cos) = libm::sincosf(TAU / height);
        let (mut sin, mut cos) = libm::sincosf(-TAU * middle / height);
        profile.iter().fold((0.0, 0.0), |(along, across), change| {
            let sums = (
                along + (change - level) * cos,
                across + (change - level) * sin,
            );
            (sin, cos) = (
                sin * turn_cos + cos * turn_sin,
                cos * turn_cos - sin * turn_sin,
            );
            sums
        })
    };
    let heights = (-12..=12).map(|hundredths: i32| rough * (1.0 + hundredths.real() / 100.0));
    let (height, power) = best_by(heights, |&height| {
        let (along, across) = wave(height);
        square(along) + square(across)
    })?;
    let (along, across) = wave(height);
    (power > square(LEAST_RHYTHM * total))
        .then(|| (height, middle + height * libm::atan2f(across, along) / TAU))
}

/// The least shift at which the profile resembles itself much more than at half that shift.
fn rough_height(profile: &[f32; WINDOW]) -> Option<f32> {
    let level = mean(profile);
    let centred = profile.map(|change| change - level);
    let likeness: [f32; HEIGHTS.end / 2 + 2] = from_fn(|shift| {
        centred
            .iter()
            .zip(&centred[shift..])
            .map(|(a, b)| a * b)
            .sum()
    });
    let at_quarters = |quarters: usize| {
        let (whole, part) = (quarters / 4, (quarters % 4).real() / 4.0);
        likeness[whole] + part * (likeness[whole + 1] - likeness[whole])
    };
    let fit = |halves: usize| at_quarters(2 * halves) - at_quarters(halves);
    let (_, best) = best_by(HEIGHTS, |&halves| fit(halves)).filter(|&(_, best)| best > 0.0)?;
    let halves = HEIGHTS
        .into_iter()
        .find(|&halves| fit(halves) >= NEARLY_BEST * best && fit(halves) >= fit(halves + 1))?;
    Some((halves.real() + peak_offset(fit(halves - 1), fit(halves), fit(halves + 1))) / 2.0)
}
