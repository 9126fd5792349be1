//! The `kind` of a form's record.

use iso15434::{Findings, Member, Requirement, Shape, Value, ValueKind};

use crate::Kind;

const NAME: &str = Kind::Dd1348.name();

/// Written to every record, and optional in one that is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct FormKind;

impl Member for FormKind {
    const SHAPE: Shape = Shape::Scalar(ValueKind::Verbatim);
    const REQUIREMENT: Requirement = Requirement::Optional;

    fn from_value(value: &Value, findings: &mut Findings) -> Option<Self> {
        let text = value.as_text().unwrap_or_default();
        if !value.is_blank() && text != NAME {
            findings.extend(Findings::invalid(text, NAME));
        }
        Some(Self)
    }

    fn to_value(&self) -> Value {
        NAME.into()
    }
}
