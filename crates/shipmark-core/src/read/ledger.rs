//! Accounts for every part of every input: each ends as a message or a finding.
//!
//! How grave it is that a page has no symbol depends on the pages around it, so the finding on the
//! latest such page waits for the next result.

use std::mem;

use iso15434::{Finding, Severity};

use super::{
    Event, Message,
    job::TextItem,
    repeats::{Occurrence, Repeats},
};
use crate::{
    Error, Place,
    kind::CarrierMessage,
    rules::{DAMAGED_ATTACHMENT, FORM_PAGE, NO_SYMBOL, NOTHING_FOUND, UNKNOWN_LINE},
};

/// A part that gave no message.
#[derive(Debug)]
pub(super) struct Gap {
    pub(super) place: Place,
    pub(super) finding: Finding,
}

#[derive(Debug, Default)]
pub(super) struct Ledger {
    /// What is ready to be told, in order.
    pub(super) events: Vec<Event>,
    /// An audit tells the pages of a form by their linear codes, and judges every picture of a label.
    pub(super) is_for_audit: bool,
    repeats: Repeats,
    /// It may yet prove to be the front of a form whose symbols are on the next page.
    latest_gap: Option<Gap>,
    /// How many more pages the list of the latest form may run on for.
    following_pages: usize,
    /// How many pages without a symbol the forms can have, beyond those that were beside them.
    spare_pages: usize,
    /// The inputs that gave nothing. They may be such pages, given out of order.
    empty_inputs: Vec<Gap>,
    input: Progress,
}

/// What the input that is being read has given so far.
#[derive(Debug, Default)]
struct Progress {
    /// A message, a symbol, an error, or a page of a form.
    has_result: bool,
    gaps: usize,
    damaged_attachments: Vec<(Place, Error)>,
}

impl Ledger {
    /// Notes a symbol, whose message may have to wait for the rest of its set.
    pub(super) const fn add_symbol(&mut self) {
        self.input.has_result = true;
    }

    pub(super) fn add_message(&mut self, mut message: Box<Message>, is_in_reply: bool) {
        self.input.has_result = true;
        let (pages, occurrence) = {
            let parsed = message.parse();
            let form = parsed.carrier().filter(|_| !self.is_for_audit);
            let pages = form.map_or(0, CarrierMessage::max_pages_without_symbol);
            (pages, Occurrence::of(&parsed))
        };
        self.spare_pages += pages;
        self.following_pages = pages.saturating_sub(1);
        match self
            .latest_gap
            .take_if(|gap| pages > 0 && gap.may_be_of_a_form())
        {
            Some(front) => self.excuse(front.place),
            None => self.settle(),
        }
        let copy = occurrence.and_then(|occurrence| {
            (self.repeats).add(occurrence, &mut message, is_in_reply, self.is_for_audit)
        });
        self.events.push(match copy {
            Some(copy) => Event::Remark(message.place, copy),
            None => Event::Message(message),
        });
    }

    /// A page or a label without a message.
    pub(super) fn add_page(&mut self, gap: Gap) {
        self.settle();
        self.input.gaps += 1;
        if self.following_pages > 0 && gap.may_be_of_a_form() {
            self.following_pages -= 1;
            self.input.has_result = true;
            self.excuse(gap.place);
        } else {
            self.latest_gap = Some(gap);
        }
    }

    /// The messages of a text, and its other lines. Text in which nothing is known is no log, and
    /// is told of as a whole.
    pub(super) fn add_texts(&mut self, items: Vec<TextItem>, is_in_reply: bool) {
        let is_unknown =
            |item: &TextItem| matches!(item, TextItem::Line(gap) if gap.finding.is(&UNKNOWN_LINE));
        if !self.input.has_result && self.input.gaps == 0 && items.iter().all(is_unknown) {
            return;
        }
        let mut items = items.into_iter().peekable();
        while let Some(item) = items.next() {
            let begins_run = is_unknown(&item);
            let mut run = Vec::new();
            while let Some(TextItem::Line(gap)) =
                items.next_if(|next| begins_run && is_unknown(next))
            {
                run.push(gap);
            }
            match item {
                TextItem::Message(message) => self.add_message(Box::new(message), is_in_reply),
                TextItem::Line(first) => self.add_lines(first, run),
            }
        }
    }

