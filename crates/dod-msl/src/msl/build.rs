//! From a checked shipment to its labels: deciding what the symbol has room for.

use alloc::{format, string::String, vec::Vec};

use iso15434::{Draft, Fields, Finding, Findings, Format};

use super::{ADDRESS_KEYS, LineItem, Msl, NO_LINE_ITEM_DATA, check, says_no_line_items};
use crate::{Kind, Label, MslKind, PieceNumber, elements, message, rules};

/// The two parts of a shipment that may have to stay out of its symbol.
#[derive(Clone, Copy)]
struct Contents {
    line_items: bool,
    addresses: bool,
}

impl Msl {
    /// Every piece gets the same contents: the first choice that fits them all.
    pub(crate) fn into_labels(mut self, findings: &mut Findings) -> Result<Vec<Label>, Findings> {
        if self.is_consolidated() || check::missing_item_fields(&self).next().is_some() {
            self.line_items.clear();
        }
        self.tcmd.clear();
        self.supply_documents.clear();

        let mut refusal = Findings::new();
        for contents in self.choices() {
            match self.labels(contents) {
                Ok(labels) => {
                    self.report(contents, &refusal, findings)?;
                    findings.extend(labels.first().and_then(|label| self.mistaken_kind(label)));
                    return Ok(labels);
                }
                Err(too_large) => refusal = too_large,
            }
        }
        Err(refusal)
    }

    /// What the symbol should hold, the best first (App. X, D.3).
    fn choices(&self) -> impl Iterator<Item = Contents> + use<> {
        let (items, kind) = (self.line_items.len(), self.kind);
        [
            (items == 1, true, true),
            (items >= 1, true, false),
            (true, false, true),
            (kind != MslKind::PersonalProperty, false, false),
        ]
        .into_iter()
        .filter(|&(applies, ..)| applies)
        .map(|(_, line_items, addresses)| Contents {
            line_items,
            addresses,
        })
    }

    fn labels(&self, contents: Contents) -> Result<Vec<Label>, Findings> {
        let mut common = self.clone();
        common.pieces = Vec::new();
        if !contents.line_items {
            common.line_items = Vec::new();
        }
        let label = |number| {
            let piece = self.one_piece(&common, number);
            let message = piece.write(contents.addresses)?;
            Label::new(piece.into(), message)
        };
        self.piece_numbers().map(label).collect()
    }

    fn one_piece(&self, common: &Self, number: PieceNumber) -> Self {
        let measures = self.measures(number);
        Self {
            piece: Some(number),
            weight: measures.weight,
            cube: measures.cube,
            tare_weight: measures.tare_weight,
            net_weight: measures.net_weight,
            length: measures.length,
            width: measures.width,
            height: measures.height,
            ..common.clone()
        }
    }

    /// The message of one piece, in the three envelopes of App. X, D.6.
    fn write(&self, with_addresses: bool) -> Result<Vec<u8>, Findings> {
        let mut record = self.to_record();
        if !with_addresses {
            for key in ADDRESS_KEYS {
                record.remove(key);
            }
        }
        if self.kind == MslKind::Generic && self.line_items.is_empty() {
            record.set("comment", self.comment_without_line_items());
        }

        let table = Kind::from(self.kind).fields();
        let [identified, free_text] = [Format::DATA_IDENTIFIERS, Format::FREE_TEXT].map(|format| {
            let mut draft = Draft::new(format);
            elements::write(&mut draft, format, &table, &record);
            elements::write_extras(&mut draft, format, &self.extra_elements);
            draft
        });
        let mut items = Draft::new(Format::DATA_IDENTIFIERS);
        for item in &self.line_items {
            let (rows, item) = (LineItem::TABLE, item.to_record());
            elements::write(&mut items, Format::DATA_IDENTIFIERS, &rows, &item);
        }
        iso15434::build([identified, free_text, items])
    }

    /// Element 35 serves twice: the notice comes first, then the shipper's own words.
    pub(super) fn comment_without_line_items(&self) -> String {
        match self.comment.as_deref() {
            None => NO_LINE_ITEM_DATA.into(),
            Some(comment) if says_no_line_items(comment) => comment.into(),
            Some(comment) => format!("{NO_LINE_ITEM_DATA} {comment}"),
        }
    }

    /// Says what stayed out of the symbol for lack of room.
    fn report(
        &self,
        contents: Contents,
        refusal: &Findings,
        findings: &mut Findings,
    ) -> Result<(), Findings> {
        let reason = refusal.first().map_or("", |too_large| &too_large.message);
        let is_multipack = contents.line_items && self.line_items.len() > 1;
        if !contents.addresses && !is_multipack {
            let message = format!("the symbol holds no addresses: with them, {reason}");
            findings.push(rules::ADDRESSES_DROPPED.finding(message));
        }
        if !contents.line_items && !self.line_items.is_empty() {
            let count = self.line_items.len();
            let message = format!("the symbol holds none of the {count} line items: {reason}");
            let finding = rules::LINE_ITEMS_DROPPED.finding(message).with_value(count);
            findings.push(finding.with_field("line_items"));
            return check::room_for_comment(self).map_or(Ok(()), |error| Err(error.into()));
        }
        Ok(())
    }

    fn mistaken_kind(&self, label: &Label) -> Option<Finding> {
        // A generic symbol always has line items or says that it has none.
        if self.kind == MslKind::Generic && self.extra_elements.is_empty() {
            return None;
        }
        let read_as = message::kind_of(label.message()).filter(|&kind| kind != self.kind.into())?;
        let fault = crate::check::as_read(label).and_then(|(_, fault)| fault);
        let failure = fault.map(|fault| format!(", and fail it because {}", fault.message));
        let (kind, failure) = (self.kind, failure.unwrap_or_default());
        let message = format!("readers will take this {kind} symbol for {read_as}{failure}");
        Some(rules::AMBIGUOUS_KIND.finding(message))
    }
}
