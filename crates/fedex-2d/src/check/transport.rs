//! The rules of format 01.

use alloc::format;

use iso15434::{Findings, Notation, Spanned, TransportField};

use super::value::{self, check_notation};
use super::{Checker, at, is_blank};
use crate::rules::{self, INFERRED, guide};
use crate::transport::{self, POUNDS_VERSION, VERSION};
use crate::value::{check_digit, is_digits};
use crate::{Country, Network, Scac, Slot};

/// What format 01 itself demands of every carrier, where that is not the field's usual row.
const ANY_CARRIER: &[Slot] = &[
    Slot::new("postal_code").notation("an..11"),
    Slot::new("country").notation("n3").required(),
    Slot::new("service").required(),
    Slot::new("tracking_number").required(),
    Slot::new("account").notation("an..10"),
    Slot::new("pickup_day").notation("n3"),
    Slot::new("street").notation("an..35"),
    Slot::new("city").notation("an..35"),
    Slot::new("name").notation("an..35"),
];

/// What the guide demands of both networks.
const BOTH: &[Slot] = &[
    Slot::new("postal_code").required(),
    Slot::new("address_validated").required(),
    Slot::new("street").required(),
    Slot::new("city").required(),
    Slot::new("name").required(),
];

const EXPRESS: &[Slot] = &[
    Slot::new("account").required(),
    Slot::new("pickup_day").notation("n3").required(),
];
const GROUND: &[Slot] = &[Slot::new("account").notation("an..7")];
const GROUND_WITH_SSCC: &[Slot] = &[GROUND[0].required()];

const WEIGHT: Notation = Notation::of("n..8.6");

impl Checker<'_, '_> {
    pub(super) fn transport(&mut self) {
        let (envelope, scac) = (self.message.transport, self.message.scac());
        let (own, clause): (&[&[Slot]], _) = match scac {
            _ if !self.is_in_guide => (&[ANY_CARRIER], guide!("3.3")),
            Scac::Fde => (&[EXPRESS, BOTH, ANY_CARRIER], guide!("table 3")),
            Scac::Rpsc => (&[GROUND_WITH_SSCC, BOTH, ANY_CARRIER], guide!("table 3")),
            _ => (&[GROUND, BOTH, ANY_CARRIER], guide!("table 3")),
        };
        for (key, value) in transport::values(&envelope, scac) {
            let slot = own
                .iter()
                .copied()
                .flatten()
                .copied()
                .find(|slot| slot.name == key);
            for finding in value::check(
                slot.unwrap_or(Slot::new(key)),
                Some(value),
                value.span(),
                clause,
            ) {
                if is_blank(value) {
                    self.findings.push(finding);
                } else {
                    self.push_if_in_guide(finding);
                }
            }
            self.remember(key, value);
        }
        self.frame();
        self.tracking_number();
        self.pickup_day();
        self.pieces();
        self.weight();
        self.state();
    }

    /// Where a value of format 01 is, or would be.
    pub(super) fn place_of(&self, field: TransportField) -> core::ops::Range<usize> {
        let envelope = self.message.transport;
        envelope.get(field).unwrap_or(envelope.version()).span()
    }

    fn frame(&mut self) {
        let (envelope, scac) = (self.message.transport, self.message.scac());
        let (count, all) = (envelope.values().count(), TransportField::ALL.len());
        let has_more = envelope.values().skip(all).any(|value| !value.is_empty());
        if count < envelope.layout().len() || has_more {
            let finding = rules::FIELD_COUNT
                .finding(format!("format 01 has {count} fields; it must have {all}"));
            self.push_if_in_guide(
                finding
                    .with_value(count)
                    .with_limit(all)
                    .with_span(envelope.version().span()),
            );
        }
        if !self.is_in_guide {
            return;
        }
        let version = envelope.version();
        if version != VERSION {
            self.report(
                &rules::FORMAT_VERSION,
                "format_version",
                version,
                format!("format 01 has version {version}, not {VERSION}"),
            );
        }
        if let Some(value) = self.get("scac").filter(|_| !scac.is_in_guide()) {
            let header = self.message.record_header();
            self.report(
                &rules::NEWER_SCAC,
                "scac",
                value,
                format!("{scac} is newer than the record {header}"),
            );
        }
    }

