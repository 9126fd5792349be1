//! The `kind` key, which tells a FedEx record from those of other labels.

use iso15434::{Findings, Member, Requirement, Shape, Value, ValueKind};

use super::Shipment;

/// Written to every record, and optional in one that is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Kind;

impl Member for Kind {
    const SHAPE: Shape = Shape::Scalar(ValueKind::Verbatim);
    const REQUIREMENT: Requirement = Requirement::Optional;
    const CHOICES: &'static [&'static str] = &[Shipment::KIND];

    fn from_value(value: &Value, findings: &mut Findings) -> Option<Self> {
        let text = value.as_text().unwrap_or_default();
        if !value.is_blank() && !text.trim().eq_ignore_ascii_case(Shipment::KIND) {
            findings.extend(Findings::invalid(text, Shipment::KIND));
        }
        Some(Self)
    }

    fn to_value(&self) -> Value {
        Shipment::KIND.into()
    }
}
