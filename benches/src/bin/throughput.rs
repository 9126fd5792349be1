//! Times `shipmark label` from a CSV file to finished files, or `shipmark read` on those files, and
//! measures its memory.

use std::{
    error::Error,
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use clap::Parser;
use tempfile::TempDir;
use wait4::{ResourceUsage, Wait4};

const EXAMPLE: &str = include_str!("../../../testdata/shipments.csv");

/// Prints labels a second and peak memory for each output format.
#[derive(Parser)]
struct Arguments {
    /// The program, built with --release
    shipmark: PathBuf,
    /// The lengths of the tables. Each row is a shipment of one piece
    #[arg(long, value_delimiter = ',', default_value = "10000")]
    rows: Vec<u32>,
    /// The formats. The output goes to the folder for temporary files
    #[arg(long, value_delimiter = ',', default_value = "png,pdf,svg,zpl")]
    formats: Vec<String>,
    /// The resolution
    #[arg(long, default_value = "300")]
    dpi: String,
    /// Time reading the labels back. SVG cannot be read
    #[arg(long)]
    read: bool,
}

/// What one run took.
struct Cost {
    elapsed: Duration,
    processor: Duration,
    peak_bytes: u64,
    written_bytes: u64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    println!(
        "| Format | Rows | Seconds | Labels a second | CPU a label | Size a label | Peak memory |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for &rows in &arguments.rows {
        let folder = TempDir::new()?;
        let table = folder.path().join("day.csv");
        write_table(&table, rows)?;
        for format in &arguments.formats {
            let cost = arguments.measure(&table, format)?;
            let seconds = cost.elapsed.as_secs_f64();
            println!(
                "| {} | {rows} | {seconds:.2} | {:.0} | {} µs | {} kB | {} MB |",
                format.to_uppercase(),
                f64::from(rows) / seconds,
                (cost.processor / rows).as_micros(),
                cost.written_bytes / u64::from(rows) / 1000,
                cost.peak_bytes.div_ceil(1_000_000),
            );
        }
    }
    Ok(())
}

impl Arguments {
    fn measure(&self, table: &Path, format: &str) -> Result<Cost, Box<dyn Error>> {
        let folder = TempDir::new()?;
        let mut command = Command::new(&self.shipmark);
        command.arg("label").arg(table).args(["--dpi", &self.dpi]);
        command
            .arg("-o")
            .arg(folder.path().join(format!("label.{format}")));

        let (mut elapsed, mut usage) = time(&mut command)?;
        if self.read {
            let mut command = Command::new(&self.shipmark);
            (elapsed, usage) = time(command.args(["read", "--json"]).arg(folder.path()))?;
        }
        let sizes = fs::read_dir(folder.path())?.map(|entry| Ok(entry?.metadata()?.len()));
        Ok(Cost {
            elapsed,
            processor: usage.utime + usage.stime,
            peak_bytes: usage.maxrss,
            written_bytes: sizes.sum::<io::Result<_>>()?,
        })
    }
}

/// Runs a command, which must succeed.
fn time(command: &mut Command) -> Result<(Duration, ResourceUsage), Box<dyn Error>> {
    let start = Instant::now();
    let ended = command.stdout(Stdio::null()).spawn()?.wait4()?;
    if !ended.status.success() {
        return Err(format!("shipmark ended with {}", ended.status).into());
    }
    Ok((start.elapsed(), ended.rusage))
}

/// Repeats the example's first row with values that differ, so that no two labels are alike.
fn write_table(path: &Path, rows: u32) -> io::Result<()> {
    let mut lines = EXAMPLE.lines();
    let (header, example) = lines
        .next()
        .zip(lines.next())
        .expect("the example has a row");
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{header}")?;
    for row in 0..rows {
        let cells = header.split(',').zip(example.split(','));
        let cells = cells.map(|(key, value)| varied(key, row).unwrap_or_else(|| value.into()));
        writeln!(file, "{}", cells.collect::<Vec<_>>().join(","))?;
    }
    file.flush()
}

fn varied(key: &str, row: u32) -> Option<String> {
    // A year's digit, a day of that year and a serial number.
    let (year, day, serial) = (row / 3_000_000 % 10, 1 + row / 10_000 % 300, row % 10_000);
    Some(match key {
        "tcn" => format!("SW8123{year}{day:03}{serial:04}XXX"),
        "document_number" => format!("WK4GEY{year}{day:03}{serial:04}"),
        "nsn" => format!("531001{:07}", u64::from(row) * 7919 % 10_000_000),
        "mark_for_2" => format!("UNIT {}", row % 90_001),
        "weight" => (1 + row % 9973).to_string(),
        "cube" => (1 + row % 211).to_string(),
        "quantity" => (1 + row % 97).to_string(),
        _ => return None,
    })
}
