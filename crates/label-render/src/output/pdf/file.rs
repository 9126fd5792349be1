//! The outer structure of a PDF file (ISO 32000-1, 7.5), which `pdf-writer` cannot stream.

use std::io::{self, BufWriter, Write};

use pdf_writer::{Chunk, Ref};

/// The comment of high bytes tells programs that the file is binary.
const HEADER: &[u8] = b"%PDF-1.7\n%\x80\x80\x80\x80\n";

/// The cross-reference table has ten digits for an offset.
const MAX_OFFSET: u64 = 9_999_999_999;

/// Writes objects as they come, and remembers only where each began.
#[derive(Debug)]
pub(super) struct File<W> {
    destination: W,
    length: u64,
    last_reserved: i32,
    /// Indexed by object number, less one.
    offsets: Vec<u64>,
}

impl<W: Write> File<W> {
    pub(super) const fn new(destination: W) -> Self {
        Self {
            destination,
            length: 0,
            last_reserved: 0,
            offsets: Vec::new(),
        }
    }

    /// The number for an object that will be written later.
    pub(super) fn reserve(&mut self) -> Ref {
        self.offsets.push(0);
        self.last_reserved += 1;
        Ref::new(self.last_reserved)
    }

    /// Writes the one object that `describe` puts in the chunk.
    pub(super) fn write(&mut self, id: Ref, describe: impl FnOnce(&mut Chunk)) -> io::Result<()> {
        if self.length == 0 {
            self.write_bytes(HEADER)?;
        }
        if self.length > MAX_OFFSET {
            return Err(io::Error::new(
                io::ErrorKind::FileTooLarge,
                "a PDF holds at most 10 GB",
            ));
        }
        let mut chunk = Chunk::new();
        describe(&mut chunk);
        debug_assert!(chunk.refs().eq([id]));
        self.offsets[id.get().unsigned_abs() as usize - 1] = self.length;
        self.write_bytes(chunk.as_bytes())
    }

    fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        self.destination.write_all(bytes)
    }

    /// Writes the cross-reference table and the trailer.
    pub(super) fn finish(mut self, catalog: Ref) -> io::Result<W> {
        let mut end = BufWriter::new(&mut self.destination);
        let size = self.offsets.len() + 1;
        write!(end, "xref\n0 {size}\n0000000000 65535 f\r\n")?;
        for offset in &self.offsets {
            write!(end, "{offset:010} 00000 n\r\n")?;
        }
        writeln!(
            end,
            "trailer\n<< /Size {size} /Root {} 0 R >>",
            catalog.get()
        )?;
        writeln!(end, "startxref\n{}\n%%EOF", self.length)?;
        end.flush()?;
        drop(end);
        Ok(self.destination)
    }
}
