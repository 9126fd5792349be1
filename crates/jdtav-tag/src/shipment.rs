//! A tag from the shipment that prints the label.

mod commodities;
mod compare;
mod tcmd;

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};

use dod_msl::{Msl, MslKind, PieceNumber, Shipment, cards::Card};
use iso15434::{Finding, Findings, Rule};

pub use compare::compare;

use crate::{
    DatabaseRecord, RecordField, Summary, SummaryField, SummaryFormat, Tag, header, rules,
    tag::container_code,
};

/// What a label's face or symbol would lack, which is no loss to the tag.
const LABEL_WARNINGS: [Rule; 4] = [
    dod_msl::rules::BLANK_BLOCK,
    dod_msl::rules::NO_TTN,
    dod_msl::rules::LINE_ITEMS_DROPPED,
    dod_msl::rules::CONSOLIDATED,
];

impl Tag {
    /// The tag for the shipment of a Military Shipping Label, with the warnings of making it.
    ///
    /// Each line item gives a commodity record. A shipment without TCMD records gets them from its
    /// fields. The weight and cube are those of the piece that it names, or else of the first.
    ///
    /// The tag is narrower than the label. A description that does not fit is cut; an identifier
    /// or a number is left out, so that [`build`](crate::build) refuses the tag if that field is
    /// mission essential.
    ///
    /// # Errors
    /// If the label's own fields are at fault, or the shipment is a DD Form 1348-1A.
    pub fn from_shipment(shipment: &Shipment) -> Result<(Self, Findings), Findings> {
        let (Shipment::Msl(msl), mut findings) = shipment.resolve() else {
            let finding = rules::NOT_A_SHIPMENT_UNIT
                .finding("a DD Form 1348-1A has no TCN to write a tag for");
            return Err(finding.with_field("kind").into());
        };
        findings.retain(|finding| !LABEL_WARNINGS.iter().any(|rule| finding.is(rule)));
        let mut findings = findings.into_result()?;
        let format = match msl.kind {
            MslKind::UnitMove => SummaryFormat::UnitMovement,
            _ => SummaryFormat::Sustainment,
        };
        let mut summary = Summary::new(format);
        for (field, _) in format.fields() {
            let fault = stated(&msl, field).and_then(|text| summary.enter(field, &text));
            findings.extend(fault.map(|fault| left_out(fault).within("summary")));
        }

        let mut tag = Self::new(summary);
        tag.tcmd = tcmd::cards(&msl, &mut findings);
        tag.records = commodities::records(&msl, &tag.tcmd, &mut findings);
        for (name, data) in single_data_items(&msl) {
            match DatabaseRecord::single_data_item(name, &data) {
                Ok(item) => tag.records.push(item),
                Err(error) => findings.push(left_out(error.into()).with_field("records")),
            }
        }
        Ok((tag, findings))
    }
}

/// Turns the error that a value does not fit into the warning that its field stays blank.
fn left_out(fault: Finding) -> Finding {
    if !fault.is_error() {
        return fault;
    }
    let mut warning = rules::LEFT_OUT.finding(format!("{}, so it is left out", fault.message));
    (warning.field, warning.value, warning.limit) = (fault.field, fault.value, fault.limit);
    warning
}

fn text(value: Option<impl ToString>) -> Option<String> {
    value.map(|value| value.to_string())
}

