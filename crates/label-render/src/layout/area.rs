//! Rectangles of a page, and the ways to divide them.

use std::{iter, mem};

/// A rectangle of a page, in mils. It comes from [`Canvas::area`](super::Canvas::area) by division.
///
/// No division gives more than there is: a cut that is too deep takes all that is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub(super) left: u32,
    pub(super) top: u32,
    pub(super) width: u32,
    pub(super) height: u32,
}

#[expect(
    clippy::return_self_not_must_use,
    reason = "dropping a cut strip leaves a gap"
)]
impl Area {
    /// The width in mils.
    pub const fn width(self) -> u32 {
        self.width
    }

    /// The height in mils.
    pub const fn height(self) -> u32 {
        self.height
    }

    /// Takes a strip off the top.
    pub fn cut_top(&mut self, height: u32) -> Self {
        let strip = Self {
            height: height.min(self.height),
            ..*self
        };
        self.top += strip.height;
        self.height -= strip.height;
        strip
    }

    /// Takes a strip off the bottom.
    pub fn cut_bottom(&mut self, height: u32) -> Self {
        let rest = self.cut_top(self.height.saturating_sub(height));
        mem::replace(self, rest)
    }

    /// Takes a strip off the left side.
    pub fn cut_left(&mut self, width: u32) -> Self {
        let strip = Self {
            width: width.min(self.width),
            ..*self
        };
        self.left += strip.width;
        self.width -= strip.width;
        strip
    }

    /// Takes a strip off the right side.
    pub fn cut_right(&mut self, width: u32) -> Self {
        let rest = self.cut_left(self.width.saturating_sub(width));
        mem::replace(self, rest)
    }

    /// What lies inside a margin on all four sides.
    #[must_use]
    pub fn inset(self, margin: u32) -> Self {
        self.inset_by(margin, margin)
    }

    /// What lies inside one margin at the sides and another at the top and bottom.
    #[must_use]
    pub fn inset_by(mut self, sides: u32, top_and_bottom: u32) -> Self {
        self.cut_left(sides);
        self.cut_right(sides);
        self.cut_top(top_and_bottom);
        self.cut_bottom(top_and_bottom);
        self
    }

    /// Divides the width in proportion to `shares`.
    pub fn columns<const N: usize>(mut self, shares: [u32; N]) -> [Self; N] {
        shares
            .map(portions(self.width, shares))
            .map(|width| self.cut_left(width))
    }

    /// Divides the height in proportion to `shares`.
    pub fn rows<const N: usize>(mut self, shares: [u32; N]) -> [Self; N] {
        shares
            .map(portions(self.height, shares))
            .map(|height| self.cut_top(height))
    }

    /// Divides the height among rows given as `(least height, share of what is then left)`.
    pub fn flexible_rows<const N: usize>(mut self, rows: [(u32, u32); N]) -> [Self; N] {
        let spare = rows.iter().fold(self.height, |spare, (least, _)| {
            spare.saturating_sub(*least)
        });
        let mut portion = portions(spare, rows.map(|(_, share)| share));
        rows.map(|(least, share)| self.cut_top(least + portion(share)))
    }

    /// Like [`columns`](Self::columns), for a number of shares that is known only at run time.
    pub fn shared_columns(
        mut self,
        shares: impl Iterator<Item = u32> + Clone,
    ) -> impl Iterator<Item = Self> {
        let mut portion = portions(self.width, shares.clone());
        shares.map(move |share| self.cut_left(portion(share)))
    }

    /// Divides the width into `count` equal parts.
    pub fn equal_columns(self, count: usize) -> impl Iterator<Item = Self> {
        self.shared_columns(iter::repeat_n(1, count))
    }

    /// Divides the height into `count` equal parts.
    pub fn equal_rows(mut self, count: usize) -> impl Iterator<Item = Self> {
        let mut portion = portions(self.height, iter::repeat_n(1, count));
        (0..count).map(move |_| self.cut_top(portion(1)))
    }
}

/// Gives each of the `shares` in turn its part of `whole`. What rounding leaves goes to later ones.
fn portions<S: IntoIterator<Item = u32>>(
    mut whole: u32,
    shares: S,
) -> impl FnMut(u32) -> u32 + use<S> {
    let mut total: u64 = shares.into_iter().map(u64::from).sum();
    move |share| {
        let exact = (u64::from(whole) * u64::from(share)).checked_div(total);
        let part = u32::try_from(exact.unwrap_or(0)).unwrap_or(whole);
        whole -= part;
        total -= u64::from(share);
        part
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAGE: Area = Area {
        left: 10,
        top: 20,
        width: 100,
        height: 200,
    };

    #[test]
    fn parts_adjoin_and_fill_the_whole() {
        let spans = PAGE.columns([1, 1, 1]).map(|area| (area.left, area.width));
        assert_eq!(spans, [(10, 33), (43, 33), (76, 34)]);
        assert!(PAGE.equal_columns(3).eq(PAGE.columns([1, 1, 1])));
        assert!(PAGE.equal_rows(3).eq(PAGE.rows([1, 1, 1])));
    }

    #[test]
    fn flexible_rows_share_only_what_is_spare() {
        assert_eq!(
            PAGE.flexible_rows([(50, 0), (40, 1), (20, 2)])
                .map(Area::height),
            [50, 70, 80]
        );
        assert_eq!(
            PAGE.flexible_rows([(150, 1), (150, 1)]).map(Area::height),
            [150, 50]
        );
    }

    #[test]
    fn a_cut_takes_no_more_than_there_is() {
        let mut rest = PAGE;
        assert_eq!(
            rest.cut_bottom(30),
            Area {
                top: 190,
                height: 30,
                ..PAGE
            }
        );
        assert_eq!(
            rest.cut_right(500),
            Area {
                height: 170,
                ..PAGE
            }
        );
        assert_eq!(rest.width(), 0);
    }
}
