//! ZPL labels, whose symbols are either bar code fields or dots in a graphic.
//!
//! Commands are followed as Zebra's ZPL II Programming Guide describes them.

mod command;
mod field;
mod graphic;
mod layout;
mod symbols;

use std::{iter, ops::Range};

use iso15434::{
    Finding, Severity,
    scanner::{self, Scan},
};

use self::{
    command::commands,
    field::{Defaults, Field, Role},
    layout::Layout,
};
use super::{Content, Decoded, Purpose, Reserve, Text, text};
use crate::{error::Cause, limits, rules};

/// How far into a text the start of a label is looked for.
const START_BYTES: usize = 4096;

pub(super) struct Zpl {
    text: Vec<u8>,
    labels: Vec<Label>,
}

struct Label {
    /// Its bytes, with whatever precedes it.
    span: Range<usize>,
    lines_before: usize,
    /// What the labels before it have set, which the printer remembers.
    defaults: Defaults,
    has_end: bool,
}

/// Whether the text begins a label or downloads a graphic before any message of its own.
pub(super) fn is_zpl(text: &[u8]) -> bool {
    let start = &text[..text.len().min(START_BYTES)];
    let first = [b"^XA", b"~DG"]
        .iter()
        .filter_map(|&mark| text::find(start, mark))
        .min();
    first.is_some_and(|first| text::find(&start[..first], b"[)>").is_none())
}

impl Zpl {
    pub(super) fn open(mut text: Vec<u8>) -> Result<Self, Cause> {
        if text::is_markup(&text)
            && let Some(plain) = str::from_utf8(&text)
                .ok()
                .and_then(|xml| quick_xml::escape::unescape(xml).ok())
        {
            text = plain.into_owned().into_bytes();
        }
        let mut labels: Vec<Label> = Vec::new();
        let (mut defaults, mut lines_before) = (Defaults::default(), 0);
        let mut push = |end: usize, has_end: bool, after: Defaults| {
            let start = labels.last().map_or(0, |label| label.span.end);
            labels.push(Label {
                span: start..end,
                lines_before,
                defaults: std::mem::replace(&mut defaults, after),
                has_end,
            });
            lines_before += text::count_lines(&text[start..end]);
            limits::PAGES.check_so_far(labels.len())
        };
        let (mut current, mut is_open, mut has_field) = (Defaults::default(), false, false);
        for command in commands(&text) {
            current.apply(&command);
            if command.is(b"^XZ") {
                push(command.start + "^XZ".len(), true, current)?;
                (is_open, has_field) = (false, false);
            } else if command.is(b"^XA") && is_open && has_field {
                push(command.start, false, current)?;
                has_field = false;
            } else {
                is_open |= command.is(b"^XA");
                has_field |= command.is_data() || command.is_graphic();
            }
        }
        if is_open || has_field {
            push(text.len(), !is_open, current)?;
        } else if let Some(last) = labels.last_mut() {
            last.span.end = text.len();
        }
        Ok(Self { text, labels })
    }

    pub(super) fn count_labels(&self) -> usize {
        self.labels.len()
    }

    /// A label's graphics as a page, and its fields as messages. For a check, the bar code fields
    /// are drawn on the page instead, so that they are measured like any others.
    pub(super) fn decode(
        &self,
        index: usize,
        purpose: Purpose,
        reserve: &mut Reserve<'_>,
    ) -> Result<Decoded, Cause> {
        let label = &self.labels[index];
        let text = &self.text[label.span.clone()];
        let (mut decoded, mut layout) = (Decoded::default(), Layout::default());
        let (mut outside_fields, mut copied) = (Vec::new(), 0);
        for field in field::fields(text, label.defaults) {
            // Of a field's data only the line ends are kept, since a graphic is slow to search.
            outside_fields.extend([&text[copied..field.data_span.start], b" "].concat());
            let lines = text::count_lines(&text[field.data_span.clone()]);
            outside_fields.extend(iter::repeat_n(b'\n', lines));
            copied = field.data_span.end;
            decoded.texts.extend(take(&field, purpose, &mut layout));
            decoded.has_undrawn_fields |= field.role != Role::Graphic;
        }
        outside_fields.extend(&text[copied..]);
        decoded.texts.extend(text::messages(&outside_fields));
        decoded.texts.sort_by_key(|text| text.line);
        for text in &mut decoded.texts {
            text.line += label.lines_before;
        }
        if !label.has_end {
            let message = "the label has no ^XZ at its end, so the printer would not print it";
            decoded
                .findings
                .push(weigh(rules::UNFINISHED_ZPL.finding(message), purpose));
        }

        let mut faults;
        (decoded.page, faults) = layout.draw(reserve);
        if decoded.page.is_none() && decoded.texts.is_empty() && !faults.is_empty() {
            return Err(faults.swap_remove(0));
        }
        faults.dedup();
        let undrawn = |cause: Cause| rules::UNDRAWN.finding(cause.to_string());
        decoded.findings.extend(faults.into_iter().map(undrawn));
        Ok(decoded)
    }
}

