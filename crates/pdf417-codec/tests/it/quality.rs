//! Measures and grades of prints whose true sizes and flaws are known by construction.

use fastrand::Rng;
use pdf417_codec::quality::{
    Diagnosis, Estimate, Grade, Inspection, Parameter, Resolution, Setup, Side, StreakDirection,
    inspect,
};
use pdf417_codec::{Columns, EcLevel, EncodeOptions, Symbol, Variant, encode};

use crate::camera::{Camera, FINE};
use crate::picture::{INK, PAPER, Picture};

const OPTIONS: EncodeOptions = EncodeOptions::new()
    .columns(Columns::of::<6>())
    .ec_level(EcLevel::of::<5>());
/// The margin of [`printed`], in modules.
const MARGIN: usize = 14;

fn symbol() -> Symbol {
    let message = "SW81238350D001XXX 1/1 W55XGJ 1234567890123 FORT SOMEWHERE";
    encode(message, &OPTIONS).unwrap()
}

fn printed(dots: usize) -> Picture {
    Picture::of(&symbol()).framed(MARGIN, PAPER).enlarged(dots)
}

fn try_inspect(picture: &Picture, resolution: Option<Resolution>) -> Option<Inspection> {
    let setup = Setup::new().resolution(resolution).aperture_mils(10);
    Some(inspect(
        picture.view(),
        picture.read().symbols.first()?,
        setup,
    ))
}

#[track_caller]
fn inspected(picture: &Picture, dpi: f32) -> Inspection {
    try_inspect(picture, Resolution::square(dpi)).expect("the symbol is read")
}

#[track_caller]
fn estimate(picture: &Picture, dpi: f32) -> Estimate {
    inspected(picture, dpi).estimate.unwrap()
}

fn value(estimate: &Estimate, parameter: Parameter) -> f32 {
    estimate.rating(parameter).unwrap().value.unwrap()
}

#[track_caller]
fn assert_near(actual: f32, expected: f32, margin: f32) {
    assert!(
        (actual - expected).abs() <= margin,
        "{actual} is not within {margin} of {expected}"
    );
}

fn regreyed(picture: &Picture, ink: u8, paper: u8) -> Picture {
    let grey = |x, y| if picture.at(x, y) == INK { ink } else { paper };
    Picture::from_fn(picture.width, picture.height, grey)
}

/// Wipes one codeword of a picture from [`printed`].
fn without_codeword(picture: Picture, dots: usize, row: usize, column: usize) -> Picture {
    let (left, top) = (MARGIN + 17 * (2 + column), MARGIN + 3 * row);
    let across = (left + 1) * dots..(left + 17) * dots;
    picture.filled(across, top * dots..(top + 3) * dots, PAPER)
}

#[test]
fn flawless_print_has_its_exact_measures_and_the_best_grade() {
    for (dots, dpi, mils) in [(2, 203.0, 9.852), (3, 300.0, 10.0), (10, 600.0, 16.667)] {
        let upright = printed(dots);
        for picture in [
            upright.turned(),
            upright.mirrored(),
            upright.inverted(),
            upright,
        ] {
            let inspection = inspected(&picture, dpi);
            let geometry = &inspection.geometry;
            assert_near(geometry.x_dimension_mils.unwrap().value, mils, 0.02);
            assert_near(geometry.row_height_modules.value, 3.0, 0.03);
            assert!(geometry.is_flat);
            assert!(geometry.quiet_zones.iter().all(|zone| zone.mark.is_none()));
            assert_eq!(inspection.estimate.unwrap().grade, Grade::A, "{dpi}");
            assert_eq!((inspection.damaged, inspection.diagnoses), (vec![], vec![]));
        }
    }
}

#[test]
fn a_compact_symbol_is_graded_by_its_start_pattern() {
    let symbol = encode("COMPACT", &OPTIONS.variant(Variant::Compact)).unwrap();
    let picture = Picture::of(&symbol).framed(4, PAPER).enlarged(3);
    assert_eq!(estimate(&picture, 300.0).grade, Grade::A);
}

#[test]
fn what_cannot_be_measured_is_absent() {
    let inspection = try_inspect(&printed(1), None).unwrap();
    assert_eq!(inspection.geometry.x_dimension_mils, None);
    assert_eq!(inspection.estimate, None);
    assert_eq!(Resolution::square(0.0), None);
    assert_eq!(Resolution::new(300.0, f32::NAN), None);
}

