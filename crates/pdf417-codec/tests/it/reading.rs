//! What is reported of a symbol, for symbols and pictures of every shape.

use fastrand::Rng;
use pdf417_codec::{
    Assembler, Assembly, Columns, Data, EcLevel, EciSegment, Effort, EncodeOptions, FileId,
    GrayImage, MacroFile, Point, Polarity, ReadOptions, ReadSymbol, Reading, Rows, Symbol, Variant,
    encode, read, read_with, split,
};

use crate::camera::Camera;
use crate::peer;
use crate::picture::{INK, PAPER, Picture};
use crate::samples::{random_text, shape};

const MESSAGE: &[u8] = b"[)>\x1e06\x1dJKUSMSW81238350D001XXX\x1d2Q1759\x1e\x04";
const UPRIGHT: ReadOptions = ReadOptions::new().effort(Effort::Upright);

fn symbol() -> Symbol {
    encode(MESSAGE, &shape(4, 3)).unwrap()
}

#[track_caller]
fn only(mut reading: Reading) -> ReadSymbol {
    assert!(
        reading.symbols.len() == 1 && reading.unread.is_empty() && !reading.is_cut_short,
        "{reading:?}"
    );
    reading.symbols.remove(0)
}

#[track_caller]
fn assert_same(found: &ReadSymbol, symbol: &Symbol) {
    let placement = found.placement();
    assert_eq!(found.codewords(), symbol.codewords());
    assert_eq!(
        (placement.columns(), placement.rows()),
        (symbol.columns(), symbol.rows())
    );
    assert_eq!(
        (placement.ec_level(), placement.variant()),
        (symbol.ec_level(), symbol.variant())
    );
}

#[test]
fn every_width_level_and_variant_is_read_flat_and_tilted() {
    let rng = &mut Rng::with_seed(1);
    for columns in 1..=30 {
        let level = if columns < 9 {
            columns / 2
        } else {
            columns % 9
        };
        for variant in [Variant::Full, Variant::Compact] {
            let options = shape(columns, level).variant(variant);
            let symbol = encode(&random_text(40, rng), &options).unwrap();
            let print = Picture::of(&symbol);
            assert_same(&only(read_with(print.view(), &UPRIGHT)), &symbol);

            let camera = Camera {
                pixels_a_module: 2.0,
                ..Camera::GOOD.rolled(20.0 * rng.f32() - 10.0)
            };
            assert_same(&only(camera.shoot(&print, rng).read()), &symbol);
        }
    }
}

#[test]
fn the_smallest_and_tallest_symbols_are_read_at_a_pixel_a_module_each_way_up() {
    let smallest = encode("A", &shape(1, 0).variant(Variant::Compact)).unwrap();
    let flat = encode("A", &shape(2, 0).rows(Rows::MIN)).unwrap();
    let tallest = encode(&[0xA7; 900], &shape(10, 5).rows(Rows::MAX)).unwrap();
    for symbol in [smallest, flat, tallest] {
        let mut print = Picture::of(&symbol);
        for _ in 0..4 {
            assert_same(&only(print.read()), &symbol);
            print = print.turned();
        }
    }
}

#[test]
fn rows_may_be_of_any_height() {
    let (symbol, rng) = (symbol(), &mut Rng::with_seed(2));
    for row_height in [1, 2, 3, 4, 6, 10] {
        let print = Picture::with_row_height(&symbol, row_height);
        assert_same(&only(print.read()), &symbol);
        let photo = Camera::GOOD.rolled(200.0).shoot(&print, rng);
        assert_same(&only(photo.read()), &symbol);
    }
}

#[test]
fn rows_of_one_pixel_are_read_each_way_up_despite_a_speck() {
    let symbol = encode(MESSAGE, &shape(4, 4)).unwrap();
    let print = Picture::with_row_height(&symbol, 1).filled(52..68, 5..6, PAPER);
    let rows = f32::from(symbol.rows().get());
    let mirrored = (print.mirrored(), Point::new(137.0, 0.0));
    for (mut print, mut first_corner) in [mirrored, (print, Point::default())] {
        for height in [rows, 137.0, rows, 137.0] {
            let found = only(print.read());
            assert_same(&found, &symbol);
            assert_eq!(found.corrections().erasures(), [21]);
            assert_eq!(found.corners()[0], first_corner);
            print = print.turned();
            first_corner = Point::new(height - first_corner.y, first_corner.x);
        }
    }
}

#[test]
fn corners_begin_at_the_start_pattern_of_the_first_row() {
    let (print, rng) = (Picture::of(&symbol()), &mut Rng::with_seed(3));
    let exact = only(print.enlarged(2).framed(10, PAPER).read()).corners();
    let rows = f32::from(symbol().rows().get());
    let (right, bottom) = (10.0 + 2.0 * 137.0, 10.0 + 6.0 * rows);
    assert_eq!(
        exact.map(|corner| (corner.x, corner.y)),
        [(10.0, 10.0), (right, 10.0), (right, bottom), (10.0, bottom)]
    );

    for (roll, yaw, pixels_a_module) in [(7.0, 0.0, 2.0), (130.0, 30.0, 3.0), (265.0, -20.0, 6.0)] {
        let camera = Camera {
            pixels_a_module,
            yaw,
            ..Camera::GOOD.rolled(roll)
        };
        let found = only(camera.shoot(&print, rng).read()).corners();
        for (found, expected) in found.into_iter().zip(camera.corners(&print)) {
            let miss = (found - expected).length() / pixels_a_module;
            assert!(miss < 1.5, "{found:?} is not {expected:?}");
        }
    }
}

