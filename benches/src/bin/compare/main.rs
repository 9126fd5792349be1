//! Times us and a peer in turn, in one process and on one thread.

mod encode;
mod race;
mod read;
mod zint;

use clap::Parser;

use race::Race;

/// Times pdf417-codec beside zint and zxing-cpp.
#[derive(Parser)]
struct Arguments {
    /// Run only the cases whose names contain one of these
    filters: Vec<String>,
    /// Print a line of JSON for each case
    #[arg(long)]
    json: bool,
}

fn main() {
    let Arguments { filters, json } = Arguments::parse();
    if cfg!(debug_assertions) {
        eprintln!("warning: this build is not optimised; pass --release");
    }
    let race = Race::start(filters, json);
    encode::run(&race);
    read::run(&race);
}
