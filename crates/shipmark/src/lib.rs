#![doc = include_str!("../README.md")]
//!
//! The library behind the program serves its benchmarks and fuzz targets. It has no stable API:
//! depend on the crate of the layer that you need.

#[doc(hidden)]
pub mod commands;
#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod kind;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod scan;
#[doc(hidden)]
pub mod shipments;
#[doc(hidden)]
pub mod terminal;

use clap::Parser;

use crate::{commands::Cli, error::Status};

/// Runs the command that the process's arguments name.
#[doc(hidden)]
pub fn run() -> Status {
    Cli::parse().run().unwrap_or_else(|error| error.report())
}
