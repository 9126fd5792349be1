//! Messages recovered from what a scanner typed, a log line, a ZPL field or an API reply.
//!
//! Every message begins `[)>`, RS, a format indicator and, nearly always, GS. Whatever stands in
//! the places of that RS and that GS shows how the rest is spelled, so no list of spellings is
//! needed. Each repair is a finding. Where separators are lost for good there are no bytes, and
//! the finding names the scanner setting to change.
//!
//! ```
//! let log = b"09:41 dock 3 ]L2[)>{1e}06{1d}1PXQ-555{1d}Q10{1e}{4}\n\
//!             09:42 dock 3 [)>061PXQ-555Q10\n";
//! let scans: Vec<_> = iso15434::scanner::recover(log).collect();
//!
//! assert_eq!(scans[0].bytes(), Some(&b"[)>\x1E06\x1D1PXQ-555\x1DQ10\x1E\x04"[..]));
//! assert_eq!(scans[1].bytes(), None);
//! assert!(scans[1].findings().has(&iso15434::rules::SEPARATORS_LOST));
//! ```

mod boundaries;
mod charset;
mod context;
mod dump;
mod encoded;
mod escape;
mod expression;
mod frame;
mod leftover;
mod opening;
mod spelling;
mod transcript;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::iter::FusedIterator;

use self::encoded::Run;
use self::opening::Opening;
use crate::{Finding, Findings, Format, Message, rules};

/// How many encodings may lie around a message, as base64 does around hexadecimal.
const MAX_DEPTH: u8 = 2;

/// Finds every message in the text, in order. A message that needs no repair comes back
/// unchanged and without findings.
pub fn recover(text: &[u8]) -> Scans<'_> {
    Scans::new(text.into(), MAX_DEPTH)
}

/// One message that was found, whether or not it could be recovered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scan {
    line: usize,
    outcome: Outcome,
    findings: Findings,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Outcome {
    Whole(Vec<u8>),
    /// The message without its damaged binary envelope.
    Partial(Vec<u8>),
    Lost,
}

impl Scan {
    /// The line on which it begins, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The message, or `None` if its bytes cannot be known.
    pub fn bytes(&self) -> Option<&[u8]> {
        match &self.outcome {
            Outcome::Whole(bytes) => Some(bytes),
            Outcome::Partial(_) | Outcome::Lost => None,
        }
    }

    /// As much of the message as is certain: all of it, or the envelopes before binary data that
    /// did not survive. Good for reading fields, but not for printing again.
    pub fn legible(&self) -> Option<&[u8]> {
        match &self.outcome {
            Outcome::Whole(bytes) | Outcome::Partial(bytes) => Some(bytes),
            Outcome::Lost => None,
        }
    }

    /// Each repair, and an error if there are no [`bytes`](Self::bytes).
    pub fn findings(&self) -> &Findings {
        &self.findings
    }
}

/// The iterator of [`recover`].
#[derive(Clone, Debug)]
pub struct Scans<'a> {
    text: Cow<'a, [u8]>,
    /// The repairs that gave `text`, which concern every scan in it.
    repairs: Findings,
    depth: u8,
    /// The next thing in the text. The one before it ends where this starts.
    next: Option<Found>,
    /// The scans of an encoded run that are still to be given.
    nested: Option<Box<Scans<'static>>>,
    /// Where the latest scan starts, and its line.
    place: (usize, usize),
}

#[derive(Clone, Debug)]
enum Found {
    /// All of the text is one faultless message.
    Everything,
    Opening(Opening),
    Encoded {
        start: usize,
        end: usize,
        scans: Box<Scans<'static>>,
    },
}

impl Found {
    fn start(&self) -> usize {
        match self {
            Self::Everything => 0,
            Self::Opening(opening) => opening.start,
            Self::Encoded { start, .. } => *start,
        }
    }
}

impl<'a> Scans<'a> {
    fn new(text: Cow<'a, [u8]>, depth: u8) -> Self {
        let mut scans = Self {
            text,
            repairs: Findings::new(),
            depth,
            next: None,
            nested: None,
            place: (0, 1),
        };
        if is_one_message(&scans.text) {
            scans.next = Some(Found::Everything);
            return scans;
        }
        if let Some((text, repair)) = charset::to_utf8(&scans.text) {
            scans.text = text.into();
            scans.repairs.push(repair);
        }
        scans.next = scans.search(0);
        scans
    }

    fn search(&self, from: usize) -> Option<Found> {
        // No byte is tried twice as part of the same kind of run, which keeps the search linear.
        let mut tried_until = [from; encoded::READERS.len()];
        (from..self.text.len()).find_map(|start| {
            if let Some(opening) = Opening::at(&self.text, start) {
                return Some(Found::Opening(opening));
            }
            let depth = self.depth.checked_sub(1)?;
            encoded::READERS
                .iter()
                .zip(&mut tried_until)
                .find_map(|(read, tried_until)| {
                    let Run {
                        name,
                        bytes,
                        length,
                    } = (start >= *tried_until).then(|| read(&self.text[start..]))??;
                    *tried_until = start + length;
                    let mut scans = Scans::new(bytes.into(), depth);
                    scans.next.as_ref()?;
                    scans.repairs.push(encoded_as(name));
                    Some(Found::Encoded {
                        start,
                        end: start + length,
                        scans: Box::new(scans),
                    })
                })
        })
    }

    fn advance(&mut self) -> Option<(Outcome, Findings)> {
        if let Some(scan) = self.nested.as_mut().and_then(Iterator::next) {
            return Some((scan.outcome, scan.findings));
        }
        let found = self.next.take()?;
        let (previous, line) = self.place;
        let before = &self.text[previous..found.start()];
        self.place = (found.start(), line + context::count_line_ends(before));
        match found {
            Found::Everything => Some((Outcome::Whole(self.text.to_vec()), Findings::new())),
            Found::Opening(opening) => {
                self.next = self.search(opening.body);
                let end = self.next.as_ref().map_or(self.text.len(), Found::start);
                Some(opening.recover(before, &self.text[opening.body..end]))
            }
            Found::Encoded { end, scans, .. } => {
                self.next = self.search(end);
                self.nested = Some(scans);
                self.advance()
            }
        }
    }
}

impl Iterator for Scans<'_> {
    type Item = Scan;

    fn next(&mut self) -> Option<Scan> {
        let (outcome, own) = self.advance()?;
        let findings = self.repairs.iter().cloned().chain(own).collect();
        Some(Scan {
            line: self.place.1,
            outcome,
            findings,
        })
    }
}

impl FusedIterator for Scans<'_> {}

/// Whether the bytes are a message as they stand. Its binary data may look like anything.
fn is_one_message(bytes: &[u8]) -> bool {
    Message::parse(bytes).is_ok_and(|message| {
        let mut texts = message
            .envelopes()
            .iter()
            .filter(|envelope| envelope.format() != Format::BINARY);
        message.has_trailer()
            && message.rest().is_empty()
            && message.envelopes().iter().all(crate::Envelope::has_trailer)
            && !texts.any(|envelope| {
                envelope
                    .data()
                    .as_bytes()
                    .windows(3)
                    .any(|window| window == b"[)>")
            })
            && !message
                .check()
                .iter()
                .any(|fault| fault.is(&rules::BAD_FORMAT_HEADER) || fault.is(&rules::BYTE_COUNT))
    })
}

fn encoded_as(name: &str) -> Finding {
    rules::ENCODED
        .finding(format!("the message was decoded from {name}"))
        .with_value(name)
}
