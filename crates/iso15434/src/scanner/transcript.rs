//! Turning a scan's text into bytes, once its spelling is known.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use nom::Offset;

use super::context::{Context, is_line_end, push_character};
use super::escape::{Escape, Position};
use super::spelling::{Spelling, indicator, is_followed_by_gs};
use crate::control::{EOT, FS, GS, RS};
use crate::{Findings, Format, message, rules};

/// The longest header of format 09: the names of a file type and a compression, and a count.
const MAX_BINARY_HEADER: usize = 96;

/// How many lines without a separator may lie within a wrapped message.
const MAX_LINES_IN_FIELD: usize = 2;

/// A scan's bytes from its first format indicator on.
pub(super) struct Transcript {
    pub(super) bytes: Vec<u8>,
    /// Whether binary data holds a substitute, which may stand for a separator or for itself.
    pub(super) is_binary_doubtful: bool,
}

/// Transcribes up to EOT. A scan without one ends at the first place where it can: the end of
/// its line, or of the string that it is in.
pub(super) fn transcribe(
    text: &[u8],
    spelling: &Spelling,
    context: &Context<'_>,
    findings: &mut Findings,
) -> Transcript {
    let (own, following) = own_lines(text, spelling, findings);
    let mut transcriber = Transcriber::new(&own, spelling, context);
    let rest = transcriber.run(&own);
    if transcriber.has_narrowed {
        findings.push(
            rules::ENCODED
                .finding("binary data was converted back from UTF-8")
                .with_value("UTF-8"),
        );
    }
    match if rest.is_empty() { following } else { rest }.first() {
        Some(&byte) if is_line_end(byte) => {
            findings.push(rules::LINE_END.finding("a line end after the message was left out"));
        }
        Some(_) if !context.is_zpl() => {
            findings.push(rules::SURROUNDING_TEXT.finding("text after the message was left out"));
        }
        _ => {}
    }
    transcriber.transcript
}

/// The part of the text that can belong to the scan, with wrapped lines joined, and the rest.
fn own_lines<'a>(
    text: &'a [u8],
    spelling: &Spelling,
    findings: &mut Findings,
) -> (Cow<'a, [u8]>, &'a [u8]) {
    let mut substitutes = [&spelling.rs, &spelling.gs]
        .into_iter()
        .filter_map(|token| token.substitute());
    let lines_are_separators =
        substitutes.any(|substitute| substitute.iter().copied().any(is_line_end));
    let length = match &spelling.escape {
        Some(escape) if !lines_are_separators => {
            let (lines, rest) = wrapped_lines(text, escape);
            if lines.len() > 1 {
                findings
                    .push(rules::LINE_END.finding("line ends within the message were left out"));
            }
            return (lines.concat().into(), rest);
        }
        _ if lines_are_separators || spelling.gs.substitute().is_none() => text.len(),
        _ => text
            .iter()
            .position(|&byte| is_line_end(byte))
            .unwrap_or(text.len()),
    };
    (text[..length].into(), &text[length..])
}

/// The lines up to the last of a run that have separators, and the rest of the text.
fn wrapped_lines<'a>(text: &'a [u8], escape: &Escape) -> (Vec<&'a [u8]>, &'a [u8]) {
    let has_separator = |line: &[u8]| {
        let is_at = |at| {
            [GS, RS, EOT]
                .into_iter()
                .any(|byte| escape.is_at(&line[at..], byte))
        };
        (0..line.len()).any(is_at)
    };
    // In quoted-printable, C and the shell, the escape character alone marks a line as wrapped.
    let soft_break = |line: &'a [u8]| {
        let mark = escape
            .prefix()
            .first()
            .filter(|mark| b"=\\".contains(mark))?;
        let count = line.iter().rev().take_while(|&byte| byte == mark).count();
        (count % 2 == 1).then(|| &line[..line.len() - 1])
    };
    let mut lines = Vec::new();
    let (mut count, mut end, mut must_continue) = (0, 0, true);
    for line in text.split(|&byte| byte == b'\n') {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        lines.push(soft_break(line).unwrap_or(line));
        if must_continue || has_separator(line) {
            (count, end) = (lines.len(), text.offset(line) + line.len());
        } else if lines.len() - count > MAX_LINES_IN_FIELD {
            break;
        }
        must_continue = soft_break(line).is_some();
    }
    lines.truncate(count);
    (lines, &text[end..])
}

struct Transcriber<'a> {
    spelling: &'a Spelling,
    context: &'a Context<'a>,
    fs_substitute: Option<Vec<u8>>,
    /// The length of the text that is left at the last substitute for RS or GS.
    last_substitute: usize,
    transcript: Transcript,
    /// Where the current envelope begins in the transcript.
    envelope: usize,
    binary_left: usize,
    /// Whether the current binary data is as long as its header says, and so is to be copied.
    is_binary_intact: bool,
    has_narrowed: bool,
    is_after_escape: bool,
}

