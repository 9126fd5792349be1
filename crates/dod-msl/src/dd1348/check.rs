//! The form's rules that span several fields, or that a row cannot state.

use alloc::{collections::BTreeSet, format};

use iso15434::{Fields, Findings};

use super::{Dd1348, SerializedItem, blocks, serialized::KEY};
use crate::{Kind, check, rules};

pub(crate) fn rules(form: &Dd1348) -> Findings {
    let mut findings = Findings::new();
    block_26(form, &mut findings);
    serialized_items(form, &mut findings);
    findings.extend(check::rdd(form.rdd.as_ref()));
    check::extras(Kind::Dd1348, &form.extra_elements, &mut findings);
    findings
}

fn block_26(form: &Dd1348, findings: &mut Findings) {
    let parts = [
        ("ric", form.ric.is_some()),
        ("condition", form.condition.is_some()),
        ("unit_price", form.unit_price.is_some()),
    ];
    for (key, _) in parts.into_iter().filter(|&(_, is_given)| !is_given) {
        let blank = Dd1348::TABLE.field(key).map(check::blank_block);
        findings.extend(blank.map(|finding| finding.with_clause(super::FACE)));
    }
    if let Some(price) = form
        .unit_price
        .filter(|&price| blocks::milstrip_cents(price).is_none())
    {
        let message = format!("{price} is above 99999.99, so block 26 has zeros in its place");
        let finding = rules::PRICE_NOT_IN_BAR_CODE
            .finding(message)
            .with_field("unit_price");
        findings.push(finding.with_value(price).with_limit("99999.99"));
    }
    if let Some((last_two, whole)) = form
        .distribution
        .as_ref()
        .zip(form.distribution_code.as_ref())
        && !whole.ends_with(last_two.as_str())
    {
        let message = format!("{last_two} is not the end of the distribution code {whole:?}");
        let finding = rules::INCONSISTENT
            .finding(message)
            .with_field("distribution");
        findings.push(finding.with_value(last_two).with_clause(super::SYMBOL));
    }
}

fn serialized_items(form: &Dd1348, findings: &mut Findings) {
    let items = &form.serialized_items;
    let mut uiis = BTreeSet::new();
    for (index, item) in items.iter().enumerate() {
        let mut faults = one_item(item, form.has_continuation_page());
        if let Some(uii) = item.uii.as_ref().filter(|&uii| !uiis.insert(uii)) {
            let finding = rules::REPEATED_ITEM.finding(format!("{uii} is listed twice"));
            faults.push(finding.with_field("uii").with_value(uii));
        }
        if !faults.is_empty() {
            findings.extend(faults.within(&format!("{KEY}[{index}]")));
        }
    }

    // A symbol that could not pair them lists an item's UII and its serial number apart.
    let count = uiis
        .len()
        .max(items.iter().filter_map(SerializedItem::serial).count());
    if let Some(quantity) = form.quantity.filter(|units| (units.get() as usize) < count) {
        let message = format!("{count} items are listed for a quantity of {quantity}");
        let finding = rules::INCONSISTENT.finding(message).with_field("quantity");
        findings.push(finding.with_value(quantity).with_limit(count));
    }
}

fn one_item(item: &SerializedItem, is_one_of_several: bool) -> Findings {
    let mut findings = Findings::from_iter(check::uii(item.uii.as_ref()));
    match (&item.uii, item.serial()) {
        (None, None) => {
            let message = "a serialized item needs a UII or a serial number";
            findings.push(iso15434::rules::MISSING.finding(message));
        }
        (Some(uii), Some(serial)) if is_one_of_several && item.paired().is_none() => {
            let message = format!("{uii} does not end with {serial:?}, so the two stand unpaired");
            let finding = rules::PAIRING_LOST
                .finding(message)
                .with_field("serial_number");
            findings.push(finding.with_value(serial));
        }
        _ => {}
    }
    findings
}
