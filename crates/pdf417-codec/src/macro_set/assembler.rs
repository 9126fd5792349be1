//! Joining the symbols of Macro PDF417 sets.

use alloc::collections::BTreeMap;
use core::fmt;

use super::{FileId, MacroBlock, MacroFile, SegmentCount, SegmentIndex};
use crate::Content;

/// Joins the segments of Macro PDF417 sets, which may come in any order, repeated and interleaved.
///
/// ```
/// use pdf417_codec::{Assembler, Assembly, EncodeOptions, FileId, MacroFile, decode, split};
///
/// let message = [b'x'; 3000];
/// let symbols = split(&message, &MacroFile::new(FileId::of::<7>()), &EncodeOptions::new())?;
///
/// let mut assembler = Assembler::new();
/// assert_eq!(assembler.push(decode(symbols[1].codewords())?)?, Assembly::Pending);
/// let Assembly::Complete(whole) = assembler.push(decode(symbols[0].codewords())?)? else {
///     panic!("there are two segments");
/// };
/// assert_eq!(whole.bytes(), message);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Assembler {
    pending: BTreeMap<FileId, PendingFile>,
    /// Kept while there is room, so that a late repeat does not start its set again.
    finished: BTreeMap<FileId, PendingFile>,
    held: usize,
    limit: usize,
}

/// What came of a segment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Assembly {
    /// The whole message. A symbol that belongs to no set is complete by itself.
    Complete(Content),
    /// The segment is kept, and others are still missing.
    Pending,
    /// The very same segment came before.
    Repeated,
}

/// Why a segment was refused. The assembler stays as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AssemblyError {
    /// The segment contradicts another. Most likely two files share an ID.
    #[error("segment {} of file {file_id} disagrees with an earlier one on the {subject}", index.get() + 1)]
    #[non_exhaustive]
    Conflict {
        /// The file ID.
        file_id: FileId,
        /// The refused segment.
        index: SegmentIndex,
        /// What differs, such as `"data"` or `"segment count"`.
        subject: &'static str,
    },
    /// [Abort](Assembler::abort) a file, or allow more memory.
    #[error("the unfinished Macro PDF417 sets would take {needed} bytes, but the limit is {limit}")]
    #[non_exhaustive]
    Full {
        /// The bytes that would be held with this segment.
        needed: usize,
        /// The most that may be held.
        limit: usize,
    },
}

impl Assembler {
    /// The bytes that [`Assembler::new`] may hold: 64 MiB.
    pub const DEFAULT_LIMIT: usize = 64 << 20;

    /// An assembler with the [default limit](Self::DEFAULT_LIMIT).
    pub const fn new() -> Self {
        Self::with_limit(Self::DEFAULT_LIMIT)
    }

    /// An assembler that holds at most about this many bytes, its bookkeeping included.
    pub const fn with_limit(limit: usize) -> Self {
        Self {
            pending: BTreeMap::new(),
            finished: BTreeMap::new(),
            held: 0,
            limit,
        }
    }

    /// Takes the content of one symbol.
    ///
    /// Once a file is complete its ID is free again, but its own segments still count as repeats.
    ///
    /// # Errors
    /// If the segment contradicts its set, or would pass the limit on memory.
    pub fn push(&mut self, content: Content) -> Result<Assembly, AssemblyError> {
        let Some(block) = content.macro_block().cloned() else {
            return Ok(Assembly::Complete(content));
        };
        let (id, index) = (block.file_id(), block.index());
        let conflict = |subject| AssemblyError::Conflict {
            file_id: id.clone(),
            index,
            subject,
        };

        let (facts, known) = match self.pending.get(id) {
            Some(file) => (file.facts_with(&block).map_err(conflict)?, Some(file)),
            None => (Facts::of(&block).map_err(conflict)?, self.finished.get(id)),
        };
        match known.and_then(|file| file.segments.get(&index)) {
            Some(earlier) if *earlier == content => return Ok(Assembly::Repeated),
            Some(_) if self.pending.contains_key(id) => return Err(conflict("data")),
            _ => {}
        }

        let mut size = segment_size(&content, &block);
        if !self.pending.contains_key(id) {
            size += FILE_OVERHEAD;
        }
        self.make_room(size)?;
        self.held -= self.finished.remove(id).map_or(0, |file| file.size);
        self.held += size;

        let mut file = match self.pending.remove(id) {
            Some(file) => PendingFile { facts, ..file },
            None => PendingFile {
                facts,
                segments: BTreeMap::new(),
                size: 0,
            },
        };
        file.segments.insert(index, content);
        file.size += size;
        let (assembly, files) = match file.join() {
            Some(whole) => (Assembly::Complete(whole), &mut self.finished),
            None => (Assembly::Pending, &mut self.pending),
        };
        files.insert(id.clone(), file);
        Ok(assembly)
    }