impl<'a> Transcriber<'a> {
    fn new(text: &[u8], spelling: &'a Spelling, context: &'a Context<'a>) -> Self {
        let line = &text[..text
            .iter()
            .position(|&byte| is_line_end(byte))
            .unwrap_or(text.len())];
        let tokens = [
            spelling.rs.substitute(),
            spelling.gs.substitute().or(Some(&[GS])),
        ];
        let last = tokens.into_iter().flatten().filter_map(|token| {
            line.windows(token.len())
                .rposition(|window| window == token)
        });
        Self {
            spelling,
            context,
            fs_substitute: spelling.fs_substitute(),
            last_substitute: text.len() - last.max().unwrap_or(0),
            transcript: Transcript {
                bytes: Vec::new(),
                is_binary_doubtful: false,
            },
            envelope: 0,
            binary_left: 0,
            is_binary_intact: false,
            has_narrowed: false,
            is_after_escape: false,
        }
    }

    /// Returns the text that follows the scan.
    fn run<'t>(&mut self, mut text: &'t [u8]) -> &'t [u8] {
        let mut possible_end = None;
        while let Some((&first, after_first)) = text.split_first() {
            let is_binary = self.binary_left > 0;
            if self.context.is_zpl() && self.context.closes_at(text) {
                break;
            }
            let special = self.special(text);
            self.is_after_escape = special.is_some();
            if special.is_none()
                && !is_binary
                && (is_line_end(first) || self.context.closes_at(text))
            {
                possible_end.get_or_insert((self.transcript.bytes.len(), text));
            }
            let (value, rest) = special.unwrap_or((first.into(), after_first));
            text = rest;
            self.push(value, text);
            if value == u32::from(EOT) && !is_binary {
                return text;
            }
        }
        let (length, rest) = possible_end.unwrap_or((self.transcript.bytes.len(), text));
        self.transcript.bytes.truncate(length);
        rest
    }

    /// The value at the start of the text and what follows it, unless the byte there is itself.
    fn special<'t>(&mut self, text: &'t [u8]) -> Option<(u32, &'t [u8])> {
        let is_binary = self.binary_left > 0;
        if is_binary && self.is_binary_intact {
            return None;
        }
        let position = Position {
            takes_any_byte: is_binary || self.context.is_zpl(),
            is_after_escape: self.is_after_escape,
        };
        let escape = self
            .spelling
            .escape
            .as_ref()
            .and_then(|escape| escape.read(text, position));
        let known = escape.filter(|&(value, _)| char::from_u32(value).is_some());
        if let Some(found) = known.or_else(|| self.context.unescape(text, is_binary)) {
            return Some(found);
        }
        if let Some((separator, rest)) = self.substitute(text) {
            let is_printable = text[0].is_ascii_graphic();
            self.transcript.is_binary_doubtful |= is_binary && is_printable;
            return Some((separator.into(), rest));
        }
        match text {
            [high @ (0xC2 | 0xC3), low @ 0x80..=0xBF, rest @ ..] if is_binary => {
                self.has_narrowed = true;
                Some((u32::from((high << 6) | (low & 0x3F)), rest))
            }
            _ => None,
        }
    }

    fn substitute<'t>(&self, text: &'t [u8]) -> Option<(u8, &'t [u8])> {
        let after = |substitute: Option<&[u8]>| text.strip_prefix(substitute?);
        let rs = after(self.spelling.rs.substitute())
            .filter(|rest| !self.spelling.is_merged() && self.may_follow_rs(rest));
        rs.map(|rest| (RS, rest))
            .or_else(|| after(self.spelling.gs.substitute()).map(|rest| (GS, rest)))
            .or_else(|| after(self.fs_substitute.as_deref()).map(|rest| (FS, rest)))
    }

    /// RS comes only before an envelope or the message's end. Elsewhere its substitute is data.
    fn may_follow_rs(&self, rest: &[u8]) -> bool {
        let begins_envelope = indicator(rest).is_some_and(|format| {
            let escaped = self
                .spelling
                .escape
                .as_ref()
                .is_some_and(|escape| escape.is_at(&rest[2..], GS));
            !is_followed_by_gs(format)
                || escaped
                || rest[2..].starts_with(self.spelling.gs.substitute().unwrap_or(&[GS]))
        });
        // Whatever stands for EOT may look like one more separator.
        begins_envelope || rest.len() <= self.last_substitute
    }

    fn push(&mut self, value: u32, rest: &[u8]) {
        let bytes = &mut self.transcript.bytes;
        push_character(bytes, value);
        if self.binary_left > 0 {
            self.binary_left -= 1;
        } else if value == u32::from(RS) {
            self.envelope = bytes.len();
        } else if let Some(count) = binary_count(&bytes[self.envelope..]) {
            self.binary_left = count;
            self.is_binary_intact = self.spelling.is_raw() && rest.get(count) == Some(&RS);
        }
    }
}

/// The number of bytes to come, if the envelope so far is exactly the header of format 09.
fn binary_count(envelope: &[u8]) -> Option<usize> {
    let header = envelope
        .strip_prefix(Format::BINARY.as_str().as_bytes())
        .filter(|header| header.len() <= MAX_BINARY_HEADER)?;
    message::binary_header(header).map(|header| header.count)
}
