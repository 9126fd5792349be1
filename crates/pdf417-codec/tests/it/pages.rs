//! Several symbols in one picture.

use std::num::NonZeroUsize;

use fastrand::Rng;
use pdf417_codec::{Effort, ReadOptions, ReadSymbol, encode, read_with};

use crate::camera::Camera;
use crate::picture::{PAPER, Picture};
use crate::samples::shape;

/// Lines of three symbols, four modules apart, and their messages in reading order.
fn sheet(count: usize) -> (Picture, Vec<Vec<u8>>) {
    let messages: Vec<Vec<u8>> = (1..=count)
        .map(|piece| format!("Piece {piece:03} of a consignment").into())
        .collect();
    let prints: Vec<Picture> = messages.iter().map(|message| print(message)).collect();
    let height = prints.iter().map(|print| print.height).max().unwrap();
    let (across, down) = (prints[0].width + 4, height + 4);
    let mut sheet = Picture::blank(3 * across, count.div_ceil(3) * down);
    for (place, print) in prints.iter().enumerate() {
        sheet = sheet.pasted(print, place % 3 * across + 2, place / 3 * down + 2);
    }
    (sheet, messages)
}

fn print(message: &[u8]) -> Picture {
    Picture::of(&encode(message, &shape(3, 3)).unwrap())
}

#[test]
fn symbols_come_in_reading_order() {
    let (sheet, messages) = sheet(12);
    assert_eq!(sheet.enlarged(2).messages(), messages);
    let photo = Camera::GOOD
        .rolled(1.0)
        .shoot(&sheet, &mut Rng::with_seed(1));
    assert_eq!(photo.messages(), messages);
}

#[test]
fn close_neighbours_are_told_apart_at_any_angle() {
    let (sheet, messages) = sheet(9);
    for roll in [40.0, 90.0, 200.0] {
        let photo = Camera::GOOD
            .rolled(roll)
            .shoot(&sheet, &mut Rng::with_seed(2));
        let mut read = photo.messages();
        read.sort();
        assert_eq!(read, messages, "{roll} degrees");
    }
}

#[test]
fn a_page_may_hold_hundreds() {
    let (sheet, messages) = sheet(300);
    assert_eq!(sheet.messages(), messages);
    let mut upside_down = sheet.enlarged(2).turned().turned().messages();
    upside_down.reverse();
    assert_eq!(upside_down, messages);
}

#[test]
fn copies_of_one_symbol_are_each_reported() {
    let print = print(b"Twice").framed(2, PAPER).enlarged(2);
    let page = Picture::blank(print.width, 2 * print.height)
        .pasted(&print, 0, 0)
        .pasted(&print, 0, print.height);
    for picture in [page.turned(), page] {
        assert_eq!(picture.messages(), [b"Twice"; 2]);
    }
}

#[test]
fn a_flawless_symbol_does_not_hide_a_flawed_one() {
    let rng = &mut Rng::with_seed(3);
    let flawed = print(b"The one that needs a search");
    let mut others = vec![
        flawed.enlarged(2).turned(),
        flawed.enlarged(3).wiped(5..6),
        flawed.enlarged(5).mirrored(),
    ];
    others.extend([4.0, 45.0, 170.0].map(|roll| Camera::GOOD.rolled(roll).shoot(&flawed, rng)));
    for (case, other) in others.iter().enumerate() {
        let page = Picture::blank(700, 700)
            .pasted(&print(b"Flawless").enlarged(2), 30, 20)
            .pasted(other, 40, 200);
        assert_eq!(page.messages().len(), 2, "case {case}");
    }
}

#[test]
fn a_black_symbol_does_not_hide_a_faded_one() {
    let rng = &mut Rng::with_seed(5);
    let black = print(b"Printed this morning").enlarged(3);
    for ink in [140_u8, 175, 200] {
        let camera = Camera {
            black: ink.into(),
            white: PAPER.into(),
            ..Camera::GOOD.rolled(1.0)
        };
        let faded = camera.shoot(&print(b"Left in the sun"), rng);
        let page = Picture::blank(700, 600)
            .pasted(&black, 30, 20)
            .pasted(&faded, 40, 250);
        assert_eq!(page.messages().len(), 2, "ink {ink}");
    }
}

#[test]
fn two_small_symbols_of_square_modules_are_both_read_each_way_up() {
    let rng = &mut Rng::with_seed(4);
    let messages = [b"002829551", b"002829552"];
    let [first, second] = messages.map(|message| {
        let print = Picture::with_row_height(&encode(message, &shape(2, 2)).unwrap(), 1);
        let scanner = Camera {
            pixels_a_module: 5.9,
            black: 140.0,
            ..Camera::GOOD.rolled(0.4)
        };
        scanner.shoot(&print, rng)
    });
    let mut page = Picture::from_fn(900, 700, |_, _| 225)
        .pasted(&first, 30, 40)
        .pasted(&second, 75, 410);
    for _ in 0..4 {
        let mut read = page.messages();
        read.sort();
        assert_eq!(read, messages);
        page = page.turned();
    }
}

#[test]
fn an_exhaustive_search_finds_a_tiny_symbol_beside_a_flawless_one() {
    let page = Picture::blank(800, 400)
        .pasted(&print(b"Large").enlarged(6), 30, 20)
        .pasted(&print(b"Tiny").mirrored(), 300, 300);
    let reading = read_with(page.view(), &ReadOptions::new().effort(Effort::Exhaustive));
    let read: Vec<_> = reading.symbols.iter().map(ReadSymbol::bytes).collect();
    assert_eq!(read, [&b"Large"[..], b"Tiny"]);
}

#[test]
fn reading_stops_at_the_number_asked_for_and_says_so() {
    let sheet = sheet(6).0.enlarged(2);
    for picture in [sheet.turned(), sheet] {
        for (most, count, is_cut_short) in [(1, 1, true), (4, 4, true), (7, 6, false)] {
            let options = ReadOptions::new().max_symbols(NonZeroUsize::new(most).unwrap());
            let reading = read_with(picture.view(), &options);
            assert_eq!(
                (reading.symbols.len(), reading.is_cut_short),
                (count, is_cut_short)
            );
        }
    }
}
