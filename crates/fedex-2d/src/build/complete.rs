//! The values that follow from others, and the forms that the guide asks for.

use alloc::format;
use alloc::string::String;

use iso15434::{Decimal, Findings, Rounding};

use crate::transport::FORM_DIGITS;
use crate::{
    AccountQualifier, HandlingCode, Network, RecordLayout, Scac, Shipment, manifest, path, rules,
};

pub(super) fn values(
    shipment: &mut Shipment,
    layout: Option<RecordLayout>,
    findings: &mut Findings,
) {
    tracking_number(shipment, findings);
    pickup_day(shipment, findings);
    handling(shipment);
    shipment.address_validated.get_or_insert(false);
    if shipment.manifest.is_some() {
        shipment
            .secondary_symbol
            .get_or_insert_with(|| manifest::FLAG.into());
    }
    if shipment.state.is_none()
        && shipment
            .country
            .as_ref()
            .is_some_and(|country| !country.has_states())
    {
        // The field has two characters, which FedEx fills with spaces.
        shipment.state = Some("  ".into());
    }
    if layout.is_some_and(|layout| layout.provenance.is_guide()) {
        by_the_guide(shipment, findings);
    }
}

fn tracking_number(shipment: &mut Shipment, findings: &mut Findings) {
    if let (Some(Scac::Rpsc), Some(number)) = (shipment.scac, &mut shipment.tracking_number) {
        number.complete_sscc();
    }
    // The two share a field, in which a fault of one would pass for a fault of the other.
    if let Some(form) = shipment.form_id.take() {
        let faults = path::field("form_id")
            .map(|field| field.check(&form))
            .unwrap_or_default();
        let form = if faults.is_empty() {
            form
        } else {
            String::new()
        };
        findings.extend(faults);
        let has_number = shipment.tracking_number.is_some()
            && shipment
                .scac
                .is_some_and(|scac| scac.network() == Network::Express);
        shipment.form_id = has_number.then(|| format!("{form:0>FORM_DIGITS$}"));
    }
}

fn pickup_day(shipment: &mut Shipment, findings: &mut Findings) {
    let Some(date) = shipment.ship_date else {
        return;
    };
    let (day, given) = (
        date.day_of_year(),
        *shipment.pickup_day.get_or_insert(date.day_of_year()),
    );
    if given != day {
        let finding = rules::PICKUP_DAY.finding(format!(
            "the pickup day is {given}, but {date} is day {day}"
        ));
        findings.push(
            finding
                .with_field("pickup_day")
                .with_value(given)
                .with_limit(day),
        );
    }
}

fn handling(shipment: &mut Shipment) {
    // A label that was read without a sum has its 13Z among the other fields, and gains none.
    let is_as_read = shipment
        .other_fields
        .iter()
        .any(|field| field.identifier == "13Z");
    let codes = &mut shipment.handling_codes;
    if shipment.handling_sum.is_none() && !codes.is_empty() && !is_as_read {
        codes.sort();
        codes.dedup();
        shipment.handling_sum = Some(HandlingCode::sum(codes));
    }
}

fn by_the_guide(shipment: &mut Shipment, findings: &mut Findings) {
    if let Some(phone) = &mut shipment.phone {
        phone.retain(|character| !" ()+-.".contains(character));
    }
    if shipment
        .scac
        .is_some_and(|scac| scac.network() == Network::Ground)
    {
        round("cod_amount", &mut shipment.cod_amount, findings);
        round("declared_value", &mut shipment.declared_value, findings);
        if shipment.bill_account.is_some() {
            shipment
                .bill_qualifier
                .get_or_insert(AccountQualifier::GroundAccount);
        }
        if shipment.oversize.is_some() {
            shipment.additional_handling.get_or_insert(false);
        }
    }
    // These have no decimal point, and 150.00 is 150.
    for amount in [&mut shipment.declared_value, &mut shipment.carriage_value] {
        *amount = amount.map(Decimal::normalized);
    }
}

fn round(key: &str, amount: &mut Option<Decimal>, findings: &mut Findings) {
    let Some(given) = *amount else { return };
    if let Some(whole) = given
        .rescale(0, Rounding::Nearest)
        .filter(|&whole| whole != given)
    {
        let finding = rules::AMOUNT_ROUNDED.finding(format!("{given} was rounded to {whole}"));
        findings.push(finding.with_field(key).with_value(given));
        *amount = Some(whole);
    }
}
