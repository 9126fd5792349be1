//! From a shipment to its labels: choose the records, fit the values to them, write, and check.

mod choose;
mod complete;
mod pieces;
mod text;
mod write;

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use iso15434::{Fields, Findings, Record};

pub(crate) use self::text::{FACE_ONLY, make_plain};
use crate::{Built, Label, Layouts, Manifest, Shipment};

/// Builds the labels of a shipment's record, by the built-in layouts.
///
/// # Errors
/// All findings, if any is an error.
pub fn build(record: &Record) -> Result<Built, Findings> {
    Layouts::new().build(record)
}

impl Shipment {
    /// Builds a label for each piece, by the built-in layouts.
    ///
    /// # Errors
    /// All findings, if any is an error.
    pub fn build(&self) -> Result<Built, Findings> {
        Layouts::new().build_shipment(self)
    }

    /// Everything that [`build`](Self::build) finds.
    pub fn check(&self) -> Findings {
        self.build()
            .map_or_else(|findings| findings, |built| built.findings)
    }
}

impl Layouts {
    /// Builds a label for each piece, by these layouts.
    ///
    /// # Errors
    /// All findings, if any is an error. They name the shipment's keys, and have no spans.
    pub fn build_shipment(&self, shipment: &Shipment) -> Result<Built, Findings> {
        let mut findings = Findings::new();
        let mut labels = Vec::new();
        let mut seen = BTreeSet::new();
        for (entry, piece) in pieces::split(shipment, &mut findings) {
            let mut faults = Findings::new();
            labels.extend(self.build_piece(piece, &mut faults));
            for mut finding in faults {
                finding.span = None;
                let finding = pieces::locate(finding, shipment, entry);
                if seen.insert((finding.field.clone(), finding.message.clone())) {
                    findings.push(finding);
                }
            }
        }
        findings
            .into_result()
            .map(|findings| Built { labels, findings })
    }

    /// Converts a record and builds it, so that the faults of both steps are reported together.
    ///
    /// # Errors
    /// All findings, if any is an error.
    pub fn build(&self, record: &Record) -> Result<Built, Findings> {
        let mut findings = Findings::new();
        let shipment = Shipment::salvage(record, &mut findings).unwrap_or_default();
        let (labels, later) = match self.build_shipment(&shipment) {
            Ok(built) => (built.labels, built.findings),
            Err(faults) => (Vec::new(), faults),
        };
        findings.merge(later);
        findings
            .into_result()
            .map(|findings| Built { labels, findings })
    }

    fn build_piece(&self, mut piece: Shipment, findings: &mut Findings) -> Option<Label> {
        text::drop_blanks(&mut piece);
        choose::records(&mut piece, self, findings);
        let layout = piece
            .record_header
            .as_deref()
            .and_then(|header| self.record(header));
        complete::values(&mut piece, layout, findings);
        let manifest = piece
            .manifest
            .as_deref()
            .map(Manifest::build)
            .and_then(|built| built.map_err(|faults| findings.extend(faults)).ok());

        let mut record = piece.to_record();
        make_plain(&mut record, findings);
        if piece.scac.is_none() {
            // Without it there is no message to check, and only the table can find other faults.
            findings.merge(Shipment::TABLE.check_values(&record));
            return None;
        }
        let mut key_of_k = "purchase_order";
        if let Some(layout) = layout.filter(|layout| layout.provenance.is_guide()) {
            text::truncate_address(&mut record, findings);
            key_of_k = text::keep_one_reference(&mut record, layout, findings);
        }

        let bytes = write::message(&record, self, findings)
            .map_err(|faults| findings.merge(faults))
            .ok()?;
        let message = self
            .parse(&bytes)
            .map_err(|error| findings.merge([write::unreadable(&error)]))
            .ok()?;
        findings.merge(
            message
                .check()
                .into_iter()
                .map(|finding| match finding.field.as_deref() {
                    Some("purchase_order") => finding.with_field(key_of_k),
                    _ => finding,
                }),
        );
        Some(Label::new(piece, &message, manifest))
    }
}
