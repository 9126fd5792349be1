//! `shipmark example`

use std::io;

use crate::{
    error::{Error, Result, Status},
    kind::Kind,
    shipments, terminal,
};

/// Print a shipment file to start from
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  shipmark example msl-generic --csv > shipments.csv")]
pub(super) struct Arguments {
    /// The kind of shipment
    kind: Kind,

    /// Print a table instead of JSON
    #[arg(long)]
    csv: bool,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Status> {
        terminal::print_bytes(self.file().map_err(Error::stdout)?)?;
        Ok(Status::Done)
    }

    fn file(&self) -> io::Result<Vec<u8>> {
        let (example, mut file) = (self.kind.example(), Vec::new());
        if self.csv {
            let mut table = csv::Writer::from_writer(&mut file);
            for row in shipments::to_rows(self.kind, &example) {
                table.write_record(row)?;
            }
            table.flush()?;
        } else {
            serde_json::to_writer_pretty(&mut file, &example)?;
            file.push(b'\n');
        }
        Ok(file)
    }
}
