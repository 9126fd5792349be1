//! The start of a scan: a symbology identifier, `[)>` in any spelling, and what stands for RS.

use alloc::format;

use super::context::Context;
use super::escape::number;
use super::spelling::{self, Spelling, indicator};
use super::{Outcome, frame, transcript};
use crate::control::Spelled;
use crate::{Findings, rules};

/// What the keys of `[)>` on a US keyboard type under other layouts.
const FOREIGN_HEADERS: [(&str, &str); 9] = [
    ("ü=:", "German"),
    ("å=:", "Nordic"),
    ("è=:", "Italian"),
    ("`=:", "Spanish"),
    ("^0/", "French"),
    ("х)Ю", "Russian"),
    ("【）》", "Chinese"),
    ("「）＞", "Japanese"),
    ("［）＞", "full-width"),
];

/// Where a scan begins, and how it is spelled.
#[derive(Clone, Debug)]
pub(super) struct Opening {
    pub(super) start: usize,
    /// Where the first format indicator is.
    pub(super) body: usize,
    /// The first byte of an escape in `[)>` itself, which shows that all punctuation is escaped.
    header_escape: Option<u8>,
    spelling: Option<Spelling>,
    findings: Findings,
}

impl Opening {
    /// The opening that starts at this very offset.
    pub(super) fn at(text: &[u8], start: usize) -> Option<Self> {
        let (symbology, header) = match &text[start..] {
            [first, ..] if first.is_ascii_alphanumeric() => return None,
            all @ [
                b']',
                b'A'..=b'Z' | b'a'..=b'z',
                b'0'..=b'9' | b'A'..=b'Z',
                ..,
            ] => all.split_at(3),
            all => all.split_at(0),
        };
        let Some(after_two) =
            header_character(header, b'[').and_then(|rest| header_character(rest, b')'))
        else {
            return Self::under_foreign_layout(text, start);
        };
        let after_three = header_character(after_two, b'>');
        let rest = after_three.unwrap_or(after_two);
        let inference = spelling::infer(rest)?;
        let header = &header[..header.len() - rest.len()];

        let mut findings = Findings::new();
        if !symbology.is_empty() {
            let message = format!(
                "the symbology identifier {} was removed",
                Spelled(symbology)
            );
            findings.push(
                rules::SYMBOLOGY_PREFIX
                    .finding(message)
                    .with_value(Spelled(symbology)),
            );
        }
        if after_three.is_none() {
            // Two characters are too few to go by, unless separators follow them.
            inference
                .spelling
                .as_ref()
                .filter(|spelling| !spelling.is_merged())?;
            findings.push(
                rules::HEADER_RESTORED.finding("the > of the header is missing, and was put back"),
            );
        } else if header != b"[)>" {
            let message = format!("the header is spelled \"{}\"", Spelled(header));
            findings.push(rules::SPELLED.finding(message).with_value(Spelled(header)));
        }
        findings.extend(inference.findings);
        Some(Self {
            start,
            body: text.len() - rest.len() + inference.rs_length,
            header_escape: header.iter().copied().find(|byte| !b"[)>".contains(byte)),
            spelling: inference.spelling,
            findings,
        })
    }

    /// Letters and punctuation in the data are changed too, so such a scan is only diagnosed.
    fn under_foreign_layout(text: &[u8], start: usize) -> Option<Self> {
        let (rest, header, layout) = FOREIGN_HEADERS.into_iter().find_map(|(header, layout)| {
            Some((
                text[start..].strip_prefix(header.as_bytes())?,
                header,
                layout,
            ))
        })?;
        // A French layout types `àé` for 02: its digits need Shift.
        let has_indicator = (0..rest.len().min(4)).map(|at| &rest[at..]).any(|text| {
            indicator(text).is_some()
                || ["à", "０"]
                    .iter()
                    .any(|zero| text.starts_with(zero.as_bytes()))
        });
        has_indicator.then(|| {
            let message = format!("the header arrived as \"{header}\": the scanner types for a US keyboard, and the computer expects a {layout} one");
            Self {
                start,
                body: text.len() - rest.len(),
                header_escape: None,
                spelling: None,
                findings: rules::KEYBOARD_LAYOUT.finding(message).with_value(header).into(),
            }
        })
    }

    /// Recovers the message from the text before the opening and the text from `body` on.
    pub(super) fn recover(&self, before: &[u8], text: &[u8]) -> (Outcome, Findings) {
        let mut findings = self.findings.clone();
        let Some(spelling) = &self.spelling else {
            return (Outcome::Lost, findings);
        };
        let context = Context::new(before, text, self.header_escape, spelling);
        findings.extend(context.findings());
        let transcript = transcript::transcribe(text, spelling, &context, &mut findings);
        let outcome = frame::complete(transcript, spelling, &context, &mut findings);
        (outcome, findings)
    }
}

/// What follows one character of the header, which may be escaped as in `%5B`, `\u003e` or `&gt;`.
fn header_character(text: &[u8], character: u8) -> Option<&[u8]> {
    let (&lead, rest) = text.split_first()?;
    if lead == character {
        return Some(rest);
    }
    if !b"\\%&_=#".contains(&lead) {
        return None;
    }
    let rest = rest
        .strip_prefix(b"\\")
        .or_else(|| rest.strip_prefix(b"amp;"))
        .unwrap_or(rest);
    let named = rest.strip_prefix(&[character]).filter(|_| lead == b'\\');
    let named = named.or_else(|| rest.strip_prefix(b"gt;").filter(|_| character == b'>'));
    named.or_else(|| {
        let digits = &rest[rest
            .iter()
            .take(4)
            .take_while(|byte| b"#xu0".contains(byte))
            .count()..];
        let (code, rest) = digits.split_at_checked(2)?;
        let radix = if text.starts_with(b"&#") && !text.starts_with(b"&#x") {
            10
        } else {
            16
        };
        let rest = if lead == b'&' {
            rest.strip_prefix(b";")?
        } else {
            rest
        };
        (number(code, radix)? == u32::from(character)).then_some(rest)
    })
}
