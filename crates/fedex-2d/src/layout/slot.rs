//! One place in a layout.

use iso15434::{Field, Notation};

use crate::path;

/// A place for one value in a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Slot {
    /// A shipment's key, such as `phone` or `hazardous_items[0].unit`, or an identifier, such as `70Z`.
    pub name: &'static str,
    /// Its notation, if that is not the key's usual one. A decimal point counts toward the length.
    pub notation: Option<Notation>,
    /// Whether it must have a value.
    pub is_required: bool,
}

impl Slot {
    /// An optional slot.
    pub const fn new(name: &'static str) -> Self {
        Self {
            name,
            notation: None,
            is_required: false,
        }
    }

    /// Sets the notation.
    ///
    /// # Panics
    /// As [`Notation::of`] does: while compiling, if the slot is a constant.
    #[must_use]
    pub const fn notation(self, notation: &str) -> Self {
        Self {
            notation: Some(Notation::of(notation)),
            ..self
        }
    }

    /// Demands a value.
    #[must_use]
    pub const fn required(self) -> Self {
        Self {
            is_required: true,
            ..self
        }
    }

    /// The row of its key, if its name is one.
    pub(crate) fn field(self) -> Option<&'static Field> {
        path::field(self.name)
    }

    pub(crate) fn identifier(self) -> &'static str {
        // Keys begin with a small letter, and identifiers never do.
        let is_key = self
            .name
            .starts_with(|first: char| first.is_ascii_lowercase());
        let field = is_key.then(|| self.field()).flatten();
        field
            .and_then(|field| field.identifier)
            .unwrap_or(self.name)
    }
}
