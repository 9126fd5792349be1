//! Making a new image, and changing an existing one.

use alloc::{format, vec, vec::Vec};

use dod_msl::cards::Card;
use iso15434::Findings;

use crate::{
    Changes, DatabaseRecord, IMAGE_LEN, ImageError, MAX_TCMD_RECORDS, Model, RecordField,
    RecordKind, RecordTruncation, Summary, Tag, TcmdTruncation, Truncated,
    layout::{
        CAPACITY, ERASED, HEADER, HEADER_BYTES, ITEM_COUNT, PRE_HEADER, PRE_HEADER_RESERVE,
        SUMMARY_TYPE, TCMD_COUNT, pre_header, record_span, tcmd_span,
    },
    rules,
    truncate::put_items_last,
    view::{require_formatted, require_length, stored_count},
};

/// What to do with more records than a tag holds. The default is what the specification prefers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WriteOptions {
    records: RecordTruncation,
    tcmd: TcmdTruncation,
}

impl WriteOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses how the database is truncated.
    #[must_use]
    pub const fn record_truncation(self, records: RecordTruncation) -> Self {
        Self { records, ..self }
    }

    /// Chooses how the TCMD is truncated.
    #[must_use]
    pub const fn tcmd_truncation(self, tcmd: TcmdTruncation) -> Self {
        Self { tcmd, ..self }
    }
}

/// The records that did not fit. The RF-ITV server must receive them (IX.C and XII.D).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dropped {
    /// Database records, in their order in the input.
    pub records: Vec<DatabaseRecord>,
    /// TCMD records, in their order in the input.
    pub tcmd: Vec<Card>,
}

impl Dropped {
    /// Whether everything fitted.
    pub fn is_empty(&self) -> bool {
        self.records.is_empty() && self.tcmd.is_empty()
    }
}

/// What [`build`] gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "dropped records must reach the server"]
pub struct Built {
    /// The 131,072 bytes of extended memory.
    pub image: Vec<u8>,
    /// The records that did not fit.
    pub dropped: Dropped,
    /// Warnings and notes.
    pub findings: Findings,
}

/// What [`update`] gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "dropped records must reach the server"]
pub struct Updated {
    /// The bytes that now differ.
    pub changes: Changes,
    /// The records that did not fit.
    pub dropped: Dropped,
    /// Warnings and notes.
    pub findings: Findings,
}

/// Makes a new image of extended memory, with zeros wherever the specification puts nothing.
///
/// # Errors
/// All that [`Tag::check`] finds, if any of it is an error.
pub fn build(tag: &Tag, options: &WriteOptions) -> Result<Built, Findings> {
    let mut findings = tag.check().into_result()?;
    let (contents, dropped) = Contents::fitted(tag, tag.model, *options, &mut findings);
    let mut image = contents.to_image(tag.model);
    if !tag.other_bytes.is_empty() {
        tag.other_bytes.write_to(&mut image, tag.model);
        contents.write_to(&mut image);
    }
    Ok(Built {
        image,
        dropped,
        findings,
    })
}

/// Gives an existing image new contents, and touches only the bytes that change.
///
/// The image keeps its model, its pre-header and header, its reserved bytes and any old records
/// beyond the new counts. A blank image is formatted first.
///
/// # Errors
/// If the image has the wrong size or is foreign, or [`Tag::check`] finds an error. The image is
/// then unchanged.
pub fn update(image: &mut [u8], tag: &Tag, options: &WriteOptions) -> Result<Updated, Findings> {
    let (model, is_blank) = match require_formatted(image) {
        Ok(()) => (Model::of_image(image).unwrap_or_default(), false),
        Err(ImageError::Blank(_)) => (tag.model, true),
        Err(error) => return Err(Findings::from_iter([error.into()])),
    };
    let mut findings = tag.check().into_result()?;
    let (contents, dropped) = Contents::fitted(tag, model, *options, &mut findings);
    let changes = Changes::apply(image, |image| {
        if is_blank {
            write_format(image, model);
        }
        contents.write_to(image);
    });
    Ok(Updated {
        changes,
        dropped,
        findings,
    })
}

/// Erases a tag as XIII.A says: the summary type becomes `F` and both counts `0000`.
///
/// The old data stays in memory, where anyone can read it.
///
/// # Errors
/// If the image has the wrong size or is not formatted.
pub fn erase(image: &mut [u8]) -> Result<Changes, ImageError> {
    require_formatted(image)?;
    Ok(Changes::apply(image, write_erased))
}

