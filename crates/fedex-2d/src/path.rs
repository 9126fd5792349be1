//! Paths such as `city` and `hazardous_items[1].unit`, by which layouts name a shipment's values.

use alloc::vec::Vec;

use iso15434::{Field, Fields, Record, Shape, Value};

use crate::Shipment;

/// The list, index and key of a path that leads into a list.
fn nested(path: &str) -> Option<(&str, usize, &str)> {
    let (list, rest) = path.split_once('[')?;
    let (index, key) = rest.split_once("].")?;
    Some((list, index.parse().ok()?, key))
}

/// The shipment's key that the path begins with.
pub(crate) fn root(path: &str) -> &str {
    nested(path).map_or(path, |(list, ..)| list)
}

/// The row that describes the value at the path.
pub(crate) fn field(path: &str) -> Option<&'static Field> {
    let field = Shipment::TABLE.field(root(path))?;
    match (field.shape, nested(path)) {
        (Shape::Record(table), Some((.., key))) => table.field(key),
        _ => Some(field),
    }
}

pub(crate) fn get<'a>(record: &'a Record, path: &str) -> Option<&'a Value> {
    match nested(path) {
        Some((list, index, key)) => record
            .get(list)?
            .entries()
            .get(index)?
            .as_record()?
            .get(key),
        None => record.get(path),
    }
}

pub(crate) fn set(record: &mut Record, path: &str, value: Value) {
    let Some((list, index, key)) = nested(path) else {
        return record.set(path, value);
    };
    let mut entries = record
        .get(list)
        .map_or_else(Vec::new, |list| list.entries().to_vec());
    entries.resize(entries.len().max(index + 1), Record::new().into());
    if let Value::Record(entry) = &mut entries[index] {
        entry.set(key, value);
    }
    record.set(list, Value::List(entries));
}
