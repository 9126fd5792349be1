//! One shipment as it was loaded, and the labels that it gives.

use std::collections::HashSet;

use iso15434::{Finding, Findings, Record, rules::MISSING};
use label_render::{Dpi, Drawing, face};

use super::{
    origin::Origin,
    rules::{MISSPELLED_COLUMN, NOT_A_SHIPMENT},
    zeros,
};
use crate::{kind::Kind, report::Report, scan::Parsed};

/// The `kind` of the JSON that describes a tag's memory.
const TAG_FILE: &str = "jdtav-tag";

/// A shipment, or only findings: on a part of a file that gives none, or on the file as a whole.
#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) content: Option<Content>,
    tag_file: Option<Record>,
    /// The message of a parcel's secondary symbol, which is reprinted by itself.
    manifest: Option<Vec<u8>>,
    pub(super) findings: Findings,
    pub(super) origin: Origin,
}

#[derive(Clone, Debug)]
pub(super) struct Content {
    pub(super) kind: Kind,
    pub(super) record: Record,
    /// The scanned message that the record came from.
    pub(super) message: Option<Vec<u8>>,
    /// Whether the record has been changed since.
    is_edited: bool,
}

impl Content {
    pub(super) fn new(kind: Kind, record: Record) -> Self {
        Self {
            kind,
            record,
            message: None,
            is_edited: false,
        }
    }

    /// The shipment of a scanned message, if it is of a known kind.
    pub(super) fn scanned(message: Vec<u8>) -> Option<Self> {
        let parsed = Parsed::of(&message);
        let content = Self::new(parsed.kind()?, parsed.data());
        Some(Self {
            message: Some(message),
            ..content
        })
    }

    /// Makes a change that the user has asked for, and notes whether it departs from the message.
    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Self)) {
        let before = self
            .message
            .is_some()
            .then(|| (self.kind, self.record.clone()));
        change(self);
        if let Some((kind, record)) = before {
            self.is_edited |= !record.has_same_fields(&self.record);
            self.message.take_if(|_| kind != self.kind);
        }
    }

    /// The labels and their warnings, or all that is wrong.
    pub(super) fn build(&self) -> Built {
        let record = &self.record;
        let parcels =
            |built: fedex_2d::Built| Built::of(built.labels, Label::Parcel, built.findings);
        let forms = |built: dod_msl::Built| Built::of(built.labels, Label::Dod, built.findings);
        let built = match self.message.as_deref().map(Parsed::of) {
            Some(Parsed::Fedex(message)) if self.is_edited => {
                message.reprint_with(record).map(parcels)
            }
            Some(Parsed::Fedex(message)) => Ok(parcels(message.reprint())),
            Some(Parsed::Dod(message)) if self.is_edited => message.reprint_with(record).map(forms),
            Some(Parsed::Dod(message)) => message.reprint().map(forms),
            _ if self.kind == Kind::Fedex => fedex_2d::build(record).map(parcels),
            _ => dod_msl::build(record).map(forms),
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
    /// The message of a parcel's secondary symbol.
    Manifest(Vec<u8>),
}

impl Label {
    /// Its pages: one, unless a form has continuation pages.
    pub fn draw(&self, dpi: Dpi) -> Result<Vec<Drawing>, Findings> {
        match self {
            Self::Dod(label) => face::dod(label, dpi),
            Self::Parcel(label) => face::parcel(label, dpi),
            Self::Manifest(message) => {
                let manifest = fedex_2d::Manifest::parse(message)
                    .map_err(|cause| NOT_A_SHIPMENT.finding(cause.to_string()))?;
                Ok(vec![face::manifest(&manifest, dpi)?])
            }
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
            manifest: None,
            findings: findings.into(),
            origin,
        }
    }

    pub(super) fn of_manifest(message: Vec<u8>, findings: Findings, origin: Origin) -> Self {
        Self {
            manifest: Some(message),
            ..Self::remark(origin, findings)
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

    /// The bytes that were scanned, unless the shipment has been changed since.
    pub fn message(&self) -> Option<&[u8]> {
        let content = self.content.as_ref().filter(|content| !content.is_edited);
        self.manifest
            .as_deref()
            .or_else(|| content?.message.as_deref())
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
            let manifest = self.manifest.clone().filter(|_| !findings.has_errors());
            let labels = manifest.into_iter().map(Label::Manifest).collect();
            return Built { labels, findings };
        };
        let mut built = content.build();
        let restored = zeros::restore(content, &built.findings);
        if !restored.is_empty() {
            self.findings.extend(restored);
            built = content.build();
        }
        let mut findings = self.findings.clone();
        let misspelled = (self.findings.iter()).filter(|finding| finding.is(&MISSPELLED_COLUMN));
        let meant: HashSet<_> = misspelled.filter_map(|it| it.limit.as_deref()).collect();
        // One slip in the header would otherwise be told again as a gap in every row.
        built.findings.retain(|finding| {
            let key = (finding.field.as_deref()).and_then(|path| path.rsplit('.').next());
            !(finding.is(&MISSING) && key.is_some_and(|key| meant.contains(key)))
        });
        findings.merge(built.findings);
        match findings.into_result() {
            Ok(findings) => Built { findings, ..built },
            Err(findings) => Built::refused(findings),
        }
    }

    /// One of its findings at its place.
    pub fn report<'a>(&self, finding: &'a Finding) -> Report<'a> {
        match self.message().filter(|_| finding.span.is_some()) {
            Some(message) => Report::new(finding).at(&self.origin).marked_in(message),
            None => self.origin.report(finding),
        }
    }
}
