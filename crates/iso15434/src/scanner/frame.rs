//! Completing a transcript to a message, and refusing one that cannot be trusted.

use alloc::format;
use alloc::vec::Vec;

use super::Outcome;
use super::boundaries::{self, Fate};
use super::context::Context;
use super::leftover;
use super::spelling::{Spelling, Token, ambiguous};
use super::transcript::Transcript;
use crate::control::{EOT, GS, HEADER, RS};
use crate::{Envelope, Findings, Format, IdentifierScheme, Message, Spanned, rules};

/// What scanners are set to send after the data: Enter, Tab, ETX or NUL.
const SUFFIXES: &[u8] = b"\r\n\t\x03\0";

pub(super) fn complete(
    transcript: Transcript,
    spelling: &Spelling,
    context: &Context<'_>,
    findings: &mut Findings,
) -> Outcome {
    let Transcript {
        bytes: mut body,
        is_binary_doubtful,
    } = transcript;
    let length = body.len();
    while body.pop_if(|byte| SUFFIXES.contains(byte)).is_some() {}
    if body.len() < length {
        findings.push(rules::LINE_END.finding("the scanner's suffix was left out"));
    }
    let is_untouched = spelling.is_raw() && body.ends_with(&[RS, EOT]);

    let Some(body) = with_boundaries(body, spelling) else {
        let message = "without RS it cannot be told where one format ends and the next begins";
        findings.push(rules::SEPARATORS_AMBIGUOUS.finding(message));
        return Outcome::Lost;
    };
    let mut bytes = [HEADER, &body[..]].concat();
    restore_trailer(&mut bytes, findings);
    if let Some(fields) = context.maxicode_fields() {
        insert_transport_fields(&mut bytes, &fields, findings);
    }
    if is_untouched {
        return Outcome::Whole(bytes);
    }
    let is_typed = spelling.is_inexact() || findings.has(&rules::SYMBOLOGY_PREFIX);
    if is_typed && !restore_capitals(&mut bytes, findings) {
        return Outcome::Lost;
    }
    judge(bytes, spelling, is_binary_doubtful, findings)
}

fn with_boundaries(mut body: Vec<u8>, spelling: &Spelling) -> Option<Vec<u8>> {
    let fate = match spelling.rs {
        _ if spelling.is_merged() => Fate::Merged,
        // Some labels lack only the RS of the header.
        Token::Dropped if !body.strip_suffix(&[EOT]).unwrap_or(&body).contains(&RS) => {
            Fate::Dropped
        }
        _ => return Some(body),
    };
    let has_eot = body.pop_if(|byte| *byte == EOT).is_some();
    if fate == Fate::Merged {
        // The same substitute ends the envelope and, unless it is there itself, stands for EOT.
        for _ in 0..2 - usize::from(has_eot) {
            body.pop_if(|byte| *byte == GS);
        }
    }
    let mut body = boundaries::restore(&body, fate)?;
    body.extend(has_eot.then_some(EOT));
    Some(body)
}

fn restore_trailer(bytes: &mut Vec<u8>, findings: &mut Findings) {
    let Ok(message) = Message::parse(bytes) else {
        return;
    };
    // Without EOT, what follows the last RS may be a stand-in for it that looks like an indicator.
    let is_real = |envelope: &&Envelope<'_>| {
        let is_known = envelope.format().caption().is_some()
            && envelope.header().is_some()
            && !envelope.data().is_empty();
        is_known || envelope.has_trailer() || message.has_trailer()
    };
    let Some(last) = message
        .envelopes()
        .iter()
        .rfind(is_real)
        .or(message.envelopes().first())
    else {
        return;
    };
    if last.format().stands_alone() || bytes.ends_with(&[RS, EOT]) {
        return;
    }
    // Binary data of the wrong length has taken the trailers for its own.
    let data = last.data();
    let data = data
        .strip_suffix([EOT])
        .filter(|_| {
            last.binary()
                .is_some_and(|binary| binary.count != data.span().len())
        })
        .unwrap_or(data);
    let (end, has_rs) = (data.span().end, last.has_trailer());
    let stand_in = Spanned::whole(bytes).split_at(end + usize::from(has_rs)).1;
    findings.push(match (has_rs, stand_in.as_bytes()) {
        (false, [EOT]) => rules::TRAILER_RESTORED.finding("RS was put back before EOT"),
        (false, _) => rules::TRAILER_RESTORED
            .finding("RS and EOT were put back; the last field may be cut short"),
        (true, []) => rules::TRAILER_RESTORED.finding("EOT was put back"),
        (true, _) => rules::TRAILER_RESTORED
            .finding("EOT was put in place of what followed the last RS")
            .with_value(stand_in),
    });
    bytes.truncate(end);
    bytes.extend([RS, EOT]);
}

