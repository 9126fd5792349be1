//! The four file formats. `.ci/outputs.py` also has other programs draw and scan them.

use std::io::{self, Cursor};

use label_render::layout::{Canvas, LinearSymbol, Style};
use label_render::{Dpi, Drawing, PdfPage, PdfWriter, Sheet};

const AWKWARD: &str = r#"^XZ~JR<&>"(\)"#;

fn sample(width: u32, height: u32, dpi: Dpi) -> Drawing {
    let mut canvas = Canvas::new(width, height, dpi);
    let [top, bottom] = canvas
        .area()
        .inset(100)
        .rows([1, 1])
        .map(|area| canvas.outline(area));
    canvas.text(top, AWKWARD, Style::bold(100));
    canvas.linear(bottom, &LinearSymbol::code39("A1").unwrap());
    canvas.finish().unwrap()
}

fn label() -> Drawing {
    sample(4000, 6000, Dpi::D300)
}

fn pdf(sheet: Option<Sheet>, drawings: &[&Drawing]) -> io::Result<Vec<u8>> {
    let mut writer = match sheet {
        Some(sheet) => PdfWriter::on_sheets(Vec::new(), sheet),
        None => PdfWriter::new(Vec::new()),
    };
    for drawing in drawings {
        writer.append(&PdfPage::new(drawing))?;
    }
    writer.finish()
}

/// What follows `key` on each line that starts with it.
fn values(file: &[u8], key: &str) -> Vec<String> {
    let text = String::from_utf8_lossy(file);
    text.lines()
        .filter_map(|line| Some(line.trim_start().strip_prefix(key)?.trim().to_owned()))
        .collect()
}

#[test]
fn a_png_has_one_bit_a_dot_and_its_resolution() {
    for (dpi, per_metre) in [(Dpi::D203, 7992), (Dpi::D300, 11_811), (Dpi::D600, 23_622)] {
        let drawing = sample(2000, 1000, dpi);
        let mut reader = png::Decoder::new(Cursor::new(drawing.to_png()))
            .read_info()
            .unwrap();
        let info = reader.info();
        assert_eq!((info.width, info.height), (2 * dpi.get(), dpi.get()));
        assert_eq!(
            (info.color_type, info.bit_depth),
            (png::ColorType::Grayscale, png::BitDepth::One)
        );
        let density = info.pixel_dims.unwrap();
        assert_eq!(
            (density.xppu, density.yppu, density.unit),
            (per_metre, per_metre, png::Unit::Meter)
        );

        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        assert!(
            drawing
                .to_bitmap()
                .rows()
                .flatten()
                .map(|ink| !ink)
                .eq(pixels)
        );
    }
}

#[test]
fn zpl_sets_up_each_label_and_holds_no_command_of_the_user() {
    let zpl = label().to_zpl();
    let commands: Vec<&str> = zpl
        .split(['^', '~'])
        .skip(1)
        .map(|command| &command[..2])
        .collect();
    // 166 rows of 150 bytes are the most that stay within 25,000, so 1,800 rows are 11 fields.
    let setup = ["XA", "PW", "LL", "PO", "PM", "LR", "LH"];
    let fields = ["FO", "GF", "FS"].repeat(11);
    assert_eq!(commands, [&setup[..], &fields, &["XZ"]].concat());
    assert!(zpl.starts_with("^XA\n^PW1200^LL1800^PON"));
    assert!(zpl.contains("^FO0,166^GFA,24900,24900,150,"));
    assert!(zpl.contains("^FO0,1660^GFA,21000,21000,150,"));
}

