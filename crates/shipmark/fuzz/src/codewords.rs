//! Decoding and correcting any codewords, and encoding any bytes.

use pdf417_codec::{
    Compaction, Content, DecodeError, EcLevel, EciSegment, Reserve, check_codewords, compact,
    correct, count_codewords, decode,
};

use crate::testdata;

pub(crate) fn run(input: &[u8]) -> bool {
    assert_comes_back(input);
    let codewords = from_bytes(input);
    if let Some((&first, rest)) = codewords.split_first() {
        assert_corrected_is_valid(first, rest);
    }
    let Ok(content) = decode(&codewords).or_else(|_| decode_data(&codewords)) else {
        return false;
    };
    let segments: Vec<u8> = content
        .segments()
        .flat_map(EciSegment::bytes)
        .copied()
        .collect();
    assert_eq!(segments, content.bytes());
    content.text();
    true
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let messages = testdata::cases("message_hex");
    let compacted = messages
        .iter()
        .flat_map(|message| compact(message, Compaction::Shortest));
    compacted
        .map(|codewords| to_bytes(&codewords))
        .chain(crate::macro_sets::seeds())
        .collect()
}

/// Two bytes to a value, a tenth of which are no codeword.
pub(crate) fn from_bytes(bytes: &[u8]) -> Vec<u16> {
    let (pairs, _) = bytes.as_chunks();
    pairs
        .iter()
        .map(|&pair| u16::from_le_bytes(pair) % 1024)
        .collect()
}

pub(crate) fn to_bytes(codewords: &[u16]) -> Vec<u8> {
    codewords
        .iter()
        .flat_map(|codeword| codeword.to_le_bytes())
        .collect()
}

/// Decodes codewords that lack their length descriptor. One of 0 stands for all that follow it.
pub(crate) fn decode_data(codewords: &[u16]) -> Result<Content, DecodeError> {
    decode(&[&[0], codewords].concat())
}

fn assert_comes_back(bytes: &[u8]) {
    for compaction in [
        Compaction::Shortest,
        Compaction::Text,
        Compaction::Byte,
        Compaction::Numeric,
    ] {
        if let Ok(codewords) = compact(bytes, compaction) {
            assert_eq!(count_codewords(bytes, compaction), Ok(codewords.len()));
            assert_eq!(
                decode_data(&codewords).expect("our own codewords").bytes(),
                bytes
            );
        }
    }
}

/// `settings` gives the level, and how many of the first codewords are erased.
fn assert_corrected_is_valid(settings: u16, codewords: &[u16]) {
    let [level, erased] = settings.to_be_bytes().map(usize::from);
    let level =
        EcLevel::new(u8::try_from((level + erased) % 9).expect("below 9")).expect("a level");
    let erasures: Vec<usize> = (0..erased / 4).collect();
    let mut codewords = codewords.to_vec();
    if let Ok(corrections) = correct(&mut codewords, &erasures, level, Reserve::Standard) {
        assert!(corrections.spent() <= Reserve::Standard.capacity(level));
        let (data, check) = codewords.split_at(codewords.len() - level.check_codeword_count());
        assert_eq!(check_codewords(data, level).as_deref(), Ok(check));
    }
}
