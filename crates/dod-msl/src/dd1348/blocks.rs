//! The text of the form's blocks that several fields make up.

use alloc::format;
use alloc::string::{String, ToString};

use iso15434::Fields;

use super::Dd1348;
use crate::cards::{Card, Layout, milstrip};
use crate::{Code, Price};

/// The highest price that MILSTRIP's seven positions hold, in cents.
const HIGHEST_MILSTRIP_PRICE: u64 = 9_999_999;
/// Block 1 has ten digits of dollars and two of cents.
const HIGHEST_TOTAL_PRICE: u64 = 999_999_999_999;

impl Dd1348 {
    /// Block 1, in cents; `None` also if it is too long for the block (AP1.35, note 3).
    pub fn total_price_cents(&self) -> Option<u64> {
        let total = self
            .unit_price?
            .cents()
            .checked_mul(self.quantity?.get().into())?;
        (total <= HIGHEST_TOTAL_PRICE).then_some(total)
    }

    /// The twenty characters of the bar code in block 26, with spaces for what is not known.
    ///
    /// A price above 99,999.99 is written as zeros, never cut short.
    pub fn block_26(&self) -> String {
        let code = |code: &Option<Code>| code.as_ref().map(Code::to_string).unwrap_or_default();
        let quantity = self
            .quantity
            .map(|units| format!("{:0>5}", units.to_string()));
        let price = self
            .unit_price
            .map(|price| format!("{:07}", milstrip_cents(price).unwrap_or(0)));
        let cognizance = self.cognizance().unwrap_or_default();
        let is_encodable = |c: char| matches!(c, 'A'..='Z' | '0'..='9' | ' ');
        format!(
            "{:3}{:2}{:5}{:1}{:2}{:7}",
            code(&self.ric),
            code(&self.unit_of_issue),
            quantity.unwrap_or_default(),
            code(&self.condition),
            cognizance.replace(|c| !is_encodable(c), " "),
            price.unwrap_or_default(),
        )
    }

    /// Its fields in their MILSTRIP positions, which the strip at the top of the form shows.
    ///
    /// What does not fit its positions, such as a price above 99,999.99, is left blank.
    pub fn to_release_order(&self) -> Card {
        let mut record = self.to_record();
        record.remove(milstrip::UNIT_PRICE.key());
        if let Some(cents) = self.unit_price.and_then(milstrip_cents) {
            record.push(milstrip::UNIT_PRICE.key(), cents.to_string());
        }
        let mut card = Card::BLANK;
        for column in Layout::ReleaseOrder
            .columns()
            .chain([milstrip::DISTRIBUTION])
        {
            if let Some(text) = record.text(column.key()) {
                card.set(column, text).ok();
            }
        }
        card
    }

    /// Positions 55 and 56: as given, or else from the whole distribution code.
    pub(crate) fn cognizance(&self) -> Option<&str> {
        let given = self.distribution.as_ref().map(Code::as_str);
        given.or_else(|| self.distribution_code.as_deref()?.get(1..3))
    }
}

pub(super) fn milstrip_cents(price: Price) -> Option<u64> {
    Some(price.cents()).filter(|&cents| cents <= HIGHEST_MILSTRIP_PRICE)
}