    /// The files that still lack segments, by file ID.
    pub fn pending(&self) -> impl ExactSizeIterator<Item = &PendingFile> {
        self.pending.values()
    }

    /// Forgets a file ID, and returns what was held of its unfinished file.
    pub fn abort(&mut self, id: &FileId) -> Option<PendingFile> {
        self.held -= self.finished.remove(id).map_or(0, |file| file.size);
        self.pending
            .remove(id)
            .inspect(|file| self.held -= file.size)
    }

    fn make_room(&mut self, size: usize) -> Result<(), AssemblyError> {
        while self.held + size > self.limit {
            let Some((_, file)) = self.finished.pop_first() else {
                return Err(AssemblyError::Full {
                    needed: self.held + size,
                    limit: self.limit,
                });
            };
            self.held -= file.size;
        }
        Ok(())
    }
}

impl Default for Assembler {
    fn default() -> Self {
        Self::new()
    }
}

/// A B-tree allocates room for this many entries at once, and keeps it about half full.
const NODE_ENTRIES: usize = 11;
const FILE_OVERHEAD: usize = NODE_ENTRIES * size_of::<Content>() + 2 * size_of::<PendingFile>();

/// The ID and the fields count thrice: in the segment, in its file's facts, and as the key.
fn segment_size(content: &Content, block: &MacroBlock) -> usize {
    2 * size_of::<Content>()
        + content.heap_size()
        + size_of::<MacroBlock>()
        + 3 * block.file().heap_size()
}

/// What the segments so far have said about their file.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Facts {
    file: MacroFile,
    count: Option<SegmentCount>,
}

impl Facts {
    /// On a contradiction, names its subject.
    fn of(block: &MacroBlock) -> Result<Self, &'static str> {
        let so_far = SegmentCount::new(block.index().get() + 1).ok();
        let count = block.count().or(so_far.filter(|_| block.is_last()));
        if count.is_some() && count < so_far || block.is_last() && count != so_far {
            return Err("segment count");
        }
        Ok(Self {
            file: block.file().clone(),
            count,
        })
    }
}

/// A file of which segments are missing. It is displayed as a sentence that names them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PendingFile {
    facts: Facts,
    segments: BTreeMap<SegmentIndex, Content>,
    size: usize,
}

impl PendingFile {
    /// The file's ID, and every optional field that has come.
    pub const fn file(&self) -> &MacroFile {
        &self.facts.file
    }

    /// The number of segments, once one has stated it or the last has come.
    pub const fn count(&self) -> Option<SegmentCount> {
        self.facts.count
    }

    /// The segments that have come, in order.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = &Content> {
        self.segments.values()
    }

    /// The segments that are known to be missing. Without a [count](Self::count), more may follow.
    pub fn missing(&self) -> impl Iterator<Item = SegmentIndex> {
        // A segment that is not the last has a successor.
        let end = self.count().map_or(self.highest() + 2, SegmentCount::get);
        (0..end)
            .filter_map(|index| SegmentIndex::new(index).ok())
            .filter(|index| !self.segments.contains_key(index))
    }

    fn highest(&self) -> u32 {
        self.segments
            .last_key_value()
            .map_or(0, |(index, _)| index.get())
    }

    /// The facts once `block` is added. On a contradiction, names its subject.
    fn facts_with(&self, block: &MacroBlock) -> Result<Facts, &'static str> {
        let mut facts = Facts::of(block)?;
        facts.file.merge(&self.facts.file)?;
        let count = self.count().or(facts.count);
        let highest = self.highest().max(block.index().get());
        if facts.count.is_some_and(|stated| Some(stated) != count)
            || count.is_some_and(|count| highest >= count.get())
        {
            return Err("segment count");
        }
        Ok(Facts { count, ..facts })
    }

    fn join(&self) -> Option<Content> {
        let count = self
            .count()
            .filter(|count| count.get() as usize == self.segments.len())?;
        let block = MacroBlock::new(self.file().clone(), SegmentIndex::MIN)
            .with_count(count)
            .ok()?;
        Some(Content::join(self.segments(), block))
    }
}

impl fmt::Display for PendingFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut missing = self.missing().map(|index| index.get() + 1).peekable();
        let plural = if self.missing().nth(1).is_some() {
            "s"
        } else {
            ""
        };
        write!(f, "file {} lacks segment{plural}", self.file().id())?;
        let mut separator = " ";
        while let Some(first) = missing.next() {
            let mut last = first;
            while let Some(next) = missing.next_if_eq(&(last + 1)) {
                last = next;
            }
            write!(f, "{separator}{first}")?;
            if last > first {
                write!(f, " to {last}")?;
            }
            separator = ", ";
        }
        match self.count() {
            Some(count) => write!(f, " of {count}"),
            None => f.write_str(" and any that follow"),
        }
    }
}