#[test]
fn oblong_pixels_are_measured_as_the_paper_was() {
    let fine = printed(4);
    let fax = Picture::from_fn(fine.width, fine.height / 2, |x, y| fine.at(x, 2 * y));
    let geometry = try_inspect(&fax, Resolution::new(400.0, 200.0))
        .unwrap()
        .geometry;
    assert_near(geometry.x_dimension_mils.unwrap().value, 10.0, 0.02);
    assert_near(geometry.row_height_modules.value, 3.0, 0.03);
}

#[test]
fn tilted_blurred_scans_are_measured_within_their_stated_error() {
    let (print, mut rng) = (Picture::of(&symbol()), Rng::with_seed(8));
    for _ in 0..16 {
        let scanner = Camera {
            pixels_a_module: 2.0 + 2.5 * rng.f32(),
            roll: 360.0 * rng.f32(),
            blur: 0.2 + 0.35 * rng.f32(),
            noise: 6.0 * rng.f32(),
            ..Camera::GOOD
        };
        let inspection = inspected(&scanner.shoot(&print, &mut rng), 300.0);
        let geometry = inspection.geometry;
        let (module, truth) = (
            geometry.x_dimension_mils.unwrap(),
            scanner.pixels_a_module / 0.3,
        );
        assert!(module.error < 0.02 * truth);
        assert_near(module.value, truth, module.error);
        let rows = geometry.row_height_modules;
        assert_near(rows.value, 3.0, rows.error);
        assert!(geometry.is_flat, "{scanner:?}");
        assert_eq!(geometry.quiet_zones.map(|zone| zone.mark), [None; 4]);
        assert_eq!(inspection.diagnoses, [], "{scanner:?}");
    }
}

#[test]
fn a_scan_that_is_nearly_square_has_its_true_corners_and_no_flaw() {
    let rng = &mut Rng::with_seed(9);
    for (columns, max_roll) in [(12, 0.3), (2, 0.8)] {
        let options = OPTIONS.columns(Columns::new(columns).unwrap());
        let print = Picture::of(&encode("SW81238350D001XXX 1/1", &options).unwrap());
        for step in -4_i8..=4 {
            let scanner = Camera {
                pixels_a_module: 2.0,
                ..Camera::GOOD.rolled(max_roll * f32::from(step) / 4.0)
            };
            let scan = scanner.shoot(&print, rng);
            let found = scan.read().symbols[0].placement().grid().corners();
            for (found, truth) in found.into_iter().zip(scanner.corners(&print)) {
                assert_near(found.x, truth.x, 1.25);
                assert_near(found.y, truth.y, 1.25);
            }
            let inspection = inspected(&scan, 200.0);
            let marks = inspection.geometry.quiet_zones.map(|zone| zone.mark);
            assert_eq!(marks, [None; 4], "{scanner:?}");
            assert_eq!(inspection.diagnoses, [], "{scanner:?}");
        }
    }
}

#[test]
fn a_skewed_symbol_is_not_taken_for_a_compact_one_wherever_a_scan_line_leaves_it() {
    let (print, rng) = (Picture::of(&symbol()), &mut Rng::with_seed(10));
    for step in 0..40_u8 {
        let scanner = Camera {
            pixels_a_module: 6.0,
            ..Camera::GOOD.rolled(0.1 + 0.01 * f32::from(step))
        };
        let scan = scanner.shoot(&print, rng);
        for margin in 0..9 {
            let reading = scan.framed(margin, PAPER).read();
            assert_eq!(reading.symbols[0].placement().variant(), Variant::Full);
        }
    }
}

#[test]
fn a_picture_from_an_angle_is_not_flat() {
    let (print, mut rng) = (Picture::of(&symbol()), Rng::with_seed(1));
    let camera = Camera {
        yaw: 20.0,
        ..Camera::GOOD
    };
    assert!(
        !inspected(&camera.shoot(&print, &mut rng), 300.0)
            .geometry
            .is_flat
    );
}

#[test]
fn a_rule_beside_the_symbol_is_found_on_its_side_however_the_picture_is_turned() {
    let blank = printed(3);
    let (width, height) = (blank.width, blank.height);
    // A rule of two dots, three modules from the symbol.
    let near = 3 * (MARGIN - 3) - 2..3 * (MARGIN - 3);
    let far = |size: usize| size - near.end..size - near.start;
    let rules = [
        (Side::Left, near.clone(), 60..80),
        (Side::Right, far(width), 60..80),
        (Side::Top, 200..220, near.clone()),
        (Side::Bottom, 200..220, far(height)),
    ];
    for (side, across, down) in rules {
        let picture = blank.clone().filled(across, down, INK);
        for picture in [picture.turned(), picture] {
            for zone in inspected(&picture, 300.0).geometry.quiet_zones {
                assert_eq!(zone.mark.is_some(), zone.side == side);
                if let Some(mark) = zone.mark {
                    assert_near(mark.distance.value, 3.0, 0.3);
                }
            }
        }
    }
}

