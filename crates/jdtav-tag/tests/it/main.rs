//! Tests through the public API.

mod check;
mod file;
mod properties;
mod query;
mod samples;
mod shipment;
mod standard;
mod tables;
mod truncate;
mod update;
mod view;
