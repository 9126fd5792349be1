//! The report: one page that needs no other file, runs no script and fetches nothing.

mod figure;
mod section;

use std::{
    fmt::{self, Display},
    io::Write,
};

use pdf417_codec::Reading;

use self::{figure::Picture, section::Section};
use super::{subject::Subject, text::Totals};
use crate::{
    error::{Error, Result},
    input::Input,
    limits,
    output::{Draft, Output},
    scan,
    terminal::Visible,
};

/// Even if some text were to escape its quoting, the browser would neither run nor fetch it.
const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const STYLE: &str = include_str!("html/style.css");

pub(super) struct Page<'a> {
    output: &'a Output,
    draft: Draft,
    pictures: Vec<Picture>,
    /// What has failed comes first.
    failed: String,
    passed: String,
    picture_bytes: usize,
}

impl<'a> Page<'a> {
    pub(super) fn start(output: &'a Output, inputs: &[Input]) -> Result<Self> {
        Ok(Self {
            output,
            draft: output.draft(inputs)?,
            pictures: Vec::new(),
            failed: String::new(),
            passed: String::new(),
            picture_bytes: 0,
        })
    }

    /// Keeps a page for the symbols on it, which are yet to be added.
    pub(super) fn keep(&mut self, page: scan::Page, reading: Reading) -> Result<()> {
        if !(reading.symbols.is_empty() && reading.unread.is_empty()) {
            let picture = Picture::new(self.pictures.len(), page, reading)
                .map_err(|cause| self.unwritable(cause))?;
            self.picture_bytes += picture.len();
            self.pictures.push(picture);
        }
        self.check_size()
    }

    pub(super) fn add(&mut self, subject: &Subject, has_passed: bool) -> Result<()> {
        let section = Section {
            subject,
            has_passed,
            pictures: &self.pictures,
        };
        let part = if has_passed {
            &mut self.passed
        } else {
            &mut self.failed
        };
        *part += &section.to_string();
        self.check_size()
    }

    pub(super) fn add_failure(&mut self, error: &Error) {
        let section = format!(r#"<section><p class="finding error">{}"#, Text(error));
        self.failed.extend([&section, "</section>\n"]);
    }

    pub(super) fn finish(mut self, totals: &Totals, has_passed: bool) -> Result<()> {
        let (verdict, version) = (Verdict(has_passed), env!("CARGO_PKG_VERSION"));
        let definitions: String = self.pictures.iter().map(Picture::definition).collect();
        let written = write!(
            self.draft,
            r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Label check: {totals}</title>
<style>
{STYLE}</style>
<header><h1>Label check {verdict}</h1><p>{totals}.</header>
{}{}<footer>Made by shipmark {version}. A print grade here is an estimate from a picture, after the
method of ISO/IEC 15415. A formal grade needs a calibrated verifier with light of 660 nm.</footer>
<svg class="pictures" aria-hidden="true"><defs>{definitions}</defs></svg>
</html>
"#,
            self.failed, self.passed
        );
        written.map_err(|cause| self.output.unwritable(cause))?;
        self.draft.commit()
    }

    fn check_size(&self) -> Result<()> {
        let bytes = self.picture_bytes + self.failed.len() + self.passed.len();
        (limits::REPORT_BYTES.check_so_far(bytes)).map_err(|cause| self.unwritable(cause))
    }

    fn unwritable(&self, cause: impl std::error::Error + Send + Sync + 'static) -> Error {
        self.output.unwritable(std::io::Error::other(cause))
    }
}

/// Displays anything as text: markup is quoted, and what is invisible is made visible.
struct Text<T>(T);

impl<T: Display> Display for Text<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quick_xml::escape::escape(
            Visible(self.0.to_string()).to_string(),
        ))
    }
}

/// Displays as a badge that says whether something has passed.
struct Verdict(bool);

impl Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = if self.0 { "passed" } else { "failed" };
        write!(f, r#"<span class="badge {word}">{word}</span>"#)
    }
}
