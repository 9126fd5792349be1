//! PDF417 (ISO/IEC 15438).
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod characters;
mod size;

pub use size::{Columns, EcLevel, OutOfRange, Rows, Variant};
