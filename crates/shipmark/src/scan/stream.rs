//! Standard input, pipes and serial ports, on which scans arrive one by one.

use std::{
    io::{self, Read},
    iter, mem,
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use iso15434::control::EOT;

use super::{format::Format, text, zpl};
use crate::{error::Result, input::Input, limits};

/// A scanner has finished a scan once it has been silent for so long.
const PAUSE: Duration = Duration::from_millis(200);

const CHUNK_BYTES: usize = 1 << 16;

/// Bytes that can be read without waiting for those after them.
pub(super) struct Burst {
    pub(super) bytes: Vec<u8>,
    pub(super) first_line: usize,
}

/// Whether the input's end may be a long time coming.
pub(super) fn is_one(input: &Input) -> bool {
    match input {
        Input::Stdin => true,
        Input::Path(path) => path
            .metadata()
            .is_ok_and(|it| !it.is_file() && !it.is_dir()),
    }
}

/// All of the input, cut wherever it pauses after a scan. A picture comes in one piece.
pub(super) fn bursts(input: &Input) -> impl Iterator<Item = Result<Burst>> {
    let mut chunks = Some(input.stream_within(limits::FILE_BYTES).map(chunks));
    let mut line = 1;
    iter::from_fn(move || {
        let receiver = match chunks.take()? {
            Ok(receiver) => receiver,
            Err(error) => return Some(Err(error)),
        };
        let mut bytes = Vec::new();
        loop {
            match receiver.recv_timeout(PAUSE) {
                Ok(Ok(chunk)) => bytes.extend(chunk),
                Ok(Err(cause)) => return Some(Err(input.unreadable(cause))),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(RecvTimeoutError::Timeout) if ends_a_scan(&bytes) => {
                    chunks = Some(Ok(receiver));
                    break;
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        let next_line = line + text::count_lines(&bytes);
        let first_line = mem::replace(&mut line, next_line);
        Some(Ok(Burst { bytes, first_line }))
    })
}

/// Reads on a thread of its own, since there is no portable way to read with a timeout.
fn chunks(mut source: impl Read + Send + 'static) -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(1);
    thread::spawn(move || {
        let mut buffer = vec![0; CHUNK_BYTES];
        loop {
            let chunk = match source.read(&mut buffer) {
                Ok(0) => return,
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
                outcome => outcome.map(|length| buffer[..length].to_vec()),
            };
            let has_failed = chunk.is_err();
            if sender.send(chunk).is_err() || has_failed {
                return;
            }
        }
    });
    receiver
}

fn ends_a_scan(bytes: &[u8]) -> bool {
    if Format::of(bytes) != Format::Text {
        false
    } else if zpl::is_zpl(bytes) {
        bytes.trim_ascii_end().ends_with(b"^XZ")
    } else {
        matches!(bytes.last(), Some(&(b'\r' | b'\n' | b'\t' | EOT)))
            && iso15434::scanner::recover(bytes).next().is_some()
    }
}
