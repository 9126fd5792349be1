//! Checking a message's structure.

use alloc::format;

use super::{Envelope, Message};
use crate::{Findings, Format, Rule, rules};

pub(super) fn message(message: &Message<'_>) -> Findings {
    let mut findings = Findings::new();
    let envelopes = message.envelopes();
    for (index, envelope) in envelopes.iter().enumerate() {
        frame(envelope, index, &mut findings);
        contents(envelope, &mut findings);
    }

    let rest = message.rest();
    let end = rest.span().start;
    if envelopes.is_empty() {
        findings.push(
            rules::EMPTY_MESSAGE
                .finding("no format indicator follows the header")
                .with_span(0..end),
        );
    }
    let needs_trailer = envelopes
        .last()
        .is_none_or(|last| !last.format().stands_alone());
    if needs_trailer && !message.has_trailer() {
        findings.push(
            rules::NO_MESSAGE_TRAILER
                .finding("EOT does not follow the last envelope")
                .with_span(end..end),
        );
    }
    if !rest.is_empty() {
        let text = format!(
            "the last {} of the bytes belong to no envelope",
            rest.span().len()
        );
        findings.push(rules::TRAILING_BYTES.finding(text).with_span(rest.span()));
    }
    findings
}

/// Checks the envelope's indicator, place, header and trailer.
fn frame(envelope: &Envelope<'_>, index: usize, findings: &mut Findings) {
    let format = envelope.format();
    let span = envelope.span();
    let mut report = |applies: bool, rule: &Rule, fault: &str| {
        if applies {
            let finding = rule.finding(format!("format {format} {fault}"));
            findings.push(
                finding
                    .with_value(format)
                    .with_span(span.start..span.start + 2),
            );
        }
    };
    report(
        format.caption().is_none(),
        &rules::UNKNOWN_FORMAT,
        "has no known layout and is kept whole",
    );
    report(
        format == Format::LEGACY_TEXT_IDENTIFIERS,
        &rules::OBSOLETE_FORMAT,
        "is now called 12",
    );
    report(
        index > 0 && format == Format::TRANSPORT,
        &rules::TRANSPORT_NOT_FIRST,
        "must come first",
    );
    report(
        index > 0 && format.stands_alone(),
        &rules::NOT_ALONE,
        "should have a message to itself",
    );
    if envelope.header().is_none() {
        report(
            true,
            &rules::BAD_FORMAT_HEADER,
            &format!("must be followed by {}", expected_header(format)),
        );
    }
    if !envelope.has_trailer() && !format.stands_alone() {
        let finding =
            rules::NO_FORMAT_TRAILER.finding(format!("format {format} does not end with RS"));
        findings.push(finding.with_span(span.end..span.end));
    }
}

fn expected_header(format: Format) -> &'static str {
    match format {
        Format::X12 | Format::EDIFACT => {
            "six characters of version and release, then FS, GS and US"
        }
        Format::CII => "eight characters of version, release and edition",
        Format::BINARY => "a file type, a compression and a byte count, each between GS",
        _ => "GS",
    }
}

fn contents(envelope: &Envelope<'_>, findings: &mut Findings) {
    for element in envelope
        .elements()
        .filter(|element| element.identifier().is_empty())
    {
        let (whole, format) = (element.whole(), envelope.format());
        let text = format!("\"{whole}\" does not begin with an identifier of format {format}");
        findings.push(
            rules::NO_IDENTIFIER
                .finding(text)
                .with_value(whole)
                .with_span(whole.span()),
        );
    }
    if let Some(transport) = envelope.transport() {
        let version = transport.version();
        if transport.layout().is_empty() {
            let text = if version.is_empty() {
                "format 01 has no version".into()
            } else {
                format!("format 01 has version {version}, not 02 or 96")
            };
            let finding = rules::TRANSPORT_VERSION.finding(text).with_value(version);
            findings.push(finding.with_limit("02 or 96").with_span(version.span()));
        }
        if transport.is_shifted() {
            let at = version.span().end;
            let finding =
                rules::TRANSPORT_SHIFTED.finding("a GS after the version of format 01 was skipped");
            findings.push(finding.with_span(at..at + 1));
        }
    }
    if let Some(binary) = envelope.binary() {
        let (stated, found) = (binary.count, binary.data.span().len());
        if stated != found {
            let finding = rules::BYTE_COUNT.finding(format!(
                "format 09 states {stated} bytes, but holds {found}"
            ));
            findings.push(
                finding
                    .with_value(found)
                    .with_limit(stated)
                    .with_span(binary.data.span()),
            );
        }
    }
}
