//! Tests of the public API.

mod assembling;
mod compaction;
mod decoding;
mod ecis;
mod macro_sets;
mod peer;
mod reference;
mod samples;
mod symbols;
