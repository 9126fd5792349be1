//! Making shipments of any file of TCMD or MILSTRIP cards.

use dod_msl::cards::{self, Card};

use crate::{assert_spans_within, dod_message::assert_builds_soundly, testdata};

pub(crate) fn run(input: &[u8]) -> bool {
    let text = String::from_utf8_lossy(input);
    for card in cards::parse(&text).iter().flatten() {
        assert_spans_within(&card.check(), card.as_bytes());
        assert_eq!(card.to_string().parse::<Card>().as_ref(), Ok(card));
    }
    match cards::shipments(&text) {
        Ok(shipments) => {
            for shipment in shipments {
                assert_builds_soundly(&shipment.record);
            }
            true
        }
        Err(findings) => {
            assert_spans_within(&findings, text.as_bytes());
            false
        }
    }
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    ["cards/tcmd.txt", "cards/milstrip.txt"]
        .map(testdata::file)
        .into()
}
