//! Control blocks, and splitting a message.

use pdf417_codec::{
    Assembler, Assembly, Columns, Compaction, Data, EcLevel, Eci, EciSegment, EncodeError,
    EncodeOptions, FileId, MacroBlock, MacroFile, Rows, SegmentCount, SegmentIndex, compact,
    count_codewords, decode, encode, measure, split,
};
use proptest::prelude::*;

use crate::decoding::decoded;
use crate::peer;
use crate::samples::{mixed_runs, seeded};

fn file() -> MacroFile {
    MacroFile::new(FileId::of::<129>())
}

fn block(file: MacroFile, index: u32, count: u32) -> MacroBlock {
    MacroBlock::new(file, SegmentIndex::new(index).unwrap())
        .with_count(SegmentCount::new(count).unwrap())
        .unwrap()
}

/// Holds 31 data codewords.
const SMALL: EncodeOptions = EncodeOptions::new()
    .columns(Columns::of::<4>())
    .rows(Rows::of::<10>())
    .ec_level(EcLevel::of::<2>());

#[test]
fn padding_goes_before_the_control_block() {
    let symbols = split(&[b'A'; 48], &file(), &SMALL).unwrap();
    let data: Vec<&[u16]> = symbols
        .iter()
        .map(|symbol| &symbol.codewords()[1..32])
        .collect();
    assert_eq!(
        data[0],
        [&[0; 23][..], &[928, 111, 100, 129, 923, 1, 111, 102]].concat()
    );
    assert_eq!(
        data[1],
        [
            &[0][..],
            &[900; 21],
            &[928, 111, 101, 129, 923, 1, 111, 102, 922]
        ]
        .concat()
    );
}

#[test]
fn the_terminator_needs_room_too() {
    // 31 codewords less a last block of 9 hold 44 letters.
    let symbols = |letters: usize| split(&vec![b'A'; letters], &file(), &SMALL).unwrap().len();
    assert_eq!([44, 45, 46, 90, 91].map(symbols), [1, 2, 2, 2, 3]);
}

#[test]
fn the_standards_example_block_is_written() {
    // ISO/IEC 15438, H.4.
    let file = MacroFile::new(FileId::new(&[17, 53]).unwrap())
        .with_sender("CEN BE")
        .unwrap()
        .with_addressee("ISO CH")
        .unwrap();
    let codewords = compact(
        Data::default().with_macro_block(&block(file, 0, 4)),
        Compaction::Shortest,
    );
    let expected = [
        928, 111, 100, 17, 53, 923, 1, 111, 104, 923, 3, 64, 416, 34, 923, 4, 258, 446, 67,
    ];
    assert_eq!(codewords.unwrap(), expected);
}

#[test]
fn every_optional_field_reaches_the_peer_and_comes_back() {
    let file = file()
        .with_name("manifest-7.txt")
        .unwrap()
        .with_sender("Depot 4")
        .unwrap()
        .with_addressee("port;2")
        .unwrap();
    let block = block(
        file.with_timestamp(1_700_000_000)
            .with_size(0)
            .with_checksum(65_535),
        2,
        3,
    );
    let data = Data::from("tail").with_macro_block(&block);
    let symbol = encode(data, &EncodeOptions::new()).unwrap();
    assert_eq!(
        count_codewords(data, Compaction::Shortest),
        Ok(symbol.data_codeword_count())
    );
    assert_eq!(
        decode(symbol.codewords()).unwrap().macro_block(),
        Some(&block)
    );

    let fields = peer::macro_fields(&peer::read(&symbol));
    assert_eq!(
        (
            fields.getSegmentIndex(),
            fields.getSegmentCount(),
            fields.isLastSegment()
        ),
        (2, 3, true)
    );
    assert_eq!(
        [
            fields.getFileId(),
            fields.getFileName(),
            fields.getSender(),
            fields.getAddressee()
        ],
        ["129", "manifest-7.txt", "Depot 4", "port;2"]
    );
    assert_eq!(
        (
            fields.getTimestamp(),
            fields.getFileSize(),
            fields.getChecksum()
        ),
        (1_700_000_000, 0, 65_535)
    );
}

