//! Reading, checking, querying and rewriting any tag's memory.
//!
//! An image is too long to mutate well, so the input is a list of patches to a sound one.

use std::sync::LazyLock;

use jdtav_tag::{IMAGE_LEN, Query, StandardMemory, Tag, WriteOptions};

use crate::{assert_spans_within, testdata};

/// Where the summary, the database and the TCMD records begin.
const AREAS: [usize; 3] = [0, 528, 124_731];

static SOUND_IMAGE: LazyLock<Vec<u8>> = LazyLock::new(|| testdata::file("tag/sustainment.bin"));

pub(crate) fn run(input: &[u8]) -> bool {
    if let Ok(memory) = StandardMemory::parse(input) {
        assert_eq!(memory.as_bytes(), input);
        assert_spans_within(&memory.check(), input);
        memory.to_record();
    }
    let query = String::from_utf8_lossy(&input[..input.len().min(40)])
        .parse()
        .ok();
    exercise(input, query.as_ref());
    exercise(&patched(input), query.as_ref())
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let area = |index: u8| {
        let bytes = &SOUND_IMAGE[AREAS[usize::from(index)]..][..255];
        [&[index, 0, 255], bytes].concat()
    };
    vec![
        area(0),
        area(1),
        area(2),
        b"NOMENCLATR EQUAL TO DOOR, PANE".into(),
    ]
}

/// Each patch is an area, an offset into it, a length and that many bytes.
fn patched(mut patches: &[u8]) -> Vec<u8> {
    let mut image = SOUND_IMAGE.clone();
    while let Some((&[area, offset, length], rest)) = patches.split_first_chunk() {
        let (page, area) = (
            usize::from(area) / AREAS.len(),
            usize::from(area) % AREAS.len(),
        );
        let address = AREAS[area] + 256 * (page % 8) + usize::from(offset);
        let bytes;
        (bytes, patches) = rest.split_at(rest.len().min(length.into()));
        image[address..][..bytes.len()].copy_from_slice(bytes);
    }
    debug_assert_eq!(image.len(), IMAGE_LEN);
    image
}

fn exercise(image: &[u8], query: Option<&Query>) -> bool {
    let findings = jdtav_tag::check(image);
    assert_spans_within(&findings, image);
    let Ok(view) = jdtav_tag::parse(image) else {
        assert!(findings.has_errors());
        return false;
    };
    assert!(!view.screen().concat().contains(char::is_control));
    assert!(query.is_none_or(|query| view.query(query).count() <= view.records().len()));
    let tag = view.to_tag();
    // Only a faulty image may come back otherwise, and then with a warning.
    if let Ok((stored, warnings)) = Tag::from_record(&tag.to_record())
        && (warnings.is_empty() || !findings.has_errors())
    {
        assert_eq!(stored, tag);
    }
    if let Ok(built) = jdtav_tag::build(&tag, &WriteOptions::new()) {
        jdtav_tag::parse(&built.image).expect("our own image");
    }
    true
}
