//! The kinds of block that the DoD faces are made of.

use std::fmt::Display;

use dod_msl::{Label, LinearKind};

use crate::layout::{Area, Canvas, LinearSymbol, Style};

/// The least height of a block with a Code 39 symbol.
pub(super) const CODE_BLOCK_HEIGHT: u32 = 700;
/// The least height of a block with one value.
pub(super) const VALUE_BLOCK_HEIGHT: u32 = 230;
/// How far a PDF417 symbol's quiet zone stays from the edge of its block, to clear the rule.
pub(super) const SYMBOL_CLEARANCE: u32 = 14;

/// The half inch of MIL-STD-129, and enough more that rounding to dots never leaves less.
const BAR_HEIGHT: u32 = 503;
const GAP_AROUND_BARS: u32 = 14;

/// A captioned box with one value, and its share of a row's width.
pub(super) struct Block {
    caption: &'static str,
    value: String,
    share: u32,
}

impl Block {
    pub(super) fn new(caption: &'static str, value: Option<impl Display>) -> Self {
        Self {
            caption,
            value: or_blank(value),
            share: 100,
        }
    }

    /// A box that is filled in by hand.
    pub(super) fn blank(caption: &'static str) -> Self {
        Self::new(caption, None::<&str>)
    }

    /// Makes it this many percent as wide as the usual block of its row.
    pub(super) fn share(self, share: u32) -> Self {
        Self { share, ..self }
    }
}

/// Draws rows of equal height, each of blocks side by side.
pub(super) fn grid(canvas: &mut Canvas, area: Area, rows: &[Vec<Block>], style: Style) {
    for (area, row) in area.equal_rows(rows.len()).zip(rows) {
        for (area, block) in area
            .shared_columns(row.iter().map(|block| block.share))
            .zip(row)
        {
            let inside = canvas.captioned_box(area, block.caption);
            canvas.text(inside, &block.value, style);
        }
    }
}

/// Draws a box with the label's Code 39 symbol of that kind, if it has one.
///
/// Gives the room above the bars, which is for the caption and the readable text.
pub(super) fn code_block(canvas: &mut Canvas, area: Area, label: &Label, kind: LinearKind) -> Area {
    let mut inside = canvas.outline(area);
    let bars = inside
        .cut_bottom(BAR_HEIGHT + 2 * GAP_AROUND_BARS)
        .inset_by(0, GAP_AROUND_BARS);
    if let Some(code) = label.linear_codes().iter().find(|code| code.kind == kind) {
        match LinearSymbol::code39(&code.value) {
            Ok(code) => canvas.linear(bars, &code),
            Err(findings) => findings
                .into_iter()
                .for_each(|finding| canvas.report(finding)),
        }
    }
    inside
}

pub(super) fn or_blank(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// The values that are there, with a space between each two.
pub(super) fn joined(values: impl IntoIterator<Item = Option<impl AsRef<str>>>) -> String {
    let values: Vec<_> = values.into_iter().flatten().collect();
    values
        .iter()
        .map(AsRef::as_ref)
        .collect::<Vec<_>>()
        .join(" ")
}
