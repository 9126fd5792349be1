//! Shows a tag image's summary and faults, and the records that match a query.
//!
//! ```text
//! cargo run -p jdtav-tag --example inspect -- testdata/tag/sustainment.bin 'QUANTITY > 100'
//! ```

use std::{env, error::Error, fs};

use jdtav_tag::{Query, RecordField};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1);
    let image = fs::read(arguments.next().ok_or("usage: inspect IMAGE [QUERY]")?)?;
    let tag = jdtav_tag::parse(&image)?;
    println!(
        "{}\n\n{}",
        tag.screen().join("\n"),
        jdtav_tag::check(&image)
    );

    if let Some(text) = arguments.next() {
        let query: Query = text.parse()?;
        println!();
        for record in tag.query(&query) {
            let (name, nsn) = (
                record.get(RecordField::Nomenclature),
                record.get(RecordField::Nsn),
            );
            println!("{:6}  {name:10}  {nsn}", record.address());
        }
    }
    Ok(())
}
