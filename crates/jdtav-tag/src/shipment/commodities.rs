//! A shipment's commodity records (X).

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

use dod_msl::{
    LineItem, Msl, MslKind,
    cards::{Card, tcmd},
};
use iso15434::Findings;

use super::{cargo_type, left_out, stated, text};
use crate::{DatabaseRecord, RecordField, SummaryField, tag::NO_STOCK_NUMBER};

/// The nomenclature of an item whose name is not known (X.B).
const UNKNOWN: &str = "UNKNOWN";

/// The length of a document number without its suffix, which is how its TCN begins.
const DOCUMENT_NUMBER_LEN: usize = 14;

pub(super) fn records(msl: &Msl, cards: &[Card], findings: &mut Findings) -> Vec<DatabaseRecord> {
    let mut list = List {
        msl,
        is_ammunition: cargo_type(msl) == 'E',
        records: Vec::new(),
        findings,
    };
    let stock_cards = cards.iter().filter(|card| card.tcmd_type() == Some(6));
    if !msl.line_items.is_empty() {
        let names =
            stock_cards.filter_map(|card| Some((card.get(tcmd::NSN)?, nomenclature(card)?)));
        let units = cards
            .iter()
            .filter(|card| card.tcmd_type() == Some(4))
            .filter_map(|card| {
                let tcn = card.get(tcmd::TCN)?;
                Some((tcn.get(..DOCUMENT_NUMBER_LEN)?, tcn))
            });
        list.add_line_items(&names.collect(), &units.collect());
    } else if msl.kind == MslKind::UnitMove {
        list.add_equipment();
    } else if !list.is_ammunition {
        // Ammunition needs a unit, a quantity and a condition, and a TCMD has none of them.
        stock_cards.for_each(|card| list.add_stock_card(card));
    }
    list.records
}

/// A hazard takes the columns that a `T_6` otherwise has for its nomenclature.
fn nomenclature(card: &Card) -> Option<&str> {
    card.fields()
        .find_map(|(column, text)| (column == tcmd::NOMENCLATURE).then_some(text))
}

/// The fields of a line item that a commodity record has too.
pub(super) fn item_fields(item: &LineItem) -> [(RecordField, Option<String>); 6] {
    [
        (
            RecordField::DocumentNumber,
            text(item.document_number.as_ref()),
        ),
        (RecordField::Lin, text(item.dodic.as_ref())),
        (RecordField::Nsn, text(item.nsn.as_ref())),
        (RecordField::Ric, text(item.ric.as_ref())),
        (RecordField::UnitOfIssue, text(item.unit_of_issue.as_ref())),
        (RecordField::Condition, text(item.condition.as_ref())),
    ]
}

pub(super) fn total_quantity<'a>(items: impl IntoIterator<Item = &'a LineItem>) -> Option<u64> {
    items
        .into_iter()
        .map(|item| item.quantity.map(|quantity| u64::from(quantity.get())))
        .sum()
}

struct List<'a> {
    msl: &'a Msl,
    is_ammunition: bool,
    records: Vec<DatabaseRecord>,
    findings: &'a mut Findings,
}

impl List<'_> {
    /// `names` has nomenclatures by NSN, and `units` the inner TCNs by their document number.
    fn add_line_items(&mut self, names: &BTreeMap<&str, &str>, units: &BTreeMap<&str, &str>) {
        let (msl, is_ammunition) = (self.msl, self.is_ammunition);
        let are_lots_of_one = |one: &LineItem, next: &LineItem| {
            is_ammunition
                && one.lot_number.is_some()
                && next.lot_number.is_some()
                && item_fields(one) == item_fields(next)
        };
        let groups: Vec<_> = msl.line_items.chunk_by(are_lots_of_one).collect();
        for &lots in &groups {
            let item = &lots[0];
            let is_whole_cargo = match &msl.cargo_nsn {
                Some(nsn) => item.nsn.as_ref() == Some(nsn),
                None => groups.len() == 1,
            };
            let listed_name = item
                .nsn
                .as_ref()
                .and_then(|nsn| names.get(nsn.national()?).copied());
            let name = listed_name.or(msl.nomenclature.as_deref().filter(|_| is_whole_cargo));
            let unit = item
                .document_number
                .as_ref()
                .and_then(|number| units.get(number.without_suffix()));

            self.start(name);
            self.enter([
                (
                    RecordField::Lin,
                    text(msl.cargo_dodic.as_ref().filter(|_| is_whole_cargo)),
                ),
                (RecordField::Quantity, text(total_quantity(lots))),
                (RecordField::Tcn, text(unit)),
            ]);
            self.enter(item_fields(item));
            if is_ammunition {
                self.add_trailers(
                    lots,
                    msl.cargo_lot_number.as_ref().filter(|_| is_whole_cargo),
                );
            } else if let Some(lot) = &item.lot_number {
                self.enter([(RecordField::Remarks, Some(format!("LOT {lot}")))]);
            }
        }
    }

    fn add_trailers(&mut self, lots: &[LineItem], only_lot: Option<&String>) {
        let Some(blank) = self.records.last().map(DatabaseRecord::trailer) else {
            return;
        };
        for item in lots {
            if let Some(lot) = item.lot_number.as_ref().or(only_lot) {
                self.records.push(blank.clone());
                self.enter([
                    (
                        RecordField::Quantity,
                        Some(text(total_quantity([item])).unwrap_or_default()),
                    ),
                    (RecordField::LotNumber, Some(lot.clone())),
                ]);
            }
        }
    }

    fn add_equipment(&mut self) {
        self.start(stated(self.msl, SummaryField::Description).as_deref());
        self.enter([
            (RecordField::Lin, text(self.msl.cargo_dodic.as_ref())),
            (RecordField::Nsn, text(self.msl.cargo_nsn.as_ref())),
            (RecordField::UnitOfIssue, Some("EA".into())),
            (RecordField::Quantity, text(self.msl.total_pieces)),
        ]);
    }

    fn add_stock_card(&mut self, card: &Card) {
        let is_own = card.get(tcmd::TCN) == self.msl.tcn.as_ref().map(AsRef::as_ref);
        self.start(nomenclature(card).or(self.msl.nomenclature.as_deref().filter(|_| is_own)));
        self.enter([
            (RecordField::Nsn, text(card.get(tcmd::NSN))),
            (RecordField::Tcn, text(card.get(tcmd::TCN))),
        ]);
    }

    /// Adds a record with a value in each field that is essential for all cargo.
    fn start(&mut self, name: Option<&str>) {
        let name = name.unwrap_or(UNKNOWN);
        // An ammunition header has no remarks (X.D.1).
        let is_cut = name.len() > RecordField::Nomenclature.width() && !self.is_ammunition;
        self.records.push(DatabaseRecord::new());
        self.enter([
            (RecordField::Nomenclature, Some(name.into())),
            (RecordField::Nsn, Some(NO_STOCK_NUMBER.into())),
            (RecordField::Tcn, text(self.msl.tcn.as_ref())),
            (RecordField::Remarks, is_cut.then(|| name.into())),
        ]);
    }

    /// Enters in the last record each value that there is.
    fn enter<const N: usize>(&mut self, values: [(RecordField, Option<String>); N]) {
        let Some((record, earlier)) = self.records.split_last_mut() else {
            return;
        };
        for (field, value) in values {
            let fault = value.and_then(|value| record.enter(field, &value));
            let path = || format!("records[{}]", earlier.len());
            self.findings
                .extend(fault.map(|fault| left_out(fault).within(&path())));
        }
    }
}
