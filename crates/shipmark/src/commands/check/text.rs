//! The results as people read them.

use std::{
    collections::HashSet,
    fmt::{self, Write},
    hash::{BuildHasher, RandomState},
};

use anstyle::{AnsiColor, Style};
use iso15434::Severity;
use label_render::audit::Verdict;

use super::subject::{Audited, Subject};
use crate::{limits::Grouped, terminal::Visible};

const HEADING: Style = Style::new().bold();
const GOOD: Style = AnsiColor::Green.on_default();
const BAD: Style = AnsiColor::Red.on_default().bold();
const ASIDE: Style = Style::new().dimmed();

#[derive(Default)]
pub(super) struct Printer {
    /// The hash of each finding so far. A fault in a table's header comes with every row.
    shown: HashSet<u64>,
    hasher: RandomState,
}

impl Printer {
    /// A subject's measures and findings. One that has neither is only counted.
    pub(super) fn show(&mut self, subject: &Subject, has_passed: bool) -> String {
        let mut text = String::new();
        if !subject.symbols.is_empty() || subject.tag.is_some() {
            text += &Measures(subject, has_passed).to_string();
        }
        for remark in &subject.remarks {
            if self.shown.insert(self.hasher.hash_one(&remark.styled)) {
                text += &remark.styled;
            }
        }
        text
    }
}

struct Measures<'a>(&'a Subject, bool);

impl fmt::Display for Measures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(subject, has_passed) = *self;
        let caption = subject.kind.map_or("PDF417 symbol", |(_, caption)| caption);
        let (style, verdict) = if has_passed {
            (GOOD, "passed")
        } else {
            (BAD, "failed")
        };
        let place = Visible(&subject.place);
        writeln!(
            f,
            "{HEADING}{place}: {caption}{HEADING:#}: {style}{verdict}{style:#}"
        )?;
        for (number, symbol) in (1..).zip(&subject.symbols) {
            if subject.symbols.len() > 1 {
                writeln!(f, " symbol {number}")?;
            }
            write_checks(f, symbol)?;
        }
        if let Some(tag) = &subject.tag {
            writeln!(
                f,
                "  {:26}{}",
                "compared with the tag",
                Visible(tag.to_string())
            )?;
        }
        writeln!(f)
    }
}

fn write_checks(f: &mut impl Write, Audited { symbol, audit }: &Audited) -> fmt::Result {
    for check in &audit.checks {
        let style = match check.verdict {
            Verdict::Met => GOOD,
            Verdict::Broken => BAD,
            _ => ASIDE,
        };
        let [measured, required] =
            [&check.measured, &check.required].map(|text| text.as_deref().unwrap_or("-"));
        let (aspect, verdict) = (check.aspect, check.verdict);
        writeln!(
            f,
            "  {aspect:26}{measured:24}{required:22}{style}{verdict}{style:#}"
        )?;
    }
    if let Some(values) = symbol.inspection().and_then(|it| it.code39.as_ref()) {
        writeln!(f, "  {:26}{}", "Code 39 symbols", list_code39(values))?;
    }
    Ok(())
}

pub(super) fn list_code39(values: &[String]) -> String {
    /// A continuation page has dozens.
    const SHOWN: usize = 4;
    match values.split_at_checked(SHOWN) {
        _ if values.is_empty() => "none seen".to_owned(),
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => values.join(", "),
    }
}

/// The counts of a run.
pub(super) struct Totals {
    /// The least severity that fails.
    failing: Severity,
    passed: u64,
    failed: u64,
    unreadable: u64,
    errors: u64,
    warnings: u64,
    unmeasured: u64,
}

impl Totals {
    pub(super) const fn new(failing: Severity) -> Self {
        Self {
            failing,
            passed: 0,
            failed: 0,
            unreadable: 0,
            errors: 0,
            warnings: 0,
            unmeasured: 0,
        }
    }

    /// Counts a subject, and says whether it has passed.
    pub(super) fn count(&mut self, subject: &Subject) -> bool {
        for finding in subject.findings() {
            self.errors += u64::from(finding.severity == Severity::Error);
            self.warnings += u64::from(finding.severity == Severity::Warning);
        }
        for check in subject.symbols.iter().flat_map(|it| &it.audit.checks) {
            self.unmeasured += u64::from(matches!(check.verdict, Verdict::NotMeasured(_)));
        }
        let has_passed = subject.findings().all(|it| it.severity < self.failing);
        self.passed += u64::from(has_passed && subject.kind.is_some());
        self.failed += u64::from(!has_passed);
        has_passed
    }

    pub(super) const fn count_unreadable(&mut self) {
        self.unreadable += 1;
    }
}

impl fmt::Display for Totals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} passed, {} failed",
            Grouped(self.passed),
            Grouped(self.failed)
        )?;
        let details = [
            (self.errors, "error", ""),
            (self.warnings, "warning", ""),
            (self.unmeasured, "limit", " not measured"),
            (self.unreadable, "input", " not read"),
        ];
        let details = details.into_iter().filter(|&(count, ..)| count > 0);
        for (index, (count, noun, rest)) in details.enumerate() {
            let separator = if index == 0 { ';' } else { ',' };
            let plural = if count == 1 { "" } else { "s" };
            write!(f, "{separator} {} {noun}{plural}{rest}", Grouped(count))?;
        }
        Ok(())
    }
}
