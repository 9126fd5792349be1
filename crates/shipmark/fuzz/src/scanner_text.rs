//! Recovering messages from any text.

use iso15434::scanner::recover;

use crate::testdata;

pub(crate) fn run(input: &[u8]) -> bool {
    let mut has_recovered = false;
    for (count, scan) in recover(input).enumerate() {
        assert!(count <= input.len(), "more scans than bytes");
        match scan.bytes() {
            Some(bytes) => {
                has_recovered = true;
                let is_unchanged = input.windows(bytes.len().max(1)).any(|part| part == bytes);
                assert!(
                    is_unchanged || !scan.findings().is_empty(),
                    "a silent repair"
                );
            }
            None => assert!(scan.findings().has_errors(), "a loss without a diagnosis"),
        }
    }
    has_recovered
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    testdata::cases("input_hex")
}
