//! The work on one page, which any thread can do.

use std::{
    fmt::Debug,
    panic::{self, AssertUnwindSafe},
};

use iso15434::{Finding, Findings};
use pdf417_codec::{ReadOptions, Reading, Symbologies, read_with};

use super::{
    Examiner, LinearCodes, Message, Symbol, gaps,
    ledger::Gap,
    message::Sighting,
    other_symbols::{self, OtherSymbol},
};
use crate::{
    Place,
    document::{Content, Page, Part, Purpose, Reserve, Text},
    error::{Cause, Error, Result},
    rules,
};

/// Runs the jobs of a [`Scanner`](super::Scanner), on a thread pool for example.
pub trait Executor: Debug + Send + Sync {
    /// The outcome of each job, in the order of the jobs.
    ///
    /// Taking a job may read a file, so a pool should take only a few more than it has finished.
    fn run<'a>(
        &'a self,
        jobs: Box<dyn Iterator<Item = Job> + 'a>,
    ) -> Box<dyn Iterator<Item = Outcome> + 'a>;
}

#[derive(Debug)]
pub(super) struct Sequential;

impl Executor for Sequential {
    fn run<'a>(
        &'a self,
        jobs: Box<dyn Iterator<Item = Job> + 'a>,
    ) -> Box<dyn Iterator<Item = Outcome> + 'a> {
        Box::new(jobs.map(|job| job.run(|_| ())))
    }
}

/// The decoding and searching of one page, or less.
#[derive(Debug)]
pub struct Job {
    pub(super) step: Step<Part>,
    pub(super) settings: Settings,
}

/// What a [`Job`] has found.
#[derive(Debug)]
pub struct Outcome(pub(super) Step<Found>);

/// Each input gives any number of parts and failures, and then its end.
#[derive(Debug)]
pub(super) enum Step<P> {
    Part(P),
    DamagedAttachment(Place, Error),
    Failed(Error),
    End(Place),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settings {
    pub(super) keeps_pages: bool,
    pub(super) examiner: Option<Examiner>,
}

/// All that one part holds.
#[derive(Debug)]
pub(super) struct Found {
    pub(super) place: Place,
    pub(super) is_in_reply: bool,
    pub(super) page: Option<Box<ReadPage>>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) linear_codes: Option<Box<LinearCodes>>,
    pub(super) texts: Vec<TextItem>,
    /// Why it gives no message, if it is a page or a label.
    pub(super) gap: Option<Finding>,
    pub(super) remarks: Findings,
}

/// Something that a part holds as text.
#[derive(Debug)]
pub(super) enum TextItem {
    Message(Message),
    /// A line of a log that is no part of a message.
    Line(Gap),
}

/// A page and all that was seen on it.
#[derive(Debug)]
#[non_exhaustive]
pub struct ReadPage {
    /// Its pixels.
    pub page: Page,
    /// Its PDF417 symbols.
    pub reading: Reading,
    /// Where it is, if it has a label without a PDF417 symbol.
    #[cfg_attr(
        not(feature = "images"),
        expect(dead_code, reason = "only the report reads it")
    )]
    pub(crate) place_of_labels: Option<Place>,
}

impl Job {
    /// Does the work.
    ///
    /// `reserve` is told how many pixels are about to be decoded. It may wait until other jobs
    /// have ended, so that a pool bounds its memory.
    pub fn run(self, mut reserve: impl FnMut(u64)) -> Outcome {
        Outcome(match self.step {
            Step::Part(part) => match self.settings.read(&part, &mut reserve) {
                Ok(found) => Step::Part(found),
                Err(error) if part.is_attachment() => Step::DamagedAttachment(part.place, error),
                Err(error) => Step::Failed(error),
            },
            Step::DamagedAttachment(place, error) => Step::DamagedAttachment(place, error),
            Step::Failed(error) => Step::Failed(error),
            Step::End(place) => Step::End(place),
        })
    }
}

