//! The table of each label, drawn from the one list of rows in [`Msl`].

use iso15434::{Field, Fields, Table};

use super::LABELS_OF_ROW;
use crate::{Msl, MslKind};

/// Declares [`Msl`] as `fields!` does, with one more column: the labels that have the row.
macro_rules! label_fields {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident {$(
            $(#[doc = $help:literal])*
            [$($label:ident)*] $member:ident: $type:ty => $($method:ident($($argument:expr),*)).+,
        )+}
    ) => {
        iso15434::fields! {
            $(#[$attribute])*
            pub struct $name {$(
                $(#[doc = $help])*
                pub $member: $type => $($method($($argument),*)).+,
            )+}
        }

        const LABELS_OF_ROW: &[&[MslKind]] = &[$(&[$($label),*]),+];
    };
}
pub(super) use label_fields;

macro_rules! table {
    ($kind:expr) => {
        Table::new(&rows::<{ count($kind) }>($kind))
    };
}

pub(crate) const GENERIC: Table<'static> = table!(MslKind::Generic);
pub(crate) const PERSONAL_PROPERTY: Table<'static> = table!(MslKind::PersonalProperty);
pub(crate) const UNIT_MOVE: Table<'static> = table!(MslKind::UnitMove);

const fn has_row(kind: MslKind, row: usize) -> bool {
    let mut labels = LABELS_OF_ROW[row];
    while let [label, rest @ ..] = labels {
        if *label as u8 == kind as u8 {
            return true;
        }
        labels = rest;
    }
    false
}

const fn count(kind: MslKind) -> usize {
    let (mut row, mut count) = (0, 0);
    while row < LABELS_OF_ROW.len() {
        count += has_row(kind, row) as usize;
        row += 1;
    }
    count
}

/// The label's rows. One that cites no clause of its own cites the label's table.
const fn rows<const COUNT: usize>(kind: MslKind) -> [Field; COUNT] {
    let all = Msl::TABLE.fields();
    let mut rows = [all[0]; COUNT];
    let (mut row, mut filled) = (0, 0);
    while row < all.len() {
        if has_row(kind, row) {
            rows[filled] = all[row];
            if all[row].clause.is_empty() {
                rows[filled].clause = kind.widen().clause();
            }
            filled += 1;
        }
        row += 1;
    }
    rows
}
