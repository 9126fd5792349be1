//! The crate's tests, as one binary.

mod files;
mod support;
