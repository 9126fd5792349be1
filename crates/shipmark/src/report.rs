//! Errors, warnings and findings as people read them.

use std::{fmt, ops::Range};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use iso15434::{Finding, Severity};

use crate::terminal::{self, Visible};

/// How many characters of a message or a title are shown before the middle is left out.
const LONGEST_TITLE: usize = 400;

/// Tells of an error that no rule of a specification stands behind.
pub fn error(message: impl fmt::Display) {
    tell(Level::ERROR, message);
}

/// Tells of something doubtful that no rule of a specification stands behind.
pub fn warning(message: impl fmt::Display) {
    tell(Level::WARNING, message);
}

/// Tells of something that is merely good to know.
pub fn note(message: impl fmt::Display) {
    tell(Level::NOTE, message);
}

fn tell(level: Level<'_>, message: impl fmt::Display) {
    let title = level.primary_title(visible(message.to_string()));
    let text = Renderer::styled().render(&[Group::with_title(title)]);
    terminal::tell(format_args!("{text}\n"));
}

/// A finding with its place. It displays with styles, as several lines and then an empty one.
#[derive(Clone, Debug)]
#[must_use]
pub struct Report<'a> {
    finding: &'a Finding,
    place: Option<String>,
    excerpt: Option<Excerpt>,
}

/// Text that is safe to show, and the part of it to mark.
#[derive(Clone, Debug)]
struct Excerpt {
    text: String,
    span: Range<usize>,
    first_line: Option<usize>,
}

impl<'a> Report<'a> {
    /// A finding that has no place yet.
    pub fn new(finding: &'a Finding) -> Self {
        Self {
            finding,
            place: None,
            excerpt: None,
        }
    }

    /// Says where it is, such as `scan.pdf, page 2`.
    pub fn at(mut self, place: impl fmt::Display) -> Self {
        self.place = Some(visible(place.to_string()));
        self
    }

    /// Shows `message` with the finding's span marked, if it has one.
    pub fn marked_in(mut self, message: &[u8]) -> Self {
        let span = self.finding.span.clone();
        self.excerpt = span.and_then(|span| Excerpt::new(message, span, None, visible));
        self
    }

    /// Shows the lines of a file around `span`. They start at `first_line`.
    pub fn marked_in_lines(mut self, lines: &str, first_line: usize, span: Range<usize>) -> Self {
        self.excerpt = Excerpt::new(lines.as_bytes(), span, Some(first_line), |part| {
            let lines = part.split(|&byte| byte == b'\n');
            let lines = lines.map(|line| visible(line).replace('␉', "\t"));
            lines.collect::<Vec<_>>().join("\n")
        });
        self
    }

    /// What it tells of.
    pub const fn finding(&self) -> &'a Finding {
        self.finding
    }

    /// The text that it shows, and the marked part of that.
    pub fn excerpt(&self) -> Option<(&str, Range<usize>)> {
        let excerpt = self.excerpt.as_ref()?;
        Some((&excerpt.text, excerpt.span.clone()))
    }

    /// Writes it to standard error.
    pub fn tell(&self) {
        terminal::tell(self);
    }

    fn title(&self) -> String {
        let Finding { field, message, .. } = self.finding;
        let title = match field {
            Some(field) => visible(format!("{field}: {message}")),
            None => visible(message),
        };
        abridged(title)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let finding = self.finding;
        let level = match finding.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group =
            Group::with_title(level.clone().primary_title(self.title()).id(finding.code));
        let renderer = Renderer::styled().term_width(100);
        // Only in the lines of a file do a line and a column mean anything after the place.
        let has_lines = (self.excerpt.as_ref()).is_some_and(|excerpt| excerpt.first_line.is_some());
        let place = self.place.as_deref();
        group = group.elements(place.filter(|_| !has_lines).map(Origin::path));
        if let Some(excerpt) = &self.excerpt {
            if !has_lines {
                // In the group of a place, it would be headed as a second file with no name.
                writeln!(f, "{}", renderer.render(&[group]))?;
                group = Group::with_level(level);
            }
            let snippet = Snippet::source(&excerpt.text)
                .path(place.filter(|_| has_lines))
                .line_start(excerpt.first_line.unwrap_or(1))
                .line_numbering(has_lines)
                .annotation(AnnotationKind::Primary.span(excerpt.span.clone()));
            group = group.element(snippet);
        }
        let clause = finding
            .clause
            .map(|clause| Level::NOTE.with_name("clause").message(clause));
        let remedy = finding
            .remedy
            .as_deref()
            .map(|remedy| Level::HELP.message(visible(remedy)));
        let group = group.elements(clause).elements(remedy);
        writeln!(f, "{}\n", renderer.render(&[group]))
    }
}

impl Excerpt {
    /// Showing changes the length of some characters, so each side of the span is shown apart.
    fn new<'s>(
        source: &'s [u8],
        span: Range<usize>,
        first_line: Option<usize>,
        show: impl Fn(&'s [u8]) -> String,
    ) -> Option<Self> {
        let marked = show(source.get(span.clone())?);
        let (before, after) = (show(&source[..span.start]), show(&source[span.end..]));
        Some(Self {
            span: before.len()..before.len() + marked.len(),
            text: before + &marked + &after,
            first_line,
        })
    }
}

fn visible(text: impl AsRef<[u8]>) -> String {
    Visible(text).to_string()
}

/// A message quotes its value, which may be a whole file. The limit is at its end.
fn abridged(title: String) -> String {
    let characters: Vec<char> = title.chars().collect();
    if characters.len() <= LONGEST_TITLE {
        return title;
    }
    let start = &characters[..LONGEST_TITLE / 2];
    let end = &characters[characters.len() - LONGEST_TITLE / 2..];
    start.iter().chain(&['…']).chain(end).collect()
}

#[cfg(test)]
mod tests {
    use iso15434::rules::TOO_LONG;

    use super::*;

    fn plain(report: &Report<'_>) -> String {
        anstream::adapter::strip_str(&report.to_string()).to_string()
    }

    #[test]
    fn the_mark_stays_under_its_bytes_when_controls_are_made_visible() {
        let finding = TOO_LONG.finding("too long").with_span(8..11);
        let report = Report::new(&finding).marked_in(b"[)>\x1e06\x1d\xffABC\x1e\x04");
        let text = plain(&report.at("scan.txt, line 7"));
        assert!(text.contains("--> scan.txt, line 7\n"), "{text}");
        assert_eq!(text.lines().nth(3), Some(r" | [)>␞06␝\xFFABC␞␄"), "{text}");
        let column = |mark: char| {
            let mut lines = text.lines();
            lines.find_map(|line| line.chars().position(|c| c == mark))
        };
        assert_eq!(column('^'), column('A'), "{text}");
    }

    #[test]
    fn a_span_outside_the_message_is_not_marked() {
        let finding = TOO_LONG.finding("too long").with_span(8..11);
        let text = plain(&Report::new(&finding).at("a\x1b.txt").marked_in(b"short"));
        assert!(text.contains("--> a␛.txt") && !text.contains('^'), "{text}");
    }
}
