//! The crate's tests, as one binary.

mod capacity;
mod cards;
mod dd1348;
mod files;
mod messages;
mod pieces;
mod properties;
mod reprints;
mod samples;
mod shipments;
mod sources;
mod support;
mod values;