#[test]
fn the_count_is_read_as_dlm_misprints_it() {
    for (count, is_misprinted) in [(102, false), (2, true)] {
        let content = decoded(&[1, 928, 111, 100, 129, 923, 1, 111, count]).unwrap();
        let block = content.macro_block().unwrap();
        assert_eq!(
            (block.count(), block.has_misprinted_count()),
            (Some(SegmentCount::of::<2>()), is_misprinted)
        );
    }
}

#[test]
fn what_a_block_cannot_hold_is_refused() {
    assert!(
        FileId::new(&[]).is_err() && FileId::new(&[900]).is_err() && FileId::new(&[899]).is_ok()
    );
    assert_eq!(
        file().with_name("Köln").unwrap_err().to_string(),
        "the file name holds 'ö', but may hold only printable ASCII, tabs and line ends"
    );
    assert!(
        MacroBlock::new(file(), SegmentIndex::of::<2>())
            .with_count(SegmentCount::of::<2>())
            .is_err()
    );
    let tiny = SMALL.rows(Rows::of::<4>());
    assert!(matches!(
        split("ABC", &file(), &tiny),
        Err(EncodeError::TooLong {
            needed: 9,
            capacity: 7,
            ..
        })
    ));
    assert_eq!(split("", &file(), &SMALL), Err(EncodeError::Empty));
}

#[test]
fn a_set_ends_at_99999_symbols() {
    // Nine data codewords: a block of eight, and two letters. The last symbol has one more.
    let options = SMALL.columns(Columns::of::<3>()).rows(Rows::of::<6>());
    assert_eq!(
        split(&vec![b'A'; 200_001], &file(), &options),
        Err(EncodeError::TooManySegments)
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_split_message_joins_again_in_any_order(
        parts in prop::collection::vec((0..900_u32, mixed_runs(8)), 1..4),
        seed: u64,
    ) {
        let segments: Vec<_> = parts.iter().map(|(eci, bytes)| EciSegment::new(Eci::new(*eci).unwrap(), bytes)).collect();
        let file = file().with_name("x")?;
        let mut symbols = split(Data::from_segments(&segments), &file, &SMALL)?;
        fastrand::Rng::with_seed(seed).shuffle(&mut symbols);

        let mut assembler = Assembler::new();
        let mut results: Vec<_> = symbols.iter().map(|symbol| assembler.push(decode(symbol.codewords()).unwrap()).unwrap()).collect();
        let Some(Assembly::Complete(whole)) = results.pop() else { panic!("the set is whole") };
        prop_assert!(results.iter().all(|result| *result == Assembly::Pending));
        prop_assert_eq!(whole.segments().collect::<Vec<_>>(), segments);
        prop_assert_eq!(whole.macro_block().map(MacroBlock::file), Some(&file));
    }
}

#[test]
fn a_symbol_stops_short_if_the_next_then_reaches_further() {
    // The first symbol holds 45. A second that began with the byte would need 23 codewords, but one
    // that begins with the last `#` can shift, and needs the 22 that it has.
    let bytes = [&[b'#'; 45][..], b"\x1d", &[b'#'; 38]].concat();
    assert_eq!(split(&bytes, &file(), &SMALL).unwrap().len(), 2);
}

#[test]
fn no_other_cuts_give_fewer_symbols() {
    // Byte shifts outside Alpha are where the place of a cut matters most.
    let mut random = fastrand::Rng::with_seed(928);
    let narrow = SMALL.rows(Rows::of::<7>());
    let (inner, last) = (block(file(), 0, 2), block(file(), 0, 1));
    for _ in 0..100 {
        let bytes: Vec<u8> = (0..70)
            .map(|_| *random.choice(b"############;a\x1d\x1d").unwrap())
            .collect();
        // Over every way to cut them, the first `end` bytes take `fewest[end]` inner symbols.
        let mut fewest = vec![0];
        for end in 1..=bytes.len() {
            let ending_with = |block: &MacroBlock| {
                let fits = |&start: &usize| {
                    measure(
                        Data::new(&bytes[start..end]).with_macro_block(block),
                        &narrow,
                    )
                    .is_ok()
                };
                (0..end)
                    .filter(fits)
                    .map(|start| fewest[start] + 1)
                    .min()
                    .unwrap()
            };
            assert_eq!(
                split(&bytes[..end], &file(), &narrow).unwrap().len(),
                ending_with(&last)
            );
            fewest.push(ending_with(&inner));
        }
    }
}