fn insert_transport_fields(bytes: &mut Vec<u8>, fields: &[&[u8]], findings: &mut Findings) {
    let Some(transport) = Message::parse(bytes)
        .ok()
        .and_then(|message| message.transport())
    else {
        return;
    };
    let at = transport.version().span().end;
    bytes.splice(
        at..at,
        fields
            .iter()
            .flat_map(|field| field.iter().copied().chain([GS])),
    );
    findings.push(
        rules::MAXICODE_FIELDS
            .finding("the postal code, country and class of service were moved into format 01"),
    );
}

/// Makes capitals of the letters of data identifiers. Returns false if the values have lost their
/// case too.
fn restore_capitals(bytes: &mut [u8], findings: &mut Findings) -> bool {
    let Ok(message) = Message::parse(bytes) else {
        return true;
    };
    let elements = || {
        message
            .elements()
            .filter(|element| element.scheme() == IdentifierScheme::Data)
    };
    let letters: Vec<usize> = elements()
        .filter_map(|element| {
            let text = element.whole().as_bytes();
            let digits = text
                .iter()
                .take(3)
                .take_while(|byte| byte.is_ascii_digit())
                .count();
            text.get(digits)?
                .is_ascii_lowercase()
                .then(|| element.span().start + digits)
        })
        .collect();
    if letters.is_empty() {
        return true;
    }
    let count = |is_case: fn(&u8) -> bool| {
        elements()
            .flat_map(|element| element.whole().as_bytes())
            .filter(|byte| is_case(byte))
            .count()
    };
    if letters.len() == elements().count()
        && count(u8::is_ascii_lowercase) - letters.len() > count(u8::is_ascii_uppercase)
    {
        findings.push(
            rules::CASE_LOST.finding(
                "every identifier is in lower case, so the case of the values is not known",
            ),
        );
        return false;
    }
    findings.push(rules::CASE_RESTORED.finding(format!(
        "the letter was made a capital in {} of the data identifiers",
        letters.len()
    )));
    for at in letters {
        bytes[at].make_ascii_uppercase();
    }
    true
}

/// Gives the repaired message only as far as its structure bears the repairs out.
fn judge(
    mut bytes: Vec<u8>,
    spelling: &Spelling,
    is_binary_doubtful: bool,
    findings: &mut Findings,
) -> Outcome {
    let Ok(message) = Message::parse(&bytes) else {
        return Outcome::Lost;
    };
    // A substitute that is also in the data cuts a value in two, and the second half has no identifier.
    if let Some(gs) = spelling.gs.substitute().filter(|gs| gs.len() == 1)
        && message
            .elements()
            .any(|element| element.identifier().is_empty())
    {
        findings.push(ambiguous("GS", gs));
        return Outcome::Lost;
    }
    if !spelling.is_raw() {
        leftover::report(&message, spelling, findings);
    }
    let is_damaged = |envelope: &&Envelope<'_>| {
        let is_whole = envelope
            .binary()
            .is_some_and(|binary| binary.count == binary.data.span().len());
        envelope.format() == Format::BINARY
            && (is_binary_doubtful || !is_whole || !envelope.has_trailer())
    };
    let Some(start) = message
        .envelopes()
        .iter()
        .find(is_damaged)
        .map(|envelope| envelope.span().start)
    else {
        return Outcome::Whole(bytes);
    };
    findings.push(
        rules::BINARY_DAMAGED.finding("the binary data of format 09 did not arrive byte for byte"),
    );
    if start == HEADER.len() {
        return Outcome::Lost;
    }
    bytes.truncate(start);
    bytes.push(EOT);
    Outcome::Partial(bytes)
}
