//! `shipmark read`

mod files;
mod outputs;
mod pictures;
mod sets;
mod text;

use serde_json::Value;

use crate::harness::{Outcome, Sandbox};

/// Draws a bare symbol that holds `bytes`.
fn encode(sandbox: &Sandbox, bytes: impl AsRef<[u8]>, name_and_options: &str) {
    sandbox
        .pipe(&format!("encode - -o {name_and_options}"), bytes)
        .succeeds_quietly();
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
