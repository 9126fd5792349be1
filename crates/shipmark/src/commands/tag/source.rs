//! What `tag write` makes a tag from: one shipment or tag file, and values from the command line.

use std::str::FromStr;

use dod_msl::{PieceNumber, Shipment};
use iso15434::{Findings, Record, Value, nearest};
use jdtav_tag::{FieldValue, Summary, Tag};

use super::tell;
use crate::{
    error::{Error, Result},
    input::Input,
    kind::Kind,
    limits::Grouped,
    shipments::{self, Entry},
};

#[derive(Debug, clap::Args)]
pub(super) struct Source {
    /// Whatever `label` takes, or a tag file such as `tag read --json` prints
    pub input: Input,

    /// The shipment to take, if the input has several
    #[arg(long, help_heading = "Contents")]
    tcn: Option<String>,

    /// The piece that gets the tag, whose weight and cube it shows [default: 1]
    #[arg(long, value_name = "N", help_heading = "Contents")]
    piece: Option<PieceNumber>,

    /// Fill a field of the summary, such as unit_name
    #[arg(long, value_name = "KEY=VALUE", help_heading = "Contents")]
    #[expect(clippy::doc_markdown, reason = "it is help text")]
    summary: Vec<Assignment>,

    /// Add a single data item, such as OPERATION=OIF
    #[arg(long, value_name = "HEADER=DATA", help_heading = "Contents")]
    item: Vec<Assignment>,

    /// Mark the cargo as prepositioned equipment
    #[arg(long, help_heading = "Contents")]
    prepositioned: bool,

    #[command(flatten)]
    shipments: shipments::Options,
}

#[derive(Clone, Debug)]
struct Assignment {
    name: String,
    value: String,
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(argument: &str) -> Result<Self, Self::Err> {
        match argument.split_once('=') {
            Some((name, value)) if !name.trim().is_empty() => Ok(Self {
                name: name.trim().into(),
                value: value.trim().into(),
            }),
            _ => Err("it must be a name, = and a value"),
        }
    }
}

/// A tag, and the place in the input that it comes from.
pub(super) struct Loaded {
    pub tag: Tag,
    /// The warnings of making it.
    pub findings: Findings,
    entry: Entry,
}

impl Source {
    /// The tag, or nothing once the input's errors have been told.
    pub(super) fn load(&self) -> Result<Option<Loaded>> {
        let Some(mut entry) = self.choose()? else {
            return Ok(None);
        };
        let made = match entry.tag_file() {
            Some(_) if self.shipments.has_overrides() || self.piece.is_some() => {
                return Err(Error::Usage(
                    "--set and --piece are for shipments; change a tag file with --summary and --item".into(),
                ));
            }
            Some(record) => Tag::from_record(record),
            None => self.convert(&mut entry)?,
        };
        let (tag, own) = made.map_or_else(|faults| (None, faults), |(tag, own)| (Some(tag), own));
        let mut findings = entry.findings().clone();
        findings.merge(own);
        let Some(mut tag) = tag.filter(|_| !findings.has_errors()) else {
            tell(&findings, |finding| entry.report(finding));
            return Ok(None);
        };
        self.complete(&mut tag, entry.tag_file().is_none())?;
        Ok(Some(Loaded {
            tag,
            findings,
            entry,
        }))
    }

    /// The one entry that is asked for, unless the file itself is at fault.
    fn choose(&self) -> Result<Option<Entry>> {
        let (mut chosen, mut count, mut is_faulty) = (None, 0, false);
        shipments::load(&self.input, &self.shipments, &mut |entry| {
            if entry.kind().is_none() && entry.tag_file().is_none() {
                tell(entry.findings(), |finding| entry.report(finding));
                is_faulty |= entry.findings().has_errors();
            } else if self.is_wanted(&entry) {
                count += 1;
                chosen.get_or_insert(entry);
            }
            Ok(())
        })?;
        let input = &self.input;
        let which = match (&self.tcn, self.piece) {
            (Some(tcn), Some(piece)) => format!(" for piece {piece} of {tcn}"),
            (Some(tcn), None) => format!(" for {tcn}"),
            (None, Some(piece)) => format!(" for piece {piece}"),
            (None, None) => String::new(),
        };
        match count {
            _ if is_faulty => Ok(None),
            0 => Err(Error::Refused(format!("{input} has no shipment{which}"))),
            1 => Ok(chosen),
            _ => Err(Error::Usage(format!(
                "{input} has {} shipments{which}, and a tag takes one; --tcn and --piece choose it",
                Grouped(count)
            ))),
        }
    }

