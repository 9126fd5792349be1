//! The crate as its users see it.

mod layout;
mod outputs;
mod support;
