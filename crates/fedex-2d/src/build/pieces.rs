//! A shipment for each piece.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use iso15434::{Fields, Finding, Findings};

use crate::{Shipment, path, rules};

/// The pieces to print, each with the index of the entry of `pieces` that describes it.
pub(super) fn split(
    shipment: &Shipment,
    findings: &mut Findings,
) -> impl Iterator<Item = (Option<usize>, Shipment)> + use<> {
    let mut common = shipment.clone();
    let entries = core::mem::take(&mut common.pieces);
    let total = shipment
        .total_pieces
        .or_else(|| u16::try_from(entries.len()).ok().filter(|&count| count > 0));
    common.total_pieces = total;

    let mut indices = BTreeMap::new();
    for (index, entry) in entries.iter().enumerate() {
        let number = entry.piece.map_or(index + 1, usize::from);
        let total = usize::from(total.unwrap_or_default());
        let fault = match indices.insert(number, index) {
            Some(_) => format!("piece {number} is given twice"),
            None if !(1..=total).contains(&number) => {
                format!("there is no piece {number} of {total}")
            }
            None => continue,
        };
        findings.push(
            rules::PIECE
                .finding(fault)
                .with_field(format!("pieces[{index}]"))
                .with_value(number),
        );
    }

    // A total that is out of range is reported with the first piece, and no others are needed.
    let is_valid = |total: u16| {
        path::field("total_pieces")
            .is_some_and(|field| total > 0 && field.check(&format!("{total}")).is_empty())
    };
    let numbers: Vec<_> = match (shipment.piece, total) {
        (None, Some(total)) if is_valid(total) => (1..=total).map(Some).collect(),
        (None, Some(_)) => Vec::from([Some(1)]),
        (piece, _) => Vec::from([piece]),
    };
    let indices: Vec<_> = numbers
        .iter()
        .map(|number| indices.get(&usize::from((*number)?)).copied())
        .collect();

    let mut tracking: Vec<_> = indices
        .iter()
        .filter_map(|index| {
            index
                .and_then(|index| entries[index].tracking_number.as_ref())
                .or(shipment.tracking_number.as_ref())
        })
        .collect();
    tracking.sort();
    if let Some([number, _]) = tracking.windows(2).find(|pair| pair[0] == pair[1]) {
        let finding = rules::SHARED_TRACKING_NUMBER
            .finding(format!("several pieces have the tracking number {number}"));
        findings.push(finding.with_field("tracking_number").with_value(number));
    }

    numbers
        .into_iter()
        .zip(indices)
        .map(move |(number, index)| {
            let mut piece = common.clone();
            piece.piece = number;
            if let Some(entry) = index.map(|index| entries[index].clone()) {
                piece.tracking_number = entry.tracking_number.or(piece.tracking_number);
                piece.form_id = entry.form_id.or(piece.form_id);
                piece.weight = entry.weight.or(piece.weight);
                piece.linear_code = entry.linear_code.or(piece.linear_code);
            }
            (index, piece)
        })
}

/// Moves a finding to the entry of `pieces` that gave its value.
pub(super) fn locate(finding: Finding, shipment: &Shipment, index: Option<usize>) -> Finding {
    match (index, finding.field.as_deref()) {
        (Some(index), Some(key)) if shipment.pieces[index].to_record().get(key).is_some() => {
            finding.within(&format!("pieces[{index}]"))
        }
        _ => finding,
    }
}
