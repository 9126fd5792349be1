//! Tests of the real program, each in a scratch folder of its own.

mod encode;
mod harness;
#[cfg(unix)]
mod outputs;
mod peer;
mod usage;
