//! What can go wrong in drawing a face.

use std::ops::RangeInclusive;

use iso15434::{Bounds, Finding};

use crate::font::SUBSTITUTE;
use crate::layout::Area;

iso15434::rules! {
    MISSING_GLYPH = Warning "face.missing-glyph" {
        clause: "",
        summary: "The label's font lacks a character, which is printed as a question mark.",
        remedy: "Spell it in Latin letters.",
    }
    TEXT_TOO_LONG = Error "face.text-too-long" {
        clause: "",
        summary: "A text does not fit its place on the label, even at the smallest legible size.",
        remedy: "Shorten it.",
    }
    SYMBOL_TOO_LARGE = Error "face.symbol-too-large" {
        clause: "",
        summary: "A bar code symbol and its quiet zone do not fit their place on the label.",
        remedy: "Give it less data.",
    }
    PAGE_SIZE = Error "face.page-size" {
        clause: "",
        summary: "A page is smaller or larger than any label.",
        remedy: "Give its sides in thousandths of an inch.",
    }
    NOT_DIGITS = Error "face.not-digits" {
        clause: "",
        summary: "A value for a Code 128 symbol is not digits, which are all that it is drawn for here.",
        remedy: "Give digits only.",
    }
    NOT_CODE39 = Error "face.not-code39" {
        clause: "ISO/IEC 16388",
        summary: "A value has a character that Code 39 cannot hold.",
        remedy: "Use capitals, digits, spaces and - . $ / + % only.",
    }
}

pub(crate) fn missing_glyph(line: &str, character: char) -> Finding {
    let code_point = u32::from(character);
    let message = format!(
        "the font lacks {character:?} (U+{code_point:04X}) in {line:?}; {SUBSTITUTE:?} is printed instead"
    );
    MISSING_GLYPH.finding(message).with_value(line)
}

pub(crate) fn page_side(side: u32, allowed: &RangeInclusive<u32>) -> Finding {
    let limit = format!("{} to {} mils", allowed.start(), allowed.end());
    PAGE_SIZE
        .finding(format!("a side of the page is {side}, but must be {limit}"))
        .with_value(side)
        .with_limit(limit)
}

pub(crate) fn no_room_for_text(text: &str, area: Area) -> Finding {
    let room = inches((area.width(), area.height()));
    let message = format!("{text:?} does not fit the {room} that the label has for it");
    TEXT_TOO_LONG
        .finding(message)
        .with_value(text)
        .with_limit(room)
}

pub(crate) fn no_room_for_symbol(name: &str, needed: (u32, u32), area: Area) -> Finding {
    let (needed, room) = (inches(needed), inches((area.width(), area.height())));
    let message = format!("the {name} needs {needed}, but the label has {room} for it");
    SYMBOL_TOO_LARGE
        .finding(message)
        .with_value(needed)
        .with_limit(room)
}

pub(crate) fn symbol_too_tall(height: u32, limit: Bounds) -> Finding {
    let message =
        format!("the PDF417 symbol is {height} mils tall with its quiet zone, but must be {limit}");
    SYMBOL_TOO_LARGE
        .finding(message)
        .with_value(height)
        .with_limit(limit)
        .with_clause(limit.clause)
}

pub(crate) fn not_code39(value: &str, character: char) -> Finding {
    let message = format!("Code 39 cannot hold the {character:?} in {value:?}");
    NOT_CODE39.finding(message).with_value(value)
}

fn inches((width, height): (u32, u32)) -> String {
    let [width, height] = [width, height].map(|mils| format!("{}.{:03}", mils / 1000, mils % 1000));
    format!("{width} by {height} in")
}
