//! Conversions between counts and measures, and a few sums that several stages share.

/// A count or an index as a measure.
pub(crate) trait Real {
    fn real(self) -> f32;
}

macro_rules! impl_real {
    ($($int:ty),*) => {$(
        impl Real for $int {
            #[expect(clippy::cast_precision_loss, reason = "24 bits are ample for a measurement")]
            fn real(self) -> f32 {
                self as f32
            }
        }
    )*};
}
impl_real!(usize, i32, u32);

/// The nearest integer, saturating.
#[expect(clippy::cast_possible_truncation, reason = "rounding is the purpose")]
pub(crate) fn round(value: f32) -> i32 {
    (value + 0.5_f32.copysign(value)) as i32
}

/// The whole part as an index; 0 for anything negative.
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "both are the purpose"
)]
pub(crate) fn index(value: f32) -> usize {
    value as u32 as usize
}

pub(crate) fn square(value: f32) -> f32 {
    value * value
}

/// The sum of `term` over the values, added in an order that vector units can follow.
pub(crate) fn sum(values: &[f32], term: impl Fn(f32) -> f32) -> f32 {
    sum_pairs(values, values, |value, _| term(value))
}

/// As [`sum`], over as many pairs as the shorter slice has.
pub(crate) fn sum_pairs(left: &[f32], right: &[f32], term: impl Fn(f32, f32) -> f32) -> f32 {
    const LANES: usize = 4;
    let length = left.len().min(right.len());
    let (left, left_rest) = left[..length].as_chunks::<LANES>();
    let (right, right_rest) = right[..length].as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for (left, right) in left.iter().zip(right) {
        for lane in 0..LANES {
            lanes[lane] += term(left[lane], right[lane]);
        }
    }
    let rest = left_rest
        .iter()
        .zip(right_rest)
        .map(|(&left, &right)| term(left, right));
    lanes.into_iter().chain(rest).sum()
}

pub(crate) fn dot(left: &[f32], right: &[f32]) -> f32 {
    sum_pairs(left, right, |left, right| left * right)
}

pub(crate) fn mean(values: &[f32]) -> f32 {
    sum(values, |value| value) / values.len().real()
}

pub(crate) fn variance(values: &[f32]) -> f32 {
    let mean = mean(values);
    sum(values, |value| square(value - mean)) / values.len().real()
}

/// The value that this share of the values lies below, or 0 if there are none.
pub(crate) fn quantile(values: &mut [f32], share: f32) -> f32 {
    let Some(last) = values.len().checked_sub(1) else {
        return 0.0;
    };
    *values
        .select_nth_unstable_by(index(share * last.real() + 0.5), f32::total_cmp)
        .1
}

/// Where a parabola through three equally spaced values peaks, within one step of the middle one.
pub(crate) fn peak_offset(before: f32, at: f32, after: f32) -> f32 {
    let (rise, bend) = (after - before, 2.0 * at - before - after);
    if rise == 0.0 {
        0.0
    } else {
        rise / (2.0 * bend).max(rise.abs())
    }
}

/// The item with the greatest score, and that score.
pub(crate) fn best_by<T>(
    items: impl IntoIterator<Item = T>,
    mut score: impl FnMut(&T) -> f32,
) -> Option<(T, f32)> {
    let scored = items.into_iter().map(|item| {
        let score = score(&item);
        (item, score)
    });
    scored.reduce(|best, next| if next.1 > best.1 { next } else { best })
}
