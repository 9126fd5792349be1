//! A shipment as the rows that would be read back into it.

use iso15434::Record;

use crate::{kind::Kind, shipments::slot::Slot};

/// The header, and then a row for each entry of the shipment's longest list of records.
pub fn to_rows(kind: Kind, record: &Record) -> Vec<Vec<String>> {
    /// A column's cell in every row, or in the row of one entry.
    type Cells<'a> = Vec<(Option<usize>, &'a str)>;

    let mut columns: Vec<(String, Cells<'_>)> = vec![(Kind::KEY.into(), vec![(None, kind.name())])];
    let mut rows = 1;
    for (slot, value) in Slot::all_in(kind.fields(), record) {
        let (slot, entry) = slot.opened();
        let name = slot.column_name(kind.fields());
        let cell = (entry, value.as_text().unwrap_or_default());
        match columns.iter_mut().find(|(known, _)| *known == name) {
            Some((_, cells)) => cells.push(cell),
            None => columns.push((name, vec![cell])),
        }
        rows = rows.max(entry.map_or(0, |entry| entry + 1));
    }

    let cell_in = |row, cells: &Cells<'_>| {
        let cell = cells
            .iter()
            .find(|(entry, _)| entry.is_none_or(|entry| entry == row));
        cell.map_or("", |(_, text)| text).to_owned()
    };
    let header = columns.iter().map(|(name, _)| name.clone()).collect();
    let body = (0..rows).map(|row| {
        columns
            .iter()
            .map(|(_, cells)| cell_in(row, cells))
            .collect()
    });
    std::iter::once(header).chain(body).collect()
}
