//! The types of the fields' values. Each parses from text and displays as a file holds it.

mod check_digit;
mod date;
mod extra;
mod identifier;
mod measure;
mod scalar;
mod supply;
mod transport;

use iso15434::{Decimal, Rounding};

pub use check_digit::{ContainerNumber, Vin};
pub use date::{OrdinalDate, ShipDate};
pub use extra::ExtraElement;
pub use identifier::{
    Cage, Code, DocumentNumber, Dodaac, Nsn, Rdd, StopOff, Tcn, Ttn, Uii, Urgency,
};
pub use measure::{Cube, Length, Weight};
pub use supply::{Price, Quantity};
pub use transport::{Method, PieceNumber, Priority, PriorityDesignator};

/// Text is not a value of the type that it was parsed as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {expected}")]
pub struct InvalidValue {
    expected: &'static str,
}

impl InvalidValue {
    pub(crate) const fn new(expected: &'static str) -> Self {
        Self { expected }
    }

    /// What the type takes, such as `17 digits`.
    pub const fn expected(&self) -> &'static str {
        self.expected
    }
}

/// Whether `text` is one or more ASCII digits. Rust's integer parsers also take a sign.
pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A whole number, also as `5.0`, which programs that have only floats write.
fn whole_number<T: TryFrom<i64>>(text: &str) -> Option<T> {
    let number = text.parse::<Decimal>().ok()?;
    number.to_integer(Rounding::Exact)?.try_into().ok()
}
