//! Reading an image where it lies.

use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::ops::Range;

use dod_msl::cards::Card;
use iso15434::Finding;

use crate::{
    DatabaseRecord, FieldValue, IMAGE_LEN, MAX_TCMD_RECORDS, Model, OtherBytes, Query,
    StoredRecord, Summary, SummaryFormat, Tag,
    field_value::escaped,
    layout::{
        CAPACITY, ERASED, HEADER, HEADER_BYTES, ITEM_COUNT, PRE_HEADER, RECORD_LEN, RECORDS,
        SUMMARY, SUMMARY_TYPE, TABLE_ENTRY, TCMD, TCMD_COUNT, TCMD_LEN, VERSION, record_span,
        tcmd_span,
    },
    rules,
    write::Contents,
};

/// The width of a handheld's screen (III.A).
const SCREEN_WIDTH: usize = 20;

/// Bytes are not a sound image of a tag.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ImageError {
    /// The image was cut short or added to, or is something else.
    #[error("the image is too {}: it has {_0} bytes, but a tag's extended memory has {IMAGE_LEN}", if *.0 < IMAGE_LEN { "short" } else { "long" })]
    Length(usize),
    /// Every byte is the same.
    #[error("the tag is blank and not formatted: every byte is 0x{0:02X}")]
    Blank(u8),
    /// Neither the pre-header nor the header is there.
    #[error("not a JDTAV v2.0 tag: there is no TAV database at address {}", PRE_HEADER.start)]
    Foreign,
    /// The header describes other records than those of Table 10.
    #[error(
        "the database header has {found} at address {address}, where JDTAV v2.0 has {expected}"
    )]
    #[non_exhaustive]
    Header {
        /// The first byte that differs.
        address: usize,
        /// What stands there.
        found: u8,
        /// What Table 10 puts there.
        expected: u8,
    },
    /// The summary is of no known type.
    #[error("the summary type at address {SUMMARY_TYPE} is \"{}\", but must be S, U or F", escaped(&[*.0]))]
    SummaryType(u8),
    /// A record count is not a number, or is more than any tag holds.
    #[error("the record count at address {address} is \"{}\", but must be a number from 0 to {max}", escaped(.found))]
    #[non_exhaustive]
    Count {
        /// Where the count stands.
        address: usize,
        /// Its four bytes.
        found: Vec<u8>,
        /// The most records of its kind.
        max: usize,
    },
}

impl ImageError {
    /// The addresses of what is wrong, unless it is the image as a whole.
    pub fn span(&self) -> Option<Range<usize>> {
        match *self {
            Self::Length(_) | Self::Blank(_) => None,
            Self::Foreign => Some(PRE_HEADER.start..PRE_HEADER.start + TABLE_ENTRY.len()),
            Self::Header { address, .. } => Some(address..address + 1),
            Self::SummaryType(_) => Some(SUMMARY_TYPE..SUMMARY_TYPE + 1),
            Self::Count {
                address, ref found, ..
            } => Some(address..address + found.len()),
        }
    }
}

impl From<ImageError> for Finding {
    fn from(error: ImageError) -> Self {
        let rule = match error {
            ImageError::Length(_) => rules::IMAGE_SIZE,
            ImageError::Blank(_) | ImageError::Foreign => rules::NOT_FORMATTED,
            ImageError::Header { .. } => rules::HEADER,
            ImageError::SummaryType(_) => rules::SUMMARY_TYPE,
            ImageError::Count { .. } => rules::COUNT,
        };
        let mut finding = rule.finding(error.to_string());
        finding.span = error.span();
        finding
    }
}

