//! The continuation pages of DD Form 1348-1A (DLM AP1.35, note 2).
//!
//! A page has at most one symbol, so no reader can take two of a Macro PDF417 set for one
//! (AP1.35.1.8). The serialized items are listed beside the symbols, and after them.

use dod_msl::{Dd1348, Label, SerializedItem};
use iso15434::Findings;
use pdf417_codec::Symbol;

use super::blocks::{Block, SYMBOL_CLEARANCE, grid, or_blank};
use super::dd1348::{VALUE, page};
use crate::layout::{Area, Canvas, Style};
use crate::{Dpi, Drawing};

const ITEMS_PER_LIST: usize = 42;

/// What fills half of a page.
enum Panel<'a> {
    Symbol {
        symbol: &'a Symbol,
        number: usize,
        count: usize,
    },
    List {
        items: &'a [SerializedItem],
        first_number: usize,
    },
}

pub(super) fn draw(
    label: &Label,
    form: &Dd1348,
    symbols: &[Symbol],
    dpi: Dpi,
) -> Vec<Result<Drawing, Findings>> {
    let count = symbols.len();
    let mut symbols = symbols
        .iter()
        .zip(1..)
        .map(|(symbol, number)| Panel::Symbol {
            symbol,
            number,
            count,
        });
    let lists = form
        .serialized_items
        .chunks(ITEMS_PER_LIST)
        .zip((1..).step_by(ITEMS_PER_LIST));
    let mut lists = lists.map(|(items, first_number)| Panel::List {
        items,
        first_number,
    });
    let pages: Vec<_> =
        std::iter::from_fn(|| Some((symbols.next().or_else(|| lists.next())?, lists.next())))
            .collect();

    let draw_page = |((left, right), number): (&(Panel<'_>, Option<Panel<'_>>), usize)| {
        let (mut canvas, mut body) = page(dpi);
        let heading = vec![
            Block::new("DD FORM 1348-1A", Some("CONTINUATION PAGE")),
            Block::new("DOCUMENT NUMBER & SUFFIX", form.document_number.as_ref()),
            Block::new("NATIONAL STOCK NO.", form.nsn.as_ref()),
            Block::new("PAGE", Some(format_args!("{number} of {}", pages.len()))),
        ];
        grid(&mut canvas, body.cut_top(300), &[heading], VALUE);
        for (area, panel) in body.equal_columns(2).zip([Some(left), right.as_ref()]) {
            let inside = canvas.outline(area);
            match panel {
                Some(&Panel::Symbol {
                    symbol,
                    number,
                    count,
                }) => {
                    let (_, height) = canvas.pdf417_size(symbol, label.profile());
                    let [_, place, legend] = area.inset(SYMBOL_CLEARANCE).flexible_rows([
                        (250, 0),
                        (height, 0),
                        (200, 0),
                    ]);
                    canvas.pdf417(place, symbol, label.profile());
                    canvas.text(
                        legend,
                        &format!("SYMBOL {number} OF {count}"),
                        Style::bold(80).centered(),
                    );
                }
                Some(&Panel::List {
                    items,
                    first_number,
                }) => list(&mut canvas, inside, items, first_number),
                None => {}
            }
        }
        canvas.finish()
    };
    pages.iter().zip(1..).map(draw_page).collect()
}

fn list(canvas: &mut Canvas, mut area: Area, items: &[SerializedItem], first_number: usize) {
    row(
        canvas,
        area.cut_top(140),
        ["NO.", "SERIAL NUMBER", "UNIQUE ITEM IDENTIFIER"],
        Style::bold(60),
    );
    for ((area, item), number) in area
        .equal_rows(ITEMS_PER_LIST)
        .zip(items)
        .zip(first_number..)
    {
        let values = [
            number.to_string(),
            or_blank(item.serial_number.as_ref()),
            or_blank(item.uii.as_ref()),
        ];
        row(
            canvas,
            area.inset_by(0, 6),
            values.each_ref().map(String::as_str),
            Style::regular(68),
        );
    }
}

/// The columns hold a serial number of 30 and a UII of 50 of the widest letters.
fn row(canvas: &mut Canvas, area: Area, [number, serial, uii]: [&str; 3], style: Style) {
    let [number_place, _, serial_place, _, uii_place] = area.columns([190, 70, 1320, 40, 2200]);
    canvas.text(number_place, number, style.right());
    canvas.text(serial_place, serial, style);
    canvas.text(uii_place, uii, style);
}
