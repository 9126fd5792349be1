//! Inputs named on the command line: files, folders and pipes.

mod folder;
mod spool;
mod stream;

use std::{
    ffi::OsString,
    fmt,
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};

use shipmark_core::{
    ErrorKind,
    limits::Limit,
    read::{Event, Scanner},
};

use self::spool::Spool;
use crate::error::{Error, Result};

/// Every file that `inputs` name, with those in folders.
pub(crate) fn files(inputs: &[Input]) -> impl Iterator<Item = shipmark_core::Input> {
    let files = inputs.iter().flat_map(folder::files);
    files.map(|file| file.map_or_else(shipmark_core::Input::from, |file| file.to_core()))
}

/// Reads files, folders and streams. A stream's scans are handed on as they arrive.
pub(crate) fn scan(
    inputs: &[Input],
    scanner: &mut Scanner,
    mut visit: impl FnMut(Event) -> Result<()>,
) -> Result<()> {
    for run in inputs.chunk_by(|one, other| !one.is_stream() && !other.is_stream()) {
        match run {
            [input] if input.is_stream() => {
                let source = input.with_names(|name| shipmark_core::Input::from_bytes(name, []));
                scanner.scan_stream(&source, stream::chunks(input), &mut visit)?;
            }
            stored => scanner.scan(files(stored), &mut visit)?,
        }
    }
    Ok(())
}

/// A file, or standard input, which the user writes as `-`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    /// Standard input.
    Stdin,
    /// A path as the user gave it. It may name a pipe or a device.
    Path(PathBuf),
}

impl Input {
    /// The argument as the user gave it.
    pub(crate) fn as_given(&self) -> &Path {
        match self {
            Self::Stdin => Path::new("-"),
            Self::Path(path) => path,
        }
    }

    /// Whether its end may be a long time coming, and it can be read only once.
    fn is_stream(&self) -> bool {
        match self {
            Self::Stdin => true,
            Self::Path(path) => path
                .metadata()
                .is_ok_and(|it| !it.is_file() && !it.is_dir()),
        }
    }

    /// As the library takes it. What comes from a stream is kept in a nameless file.
    fn to_core(&self) -> shipmark_core::Input {
        self.with_names(|name| {
            if self.is_stream() {
                let spool = Spool::new(self.clone());
                shipmark_core::Input::new(name, move || spool.open())
            } else {
                let path = self.as_given().to_owned();
                shipmark_core::Input::new(name, move || File::open(&path))
            }
        })
    }

    fn with_names(&self, make: impl FnOnce(&str) -> shipmark_core::Input) -> shipmark_core::Input {
        make(&self.as_given().to_string_lossy()).with_title(&self.to_string())
    }

    /// An error that says that this input is not of the format that is wanted, and why.
    pub(crate) fn unreadable(&self, reason: impl fmt::Display) -> Error {
        shipmark_core::Error::new(self, ErrorKind::Unsupported, reason).into()
    }

    /// Reads all of it, up to `limit` bytes.
    pub(crate) fn read_within(&self, limit: Limit) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = (self.stream_within(limit)).and_then(|mut it| it.read_to_end(&mut bytes));
        read.map_err(|cause| shipmark_core::Error::new(self, ErrorKind::Io(cause.kind()), cause))?;
        Ok(bytes)
    }

    /// Opens it to be read once, as the bytes arrive. Reading past `limit` bytes is an error.
    fn stream_within(&self, limit: Limit) -> io::Result<impl Read + Send + use<>> {
        let source: Box<dyn Read + Send> = match self {
            Self::Stdin => Box::new(io::stdin()),
            Self::Path(path) if path.is_dir() => return Err(io::Error::other("it is a folder")),
            Self::Path(path) => {
                let file = File::open(path)?;
                limit
                    .check(file.metadata()?.len())
                    .map_err(io::Error::other)?;
                Box::new(file)
            }
        };
        Ok(Bounded {
            source,
            limit,
            count: 0,
        })
    }

    /// Whether this is the regular file at `path`, under any name, or a folder that holds it.
    pub(crate) fn includes(&self, path: &Path) -> bool {
        let mut matches = folder::expand(self).into_iter().flatten();
        if matches.any(|input| input.includes(path)) {
            return true;
        }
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
