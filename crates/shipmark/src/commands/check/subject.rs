//! One shipment, message or tag, and all that is found in it.

use std::{fmt::Display, ops::Range};

use iso15434::{Finding, Findings, Record, SymbolProfile, Table};
use jdtav_tag::{StandardMemory, Tag};
use label_render::{
    Dpi,
    audit::{self, Audit},
};
use pdf417_codec::{
    Placement, ReadSymbol,
    quality::{Inspection, Resolution},
};

use super::{
    rules,
    tags::{self, Tags},
};
use crate::{
    input::Input,
    report::Report,
    scan::{Medium, Message, Page, Parsed, Place, Symbol},
    shipments::{Entry, Label},
};

/// Cameras and screens record 72 or 96 dpi, whatever they show.
const LEAST_CREDIBLE_DPI: f64 = 97.0;
const TAG_KIND: &str = "jdtav-tag";

pub(super) struct Subject {
    pub(super) source: Input,
    /// Where it stands, in words.
    pub(super) place: String,
    /// Its kind's name and caption. Findings on a file as a whole have none.
    pub(super) kind: Option<(&'static str, &'static str)>,
    pub(super) data: Record,
    /// The captions of `data`.
    pub(super) fields: Table<'static>,
    pub(super) symbols: Vec<Audited>,
    /// The tag that it was compared with.
    pub(super) tag: Option<Input>,
    pub(super) remarks: Vec<Remark>,
}

/// A symbol, and what its profile makes of it if it was read.
pub(super) struct Audited {
    pub(super) symbol: Symbol<Examination>,
    pub(super) audit: Audit,
}

/// What has to be taken from a page while it is at hand.
#[derive(Clone, Debug)]
pub(super) struct Examination {
    pub(super) inspection: Inspection,
    /// The values of the Code 39 symbols on the page, if the symbol may be a DoD one.
    pub(super) code39: Option<Vec<String>>,
}

/// A finding at its place.
pub(super) struct Remark {
    pub(super) finding: Finding,
    pub(super) place: String,
    /// The text that it is about, and the offending part of that.
    pub(super) excerpt: Option<(String, Range<usize>)>,
    /// All of it as a terminal shows it.
    pub(super) styled: String,
}

impl Examination {
    pub(super) fn of(page: &Page, symbol: &ReadSymbol, dpi: Option<Resolution>) -> Self {
        let is_dod =
            symbol.content().macro_block().is_some() || dod_msl::parse(symbol.bytes()).is_ok();
        Self {
            inspection: audit::inspect(page.image(), symbol, resolution(page, dpi)),
            code39: is_dod.then(|| audit::read_code39(page.image(), symbol.placement())),
        }
    }
}

#[expect(clippy::cast_possible_truncation, reason = "seven digits are ample")]
fn resolution(page: &Page, given: Option<Resolution>) -> Option<Resolution> {
    let is_pdf = matches!(page.medium, Medium::PdfDrawing | Medium::PdfScan);
    let recorded = (page.resolution)
        .filter(|own| is_pdf || own.x.max(own.y) >= LEAST_CREDIBLE_DPI)
        .and_then(|own| Resolution::new(own.x as f32, own.y as f32));
    if is_pdf { recorded } else { given.or(recorded) }
}

impl Remark {
    pub(super) fn new(place: String, report: &Report<'_>) -> Self {
        Self {
            finding: report.finding().clone(),
            place,
            excerpt: report.excerpt().map(|(text, span)| (text.to_owned(), span)),
            styled: report.to_string(),
        }
    }

    pub(super) fn at(place: impl Display, finding: &Finding) -> Self {
        Self::in_message(place, &[], finding)
    }

    fn in_message(place: impl Display, message: &[u8], finding: &Finding) -> Self {
        let report = Report::new(finding).at(&place).marked_in(message);
        Self::new(place.to_string(), &report)
    }
}

impl Subject {
    fn new(source: &Input, place: impl Display) -> Self {
        Self {
            source: source.clone(),
            place: place.to_string(),
            kind: None,
            data: Record::new(),
            fields: Table::new(&[]),
            symbols: Vec::new(),
            tag: None,
            remarks: Vec::new(),
        }
    }

