//! `shipmark read`

mod accounting;
mod files;
#[cfg(feature = "other-symbols")]
mod other_symbols;
mod outputs;
mod pictures;
mod sets;
mod text;
mod zpl;

use serde_json::Value;

use crate::harness::{Outcome, Sandbox};

/// Draws a bare symbol that holds `bytes`.
fn encode(sandbox: &Sandbox, bytes: impl AsRef<[u8]>, name_and_options: &str) {
    sandbox
        .pipe(&format!("encode - -o {name_and_options}"), bytes)
        .succeeds_quietly();
}

/// The rows of a bare symbol at 203 dpi as ZPL's graphics have them: a bit for each dot.
fn dot_rows(sandbox: &Sandbox, text: &str, options: &str) -> Vec<Vec<u8>> {
    encode(sandbox, text, &format!("dots.png --dpi 203 {options}"));
    let picture = image::load_from_memory(&sandbox.read("dots.png")).unwrap();
    let pack = |pixels: &[u8]| {
        let bits = (0..8)
            .zip(pixels)
            .map(|(bit, shade)| (!shade & 0x80) >> bit);
        bits.sum::<u8>()
    };
    (picture.to_luma8().chunks(picture.width() as usize))
        .map(|row| row.chunks(8).map(pack).collect())
        .collect()
}

/// The value of `key` in each line of JSON, as text.
fn column(outcome: &Outcome, key: &str) -> Vec<String> {
    let show = |value: &Value| {
        value
            .as_str()
            .map_or_else(|| value.to_string(), String::from)
    };
    outcome.json().iter().map(|line| show(&line[key])).collect()
}

fn codes(line: &Value) -> Vec<&str> {
    let findings = line["findings"].as_array().unwrap();
    findings
        .iter()
        .map(|finding| finding["code"].as_str().unwrap())
        .collect()
}

/// These cells of each row of a receiving list.
fn rows<const N: usize>(outcome: &Outcome, columns: [&str; N]) -> Vec<[String; N]> {
    let mut list = csv::Reader::from_reader(&outcome.stdout[..]);
    let header = list.headers().unwrap().clone();
    let places = columns.map(|column| header.iter().position(|name| name == column).unwrap());
    let cells = |row: csv::StringRecord| places.map(|place| row[place].to_owned());
    list.records().map(|row| cells(row.unwrap())).collect()
}
