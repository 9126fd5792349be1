//! A label's graphics and bar codes, placed on one page.

use super::{
    field::{Field, Orientation, Role},
    graphic::Graphic,
    symbols::Shape,
};
use crate::{
    document::{Medium, Page, Reserve, page},
    error::Cause,
    limits,
};

/// The blank that a bar code is taken to have where the label's size is not known: half an inch at
/// 300 dpi, which is more than any quiet zone.
const MARGIN: u32 = 150;

#[derive(Default)]
pub(super) struct Layout<'a> {
    /// Each after its top left corner, which may be beyond the label's edge.
    graphics: Vec<([i64; 2], Graphic<'a>)>,
    /// The left, top, right and bottom of each black rectangle.
    rectangles: Vec<[i64; 4]>,
    size: [i64; 2],
    /// The pixels of all that is drawn, which bounds the time that drawing takes.
    area: u64,
    has_bar_code: bool,
    /// Whether the label has a bar code that is not drawn.
    pub(super) is_partial: bool,
    print_width: Option<u32>,
    faults: Vec<Cause>,
}

impl<'a> Layout<'a> {
    pub(super) fn add_graphic(&mut self, field: &Field<'a>) {
        let Some(command) = &field.command else {
            return;
        };
        let placed = Graphic::of(command).and_then(|graphic| {
            let size = [graphic.width(), graphic.height()];
            // A stored graphic may be recalled anywhere, so it gets a place of its own.
            let corner = if command.is(b"~DG") {
                [0, self.size[1]]
            } else {
                corner(field, size)
            };
            self.grow(corner, size, 0)?;
            Ok((corner, graphic))
        });
        match placed {
            Ok(placed) => self.graphics.push(placed),
            Err(cause) => self.faults.push(cause),
        }
    }

    pub(super) fn add_shape(&mut self, field: &Field<'_>, shape: Shape) {
        let size = match field.orientation() {
            Orientation::Normal | Orientation::Half => [shape.width, shape.height],
            Orientation::Quarter | Orientation::ThreeQuarters => [shape.height, shape.width],
        };
        let [left, top] = corner(field, size);
        let bars = limits::ZPL_BARS.check_so_far(self.rectangles.len() + shape.rectangles.len());
        if let Err(cause) = bars
            .map_err(Cause::from)
            .and_then(|()| self.grow([left, top], size, MARGIN))
        {
            return self.faults.push(cause);
        }
        self.has_bar_code |= field.role != Role::Box;
        self.print_width = field.defaults.print_width;
        for [x, y, width, height] in shape.rectangles {
            let (from_right, from_bottom) = (shape.width - x - width, shape.height - y - height);
            let turned = match field.orientation() {
                Orientation::Normal => [x, y, width, height],
                Orientation::Quarter => [from_bottom, x, height, width],
                Orientation::Half => [from_right, from_bottom, width, height],
                Orientation::ThreeQuarters => [y, from_right, height, width],
            };
            let [x, y, width, height] = turned.map(i64::from);
            self.rectangles
                .push([left + x, top + y, left + x + width, top + y + height]);
        }
    }

    /// The page, if anything on it can be a symbol, and why any parts of it are missing.
    pub(super) fn draw(mut self, reserve: &mut Reserve<'_>) -> (Option<Page>, Vec<Cause>) {
        if self.graphics.is_empty() && !self.has_bar_code {
            return (None, self.faults);
        }
        let [width, height] = self
            .size
            .map(|side| u32::try_from(side.max(1)).unwrap_or(u32::MAX));
        let width = self.print_width.unwrap_or(width);
        if let Err(cause) = page::admit(width, height, 1, reserve) {
            return (None, vec![cause]);
        }
        let mut page = Page::new(width, height, Vec::new(), Medium::Zpl);
        page.is_partial = self.is_partial;
        let mut has_ink = self.has_bar_code;
        for ([left, top], graphic) in &self.graphics {
            let drawn = graphic.draw(|y, bits| {
                has_ink = has_ink || bits.iter().any(|&byte| byte != 0);
                page.blacken_bits([*left, top + y], bits);
            });
            self.faults.extend(drawn.err());
        }
        for rectangle in self.rectangles {
            page.blacken(rectangle);
        }
        (has_ink.then_some(page), self.faults)
    }

    /// Makes room for something of this size, unless that is beyond the limits.
    fn grow(&mut self, corner: [i64; 2], size: [u32; 2], margin: u32) -> Result<(), Cause> {
        let area = self
            .area
            .saturating_add(u64::from(size[0]) * u64::from(size[1]));
        let [width, height] = [0, 1].map(|axis| {
            self.size[axis].max(corner[axis] + i64::from(size[axis]) + i64::from(margin))
        });
        limits::PIXELS.check(area)?;
        limits::SIDE_PIXELS.check(width.max(height))?;
        limits::PIXELS.check(width * height)?;
        (self.size, self.area) = ([width, height], area);
        Ok(())
    }
}

/// The top left corner of a field that has this size once it is turned.
fn corner(field: &Field<'_>, size: [u32; 2]) -> [i64; 2] {
    let ([x, y], [width, height]) = (
        [field.origin.0, field.origin.1].map(i64::from),
        size.map(i64::from),
    );
    match (field.is_typeset, field.orientation()) {
        (false, _) | (true, Orientation::Quarter) => [x, y],
        (true, Orientation::Normal) => [x, y - height],
        (true, Orientation::Half) => [x - width, y],
        (true, Orientation::ThreeQuarters) => [x - width, y - height],
    }
}
