#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod build;
mod captions;
pub mod control;
mod decimal;
mod field;
mod finding;
mod format;
mod message;
mod nearest;
mod notation;
mod plain;
mod profile;
mod record;
mod rule;
pub mod rules;
pub mod scanner;
mod table;
mod typed;

pub use build::{Draft, build};
pub use decimal::{Decimal, ParseDecimalError, Rounding};
pub use field::{Field, Requirement, Shape, ValueKind};
pub use finding::{Finding, Findings};
pub use format::Format;
pub use message::{
    Binary, Element, Envelope, IdentifierScheme, Message, ParseError, Spanned, Transport,
    TransportField, parse,
};
pub use nearest::nearest;
pub use notation::{CharacterClass, Notation, ParseNotationError};
pub use plain::make_plain;
pub use profile::{Bounds, SymbolProfile};
pub use record::{Record, Value};
pub use rule::{Rule, Severity};
pub use rules::RULES;
pub use table::Table;
#[doc(hidden)]
pub use typed::expansion as __expansion;
pub use typed::{Fields, Member, Scalar};