/// Whether `bytes` are meant as a tag image, even a damaged, blank or short one.
///
/// This tells a tag from other kinds of file by its first 528 bytes; [`parse`] may still refuse it.
pub fn is_image(bytes: &[u8]) -> bool {
    let is_blank = || {
        bytes[..RECORDS].iter().all(|&byte| {
            byte == bytes[0] && !byte.is_ascii_graphic() && !byte.is_ascii_whitespace()
        })
    };
    let has_summary = || matches!(bytes, [0, b'S' | b'U', b' ', b'I', b'T', b'M', ..]);
    has_database(bytes) || has_summary() || (bytes.len() == IMAGE_LEN && is_blank())
}

fn has_database(bytes: &[u8]) -> bool {
    let name = &TABLE_ENTRY[..5];
    bytes
        .get(PRE_HEADER.start..)
        .is_some_and(|rest| rest.starts_with(name))
        || bytes.get(HEADER) == Some(&HEADER_BYTES)
}

/// Opens an image of extended memory without copying it.
///
/// Only the counts in the summary say how many records there are: erasing and rewriting leave old
/// records behind them. Odd values do not stop the reading; [`check`](crate::check) lists them.
///
/// # Errors
/// If the image has the wrong size, is blank or foreign, or its type or counts make no sense.
pub fn parse(image: &[u8]) -> Result<TagView<'_>, ImageError> {
    require_formatted(image)?;
    let mut first_error = None;
    let view = TagView::survey(image, |error| {
        first_error.get_or_insert(error);
    });
    first_error.map_or(Ok(view), Err)
}

pub(crate) fn require_length(image: &[u8]) -> Result<(), ImageError> {
    match image.len() {
        IMAGE_LEN => Ok(()),
        other => Err(ImageError::Length(other)),
    }
}

/// Succeeds if the image has the size and the record layout of JDTAV v2.0.
pub(crate) fn require_formatted(image: &[u8]) -> Result<(), ImageError> {
    require_length(image)?;
    match HEADER
        .zip(HEADER_BYTES)
        .find(|&(address, expected)| image[address] != expected)
    {
        None => Ok(()),
        Some((address, expected)) if has_database(image) => Err(ImageError::Header {
            address,
            found: image[address],
            expected,
        }),
        Some(_) if image.iter().all(|&byte| byte == image[0]) => Err(ImageError::Blank(image[0])),
        Some(_) => Err(ImageError::Foreign),
    }
}

impl Model {
    /// The model whose capacity an image's header declares, if it is formatted and that is known.
    pub fn of_image(image: &[u8]) -> Option<Self> {
        require_formatted(image).ok()?;
        Self::from_capacity_bytes(image[CAPACITY].try_into().ok()?)
    }
}

/// The number in a count field.
pub(crate) fn stored_count(image: &[u8], field: Range<usize>) -> Option<usize> {
    usize::try_from(FieldValue::new(&image[field]).number()?).ok()
}

/// A tag that is read from a borrowed image. An erased tag has no summary and no records.
#[derive(Clone, Copy)]
pub struct TagView<'a> {
    image: &'a [u8],
    format: Option<SummaryFormat>,
    records: &'a [[u8; RECORD_LEN]],
    tcmd: &'a [[u8; TCMD_LEN]],
}

impl<'a> TagView<'a> {
    /// Reads what it can of a formatted image, and reports each part that it has to leave out.
    pub(crate) fn survey(image: &'a [u8], mut report: impl FnMut(ImageError)) -> Self {
        let format = SummaryFormat::from_type(image[SUMMARY_TYPE]);
        if format.is_none() && image[SUMMARY_TYPE] != ERASED {
            report(ImageError::SummaryType(image[SUMMARY_TYPE]));
        }
        let mut count = |field: Range<usize>, max| {
            format?;
            let count = stored_count(image, field.clone()).filter(|&count| count <= max);
            if count.is_none() {
                report(ImageError::Count {
                    address: field.start,
                    found: image[field].to_vec(),
                    max,
                });
            }
            count
        };
        let record_count = count(ITEM_COUNT, Model::Full.capacity()).unwrap_or(0);
        let tcmd_count = count(TCMD_COUNT, MAX_TCMD_RECORDS).unwrap_or(0);
        Self {
            image,
            format,
            records: &image[RECORDS..].as_chunks().0[..record_count],
            tcmd: &image[TCMD..].as_chunks().0[..tcmd_count],
        }
    }

