//! The parts of an image that an edit changed.

use alloc::vec::Vec;
use core::ops::Range;

/// The address ranges that an edit changed: all that has to go over the air to the tag.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes(Vec<Range<usize>>);

impl Changes {
    /// The ranges where two copies of a memory differ, as far as both go.
    pub fn between(before: &[u8], after: &[u8]) -> Self {
        // Most of an image stays as it is, and comparing a block costs no more than a few bytes.
        const BLOCK: usize = 256;

        let mut ranges: Vec<Range<usize>> = Vec::new();
        let blocks = before.chunks(BLOCK).zip(after.chunks(BLOCK));
        for (index, (old, new)) in blocks.enumerate().filter(|(_, (old, new))| old != new) {
            let bytes = (index * BLOCK..).zip(old.iter().zip(new));
            for (address, _) in bytes.filter(|(_, (old, new))| old != new) {
                match ranges.last_mut() {
                    Some(last) if last.end == address => last.end += 1,
                    _ => ranges.push(address..address + 1),
                }
            }
        }
        Self(ranges)
    }

    /// Runs `edit` on a copy, and stores in `memory` only the bytes that came out different.
    pub(crate) fn apply(memory: &mut [u8], edit: impl FnOnce(&mut [u8])) -> Self {
        let mut edited = memory.to_vec();
        edit(&mut edited);
        let changes = Self::between(memory, &edited);
        for range in changes.ranges() {
            memory[range.clone()].copy_from_slice(&edited[range.clone()]);
        }
        changes
    }

    /// The ranges in order of address. Every byte in them changed, and no other.
    pub fn ranges(&self) -> &[Range<usize>] {
        &self.0
    }

    /// The number of bytes that changed.
    pub fn byte_count(&self) -> usize {
        self.0.iter().map(ExactSizeIterator::len).sum()
    }

    /// Whether nothing changed.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
