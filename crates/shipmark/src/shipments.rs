//! Shipments from files of any supported format, with the place of each value.
//!
//! A format is told from the content, never from the name. Each reader hands its shipments on one
//! at a time as an [`Entry`], so that a long file needs no more memory than a short one.

mod cards;
mod entry;
mod grid;
mod json;
mod origin;
mod overrides;
mod reprint;
pub mod rules;
mod scans;
mod slot;
mod spelling;
mod table;
mod text;
mod zeros;

use std::{
    fmt::Display,
    fs::File,
    io::{self, Read, Seek},
    slice,
    sync::Arc,
};

use self::{
    entry::Content, overrides::Override, scans::Scans, spelling::Conventions, table::TextTable,
};
pub use self::{
    entry::{Built, Entry, Label},
    origin::Origin,
    table::to_rows,
    text::squeeze,
};
use crate::{
    error::{Error, Result},
    input::Input,
    scan,
};

/// How much of a file is looked at to tell its format.
const START_BYTES: u64 = 4096;

/// Is shown each entry, or why an input cannot be read. An error stops the loading.
pub type Visit<'a> = &'a mut dyn FnMut(Result<Entry>) -> Result<()>;

/// The options of the commands that take shipments.
#[derive(Clone, Debug, Default, clap::Args)]
#[group(id = "shipments")]
#[command(next_help_heading = "Shipment files")]
pub struct Options {
    /// Give a field this value in every shipment, or remove it with KEY=
    #[arg(long = "set", value_name = "KEY=VALUE")]
    overrides: Vec<Override>,

    /// Take only this sheet of a workbook, not every sheet that holds shipments
    #[arg(long, value_name = "NAME")]
    worksheet: Option<String>,

    #[command(flatten)]
    conventions: Conventions,
}

impl Options {
    /// Whether any `--set` is given.
    pub fn has_overrides(&self) -> bool {
        !self.overrides.is_empty()
    }
}

/// Shows `visit` each shipment of `input` in order, until it fails.
///
/// A fault in one shipment is among that entry's findings. An error means that the rest of the
/// input cannot be read.
pub fn load(
    input: &Input,
    options: &Options,
    visit: &mut dyn FnMut(Entry) -> Result<()>,
) -> Result<()> {
    load_all(slice::from_ref(input), options, &mut |entry| visit(entry?))
}

/// Shows `visit` each shipment of `inputs` in order, and each input that cannot be read to its end.
///
/// The only errors are those of `visit`.
pub fn load_all(inputs: &[Input], options: &Options, visit: Visit<'_>) -> Result<()> {
    let mut scans = Scans::new(options);
    for input in inputs.iter().flat_map(scan::files) {
        let (file, input) = match input.and_then(|input| Ok((input.rewindable()?, input))) {
            Ok(opened) => opened,
            Err(error) => {
                scans.flush(visit)?;
                visit(Err(error))?;
                continue;
            }
        };
        let input = &input;
        let format = Format::of(&file);
        if matches!(format, Ok(Format::Scan)) && input.is_stored() {
            scans.queue(input);
            continue;
        }
        scans.flush(visit)?;
        let loaded = match format {
            Ok(Format::Scan) => scans.read(input, &file, visit),
            // A log may have its first message anywhere.
            Ok(Format::Other) => scans.search(input, &file, visit),
            format => {
                let mut is_empty = true;
                let loaded = load_as(format, &file, input, options, &mut |entry| {
                    is_empty = false;
                    visit(Ok(entry))
                });
                if is_empty && loaded.is_ok() {
                    visit(Err(Error::Refused(format!("{input} has no shipment"))))?;
                }
                loaded
            }
        };
        match loaded {
            Err(error @ Error::Read { .. }) => visit(Err(error))?,
            outcome => outcome?,
        }
    }
    scans.finish(visit)
}

/// As [`load`], for a [shipment file](is_shipment_file) that is already open.
pub fn load_file(
    file: &File,
    name: impl Display,
    options: &Options,
    visit: &mut dyn FnMut(Entry) -> Result<()>,
) -> Result<()> {
    load_as(Format::of(file), file, name, options, visit)
}

fn load_as(
    format: io::Result<Format<'_>>,
    file: &File,
    name: impl Display,
    options: &Options,
    visit: &mut dyn FnMut(Entry) -> Result<()>,
) -> Result<()> {
    let mut loader = Loader {
        name: name.to_string().into(),
        options,
        visit,
    };
    match format.map_err(|cause| loader.unreadable(cause))? {
        Format::Empty => Ok(()),
        Format::Workbook => table::load_workbook(file, &mut loader),
        Format::Json => json::load(file, &mut loader),
        Format::Table(table) => table.load(&mut loader),
        Format::Cards => cards::load(file, &mut loader),
        Format::Scan | Format::Other => Err(unknown_format(&loader.name)),
    }
}

fn unknown_format(name: impl Display) -> Error {
    let cause = format_args!(
        "it is not JSON, a table, a card file, a picture or a scan; {}",
        table::HEADER_HINT
    );
    Error::read(name, cause)
}

/// Whether `file` is JSON, a table or a card file, rather than a picture or a scan.
pub fn is_shipment_file(file: &File) -> bool {
    !matches!(
        Format::of(file),
        Ok(Format::Empty | Format::Scan | Format::Other)
    )
}

enum Format<'a> {
    Empty,
    Workbook,
    Json,
    Table(TextTable<'a>),
    Cards,
    /// A picture, a PDF file, ZPL, or text that holds a message.
    Scan,
    Other,
}

impl<'a> Format<'a> {
    fn of(mut file: &'a File) -> io::Result<Self> {
        let (mut bytes, mut text) = (Vec::new(), Vec::new());
        file.rewind()?;
        file.take(START_BYTES).read_to_end(&mut bytes)?;
        text::reader(file)?
            .take(START_BYTES)
            .read_to_end(&mut text)?;
        Ok(if bytes.starts_with(b"PK\x03\x04") {
            Self::Workbook
        } else if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(io::Error::other(
                "it is an old xls workbook, or has a password; save it as xlsx or CSV without one",
            ));
        } else if text.trim_ascii().is_empty() && (text.len() as u64) < START_BYTES {
            Self::Empty
        } else if json::recognizes(&text)
            && (json::names_a_kind(&text) || !scan::recognizes(&bytes))
        {
            Self::Json
        } else if let Some(table) = TextTable::find(file) {
            Self::Table(table)
        } else if scan::recognizes(&bytes) {
            Self::Scan
        } else if dod_msl::cards::is_card_file(&text::decode(&text)) {
            Self::Cards
        } else {
            Self::Other
        })
    }
}

/// What each reader needs to hand on its shipments.
struct Loader<'a> {
    name: Arc<str>,
    options: &'a Options,
    visit: &'a mut dyn FnMut(Entry) -> Result<()>,
}

impl<'a> Loader<'a> {
    /// The kind that `--set` gives to every shipment.
    fn kind(&self) -> Option<&'a str> {
        self.options.overrides.iter().rev().find_map(Override::kind)
    }

    fn emit(&mut self, mut entry: Entry) -> Result<()> {
        overrides::apply(self.options, &mut entry);
        (self.visit)(entry)
    }

    fn unreadable(&self, cause: impl Display) -> Error {
        Error::read(&self.name, cause)
    }
}
