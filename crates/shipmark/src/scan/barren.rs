//! Inputs in which nothing was found. Only the rest of the run shows how grave that is.

use dod_msl::Shipment;
use iso15434::{Finding, Severity};

use super::{Event, Parsed, Place, rules::NOTHING_FOUND};

/// The fewest serialized items that a page of nothing but their list is taken to show.
const ITEMS_PER_PAGE: usize = 20;

/// Holds back the inputs without a symbol, which may be pages of a DD Form 1348-1A: its symbols
/// move to its continuation pages, and the list of its items may run on after them.
#[derive(Debug, Default)]
pub struct Barren {
    held: Vec<(Place, Finding)>,
    /// How many pages without a symbol the forms so far can have.
    expected: usize,
}

impl Barren {
    /// Gives `event` back, unless it tells of an input without a symbol.
    pub fn sift<T>(&mut self, event: Event<T>) -> Option<Event<T>> {
        if let Event::Message(message) = &event
            && let Parsed::Dod(parsed) = message.parse()
            && parsed.shipment().has_continuation_page()
            && let Shipment::Dd1348(form) = parsed.shipment()
        {
            self.expected += 1 + form.serialized_items.len() / ITEMS_PER_PAGE;
        }
        match event {
            Event::Remark(place, finding) if finding.is(&NOTHING_FOUND) => {
                self.held.push((place, finding));
                None
            }
            event => Some(event),
        }
    }

    /// What was held back: as warnings if the forms account for all of it, and else as errors.
    pub fn finish(mut self) -> Vec<(Place, Finding)> {
        if self.held.len() <= self.expected {
            for (_, finding) in &mut self.held {
                finding.severity = Severity::Warning;
                finding.message += "; it may be a page of the form that has continuation pages";
            }
        }
        self.held
    }
}