    fn is_wanted(&self, entry: &Entry) -> bool {
        let own_piece = entry
            .record()
            .and_then(|record| record.text("piece")?.parse().ok());
        let is_other_piece = self
            .piece
            .zip(own_piece)
            .is_some_and(|(asked, own)| asked != own);
        let has_tcn = |asked: &str| tcn(entry).is_some_and(|own| own.eq_ignore_ascii_case(asked));
        !is_other_piece && self.tcn.as_deref().is_none_or(has_tcn)
    }

    fn convert(&self, entry: &mut Entry) -> Result<Result<(Tag, Findings), Findings>> {
        // This gives codes back their leading zeros, so that they are as on the label.
        entry.build();
        let Some(record) = entry.record().filter(|_| entry.kind() != Some(Kind::Fedex)) else {
            let origin = entry.origin();
            return Err(Error::Refused(format!(
                "{origin} is a parcel; a tag is made from a Military Shipping Label's shipment"
            )));
        };
        let mut record = record.clone();
        if let Some(piece) = self.piece {
            record.set("piece", piece.to_string());
        }
        Ok(Shipment::from_record(&record).and_then(|shipment| Tag::from_shipment(&shipment)))
    }

    /// Adds the values of the command line, which must not set a tag against its label.
    fn complete(&self, tag: &mut Tag, has_label: bool) -> Result<()> {
        let keep = |own: Option<FieldValue<'_>>, Assignment { name, value }: &Assignment| match own
        {
            Some(own) if has_label && !own.is_blank() && own != value.as_str() => Err(format!(
                "the shipment gives {name} as \"{own}\"; change the shipment, so that label and tag agree"
            )),
            _ => Ok(()),
        };
        for given in &self.summary {
            let set = |summary: &mut Summary| {
                let field = field_named(summary, &given.name)?;
                let own = summary.clone();
                summary
                    .set(field, &given.value)
                    .map_err(|error| error.to_string())?;
                // A number's padding is no difference.
                if *summary == own {
                    Ok(())
                } else {
                    keep(own.get(field), given)
                }
            };
            (tag.summary.as_mut())
                .map_or(Err("the tag file has no summary".into()), set)
                .map_err(|cause| Error::Refused(format!("--summary: {cause}")))?;
        }
        for given @ Assignment { name, value } in &self.item {
            keep(tag.single_data_item(name), given)
                .and_then(|()| {
                    tag.set_single_data_item(name, value)
                        .map_err(|error| error.to_string())
                })
                .map_err(|cause| Error::Refused(format!("--item: {cause}")))?;
        }
        if self.prepositioned {
            tag.preposition()
                .map_err(|cause| Error::Refused(format!("--prepositioned: {cause}")))?;
        }
        Ok(())
    }
}

impl Loaded {
    /// The name in a tag file's standard memory.
    pub(super) fn name(&self) -> Option<&str> {
        let memory = self.entry.tag_file()?.get(Tag::STANDARD_MEMORY_KEY)?;
        memory.as_record()?.text("name")
    }

    /// Adds the findings of writing the tag, and tells of all.
    pub(super) fn conclude(&mut self, written: Findings) {
        let is_shipment = self.entry.tag_file().is_none();
        self.findings.extend(written.into_iter().map(|finding| {
            let is_in_summary = finding.field.as_ref().is_some_and(|path| path.starts_with("summary."));
            if is_shipment && is_in_summary && finding.is(&jdtav_tag::rules::MISSION_ESSENTIAL) {
                finding.with_remedy("Give it in the shipment or with --set; if it has no value, --summary takes zeros, NONE or N/A.")
            } else {
                finding
            }
        }));
        tell(&self.findings, |finding| self.entry.report(finding));
    }
}

/// The TCN that the entry's tag would have.
fn tcn(entry: &Entry) -> Option<String> {
    let own = |record: &Record| record.text("tcn").map(String::from);
    if let Some(file) = entry.tag_file() {
        return file.get("summary").and_then(Value::as_record).and_then(own);
    }
    let record = entry.record()?;
    // A TCMD has its own, which takes priority.
    let shipment = record
        .get("tcmd")
        .and_then(|_| Shipment::from_record(record).ok());
    shipment.map_or_else(
        || own(record),
        |shipment| own(&shipment.resolve().0.to_record()),
    )
}

fn field_named(summary: &Summary, key: &str) -> Result<jdtav_tag::SummaryField, String> {
    let format = summary.format();
    let fields = || format.fields().map(|(field, _)| field);
    fields().find(|field| field.key() == key).ok_or_else(|| {
        let keys: Vec<_> = fields().map(jdtav_tag::SummaryField::key).collect();
        let hint = match nearest(key, keys.iter().copied()) {
            Some(meant) => format!("did you mean {meant:?}?"),
            None => format!("it has {}", keys.join(", ")),
        };
        format!("a {format} summary has no {key:?}; {hint}")
    })
}
