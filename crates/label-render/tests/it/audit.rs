//! Symbols that break one limit each, and Code 39 as a scanner's glass shows it.
#![expect(
    clippy::cast_possible_truncation,
    clippy::cast_precision_loss,
    clippy::cast_sign_loss,
    reason = "small coordinates pass between pixels and measures"
)]

use std::ops::Range;

use label_render::audit::{self, ANY_SYMBOL, Aspect, Audit, Obstacle, Verdict};
use label_render::dod_msl::{self, Kind, profile::MSL};
use label_render::iso15434::{Severity, SymbolProfile};
use label_render::pdf417_codec::quality::Resolution;
use label_render::pdf417_codec::{
    Columns, EcLevel, EncodeOptions, GrayImage, Rows, Variant, encode, read,
};
use label_render::{Dpi, Drawing, Mark, face};
use rxing::{
    BarcodeFormat, Writer,
    oned::{Code39Writer, Code128Writer},
};

const OPTIONS: EncodeOptions = EncodeOptions::new()
    .columns(Columns::of::<6>())
    .ec_level(EcLevel::of::<5>());
const MARGIN: usize = 40;

#[derive(Clone)]
struct Picture {
    width: usize,
    height: usize,
    pixels: Vec<u8>,
}

impl Picture {
    fn from_fn(width: usize, height: usize, grey: impl Fn(usize, usize) -> u8) -> Self {
        let pixels = (0..width * height).map(|at| grey(at % width, at / width));
        Self {
            width,
            height,
            pixels: pixels.collect(),
        }
    }

    /// A symbol whose modules are so many dots wide and high, with a margin of so many dots.
    fn of_symbol(options: EncodeOptions, (wide, high): (usize, usize), margin: usize) -> Self {
        let symbol = encode("SW81238350D001XXX 1/1 W55XGJ", &options).unwrap();
        let rows: Vec<_> = symbol.module_rows().collect();
        let is_dark = |x: usize, y: usize| {
            let row = rows.get(y.checked_sub(margin)? / high)?;
            row.get(x.checked_sub(margin)? / wide).map(|module| *module)
        };
        let (width, height) = (symbol.width() * wide, rows.len() * high);
        let grey = |x, y| if is_dark(x, y) == Some(true) { 0 } else { 255 };
        Self::from_fn(width + 2 * margin, height + 2 * margin, grey)
    }

    fn conforming() -> Self {
        Self::of_symbol(OPTIONS, (3, 9), MARGIN)
    }

    fn of_drawing(drawing: &Drawing) -> Self {
        let bitmap = drawing.to_bitmap();
        let grey = |x, y| {
            if bitmap.is_black(x as u32, y as u32) {
                0
            } else {
                255
            }
        };
        Self::from_fn(drawing.width() as usize, drawing.height() as usize, grey)
    }

    fn at(&self, x: usize, y: usize) -> u8 {
        self.pixels[y * self.width + x]
    }

    fn mapped(&self, grey: impl Fn(usize, usize, u8) -> u8) -> Self {
        Self::from_fn(self.width, self.height, |x, y| grey(x, y, self.at(x, y)))
    }

    fn filled(&self, across: Range<usize>, down: Range<usize>, grey: u8) -> Self {
        self.mapped(|x, y, own| {
            if across.contains(&x) && down.contains(&y) {
                grey
            } else {
                own
            }
        })
    }

    /// Turned about its centre, and blurred over a square of two pixels.
    fn scanned(&self, degrees: f32) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let (wide, high) = (self.width as f32, self.height as f32);
        let width = wide * cos.abs() + high * sin.abs();
        let height = wide * sin.abs() + high * cos.abs();
        let grey_at = |x: f32, y: f32| {
            let (x, y) = (x - width / 2.0, y - height / 2.0);
            let (x, y) = (
                x * cos + y * sin + wide / 2.0,
                y * cos - x * sin + high / 2.0,
            );
            let is_inside = (0.0..wide).contains(&x) && (0.0..high).contains(&y);
            f32::from(if is_inside {
                self.at(x as usize, y as usize)
            } else {
                255
            })
        };
        Self::from_fn(width as usize, height as usize, |x, y| {
            let spots = [
                (-0.8, 0.3),
                (-0.3, -0.8),
                (0.0, 0.0),
                (0.3, 0.8),
                (0.8, -0.3),
            ];
            let greys = spots.map(|(dx, dy)| grey_at(x as f32 + dx, y as f32 + dy));
            (25.0 + 0.82 * greys.iter().sum::<f32>() / 5.0) as u8
        })
    }

    fn view(&self) -> GrayImage<'_> {
        GrayImage::new(&self.pixels, self.width, self.height).unwrap()
    }

    fn audit(&self, dpi: Option<f32>, profile: &SymbolProfile) -> Audit {
        let symbol = &read(self.view()).symbols[0];
        let inspection = audit::inspect(self.view(), symbol, dpi.and_then(Resolution::square));
        audit::check(symbol.placement(), &inspection, profile)
    }

    fn codes(&self, dpi: f32) -> Vec<&'static str> {
        self.audit(Some(dpi), &MSL).findings.codes()
    }

    fn code39(&self) -> Vec<String> {
        let mut values = audit::read_code39(self.view(), read(self.view()).symbols[0].placement());
        values.sort();
        values
    }
}

