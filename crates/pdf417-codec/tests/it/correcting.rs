//! Error correction at its limit and beyond, on words whose check codewords the reference made.

use fastrand::Rng;
use pdf417_codec::{CorrectError, EcLevel, Reserve, correct};

use crate::reference;

/// A word, and a copy with errors and erasures in distinct places.
struct Damaged {
    sent: Vec<u16>,
    received: Vec<u16>,
    errors: Vec<usize>,
    erasures: Vec<usize>,
}

impl Damaged {
    fn new(level: EcLevel, errors: usize, erasures: usize, rng: &mut Rng) -> Self {
        let checks = level.check_codeword_count();
        let data: Vec<u16> = (0..rng.usize(1..=928 - checks))
            .map(|_| rng.u16(..929))
            .collect();
        let sent = [&data[..], &reference::check_codewords(&data, checks)].concat();

        let mut places: Vec<usize> = (0..sent.len()).collect();
        rng.shuffle(&mut places);
        let mut received = sent.clone();
        for &place in &places[..errors + erasures] {
            received[place] = (received[place] + rng.u16(1..929)) % 929;
        }
        let [errors, erasures] = [&places[..errors], &places[errors..][..erasures]].map(|places| {
            let mut places = places.to_vec();
            places.sort_unstable();
            places
        });
        Self {
            sent,
            received,
            errors,
            erasures,
        }
    }
}

/// Each level and reserve, with the check codewords that may be spent.
fn limits() -> impl Iterator<Item = (EcLevel, Reserve, usize)> {
    (0..=8).flat_map(|level| {
        [(Reserve::Standard, 2), (Reserve::Guessing, 4)].map(|(reserve, kept)| {
            let capacity = (2_usize << level).saturating_sub(kept);
            (EcLevel::new(level).unwrap(), reserve, capacity)
        })
    })
}

/// Errors and erasures that cost exactly this much: fewest errors, most errors, and mixtures.
fn mixtures(cost: usize) -> [(usize, usize); 4] {
    [0, cost / 2, cost / 4, cost.min(2) / 2].map(|errors| (errors, cost - 2 * errors))
}

#[test]
fn damage_up_to_the_limit_is_repaired_and_reported() {
    let rng = &mut Rng::with_seed(1);
    for (level, reserve, capacity) in limits() {
        assert_eq!(reserve.capacity(level), capacity);
        for cost in [0, capacity.saturating_sub(1), capacity] {
            for (errors, erasures) in mixtures(cost) {
                let mut word = Damaged::new(level, errors, erasures, rng);
                let corrections = correct(&mut word.received, &word.erasures, level, reserve)
                    .unwrap_or_else(|error| panic!("level {level}, {errors} errors: {error}"));
                assert_eq!(word.received, word.sent);
                assert_eq!(corrections.errors(), word.errors);
                assert_eq!(corrections.erasures(), word.erasures);
                assert_eq!(corrections.spent(), cost);
            }
        }
    }
}

/// The code's distance guarantees this: within the reserve no other word is near enough.
#[test]
fn damage_just_past_the_limit_is_refused_and_nothing_is_changed() {
    let rng = &mut Rng::with_seed(2);
    for (level, reserve, limit) in limits() {
        for (errors, erased) in [limit + 1, limit + 2].into_iter().flat_map(mixtures) {
            let word = Damaged::new(level, errors, erased, rng);
            let mut codewords = word.received.clone();
            let result = correct(&mut codewords, &word.erasures, level, reserve);
            assert!(
                matches!(result, Err(CorrectError::TooDamaged { erasures, capacity, .. })
                    if (erasures, capacity) == (erased, limit)),
                "level {level}, {errors} errors, {erased} erasures: {result:?}"
            );
            assert_eq!(codewords, word.received);
        }
    }
}

#[test]
fn random_words_are_refused() {
    let rng = &mut Rng::with_seed(3);
    for (level, reserve, capacity) in limits().filter(|&(.., capacity)| capacity < 64) {
        for _ in 0..200 {
            let count = level.check_codeword_count() + rng.usize(1..100);
            let mut noise: Vec<u16> = (0..count).map(|_| rng.u16(..929)).collect();
            let erasures: Vec<usize> = (0..rng.usize(..=capacity)).collect();
            assert!(correct(&mut noise, &erasures, level, reserve).is_err());
        }
    }
}

/// The worked example of ISO/IEC 15438.
const EXAMPLE: [u16; 9] = [5, 453, 178, 121, 239, 452, 327, 657, 619];

fn correct_example(codewords: &mut [u16], erasures: &[usize]) -> Result<usize, String> {
    correct(codewords, erasures, EcLevel::of::<1>(), Reserve::Standard)
        .map(|corrections| corrections.spent())
        .map_err(|error| error.to_string())
}

#[test]
fn erasures_may_hold_anything_and_be_listed_twice_in_any_order() {
    let mut codewords = EXAMPLE;
    codewords[8] = u16::MAX;
    assert_eq!(correct_example(&mut codewords, &[8, 0, 8]), Ok(2));
    assert_eq!(codewords, EXAMPLE);
}

#[test]
fn arguments_that_describe_no_symbol_are_named() {
    let message = |codewords: &[u16], erasures| {
        correct_example(&mut codewords.to_vec(), erasures).unwrap_err()
    };
    assert_eq!(
        message(&EXAMPLE[..4], &[]),
        "there are 4 codewords, but a symbol at this level has 5 to 928"
    );
    assert_eq!(
        message(&[0; 929], &[]),
        "there are 929 codewords, but a symbol at this level has 5 to 928"
    );
    assert_eq!(
        message(&EXAMPLE, &[9]),
        "position 9 is erased, but there are only 9 codewords"
    );
    assert_eq!(
        message(&[5, 929, 0, 0, 0], &[]),
        "the codeword at position 1 is 929, but the greatest is 928"
    );
}