    /// Lines of a log that give no message. Each has a row, but the `first` is told for them all.
    fn add_lines(&mut self, mut first: Gap, rest: Vec<Gap>) {
        self.settle();
        self.input.gaps += 1 + rest.len();
        self.events
            .push(Event::NoMessage(first.place.clone(), first.finding.clone()));
        if let Some(last) = rest.last().and_then(|gap| gap.place.line()) {
            first.finding.message = format!("{}, nor is any line to {last}", first.finding.message);
        }
        self.events.push(Event::Remark(first.place, first.finding));
        self.events.extend(
            rest.into_iter()
                .map(|gap| Event::NoMessage(gap.place, gap.finding)),
        );
    }

    pub(super) fn add_failure(&mut self, error: Error) {
        self.settle();
        self.input.has_result = true;
        self.events.push(Event::Failed(error));
    }

    pub(super) fn add_damaged_attachment(&mut self, place: Place, error: Error) {
        self.input.damaged_attachments.push((place, error));
    }

    pub(super) fn end_input(&mut self, place: Place) {
        for (place, error) in mem::take(&mut self.input.damaged_attachments) {
            if self.input.has_result {
                let finding = DAMAGED_ATTACHMENT
                    .finding(format!("an attachment cannot be read: {}", error.reason()));
                self.add_lines(Gap { place, finding }, Vec::new());
            } else {
                self.add_failure(error);
            }
        }
        self.repeats.end_input();
        let Progress {
            has_result, gaps, ..
        } = mem::take(&mut self.input);
        let finding = NOTHING_FOUND.finding("no PDF417 symbol or message was found");
        match (gaps, &mut self.latest_gap) {
            _ if has_result => {}
            (0, _) => {
                self.settle();
                self.latest_gap = Some(Gap { place, finding });
            }
            // The finding on its only page says more, and becomes that on the input.
            (1, Some(only)) if only.finding.is_error() => {}
            (1, Some(only)) => {
                (only.finding.code, only.finding.severity) = (finding.code, finding.severity);
                only.finding.remedy = only.finding.remedy.take().or(finding.remedy);
            }
            _ => {
                self.settle();
                self.empty_inputs.push(Gap { place, finding });
            }
        }
    }

    pub(super) fn finish(mut self) -> Vec<Event> {
        self.settle();
        let are_allowed = self.empty_inputs.len() <= self.spare_pages;
        for Gap { place, mut finding } in self.empty_inputs {
            if are_allowed {
                finding.severity = Severity::Warning;
                finding.message += "; it may be a page of the form that has continuation pages";
            }
            self.events.push(Event::Remark(place, finding));
        }
        self.events
    }

    /// Tells of the latest gap as it stands.
    pub(super) fn settle(&mut self) {
        let Some(gap) = self.latest_gap.take() else {
            return;
        };
        self.events
            .push(Event::NoMessage(gap.place.clone(), gap.finding.clone()));
        if gap.finding.is(&NOTHING_FOUND) {
            self.empty_inputs.push(gap);
        } else {
            self.events.push(Event::Remark(gap.place, gap.finding));
        }
    }

    fn excuse(&mut self, place: Place) {
        self.spare_pages -= 1;
        let finding = FORM_PAGE.finding("the page is taken for one of the form beside it, whose symbols are on its continuation page");
        self.events
            .push(Event::NoMessage(place.clone(), finding.clone()));
        self.events.push(Event::Remark(place, finding));
    }
}

impl Gap {
    fn may_be_of_a_form(&self) -> bool {
        self.finding.is(&NO_SYMBOL) || self.finding.is(&NOTHING_FOUND)
    }
}
