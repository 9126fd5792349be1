//! The crate as its users see it.

#[cfg(feature = "dod")]
mod audit;
mod code128;
#[cfg(feature = "dod")]
mod dod;
mod layout;
mod outputs;
#[cfg(feature = "fedex")]
mod parcel;
mod support;
