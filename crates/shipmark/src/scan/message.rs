//! A message that was found, and where.

use std::{fmt, sync::Arc};

use iso15434::{Findings, scanner::Scan};
use pdf417_codec::{Content, MacroBlock, Placement, Point, ReadSymbol, UnreadSymbol};

use super::{Parsed, rules};
use crate::input::Input;

/// An input, or a page or a line of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    source: Arc<Input>,
    page: Option<usize>,
    line: Option<usize>,
}

impl Place {
    /// All of an input.
    pub fn of(source: Input) -> Self {
        Self {
            source: source.into(),
            page: None,
            line: None,
        }
    }

    pub(super) fn on_page(&self, page: Option<usize>) -> Self {
        Self {
            page,
            ..self.clone()
        }
    }

    pub(super) fn on_line(&self, line: usize) -> Self {
        Self {
            line: Some(line),
            ..self.on_page(None)
        }
    }

    /// The file or stream. For a folder, it is the file within it.
    pub fn source(&self) -> &Input {
        &self.source
    }

    /// The page, counted from 1, if the input has several.
    pub fn page(&self) -> Option<usize> {
        self.page
    }

    /// The line on which a scan begins, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source.fmt(f)?;
        match (self.page, self.line) {
            (Some(page), _) => write!(f, ", page {page}"),
            (_, Some(line)) => write!(f, ", line {line}"),
            _ => Ok(()),
        }
    }
}

/// A symbol on a page.
#[derive(Clone, Debug)]
pub struct Symbol<T = ()> {
    /// Its input and page.
    pub place: Place,
    /// What was made of it.
    pub sighting: Sighting<T>,
}

/// What was made of a symbol.
#[derive(Clone, Debug)]
pub enum Sighting<T = ()> {
    /// It was read, and [inspected](super::Scanner::inspecting).
    Read(ReadSymbol, T),
    /// It was only located.
    Unread(UnreadSymbol),
}

impl<T> Symbol<T> {
    /// Its codewords, corrections and content, if it was read.
    pub fn read(&self) -> Option<&ReadSymbol> {
        match &self.sighting {
            Sighting::Read(symbol, _) => Some(symbol),
            Sighting::Unread(_) => None,
        }
    }

    /// What [inspecting](super::Scanner::inspecting) it gave, if it was read.
    pub fn inspection(&self) -> Option<&T> {
        match &self.sighting {
            Sighting::Read(_, inspection) => Some(inspection),
            Sighting::Unread(_) => None,
        }
    }

    /// Its size and level, if they are known.
    pub fn placement(&self) -> Option<&Placement> {
        match &self.sighting {
            Sighting::Read(symbol, _) => Some(symbol.placement()),
            Sighting::Unread(symbol) => symbol.placement(),
        }
    }

    /// Its corners, in the pixels of its page.
    pub fn corners(&self) -> [Point; 4] {
        match &self.sighting {
            Sighting::Read(symbol, _) => symbol.corners(),
            Sighting::Unread(symbol) => symbol.corners(),
        }
    }

    /// Its place in a Macro PDF417 set.
    pub fn macro_block(&self) -> Option<&MacroBlock> {
        self.read()?.content().macro_block()
    }
}

/// A message, or the trace of one whose bytes cannot be known.
#[derive(Clone, Debug)]
pub struct Message<T = ()> {
    /// Where it is. For a Macro PDF417 set, where its first segment is.
    pub place: Place,
    /// The symbols that hold it, in the order of their segments. Scanner text has none.
    pub symbols: Vec<Symbol<T>>,
    /// Each repair, and an error if there are no [`bytes`](Self::bytes). The rules that the
    /// message itself breaks are those of [`Parsed::check`].
    pub findings: Findings,
    body: Body,
}

#[derive(Clone, Debug)]
enum Body {
    Symbols(Content),
    Scan(Scan),
    /// The data of a ZPL bar code field that is no ISO/IEC 15434 message.
    Field(Vec<u8>),
    Unknown,
}

impl<T> Message<T> {
    pub(super) fn of_symbols(place: Place, symbols: Vec<Symbol<T>>, content: Content) -> Self {
        let mut findings = Findings::new();
        if content.text().is_none() {
            findings.push(rules::NOT_TEXT.finding("the bytes are not text in their character set"));
        }
        if content.is_reader_initialisation() {
            findings
                .push(rules::READER_SETTINGS.finding("the symbol holds settings for a scanner"));
        }
        let mut blocks = symbols.iter().filter_map(Symbol::macro_block);
        if blocks.any(MacroBlock::has_misprinted_count) {
            findings.push(rules::MISPRINTED_COUNT.finding("the segment count has the wrong form"));
        }
        let bytes = content.bytes();
        if iso15434::parse(bytes).is_err() && iso15434::scanner::recover(bytes).next().is_some() {
            let message = "the symbol holds a message that does not begin with [)> and RS";
            findings.push(rules::MISSPELLED_SYMBOL.finding(message));
        }
        Self {
            place,
            symbols,
            findings,
            body: Body::Symbols(content),
        }
    }

    pub(super) fn of_scan(place: Place, scan: Scan) -> Self {
        Self {
            place,
            symbols: Vec::new(),
            findings: scan.findings().clone(),
            body: Body::Scan(scan),
        }
    }

    pub(super) fn of_field(place: Place, bytes: Vec<u8>) -> Self {
        Self {
            place,
            symbols: Vec::new(),
            findings: Findings::new(),
            body: Body::Field(bytes),
        }
    }

    pub(super) fn unknown(place: Place, symbols: Vec<Symbol<T>>, why: impl Into<Findings>) -> Self {
        Self {
            place,
            symbols,
            findings: why.into(),
            body: Body::Unknown,
        }
    }

    /// Its bytes after any repair, unless they cannot be known.
    pub fn bytes(&self) -> Option<&[u8]> {
        match &self.body {
            Body::Symbols(content) => Some(content.bytes()),
            Body::Scan(scan) => scan.bytes(),
            Body::Field(bytes) => Some(bytes),
            Body::Unknown => None,
        }
    }

    /// Its [`bytes`](Self::bytes) or, if it is a lone segment of an unfinished set, that segment's.
    /// Several segments with gaps between them are no one run of bytes.
    pub fn bytes_seen(&self) -> Option<&[u8]> {
        self.content().map(Content::bytes).or(self.bytes())
    }

    fn content(&self) -> Option<&Content> {
        match (&self.body, &self.symbols[..]) {
            (Body::Symbols(content), _) => Some(content),
            (_, [only]) => only.read().map(ReadSymbol::content),
            _ => None,
        }
    }

    /// The [bytes seen](Self::bytes_seen) as text: by their ECI, or else as UTF-8, or else as ISO/IEC 8859-1.
    pub fn text(&self) -> Option<String> {
        let bytes = self.bytes_seen()?;
        let decoded = match self.content() {
            Some(content) => content.text(),
            None => String::from_utf8(bytes.to_vec()).ok(),
        };
        Some(decoded.unwrap_or_else(|| bytes.iter().copied().map(char::from).collect()))
    }

    /// Its fields. A scan whose binary data was damaged has them without having [`bytes`](Self::bytes).
    pub fn parse(&self) -> Parsed<'_> {
        let legible = match &self.body {
            Body::Scan(scan) => scan.legible(),
            _ => self.bytes(),
        };
        legible.map_or(Parsed::Other, Parsed::of)
    }
}
