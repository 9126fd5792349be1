//! The crate as its users see it.

mod building;
mod cases;
mod checking;
mod layouts;
mod properties;
mod records;
mod support;
mod values;
