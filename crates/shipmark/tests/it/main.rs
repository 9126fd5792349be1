//! Tests of the real program, each in a scratch folder of its own.

mod harness;
mod usage;
