//! Each rule that a message can break, from both sides.

mod records;
mod services;
mod transport;

use crate::support::{EXPRESS_01, GROUND_01, NOTHING, check};

fn express(fields: &str) -> String {
    format!("{EXPRESS_01}06|10ZED002|15Z5550333{fields}^$")
}

fn ground(fields: &str) -> String {
    format!("{GROUND_01}06|10ZGD002{fields}^$")
}

/// In `message`, `place` is replaced by a value that passes and by one that gets exactly `expected`.
#[track_caller]
fn assert_sides(message: &str, place: &str, [good, bad]: [&str; 2], expected: &str) {
    assert!(message.contains(place), "{place} is not in {message}");
    assert_eq!(check(&message.replacen(place, good, 1)), NOTHING, "{good}");
    assert_eq!(check(&message.replacen(place, bad, 1)), [expected], "{bad}");
}