fn verdict(audit: &Audit, aspect: Aspect) -> Verdict {
    let mut checks = audit.checks.iter();
    checks.find(|check| check.aspect == aspect).unwrap().verdict
}

#[test]
fn a_symbol_at_each_end_of_each_limit_passes() {
    let tallest = OPTIONS.rows(Rows::of::<77>());
    let widest = OPTIONS.columns(Columns::of::<12>());
    for picture in [
        Picture::conforming(),
        Picture::conforming().scanned(11.0),
        Picture::of_symbol(OPTIONS, (5, 15), MARGIN),
        Picture::of_symbol(OPTIONS, (3, 9), 12),
        Picture::of_symbol(tallest, (3, 9), MARGIN),
        Picture::of_symbol(widest, (3, 9), MARGIN),
        Picture::conforming().filled(MARGIN - 15..MARGIN - 12, 0..100, 0),
    ] {
        let audit = picture.audit(Some(300.0), &MSL);
        assert_eq!(audit.findings.codes(), [""; 0], "{}", audit.findings);
        assert!(audit.checks.iter().all(|it| it.verdict == Verdict::Met));
    }
}

#[test]
fn a_symbol_that_breaks_one_limit_gets_that_finding_alone() {
    let sized = |dots| Picture::of_symbol(OPTIONS, dots, MARGIN);
    let shaped = |options| Picture::of_symbol(options, (3, 9), MARGIN);
    let good = Picture::conforming();
    let cases = [
        ("symbol.x-dimension", "E.1", sized((2, 6))),
        ("symbol.x-dimension", "E.1", sized((6, 18))),
        ("symbol.row-height", "E.2", sized((3, 8))),
        (
            "symbol.height",
            "E.3",
            shaped(OPTIONS.rows(Rows::of::<78>())),
        ),
        (
            "symbol.columns",
            "E.4",
            shaped(OPTIONS.columns(Columns::of::<13>())),
        ),
        (
            "symbol.compact",
            "E.4",
            shaped(OPTIONS.variant(Variant::Compact)),
        ),
        (
            "symbol.quiet-zone",
            "E.5",
            good.filled(MARGIN - 12..MARGIN - 9, 0..100, 0),
        ),
        (
            "symbol.quiet-zone",
            "E.5",
            good.filled(90..200, MARGIN - 6..MARGIN - 3, 0),
        ),
        (
            "symbol.ec-level",
            "E.6",
            shaped(OPTIONS.ec_level(EcLevel::of::<4>())),
        ),
        (
            "symbol.ec-level",
            "E.6",
            shaped(OPTIONS.ec_level(EcLevel::of::<6>())),
        ),
        (
            "print.grade",
            "E.7",
            good.mapped(|x, y, grey| {
                // A grey void in the start pattern's wide bar.
                let is_void = (MARGIN + 6..MARGIN + 18).contains(&x) && y % 36 < 24;
                if is_void { grey.max(90) } else { grey }
            }),
        ),
    ];
    for (code, clause, picture) in cases {
        let findings = picture.audit(Some(300.0), &MSL).findings;
        assert_eq!(findings.codes(), [code], "{findings}");
        assert!(findings[0].is_error() && findings[0].remedy.is_some());
        assert_eq!(
            findings[0].clause,
            Some(&*format!("DTR Part II App. X, {clause}"))
        );
    }
}