/// Formats a tag as XIII.B says: it gets the pre-header and header, and is erased. Other bytes
/// stay. [`StandardMemory::format`](crate::StandardMemory::format) is the remaining step.
///
/// # Errors
/// If the image has the wrong size.
pub fn format(image: &mut [u8], model: Model) -> Result<Changes, ImageError> {
    require_length(image)?;
    Ok(Changes::apply(image, |image| write_format(image, model)))
}

fn write_erased(image: &mut [u8]) {
    image[SUMMARY_TYPE] = ERASED;
    image[ITEM_COUNT].fill(b'0');
    image[TCMD_COUNT].fill(b'0');
}

fn write_format(image: &mut [u8], model: Model) {
    image[PRE_HEADER].copy_from_slice(&pre_header());
    image[PRE_HEADER_RESERVE].fill(0);
    image[CAPACITY].copy_from_slice(&model.capacity_bytes());
    image[HEADER].copy_from_slice(&HEADER_BYTES);
    write_erased(image);
}

/// Contents that fit in an image, in the order of their addresses.
pub(crate) struct Contents<'a> {
    summary: Option<&'a Summary>,
    records: Vec<&'a DatabaseRecord>,
    tcmd: Vec<&'a Card>,
}

impl<'a> Contents<'a> {
    /// All of a tag that was read from an image.
    pub(crate) fn whole(tag: &'a Tag) -> Self {
        Self {
            summary: tag.summary.as_ref(),
            records: tag.records.iter().collect(),
            tcmd: tag.tcmd.iter().collect(),
        }
    }

    fn fitted(
        tag: &'a Tag,
        model: Model,
        options: WriteOptions,
        findings: &mut Findings,
    ) -> (Self, Dropped) {
        let mut records = options.records.apply(&tag.records, model.capacity());
        if !tag.keep_order {
            put_items_last(&mut records.kept);
        }
        let tcmd = options.tcmd.apply(&tag.tcmd);
        report_truncation(&records, &tcmd, model, findings);
        let dropped = Dropped {
            records: records.dropped.into_iter().cloned().collect(),
            tcmd: tcmd.dropped.into_iter().copied().collect(),
        };
        (
            Self {
                summary: tag.summary.as_ref(),
                records: records.kept,
                tcmd: tcmd.kept,
            },
            dropped,
        )
    }

    pub(crate) fn to_image(&self, model: Model) -> Vec<u8> {
        let mut image = vec![0; IMAGE_LEN];
        write_format(&mut image, model);
        self.write_to(&mut image);
        image
    }

    fn write_to(&self, image: &mut [u8]) {
        let Some(summary) = self.summary else {
            return write_erased(image);
        };
        for (field, count) in [
            (ITEM_COUNT, self.records.len()),
            (TCMD_COUNT, self.tcmd.len()),
        ] {
            // III.C allows any padding, so a count that is right stays as its writer spelled it.
            if image[SUMMARY_TYPE] == ERASED || stored_count(image, field.clone()) != Some(count) {
                // Tables 5 and 7 show a space and three digits.
                image[field].copy_from_slice(format!("{:>4}", format!("{count:03}")).as_bytes());
            }
        }
        summary.write_to(image);
        for (index, record) in self.records.iter().enumerate() {
            image[record_span(index)].copy_from_slice(record.as_bytes());
        }
        for (index, card) in self.tcmd.iter().enumerate() {
            image[tcmd_span(index)].copy_from_slice(card.as_bytes());
        }
    }
}

fn report_truncation(
    records: &Truncated<'_, DatabaseRecord>,
    tcmd: &Truncated<'_, Card>,
    model: Model,
    findings: &mut Findings,
) {
    for (rule, key, kept, dropped, room) in [
        (
            rules::RECORDS_DROPPED,
            "records",
            records.kept.len(),
            records.dropped.len(),
            model.capacity(),
        ),
        (
            rules::TCMD_DROPPED,
            "tcmd",
            tcmd.kept.len(),
            tcmd.dropped.len(),
            MAX_TCMD_RECORDS,
        ),
    ] {
        if dropped > 0 {
            let total = kept + dropped;
            let message = format!(
                "the tag holds {room} records, so it goes without {dropped} of these {total}"
            );
            findings.push(
                rule.finding(message)
                    .with_field(key)
                    .with_value(total)
                    .with_limit(room),
            );
        }
    }
    // Either method drops commodity records from the end, so only one header can lose trailers.
    let first_dropped = records
        .dropped
        .iter()
        .find(|record| !record.is_single_data_item());
    if let Some(trailer) = first_dropped.filter(|record| record.kind() == RecordKind::Trailer) {
        let message = format!(
            "trailers of NSN {} are dropped, so those on the tag no longer add up to their header",
            trailer.get(RecordField::Nsn)
        );
        findings.push(
            rules::TRAILER_QUANTITY
                .finding(message)
                .with_field("records"),
        );
    }
}
