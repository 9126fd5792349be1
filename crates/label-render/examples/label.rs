//! Writes the example Military Shipping Label in all four formats, into the current folder.

use std::error::Error;
use std::fs;

use label_render::dod_msl::{self, Kind};
use label_render::{Dpi, face};

fn main() -> Result<(), Box<dyn Error>> {
    let built = dod_msl::build(&Kind::Generic.example())?;
    let pages = face::dod(&built.labels[0], Dpi::D300)?;
    let page = &pages[0];
    for finding in built.findings.iter().chain(page.findings()) {
        eprintln!("{finding}");
    }

    fs::write("label.png", page.to_png())?;
    fs::write("label.pdf", page.to_pdf())?;
    fs::write("label.svg", page.to_svg())?;
    fs::write("label.zpl", page.to_zpl())?;
    Ok(())
}