#[test]
fn a_flaw_is_named_with_its_likely_cause() {
    let good = Picture::conforming();
    let neighbour = |x: usize, y| good.at(x.saturating_sub(1), y);
    let cases = [
        (
            good.mapped(|_, _, grey| grey.max(191)),
            &["print.grade", "print.pale-bars"][..],
        ),
        (
            good.mapped(|_, _, grey| grey.min(110)),
            &["print.grade", "print.dark-spaces"],
        ),
        (
            good.filled(200..230, 60..75, 255),
            &["print.damaged-codewords"],
        ),
        (good.mapped(|_, _, grey| !grey), &["symbol.reversed"]),
        (
            good.mapped(|x, y, _| good.at(good.width - 1 - x, y)),
            &["symbol.reversed"],
        ),
    ];
    for (picture, codes) in cases {
        assert_eq!(picture.codes(300.0), codes);
    }
    let flawed = [
        (
            good.mapped(|x, y, grey| grey.min(neighbour(x, y))),
            "print.spread-bars",
        ),
        (
            good.mapped(|x, y, grey| grey.max(neighbour(x, y))),
            "print.thin-bars",
        ),
        (
            good.filled(MARGIN + 12..MARGIN + 13, 0..good.height, 255),
            "print.dead-dot",
        ),
    ];
    for (picture, code) in flawed {
        let mut codes = picture.codes(300.0);
        codes.retain(|&code| code != "print.grade");
        assert_eq!(codes, [code]);
    }
}

#[test]
fn two_dots_at_203_dpi_stand_for_ten_mils_and_nothing_smaller_does() {
    let picture = Picture::of_symbol(OPTIONS, (2, 6), MARGIN);
    assert_eq!(picture.codes(203.0), ["symbol.nominal-x-dimension"]);
    assert_eq!(picture.codes(200.0), [""; 0]);
    assert_eq!(picture.codes(208.0), ["symbol.x-dimension"]);
}

#[test]
fn what_the_picture_cannot_tell_has_not_passed() {
    let audit = Picture::of_symbol(OPTIONS, (6, 18), MARGIN).audit(None, &MSL);
    assert_eq!(audit.findings.codes(), ["symbol.not-measured"]);
    for aspect in [Aspect::XDimension, Aspect::QuietZone, Aspect::Height] {
        assert_eq!(
            verdict(&audit, aspect),
            Verdict::NotMeasured(Obstacle::NoScale)
        );
    }
    assert_eq!(verdict(&audit, Aspect::RowHeight), Verdict::Met);

    let cropped = Picture::of_symbol(OPTIONS, (3, 9), 6).audit(Some(300.0), &MSL);
    assert_eq!(
        verdict(&cropped, Aspect::QuietZone),
        Verdict::NotMeasured(Obstacle::Cropped)
    );
    let coarse = Picture::of_symbol(OPTIONS, (1, 3), MARGIN).audit(Some(100.0), &MSL);
    assert_eq!(
        verdict(&coarse, Aspect::Grade),
        Verdict::NotMeasured(Obstacle::Coarse)
    );
}

#[test]
fn any_symbol_needs_two_blank_modules_and_is_warned_of_a_bad_grade() {
    let good = Picture::conforming();
    let crowded = good.filled(MARGIN - 6..MARGIN - 3, 0..100, 0);
    assert_eq!(
        crowded.audit(None, &ANY_SYMBOL).findings.codes(),
        ["symbol.quiet-zone"]
    );
    let faded = good
        .mapped(|_, _, grey| grey.max(191))
        .audit(None, &ANY_SYMBOL);
    assert_eq!(faded.findings.worst(), Some(Severity::Warning));
    assert_eq!(verdict(&faded, Aspect::Grade), Verdict::NotRequired);
}

#[test]
fn the_code39_symbols_of_a_label_are_read_however_it_lies() {
    let label = &dod_msl::build(&Kind::UnitMove.example()).unwrap().labels[0];
    let mut expected: Vec<_> = label
        .linear_codes()
        .into_iter()
        .map(|it| it.value)
        .collect();
    expected.sort();
    let picture = Picture::of_drawing(&face::dod(label, Dpi::D203).unwrap()[0]);
    assert_eq!(picture.code39(), expected);
    for degrees in [3.0, 43.0, 98.0, 200.0] {
        assert_eq!(picture.scanned(degrees).code39(), expected, "at {degrees}");
    }
}

#[test]
fn every_character_of_another_writers_code39_is_read_across_the_rows() {
    let text = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
    // Its wide elements are two modules, where ours are three.
    let bars = Code39Writer
        .encode(text, &BarcodeFormat::CODE_39, 0, 1)
        .unwrap();
    let symbol = Picture::conforming();
    let picture = Picture::from_fn(symbol.width + 70, 3 * bars.width() as usize, |x, y| match (
        x < symbol.width,
        y < symbol.height,
    ) {
        (true, true) => symbol.at(x, y),
        (false, _) if bars.get(y as u32 / 3, 0) => 0,
        _ => 255,
    });
    assert_eq!(picture.code39(), [text]);
    assert_eq!(picture.scanned(7.0).code39(), [text]);

    // A symbol that has lost a bar gives nothing, rather than another value.
    let across = symbol.width..picture.width;
    for top in (40..400).step_by(7) {
        let values = picture.filled(across.clone(), top..top + 8, 255).code39();
        assert!(values.iter().all(|value| value == text), "{values:?}");
    }
}

