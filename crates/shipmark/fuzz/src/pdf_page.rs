//! Reading and checking a PDF page: its text layer, its pictures and their scale.
//!
//! The input is the page's content stream. The structure of the file is another crate's to parse.

use pdf417_codec::{Columns, EncodeOptions, encode};

use crate::documents;

/// A page of two inches by one, with a font. Without a table of offsets, the objects are searched for.
const HEAD: &str = "%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 144 72]/Contents 4 0 R
/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
";
const TAIL: &str = "\nendstream endobj\ntrailer <</Root 1 0 R>>\n%%EOF";

pub(crate) fn run(content: &[u8]) -> bool {
    let head = format!("{HEAD}4 0 obj <</Length {}>> stream\n", content.len());
    documents::run(&[head.as_bytes(), content, TAIL.as_bytes()].concat())
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let options = EncodeOptions::new().columns(Columns::of::<2>());
    let symbol = encode("[)>\x1E06\x1DJKUSM1\x1E\x04", &options).expect("a short message");
    let (width, height) = (symbol.width(), usize::from(symbol.rows().get()));
    let dots = (0..height).flat_map(|row| symbol.row(row).iter().by_vals());
    let dots: String = dots
        .map(|is_dark| if is_dark { "00" } else { "FF" })
        .collect();
    let picture = format!(
        "q {width} 0 0 {} 9 9 cm BI /W {width} /H {height} /BPC 8 /CS /G /F /AHx ID {dots}> EI Q",
        3 * height
    );
    let texts = [
        "BT /F 6 Tf 9 64 Td (TCN SW81238350D001XXX) Tj ET",
        "BT /F 6 Tf 0 1 -1 0 135 9 Tm 2 Tc [(SW8) -400 (1238)] TJ 3 Tr T* (A) Tj ET",
        "120 9 2 30 re 124 9 1 30 re f",
    ];
    texts.map(|text| format!("{picture} {text}").into()).into()
}
