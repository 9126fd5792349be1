//! The crate as its users see it.

mod code128;
#[cfg(feature = "dod")]
mod dod;
mod layout;
mod outputs;
#[cfg(feature = "fedex")]
mod parcel;
mod support;
