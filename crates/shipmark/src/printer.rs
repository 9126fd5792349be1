//! A batch of ZPL labels to a printer's raw port.
//!
//! The port takes bytes and acknowledges no label. So nothing is sent before the batch is whole, and
//! nothing is ever sent again, which could print a label twice.

use std::{
    fmt,
    io::{self, ErrorKind, Read, Seek, Write},
    net::{Ipv6Addr, Shutdown, TcpStream, ToSocketAddrs},
    num::NonZeroU16,
    str::FromStr,
    time::{Duration, Instant},
};

use shipmark_core::limits::Grouped;
use tempfile::SpooledTempFile;

use crate::{
    error::{Error, Result},
    report,
};

const RAW_PORT: u16 = 9100;

/// How much of a batch waits in memory before it goes to a nameless file.
const SPOOL_BYTES: usize = 8 << 20;

/// A printer that is switched on answers sooner. One that is printing may take longer to read.
const MAX_ANSWER_TIME: Duration = Duration::from_secs(10);

/// `HOST` or `HOST:PORT`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Address {
    host: String,
    port: u16,
}

impl FromStr for Address {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_ipv6 = |host: &str| host.parse::<Ipv6Addr>().is_ok();
        let (host, port) = match text.rsplit_once(':') {
            Some((host, port)) if !is_ipv6(text) && !text.ends_with(']') => (host, Some(port)),
            _ => (text, None),
        };
        let bracketed = host.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let host = bracketed.unwrap_or(host);
        if host.is_empty() || host.contains(['/', '\\', ' ', ':', '[', ']']) && !is_ipv6(host) {
            return Err("it must be a host's name or IP address, such as 192.0.2.7 or zebra:9100");
        }
        let port = port.map_or(Ok(RAW_PORT), |it| it.parse().map(NonZeroU16::get));
        Ok(Self {
            host: host.to_owned(),
            port: port.map_err(|_| "its port must be from 1 to 65535")?,
        })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { host, port } = self;
        if host.contains(':') {
            write!(f, "[{host}]:{port}")
        } else {
            write!(f, "{host}:{port}")
        }
    }
}

/// Labels that wait for the rest of their batch. If it is dropped, the printer is never called.
#[derive(Debug)]
pub(crate) struct Batch<'a> {
    address: &'a Address,
    timeout: Duration,
    spool: SpooledTempFile,
    /// The bytes in each label.
    lengths: Vec<usize>,
}

impl<'a> Batch<'a> {
    /// Sending will give up when the printer takes nothing for `timeout`.
    pub(crate) fn new(address: &'a Address, timeout: Duration) -> Self {
        Self {
            address,
            timeout,
            spool: SpooledTempFile::new(SPOOL_BYTES),
            lengths: Vec::new(),
        }
    }

    /// Adds one label's ZPL.
    pub(crate) fn push(&mut self, label: &[u8]) -> Result<()> {
        self.lengths.push(label.len());
        (self.spool.write_all(label)).map_err(|cause| Error::write("a temporary file", cause))
    }

    /// Sends all labels over one connection.
    pub(crate) fn send(mut self) -> Result<()> {
        let mut handed_over = 0;
        (self.transfer(&mut handed_over)).map_err(|cause| self.failure(&cause, handed_over))
    }

    fn transfer(&mut self, handed_over: &mut usize) -> io::Result<()> {
        self.spool.rewind()?;
        let mut printer = self.connect()?;
        printer.set_write_timeout(Some(self.timeout))?;
        let mut label = Vec::new();
        for &length in &self.lengths {
            label.resize(length, 0);
            self.spool.read_exact(&mut label)?;
            printer.write_all(&label)?;
            *handed_over += 1;
        }
        printer.shutdown(Shutdown::Write)?;
        match wait_for_close(&mut printer, self.timeout.min(MAX_ANSWER_TIME)) {
            Err(cause) if is_timeout(&cause) => report::warning(format_args!(
                "every label was handed over, but {} has not yet closed the connection; \
                 see that they come out",
                self.address
            )),
            closed => closed?,
        }
        Ok(())
    }

    /// A name may have several addresses. The first that answers gets the batch.
    fn connect(&self) -> io::Result<TcpStream> {
        let mut outcome = Err(io::Error::other("its name has no address"));
        for address in (self.address.host.as_str(), self.address.port).to_socket_addrs()? {
            outcome = TcpStream::connect_timeout(&address, self.timeout.min(MAX_ANSWER_TIME));
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }

    fn failure(&self, cause: &io::Error, handed_over: usize) -> Error {
        let cause = if is_timeout(cause) {
            "it has timed out, and may be off, paused or out of labels".to_owned()
        } else {
            cause.to_string()
        };
        let [count, all] = [handed_over, self.lengths.len()].map(|it| Grouped(it as u64));
        let advice = match handed_over {
            0 => "",
            _ => "; see which have come out before you print any again",
        };
        Error::Printer(format!(
            "cannot print on {}: {cause}; {count} of {all} labels were handed over{advice}",
            self.address
        ))
    }
}

/// The printer closes its end when it has read everything. Whatever it says meanwhile is dropped,
/// since closing with bytes unread would reset the connection and lose the last labels.
fn wait_for_close(printer: &mut TcpStream, timeout: Duration) -> io::Result<()> {
    let start = Instant::now();
    printer.set_read_timeout(Some(timeout))?;
    while printer.read(&mut [0; 1024])? > 0 {
        if start.elapsed() > timeout {
            return Err(ErrorKind::TimedOut.into());
        }
    }
    // A reset can look like the end of the stream, and leave its error with the socket.
    printer.take_error()?.map_or(Ok(()), Err)
}

/// Windows reports the one, and Unix the other.
fn is_timeout(cause: &io::Error) -> bool {
    matches!(cause.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_printer_that_stalls_is_given_up_with_the_count_that_it_can_still_print() {
        // Far more than a system buffers for a connection.
        const LABEL_BYTES: usize = 256 << 10;
        const LABELS: usize = 200;
        let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string().parse().unwrap();
        let mut batch = Batch::new(&address, Duration::from_millis(500));
        for _ in 0..LABELS {
            batch.push(&vec![b'^'; LABEL_BYTES]).unwrap();
        }

        let message = batch.send().unwrap_err().to_string();

        let mut taken = Vec::new();
        listener
            .accept()
            .unwrap()
            .0
            .read_to_end(&mut taken)
            .unwrap();
        let count = format!("; {} of {LABELS} labels", taken.len() / LABEL_BYTES);
        assert!(
            message.contains("timed out") && message.contains(&count),
            "{message}"
        );
    }

    #[test]
    fn an_address_without_a_port_has_the_raw_port() {
        for (given, meant) in [
            ("zebra", "zebra:9100"),
            ("192.0.2.7:6101", "192.0.2.7:6101"),
            ("2001:db8::7", "[2001:db8::7]:9100"),
            ("[2001:db8::7]", "[2001:db8::7]:9100"),
            ("[2001:db8::7]:6101", "[2001:db8::7]:6101"),
        ] {
            assert_eq!(given.parse::<Address>().unwrap().to_string(), meant);
        }
        for wrong in [
            "",
            ":9100",
            "zebra:",
            "zebra:0",
            "zebra:65536",
            "tcp://zebra:1",
            r"\\pc\zebra",
        ] {
            assert!(wrong.parse::<Address>().is_err(), "{wrong}");
        }
    }
}
