//! The promises about allocation.

use pdf417_codec::{
    Assembler, Compaction, Data, EncodeOptions, Encoder, FileId, MacroBlock, MacroFile,
    SegmentIndex, count_codewords, encode,
};

use crate::decoding::decoded;
use crate::samples::cases;

#[test]
fn a_reused_encoder_allocates_nothing() {
    let cases = cases("compaction");
    let file = MacroFile::new(FileId::of::<1>())
        .with_name("name")
        .unwrap()
        .with_size(12);
    let block = MacroBlock::new(file, SegmentIndex::MIN);
    let mut encoder = Encoder::new();
    let mut encode_all = || {
        for case in &cases {
            let data = Data::new(&case.bytes).with_macro_block(&block);
            encoder.encode(data, &EncodeOptions::new()).unwrap();
        }
    };
    assert_ne!(allocation_counter::measure(&mut encode_all).count_total, 0);
    assert_eq!(allocation_counter::measure(&mut encode_all).count_total, 0);
}

#[test]
fn huge_data_is_counted_and_refused_without_memory() {
    let bytes = vec![b'A'; 1 << 20];
    let used = allocation_counter::measure(|| {
        assert_eq!(count_codewords(&bytes, Compaction::Shortest), Ok(1 << 19));
        assert!(encode(&bytes, &EncodeOptions::new()).is_err());
    });
    assert_eq!(used.count_total, 0);
}

#[test]
fn the_assembler_keeps_to_its_limit() {
    const LIMIT: usize = 200_000;
    // Many files of one segment, then one file of many.
    for places in [|number| (number, 0), |number| (0, number)] {
        let used = allocation_counter::measure(|| {
            let mut assembler = Assembler::with_limit(LIMIT);
            let refused = (0..800).map(places).any(|(file, index): (u16, u16)| {
                let content = decoded(&[&[1; 50][..], &[928, 111, 100 + index, file]].concat());
                assembler.push(content.unwrap()).is_err()
            });
            assert!(refused);
        });
        assert!(used.bytes_max <= LIMIT as u64, "{} bytes", used.bytes_max);
    }
}
