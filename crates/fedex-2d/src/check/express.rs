//! The guide's rules for Express alone.

use alloc::format;
use alloc::vec::Vec;

use iso15434::{Notation, Spanned};

use super::{Checker, at, value};
use crate::rules::{self, guide};
use crate::value::spelling;
use crate::{HandlingCode, Slot};

/// Up to eight codes of two digits.
const CODES: Notation = Notation::of("an..16");

impl Checker<'_, '_> {
    pub(super) fn express(&mut self) {
        if let Some(id) = self.get("shipment_id") {
            self.report(
                &rules::WRONG_NETWORK,
                "shipment_id",
                id,
                format!("only Ground has a shipment ID, but this is \"{id}\""),
            );
        }
        if let Some(element) = self.element("13Z") {
            if self.sound("handling_sum").is_some() || self.get("handling_sum").is_none() {
                let slot = Slot::new("handling_sum").notation("n4").required();
                self.findings.extend(value::check(
                    slot,
                    self.get("handling_sum"),
                    element.span(),
                    guide!("table 4"),
                ));
            }
            if let Some(codes) = self
                .get("handling_codes")
                .map_or(Some(Vec::new()), |list| self.handling_codes(list))
            {
                self.handling_sum(&codes);
            }
        }
    }

    /// The codes, if their sum can be known.
    fn handling_codes(&mut self, list: Spanned<'_>) -> Option<Vec<HandlingCode>> {
        let text = list.text();
        let faults = CODES.check(&text).into_iter();
        self.findings.extend(
            faults.map(|finding| at(finding, "handling_codes", list).with_clause(guide!("6.1.1"))),
        );

        let codes: Option<Vec<HandlingCode>> = spelling::handling_codes(&text)
            .iter()
            .map(|code| code.parse().ok())
            .collect();
        let is_paired = text.len().is_multiple_of(HandlingCode::LENGTH);
        let Some(codes) =
            codes.filter(|codes| is_paired && codes.is_sorted_by(|one, next| one < next))
        else {
            self.report(
                &rules::HANDLING_ORDER,
                "handling_codes",
                list,
                format!("\"{list}\" is not codes of two digits in rising order"),
            );
            return None;
        };
        if let Some(code) = codes.iter().find(|code| code.caption().is_none()) {
            self.report(
                &rules::UNKNOWN_HANDLING_CODE,
                "handling_codes",
                list,
                format!("the guide has no handling code {code}"),
            );
            return None;
        }
        Some(codes)
    }

    fn handling_sum(&mut self, codes: &[HandlingCode]) {
        let sum = HandlingCode::sum(codes);
        if let Some(stated) = self
            .sound("handling_sum")
            .filter(|stated| stated.text().parse() != Ok(sum))
        {
            let finding = rules::HANDLING_SUM.finding(format!(
                "the sum is {stated}, but the codes add up to {sum:04}"
            ));
            self.findings.push(at(
                finding.with_limit(format_args!("{sum:04}")),
                "handling_sum",
                stated,
            ));
        }
    }
}
