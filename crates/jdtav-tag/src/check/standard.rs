//! Standard memory (II.A).

use alloc::format;

use iso15434::{Finding, Findings};

use super::fields::bad_byte;
use crate::{
    DateEncoding, StandardMemory, StoredDate, rules,
    standard::{DATE, FILE_TYPE, NAME},
};

impl StandardMemory {
    /// Lists what is wrong with the file type, the name and the date. Each finding's span is its
    /// addresses in standard memory.
    pub fn check(&self) -> Findings {
        let file_type = (!self.is_formatted()).then(|| {
            let found = hex::encode_upper(self.file_type());
            let message = format!("the file type is 0x{found}, but that of JDTAV v2.0 is 0xE00102");
            rules::FILE_TYPE.finding(message).with_value(found)
        });
        [
            (file_type, "file_type", FILE_TYPE),
            (bad_byte(&NAME, self.name()), NAME.key, NAME.span(0)),
            (check_date(self.written()), "written", DATE),
        ]
        .into_iter()
        .filter_map(|(finding, key, span)| Some(finding?.with_field(key).with_span(span)))
        .collect()
    }
}

fn check_date(date: StoredDate) -> Option<Finding> {
    let bytes = hex::encode_upper(date.to_bytes());
    let finding = match (
        date.decode(DateEncoding::Bcd),
        date.decode(DateEncoding::Binary),
    ) {
        (Some(bcd), Some(binary)) if bcd != binary => rules::AMBIGUOUS_DATE.finding(format!(
            "0x{bytes} is read as BCD, {bcd}; in binary it would be {binary}"
        )),
        (None, Some(binary)) => rules::DATE.finding(format!(
            "0x{bytes} is no date in BCD, and is read as binary, {binary}"
        )),
        // All zeros are a tag that was never written.
        (None, None) if date.to_bytes() != [0; 5] => {
            rules::DATE.finding(format!("0x{bytes} is a date neither in BCD nor in binary"))
        }
        _ => return None,
    };
    Some(finding.with_value(bytes))
}
