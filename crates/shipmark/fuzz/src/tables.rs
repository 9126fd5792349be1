//! Loading any table, workbook or JSON file, and drawing the first label of each shipment.

use std::io::Write;

use label_render::Dpi;
use shipmark::shipments::{self, Options};

use crate::testdata;

pub(crate) fn run(input: &[u8]) -> bool {
    let mut file = tempfile::tempfile().expect("a scratch file");
    file.write_all(input).expect("room for the input");
    let mut has_drawn = false;
    let outcome = shipments::load_file(&file, "input", &Options::default(), &mut |mut entry| {
        let built = entry.build();
        for finding in &built.findings {
            assert!(!entry.report(finding).to_string().is_empty());
        }
        let drawn = built.labels.first().map(|label| label.draw(Dpi::D203));
        has_drawn |= drawn.is_some_and(|pages| pages.is_ok());
        Ok(())
    });
    outcome.is_ok() && has_drawn
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let tables = [
        "shipments.csv",
        "workbooks/shipments.xlsx",
        "workbooks/shipments.ods",
    ];
    let kinds = [
        "msl-generic",
        "msl-personal-property",
        "msl-unit-move",
        "dd1348",
        "fedex",
    ];
    let json = kinds.into_iter().flat_map(testdata::shipment_files);
    tables.into_iter().map(testdata::file).chain(json).collect()
}
