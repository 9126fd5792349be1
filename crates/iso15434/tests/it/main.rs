//! Tests of the public API.

mod building;
mod fields;
mod numbers;
mod parsing;
mod programs;
mod scanner;
mod spellings;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run, and no files left behind.
fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(15434),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Bytes from text in which control pictures stand for control characters.
fn bytes(text: &str) -> Vec<u8> {
    let control = |character| u8::try_from(u32::from(character).checked_sub('␀'.into())?).ok();
    text.chars()
        .map(|character| control(character).map_or(character, char::from))
        .collect::<String>()
        .into_bytes()
}

/// A row of `testdata/cases/messages.jsonl`.
struct Case {
    id: String,
    input: Vec<u8>,
    message: Vec<u8>,
    is_lossy: bool,
}

fn cases() -> Vec<Case> {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../testdata/cases/messages.jsonl"
    );
    let parse = |line| {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let hex = |key| hex::decode(row[key].as_str().unwrap()).unwrap();
        Case {
            id: row["id"].to_string(),
            input: hex("input_hex"),
            message: hex("message_hex"),
            is_lossy: row["lossy"] == true,
        }
    };
    std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .map(parse)
        .collect()
}
