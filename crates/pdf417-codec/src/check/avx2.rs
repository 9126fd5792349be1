//! The division on AVX2.
#![expect(unsafe_code, reason = "a vector kernel")]

use core::arch::x86_64::{
    __m256i, _mm256_add_epi32, _mm256_cvtepi32_ps, _mm256_cvtps_epi32, _mm256_madd_epi16,
    _mm256_mul_ps, _mm256_mullo_epi32, _mm256_packs_epi32, _mm256_permutevar8x32_epi32,
    _mm256_set1_epi32, _mm256_set1_ps, _mm256_sub_epi32,
};
use core::mem::transmute;

use super::{BLOCK, Block, MODULUS, Tile};
use crate::cpu::Avx2;

impl Avx2 {
    /// As [`super::divide_portable`], but the sums may differ by multiples of 929.
    #[expect(clippy::unused_self, reason = "the value is the proof")]
    pub(super) fn divide(self, work: &mut [Block], tiles: &[Tile]) {
        // SAFETY: only `detect` makes an `Avx2`, and only where the processor has it.
        unsafe { divide(work, tiles) }
    }
}

#[target_feature(enable = "avx2")]
fn divide(work: &mut [Block], tiles: &[Tile]) {
    for step in 0..work.len() - tiles.len() {
        let [low, high] = from_sums(work[step]);
        let pairs = _mm256_packs_epi32(nearly_reduce(low), nearly_reduce(high));
        // Packing interleaves its arguments by 128-bit halves, and this order undoes that.
        let factors = [0, 1, 4, 5, 2, 3, 6, 7]
            .map(|pair| _mm256_permutevar8x32_epi32(pairs, _mm256_set1_epi32(pair)));
        for (block, tile) in work[step + 1..].iter_mut().zip(tiles) {
            let mut sums = from_sums(*block);
            for (&factor, &row) in factors.iter().zip(&tile.0) {
                for (sum, coefficients) in sums.iter_mut().zip(from_row(row)) {
                    *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(factor, coefficients));
                }
            }
            *block = into_sums(sums);
        }
    }
}

/// Subtracts the nearest multiple of 929, as far as single precision can tell.
///
/// Sums stay below 2²⁹, so the quotient is off by less than 0.6 and the result lies within ±560.
#[target_feature(enable = "avx2")]
fn nearly_reduce(sums: __m256i) -> __m256i {
    let quotients = _mm256_cvtps_epi32(_mm256_mul_ps(
        _mm256_cvtepi32_ps(sums),
        _mm256_set1_ps(1.0 / 929.0),
    ));
    _mm256_sub_epi32(
        sums,
        _mm256_mullo_epi32(quotients, _mm256_set1_epi32(MODULUS)),
    )
}

fn from_sums(block: Block) -> [__m256i; 2] {
    // SAFETY: both types are 64 bytes of integers, and any bits are valid in each.
    unsafe { transmute(block) }
}

fn into_sums(vectors: [__m256i; 2]) -> Block {
    // SAFETY: as in `from_sums`.
    unsafe { transmute(vectors) }
}

fn from_row(row: [[i16; 2]; BLOCK]) -> [__m256i; 2] {
    // SAFETY: as in `from_sums`.
    unsafe { transmute(row) }
}
