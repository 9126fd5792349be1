//! Parsing, checking and reprinting the message of any DoD label or form.

use crate::{assert_spans_within, first_piece, testdata};

pub(crate) fn run(input: &[u8]) -> bool {
    let Ok(message) = dod_msl::parse(input) else {
        return false;
    };
    assert_eq!(message.to_bytes(), input);
    assert_spans_within(&message.check(), input);
    message.in_check_key();
    message.line_items();
    for label in message.reprint().iter().flat_map(|built| &built.labels) {
        assert_eq!(label.message(), input);
        label.symbols().expect("a reprint fits its symbols");
    }
    assert_builds_soundly(&message.to_record());
    true
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    testdata::dod_messages()
}

/// Building either refuses, or gives a message that passes its own check, or warns of the very
/// error that a reader finds who takes the message for another kind.
pub(crate) fn assert_builds_soundly(record: &iso15434::Record) {
    match dod_msl::build(&first_piece(record)) {
        Ok(built) => {
            let message = dod_msl::parse(built.labels[0].message()).expect("our own message");
            let findings = message.check();
            if let Some(error) = findings.iter().find(|it| it.is_error()) {
                let mut warnings = built.findings.iter();
                let warning = warnings.find(|it| it.code == "dod.ambiguous-kind");
                let is_foretold = warning.is_some_and(|it| it.message.ends_with(&error.message));
                assert!(is_foretold, "{findings}");
            }
        }
        Err(findings) => assert!(findings.has_errors()),
    }
}