    /// The whole image.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.image
    }

    /// The kind of tag, by the capacity in its header. An unknown capacity counts as the full one.
    pub fn model(&self) -> Model {
        Model::of_image(self.image).unwrap_or_default()
    }

    /// Whether the tag is erased, or formatted and not yet written.
    pub const fn is_erased(&self) -> bool {
        self.format.is_none()
    }

    /// The summary, unless the tag is erased.
    pub fn summary(&self) -> Option<Summary> {
        self.format
            .map(|format| Summary::from_image(format, self.image))
    }

    /// The summary as a handheld shows it, a line at a time, with odd bytes written as `\xNN`.
    pub fn screen(&self) -> Vec<String> {
        let Some(format) = self.format else {
            return Vec::new();
        };
        let lines = |span: Range<usize>| {
            let text = FieldValue::new(&self.image[span]).without_trailing_spaces();
            text.split_inclusive(|&byte| byte == b'\n').map(|line| {
                line.strip_suffix(b"\r\n")
                    .or(line.strip_suffix(b"\n"))
                    .unwrap_or(line)
            })
        };
        let free_text = format.free_text_address();
        lines(SUMMARY.start..free_text)
            .chain(lines(free_text..VERSION.start).flat_map(|line| line.chunks(SCREEN_WIDTH)))
            .chain([&self.image[VERSION]])
            .map(|line| escaped(FieldValue::new(line).without_trailing_spaces()))
            .collect()
    }

    /// The database records, in order of address.
    pub fn records(&self) -> impl ExactSizeIterator<Item = StoredRecord<'a>> + Clone + use<'a> {
        let records = self.records.iter().enumerate();
        records.map(|(index, bytes)| StoredRecord::new(record_span(index).start, bytes))
    }

    /// The database records that match `query`.
    pub fn query(&self, query: &Query) -> impl Iterator<Item = StoredRecord<'a>> {
        self.records().filter(|&record| query.matches(record))
    }

    /// Each TCMD record with its address.
    pub fn tcmd(&self) -> impl ExactSizeIterator<Item = (usize, Card)> + Clone + use<'a> {
        let records = self.tcmd.iter().enumerate();
        records.map(|(index, &bytes)| (tcmd_span(index).start, Card::from_bytes(bytes)))
    }

    /// A copy to edit. If it is not edited, [`build`](crate::build) gives this image again.
    pub fn to_tag(&self) -> Tag {
        let mut tag = self.contents();
        let rebuilt = Contents::whole(&tag).to_image(tag.model);
        tag.other_bytes = OtherBytes::between(self.image, &rebuilt);
        tag
    }

    /// What the tag says, without the image's other bytes.
    pub(crate) fn contents(&self) -> Tag {
        let records: Vec<_> = self.records().map(DatabaseRecord::from).collect();
        Tag {
            summary: self.summary(),
            keep_order: !records.is_sorted_by_key(DatabaseRecord::is_single_data_item),
            records,
            tcmd: self.tcmd().map(|(_, card)| card).collect(),
            model: self.model(),
            other_bytes: OtherBytes::default(),
        }
    }

    /// The address of the last byte in use, for the pointer in standard memory.
    pub const fn end_of_file(&self) -> usize {
        match self.tcmd.len() {
            0 => record_span(self.records.len()).start - 1,
            count => tcmd_span(count).start - 1,
        }
    }
}

impl core::fmt::Debug for TagView<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TagView")
            .field("summary", &self.summary())
            .field("records", &self.records.len())
            .field("tcmd", &self.tcmd.len())
            .finish_non_exhaustive()
    }
}
