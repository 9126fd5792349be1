//! Messages from pictures, PDF files, ZPL, scanner text and raw bytes.
//!
//! A format is told from the content, never from the name. Pages are read on every core, and what
//! they hold is handed on in order, with Macro PDF417 sets joined.

mod allowance;
mod barren;
mod document;
mod embedded;
mod folder;
mod format;
mod grey;
mod macro_sets;
mod message;
mod page;
mod parsed;
#[cfg(feature = "pdf")]
mod pdf;
mod picture;
pub mod rules;
mod stream;
mod text;
mod tiff;
mod worker;
mod zpl;

use std::iter;

use iso15434::Finding;
use pdf417_codec::{ReadSymbol, Reading};

pub use self::{
    barren::Barren,
    folder::files,
    format::recognizes,
    message::{Message, Place, Sighting, Symbol},
    page::{Medium, Page, Resolution},
    parsed::Parsed,
};
use self::{
    macro_sets::MacroSets,
    worker::{Found, Worker},
};
use crate::{
    error::{Error, Result},
    input::Input,
    parallel,
};

/// How many pages may wait for each thread.
const PAGES_AHEAD: usize = 2;

/// What a [`Scanner`] has to tell.
#[derive(Debug)]
pub enum Event<T = ()> {
    /// A message, or the trace of one whose bytes cannot be known.
    Message(Box<Message<T>>),
    /// A page and all that was seen on it, before its messages. See [`Scanner::keeping_pages`].
    Page(Box<Page>, Reading),
    /// A finding that belongs to no message, such as that an input holds none.
    Remark(Place, Finding),
    /// An input or one of its pages cannot be read. The others still are.
    Failed(Error),
}

/// Is shown each event. An error stops the scan.
pub type Visit<'a, T = ()> = &'a mut dyn FnMut(Event<T>) -> Result<()>;

/// Reads inputs one after another. A Macro PDF417 set may be spread over all of them.
#[derive(Debug)]
#[must_use]
pub struct Scanner<T = ()> {
    worker: Worker<T>,
    sets: MacroSets<T>,
    /// Whether the input that is being read has given neither a message nor an error so far.
    is_barren: bool,
}

/// A piece of work. Each input gives any number of parts, and then its end.
enum Step<Part> {
    Part(Part),
    Failed(Error),
    End(Place),
    /// An input that has no parts and no end, because it cannot be opened.
    Unopened(Error),
}

impl Scanner {
    /// A scanner that only reads.
    pub fn new() -> Self {
        Self::inspecting(|_, _| ())
    }
}

impl Default for Scanner {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Send + 'static> Scanner<T> {
    /// A scanner that shows `inspect` each symbol that it reads, while the page is still at hand.
    pub fn inspecting(inspect: impl Fn(&Page, &ReadSymbol) -> T + Send + Sync + 'static) -> Self {
        Self {
            worker: Worker::new(inspect),
            sets: MacroSets::new(),
            is_barren: true,
        }
    }

    /// Has each page handed on as an [`Event::Page`].
    pub fn keeping_pages(mut self) -> Self {
        self.worker.keeps_pages = true;
        self
    }

    /// Sets the resolution at which the lines and text of a PDF file are drawn.
    pub fn pdf_dpi(mut self, dpi: f64) -> Self {
        self.worker.pdf_dpi = dpi;
        self
    }

    /// Reads files, folders and streams. A stream's scans are handed on as they arrive.
    pub fn scan(&mut self, inputs: &[Input], visit: Visit<'_, T>) -> Result<()> {
        let are_stored = |one: &Input, other: &Input| ![one, other].into_iter().any(stream::is_one);
        for run in inputs.chunk_by(are_stored) {
            match run {
                [input] if stream::is_one(input) => self.scan_stream(input, visit)?,
                stored => {
                    let files = stored.iter().flat_map(folder::files);
                    self.run(files.flat_map(steps_of_file), visit)?;
                }
            }
        }
        Ok(())
    }

    /// Reads the contents of `source`, which are in memory already.
    pub fn scan_bytes(
        &mut self,
        source: &Input,
        bytes: Vec<u8>,
        visit: Visit<'_, T>,
    ) -> Result<()> {
        let place = Place::of(source.clone());
        let parts = parts(&place, bytes, 1);
        self.run(parts.chain([Step::End(place)]), visit)
    }

    /// Hands on the Macro PDF417 sets that still lack segments.
    pub fn finish(self, visit: Visit<'_, T>) -> Result<()> {
        self.sets.into_incomplete().try_for_each(visit)
    }

    fn scan_stream(&mut self, input: &Input, visit: Visit<'_, T>) -> Result<()> {
        let place = Place::of(input.clone());
        for burst in stream::bursts(input) {
            match burst {
                Ok(burst) => self.run(parts(&place, burst.bytes, burst.first_line), visit)?,
                Err(error) => self.accept(Step::Failed(error), visit)?,
            }
        }
        self.accept(Step::End(place), visit)
    }

    fn run(
        &mut self,
        steps: impl Iterator<Item = Step<document::Part>>,
        visit: Visit<'_, T>,
    ) -> Result<()> {
        let worker = self.worker.clone();
        let work = move |step| match step {
            Step::Part(part) => worker.read(&part).map_or_else(Step::Failed, Step::Part),
            Step::Failed(error) => Step::Failed(error),
            Step::End(place) => Step::End(place),
            Step::Unopened(error) => Step::Unopened(error),
        };
        // An input's end takes a place in the queue too.
        parallel::map(steps, 2 * PAGES_AHEAD, work).try_for_each(|step| self.accept(step, visit))
    }

    fn accept(&mut self, step: Step<Found<T>>, visit: Visit<'_, T>) -> Result<()> {
        match step {
            Step::Part(found) => self.accept_found(found, visit),
            Step::Failed(error) => {
                self.is_barren = false;
                visit(Event::Failed(error))
            }
            Step::End(place) if std::mem::replace(&mut self.is_barren, true) => {
                let finding = rules::NOTHING_FOUND.finding("no PDF417 symbol or message was found");
                visit(Event::Remark(place, finding))
            }
            Step::End(_) => Ok(()),
            Step::Unopened(error) => visit(Event::Failed(error)),
        }
    }

    fn accept_found(&mut self, found: Found<T>, visit: Visit<'_, T>) -> Result<()> {
        if let Some((page, reading)) = found.page {
            visit(Event::Page(Box::new(page), reading))?;
        }
        for symbol in found.symbols {
            self.is_barren = false;
            self.sets
                .push(symbol)
                .into_iter()
                .try_for_each(&mut *visit)?;
        }
        for message in found.scans {
            self.is_barren = false;
            visit(Event::Message(Box::new(message)))?;
        }
        for finding in found.remarks {
            visit(Event::Remark(found.place.clone(), finding))?;
        }
        Ok(())
    }
}

type Steps = Box<dyn Iterator<Item = Step<document::Part>>>;

fn steps_of_file(input: Result<Input>) -> Steps {
    let opened = input.and_then(|input| Ok((input.read()?, Place::of(input))));
    match opened {
        Ok((bytes, place)) => Box::new(parts(&place, bytes, 1).chain([Step::End(place)])),
        Err(error) => Box::new(iter::once(Step::Unopened(error))),
    }
}

fn parts(place: &Place, bytes: Vec<u8>, first_line: usize) -> Steps {
    match document::parts(bytes, place, first_line) {
        Ok(parts) => Box::new(parts.into_iter().map(Step::Part)),
        Err(cause) => Box::new(iter::once(Step::Failed(Error::read(place, cause)))),
    }
}
