//! One shipment as it was loaded, and the labels that it gives.

use iso15434::{Finding, Findings, Record};
use label_render::{Dpi, Drawing, face};

use super::{origin::Origin, rules::NOT_A_SHIPMENT, zeros};
use crate::{kind::Kind, report::Report};

/// The `kind` of the JSON that describes a tag's memory.
const TAG_FILE: &str = "jdtav-tag";

/// A shipment, or only findings: on a part of a file that gives none, or on the file as a whole.
#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) content: Option<Content>,
    tag_file: Option<Record>,
    pub(super) findings: Findings,
    pub(super) origin: Origin,
}

#[derive(Clone, Debug)]
pub(super) struct Content {
    pub(super) kind: Kind,
    pub(super) record: Record,
    /// The scanned message that the record came from, for as long as the two agree.
    pub(super) message: Option<Vec<u8>>,
}

impl Content {
    pub(super) fn new(kind: Kind, record: Record) -> Self {
        Self {
            kind,
            record,
            message: None,
        }
    }

    /// The shipment of a scanned message, if it is of a known kind.
    pub(super) fn scanned(message: Vec<u8>) -> Option<Self> {
        let record = match fedex_2d::parse(&message) {
            Ok(parsed) => parsed.to_record(),
            Err(_) => dod_msl::parse(&message).ok()?.to_record(),
        };
        Some(Self {
            kind: Kind::named(record.text(Kind::KEY)?)?,
            record,
            message: Some(message),
        })
    }

    /// The labels and their warnings, or all that is wrong.
    pub(super) fn build(&self) -> Built {
        let message = self.message.as_deref();
        let built = if self.kind == Kind::Fedex {
            match message.map(fedex_2d::parse) {
                Some(Ok(message)) => Ok(message.reprint()),
                _ => fedex_2d::Layouts::new().build_record(&self.record),
            }
            .map(|built| Built::of(built.labels, Label::Parcel, built.findings))
        } else {
            match message.map(dod_msl::parse) {
                Some(Ok(message)) => message.reprint(),
                _ => dod_msl::build(&self.record),
            }
            .map(|built| Built::of(built.labels, Label::Dod, built.findings))
        };
        built.unwrap_or_else(Built::refused)
    }
}

/// What comes of an entry.
#[derive(Debug)]
pub struct Built {
    /// One for each piece. There are none if a finding is an error.
    pub labels: Vec<Label>,
    /// Those of the file and those of the shipment's own rules.
    pub findings: Findings,
}

impl Built {
    fn of<L>(labels: Vec<L>, wrap: fn(Box<L>) -> Label, findings: Findings) -> Self {
        Self {
            labels: labels.into_iter().map(Box::new).map(wrap).collect(),
            findings,
        }
    }

    fn refused(findings: Findings) -> Self {
        Self {
            labels: Vec::new(),
            findings,
        }
    }
}

/// One piece's label, or one form, of any kind.
#[derive(Debug)]
pub enum Label {
    /// A Military Shipping Label or a DD Form 1348-1A.
    Dod(Box<dod_msl::Label>),
    /// A parcel's label.
    Parcel(Box<fedex_2d::Label>),
}

impl Label {
    /// Its pages: one, unless a form has continuation pages.
    pub fn draw(&self, dpi: Dpi) -> Result<Vec<Drawing>, Findings> {
        match self {
            Self::Dod(label) => face::dod(label, dpi),
            Self::Parcel(label) => face::parcel(label, dpi),
        }
    }
}

impl Entry {
    pub(super) fn new(content: Content, findings: Findings, origin: Origin) -> Self {
        Self {
            content: Some(content),
            ..Self::remark(origin, findings)
        }
    }

    pub(super) fn remark(origin: Origin, findings: impl Into<Findings>) -> Self {
        Self {
            content: None,
            tag_file: None,
            findings: findings.into(),
            origin,
        }
    }

    /// An entry of the kind that `record` names, unless `kind` overrides that.
    pub(super) fn of_record(mut record: Record, origin: Origin, kind: Option<&str>) -> Self {
        if record.text(Kind::KEY) == Some(TAG_FILE) {
            return Self {
                tag_file: Some(record),
                ..Self::remark(origin, Findings::new())
            };
        }
        match Kind::of(kind.or(record.text(Kind::KEY))) {
            Ok(kind) => {
                record.set(Kind::KEY, kind.name());
                Self::new(Content::new(kind, record), Findings::new(), origin)
            }
            Err(findings) => Self::remark(origin, findings),
        }
    }

    /// The shipment's kind, if there is a shipment.
    pub fn kind(&self) -> Option<Kind> {
        Some(self.content.as_ref()?.kind)
    }

    /// The shipment's fields. Leading zeros are restored only by [`build`](Self::build).
    pub fn record(&self) -> Option<&Record> {
        Some(&self.content.as_ref()?.record)
    }

    /// The bytes that a reprint keeps.
    pub fn message(&self) -> Option<&[u8]> {
        self.content.as_ref()?.message.as_deref()
    }

    /// The untouched record of a JSON object that describes a tag instead of a shipment.
    pub fn tag_file(&self) -> Option<&Record> {
        self.tag_file.as_ref()
    }

    /// What is wrong with the file here, leaving aside the shipment's own rules.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// Where it stands.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Checks the shipment and makes its labels.
    pub fn build(&mut self) -> Built {
        let Some(content) = &mut self.content else {
            let mut findings = self.findings.clone();
            if self.tag_file.is_some() {
                let finding = NOT_A_SHIPMENT.finding("this describes a tag, not a shipment");
                findings.push(finding.with_remedy("Give it to `shipmark tag write`."));
            }
            return Built::refused(findings);
        };
        let mut built = content.build();
        let restored = zeros::restore(content, &built.findings);
        if !restored.is_empty() {
            self.findings.extend(restored);
            built = content.build();
        }
        let mut findings = self.findings.clone();
        findings.merge(built.findings);
        match findings.into_result() {
            Ok(findings) => Built { findings, ..built },
            Err(findings) => Built::refused(findings),
        }
    }

    /// One of its findings at its place.
    pub fn report<'a>(&self, finding: &'a Finding) -> Report<'a> {
        let report = self.origin.report(finding);
        match self.message().filter(|_| finding.span.is_some()) {
            Some(message) => Report::new(finding).at(&self.origin).marked_in(message),
            None => report,
        }
    }
}
