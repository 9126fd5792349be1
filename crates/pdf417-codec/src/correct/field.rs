//! Arithmetic in GF(929), the integers modulo 929, and on polynomials over it.
//!
//! Polynomials are slices with the constant term first.

use alloc::{vec, vec::Vec};

/// The number of elements.
pub(super) const SIZE: u32 = 929;
/// The number of nonzero elements, each of which is a power of 3.
pub(super) const ORDER: usize = 928;

static POWERS_OF_THREE: [u32; ORDER] = {
    let mut powers = [1; ORDER];
    let mut exponent = 1;
    while exponent < ORDER {
        powers[exponent] = powers[exponent - 1] * 3 % SIZE;
        exponent += 1;
    }
    powers
};

static INVERSES: [u32; SIZE as usize] = {
    let mut inverses = [0; SIZE as usize];
    let mut exponent = 0;
    while exponent < ORDER {
        inverses[POWERS_OF_THREE[exponent] as usize] = POWERS_OF_THREE[(ORDER - exponent) % ORDER];
        exponent += 1;
    }
    inverses
};

pub(super) fn power_of_three(exponent: usize) -> u32 {
    POWERS_OF_THREE[exponent % ORDER]
}

/// The reciprocal, or 0 for 0.
pub(super) fn inverse(element: u32) -> u32 {
    INVERSES[element as usize]
}

/// The value of a polynomial at 3 to the given power.
pub(super) fn evaluate(polynomial: &[u32], exponent: usize) -> u32 {
    // 929 products of two elements fit in 32 bits, so one reduction serves the whole sum.
    let (mut sum, mut power) = (0, 0);
    for coefficient in polynomial {
        sum += coefficient * POWERS_OF_THREE[power];
        power += exponent % ORDER;
        power -= if power >= ORDER { ORDER } else { 0 };
    }
    sum % SIZE
}

/// The lowest `terms` coefficients of a product.
pub(super) fn multiply(left: &[u32], right: &[u32], terms: usize) -> Vec<u32> {
    let mut product = vec![0; terms];
    for (shift, factor) in left.iter().enumerate().take(terms) {
        for (sum, coefficient) in product[shift..].iter_mut().zip(right) {
            *sum += factor * coefficient;
        }
    }
    for sum in &mut product {
        *sum %= SIZE;
    }
    product
}

/// Subtracts `factor` times `other`, over the terms that both have.
pub(super) fn subtract_multiple(polynomial: &mut [u32], other: &[u32], factor: u32) {
    for (coefficient, other) in polynomial.iter_mut().zip(other) {
        *coefficient = (*coefficient + (SIZE - factor) * other) % SIZE;
    }
}

pub(super) fn derivative(polynomial: &[u32]) -> Vec<u32> {
    let terms = polynomial.iter().zip(0..).skip(1);
    terms
        .map(|(coefficient, degree)| coefficient * degree % SIZE)
        .collect()
}