#[test]
fn the_edge_of_the_picture_is_not_a_mark() {
    let picture = Picture::of(&symbol()).framed(2, PAPER).enlarged(3);
    for zone in inspected(&picture, 300.0).geometry.quiet_zones {
        assert_eq!(zone.mark, None);
        assert_near(zone.seen.value, 2.0, 0.2);
    }
}

#[test]
fn contrast_is_graded_by_the_table() {
    // 255 less the ink, over 255, is 0.75, 0.60, 0.51, 0.25 and 0.16.
    let inks = [(64, 4), (102, 3), (125, 2), (191, 1), (214, 0)];
    for (ink, grade) in inks {
        let inspection = inspected(&regreyed(&printed(3), ink, PAPER), 300.0);
        let estimate = inspection.estimate.unwrap();
        let rating = estimate.rating(Parameter::SymbolContrast).unwrap();
        assert_near(rating.value.unwrap(), f32::from(PAPER - ink) / 255.0, 0.01);
        assert_eq!(rating.grade.tenths(), 10 * grade);
        // Bars that reflect more than half as much as the spaces fail outright.
        assert_eq!(
            estimate.grade.tenths(),
            if ink < 128 { 10 * grade } else { 0 }
        );
        assert_eq!(inspection.diagnoses == [Diagnosis::PaleBars], grade < 3);
    }
    let kraft = inspected(&regreyed(&printed(3), 10, 110), 300.0);
    assert_eq!(kraft.diagnoses, [Diagnosis::DarkSpaces]);
}

#[test]
fn a_void_in_the_start_pattern_is_a_defect() {
    let blank = printed(FINE);
    let (left, height) = ((MARGIN + 3) * FINE, blank.height);
    let down = MARGIN * FINE..height - MARGIN * FINE;
    let estimate = estimate(&blank.filled(left..left + 2 * FINE, down, 70), 600.0);
    assert_near(value(&estimate, Parameter::Defects), 70.0 / 255.0, 0.01);
    assert_eq!(estimate.grade, Grade::D);
    assert_eq!(estimate.weakest().unwrap().parameter, Parameter::Defects);
}

#[test]
fn a_misplaced_bar_spends_decodability() {
    // The start pattern's second bar is a quarter of a module late, which is half the tolerance.
    let blank = printed(12);
    let (left, down) = ((MARGIN + 9) * 12, MARGIN * 12..blank.height - MARGIN * 12);
    let shifted =
        (blank.filled(left..left + 3, down.clone(), PAPER)).filled(left + 12..left + 15, down, INK);
    assert_near(
        value(&estimate(&shifted, 800.0), Parameter::Decodability),
        0.5,
        0.06,
    );
}

#[test]
fn damaged_codewords_are_placed_and_charged_to_the_error_correction() {
    let places = [(1, 0), (4, 5), (9, 2)];
    let wipe = |picture, (row, column)| without_codeword(picture, 3, row, column);
    let inspection = inspected(&places.into_iter().fold(printed(3), wipe), 300.0);
    let found: Vec<_> = (inspection.damaged.iter())
        .map(|codeword| (codeword.row, codeword.column))
        .collect();
    assert_eq!(found, places);
    assert_near(inspection.damaged[0].corners[0].x, 3.0 * (14.0 + 34.0), 1.0);
    assert_near(inspection.damaged[0].corners[0].y, 3.0 * (14.0 + 3.0), 1.0);
    // Level 5 has 64 check codewords, of which two are kept back.
    let unused = value(
        &inspection.estimate.unwrap(),
        Parameter::UnusedErrorCorrection,
    );
    assert_near(unused, 1.0 - 3.0 / 62.0, 0.001);
}

#[test]
fn a_codeword_that_looks_like_another_costs_double() {
    let blank = printed(3);
    let (left, top) = (3 * (MARGIN + 34), 3 * MARGIN);
    let neighbour = Picture::from_fn(51, 9, |x, y| blank.at(left + 51 + x, top + y));
    let inspection = inspected(&blank.pasted(&neighbour, left, top), 300.0);
    assert!(matches!(inspection.damaged[..], [only] if only.is_misread));
    let unused = value(
        &inspection.estimate.unwrap(),
        Parameter::UnusedErrorCorrection,
    );
    assert_near(unused, 1.0 - 2.0 / 62.0, 0.001);
}

