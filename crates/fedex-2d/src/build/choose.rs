//! Choosing the 10Z and 99Z records.
//!
//! The flow chart of section 8.2 is missing from our copy of the guide, so the choice follows from
//! what each record is said to be for.

use alloc::format;
use alloc::vec::Vec;

use iso15434::{Fields, Findings, Record};

use crate::element::{self, SERVICE};
use crate::layout::{ED002, EII01, EIO01, EIP01, GD002, GH002, GI002};
use crate::{
    Country, Layouts, Network, Provenance, RecordLayout, Scac, ServiceLayout, Shipment, rules,
};

/// The keys of 99Z that do not by themselves call for a 99Z record.
const INCIDENTAL: [&str; 2] = ["service_header", "origin_country"];

/// Fills in the headers that the shipment does not name.
pub(super) fn records(shipment: &mut Shipment, layouts: &Layouts, findings: &mut Findings) {
    if shipment.record_header.is_none() {
        assume_origin(shipment, findings);
    }
    let usual = guide_record(shipment);
    let header = shipment
        .record_header
        .get_or_insert_with(|| usual.header.into());
    let layout = layouts.record(header);

    let record = shipment.to_record();
    let given: Vec<_> = element::rows(SERVICE)
        .map(|row| row.key)
        .filter(|key| !INCIDENTAL.contains(key) && record.get(key).is_some())
        .collect();
    if shipment.service_header.is_none() {
        let needs_one = layout.is_some_and(|layout| layout.needs_service_record());
        let chosen = service_record(shipment, layout.unwrap_or(usual), layouts, &given)
            .filter(|(_, is_used)| *is_used || needs_one);
        shipment.service_header = chosen.map(|(service, _)| service.header.into());
    }
    check_places(shipment, &record, layouts, &given, findings);
}

fn assume_origin(shipment: &mut Shipment, findings: &mut Findings) {
    let abroad = shipment
        .country
        .as_ref()
        .filter(|country| country.numeric().is_some() && !country.is_united_states());
    if let Some(country) = abroad.filter(|_| shipment.origin_country.is_none()) {
        let text = format!("the parcel goes to {country}, and is taken to leave the United States");
        findings.push(
            rules::ORIGIN_ASSUMED
                .finding(text)
                .with_field("origin_country"),
        );
        shipment.origin_country = Some(Country::united_states());
    }
}

fn leaves_united_states(shipment: &Shipment) -> bool {
    shipment
        .origin_country
        .as_ref()
        .is_none_or(Country::is_united_states)
}

fn guide_record(shipment: &Shipment) -> RecordLayout {
    let route = shipment
        .origin_country
        .as_ref()
        .zip(shipment.country.as_ref());
    let is_international =
        route.is_some_and(|(origin, destination)| !origin.is_same_as(destination));
    let has_appointment = shipment.delivery_date.is_some()
        || shipment.alternate_contact.is_some()
        || shipment.delivery_instructions.is_some();

    match shipment.scac.map_or(Network::Ground, Scac::network) {
        Network::Express if shipment.direct_distribution == Some(true) => EIP01,
        Network::Express if !is_international => ED002,
        Network::Express if leaves_united_states(shipment) => EIO01,
        Network::Express => EII01,
        Network::Ground if is_international => GI002,
        Network::Ground if shipment.home_delivery.unwrap_or(has_appointment) => GH002,
        Network::Ground => GD002,
    }
}

/// The best 99Z record that may go with a 10Z, and whether it holds any of the given keys.
fn service_record(
    shipment: &Shipment,
    record: RecordLayout,
    layouts: &Layouts,
    given: &[&str],
) -> Option<(ServiceLayout, bool)> {
    let candidates = record
        .service_headers
        .iter()
        .filter_map(|header| layouts.service(header));
    candidates
        .filter(|service| service.provenance != Provenance::Retired)
        .map(|service| {
            let takes_others = service.slots.iter().any(|slot| slot.field().is_none());
            (
                service,
                given
                    .iter()
                    .any(|&key| service.holds(key) || (takes_others && key == "other_subfields")),
            )
        })
        .min_by_key(|&(service, is_used)| {
            (
                service.leaves_united_states == Some(!leaves_united_states(shipment)),
                !is_used,
            )
        })
}

/// Refuses the values that would otherwise be lost.
fn check_places(
    shipment: &Shipment,
    record: &Record,
    layouts: &Layouts,
    given: &[&str],
    findings: &mut Findings,
) {
    let header = shipment.service_header.as_deref();
    let service = header.and_then(|header| layouts.service(header));
    let holder = header
        .or(shipment.record_header.as_deref())
        .unwrap_or_default();
    let mut refuse =
        |path: &str, text| findings.push(rules::NO_PLACE.finding(text).with_field(path));

    for &key in given {
        let has_place = if key == "other_subfields" {
            header.is_some()
        } else {
            service.is_some_and(|service| service.holds(key))
        };
        if !has_place {
            refuse(key, format!("the record {holder} has no place for {key}"));
        }
    }
    if let Some(service) = service.filter(|service| service.holds("hazardous_items")) {
        let count = record
            .get("hazardous_items")
            .map_or(0, |items| items.entries().len());
        let room = service
            .slots
            .iter()
            .filter(|slot| slot.name.ends_with(".un_number"))
            .count();
        if count > room {
            refuse(
                "hazardous_items",
                format!("there are {count} hazardous items; {holder} holds {room}"),
            );
        }
    }
    if shipment.form_id.is_some()
        && shipment
            .scac
            .is_some_and(|scac| scac.network() != Network::Express)
    {
        refuse(
            "form_id",
            "only an Express tracking number has a form ID".into(),
        );
    }
}
