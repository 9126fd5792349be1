//! Explains the scans on standard input, in whatever spelling they are.
//!
//! ```sh
//! echo '[)><RS>06<GS>1PXQ-555<GS>Q10<RS><EOT>' | cargo run -p iso15434 --example explain
//! ```

use std::error::Error;
use std::io::{self, Read};

fn main() -> Result<(), Box<dyn Error>> {
    let mut text = Vec::new();
    io::stdin().read_to_end(&mut text)?;

    for scan in iso15434::scanner::recover(&text) {
        println!("Line {}", scan.line());
        for finding in scan.findings() {
            println!("  {finding}");
        }
        let Some(bytes) = scan.legible() else {
            continue;
        };
        let message = iso15434::parse(bytes)?;
        for (field, value) in message
            .transport()
            .iter()
            .flat_map(iso15434::Transport::fields)
        {
            println!("  {}: {value}", field.caption());
        }
        for element in message.elements() {
            println!(
                "  {}: {}",
                element.caption().unwrap_or(element.identifier()),
                element.value()
            );
        }
        for finding in message.check() {
            println!("  {finding}");
        }
    }
    Ok(())
}