#[test]
fn a_dead_dot_is_located_in_either_direction() {
    let mut rng = Rng::with_seed(3);
    let sheet = Picture::of(&symbol()).enlarged(FINE);
    let width = sheet.width;
    // One dot of 300 dpi is a third of a module.
    let cases = [
        (
            sheet.clone().wiped(26..28),
            StreakDirection::AcrossRows,
            4.5,
        ),
        (
            sheet.clone().wiped(356..358),
            StreakDirection::AcrossRows,
            59.5,
        ),
        (
            sheet.filled(0..width, 116..118, PAPER),
            StreakDirection::AlongRow,
            19.5,
        ),
    ];
    for (sheet, direction, offset) in cases {
        let scanner = Camera {
            pixels_a_module: 6.0,
            ..Camera::GOOD.rolled(7.0)
        };
        let scan = scanner.shoot_fine(&sheet, &mut rng);
        for picture in [scan, sheet.framed(4 * FINE, PAPER)] {
            let diagnoses = inspected(&picture, 600.0).diagnoses;
            let [Diagnosis::DeadDot(streak)] = diagnoses[..] else {
                panic!("{diagnoses:?} for a streak at {offset}");
            };
            assert_eq!(streak.direction, direction);
            assert_near(streak.offset_modules, offset, 0.4);
        }
    }
}

#[test]
fn heat_shows_in_the_width_of_the_bars() {
    for (grey, growth, diagnosis) in [
        (INK, 1.0 / 3.0, Diagnosis::SpreadBars),
        (PAPER, -1.0 / 3.0, Diagnosis::ThinBars),
    ] {
        let inspection = inspected(&printed(FINE).spread(grey, 2), 600.0);
        assert_near(
            inspection.estimate.unwrap().bar_growth_modules,
            growth,
            0.06,
        );
        assert_eq!(inspection.diagnoses, [diagnosis]);
    }
}

/// Asserts that the grades start well, never rise and end badly, on the sheets and on scans of them.
#[track_caller]
fn assert_grades_fall(sheets: impl IntoIterator<Item = Picture>) {
    let sheets: Vec<_> = sheets.into_iter().collect();
    let flatbed = Camera {
        pixels_a_module: 4.0,
        ..Camera::GOOD.rolled(4.0)
    };
    let grade = |picture: &Picture, dpi| {
        let inspection = try_inspect(picture, Resolution::square(dpi));
        inspection.map_or(Grade::F, |inspection| inspection.estimate.unwrap().grade)
    };
    let scanned = |sheet| grade(&flatbed.shoot_fine(sheet, &mut Rng::with_seed(5)), 400.0);
    let sharp: Vec<Grade> = sheets.iter().map(|sheet| grade(sheet, 600.0)).collect();
    for grades in [sharp, sheets.iter().map(scanned).collect()] {
        assert!(grades.is_sorted_by(|one, next| one >= next), "{grades:?}");
        assert!(grades[0] >= Grade::B, "{grades:?}");
        assert!(grades[grades.len() - 1] <= Grade::D, "{grades:?}");
    }
}

#[test]
fn the_grade_never_rises_as_the_ink_fades() {
    let sheet = printed(FINE);
    let inks = (0..=200).step_by(25);
    assert_grades_fall(inks.map(|ink| regreyed(&sheet, ink, PAPER)));
}

#[test]
fn the_grade_never_rises_as_the_bars_spread_or_shrink() {
    let sheet = printed(FINE);
    for grey in [INK, PAPER] {
        assert_grades_fall((0..FINE).map(|dots| sheet.spread(grey, dots)));
    }
}

#[test]
fn the_grade_never_rises_as_damage_grows() {
    let mut places: Vec<_> = (0..15)
        .flat_map(|row| [0, 1, 2, 3, 4, 5].map(|at| (row, at)))
        .collect();
    Rng::with_seed(2).shuffle(&mut places);
    let mut sheets = vec![printed(FINE)];
    for more in places.chunks(7).take(8) {
        let wipe = |sheet, &(row, column)| without_codeword(sheet, FINE, row, column);
        sheets.push(more.iter().fold(sheets[sheets.len() - 1].clone(), wipe));
    }
    assert_grades_fall(sheets);
}
