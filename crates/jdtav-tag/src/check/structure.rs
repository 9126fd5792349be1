//! The bytes of an image that are the same on every tag.

use alloc::format;
use core::ops::Range;

use iso15434::{Finding, Findings, Rule};

use crate::{
    Model, TagView,
    field_value::escaped,
    layout::{
        CAPACITY, ERASED, ITEM_COUNT, PRE_HEADER, PRE_HEADER_RESERVE, SUMMARY_TYPE, TCMD_COUNT,
        VERSION, pre_header,
    },
    rules,
    summary::FORMAT_VERSION,
    view::stored_count,
};

pub(super) fn check(view: &TagView<'_>, findings: &mut Findings) {
    let image = view.as_bytes();
    if let Some(summary) = view.summary() {
        findings.extend(first_difference(
            &rules::FIXED_TEXT,
            image,
            summary.format().fixed_text(),
        ));
        if image[VERSION] != *FORMAT_VERSION {
            findings.push(unexpected(&rules::VERSION, image, VERSION, FORMAT_VERSION));
        }
    } else if image[SUMMARY_TYPE] == ERASED {
        findings.push(
            rules::ERASED
                .finding("the tag is erased")
                .with_span(SUMMARY_TYPE..SUMMARY_TYPE + 1),
        );
        for count in [ITEM_COUNT, TCMD_COUNT] {
            if stored_count(image, count.clone()) != Some(0) {
                findings.push(unexpected(&rules::HALF_ERASED, image, count, b"0000"));
            }
        }
    }
    let reserve = PRE_HEADER_RESERVE.map(|address| (address, 0));
    findings.extend(first_difference(
        &rules::PRE_HEADER,
        image,
        PRE_HEADER.zip(pre_header()).chain(reserve),
    ));
    check_capacity(view, findings);
}

fn check_capacity(view: &TagView<'_>, findings: &mut Findings) {
    let (image, model) = (view.as_bytes(), view.model());
    let capacity = model.capacity();
    if image[CAPACITY] != model.capacity_bytes() {
        let bytes = hex::encode_upper(&image[CAPACITY]);
        let reading = match Model::of_image(image) {
            Some(_) => "in another byte order or in BCD",
            None => "since it is no known capacity",
        };
        let message = format!(
            "the capacity 0x{bytes} at address {} is taken as {capacity}, {reading}",
            CAPACITY.start
        );
        findings.push(
            rules::CAPACITY
                .finding(message)
                .with_value(bytes)
                .with_span(CAPACITY),
        );
    }
    let count = view.records().len();
    if count > capacity {
        let message =
            format!("the summary counts {count} database records, but an {model} holds {capacity}");
        findings.push(
            rules::COUNT
                .finding(message)
                .with_value(count)
                .with_limit(capacity)
                .with_span(ITEM_COUNT),
        );
    }
}

/// One finding is enough: where text has slipped by a byte, all that follows is wrong too.
fn first_difference(
    rule: &Rule,
    image: &[u8],
    mut fixed: impl Iterator<Item = (usize, u8)>,
) -> Option<Finding> {
    let (address, expected) = fixed.find(|&(address, expected)| image[address] != expected)?;
    Some(unexpected(rule, image, address..address + 1, &[expected]))
}

fn unexpected(rule: &Rule, image: &[u8], span: Range<usize>, expected: &[u8]) -> Finding {
    let (found, expected) = (escaped(&image[span.clone()]), escaped(expected));
    let message = format!(
        "address {} has \"{found}\", where \"{expected}\" belongs",
        span.start
    );
    rule.finding(message)
        .with_value(found)
        .with_limit(expected)
        .with_span(span)
}