impl Settings {
    fn read(self, part: &Part, reserve: &mut Reserve<'_>) -> Result<Found> {
        let purpose = self.examiner.map_or(Purpose::Reading, |_| Purpose::Audit);
        // The decoders are other people's, and one file that trips them must not stop the rest.
        let decoded = panic::catch_unwind(AssertUnwindSafe(|| part.decode(purpose, reserve)))
            .unwrap_or_else(|_| Err(Cause::damaged("its decoder failed")))
            .map_err(|cause| {
                Error::of(&part.place, cause).in_part(part.place.source().name(), part.place.page())
            })?;
        let mut found = Found {
            place: part.place.clone(),
            is_in_reply: part.is_in_reply,
            page: None,
            symbols: Vec::new(),
            texts: decoded
                .texts
                .into_iter()
                .map(|text| interpret(text, part))
                .collect(),
            gap: None,
            linear_codes: None,
            remarks: decoded.findings,
        };
        let others = decoded.page.and_then(|page| self.search(page, &mut found));
        if part.is_page() && found.symbols.is_empty() && found.texts.is_empty() {
            let is_cut = |finding: &Finding| finding.is(&rules::UNFINISHED_ZPL);
            let cut = found.remarks.iter().find(|it| is_cut(it)).cloned();
            found.remarks.retain(|it| !is_cut(it));
            found.gap = cut.or_else(|| {
                Some(match others {
                    None if !decoded.has_undrawn_fields => gaps::of_blank_page(),
                    _ => gaps::of_page(&others.unwrap_or_default()),
                })
            });
        }
        Ok(found)
    }

    /// Adds the symbols of a page to `found`. If the page gives no PDF417 symbol and is not blank,
    /// returns those of other symbologies, whatever they hold.
    fn search(self, page: Page, found: &mut Found) -> Option<Vec<OtherSymbol>> {
        let options = ReadOptions::new().symbologies(Symbologies::MicroAsFallback);
        let reading = read_with(page.image(), &options);
        if reading.is_cut_short {
            let message = "the search stopped at its limit, so there may be more symbols";
            found.remarks.push(rules::CUT_SHORT.finding(message));
        }
        let has_no_message = reading.symbols.is_empty() && found.texts.is_empty();
        let others = (has_no_message && !(reading.unread.is_empty() && page.is_blank()))
            .then(|| other_symbols::read(&page));
        let kept = self.keeps_pages.then(|| reading.clone());
        let examined = self
            .examiner
            .map(|it| it.examine(&found.place, &page, &reading));
        let (examinations, linear_codes) = examined.unwrap_or_default();
        let place_of_labels = (linear_codes.as_ref())
            .filter(|codes| !codes.labels.is_empty())
            .map(|codes| codes.place.clone());
        found.linear_codes = linear_codes;
        let mut examinations = examinations.into_iter().map(Box::new);
        let read =
            (reading.symbols.into_iter()).map(|symbol| Sighting::Read(symbol, examinations.next()));
        let sightings = read.chain(reading.unread.into_iter().map(Sighting::Unread));
        let messages = (others.iter().flatten()).filter(|it| iso15434::parse(&it.bytes).is_ok());
        let sightings = sightings.chain(messages.cloned().map(Sighting::Other));
        let place = &found.place;
        found.symbols.extend(sightings.map(|sighting| Symbol {
            place: place.clone(),
            sighting,
        }));
        found.page = kept.map(|reading| {
            Box::new(ReadPage {
                page,
                reading,
                place_of_labels,
            })
        });
        others
    }
}

fn interpret(text: Text, part: &Part) -> TextItem {
    let place = part.place_of_line(text.line);
    let mut message = match text.content {
        Content::Scan(scan) => Message::of_scan(place, scan),
        Content::Field(bytes) => Message::of_bytes(place, Vec::new(), bytes),
        Content::Line(line) => {
            let finding = gaps::of_line(&line);
            return TextItem::Line(Gap { place, finding });
        }
    };
    message.findings.extend(text.fault);
    TextItem::Message(message)
}
