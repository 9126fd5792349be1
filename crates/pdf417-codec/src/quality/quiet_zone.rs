//! The blank margins around a symbol.

use alloc::vec::Vec;
use core::fmt;

use super::Measure;
use super::print::Print;
use crate::Point;
use crate::characters::CHARACTER_MODULES;
use crate::read::number::{Real, index};

/// How far out a margin is searched, in modules.
const REACH: f32 = 12.0;
/// The step outward and the distance between rays, in modules.
const STEP: f32 = 0.125;
const RAY_SPACING: f32 = 0.5;
/// How far out the symbol's own ink may reach, by blur and spread, in modules.
const OWN_INK: f32 = 1.25;
/// The share of the bars' darkness that makes a mark. A thin rule does not reach half.
const MARK_DARKNESS: f32 = 0.4;

/// A side of the symbol itself, however it is turned: the start pattern is on the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Side {
    /// Before the start pattern.
    Left,
    /// After the stop pattern.
    Right,
    /// Above the first row.
    Top,
    /// Below the last row.
    Bottom,
}

impl Side {
    /// Every side.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Top, Self::Bottom];
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Top => "top",
            Self::Bottom => "bottom",
        })
    }
}

/// The margin on one side. Distances are in modules.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct QuietZone {
    /// Which one it is.
    pub side: Side,
    /// How far out the whole side was seen: to the picture's edge, and 12 modules at most.
    pub seen: Measure,
    /// The nearest thing that is printed there.
    pub mark: Option<Mark>,
}

/// Something printed near a symbol.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Mark {
    /// Its distance from the symbol, in modules.
    pub distance: Measure,
    /// Its nearest point in the picture.
    pub point: Point,
}

/// What a walk straight out from the symbol meets.
struct Ray {
    seen: f32,
    mark: Option<(f32, Point)>,
}

impl QuietZone {
    pub(super) fn of(print: &Print<'_>, side: Side, row_height: f32, error: f32) -> Self {
        let (width, height) = (print.modules().real(), print.rows().real() * row_height);
        let place = |along: f32, out: f32| {
            let (across, down) = match side {
                Side::Left => (-out, along),
                Side::Right => (width + out, along),
                Side::Top => (along, -out),
                Side::Bottom => (along, height + out),
            };
            (across, down / row_height)
        };
        let length = match side {
            Side::Left | Side::Right => height,
            Side::Top | Side::Bottom => width,
        };
        let rays: Vec<Ray> = (1..index(length / RAY_SPACING))
            .map(|ray| {
                let along = ray.real() * RAY_SPACING;
                Ray::cast(print, threshold(print, place(along, 0.0)), |out| {
                    let (module, row) = place(along, out);
                    print.point(module, row)
                })
            })
            .collect();

        // A speck of dust meets one ray, and anything printed meets its neighbour too.
        let marks = rays.windows(2).filter_map(|pair| {
            let (one, other) = pair[0].mark.zip(pair[1].mark)?;
            Some(if one.0 > other.0 { one } else { other })
        });
        let nearest = marks.min_by(|one, other| one.0.total_cmp(&other.0));
        let seen = rays.iter().map(|ray| ray.seen).fold(REACH, f32::min);
        Self {
            side,
            seen: Measure::new(seen, error),
            mark: nearest.map(|(distance, point)| Mark {
                distance: Measure::new(distance, error),
                point,
            }),
        }
    }
}

/// The reflectance below which something is a mark. It follows the light on the nearest character.
fn threshold(print: &Print<'_>, (module, row): (f32, f32)) -> f32 {
    let character = (index(module) / CHARACTER_MODULES).min(print.characters() - 1);
    let (_, paper) = print.extremes(index(row).min(print.rows() - 1), character);
    let darkness = 1.0 - print.ink / print.paper.max(f32::EPSILON);
    paper.min(print.paper) * (1.0 - MARK_DARKNESS * darkness)
}

impl Ray {
    fn cast(print: &Print<'_>, threshold: f32, point_at: impl Fn(f32) -> Point) -> Self {
        let mut has_left_symbol = false;
        for step in 0..index(REACH / STEP) {
            let out = step.real() * STEP;
            let spot = point_at(out);
            let Some(reflectance) = print.reflectance(spot) else {
                return Self {
                    seen: out,
                    mark: None,
                };
            };
            if reflectance >= threshold {
                has_left_symbol = true;
            } else if has_left_symbol || out > OWN_INK {
                return Self {
                    seen: REACH,
                    mark: Some((if has_left_symbol { out } else { 0.0 }, spot)),
                };
            }
        }
        Self {
            seen: REACH,
            mark: None,
        }
    }
}
