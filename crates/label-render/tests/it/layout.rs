//! The layout kit: fitted text, linear codes and PDF417 symbols.

use label_render::iso15434::{Bounds, SymbolProfile};
use label_render::layout::{Canvas, LinearSymbol, Style};
use label_render::pdf417_codec::{Columns, EncodeOptions, Rows, Symbol, encode};
use label_render::{Dpi, Drawing, Mark, Rect, face, rules};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rxing::BarcodeFormat::CODE_39;

use crate::support::{assert_clear, assert_picture, ink, scan, symbols, texts};

/// The limits of DTR Part II App. X, section E.
const PROFILE: SymbolProfile = {
    let mut profile = SymbolProfile::new("Test");
    profile.x_dimension_mils = Bounds::between(10, 17, "E.1");
    profile.quiet_zone_mils = Bounds::at_least(40, "E.5");
    profile.height_mils = Bounds::at_most(2400, "E.3");
    profile
};

fn symbol(columns: u8, rows: u8) -> Symbol {
    let options = EncodeOptions::new()
        .columns(Columns::new(columns).unwrap())
        .rows(Rows::new(rows).unwrap());
    encode(b"CRATE 7".as_slice(), &options).unwrap()
}

fn one_line(line: &str, width: u32, style: Style) -> Canvas {
    let mut canvas = Canvas::new(width, 1000, Dpi::D300);
    canvas.text(canvas.area(), line, style);
    canvas
}

fn first_bounds(drawing: &Drawing) -> Rect {
    drawing.marks()[0].bounds()
}

#[test]
fn text_with_room_has_the_height_of_its_style() {
    let drawing = one_line("H", 2000, Style::bold(750)).finish().unwrap();
    let bitmap = drawing.to_bitmap();
    let inked_rows = bitmap
        .rows()
        .filter(|row| row.iter().any(|&byte| byte != 0))
        .count();
    assert!((225..=228).contains(&inked_rows), "{inked_rows} rows");
}

#[test]
fn long_text_shrinks_to_the_width_that_there_is() {
    let drawing = one_line(&"W".repeat(35), 2000, Style::regular(200))
        .finish()
        .unwrap();
    assert!((570..=600).contains(&first_bounds(&drawing).width));
}

#[test]
fn text_that_cannot_be_legible_is_refused_and_not_cut() {
    let findings = one_line(&"W".repeat(35), 1000, Style::regular(200))
        .finish()
        .unwrap_err();
    assert_eq!(findings.codes(), [rules::TEXT_TOO_LONG.code]);
    assert_eq!(findings[0].limit.as_deref(), Some("1.000 by 1.000 in"));
}

#[test]
fn a_character_that_the_font_lacks_is_a_warning() {
    let drawing = one_line("Łódź 東\n", 3000, Style::regular(100))
        .finish()
        .unwrap();
    assert_eq!(texts(&drawing), ["Łódź ??"]);
    assert_eq!(
        drawing.findings().to_string(),
        r#"warning[face.missing-glyph]: the font lacks '東' (U+6771) in "Łódź 東\n"; '?' is printed instead"#
    );
}

#[test]
fn every_code39_character_is_read_back() {
    for value in ["0123456789", "ABCDEFGHIJKLM", "NOPQRSTUVWXYZ", "A-. $/+%Z"] {
        let mut canvas = Canvas::new(4000, 200, Dpi::D203);
        canvas.linear(canvas.area(), &LinearSymbol::code39(value).unwrap());
        assert_eq!(scan(&canvas.finish().unwrap(), CODE_39), [value]);
    }
}

#[test]
fn code39_refuses_other_characters() {
    for value in ["abc", "A*B", "É"] {
        assert!(
            LinearSymbol::code39(value)
                .unwrap_err()
                .has(&rules::NOT_CODE39),
            "{value}"
        );
    }
}

