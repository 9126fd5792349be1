//! The crate as its users see it.

#[cfg(feature = "dod")]
mod dod;
mod layout;
mod outputs;
mod support;
