//! How each value type goes into and comes out of a record.

use alloc::format;
use alloc::string::{String, ToString};

use iso15434::{Findings, Scalar, Value, ValueKind, rules};

use super::{
    Cage, Code, ContainerNumber, Cube, DocumentNumber, Dodaac, ExtraElement, InvalidValue, Length,
    Method, Nsn, PieceNumber, Price, Priority, PriorityDesignator, Quantity, Rdd, ShipDate,
    StopOff, Tcn, Ttn, Uii, Vin, Weight, is_digits,
};
use crate::cards::{Card, CardError};
use crate::check::invalid;

macro_rules! scalars {
    ($($kind:ident: $($type:ty),+;)+) => {$($(
        impl Scalar for $type {
            const KIND: ValueKind = ValueKind::$kind;

            fn from_text(text: &str) -> Result<Self, Findings> {
                text.parse().map_err(|error| refusal(text, error, Self::KIND))
            }

            fn to_scalar_value(&self) -> Value {
                value(self.to_string(), Self::KIND)
            }
        }
    )+)+};
}

scalars! {
    Identifier: Tcn, Ttn, Dodaac, Cage, Nsn, DocumentNumber, Uii, ContainerNumber, Vin, StopOff;
    Code: Code, Method, Rdd, PriorityDesignator;
    Integer: Priority, PieceNumber, Quantity;
    Amount: Price;
    Weight: Weight;
    Volume: Cube;
    Length: Length;
    Date: ShipDate;
    Verbatim: ExtraElement;
}

/// Points out what the eye misses: a look-alike letter, or a miscount.
fn refusal(text: &str, error: InvalidValue, kind: ValueKind) -> Findings {
    let mut finding = invalid(text, error.expected());
    if let Some(stray) = text.chars().find(|c| !matches!(c, ' '..='~')) {
        let (message, code) = (finding.message, u32::from(stray));
        finding.message = format!("{message}; it holds {stray:?} (U+{code:04X})");
    } else if kind == ValueKind::Identifier {
        finding.message = format!("{}; its length is {}", finding.message, text.len());
    }
    finding.into()
}

fn value(text: String, kind: ValueKind) -> Value {
    use ValueKind::{Integer, Length, Volume, Weight};
    match kind {
        Integer | Weight | Volume | Length if is_digits(&text) => Value::Number(text),
        _ => Value::Text(text),
    }
}

impl Scalar for Card {
    const KIND: ValueKind = ValueKind::Verbatim;

    fn from_text(text: &str) -> Result<Self, Findings> {
        match text.parse() {
            Ok(Self::BLANK) => Err(Findings::invalid(text, "a record of up to 80 columns")),
            Ok(card) => Ok(card),
            Err(error @ CardError::TooLong { width, .. }) => Err(rules::TOO_LONG
                .finding(error.to_string())
                .with_limit(width)
                .into()),
            Err(error) => Err(rules::BAD_CHARACTER.finding(error.to_string()).into()),
        }
    }
}
