//! Standard memory (Tables 1 and 2).

use jdtav_tag::{DateEncoding, DateTime, StandardMemory, StandardMemoryError};

use crate::samples::patched;

/// Table 2's date.
const WRITTEN: DateTime = DateTime::constant(2006, 2, 10, 14, 28, 0, 0);

fn with_date(bytes: [u8; 5]) -> StandardMemory {
    StandardMemory::parse(&patched(
        StandardMemory::new().as_bytes().to_vec(),
        35,
        &bytes,
    ))
    .unwrap()
}

#[test]
fn the_four_fields_are_written_and_every_other_byte_stays() {
    let mut memory = StandardMemory::parse(&[0xAA; 128]).unwrap();
    assert!(!memory.is_formatted());
    memory.format();
    memory.set_name("USAA0012345").unwrap();
    memory.set_written(WRITTEN, DateEncoding::Bcd).unwrap();
    memory.set_end_of_file(131_050).unwrap();

    let mut expected = patched(vec![0xAA; 128], 15, &[0xE0, 0x01, 0x02]);
    expected = patched(expected, 19, b"USAA0012345\0");
    expected = patched(
        expected,
        35,
        &[0x06, 0x02, 0x10, 0x14, 0x28, 0x01, 0xFF, 0xEA],
    );
    assert_eq!(memory.as_bytes(), expected);
    assert_eq!(memory.name(), "USAA0012345");
    assert_eq!(
        (memory.written().date_time(), memory.end_of_file()),
        (Some(WRITTEN), 131_050)
    );
}

#[test]
fn a_full_name_has_no_terminator_and_no_name_has_only_that() {
    let mut memory = StandardMemory::parse(&[0xAA; 43]).unwrap();
    memory.set_name("SIXTEEN LETTERS!").unwrap();
    assert_eq!(memory.as_bytes()[19..36], *b"SIXTEEN LETTERS!\xAA");
    assert!(memory.set_name("SEVENTEEN LETTERS").is_err() && memory.set_name("A\0B").is_err());
    assert_eq!(memory.name(), "SIXTEEN LETTERS!");
    memory.set_name("").unwrap();
    assert_eq!(memory.as_bytes()[19..21], *b"\0I");
}

#[test]
fn a_date_can_be_written_in_binary() {
    let mut memory = StandardMemory::new();
    memory.set_written(WRITTEN, DateEncoding::Binary).unwrap();
    assert_eq!(memory.written().to_bytes(), [0x06, 0x02, 0x0A, 0x0E, 0x1C]);
    assert_eq!(memory.written().date_time(), Some(WRITTEN));
}

#[test]
fn a_doubtful_date_is_reported() {
    // Table 2's own bytes are no BCD, and in binary they give the 16th.
    let table_2 = with_date([0x06, 0x02, 0x10, 0x0E, 0x1C]);
    assert_eq!(
        table_2.written().date_time(),
        Some(DateTime::constant(2006, 2, 16, 14, 28, 0, 0))
    );
    assert_eq!(table_2.check().codes(), ["tag.date"]);
    assert_eq!(table_2.check()[0].span, Some(35..40));

    assert_eq!(
        with_date([0x06, 0x02, 0x10, 0x14, 0x28]).check().codes(),
        ["tag.ambiguous-date"]
    );
    assert_eq!(
        with_date([0x06, 0x02, 0x30, 0x00, 0x00]).check().codes(),
        ["tag.date"]
    );
    for clear in [[0x06, 0x12, 0x10, 0x14, 0x28], [6, 2, 1, 4, 8], [0; 5]] {
        assert!(with_date(clear).check().is_empty());
    }
}

#[test]
fn a_foreign_file_type_and_an_odd_name_are_errors() {
    let findings = StandardMemory::parse(&[1; 109]).unwrap().check();
    assert_eq!(findings.codes(), ["tag.file-type", "tag.bad-byte"]);
}

#[test]
fn what_does_not_fit_is_refused() {
    let mut memory = StandardMemory::new();
    for year in [1999, 2100] {
        let date = DateTime::new(year, 1, 1, 0, 0, 0, 0).unwrap();
        assert_eq!(
            memory.set_written(date, DateEncoding::Bcd),
            Err(StandardMemoryError::Year(year))
        );
    }
    assert_eq!(
        memory.set_end_of_file(131_072),
        Err(StandardMemoryError::EndOfFile(131_072))
    );
    assert_eq!(memory, StandardMemory::new());
    for length in [42, 131_072] {
        assert_eq!(
            StandardMemory::parse(&vec![0; length]),
            Err(StandardMemoryError::Length(length))
        );
    }
}
