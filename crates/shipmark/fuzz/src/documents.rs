//! Reading and checking any file: ZPL, logs, replies, a TIFF's directories and samples, and the
//! resolution in a picture. The results are written as JSON and as a receiving list.

use std::{convert::Infallible, io::Cursor};

use image::ImageFormat;
use label_render::{Dpi, face};
use pdf417_codec::{Columns, EncodeOptions, encode};
use shipmark_core::{
    Input, check,
    read::{Event, Scanner, receiving},
};

use crate::testdata;

pub(crate) fn run(input: &[u8]) -> bool {
    let input = Input::from_bytes("input", input);
    if let Ok(subjects) = check(&input, &check::Options::new()) {
        assert!(!subjects.is_empty(), "neither a verdict nor a reason");
        for subject in &subjects {
            assert_json(&subject.to_json());
        }
    }

    let (mut list, mut pieces, mut has_read) = (receiving::header(), Vec::new(), false);
    let mut keep = |event: Event| {
        list += &receiving::rows(&event);
        if let Event::Message(message) = event {
            assert_json(&message.to_json());
            pieces.extend(receiving::Piece::of(&message));
            has_read |= message.bytes().is_some();
        }
        Ok::<_, Infallible>(())
    };
    let mut scanner = Scanner::new();
    let Ok(()) = scanner.scan([input], &mut keep);
    let Ok(()) = scanner.finish(keep);

    let mut list = csv::Reader::from_reader(list.as_bytes());
    let rows: Result<Vec<_>, _> = list.records().collect();
    let rows = rows.expect("each row has the header's cells");
    assert!(!rows.is_empty(), "neither a message nor a reason");
    assert_eq!(receiving::arrivals(&pieces).is_empty(), pieces.is_empty());
    has_read
}

fn assert_json(line: &str) {
    assert_eq!(line.lines().count(), 1);
    serde_json::from_str::<serde_json::Value>(line).expect("sound JSON");
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let symbol =
        encode("A1", &EncodeOptions::new().columns(Columns::of::<1>())).expect("two bytes");
    let drawing = face::bare_symbol(&symbol, Dpi::D203);
    let picture = image::load_from_memory(&drawing.to_png()).expect("our own picture");
    let saved = [ImageFormat::Tiff, ImageFormat::Jpeg, ImageFormat::Bmp].map(|format| {
        let mut file = Cursor::new(Vec::new());
        picture.write_to(&mut file, format).expect("a grey picture");
        file.into_inner()
    });
    let field = "^XA^CI28^FO9,9^BY2^B7N,6,5^FH_^FD[)>_1E06_1DJKUSM1_1E_04^FS^FO9,90^GFA,8,8,2,FF00:!,^FS^XZ";
    let codes = "^XA^PW400^LH5,5^FWR^FT9,9^BY1,2.5,30^B3,Y^FDA1^FS^FO50,9^BCN,20^FD>;>80012^FS^FO0,0^GB9,9,2^FS^FO9,60^B7N^FDA^FS^XZ";
    let log = "9612019555012300000241\n[)><RS>06<GS>Q1\n<GS>K2<RS><EOT>\nbreak\n";
    let reply =
        serde_json::json!({ "label": field, "copy": "[)>\x1E06\x1DJKUSM1\x1E\x04" }).to_string();
    let texts = [&drawing.to_zpl(), field, codes, log, &reply].map(Vec::from);
    let written = texts.into_iter().chain([drawing.to_png()]);
    let rarer = [
        "big-planar.tif",
        "cmyk.tif",
        "group3-reversed.tif",
        "group4-pages.tif",
        "palette.tif",
        "turned.jpg",
    ];
    let rarer = rarer.map(|name| testdata::file(&format!("pictures/{name}")));
    let messages = testdata::dod_messages();
    written.chain(saved).chain(rarer).chain(messages).collect()
}
