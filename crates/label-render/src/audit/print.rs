//! A symbol's estimated grade against its limit, and the diagnoses in words.

use iso15434::{Bounds, Finding, Severity, SymbolProfile};
use pdf417_codec::Placement;
use pdf417_codec::quality::{
    Capture, Diagnosis, Estimate, Geometry, Inspection, Optics, Parameter, Rating, Streak,
    StreakDirection,
};

use super::{Aspect, Audit, Check, Obstacle, Verdict};
use crate::rules;

/// Where no grade is required, one below a C is still worth a warning.
const USUAL_GRADE: Bounds = Bounds::at_least(15, "");

pub(super) fn check(
    audit: &mut Audit,
    placement: &Placement,
    inspection: &Inspection,
    profile: &SymbolProfile,
) {
    let (estimate, required) = (inspection.estimate.as_ref(), profile.grade_tenths);
    let mut check = graded(estimate, required);
    if let Some(estimate) = estimate {
        let obstacle = obstacle(inspection, estimate, or_usual(required));
        if let (Verdict::Broken, Some(obstacle)) = (check.verdict, obstacle) {
            check.verdict = Verdict::NotMeasured(obstacle);
        }
        let findings = &mut audit.findings;
        findings.extend(
            low_grade(estimate, required).and_then(|finding| match obstacle {
                None => Some(finding),
                Some(Obstacle::Blurred) if !has_flaw_beyond_blur(inspection) => None,
                Some(_) => Some(finding.with_severity(Severity::Warning)),
            }),
        );
        let diagnoses = inspection.diagnoses.iter();
        findings.extend(diagnoses.filter_map(|it| explain(it, estimate, &inspection.geometry)));
    }
    audit.checks.push(check);
    audit.findings.extend(damage(placement, inspection));
}

fn or_usual(required: Bounds) -> Bounds {
    required.min.map_or(USUAL_GRADE, |_| required)
}

/// Why a low grade may be the picture's fault. Blur takes nothing from the contrast of wide bars.
fn obstacle(inspection: &Inspection, estimate: &Estimate, bounds: Bounds) -> Option<Obstacle> {
    let lacks_contrast = [Parameter::SymbolContrast, Parameter::MinimumReflectance]
        .into_iter()
        .filter_map(|parameter| estimate.rating(parameter))
        .any(|rating| !bounds.contains(rating.grade.tenths().into()));
    match inspection.optics {
        Optics {
            capture: Capture::Photograph,
            ..
        } => Some(Obstacle::Photograph),
        optics if optics.resolves_modules || lacks_contrast => None,
        _ => Some(Obstacle::Blurred),
    }
}

fn has_flaw_beyond_blur(inspection: &Inspection) -> bool {
    !inspection.damaged.is_empty() || !inspection.diagnoses.is_empty()
}

fn graded(estimate: Option<&Estimate>, bounds: Bounds) -> Check {
    Check {
        aspect: Aspect::Grade,
        measured: estimate.map(|estimate| estimate.grade.to_string()),
        required: (bounds.min).map(|least| format!("at least {}.{}", least / 10, least % 10)),
        clause: bounds.min.map(|_| bounds.clause),
        verdict: match estimate {
            _ if bounds.min.is_none() => Verdict::NotRequired,
            Some(estimate) => Verdict::of(bounds.contains(estimate.grade.tenths().into())),
            None => Verdict::NotMeasured(Obstacle::Coarse),
        },
    }
}

fn low_grade(estimate: &Estimate, required: Bounds) -> Option<Finding> {
    let is_required = required.min.is_some();
    let check = graded(Some(estimate), or_usual(required));
    if check.verdict != Verdict::Broken {
        return None;
    }
    let mut finding = check.finding(&rules::GRADE);
    let mut message = if is_required {
        finding.message
    } else {
        format!("the {} is only {}", check.aspect, estimate.grade)
    };
    if let Some(weakest) = estimate.weakest() {
        message = format!("{message}; the weakest is {}", describe(weakest));
    }
    finding.message = message;
    Some(if is_required {
        finding
    } else {
        finding.with_severity(Severity::Warning)
    })
}

fn describe(rating: &Rating) -> String {
    match rating.value {
        Some(value) => format!("{}, at {:.0}%", rating.parameter, 100.0 * value),
        None => rating.parameter.to_string(),
    }
}

fn explain(diagnosis: &Diagnosis, estimate: &Estimate, geometry: &Geometry) -> Option<Finding> {
    let growth = format!("{:.0}%", 100.0 * estimate.bar_growth_modules.abs());
    Some(match diagnosis {
        Diagnosis::DeadDot(streak) => dead_dot(streak, geometry),
        Diagnosis::SpreadBars => rules::SPREAD_BARS.finding(format!(
            "the bars are too wide by {growth} of a module, which suggests too much heat"
        )),
        Diagnosis::ThinBars => rules::THIN_BARS.finding(format!(
            "the bars are too thin by {growth} of a module, which suggests too little heat"
        )),
        Diagnosis::PaleBars => rules::PALE_BARS
            .finding("the bars are pale, which suggests too little heat or a spent ribbon"),
        Diagnosis::DarkSpaces => rules::DARK_SPACES
            .finding("the spaces are dark, which suggests coloured stock or a dim picture"),
        Diagnosis::RedInk => {
            rules::RED_INK.finding("the bars vanish in red light, which suggests red or orange ink")
        }
        _ => return None,
    })
}

fn dead_dot(streak: &Streak, geometry: &Geometry) -> Finding {
    let offset = match geometry.x_dimension_mils {
        Some(module) => format!("{:.2} in", streak.offset_modules * module.value / 1000.0),
        None => format!("{:.0} modules", streak.offset_modules),
    };
    let edge = match streak.direction {
        StreakDirection::AcrossRows => "left",
        StreakDirection::AlongRow => "top",
    };
    let [start, _] = streak.ends;
    let message = format!(
        "a light line {offset} from the symbol's {edge} edge, starting at pixel {:.0}, {:.0}, \
         suggests a dead dot in the print head",
        start.x.floor(),
        start.y.floor()
    );
    rules::DEAD_DOT.finding(message).with_value(offset)
}

fn damage(placement: &Placement, inspection: &Inspection) -> Option<Finding> {
    let damaged = &inspection.damaged;
    let (first, last) = (damaged.first()?.row + 1, damaged.last()?.row + 1);
    let rows = if first == last {
        format!("row {first}")
    } else {
        format!("rows {first} to {last}")
    };
    let all = u16::from(placement.columns().get()) * u16::from(placement.rows().get());
    let verb = if damaged.len() == 1 { "is" } else { "are" };
    let message = format!(
        "{} of {all} codewords {verb} damaged, in {rows}",
        damaged.len()
    );
    Some(rules::DAMAGE.finding(message).with_value(damaged.len()))
}
