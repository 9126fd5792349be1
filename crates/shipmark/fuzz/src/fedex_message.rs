//! Parsing, checking and rebuilding any FedEx message.

use fedex_2d::{Layouts, Manifest};

use crate::{assert_spans_within, first_piece, testdata};

pub(crate) fn run(input: &[u8]) -> bool {
    if let Ok(manifest) = Manifest::parse(input) {
        assert_eq!(manifest.to_bytes(), input);
        assert_spans_within(&manifest.check(), input);
    }
    let Ok(message) = fedex_2d::parse(input) else {
        return false;
    };
    assert_eq!(message.to_bytes(), input);
    assert_spans_within(&message.check(), input);
    assert_eq!(message.reprint().labels[0].message(), input);
    match Layouts::new().build(&first_piece(&message.to_record())) {
        Ok(built) => {
            let rebuilt = fedex_2d::parse(built.labels[0].message()).expect("our own message");
            let findings = rebuilt.check();
            assert!(!findings.has_errors(), "{findings}");
        }
        Err(findings) => assert!(findings.has_errors()),
    }
    true
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let built = testdata::records("fedex").map(|record| {
        let built = Layouts::new().build(&record).expect("a sound shipment");
        built.labels[0].message().to_vec()
    });
    let manifest = Manifest::build("2 HATS").expect("a short manifest");
    [testdata::cases("message_hex"), built.into(), vec![manifest]].concat()
}
