//! Macro PDF417 sets.

use serde_json::json;

use super::{codes, column, encode};
use crate::harness::Sandbox;

/// Draws `text`, repeated, as the three symbols `NAME-1.png` to `NAME-3.png`.
fn set(sandbox: &Sandbox, name: &str, id: u16) -> String {
    let text = name.repeat(150);
    let options = "--macro --columns 5 --max-rows 9 --ec-level 1 --dpi 203";
    encode(
        sandbox,
        &text,
        &format!("{name}.png {options} --file-id {id}"),
    );
    assert!(sandbox.path(&format!("{name}-3.png")).exists());
    assert!(!sandbox.path(&format!("{name}-4.png")).exists());
    text
}

#[test]
fn segments_join_across_files_in_any_order_interleaved_and_repeated() {
    let sandbox = Sandbox::new();
    let (a, b) = (set(&sandbox, "A", 1), set(&sandbox, "B", 2));
    let outcome =
        sandbox.run("read A-3.png B-2.png A-1.png A-3.png B-1.png B-3.png A-2.png A-1.png --json");
    let outcome = outcome.exits(0).says("segment 3 of file");
    assert_eq!(column(&outcome, "text"), [b, a]);
    assert_eq!(column(&outcome, "source"), ["B-1.png", "A-1.png"]);
    let symbols = outcome.json()[1]["symbols"].as_array().unwrap().clone();
    let places: Vec<_> = symbols
        .iter()
        .map(|it| json!([it["source"], it["macro"]["index"]]))
        .collect();
    assert_eq!(
        json!(places),
        json!([["A-1.png", 0], ["A-2.png", 1], ["A-3.png", 2]])
    );
}

#[test]
fn missing_segments_are_named_and_no_bytes_are_given() {
    let sandbox = Sandbox::new();
    set(&sandbox, "A", 1);
    let outcome = sandbox
        .run("read A-1.png A-3.png --json")
        .exits(1)
        .says("lacks segment 2 of 3");
    assert_eq!(column(&outcome, "hex"), ["null"]);
    assert_eq!(codes(&outcome.json()[0]), ["read.missing-segments"]);
    assert_eq!(sandbox.run("read A-1.png --raw").exits(1).text(), "");
}

#[test]
fn files_that_share_an_id_are_kept_apart() {
    let sandbox = Sandbox::new();
    let (_, b) = (set(&sandbox, "A", 1), set(&sandbox, "B", 1));
    let outcome = sandbox
        .run("read A-1.png A-2.png B-1.png B-2.png B-3.png --json")
        .exits(1);
    assert_eq!(column(&outcome, "text"), ["null", &b]);
}

#[test]
fn a_lone_segment_gives_its_own_bytes_and_is_not_taken_for_a_label() {
    let sandbox = Sandbox::new();
    let message = format!(
        "[)>\x1E06\x1DJKUSMSW81238350D001XXX{}\x1E\x04",
        "\x1DS1".repeat(40)
    );
    encode(
        &sandbox,
        &message,
        "part.png --macro --columns 5 --max-rows 12 --ec-level 1",
    );
    let outcome = sandbox
        .run("read part-1.png --json")
        .exits(1)
        .says("lacks segment");
    let line = &outcome.json()[0];
    let text = line["text"].as_str().unwrap();
    assert!(text.contains("D001XXX") && text.len() < message.len() && message.starts_with(text));
    assert_eq!(line["kind"], "other");
    assert_eq!(line["hex"], line["symbols"][0]["hex"]);
}
