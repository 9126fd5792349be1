//! How a message spells values that a record spells otherwise.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use iso15434::{CharacterClass, Field, Record, Scalar, Shape, Value, ValueKind};

use crate::{Country, HandlingCode, Slot, path};

/// The slot's value as a message holds it; empty if the record has none.
pub(crate) fn spell(record: &Record, slot: Slot) -> String {
    let (Some(field), Some(value)) = (slot.field(), path::get(record, slot.name)) else {
        return String::new();
    };
    let text: String = value.entries().iter().filter_map(Value::as_text).collect();
    match (value, field.key) {
        (Value::Flag(flag), _) => String::from(if *flag { "Y" } else { "N" }),
        (_, "country" | "origin_country") => spell_country(&text, slot).map_or(text, Into::into),
        (_, "pickup_day") => format!("{text:0>3}"),
        (_, "handling_sum") => format!("{text:0>4}"),
        _ if field.shape == Shape::Scalar(ValueKind::Date) => text.replace('-', ""),
        _ => text,
    }
}

/// The code in the slot's form. One that has that form already is left alone, since a country
/// may have had another code in 2005.
fn spell_country(code: &str, slot: Slot) -> Option<&'static str> {
    let notation = slot.notation.filter(|notation| !notation.accepts(code))?;
    let country = Country::from_text(code).ok()?;
    match notation.class() {
        CharacterClass::Numeric => country.numeric(),
        _ => country.alpha2(),
    }
}

/// The record's value for a message's text. The only lists in one subfield are of handling codes.
pub(crate) fn unspell(field: &Field, text: &str) -> Value {
    if field.is_list {
        handling_codes(text).into_iter().collect()
    } else {
        text.to_string().into()
    }
}

/// Parts a run of handling codes.
pub(crate) fn handling_codes(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.chars().collect();
    characters
        .chunks(HandlingCode::LENGTH)
        .map(String::from_iter)
        .collect()
}
