//! Ordinary mistakes, each of which gets a message that leads out of it.

use crate::harness::{Sandbox, testdata};

#[test]
fn a_folder_may_hold_shipment_files_and_none_of_them_is_replaced() {
    let sandbox = Sandbox::new();
    sandbox.write("in/a.json", testdata("msl-generic.json"));
    sandbox
        .run("label in -o in/b.png --dpi 203")
        .succeeds_quietly();
    sandbox
        .run("label in -o out.png --dpi 203")
        .succeeds_quietly();
    assert_eq!(sandbox.files(), ["in", "out-1.png", "out-2.png"]);
    let outcome = sandbox.run("label in -o in/a.json --format pdf").exits(2);
    outcome.says("would replace an input");
}

#[test]
fn an_empty_file_among_good_ones_is_named() {
    let sandbox = Sandbox::with(&["msl-generic.json"]);
    sandbox.write("empty.csv", "");
    let outcome = sandbox.run("label msl-generic.json empty.csv -o a.pdf");
    outcome.exits(1).says("empty.csv has no shipment");
    assert_eq!(sandbox.files(), ["empty.csv", "msl-generic.json"]);
}

#[test]
fn a_file_for_another_command_is_sent_there() {
    let sandbox = Sandbox::with(&["shipments.csv", "tag/sustainment.bin", "pictures/cmyk.jpg"]);
    for (command, status, advice) in [
        ("read shipments.csv", 1, "`shipmark label`"),
        ("read tag/sustainment.bin", 2, "`shipmark tag read`"),
        (
            "label tag/sustainment.bin -o a.pdf",
            2,
            "`shipmark tag read`",
        ),
        ("tag read pictures/cmyk.jpg", 2, "`shipmark tag write`"),
    ] {
        sandbox.run(command).exits(status).says(advice);
    }
}

#[test]
fn a_jpeg_file_that_ends_early_is_said_to() {
    let whole = testdata("pictures/turned.jpg");
    let sandbox = Sandbox::new();
    let outcome = sandbox.pipe("read -", &whole[..whole.len() / 2]);
    outcome.says("read.truncated");
    // Phones put a film or a depth map after the picture.
    let outcome = sandbox.pipe("read -", [&whole[..], b"more"].concat());
    outcome.succeeds_quietly();
}

#[test]
fn a_misspelled_column_is_told_once_and_not_as_a_gap_in_each_row() {
    let table = String::from_utf8(testdata("shipments.csv")).unwrap();
    let table = table.replacen("consignee", "consinee", 1);
    let outcome = Sandbox::new().pipe("label - -o a.pdf", table).exits(1);
    assert_eq!(outcome.stderr.matches("error[").count(), 1, "{outcome:?}");
    outcome.says("did you mean \"consignee\"");
}

#[test]
fn a_fault_of_a_whole_json_shipment_names_its_line_and_marks_nothing() {
    let outcome = Sandbox::new().pipe("label - -o a.pdf", "\n{\"kind\": \"dd1348\"}");
    let outcome = outcome.exits(1).says("--> standard input, line 2\n");
    assert!(!outcome.stderr.contains('^'), "{outcome:?}");
}
