//! Parsing and checking any ISO/IEC 15434 message.

use crate::{assert_spans_within, testdata};

pub(crate) fn run(input: &[u8]) -> bool {
    let Ok(message) = iso15434::parse(input) else {
        return false;
    };
    assert_eq!(message.to_bytes(), input);
    assert_spans_within(&message.check(), input);
    for envelope in message.envelopes() {
        assert!(input.get(envelope.span()).is_some());
        let binary = envelope.binary().map(|binary| binary.data);
        for part in envelope.segments().chain(envelope.edition()).chain(binary) {
            assert_eq!(&input[part.span()], part.as_bytes());
        }
        assert!(envelope.elements().count() <= input.len());
    }
    true
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let rarer: [&[u8]; 3] = [
        b"[)>\x1E03004010\x1C\x1D\x1FST\x1D856\x1CSE\x1D2\x1C\x1E\x04",
        b"[)>\x1E09\x1DBIN\x1D\x1D3\x1D\x04\x1E\x1D\x1E05\x1D0100000000000017\x1E\x04",
        b"[)>\x1E12\x1DMFR 0CVA5\x1DSER 17\x1E07free text\x1E\x04",
    ];
    [
        testdata::cases("message_hex"),
        testdata::dod_messages(),
        rarer.map(Vec::from).into(),
    ]
    .concat()
}
