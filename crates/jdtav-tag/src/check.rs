//! Everything that is wrong with a tag, at once.

mod ammunition;
mod fields;
mod items;
mod standard;
mod structure;
mod tcmd;

use alloc::format;
use core::fmt::Display;

use iso15434::{Finding, Findings, Rule};

use crate::{
    RecordField, Summary, SummaryField, Tag, TagView,
    layout::{record_span, tcmd_span},
    rules,
    view::require_formatted,
};

/// Lists every rule that an image of extended memory breaks. Each finding's span is its addresses.
///
/// Bytes that are no tag at all get a finding too, so this never fails.
pub fn check(image: &[u8]) -> Findings {
    if let Err(error) = require_formatted(image) {
        return Findings::from_iter([error.into()]);
    }
    let mut findings = Findings::new();
    let view = TagView::survey(image, |error| findings.push(error.into()));
    structure::check(&view, &mut findings);
    findings.extend(check_contents(&view.contents()));
    findings
}

impl Tag {
    /// Lists every rule that the contents break, whether or not all records would fit on a tag.
    ///
    /// A blank mission-essential field is an error. Cross-checks, such as of trailers against
    /// their header, give warnings. Blank conditional fields give notes.
    pub fn check(&self) -> Findings {
        let mut findings = check_contents(self);
        // A record has no address until the database is ordered and truncated.
        for finding in findings.iter_mut() {
            finding.span = None;
        }
        findings
    }
}

fn check_contents(tag: &Tag) -> Findings {
    let mut findings = Findings::new();
    match &tag.summary {
        Some(summary) => fields::check_summary(summary, &mut findings),
        None if tag.records.is_empty() && tag.tcmd.is_empty() => {}
        None => findings.push(
            rules::MISSION_ESSENTIAL
                .finding("records need a summary, since their counts are part of it")
                .with_field("summary")
                .with_remedy("Give the tag a summary."),
        ),
    }
    fields::check_records(tag, &mut findings);
    ammunition::check(tag, &mut findings);
    items::check(tag, &mut findings);
    tcmd::check(tag, &mut findings);
    findings
}

/// Where a finding is: both its path in a tag file and its addresses in an image.
#[derive(Clone, Copy)]
pub(crate) enum Place<'a> {
    Summary(&'a Summary, SummaryField),
    Record(usize, RecordField),
    Card(usize),
}

impl Place<'_> {
    pub(crate) fn mark(self, finding: Finding) -> Finding {
        match self {
            Self::Summary(summary, field) => {
                let mut finding = finding.with_field(field.key()).within("summary");
                finding.span = summary.format().row(field).map(|row| row.slot.span(0));
                finding
            }
            Self::Record(index, field) => finding
                .with_field(format!("records[{index}].{}", field.key()))
                .with_span(field.slot().span(record_span(index).start)),
            Self::Card(index) => {
                let card = tcmd_span(index);
                let span = finding
                    .span
                    .clone()
                    .map(|span| card.start + span.start..card.start + span.end);
                finding
                    .within(&format!("tcmd[{index}]"))
                    .with_span(span.unwrap_or(card))
            }
        }
    }

    /// The finding that `found` stands here, though `source` has `expected`.
    pub(crate) fn differs(
        self,
        rule: &Rule,
        found: impl Display,
        source: &str,
        expected: impl Display,
    ) -> Finding {
        let message = format!("the tag has \"{found}\" here, but {source} is \"{expected}\"");
        self.mark(rule.finding(message).with_value(found).with_limit(expected))
    }
}
