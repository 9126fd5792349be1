//! A message as people read it: each value beside its caption.

use std::fmt;

use anstyle::Style;
use iso15434::{Envelope, Field, Record, Severity, Shape, Table, Value};

use crate::{
    kind::Kind,
    scan::{Message, Parsed, Symbol},
    terminal::Visible,
};

const HEADING: Style = Style::new().bold();
const ASIDE: Style = Style::new().dimmed();

/// Displays a heading, the fields, and how they were read. A message without any displays nothing.
pub(super) struct Fields<'a>(pub(super) &'a Message);

/// Captions, indented as they nest, and their values.
#[derive(Default)]
struct Rows(Vec<(String, String)>);

impl fmt::Display for Fields<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(message) = self;
        let parsed = message.parse();
        let mut rows = Rows::default();
        let title = match (parsed.kind(), parsed.as_iso15434(), message.text()) {
            (Some(kind), ..) => {
                rows.record(&parsed.data(), kind.fields(), 1);
                kind.caption()
            }
            (_, Some(whole), _) => {
                whole
                    .envelopes()
                    .iter()
                    .for_each(|envelope| rows.envelope(envelope));
                match parsed {
                    Parsed::Manifest(..) => "FedEx manifest",
                    _ => "ISO/IEC 15434 message",
                }
            }
            (_, _, Some(text)) => {
                rows.lines(1, "Text", text.lines());
                "PDF417 symbol"
            }
            _ => return Ok(()),
        };
        writeln!(
            f,
            "{HEADING}{}: {title}{HEADING:#}",
            Visible(message.place.to_string())
        )?;
        rows.fmt(f)?;
        let notes = message
            .findings
            .iter()
            .filter(|finding| finding.severity == Severity::Note);
        let asides = message.symbols.iter().filter_map(describe);
        for aside in asides.chain(notes.map(|note| note.message.clone())) {
            writeln!(f, "  {ASIDE}({}){ASIDE:#}", Visible(aside))?;
        }
        writeln!(f)
    }
}

fn describe(symbol: &Symbol) -> Option<String> {
    let read = symbol.read()?;
    let (placement, corrections) = (read.placement(), read.corrections());
    let name = match symbol.macro_block() {
        Some(block) => format!("segment {} in {}", block.index().get() + 1, symbol.place),
        None => "symbol".to_owned(),
    };
    let repairs = match corrections.errors().len() + corrections.erasures().len() {
        0 => String::new(),
        count => format!(", {count} of {} codewords repaired", read.codewords().len()),
    };
    let (columns, rows) = (placement.columns().get(), placement.rows().get());
    let level = placement.ec_level().get();
    Some(format!(
        "{name}: {columns} columns, {rows} rows, level {level}{repairs}"
    ))
}

impl Rows {
    fn push(&mut self, depth: usize, caption: &str, value: impl AsRef<[u8]>) {
        let caption = format!("{}{}", "  ".repeat(depth), Visible(caption));
        self.0.push((caption, Visible(value).to_string()));
    }

    fn lines<'a>(&mut self, depth: usize, caption: &str, lines: impl Iterator<Item = &'a str>) {
        for (index, line) in lines.enumerate() {
            self.push(depth, if index == 0 { caption } else { "" }, line);
        }
    }

    fn record(&mut self, record: &Record, table: Table<'_>, depth: usize) {
        for (key, value) in record
            .iter()
            .filter(|&(key, _)| depth > 1 || key != Kind::KEY)
        {
            let field = table.field(key);
            let caption = field.map_or(key, |field| field.caption);
            let texts: Vec<_> = value
                .entries()
                .iter()
                .filter_map(|it| text(it, field))
                .collect();
            self.lines(depth, caption, texts.iter().map(String::as_str));
            let inner = match field.map(|field| field.shape) {
                Some(Shape::Record(inner)) => inner,
                _ => Table::new(&[]),
            };
            for (index, entry) in value
                .entries()
                .iter()
                .filter_map(Value::as_record)
                .enumerate()
            {
                let heading = match value.entries().len() {
                    1 => caption.to_owned(),
                    count => format!("{caption}, {} of {count}", index + 1),
                };
                self.push(depth, &heading, "");
                self.record(entry, inner, depth + 1);
            }
        }
    }

    fn envelope(&mut self, envelope: &Envelope<'_>) {
        let format = envelope.format();
        self.push(
            1,
            &format!("Format {format}"),
            format.caption().unwrap_or_default(),
        );
        if let Some(transport) = envelope.transport() {
            let mut captions = transport.layout().iter().map(|field| field.caption());
            let values = transport.values().map(|value| (captions.next(), value));
            for (caption, value) in values.filter(|(_, value)| !value.is_empty()) {
                self.push(2, caption.unwrap_or("Field"), &*value.text());
            }
        } else if let Some(binary) = envelope.binary() {
            self.push(2, "File type", &*binary.file_type.text());
            self.push(2, "Compression", &*binary.compression.text());
            self.push(2, "Bytes, in hexadecimal", hex::encode(binary.data));
        } else if format.scheme().is_some() {
            for element in envelope.elements() {
                let caption = match (element.caption(), element.identifier()) {
                    (Some(caption), identifier) => format!("{caption} ({identifier})"),
                    (None, "") => "No identifier".to_owned(),
                    (None, identifier) => identifier.to_owned(),
                };
                self.push(2, &caption, &*element.value().text());
            }
        } else {
            self.lines(2, "Text", envelope.data().text().lines());
        }
    }
}

fn text(value: &Value, field: Option<&Field>) -> Option<String> {
    let text = match value {
        Value::Flag(true) => "yes",
        Value::Flag(false) => "no",
        _ => value.as_text()?,
    };
    let is_bare = text.ends_with(|last: char| last.is_ascii_digit());
    Some(match field.and_then(|field| field.unit) {
        Some(unit) if is_bare => format!("{text} {unit}"),
        _ => text.to_owned(),
    })
}

impl fmt::Display for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let captioned = self.0.iter().filter(|(_, value)| !value.is_empty());
        let width = captioned
            .map(|(caption, _)| caption.chars().count())
            .max()
            .unwrap_or(0);
        for (caption, value) in &self.0 {
            writeln!(f, "{}", format!("{caption:width$}  {value}").trim_end())?;
        }
        Ok(())
    }
}
