//! The syntax of a message. Whatever does not fit a format's header is kept as its data.

use nom::bytes::complete::{tag, take, take_till, take_while_m_n};
use nom::character::complete::usize as decimal;
use nom::combinator::{all_consuming, map_opt, opt, recognize, success};
use nom::multi::many0;
use nom::sequence::{preceded, terminated};
use nom::{AsChar, Parser};

use super::{Envelope, Message, Spanned};
use crate::Format;
use crate::control::{EOT, FS, GS, HEADER, RS, US};

type Parsed<'a, T> = nom::IResult<&'a [u8], T, ()>;

pub(super) fn message(bytes: &[u8]) -> Option<Message<'_>> {
    let whole = Spanned::whole(bytes);
    let envelopes = many0(|input| envelope(whole, input));
    let (rest, (envelopes, trailer)) = preceded(tag(&HEADER[..]), (envelopes, opt(byte(EOT))))
        .parse(bytes)
        .ok()?;
    Some(Message {
        bytes,
        envelopes,
        has_trailer: trailer.is_some(),
        rest: whole.locate(rest),
    })
}

fn envelope<'a>(whole: Spanned<'a>, input: &'a [u8]) -> Parsed<'a, Envelope<'a>> {
    let (input, format) = map_opt(take(2_usize), Format::new).parse(input)?;
    let (after_header, header) = opt(|input| format_header(format, input)).parse(input)?;
    let length = match header.and_then(binary_header) {
        Some(binary) if format == Format::BINARY => binary_length(binary.count, after_header),
        _ if format.stands_alone() => length_before_trailers(after_header),
        _ => delimited_length(after_header),
    };
    let (rest, (data, trailer)) = (take(length), opt(byte(RS))).parse(after_header)?;
    let header = header.map(|header| whole.locate(header));
    Ok((
        rest,
        Envelope {
            format,
            header,
            data: whole.locate(data),
            has_trailer: trailer.is_some(),
        },
    ))
}

/// What the format puts between its indicator and its data.
fn format_header(format: Format, input: &[u8]) -> Parsed<'_, &[u8]> {
    let characters = |count| take_while_m_n(count, count, AsChar::is_alphanum);
    match format {
        Format::TRANSPORT => {
            recognize((byte(GS), opt(take_while_m_n(2, 2, AsChar::is_dec_digit)))).parse(input)
        }
        Format::X12 | Format::EDIFACT => {
            recognize((characters(6), byte(FS), byte(GS), byte(US))).parse(input)
        }
        Format::CII => characters(8).parse(input),
        Format::BINARY => recognize(binary_fields).parse(input),
        _ if format.scheme().is_some() => byte(GS).parse(input),
        _ => recognize(success(())).parse(input),
    }
}

/// The header of format 09.
pub(crate) struct BinaryHeader<'a> {
    pub(super) file_type: &'a [u8],
    pub(super) compression: &'a [u8],
    pub(crate) count: usize,
}

/// Parses bytes that are that header and nothing more.
pub(crate) fn binary_header(header: &[u8]) -> Option<BinaryHeader<'_>> {
    all_consuming(binary_fields)
        .parse(header)
        .ok()
        .map(|(_, header)| header)
}

fn binary_fields(input: &[u8]) -> Parsed<'_, BinaryHeader<'_>> {
    let name = || terminated(take_till(|byte| matches!(byte, GS | RS | EOT)), byte(GS));
    preceded(byte(GS), (name(), name(), terminated(decimal, byte(GS))))
        .map(|(file_type, compression, count)| BinaryHeader {
            file_type,
            compression,
            count,
        })
        .parse(input)
}

/// The stated count, if the envelope can end there. Otherwise bytes were lost or added, and since
/// any of them may look like a separator, the data is taken to fill the message.
fn binary_length(count: usize, input: &[u8]) -> usize {
    match input.get(count..) {
        Some([] | [RS, ..]) => count,
        Some([EOT]) if !input.ends_with(&[RS, EOT]) => count,
        _ => length_before_trailers(input),
    }
}

fn length_before_trailers(input: &[u8]) -> usize {
    input.strip_suffix(&[RS, EOT]).unwrap_or(input).len()
}

fn delimited_length(input: &[u8]) -> usize {
    input
        .iter()
        .position(|byte| matches!(*byte, RS | EOT))
        .unwrap_or(input.len())
}

fn byte<'a>(expected: u8) -> impl Parser<&'a [u8], Output = &'a [u8], Error = ()> {
    take_while_m_n(1, 1, move |byte| byte == expected)
}
