//! `shipmark check`
//!
//! Each shipment, message and tag becomes a `Subject` with its findings, which is then written
//! for people or as JSON, and added to the report.

mod html;
mod json;
pub mod rules;
mod sources;
mod subject;
mod tags;
mod text;

use std::io::ErrorKind;

use iso15434::Severity;
use pdf417_codec::quality::Resolution;

use self::{
    sources::Source,
    subject::{Examination, Subject},
    tags::Tags,
    text::Totals,
};
use crate::{
    error::{Error, Result, Status},
    input::Input,
    output::Output,
    scan::{Barren, Event, Scanner},
    shipments, terminal,
};

/// Four pixels to a module of 10 mils, so that drawing a page does not show in its grade.
const PDF_DPI: f64 = 400.0;

const EXAMPLES: &str = "\
Examples:
  shipmark check today.csv
  shipmark check labels.pdf --strict
  shipmark check scan.png --dpi 600 --report supplier.html
  shipmark check label.png tag.bin";

/// List every rule that a shipment, a message, a tag or a printed label breaks
///
/// A picture or a PDF file is also checked for the size of its symbols, their estimated print grade
/// and the agreement of its Code 39 symbols. Labels are compared with any tag that is named too.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Shipment files, tag images, anything that `read` takes, or folders of them
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<Input>,

    /// Print a line of JSON for each shipment, message and tag
    #[arg(long)]
    json: bool,

    /// Fail on warnings too
    #[arg(long)]
    strict: bool,

    /// The resolution of pictures and ZPL, whatever they record. A PDF file has its own size
    #[arg(long, value_name = "N", value_parser = parse_dpi)]
    dpi: Option<Resolution>,

    /// Write one self-contained page with the pictures, the fields and the findings
    #[arg(long, value_name = "OUT.html")]
    report: Option<Output>,

    #[command(flatten)]
    shipments: shipments::Options,
}

fn parse_dpi(text: &str) -> Result<Resolution, &'static str> {
    let dpi = text.parse().ok();
    (dpi.filter(|dpi| (10.0..=20_000.0).contains(dpi)))
        .and_then(Resolution::square)
        .ok_or("it must be a number from 10 to 20000")
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        let sources = sources::open(&self.inputs);
        let files: Vec<Input> = sources
            .iter()
            .flatten()
            .flat_map(Source::inputs)
            .cloned()
            .collect();
        let report = self
            .report
            .as_ref()
            .map(|output| self.start_report(output, &files));
        let mut run = Run {
            arguments: &self,
            tags: Tags::among(sources.iter().flatten()),
            report: report.transpose()?,
            totals: Totals::new(if self.strict {
                Severity::Warning
            } else {
                Severity::Error
            }),
            printer: text::Printer::default(),
            barren: Barren::default(),
            status: Status::Done,
        };

        let dpi = self.dpi;
        let mut scanner =
            Scanner::inspecting(move |page, symbol| Examination::of(page, symbol, dpi))
                .pdf_dpi(PDF_DPI);
        if run.report.is_some() {
            scanner = scanner.keeping_pages();
        }
        for source in sources {
            match source.and_then(|source| run.check(source, &mut scanner)) {
                Err(error @ (Error::Read { .. } | Error::Refused(_))) => run.fail(&error),
                outcome => outcome?,
            }
        }
        scanner.finish(&mut |event| run.hear(event))?;
        run.finish()
    }

    fn start_report<'a>(&self, output: &'a Output, files: &[Input]) -> Result<html::Page<'a>> {
        let is_html = matches!(output.extension().as_deref(), Some("html" | "htm"));
        if *output == Output::Stdout && self.json {
            let message = "standard output cannot take both the report and JSON";
            Err(Error::Usage(message.into()))
        } else if is_html || output.is_stream() {
            html::Page::start(output, files)
        } else {
            // `--report *.png` must not replace the first picture.
            Err(Error::Usage(format!(
                "--report writes an .html file, not {output}"
            )))
        }
    }
}

struct Run<'a> {
    arguments: &'a Arguments,
    tags: Tags,
    report: Option<html::Page<'a>>,
    totals: Totals,
    printer: text::Printer,
    barren: Barren,
    status: Status,
}

impl Run<'_> {
    fn check(&mut self, source: Source, scanner: &mut Scanner<Examination>) -> Result<()> {
        match source {
            Source::Tag(input, image) => self.add(&Subject::of_tag_image(&input, &image)),
            Source::StandardMemory(input, memory) => {
                self.add(&Subject::of_standard_memory(&input, &memory))
            }
            Source::Shipments(input, spooled) => {
                let file = spooled.map_or_else(|| input.rewindable(), Ok)?;
                let (options, mut is_empty) = (&self.arguments.shipments, true);
                shipments::load_file(&file, &input, options, &mut |entry| {
                    is_empty = false;
                    self.add(&Subject::of_entry(&input, entry, &self.tags))
                })?;
                if is_empty {
                    self.add(&Subject::of_empty_file(&input))?;
                }
                Ok(())
            }
            Source::Scans(inputs) => scanner.scan(&inputs, &mut |event| self.hear(event)),
            Source::PipedScan(input, bytes) => {
                scanner.scan_bytes(&input, bytes, &mut |event| self.hear(event))
            }
        }
    }

    fn hear(&mut self, event: Event<Examination>) -> Result<()> {
        let Some(event) = self.barren.sift(event) else {
            return Ok(());
        };
        match (event, &mut self.report) {
            (Event::Message(message), _) => {
                self.add(&Subject::of_message(*message, &self.tags))?;
            }
            (Event::Remark(place, finding), _) => {
                self.add(&Subject::of_remark(&place, &finding))?;
            }
            (Event::Page(page, reading), Some(report)) => report.keep(*page, reading)?,
            (Event::Page(..), None) => {}
            (Event::Failed(error), _) => self.fail(&error),
        }
        Ok(())
    }

    fn add(&mut self, subject: &Subject) -> Result<()> {
        let has_passed = self.totals.count(subject);
        if !has_passed {
            self.status = self.status.max(Status::Faulty);
        }
        if let Some(report) = &mut self.report {
            report.add(subject, has_passed)?;
        }
        if self.arguments.json {
            self.print(json::line(subject, has_passed))
        } else {
            let text = self.printer.show(subject, has_passed);
            self.print(text)
        }
    }

    fn fail(&mut self, error: &Error) {
        self.status = self.status.max(error.report());
        self.totals.count_unreadable();
        if let Some(report) = &mut self.report {
            report.add_failure(error);
        }
    }

    fn print(&self, text: String) -> Result<()> {
        if self.arguments.report == Some(Output::Stdout) {
            return Ok(());
        }
        match terminal::print(text) {
            // The report is still wanted after `| head` has had enough.
            Err(Error::Write { cause, .. })
                if cause.kind() == ErrorKind::BrokenPipe && self.arguments.report.is_some() =>
            {
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn finish(mut self) -> Result<Status> {
        for (place, finding) in std::mem::take(&mut self.barren).finish() {
            self.add(&Subject::of_remark(&place, &finding))?;
        }
        if let Some(report) = self.report.take() {
            report.finish(&self.totals, self.status == Status::Done)?;
        }
        if !self.arguments.json {
            self.print(format!("{}\n", self.totals))?;
        }
        Ok(self.status)
    }
}
