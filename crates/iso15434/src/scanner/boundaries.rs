//! Putting RS back between envelopes.
//!
//! An element that cannot belong to the current format shows that another has begun. If just one
//! earlier place ends in an indicator whose format fits all that follows, RS was there.

use alloc::vec::Vec;

use crate::control::{GS, RS};
use crate::{Format, TransportField};

/// The formats that are found after another.
const LATER_FORMATS: [Format; 5] = [
    Format::APPLICATION_IDENTIFIERS,
    Format::DATA_IDENTIFIERS,
    Format::FREE_TEXT,
    Format::BINARY,
    Format::TEXT_IDENTIFIERS,
];

/// What became of RS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// The indicator is joined to the element before it.
    Dropped,
    /// It became GS, so the indicator looks like an element.
    Merged,
}

/// The envelopes with RS between them, unless there is more than one way to part them.
pub(super) fn restore(body: &[u8], fate: Fate) -> Option<Vec<u8>> {
    let parts: Vec<&[u8]> = body.split(|&byte| byte == GS).collect();
    let Some(mut format) = Format::new(parts[0]) else {
        return Some(body.into());
    };
    let mut boundaries = Vec::new();
    let (mut first, mut index) = (1, 1);
    while index < parts.len() && format != Format::BINARY {
        let is_last = index + 1 == parts.len();
        let is_lost_subfield = fate == Fate::Merged
            && parts[index].is_empty()
            && format != Format::TRANSPORT
            && !is_last;
        if is_lost_subfield || !fits(format, parts[index], index - 1) {
            match candidates(&parts, first, index, fate)[..] {
                // The subfields of a carrier's elements may have been merged as well.
                [_] if fate == Fate::Merged && format == Format::TRANSPORT => return None,
                [(boundary, next)] => {
                    boundaries.push(boundary);
                    (format, index) = (next, boundary);
                }
                [] if fate == Fate::Dropped => {}
                _ => return None,
            }
            first = index + 1;
        }
        index += 1;
    }

    let mut bytes = parts[0].to_vec();
    for (index, part) in parts.iter().enumerate().skip(1) {
        let is_boundary = boundaries.binary_search(&index).is_ok();
        let (element, indicator) = part.split_at(part.len() - if is_boundary { 2 } else { 0 });
        bytes.extend((!is_boundary || fate == Fate::Dropped).then_some(GS));
        bytes.extend(element);
        bytes.extend(is_boundary.then_some(RS));
        bytes.extend(indicator);
    }
    Some(bytes)
}

/// The parts from `first` to `misfit` that end in an indicator which explains the misfit.
fn candidates(parts: &[&[u8]], first: usize, misfit: usize, fate: Fate) -> Vec<(usize, Format)> {
    let mut found = Vec::new();
    for format in LATER_FORMATS {
        let indicator = format.as_str().as_bytes();
        for index in (first..=misfit).rev() {
            let explains = match (format, &parts[index + 1..]) {
                (Format::BINARY, [_, _, count, _, ..]) => misfit <= index + 3 && is_number(count),
                (Format::BINARY, _) | (_, []) => false,
                (_, [next, ..]) => fits(format, next, 0),
            };
            let stands_alone = index == misfit || fate == Fate::Merged;
            if explains
                && parts[index]
                    .strip_suffix(indicator)
                    .is_some_and(|stem| stem.is_empty() || !stands_alone)
            {
                found.push((index, format));
            }
            if !explains && index < misfit && format != Format::BINARY {
                break;
            }
        }
    }
    found
}

/// Whether the part can be a format's element at this position.
fn fits(format: Format, part: &[u8], position: usize) -> bool {
    match (format, part) {
        (Format::TRANSPORT, _) => position < TransportField::ALL.len(),
        (_, []) | (Format::FREE_TEXT, [b'0'..=b'9' | b'B', b'0'..=b'9', _, ..]) => true,
        (Format::FREE_TEXT, _) | (Format::DATA_IDENTIFIERS, [b'0', ..]) => false,
        _ => format.scheme().is_none_or(|scheme| {
            scheme
                .identifier(&part[..part.len().min(4)].to_ascii_uppercase())
                .is_some()
        }),
    }
}

fn is_number(part: &[u8]) -> bool {
    !part.is_empty() && part.iter().all(u8::is_ascii_digit)
}
