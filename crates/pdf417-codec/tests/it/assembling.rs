//! Joining Macro PDF417 sets.

use pdf417_codec::{Assembler, Assembly, AssemblyError, Content, FileId};

use crate::decoding::decoded;

const AB: &[u16] = &[1];
const CD: &[u16] = &[63];
const LAST: &[u16] = &[922];

const fn count(segments: u16) -> [u16; 4] {
    [923, 1, 111, 100 + segments]
}

fn segment(data: &[u16], file: u16, index: u16, fields: &[u16]) -> Content {
    decoded(&[data, &[928, 111, 100 + index, file], fields].concat()).unwrap()
}

fn whole(result: Result<Assembly, AssemblyError>) -> Content {
    match result {
        Ok(Assembly::Complete(content)) => content,
        other => panic!("not complete: {other:?}"),
    }
}

fn pending(assembler: &Assembler) -> Vec<String> {
    assembler.pending().map(ToString::to_string).collect()
}

#[test]
fn files_may_interleave_and_segments_repeat() {
    let mut assembler = Assembler::new();
    assert_eq!(
        assembler.push(segment(CD, 1, 1, LAST)),
        Ok(Assembly::Pending)
    );
    assert_eq!(
        assembler.push(segment(CD, 2, 0, &count(2))),
        Ok(Assembly::Pending)
    );
    assert_eq!(
        assembler.push(segment(CD, 1, 1, LAST)),
        Ok(Assembly::Repeated)
    );
    assert_eq!(whole(assembler.push(decoded(AB).unwrap())).bytes(), b"AB");
    assert_eq!(
        whole(assembler.push(segment(AB, 1, 0, &[]))).bytes(),
        b"ABCD"
    );
    assert_eq!(
        whole(assembler.push(segment(AB, 2, 1, &[]))).bytes(),
        b"CDAB"
    );
    assert_eq!(
        assembler.push(segment(AB, 1, 0, &[])),
        Ok(Assembly::Repeated)
    );
    assert_eq!(assembler.pending().len(), 0);
}

#[test]
fn an_id_is_free_once_its_file_is_complete() {
    let mut assembler = Assembler::new();
    for (first, second, bytes) in [(AB, CD, b"ABCD"), (CD, CD, b"CDCD")] {
        assert_eq!(
            assembler.push(segment(first, 129, 0, &[])),
            Ok(Assembly::Pending)
        );
        assert_eq!(
            whole(assembler.push(segment(second, 129, 1, LAST))).bytes(),
            bytes
        );
    }
}

#[test]
fn missing_segments_are_named() {
    let mut assembler = Assembler::new();
    for content in [
        segment(AB, 1, 1, &count(7)),
        segment(AB, 1, 5, &[]),
        segment(AB, 2, 0, &[]),
    ] {
        assembler.push(content).unwrap();
    }
    assert_eq!(
        pending(&assembler),
        [
            "file 001 lacks segments 1, 3 to 5, 7 of 7",
            "file 002 lacks segment 2 and any that follow"
        ]
    );
}

#[test]
fn a_conflicting_segment_is_refused_and_changes_nothing() {
    let first = [&count(3)[..], &[923, 0, 1]].concat();
    let rows = [
        (segment(CD, 1, 1, &first), "data"),
        (segment(CD, 1, 0, &count(4)), "segment count"),
        (segment(CD, 1, 0, LAST), "segment count"),
        (segment(CD, 1, 3, &[]), "segment count"),
        (segment(CD, 1, 0, &[923, 0, 63]), "file name"),
    ];
    for (content, expected) in rows {
        let mut assembler = Assembler::new();
        assembler.push(segment(AB, 1, 1, &first)).unwrap();
        assert!(
            matches!(assembler.push(content), Err(AssemblyError::Conflict { subject, .. }) if subject == expected)
        );
        assert_eq!(pending(&assembler), ["file 001 lacks segments 1, 3 of 3"]);
    }
}

#[test]
fn an_eci_carries_into_later_segments() {
    // "é" in UTF-8 is cut between its two bytes, once with the ECI restated.
    for second in [&[901, 0xA9][..], &[927, 26, 901, 0xA9]] {
        let mut assembler = Assembler::new();
        assembler.push(segment(second, 1, 1, LAST)).unwrap();
        let content = whole(assembler.push(segment(&[927, 26, 901, 0xC3], 1, 0, &[])));
        assert_eq!(
            (content.text().as_deref(), content.segments().count()),
            (Some("é"), 1)
        );
    }
}

#[test]
fn memory_is_bounded_and_aborting_frees_it() {
    let mut assembler = Assembler::with_limit(20_000);
    let accepted = (0..900)
        .take_while(|&file| assembler.push(segment(AB, file, 0, &[])).is_ok())
        .count();
    assert!((1..100).contains(&accepted), "{accepted}");
    assert!(matches!(
        assembler.push(segment(AB, 899, 0, &[])),
        Err(AssemblyError::Full { limit: 20_000, .. })
    ));

    assert_eq!(
        assembler
            .abort(&FileId::of::<0>())
            .unwrap()
            .segments()
            .len(),
        1
    );
    assert_eq!(
        assembler.push(segment(AB, 899, 0, &[])),
        Ok(Assembly::Pending)
    );
}

#[test]
fn finished_files_make_way_for_new_ones() {
    let mut assembler = Assembler::with_limit(20_000);
    for file in 0..900 {
        assert_eq!(
            whole(assembler.push(segment(AB, file, 0, LAST))).bytes(),
            b"AB"
        );
    }
}
