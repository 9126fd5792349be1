//! The guide's rules for Ground alone.

use alloc::format;

use iso15434::{Decimal, Rounding, TransportField};

use super::record::at_element;
use super::{Checker, at, value};
use crate::rules::{self, guide};
use crate::{Network, Product};

const CEILING: Decimal = Decimal::new(25_000, 0);

impl Checker<'_, '_> {
    pub(super) fn ground(&mut self) {
        let is_international =
            Product::of(Network::Ground, self.message.record_header().as_bytes())
                == Product::GroundInternational;
        if is_international && self.get("piece").is_none() && self.get("total_pieces").is_none() {
            let place = self.place_of(TransportField::Package);
            self.findings
                .push(value::missing("total_pieces", place).with_clause(guide!("table 3")));
        }
        self.references();
        self.location();
        self.amount("cod_amount");
        self.amount("declared_value");
    }

    fn references(&mut self) {
        let message = self.message;
        let find = |identifier| {
            message
                .elements()
                .find(|element| element.identifier() == identifier)
        };
        let mut references = ["9K", "K", "10K"].into_iter().filter_map(find);
        let Some(first) = references.next() else {
            return;
        };
        for later in references {
            let text = format!(
                "{} is there beside {}; the record holds one reference",
                later.identifier(),
                first.identifier()
            );
            self.findings
                .push(at_element(rules::SEVERAL_REFERENCES.finding(text), later));
        }
    }

    fn location(&mut self) {
        if let Some((location, other)) = self
            .element("17Z")
            .zip(self.element("26Z").or(self.element("21Z")))
        {
            let finding = rules::LOCATION_WITH_CHECK_VALUE
                .finding(format!("17Z cannot be there beside {}", other.identifier()));
            self.findings.push(at_element(finding, location));
        }
    }

    fn amount(&mut self, key: &str) {
        let Some(value) = self.sound(key) else { return };
        let Ok(amount) = value.text().parse::<Decimal>() else {
            return;
        };
        if amount > CEILING {
            let finding = rules::AMOUNT_CEILING.finding(format!(
                "{amount} is above the {CEILING} that Ground allows"
            ));
            self.findings
                .push(at(finding.with_limit(CEILING), key, value));
        }
        if amount.to_integer(Rounding::Exact).is_none() {
            self.report(
                &rules::AMOUNT_NOT_WHOLE,
                key,
                value,
                format!("{amount} is not a whole number"),
            );
        }
    }
}