#[test]
fn an_svg_has_its_physical_size_and_escapes_text() {
    let svg = label().to_svg();
    assert!(svg.contains(r#"width="4in" height="6in" viewBox="0 0 1200 1800""#));
    assert!(svg.contains(r#"aria-label="^XZ~JR&lt;&amp;&gt;&quot;(\)""#));
    assert!(!svg.contains("<text") && !svg.contains("font"));
}

#[test]
fn a_pdf_page_has_the_size_of_its_label_and_is_not_to_be_scaled() {
    for &dpi in Dpi::ALL {
        let file = sample(4000, 6000, dpi).to_pdf();
        assert_eq!(values(&file, "/MediaBox"), ["[0 0 288 432]"]);
        assert_eq!(values(&file, "/PrintScaling"), ["/None"]);
    }
}

#[test]
fn a_long_pdf_counts_its_pages_and_locates_every_object() {
    let page = PdfPage::new(&label());
    let mut writer = PdfWriter::new(Vec::new());
    for _ in 0..600 {
        writer.append(&page).unwrap();
    }
    let file = writer.finish().unwrap();
    assert_eq!(values(&file, "/Count"), ["512", "88", "600"]);
    assert_eq!(values(&file, "/FontFile2").len(), 1);

    let text = String::from_utf8_lossy(&file);
    let table_start: usize = text.lines().nth_back(1).unwrap().parse().unwrap();
    let table = str::from_utf8(&file[table_start..]).unwrap();
    let offsets: Vec<&str> = table
        .lines()
        .filter_map(|line| line.strip_suffix(" 00000 n"))
        .collect();
    assert_eq!(offsets.len(), text.matches("endobj").count());
    for (number, offset) in (1..).zip(offsets) {
        assert!(file[offset.parse().unwrap()..].starts_with(format!("{number} 0 obj").as_bytes()));
    }
}

#[test]
fn labels_share_sheets_until_their_size_changes() {
    let (large, small) = (label(), sample(4000, 2000, Dpi::D300));
    let sheets =
        |sheet, drawings: &[&Drawing]| values(&pdf(Some(sheet), drawings).unwrap(), "/MediaBox");
    assert_eq!(sheets(Sheet::Letter, &[&large; 5]), ["[0 0 612 792]"; 3]);
    assert_eq!(sheets(Sheet::A4, &[&large; 4]).len(), 2);
    assert_eq!(sheets(Sheet::Letter, &[&small; 10]).len(), 1);
    assert_eq!(sheets(Sheet::Letter, &[&small; 11]).len(), 2);
    assert_eq!(sheets(Sheet::Letter, &[&small, &large, &small]).len(), 3);
}

#[test]
fn a_pdf_refuses_a_label_larger_than_the_sheet_and_a_file_without_pages() {
    let error = pdf(Some(Sheet::A4), &[&sample(8500, 9000, Dpi::D203)]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "a label of 8.50 by 9.00 in is larger than a sheet of A4"
    );
    assert_eq!(
        pdf(None, &[]).unwrap_err().kind(),
        io::ErrorKind::InvalidInput
    );
}

#[test]
fn a_full_destination_is_an_error() {
    let (page, length) = (PdfPage::new(&label()), label().to_pdf().len());
    for room in [0, length / 2, length - 1] {
        let mut destination = vec![0; room];
        let mut writer = PdfWriter::new(destination.as_mut_slice());
        let result = writer.append(&page).and_then(|()| writer.finish());
        assert_eq!(result.unwrap_err().kind(), io::ErrorKind::WriteZero);
    }
}

#[test]
fn the_same_input_gives_the_same_bytes_on_any_thread() {
    let files = || {
        let drawing = sample(2000, 1000, Dpi::D203);
        [
            drawing.to_png(),
            drawing.to_pdf(),
            drawing.to_svg().into(),
            drawing.to_zpl().into(),
        ]
    };
    let (cold, warm) = (files(), files());
    assert!(cold == warm && warm == std::thread::spawn(files).join().unwrap());
}

#[test]
fn only_the_resolutions_of_print_heads_are_taken() {
    assert_eq!("203".parse(), Ok(Dpi::D203));
    assert_eq!(
        "72".parse::<Dpi>().unwrap_err().to_string(),
        r#"the resolution is "72", but must be 203, 300 or 600 dpi"#
    );
}
