//! Card files: one record a line, or records end to end.

use alloc::string::ToString;
use alloc::{format, vec::Vec};

use iso15434::{Finding, Findings, Record, Scalar, Value};

use super::{Card, Layout, set};
use crate::{Dd1348, Kind, Shipment};

/// One shipment of a card file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CardShipment {
    /// The number of the line on which it begins, from 1. In a file without line ends, each 80
    /// characters count as a line.
    pub line: usize,
    /// Its record, to which the clear text can be added before it is built.
    pub record: Record,
}

/// The text of one record, and where it stands.
struct Line<'a> {
    number: usize,
    offset: usize,
    text: &'a str,
}

impl Line<'_> {
    fn locate(&self, mut finding: Finding) -> Finding {
        finding.message = format!("line {}: {}", self.number, finding.message);
        let length = self.text.len();
        let span = finding.span.take().unwrap_or(0..length);
        finding.with_span(self.offset + span.start.min(length)..self.offset + span.end.min(length))
    }
}

/// The lines that are not blank. Line ends may be LF, CR LF or CR, or be missing altogether.
fn lines(text: &str) -> Vec<Line<'_>> {
    const END_OF_FILE: char = '\x1A';
    let body = text.trim_start_matches('\u{FEFF}');
    let mut offset = text.len() - body.len();
    let body = body.trim_end_matches([' ', '\r', '\n', END_OF_FILE]);
    let line_end = if body.contains('\n') { '\n' } else { '\r' };
    let is_end_to_end = !body.contains(line_end) && body.is_ascii();
    let parts: Vec<_> = if is_end_to_end {
        let starts = (0..body.len()).step_by(Card::WIDTH);
        starts
            .map(|start| &body[start..body.len().min(start + Card::WIDTH)])
            .collect()
    } else {
        body.split_inclusive(line_end).collect()
    };
    let lines = parts.into_iter().zip(1..).map(|(part, number)| {
        let line = Line {
            number,
            offset,
            text: part.trim_end_matches([' ', '\r', '\n']),
        };
        offset += part.len();
        line
    });
    lines.filter(|line| !line.text.is_empty()).collect()
}

/// Whether the text begins as a card file does: with a TCMD record or a release order.
pub fn is_card_file(text: &str) -> bool {
    // Either kind has its number, the TCN or the document number, in these positions.
    const NUMBER: core::ops::Range<usize> = 29..43;
    let start = text.trim_start_matches(['\u{FEFF}', '\r', '\n']);
    let is_number = |number: &str| {
        number
            .bytes()
            .all(|c| c.is_ascii_alphanumeric() || c == b'$')
    };
    let identifier = start
        .get(..3)
        .and_then(|identifier| identifier.parse::<Card>().ok());
    identifier.is_some_and(|card| card.layout().is_some())
        && start.get(NUMBER).is_some_and(is_number)
}

/// The cards of a file, whatever they hold.
///
/// # Errors
/// Each line that is longer than 80 characters or is not printable ASCII. Spans count the bytes
/// of `text`.
pub fn parse(text: &str) -> Result<Vec<Card>, Findings> {
    cards(&lines(text))
}

fn cards(lines: &[Line<'_>]) -> Result<Vec<Card>, Findings> {
    let (mut cards, mut faults) = (Vec::new(), Findings::new());
    for line in lines {
        match Card::from_text(line.text) {
            Ok(card) => cards.push(card),
            Err(refusal) => faults.extend(refusal.into_iter().map(|fault| line.locate(fault))),
        }
    }
    faults.into_result().map(|_| cards)
}

/// The shipments of a card file.
///
/// A TCMD prime record begins a label, unless it is inside the container before it. Release
/// orders that follow a TCMD are its supply documents; any others are each a DD Form 1348-1A.
///
/// # Errors
/// Every error of every card, with its line. Warnings come when the shipments are built.
pub fn shipments(text: &str) -> Result<Vec<CardShipment>, Findings> {
    let lines = lines(text);
    let cards = cards(&lines)?;
    let (mut shipments, mut faults) = (Vec::new(), Findings::new());
    for (card, line) in cards.iter().zip(&lines) {
        faults.extend(
            card.check()
                .into_iter()
                .filter(Finding::is_error)
                .map(|fault| line.locate(fault)),
        );
    }

    let mut start = 0;
    while let Some(first) = cards.get(start) {
        let rest = &cards[start + 1..];
        let (record, count) = if is_order(first) {
            let form = Dd1348::from_release_order(first).unwrap_or_default();
            (Shipment::from(form).to_record(), 1)
        } else {
            let belongs = |card: &&Card| {
                !is_order(card)
                    && (card.tcmd_type().is_none_or(|digit| digit > 4)
                        || set::is_inside(first, card))
            };
            let tcmd = &cards[start..][..=rest.iter().take_while(belongs).count()];
            let rest = &cards[start + tcmd.len()..];
            let orders = &rest[..rest.iter().take_while(|card| is_order(card)).count()];
            let strays = set::strays(tcmd).into_iter();
            faults.extend(strays.map(|(index, fault)| lines[start + index].locate(fault)));
            (label_record(tcmd, orders), tcmd.len() + orders.len())
        };
        shipments.push(CardShipment {
            line: lines[start].number,
            record,
        });
        start += count;
    }
    faults.into_result().map(|_| shipments)
}

fn is_order(card: &Card) -> bool {
    card.layout() == Some(Layout::ReleaseOrder)
}

fn label_record(tcmd: &[Card], orders: &[Card]) -> Record {
    let list = |cards: &[Card]| cards.iter().map(ToString::to_string).collect::<Value>();
    let mut record = Record::from_iter([(Kind::KEY, set::kind(tcmd).name())]);
    record.push("tcmd", list(tcmd));
    if !orders.is_empty() {
        record.push("supply_documents", list(orders));
    }
    record
}
