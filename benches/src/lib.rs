//! What the benchmarks share. `docs/performance.md` gives their commands and results.

pub mod messages;
pub mod pictures;
