//! Pictures and scans among the inputs, as entries to reprint.

use std::{
    fs::File,
    io::{Read, Seek},
    mem,
};

use super::{
    Entry, Options, Visit,
    origin::{Origin, Spot},
    overrides, reprint, unknown_format,
};
use crate::{
    error::Result,
    input::Input,
    scan::{Barren, Event, Place, Scanner, rules::NOTHING_FOUND},
};

/// Reads the scans of one run, over all of which a Macro PDF417 set may be spread.
pub(super) struct Scans<'a> {
    entries: Entries<'a>,
    scanner: Scanner,
    /// Files that follow one another wait, so that all cores can share them.
    queue: Vec<Input>,
}

impl<'a> Scans<'a> {
    pub(super) fn new(options: &'a Options) -> Self {
        Self {
            entries: Entries {
                options,
                barren: Barren::default(),
            },
            scanner: Scanner::new(),
            queue: Vec::new(),
        }
    }

    pub(super) fn queue(&mut self, input: &Input) {
        self.queue.push(input.clone());
    }

    /// Reads the files that are waiting.
    pub(super) fn flush(&mut self, visit: Visit<'_>) -> Result<()> {
        let (inputs, entries) = (mem::take(&mut self.queue), &mut self.entries);
        self.scanner
            .scan(&inputs, &mut |event| entries.accept(event, visit))
    }

    /// Reads `file`, which holds what `input` gave.
    pub(super) fn read(&mut self, input: &Input, file: &File, visit: Visit<'_>) -> Result<()> {
        let (bytes, entries) = (contents(input, file)?, &mut self.entries);
        self.scanner
            .scan_bytes(input, bytes, &mut |event| entries.accept(event, visit))
    }

    /// As [`read`](Self::read), for a file that is of no known format unless it holds a message.
    pub(super) fn search(&mut self, input: &Input, file: &File, visit: Visit<'_>) -> Result<()> {
        let (bytes, entries) = (contents(input, file)?, &mut self.entries);
        self.scanner
            .scan_bytes(input, bytes, &mut |event| match event {
                Event::Remark(_, finding) if finding.is(&NOTHING_FOUND) => {
                    visit(Err(unknown_format(input)))
                }
                event => entries.accept(event, visit),
            })
    }

    /// Reads the last files, and tells of the sets that lack segments.
    pub(super) fn finish(mut self, visit: Visit<'_>) -> Result<()> {
        self.flush(visit)?;
        let mut entries = self.entries;
        self.scanner
            .finish(&mut |event| entries.accept(event, visit))?;
        entries.finish(visit)
    }
}

fn contents(input: &Input, mut file: &File) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = file.rewind().and_then(|()| file.read_to_end(&mut bytes));
    read.map_err(|cause| input.unreadable(cause))?;
    Ok(bytes)
}

/// Turns what the scanner tells into entries.
struct Entries<'a> {
    options: &'a Options,
    barren: Barren,
}

impl Entries<'_> {
    fn accept(&mut self, event: Event, visit: Visit<'_>) -> Result<()> {
        match self.barren.sift(event) {
            Some(Event::Message(message)) => {
                let mut entry = reprint::from_message(&message, origin(&message.place));
                overrides::apply(self.options, &mut entry);
                visit(Ok(entry))
            }
            Some(Event::Remark(place, finding)) => {
                visit(Ok(Entry::remark(origin(&place), finding)))
            }
            Some(Event::Failed(error)) => visit(Err(error)),
            Some(Event::Page(..)) | None => Ok(()),
        }
    }

    fn finish(self, visit: Visit<'_>) -> Result<()> {
        (self.barren.finish().into_iter())
            .try_for_each(|(place, finding)| visit(Ok(Entry::remark(origin(&place), finding))))
    }
}

fn origin(place: &Place) -> Origin {
    Origin::new(place.to_string().into(), Spot::Named(String::new()))
}