#[test]
fn a_linear_code_takes_the_widest_module_that_fits_with_its_quiet_zones() {
    // Seventeen characters span 303 modules, and the quiet zones half an inch.
    let code = LinearSymbol::code39("SW81238350D001XXX").unwrap();
    let module_within = |width| {
        let mut canvas = Canvas::new(width, 500, Dpi::D300);
        canvas.linear(canvas.area(), &code);
        let drawing = canvas.finish().ok()?;
        symbols(&drawing)
            .next()
            .map(label_render::Bars::module_width)
    };
    assert_eq!(
        [3526, 3530, 4536, 4540, 9000].map(module_within),
        [None, Some(3), Some(3), Some(4), Some(4)]
    );
}

#[test]
fn a_pdf417_has_whole_dots_at_each_resolution() {
    for (dpi, module, quiet_zone) in [(Dpi::D203, 2, 9), (Dpi::D300, 3, 12), (Dpi::D600, 6, 24)] {
        let drawing = face::bare_symbol(&symbol(2, 8), dpi);
        let expected = Rect {
            x: quiet_zone,
            y: quiet_zone,
            width: 103 * module,
            height: 8 * 3 * module,
        };
        assert_eq!(first_bounds(&drawing), expected);
        assert_eq!(
            (drawing.width(), drawing.height()),
            (
                expected.right() + quiet_zone,
                expected.bottom() + quiet_zone
            )
        );
        assert_eq!(scan(&drawing, CODE_39), ["CRATE 7"]);
    }
}

#[test]
fn a_pdf417_fits_the_size_that_it_asks_for_wherever_that_lies() {
    let symbol = symbol(12, 77);
    for (&dpi, offset) in Dpi::ALL
        .iter()
        .flat_map(|dpi| (0..8).map(move |offset| (dpi, offset)))
    {
        let mut canvas = Canvas::new(4000, 4000, dpi);
        let (width, height) = canvas.pdf417_size(&symbol, &PROFILE);
        let area = canvas.area().inset(offset).cut_left(width).cut_top(height);
        canvas.pdf417(area, &symbol, &PROFILE);
        assert!(canvas.finish().is_ok(), "{dpi} dpi, {offset} mils in");
    }
}

#[test]
fn a_pdf417_beyond_its_profile_or_its_area_is_refused() {
    for (width, rows, clause) in [(4000, 78, Some("E.3")), (2000, 10, None)] {
        let mut canvas = Canvas::new(width, 4000, Dpi::D300);
        canvas.pdf417(canvas.area(), &symbol(11, rows), &PROFILE);
        let findings = canvas.finish().unwrap_err();
        assert_eq!(findings.codes(), [rules::SYMBOL_TOO_LARGE.code]);
        assert_eq!(findings[0].clause, clause);
    }
}

#[test]
fn bar_width_reduction_narrows_each_bar_within_its_place() {
    let nominal = face::bare_symbol(&symbol(2, 8), Dpi::D600);
    let mut reduced = nominal.clone();
    reduced.set_bar_width_reduction(2).unwrap();
    let bars = |drawing| {
        symbols(drawing)
            .flat_map(label_render::Bars::rects)
            .collect::<Vec<_>>()
    };
    let expected = bars(&nominal).into_iter().map(|bar| Rect {
        x: bar.x + 1,
        width: bar.width - 2,
        ..bar
    });
    assert!(expected.eq(bars(&reduced)));
    assert_clear(&reduced);
    assert_eq!(scan(&reduced, CODE_39), ["CRATE 7"]);
}

#[test]
fn bar_width_reduction_stops_at_half_a_module() {
    for (dpi, max) in [(Dpi::D203, 1), (Dpi::D300, 1), (Dpi::D600, 3)] {
        let mut drawing = face::bare_symbol(&symbol(2, 8), dpi);
        assert_eq!(
            drawing.set_bar_width_reduction(max + 1).unwrap_err().max,
            max
        );
        assert_eq!(drawing.set_bar_width_reduction(max), Ok(()));
    }
}

