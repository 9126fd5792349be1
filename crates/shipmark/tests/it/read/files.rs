//! Many inputs, bad ones among them.

use std::io;

use super::{column, encode};
use crate::harness::{Sandbox, testdata};

#[test]
fn a_folder_is_read_in_counting_order_without_its_litter() {
    let sandbox = Sandbox::new();
    for name in [
        "b/scan-1",
        "scan-10",
        "scan-2",
        "Scan-3",
        ".hidden/scan-4",
        "Thumbs.db",
    ] {
        sandbox.write(
            &format!("in/{name}"),
            format!("[)>\x1E06\x1DK{name}\x1E\x04"),
        );
    }
    let outcome = sandbox.run("read in --json").succeeds_quietly();
    let sources: Vec<_> = column(&outcome, "source")
        .iter()
        .map(|it| it.replace('\\', "/"))
        .collect();
    assert_eq!(
        sources,
        ["in/b/scan-1", "in/scan-2", "in/Scan-3", "in/scan-10"]
    );

    std::fs::create_dir(sandbox.path("empty")).unwrap();
    sandbox.run("read empty").exits(1).says("holds no files");
}

#[test]
fn a_bad_file_is_named_and_the_rest_are_still_read() {
    let sandbox = Sandbox::new();
    encode(&sandbox, "GOOD", "good.png");
    let good = sandbox.read("good.png");
    let tiff = testdata("pictures/group4-pages.tif");
    let rows: [(&[u8], &str); 8] = [
        (&good[..good.len() / 2], "damaged or cut short"),
        (&tiff[..100], "damaged or cut short"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\0\0\0\x18ftypheic\0\0\0\0", "save it as JPEG"),
        (b"PK\x03\x04\x14\0", "zip archive"),
        (b"<?xml version='1.0'?><svg/>", "SVG"),
        (b"\x7FELF\0\0", "it is not PNG"),
        (b"^XA^GFA,8,8,1,**^FS^XZ", "graphic is damaged"),
    ];
    for (bytes, cause) in rows {
        sandbox.write("bad", bytes);
        let outcome = sandbox
            .run("read good.png bad missing good.png --raw")
            .exits(2);
        let outcome = outcome
            .says("cannot read bad: ")
            .says(cause)
            .says("cannot read missing: ");
        assert_eq!(outcome.text(), "GOODGOOD");
    }
}

#[test]
fn the_pages_before_a_cut_are_read_and_the_cut_is_reported() {
    let tiff = testdata("pictures/group4-pages.tif");
    let outcome = Sandbox::new().pipe("read - --raw", &tiff[..tiff.len() * 3 / 4]);
    assert_eq!(outcome.exits(2).says("page 3").text(), "PAGE 1PAGE 2");
}

#[test]
fn an_input_without_a_message_exits_1() {
    let sandbox = Sandbox::new();
    image::GrayImage::from_pixel(50, 50, [255].into())
        .save(sandbox.path("blank.png"))
        .unwrap();
    sandbox.write("empty", "");
    sandbox.write("note.txt", "BMW parts arrive on Monday\n");
    for name in ["blank.png", "empty", "note.txt", "-"] {
        let outcome = sandbox.run(&format!("read {name} --json")).exits(1);
        assert_eq!(outcome.says("read.nothing-found").text(), "");
    }
}

#[test]
fn too_many_pixels_or_pages_are_refused_from_the_header() {
    let png = |width, height| {
        let mut file = Vec::new();
        let encoder = png::Encoder::new(&mut file, width, height);
        let mut writer = encoder.write_header().unwrap();
        writer.write_chunk(png::chunk::IDAT, &[]).unwrap();
        drop(writer);
        file
    };
    let area = "the limit is 250,000,000 pixels on a page, and this has 400,000,000";
    let side = "the limit is 1,048,576 pixels along a side of a page, and this has 2,000,0";
    for (file, limit) in [
        (png(20_000, 20_000), area),
        ("^XA^GFA,50000000,50000000,2500,,^FS^XZ".into(), area),
        (png(1, 2_000_000), side),
        ("^XA^FO2000000,0^GFA,1,1,1,FF^FS^XZ".into(), side),
    ] {
        Sandbox::new().pipe("read -", file).exits(2).says(limit);
    }
    Sandbox::new()
        .pipe("read -", "^XA^XZ".repeat(20_001))
        .exits(2)
        .says("20,000 pages");
}

#[test]
fn a_closed_pipe_is_a_quiet_success() {
    let sandbox = Sandbox::with(&["msl-generic.message.txt"]);
    for style in ["", "--json", "--raw", "--csv"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let mut command = sandbox.command(&format!("read msl-generic.message.txt {style}"));
        let output = command.stdout(writer).output().unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(0), Vec::new()),
            "{style}"
        );
    }
}