    pub(super) fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.remarks.iter().map(|remark| &remark.finding)
    }

    pub(super) fn of_remark(place: &Place, finding: &Finding) -> Self {
        Self {
            remarks: vec![Remark::at(place, finding)],
            ..Self::new(place.source(), place)
        }
    }

    pub(super) fn of_empty_file(input: &Input) -> Self {
        let finding = rules::NOTHING_TO_CHECK.finding("the file holds no shipment");
        Self::of_remark(&Place::of(input.clone()), &finding)
    }

    pub(super) fn of_tag_image(input: &Input, image: &[u8]) -> Self {
        let tag = jdtav_tag::parse(image).map(|view| view.to_tag().to_record());
        Self {
            kind: Some((TAG_KIND, "JDTAV tag")),
            data: tag.unwrap_or_default(),
            remarks: tags::remarks(input, image, jdtav_tag::check(image)),
            ..Self::new(input, input)
        }
    }

    pub(super) fn of_standard_memory(input: &Input, memory: &StandardMemory) -> Self {
        Self {
            kind: Some((TAG_KIND, "Standard memory of a JDTAV tag")),
            data: memory.to_record(),
            remarks: tags::remarks(input, memory.as_bytes(), memory.check()),
            ..Self::new(input, input)
        }
    }

    pub(super) fn of_entry(input: &Input, mut entry: Entry, tags: &Tags) -> Self {
        let mut subject = Self::new(input, entry.origin());
        if let Some(bytes) = entry.message() {
            // Building would reprint it, which forgives its errors.
            subject.take_message(&Parsed::of(bytes), bytes, Findings::new(), tags);
            return subject;
        }
        let (findings, labels) = if let Some(record) = entry.tag_file() {
            (subject.kind, subject.data) = (Some((TAG_KIND, "JDTAV tag")), record.clone());
            (check_tag_file(record), Vec::new())
        } else {
            let built = entry.build();
            if let Some((kind, record)) = entry.kind().zip(entry.record()) {
                subject.kind = Some((kind.name(), kind.caption()));
                (subject.data, subject.fields) = (record.clone(), kind.fields());
            }
            (built.findings, built.labels)
        };
        // The pieces of a shipment differ only in their numbers, and the last has the longest.
        let of_face = labels.last().map(check_face).unwrap_or_default();
        for finding in findings.into_iter().chain(of_face) {
            let (place, report) = (entry.origin().place(&finding), entry.report(&finding));
            subject.remarks.push(Remark::new(place, &report));
        }
        // The tag is on one of the pieces.
        let compared = labels.iter().filter_map(|label| match label {
            Label::Dod(label) => tags.compare(label.shipment()),
            Label::Parcel(_) | Label::Manifest(_) => None,
        });
        subject.take_comparison(compared.min_by_key(|(_, remarks)| remarks.len()));
        subject
    }

    pub(super) fn of_message(message: Message<Examination>, tags: &Tags) -> Self {
        let mut subject = Self::new(message.place.source(), &message.place);
        let of_reading = message.findings.iter();
        (subject.remarks).extend(of_reading.map(|finding| Remark::at(&message.place, finding)));

        let parsed = message.parse();
        if let Some(bytes) = message.bytes() {
            subject.take_message(
                &parsed,
                bytes,
                check_code39(&parsed, &message.symbols),
                tags,
            );
        }
        let audit = |symbol: &Symbol<Examination>| {
            let (placement, examination) = symbol.placement().zip(symbol.inspection())?;
            let profile = profile(&parsed, placement);
            Some(audit::check(placement, &examination.inspection, profile))
        };
        let audits: Vec<_> = message.symbols.iter().map(audit).collect();
        let is_set = audits.len() > 1;
        for (number, (symbol, audit)) in (1..).zip(message.symbols.into_iter().zip(audits)) {
            let audit = audit.unwrap_or_default();
            let place = if is_set {
                format!("{}, symbol {number}", symbol.place)
            } else {
                symbol.place.to_string()
            };
            let findings = audit.findings.iter();
            (subject.remarks).extend(findings.map(|finding| Remark::at(&place, finding)));
            subject.symbols.push(Audited { symbol, audit });
        }
        subject
    }

    fn take_message(&mut self, parsed: &Parsed<'_>, bytes: &[u8], more: Findings, tags: &Tags) {
        let mut findings = parsed.check();
        findings.extend(more);
        let caption = match (parsed.kind(), parsed) {
            (Some(kind), _) => {
                self.fields = kind.fields();
                kind.caption()
            }
            (None, Parsed::Manifest(..)) => "FedEx manifest",
            (None, _) => {
                let message = "the message is neither a DoD label or form nor a FedEx record";
                findings.push(rules::UNKNOWN_KIND.finding(message));
                "Message of another kind"
            }
        };
        (self.kind, self.data) = (Some((parsed.kind_name(), caption)), parsed.data());
        let remark = |finding| Remark::in_message(&self.place, bytes, finding);
        self.remarks.extend(findings.iter().map(remark));
        if let Parsed::Dod(message) = parsed {
            self.take_comparison(tags.compare(message.shipment()));
        }
    }

    fn take_comparison(&mut self, compared: Option<(Input, Vec<Remark>)>) {
        if let Some((tag, remarks)) = compared {
            self.tag = Some(tag);
            self.remarks.extend(remarks);
        }
    }
}

fn profile(parsed: &Parsed<'_>, placement: &Placement) -> &'static SymbolProfile {
    match parsed {
        Parsed::Dod(message) => message.profile(placement.columns()),
        Parsed::Fedex(message) => message.profile(),
        Parsed::Manifest(..) => &fedex_2d::profile::GUIDE,
        Parsed::Iso15434(_) | Parsed::Other => &audit::ANY_SYMBOL,
    }
}

fn check_code39(parsed: &Parsed<'_>, symbols: &[Symbol<Examination>]) -> Findings {
    let Parsed::Dod(message) = parsed else {
        return Findings::new();
    };
    let examinations = symbols.iter().filter_map(Symbol::inspection);
    let values = examinations.flat_map(|examination| examination.code39.iter().flatten());
    message.check_linear_codes(&values.collect::<Vec<_>>())
}

fn check_tag_file(record: &Record) -> Findings {
    match Tag::from_record(record) {
        Ok((tag, mut findings)) => {
            findings.merge(tag.check());
            findings
        }
        Err(findings) => findings,
    }
}

fn check_face(label: &Label) -> Findings {
    match label.draw(Dpi::default()) {
        Ok(pages) => (pages.iter().flat_map(|page| page.findings().clone())).collect(),
        Err(findings) => findings,
    }
}