#[test]
fn the_kit_in_one_picture() {
    let mut canvas = Canvas::new(4000, 3000, Dpi::D203);
    let mut page = canvas.area().inset(100);
    canvas.text(
        page.cut_left(200),
        "Upward, centred",
        Style::bold(90).upward().centered(),
    );
    let [places, letters, codes] = page.rows([2, 3, 3]);
    let style = Style::regular(80);
    for (area, style) in
        places
            .equal_columns(3)
            .zip([style.top(), style.centered(), style.right().bottom()])
    {
        let inside = canvas.captioned_box(area, "Caption");
        canvas.lines(inside, ["Two lines", "of text"], style);
    }
    let inside = canvas.outline(letters);
    let alphabet = [
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789",
        "abcdefghijklmnopqrstuvwxyz gjpqy",
        "ÅÉÎÕÜ ßçñŁřȘ €“”– ^XZ~<&>()[]$@#%",
    ];
    canvas.lines(inside, alphabet, Style::regular(150));
    let [left, right] = codes.columns([1, 1]).map(|area| canvas.outline(area));
    canvas.linear(left, &LinearSymbol::code39("KIT").unwrap());
    canvas.pdf417(right, &symbol(2, 12), &PROFILE);

    let drawing = canvas.finish().unwrap();
    assert_clear(&drawing);
    assert_picture("kit", &drawing);
}

fn any_style() -> impl Strategy<Value = Style> {
    let changes: [fn(Style) -> Style; 5] = [
        Style::centered,
        Style::right,
        Style::top,
        Style::bottom,
        Style::upward,
    ];
    (0..400_u32, any::<bool>(), any::<[bool; 5]>()).prop_map(move |(height, is_bold, chosen)| {
        let style = if is_bold {
            Style::bold(height)
        } else {
            Style::regular(height)
        };
        changes.iter().zip(chosen).fold(
            style,
            |style, (change, is_chosen)| if is_chosen { change(style) } else { style },
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(15438), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_stays_in_its_area_or_is_refused(
        lines in prop::collection::vec("[ -~À-žj_\t東]{0,12}", 0..4),
        style in any_style(),
        (width, height) in (0..1000_u32, 0..1000_u32),
    ) {
        let mut canvas = Canvas::new(1200, 1200, Dpi::D300);
        let area = canvas.area().inset(100).cut_left(width / 10 * 10).cut_top(height / 10 * 10);
        canvas.lines(area, &lines, style);
        match canvas.finish() {
            Err(findings) => prop_assert!(findings.has(&rules::TEXT_TOO_LONG)),
            Ok(drawing) => {
                let room = Rect { x: 30, y: 30, width: width / 10 * 3, height: height / 10 * 3 };
                for bounds in drawing.marks().iter().map(Mark::bounds) {
                    prop_assert!(bounds.x >= room.x && bounds.right() <= room.right(), "{bounds:?}");
                    prop_assert!(bounds.y >= room.y && bounds.bottom() <= room.bottom(), "{bounds:?}");
                }
                // Hinting may move an edge by a dot or two, which is less than a box's padding.
                let near = Rect { x: 28, y: 28, width: room.width + 4, height: room.height + 4 };
                let bitmap = drawing.to_bitmap();
                prop_assert_eq!(ink(&bitmap, near), ink(&bitmap, Rect { x: 0, y: 0, width: 360, height: 360 }));
            }
        }
    }
}

#[test]
fn a_page_in_inches_or_beyond_a_yard_is_refused() {
    let finish = |width, height| Canvas::new(width, height, Dpi::D203).finish();
    assert_eq!(finish(4, 6).unwrap_err().codes(), ["face.page-size"; 2]);
    assert_eq!(finish(100, 36_001).unwrap_err().codes(), ["face.page-size"]);
    assert_eq!(finish(100, 36_000).unwrap().height(), 36 * 203);
}
