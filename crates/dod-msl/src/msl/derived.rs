//! What follows from a shipment's fields.

use alloc::format;

use super::{Msl, Piece};
use crate::{Code, ContainerNumber, MslKind, PieceNumber};

/// What a generic label says, in its symbol and below it, when the symbol has no line items.
pub const NO_LINE_ITEM_DATA: &str = "NO LINE ITEM DATA";

/// The addresses, which a symbol holds together or not at all.
pub(crate) const ADDRESS_KEYS: [&str; 3] = ["from", "ship_to", "mark_for"];

/// Whether the comment has "some form of" [`NO_LINE_ITEM_DATA`], as App. X, C.1.b allows.
pub(crate) fn says_no_line_items(comment: &str) -> bool {
    let words = comment.to_ascii_uppercase().replace('-', " ");
    words.contains("NO LINE ITEM")
}

impl Msl {
    /// The text of the Type Service block: as given, or else the method code in the clear.
    pub fn type_service_text(&self) -> Option<&str> {
        let given = self.type_service.as_deref();
        let derived = || self.method.as_ref()?.type_service();
        given
            .or_else(derived)
            .filter(|_| self.kind != MslKind::UnitMove)
    }

    /// The commodity and special handling codes, be they for water or for air.
    pub fn commodity(&self) -> Option<&str> {
        Some(
            self.water_commodity
                .as_ref()
                .or(self.air_commodity.as_ref())?
                .as_str(),
        )
    }

    /// The van's ISO 6346 number: as given, or else from its owner, number and check digit.
    pub fn container(&self) -> Option<ContainerNumber> {
        self.container_number.clone().or_else(|| {
            let (owner, check_digit) = (self.van_owner.as_ref()?, self.van_check_digit?);
            let serial = self.van_number.as_ref()?.as_str().trim_start_matches('0');
            format!("{owner}{serial:0>6}{check_digit}").parse().ok()
        })
    }

    /// Whether it holds other shipment units: as stated, or else as its van or TCMD header shows.
    pub fn is_consolidated(&self) -> bool {
        let is_container = |id: &Code| id.as_str().ends_with(['2', '3']);
        self.consolidated.unwrap_or(match self.van_shipment_units {
            Some(units) => units > 1,
            None => self.tcmd_id.as_ref().is_some_and(is_container),
        })
    }

    /// The pieces that get a label: the one that is named, or else all.
    pub fn piece_numbers(&self) -> impl Iterator<Item = PieceNumber> + use<> {
        let first = self.piece.unwrap_or(PieceNumber::ONE).get();
        let last = self.piece.or(self.total_pieces).map_or(0, PieceNumber::get);
        (first..=last).filter_map(PieceNumber::new)
    }

    /// The measures of one piece: its own, and where it has none, the shipment's.
    pub fn measures(&self, piece: PieceNumber) -> Piece {
        let own = self.pieces.get(usize::from(piece.get()) - 1);
        let own = own.cloned().unwrap_or_default();
        Piece {
            weight: own.weight.or(self.weight),
            cube: own.cube.or(self.cube),
            tare_weight: own.tare_weight.or(self.tare_weight),
            net_weight: own.net_weight.or(self.net_weight),
            length: own.length.or(self.length),
            width: own.width.or(self.width),
            height: own.height.or(self.height),
        }
    }

    pub(crate) fn is_classified(&self) -> bool {
        self.classified == Some(true)
    }
}
