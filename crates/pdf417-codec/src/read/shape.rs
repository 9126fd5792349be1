//! A symbol's rows, columns and level, as its row indicators tell them.

use crate::size::MAX_CODEWORDS;
use crate::{Columns, EcLevel, Rows};

/// The start pattern and the left row indicator come before the data.
pub(crate) const FIRST_DATA_COLUMN: usize = 2;
/// A row indicator is 30 times its group of three rows, plus one fact about the symbol.
const FACT_VALUES: usize = 30;

/// The rows, columns and level of a symbol that can exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) columns: Columns,
    pub(crate) rows: Rows,
    pub(crate) ec_level: EcLevel,
}

impl Shape {
    pub(crate) fn new(columns: usize, rows: usize, ec_level: usize) -> Option<Self> {
        let shape = Self {
            columns: Columns::new(columns.try_into().ok()?).ok()?,
            rows: Rows::new(rows.try_into().ok()?).ok()?,
            ec_level: EcLevel::new(ec_level.try_into().ok()?).ok()?,
        };
        let possible = shape.ec_level.check_codeword_count() + 1..=MAX_CODEWORDS;
        possible.contains(&shape.codewords()).then_some(shape)
    }

    pub(crate) const fn codewords(self) -> usize {
        self.columns.count() * self.rows.count()
    }

    /// Whether this codeword is the row indicator that belongs in this place.
    pub(crate) fn has_indicator(self, side: Side, row: usize, codeword: u16) -> bool {
        let (last_row, level) = (self.rows.count() - 1, usize::from(self.ec_level.get()));
        let facts = [
            last_row / 3,
            3 * level + last_row % 3,
            self.columns.count() - 1,
        ];
        usize::from(codeword) == FACT_VALUES * (row / 3) + facts[side.fact_in(row % 3)]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    /// Which fact an indicator gives: 0 the rows, 1 the level, 2 the columns.
    const fn fact_in(self, cluster: usize) -> usize {
        match self {
            Self::Left => cluster,
            Self::Right => (cluster + 2) % 3,
        }
    }
}

/// The number of the row that an indicator stands in. `cluster` is 0, 1 or 2.
pub(crate) fn indicated_row(cluster: usize, codeword: u16) -> usize {
    3 * (usize::from(codeword) / FACT_VALUES) + cluster
}

/// The evidence of many row indicators, some of them misread.
#[derive(Default)]
pub(crate) struct Ballot {
    votes: [[f32; FACT_VALUES]; 3],
}

impl Ballot {
    pub(crate) fn vote(&mut self, side: Side, cluster: usize, codeword: u16, weight: f32) {
        self.votes[side.fact_in(cluster)][usize::from(codeword) % FACT_VALUES] += weight;
    }

    /// Counts a number of columns that was measured rather than read.
    pub(crate) fn vote_for_columns(&mut self, columns: usize, weight: f32) {
        if let Some(votes) = self.votes[2].get_mut(columns.wrapping_sub(1)) {
            *votes += weight;
        }
    }

    pub(crate) fn winner(&self) -> Option<Shape> {
        let [row_groups, level_and_rows, last_column] = self.votes.each_ref().map(|votes| {
            let cast = (0..FACT_VALUES).filter(|&value| votes[value] > 0.0);
            cast.max_by(|&a, &b| votes[a].total_cmp(&votes[b]))
        });
        Shape::new(
            last_column? + 1,
            3 * row_groups? + level_and_rows? % 3 + 1,
            level_and_rows? / 3,
        )
    }
}
