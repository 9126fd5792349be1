//! The work on one page, which any thread can do.

use std::{
    fmt,
    panic::{self, AssertUnwindSafe},
    sync::Arc,
};

use iso15434::Findings;
use pdf417_codec::{ReadSymbol, Reading};

use super::{
    Message, Page, Place, Sighting, Symbol,
    allowance::Allowance,
    document::{Cause, Document, Part},
    picture, rules, text,
};
use crate::error::{Error, Result};

/// Two pixels to the narrowest module that labels have, which is 6.7 thousandths of an inch.
const PDF_DPI: f64 = 300.0;

type Inspect<T> = dyn Fn(&Page, &ReadSymbol) -> T + Send + Sync;

pub(super) struct Worker<T> {
    inspect: Arc<Inspect<T>>,
    pub(super) keeps_pages: bool,
    pub(super) pdf_dpi: f64,
}

/// All that one part holds.
pub(super) struct Found<T> {
    pub(super) place: Place,
    pub(super) page: Option<(Page, Reading)>,
    pub(super) symbols: Vec<Symbol<T>>,
    pub(super) scans: Vec<Message<T>>,
    pub(super) remarks: Findings,
}

impl<T> Worker<T> {
    pub(super) fn new(inspect: impl Fn(&Page, &ReadSymbol) -> T + Send + Sync + 'static) -> Self {
        Self {
            inspect: Arc::new(inspect),
            keeps_pages: false,
            pdf_dpi: PDF_DPI,
        }
    }

    pub(super) fn read(&self, part: &Part) -> Result<Found<T>> {
        let mut found = Found {
            place: part.place.clone(),
            page: None,
            symbols: Vec::new(),
            scans: Vec::new(),
            remarks: Findings::new(),
        };
        let mut allowance = Allowance::default();
        // The decoders are other people's, and one file that trips them must not stop the rest.
        let decode = AssertUnwindSafe(|| self.decode(part, &mut allowance, &mut found));
        let page = panic::catch_unwind(decode)
            .unwrap_or_else(|_| Err("its decoder failed".into()))
            .map_err(|cause| Error::read(&part.place, cause))?;
        if let Some(page) = page {
            self.search(page, &mut found);
        }
        Ok(found)
    }

    /// The part's pixels, if it has any. What it has as text goes straight into `found`.
    #[cfg_attr(
        not(feature = "pdf"),
        expect(clippy::unused_self, reason = "only PDF has a setting")
    )]
    fn decode(
        &self,
        part: &Part,
        allowance: &mut Allowance,
        found: &mut Found<T>,
    ) -> Result<Option<Page>, Cause> {
        match &*part.document {
            Document::Picture(format, bytes) => {
                picture::decode(*format, bytes, allowance, &mut found.remarks).map(Some)
            }
            Document::Tiff(tiff) => tiff.page(part.index, allowance).map(Some),
            #[cfg(feature = "pdf")]
            Document::Pdf(pdf) => pdf
                .page(part.index, self.pdf_dpi, allowance, &mut found.remarks)
                .map(Some),
            Document::Zpl(zpl) => {
                let label = zpl.label(part.index);
                found.scans = label.messages(|line| part.place_of_line(line));
                label.page(allowance)
            }
            Document::Text(bytes) => {
                found.scans = text::messages(bytes, |line| part.place_of_line(line));
                match text::why_foreign(bytes) {
                    Some(cause) if found.scans.is_empty() => Err(cause.into()),
                    _ => Ok(None),
                }
            }
        }
    }

    fn search(&self, page: Page, found: &mut Found<T>) {
        let reading = pdf417_codec::read(page.image());
        if reading.is_cut_short {
            let message = "the search stopped at its limit, so there may be more symbols";
            found.remarks.push(rules::CUT_SHORT.finding(message));
        }
        let kept = self.keeps_pages.then(|| reading.clone());
        let read = reading.symbols.into_iter().map(|symbol| {
            let inspection = (self.inspect)(&page, &symbol);
            Sighting::Read(symbol, inspection)
        });
        let sightings = read.chain(reading.unread.into_iter().map(Sighting::Unread));
        let place = &found.place;
        found.symbols.extend(sightings.map(|sighting| Symbol {
            place: place.clone(),
            sighting,
        }));
        found.page = kept.map(|reading| (page, reading));
    }
}

impl<T> Clone for Worker<T> {
    fn clone(&self) -> Self {
        Self {
            inspect: Arc::clone(&self.inspect),
            ..*self
        }
    }
}

impl<T> fmt::Debug for Worker<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Worker")
            .field("keeps_pages", &self.keeps_pages)
            .field("pdf_dpi", &self.pdf_dpi)
            .finish_non_exhaustive()
    }
}
