//! Byte and Numeric Compaction, which rewrite groups as numbers in base 900 (5.4.3 and 5.4.4).

use crate::codeword::{
    BYTE_GROUP, BYTE_GROUP_CODEWORDS, DATA_VALUES, DIGIT_GROUP, DIGIT_GROUP_CODEWORDS,
    LATCH_BYTE_GROUPS, LATCH_BYTES, LATCH_NUMERIC,
};

const BASE: u64 = DATA_VALUES as u64;
/// Long numbers are worked on three codewords at a time, which leaves room to multiply by 10¹⁰.
const LIMB_CODEWORDS: usize = 3;
const LIMB: u64 = BASE * BASE * BASE;
const DIGITS_AT_ONCE: usize = 8;

/// The codewords that [`write_bytes`] writes.
pub(super) fn count_bytes(bytes: usize) -> usize {
    1 + bytes - bytes / BYTE_GROUP
}

/// Writes a latch to Byte Compaction, and `bytes`.
pub(super) fn write_bytes(bytes: &[u8], mut push: impl FnMut(u16)) {
    let (groups, singles) = bytes.as_chunks::<BYTE_GROUP>();
    push(if singles.is_empty() {
        LATCH_BYTE_GROUPS
    } else {
        LATCH_BYTES
    });
    for &[a, b, c, d, e, f] in groups {
        let number = u64::from_be_bytes([0, 0, a, b, c, d, e, f]);
        base_900::<BYTE_GROUP_CODEWORDS>(number)
            .into_iter()
            .for_each(&mut push);
    }
    singles.iter().copied().map(u16::from).for_each(push);
}

/// The codewords that [`write_digits`] writes.
pub(crate) fn count_digits(digits: usize) -> usize {
    digits / DIGIT_GROUP * DIGIT_GROUP_CODEWORDS
        + (digits % DIGIT_GROUP * DIGIT_GROUP_CODEWORDS).div_ceil(DIGIT_GROUP)
}

/// Writes a latch to Numeric Compaction, and the ASCII `digits`.
pub(super) fn write_numeric(digits: &[u8], mut push: impl FnMut(u16)) {
    push(LATCH_NUMERIC);
    write_digits(digits, push);
}

/// Writes ASCII `digits` with no latch, as a Macro control block holds them.
pub(crate) fn write_digits(digits: &[u8], mut push: impl FnMut(u16)) {
    for group in digits.chunks(DIGIT_GROUP) {
        let codewords = digit_group(group);
        codewords[DIGIT_GROUP_CODEWORDS - count_digits(group.len())..]
            .iter()
            .for_each(|&codeword| push(codeword));
    }
}

/// The group in base 900, after a 1 was put in front to protect its leading zeros.
fn digit_group(digits: &[u8]) -> [u16; DIGIT_GROUP_CODEWORDS] {
    let (head, chunks) = digits.as_rchunks::<DIGITS_AT_ONCE>();
    // Least significant first. Each chunk needs at most one more.
    let mut limbs = [0; DIGIT_GROUP_CODEWORDS / LIMB_CODEWORDS];
    limbs[0] = head
        .iter()
        .fold(1, |number, &digit| 10 * number + u64::from(digit - b'0'));
    for (done, &chunk) in chunks.iter().enumerate() {
        let mut carry = eight_digits(chunk);
        for limb in limbs.iter_mut().take(done + 2) {
            let product = *limb * 100_000_000 + carry;
            (carry, *limb) = (product / LIMB, product % LIMB);
        }
    }

    let mut codewords = [0; DIGIT_GROUP_CODEWORDS];
    let (triples, _) = codewords.as_chunks_mut::<LIMB_CODEWORDS>();
    for (triple, &limb) in triples.iter_mut().rev().zip(&limbs).take(chunks.len() + 1) {
        *triple = base_900(limb);
    }
    codewords
}

/// Parses eight ASCII digits, joining neighbours into pairs, fours and the whole within one word.
fn eight_digits(digits: [u8; DIGITS_AT_ONCE]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0F0F_0F0F_0F0F_0F0F;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    (fours & 0xFFFF) * 10_000 + (fours >> 32)
}

/// The lowest `N` digits of `number` in base 900, most significant first.
fn base_900<const N: usize>(mut number: u64) -> [u16; N] {
    let mut digits = [0; N];
    for digit in digits.iter_mut().rev() {
        *digit = (number % BASE) as u16;
        number /= BASE;
    }
    digits
}