/// What an audit makes of the linear codes on a picture with one label.
fn label_audit(picture: &Picture, dpi: Option<f32>) -> audit::LabelAudit {
    let reading = read(picture.view());
    let page = audit::Picture::new(picture.view()).resolution(dpi.and_then(Resolution::square));
    page.labels(&reading).read[0]
        .1
        .check(reading.symbols[0].bytes())
}

#[test]
fn another_writers_code128_is_read_in_each_code_set() {
    for text in ["0123456789", "Bin a-17 ~{}", "A\tB\r1234567x\n"] {
        let bars = Code128Writer
            .encode(text, &BarcodeFormat::CODE_128, 0, 1)
            .unwrap();
        let grey = |x: usize, y| {
            if (20..90).contains(&y) && bars.get(x as u32 / 3, 0) {
                0
            } else {
                255
            }
        };
        let picture = Picture::from_fn(3 * bars.width() as usize, 110, grey);
        for picture in [picture.scanned(24.0), picture.scanned(181.0), picture] {
            let labels = audit::Picture::new(picture.view()).labels(&read(picture.view()));
            assert_eq!(labels.stray_values, [text]);
        }
    }
}

#[test]
fn a_skewed_scan_gives_the_sizes_that_were_drawn_and_the_place_of_an_unreadable_code() {
    let label = &dod_msl::build(&Kind::Generic.example()).unwrap().labels[0];
    let drawing = &face::dod(label, Dpi::D300).unwrap()[0];
    let picture = Picture::of_drawing(drawing);
    let audit = label_audit(&picture.scanned(5.0), Some(300.0));
    assert_eq!(audit.findings.codes(), [""; 0], "{}", audit.findings);
    let measured = audit.codes[0].checks.iter().map(|check| {
        let number = check
            .measured
            .as_deref()
            .unwrap()
            .split(' ')
            .next()
            .unwrap();
        number.parse::<f32>().unwrap_or_default()
    });
    for (measured, drawn) in measured.zip([10.0, 3.0, 0.5]) {
        assert!(
            (measured / drawn - 1.0).abs() < 0.04,
            "{measured} for {drawn}"
        );
    }

    let mut marks = drawing.marks().iter();
    let tcn = marks
        .find(|mark| matches!(mark, Mark::Bars(_)))
        .unwrap()
        .bounds();
    let [left, top, bottom] = [tcn.x, tcn.y, tcn.bottom()].map(|dots| dots as usize);
    let audit = label_audit(
        &picture.filled(left + 600..left + 620, top..bottom, 0),
        Some(300.0),
    );
    assert_eq!(audit.findings.codes(), ["linear.missing"]);
    let [corner, ..] = audit.codes[0].corners.unwrap();
    assert!(
        (corner.x - left as f32).hypot(corner.y - top as f32) < 3.0,
        "{corner:?}"
    );
}

#[test]
fn low_rows_are_an_error_in_a_scan_and_a_warning_in_what_may_be_a_photograph() {
    let picture = Picture::of_symbol(OPTIONS, (4, 9), MARGIN).scanned(3.0);
    for (dpi, severity) in [(Some(400.0), Severity::Error), (None, Severity::Warning)] {
        let findings = picture.audit(dpi, &MSL).findings;
        assert_eq!(
            (findings[0].code, findings[0].severity),
            ("symbol.row-height", severity)
        );
    }
}

#[test]
fn a_dim_picture_has_no_scale_whatever_it_records() {
    let scan = Picture::conforming().scanned(2.0);
    let dim = scan.mapped(|_, _, grey| grey / 3 * 2);
    let is_too_wide = |picture: &Picture| {
        let findings = picture.audit(Some(150.0), &MSL).findings;
        findings.codes().contains(&"symbol.x-dimension")
    };
    assert_eq!([&scan, &dim].map(is_too_wide), [true, false]);
}

#[test]
fn dark_paper_is_an_error_only_beside_something_white() {
    let scan = Picture::conforming().scanned(2.0);
    let mut low_grades = Vec::new();
    for percent in (50..=74).step_by(2) {
        let dark = scan.mapped(|_, _, grey| (u16::from(grey) * percent / 100) as u8);
        let beside_white = dark.filled(0..dark.width, 0..12, 240);
        let severities = [dark, beside_white].map(|picture| {
            let findings = picture.audit(Some(300.0), &MSL).findings;
            let grade = findings.iter().find(|it| it.code == "print.grade");
            grade.map(|it| it.severity)
        });
        low_grades.push(severities);
    }
    low_grades.dedup();
    assert_eq!(
        low_grades,
        [[Some(Severity::Warning), Some(Severity::Error)], [None; 2]]
    );
}