    fn tracking_number(&mut self) {
        let Some(number) = self.sound("tracking_number") else {
            return;
        };
        let (scac, text) = (self.message.scac(), number.text());
        let digits = scac.tracking_digits();
        let prefix = if scac == Scac::Rpsc { "00" } else { "" };

        if text.len() != digits || !is_digits(&text) || !text.starts_with(prefix) {
            let start = if prefix.is_empty() {
                ""
            } else {
                " that begin with 00"
            };
            let fault = format!(
                "{text:?} has {} characters; with {scac} it must be {digits} digits{start}",
                text.chars().count()
            );
            let finding = at(
                rules::TRACKING_NUMBER.finding(fault),
                "tracking_number",
                number,
            )
            .with_limit(format_args!("n{digits}"));
            if scac.is_in_guide() {
                self.push_if_in_guide(finding);
            } else {
                self.findings.push(
                    finding
                        .with_severity(iso15434::Severity::Warning)
                        .with_clause(INFERRED),
                );
            }
        } else if let Some(digit) = check_digit(&text).filter(|&digit| !text.ends_with(digit)) {
            let rule = if scac == Scac::Rpsc {
                &rules::SSCC_CHECK_DIGIT
            } else {
                &rules::CHECK_DIGIT
            };
            let finding = rule
                .finding(format!("the check digit of {text} should be {digit}"))
                .with_limit(digit);
            self.findings.push(at(finding, "tracking_number", number));
        }

        if scac.network() == Network::Express
            && text.len() == digits
            && self.get("form_id").is_none()
        {
            self.push_if_in_guide(
                value::missing("form_id", number.span()).with_clause(guide!("5.1")),
            );
        }
    }

    fn number(&self, key: &str) -> Option<(u16, Spanned<'_>)> {
        let value = self.sound(key)?;
        Some((value.text().parse().ok()?, value))
    }

    fn pickup_day(&mut self) {
        if let Some((day @ (0 | 367..), value)) = self.number("pickup_day") {
            let finding = rules::PICKUP_DAY
                .finding(format!("a year has no day {day}"))
                .with_limit("1 to 366");
            self.push_if_in_guide(at(finding, "pickup_day", value));
        }
    }

    fn pieces(&mut self) {
        let place = self.place_of(TransportField::Package);
        match (self.get("piece"), self.get("total_pieces")) {
            (Some(_), None) => self.push_if_in_guide(
                value::missing("total_pieces", place).with_clause(guide!("table 3")),
            ),
            (None, Some(_)) => {
                self.push_if_in_guide(
                    value::missing("piece", place).with_clause(guide!("table 3")),
                );
            }
            _ => {}
        }
        if let Some(((piece, value), (total, _))) =
            self.number("piece").zip(self.number("total_pieces"))
            && !(1..=total).contains(&piece)
        {
            let finding = rules::PIECE
                .finding(format!("there is no piece {piece} of {total}"))
                .with_limit(format_args!("1 to {total}"));
            self.push_if_in_guide(at(finding, "piece", value));
        }
    }

    fn weight(&mut self) {
        let Some(weight) = self.get("weight") else {
            return;
        };
        let text = weight.text();
        let bare = (self.message.transport.version() == POUNDS_VERSION).then_some(&*text);
        let faults = match text
            .strip_suffix("LB")
            .or_else(|| text.strip_suffix("KG"))
            .or(bare)
        {
            Some(amount) => check_notation(WEIGHT, amount),
            None => Findings::invalid(&text, "a number followed by LB or KG"),
        };
        for finding in faults {
            self.push_if_in_guide(at(finding, "weight", weight).with_clause(guide!("table 3")));
        }
    }

    /// The guide demands a state everywhere, but FedEx leaves it blank where there is none.
    fn state(&mut self) {
        let country = self
            .get("country")
            .and_then(|code| code.text().parse::<Country>().ok());
        if self.is_in_guide
            && self.get("state").is_none()
            && country.is_some_and(|country| country.has_states())
        {
            let place = self.place_of(TransportField::State);
            self.findings
                .push(value::missing("state", place).with_clause(guide!("table 3")));
        }
    }
}