/// What the shipment says for a field of either summary.
fn stated(msl: &Msl, field: SummaryField) -> Option<String> {
    let measures = || msl.measures(msl.piece.unwrap_or(PieceNumber::ONE));
    match field {
        SummaryField::ContainerCode => (container_number(msl).as_deref().map(container_code))
            .or_else(|| text(msl.container_code.as_ref())),
        SummaryField::Tcn => text(msl.tcn.as_ref()),
        SummaryField::Poe => text(msl.poe.as_ref()),
        SummaryField::Pod => text(msl.pod.as_ref()),
        SummaryField::Consignee => text(msl.consignee.as_ref()),
        SummaryField::Priority => text(msl.priority),
        SummaryField::CargoType => Some(cargo_type(msl).into()),
        SummaryField::Consignor => text(msl.consignor.as_ref()),
        SummaryField::Carrier => text(msl.ocean_carrier.as_ref().or(msl.scac.as_ref())),
        SummaryField::ShipDay => text(msl.ship_date.map(|date| date.ordinal().day())),
        SummaryField::Pieces => text(msl.total_pieces),
        SummaryField::Weight => text(measures().weight.map(dod_msl::Weight::pounds)),
        SummaryField::Cube => text(measures().cube.map(dod_msl::Cube::cubic_feet)),
        SummaryField::FreeText => msl.comment.as_deref().map(|comment| {
            // That notice is about the label's symbol; the tag may well have the items.
            comment
                .trim_start_matches(dod_msl::NO_LINE_ITEM_DATA)
                .trim_start()
                .into()
        }),
        SummaryField::Uln => msl.uln.clone(),
        SummaryField::Uic => text(msl.uic.as_ref()),
        SummaryField::BumperNumber => msl.bumper_number.clone(),
        SummaryField::Description => text(
            msl.equipment_description
                .as_ref()
                .or(msl.nomenclature.as_ref()),
        ),
        SummaryField::Model => msl.model.clone(),
        SummaryField::SerialNumber => msl.serial_number.clone(),
        SummaryField::Commodity => text(msl.commodity()),
        SummaryField::ShipmentUnitNumber
        | SummaryField::UnitName
        | SummaryField::Lin
        | SummaryField::HomeStation => None,
    }
}

fn container_number(msl: &Msl) -> Option<String> {
    text(msl.container()).or_else(|| text(msl.pallet_id.as_ref()))
}

/// The label's document identifier, unless it is a manifest's, which tells nothing of the cargo.
fn tcmd_id(msl: &Msl) -> Option<&str> {
    let identifier = msl.tcmd_id.as_ref()?.as_str();
    identifier
        .parse::<Card>()
        .ok()?
        .tcmd_type()
        .and(Some(identifier))
}

/// The second character of the TCMD's document identifier, or else what the fields show (IV.B).
fn cargo_type(msl: &Msl) -> char {
    let identifier = tcmd_id(msl).map(str::as_bytes);
    let identifier = identifier.or_else(|| Some(msl.tcmd.first()?.as_bytes()));
    let is_explosive = msl.cargo_dodic.is_some()
        || msl.rounds.is_some()
        || msl.net_explosive_weight.is_some()
        || msl
            .hazard_class
            .as_ref()
            .is_some_and(|class| class.as_str().starts_with('1'))
        || msl.line_items.iter().any(|item| item.dodic.is_some());
    match identifier {
        Some(&[_, code, ..]) => code.into(),
        _ if is_explosive => 'E',
        _ if msl.hazard_class.is_some() || msl.un_number.is_some() => 'J',
        _ if msl.vin.is_some() || msl.bumper_number.is_some() => 'V',
        _ => 'X',
    }
}

/// What a search should be able to find, since it cannot reach the summary (XI.B).
fn single_data_items(msl: &Msl) -> Vec<(&'static str, String)> {
    let repeated = header::FROM_SUMMARY.iter().map(|&(name, field)| {
        let mut data = stated(msl, field);
        if let (header::LEAD_TCN, Some(tcn)) = (name, &mut data) {
            // XI.E accepts the loss of the 17th character.
            tcn.truncate(RecordField::Data.width());
        }
        (name, data)
    });
    let own = [
        (header::HAZARD_CLASS, hazard_class(msl)),
        (header::NET_EXPLOSIVE_WEIGHT, text(msl.net_explosive_weight)),
        (header::PROJECT, text(msl.project.as_ref())),
        (header::BUMPER_NUMBER, msl.bumper_number.clone()),
        (header::SERIAL_NUMBER, msl.serial_number.clone()),
    ];
    let items = [(header::CONTAINER_NUMBER, container_number(msl))]
        .into_iter()
        .chain(repeated)
        .chain(own);
    items
        .filter_map(|(name, data)| Some((name, data?)))
        .collect()
}

/// The label's class `11` and group `E` are the tag's `1.1E`.
fn hazard_class(msl: &Msl) -> Option<String> {
    let mut class = text(msl.hazard_class.as_ref())?;
    if matches!(class.as_bytes(), [b'1'..=b'9', b'1'..=b'9']) {
        class.insert(1, '.');
    }
    Some(
        class
            + msl
                .compatibility_group
                .as_ref()
                .map_or("", |group| group.as_str()),
    )
}