/// Adds to `layout` what is to be drawn of a field, and gives the messages that remain as text.
fn take<'a>(field: &Field<'a>, purpose: Purpose, layout: &mut Layout<'a>) -> Vec<Text> {
    if field.role == Role::Graphic {
        layout.add_graphic(field);
        return Vec::new();
    }
    let bytes = field.bytes();
    let scans = recover(field, &bytes);
    let is_misspelled = !scans.is_empty() && iso15434::parse(&bytes).is_err();
    let is_repaired = scans.iter().any(|scan| scan.bytes() != Some(&bytes));
    let shape = (purpose == Purpose::Audit || field.role == Role::Pdf417)
        .then(|| symbols::draw(field, &bytes));
    let fault = match (field.role, &shape) {
        (Role::Text, _) if !scans.is_empty() => {
            Some("a message stands in a text field, and would be printed as text".to_owned())
        }
        (Role::Pdf417, _) if is_misspelled && field.escape.is_none() => Some(
            "the ^B7 field has no ^FH, so the symbol would hold its separators spelled out"
                .to_owned(),
        ),
        (Role::Pdf417, _) if is_misspelled || is_repaired && purpose == Purpose::Reading => Some(
            "the symbol would hold the ^B7 field as it stands, and that is no whole message"
                .to_owned(),
        ),
        (_, Some(Err(why))) => Some(format!("the printer would print no symbol: {why}")),
        _ => None,
    };
    let fault = fault.map(|why| weigh(rules::WRONG_ZPL_SYMBOL.finding(why), purpose));
    layout.is_partial |= field.role == Role::Other && matches!(shape, Some(Ok(None)));
    let contents = match (purpose, shape) {
        (Purpose::Audit, _) if fault.is_some() => vec![Content::Field(bytes)],
        (Purpose::Audit, Some(Ok(Some(shape)))) => {
            layout.add_shape(field, shape);
            Vec::new()
        }
        _ if field.role == Role::Pdf417 && scans.is_empty() && !bytes.is_empty() => {
            vec![Content::Field(bytes)]
        }
        _ => scans.into_iter().map(Content::Scan).collect(),
    };
    let text = |content| Text {
        fault: fault.clone(),
        ..Text::new(field.line, content)
    };
    contents.into_iter().map(text).collect()
}

/// The messages in the `bytes` of a field, with findings that tell how the field spells them.
fn recover(field: &Field<'_>, bytes: &[u8]) -> Vec<Scan> {
    // Recovery knows from the commands that a MaxiCode field has digits before its message.
    let within_commands =
        |data: &[u8]| scanner::recover(&[b"^FD", data, b"^FS"].concat()).collect();
    let scans: Vec<_> = match iso15434::parse(bytes) {
        Ok(_) => scanner::recover(bytes).collect(),
        Err(_) => within_commands(bytes),
    };
    let as_written: Vec<_> = within_commands(field.data);
    let agree = scans
        .iter()
        .map(Scan::bytes)
        .eq(as_written.iter().map(Scan::bytes));
    if agree { as_written } else { scans }
}

/// What the printer would get wrong fails a check, but does not keep a message from being read.
fn weigh(mut finding: Finding, purpose: Purpose) -> Finding {
    if purpose == Purpose::Reading {
        finding.severity = Severity::Warning;
    }
    finding
}
