//! Which fields a 10Z or 99Z header stands for.

mod records;
mod services;
mod slot;

use alloc::vec::Vec;

pub(crate) use self::records::{ED002, EII01, EIO01, EIP01, GD002, GH002, GI002};
pub use self::slot::Slot;
use crate::element::SERVICE;

/// Where a layout comes from, which decides how strictly it is held against a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Provenance {
    /// The guide defines it for new labels.
    Current,
    /// The guide has replaced it. It is never chosen for a new label.
    Retired,
    /// It was inferred from real labels. It names values, and sets no limits.
    Inferred,
    /// A caller made it. Its own slots are checked, and none of the guide's rules.
    Custom,
}

impl Provenance {
    pub(crate) const fn is_guide(self) -> bool {
        matches!(self, Self::Current | Self::Retired)
    }
}

/// The fields of a 10Z record, in the order in which they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RecordLayout {
    /// The five characters of 10Z.
    pub header: &'static str,
    /// Its fields. A slot names a field by its identifier, or by the key of one subfield.
    pub slots: &'static [Slot],
    /// The 99Z records that may go with it.
    pub service_headers: &'static [&'static str],
    /// The most bytes of the whole message.
    pub max_bytes: Option<usize>,
    /// Where it comes from.
    pub provenance: Provenance,
    /// Where it is defined. May be empty.
    pub clause: &'static str,
}

impl RecordLayout {
    /// A layout of your own, with no 99Z record and no limit on its length.
    pub const fn new(header: &'static str, slots: &'static [Slot]) -> Self {
        Self {
            header,
            slots,
            service_headers: &[],
            max_bytes: None,
            provenance: Provenance::Custom,
            clause: "",
        }
    }

    /// Names the 99Z records that may go with it. A required slot `99Z` makes one mandatory.
    #[must_use]
    pub const fn service_headers(self, service_headers: &'static [&'static str]) -> Self {
        Self {
            service_headers,
            ..self
        }
    }

    /// Limits the bytes of the whole message.
    #[must_use]
    pub const fn max_bytes(self, count: usize) -> Self {
        Self {
            max_bytes: Some(count),
            ..self
        }
    }

    /// The place of a field in the record.
    pub(crate) fn position(&self, identifier: &str) -> Option<usize> {
        self.slots
            .iter()
            .position(|slot| slot.identifier() == identifier)
    }

    pub(crate) fn slot(&self, name: &str) -> Option<Slot> {
        self.slots.iter().copied().find(|slot| slot.name == name)
    }

    pub(crate) fn needs_service_record(&self) -> bool {
        self.slot(SERVICE).is_some_and(|slot| slot.is_required)
    }
}

/// The subfields of a 99Z record, by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ServiceLayout {
    /// The six characters that the record begins with.
    pub header: &'static str,
    /// The subfields after the header. Those whose names are not keys of a shipment take their
    /// values from [`other_subfields`](crate::Shipment::other_subfields), in order.
    pub slots: &'static [Slot],
    /// Where it comes from.
    pub provenance: Provenance,
    /// Where it is defined. May be empty.
    pub clause: &'static str,
    /// Whether the parcel leaves the United States, if the record is for one case only.
    pub(crate) leaves_united_states: Option<bool>,
}

impl ServiceLayout {
    /// A layout of your own.
    pub const fn new(header: &'static str, slots: &'static [Slot]) -> Self {
        Self {
            header,
            slots,
            provenance: Provenance::Custom,
            clause: "",
            leaves_united_states: None,
        }
    }

    /// Whether any slot takes its value from this key of a shipment.
    pub(crate) fn holds(&self, key: &str) -> bool {
        self.slots
            .iter()
            .any(|slot| crate::path::root(slot.name) == key)
    }
}

/// The layouts that messages are [parsed](Self::parse) and [built](Self::build) by: the guide's,
/// those inferred from real labels, and any that you register.
///
/// ```
/// use fedex_2d::{Layouts, OtherField, RecordLayout, Shipment, Slot};
///
/// const DOCK_LABEL: RecordLayout = RecordLayout::new(
///     "GD900",
///     &[Slot::new("phone").required(), Slot::new("70Z").notation("n2").required()],
/// );
/// let mut layouts = Layouts::new();
/// layouts.register(DOCK_LABEL);
///
/// let mut shipment = Shipment::example();
/// shipment.record_header = Some("GD900".into());
/// assert!(layouts.build_shipment(&shipment).is_err());
///
/// shipment.other_fields.push(OtherField::new("70Z", "12"));
/// assert!(layouts.build_shipment(&shipment).is_ok());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layouts {
    records: Vec<RecordLayout>,
    services: Vec<ServiceLayout>,
}

impl Layouts {
    /// The built-in layouts.
    pub const fn new() -> Self {
        Self {
            records: Vec::new(),
            services: Vec::new(),
        }
    }

    /// Adds a 10Z record. It hides any earlier one of the same header.
    pub fn register(&mut self, layout: RecordLayout) -> &mut Self {
        self.records.push(layout);
        self
    }

    /// Adds a 99Z record. It hides any earlier one of the same header.
    pub fn register_service(&mut self, layout: ServiceLayout) -> &mut Self {
        self.services.push(layout);
        self
    }

    /// The 10Z record of a header.
    pub fn record(&self, header: &str) -> Option<RecordLayout> {
        let mut layouts = records::ALL.iter().chain(&self.records);
        layouts.rfind(|layout| layout.header == header).copied()
    }

    /// The 99Z record of a header.
    pub fn service(&self, header: &str) -> Option<ServiceLayout> {
        let mut layouts = services::ALL.iter().chain(&self.services);
        layouts.rfind(|layout| layout.header == header).copied()
    }
}
