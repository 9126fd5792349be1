//! Inputs named on the command line, read within a limit.

use std::{
    ffi::OsString,
    fmt,
    fs::File,
    io::{self, Read, Seek},
    path::{Path, PathBuf},
};

use crate::{
    error::{Error, Result},
    limits::{self, Limit},
};

/// A file, or standard input, which the user writes as `-`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// Standard input.
    Stdin,
    /// A path as the user gave it. It may name a pipe or a device.
    Path(PathBuf),
}

impl Input {
    /// The argument as the user gave it.
    pub fn as_given(&self) -> &Path {
        match self {
            Self::Stdin => Path::new("-"),
            Self::Path(path) => path,
        }
    }

    /// Whether it is a regular file, which can be opened again.
    pub fn is_stored(&self) -> bool {
        matches!(self, Self::Path(path) if path.is_file())
    }

    /// An error that says that this input cannot be read, and why.
    pub fn unreadable(&self, cause: impl fmt::Display) -> Error {
        Error::read(self, cause)
    }

    /// Reads all of it, up to [`limits::FILE_BYTES`].
    pub fn read(&self) -> Result<Vec<u8>> {
        self.read_within(limits::FILE_BYTES)
    }

    /// Reads all of it, up to `limit` bytes.
    pub fn read_within(&self, limit: Limit) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.stream_within(limit)?
            .read_to_end(&mut bytes)
            .map_err(|cause| self.unreadable(cause))?;
        Ok(bytes)
    }

    /// Opens it to be read once, as the bytes arrive. Reading past `limit` bytes is an error.
    pub fn stream_within(&self, limit: Limit) -> Result<impl Read + Send + use<>> {
        let source: Box<dyn Read + Send> = match self {
            Self::Stdin => Box::new(io::stdin()),
            Self::Path(path) => Box::new(self.open(path, limit)?),
        };
        Ok(Bounded {
            source,
            limit,
            count: 0,
        })
    }

    /// Opens it to be read more than once. What comes from a pipe is kept in a nameless file.
    pub fn rewindable(&self) -> Result<File> {
        if let Self::Path(path) = self
            && path.is_file()
        {
            return self.open(path, limits::FILE_BYTES);
        }
        let mut stream = self.stream_within(limits::FILE_BYTES)?;
        let mut spool = || {
            let mut file = tempfile::tempfile()?;
            io::copy(&mut stream, &mut file)?;
            file.rewind()?;
            io::Result::Ok(file)
        };
        spool().map_err(|cause| self.unreadable(cause))
    }

    /// Whether this is the regular file at `path`, under any name, or a folder that holds it.
    pub fn includes(&self, path: &Path) -> bool {
        if let Self::Path(folder) = self
            && folder.is_dir()
        {
            let real = folder.canonicalize().ok().zip(path.canonicalize().ok());
            return real.is_some_and(|(folder, file)| file.is_file() && file.starts_with(folder));
        }
        // Telling needs the files open, and opening a named pipe would wait for its other end.
        let handle = |path: &Path| {
            path.is_file()
                .then(|| same_file::Handle::from_path(path).ok())?
        };
        let own = || match self {
            Self::Stdin => same_file::Handle::stdin().ok(),
            Self::Path(own) => handle(own),
        };
        handle(path).is_some_and(|other| Some(other) == own())
    }

    fn open(&self, path: &Path, limit: Limit) -> Result<File> {
        let file = File::open(path).map_err(|cause| self.unreadable(cause))?;
        let metadata = file.metadata().map_err(|cause| self.unreadable(cause))?;
        if metadata.is_dir() {
            return Err(self.unreadable("it is a folder"));
        }
        limit
            .check(metadata.len())
            .map_err(|cause| self.unreadable(cause))?;
        Ok(file)
    }
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        if argument == "-" {
            Self::Stdin
        } else {
            Self::Path(argument.into())
        }
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stdin => f.write_str("standard input"),
            Self::Path(path) => path.display().fmt(f),
        }
    }
}

/// Fails past a limit, where [`Read::take`] would silently cut the input short.
struct Bounded<R> {
    source: R,
    limit: Limit,
    count: usize,
}

impl<R: Read> Read for Bounded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(buffer)?;
        self.count += length;
        self.limit
            .check_so_far(self.count)
            .map_err(io::Error::other)?;
        Ok(length)
    }
}
