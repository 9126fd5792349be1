//! What a symbol says.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use crate::eci::charset;
use crate::{Eci, EciSegment, MacroBlock};

/// What a symbol, or a whole Macro PDF417 set, says.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Content {
    pub(super) bytes: Vec<u8>,
    /// Each ECI, after the number of bytes that come before it.
    pub(super) ecis: Vec<(usize, Eci)>,
    pub(super) is_reader_initialisation: bool,
    pub(super) macro_block: Option<Box<MacroBlock>>,
}

impl Content {
    pub(super) fn with_capacity(bytes: usize) -> Self {
        Self {
            bytes: Vec::with_capacity(bytes),
            ecis: Vec::new(),
            is_reader_initialisation: false,
            macro_block: None,
        }
    }

    /// The bytes, exactly as they were encoded.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bytes, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The bytes, cut wherever an ECI is announced.
    pub fn segments(&self) -> impl Iterator<Item = EciSegment<'_>> {
        let starts = self.ecis.iter().map(|&(start, _)| start);
        let mut ends = starts.chain(iter::once(self.bytes.len()));
        let plain = ends
            .next()
            .filter(|&end| end > 0)
            .map(|end| EciSegment::plain(&self.bytes[..end]));
        let announced = self
            .ecis
            .iter()
            .zip(ends)
            .map(|(&(start, eci), end)| EciSegment::new(eci, &self.bytes[start..end]));
        plain.into_iter().chain(announced)
    }

    /// The bytes as text, unless some of them are [not](EciSegment::text).
    ///
    /// An ECI from 900 up names no character set, and leaves the last one in force.
    pub fn text(&self) -> Option<String> {
        let mut character_set = None;
        let mut text = String::new();
        for segment in self.segments() {
            character_set = segment
                .eci()
                .filter(|eci| eci.is_character_set())
                .or(character_set);
            if !segment.bytes().is_empty() {
                text += &charset::decode(character_set, segment.bytes())?;
            }
        }
        Some(text)
    }

    /// What a scanner sends before the bytes (ISO/IEC 15424): `]L1` with ECIs, and `]L2` without.
    pub fn symbology_identifier(&self) -> &'static str {
        if self.ecis.is_empty() { "]L2" } else { "]L1" }
    }

    /// Whether the bytes are settings for the reader, and not meant to be passed on.
    pub const fn is_reader_initialisation(&self) -> bool {
        self.is_reader_initialisation
    }

    /// The symbol's place in a Macro PDF417 set.
    ///
    /// For a joined set it has index 0, the count, and every optional field that any segment held.
    pub fn macro_block(&self) -> Option<&MacroBlock> {
        self.macro_block.as_deref()
    }

    pub(crate) fn heap_size(&self) -> usize {
        self.bytes.capacity() + self.ecis.capacity() * size_of::<(usize, Eci)>()
    }

    /// Joins segments. An ECI stays in force from one to the next.
    pub(crate) fn join<'a>(segments: impl Iterator<Item = &'a Self>, block: MacroBlock) -> Self {
        let mut whole = Self {
            macro_block: Some(block.into()),
            ..Self::with_capacity(0)
        };
        for segment in segments {
            for &(start, eci) in &segment.ecis {
                // A writer may restate the ECI in each symbol, even in the middle of a character.
                if start > 0
                    || whole
                        .ecis
                        .last()
                        .is_none_or(|&(_, in_force)| in_force != eci)
                {
                    whole.ecis.push((whole.bytes.len() + start, eci));
                }
            }
            whole.bytes.extend_from_slice(&segment.bytes);
            whole.is_reader_initialisation |= segment.is_reader_initialisation;
        }
        whole
    }
}
