//! Macro PDF417: one message across several symbols (ISO/IEC 15438, Annex H).

mod assembler;
mod block;
mod file;
mod split;

pub use assembler::{Assembler, Assembly, AssemblyError, PendingFile};
pub use block::{MacroBlock, SegmentCount, SegmentIndex};
pub use file::{FileId, MacroError, MacroFile};
pub use split::split;