#[test]
fn mirroring_and_polarity_are_reported() {
    let print = Picture::of(&symbol()).enlarged(2).framed(8, PAPER);
    for (picture, is_mirrored, polarity) in [
        (print.turned(), false, Polarity::DarkOnLight),
        (print.mirrored(), true, Polarity::DarkOnLight),
        (print.inverted(), false, Polarity::LightOnDark),
        (print.mirrored().inverted(), true, Polarity::LightOnDark),
    ] {
        let found = only(picture.read());
        assert_eq!(found.bytes(), MESSAGE);
        assert_eq!(found.placement().grid().is_mirrored(), is_mirrored);
        assert_eq!(found.placement().polarity(), polarity);
        assert_eq!(read_with(picture.view(), &UPRIGHT).symbols, []);
    }
}

#[test]
fn the_bytes_between_rows_are_not_part_of_the_picture() {
    let print = Picture::of(&symbol());
    let photo = Camera::GOOD
        .rolled(30.0)
        .shoot(&print, &mut Rng::with_seed(4));
    for picture in [print, photo] {
        let (width, height) = (picture.width, picture.height);
        let buffer = picture.framed(7, INK);
        // The last row ends the slice, as it does in a crop.
        let pixels = &buffer.pixels[7 * buffer.width + 7..][..(height - 1) * buffer.width + width];
        let crop = GrayImage::with_stride(pixels, width, height, buffer.width).unwrap();
        assert_eq!(only(read(crop)), only(picture.read()));
    }
}

#[test]
fn dimensions_that_describe_no_picture_are_named() {
    let message = |width, height, stride| {
        let error = GrayImage::with_stride(&[0; 11], width, height, stride).unwrap_err();
        error.to_string()
    };
    assert_eq!(
        message(4, 3, 4),
        "there are 11 bytes of pixels, but the dimensions need 12"
    );
    assert_eq!(
        message(4, 2, 3),
        "the stride is 3 bytes, but must be at least the width, 4"
    );
    assert_eq!(
        message(0, GrayImage::MAX_SIDE + 1, 0),
        "the picture is 0 by 1048577 pixels, but a side may have at most 1048576"
    );
    assert!(message(4, 3, usize::MAX).starts_with("there are 11 bytes"));
}

#[test]
fn pictures_of_any_size_may_hold_nothing() {
    let rng = &mut Rng::with_seed(5);
    let sides = [0, 1, 2, 3, 15, 16, 17, 18, 19, 33, 63, 64, 65, 105, 700];
    for (width, height) in sides.into_iter().flat_map(|a| sides.map(|b| (a, b))) {
        for picture in [
            Picture::blank(width, height),
            Picture::from_fn(width, height, |_, _| rng.u8(..)),
            Picture::from_fn(width, height, |x, y| [INK, PAPER][(x / 2 + y / 6) % 2]),
        ] {
            assert_eq!(picture.read(), Reading::default(), "{width} by {height}");
        }
    }
}

#[test]
fn text_and_its_character_set_are_read() {
    let segments = [EciSegment::utf8("Größe 荷物")];
    let symbol = encode(Data::from_segments(&segments), &shape(3, 2)).unwrap();
    let content = only(Picture::of(&symbol).turned().read()).into_content();
    assert_eq!(content.text().as_deref(), Some("Größe 荷物"));
    assert!(content.segments().eq(segments));
}

#[test]
fn a_macro_set_is_joined_from_its_photographs() {
    let rng = &mut Rng::with_seed(6);
    let message = random_text(200, rng);
    let options = EncodeOptions::new()
        .columns(Columns::of::<5>())
        .max_rows(Rows::of::<20>())
        .ec_level(EcLevel::of::<3>());
    let symbols = split(&message, &MacroFile::new(FileId::of::<129>()), &options).unwrap();
    assert!(symbols.len() >= 3);

    let mut assembler = Assembler::new();
    let assemblies = symbols.iter().rev().map(|symbol| {
        let camera = Camera::GOOD.rolled(360.0 * rng.f32());
        let found = only(camera.shoot(&Picture::of(symbol), rng).read());
        assembler.push(found.into_content()).unwrap()
    });
    match assemblies.collect::<Vec<_>>().pop() {
        Some(Assembly::Complete(content)) => assert_eq!(content.bytes(), message),
        other => panic!("{other:?}"),
    }
}

#[test]
fn symbols_that_rxing_draws_are_read() {
    let rng = &mut Rng::with_seed(7);
    for len in [1, 10, 80, 400] {
        for variant in [Variant::Full, Variant::Compact] {
            let text = String::from_utf8(random_text(len, rng)).unwrap();
            let print = peer::draw(&text, variant);
            let photo = Camera::GOOD.rolled(360.0 * rng.f32()).shoot(&print, rng);
            for picture in [print, photo] {
                let found = only(picture.read());
                assert_eq!(found.bytes(), text.as_bytes());
                assert_eq!(found.placement().variant(), variant);
            }
        }
    }
}
