//! Pieces that come more than once.

use std::collections::HashMap;

use iso15434::{Finding, Record};

use super::Message;
use crate::{
    Parsed,
    rules::{REPEATED_PIECE, SAME_PARCEL},
};

/// The values of a kind's identity keys.
type Identity = Vec<Option<String>>;

/// One label in a batch, with what tells its piece from all others.
pub(super) struct Occurrence {
    /// The shipment's name.
    name: String,
    identity: Identity,
    data: Record,
}

impl Occurrence {
    pub(super) fn of(parsed: &Parsed<'_>) -> Option<Self> {
        let (kind, data) = (parsed.kind()?, parsed.data());
        let value = |key: &&str| data.text(key).map(str::to_owned);
        let identity: Identity = kind.identity().iter().map(value).collect();
        let name = identity.first()?.clone()?;
        Some(Self {
            name,
            identity,
            data,
        })
    }
}

#[derive(Debug, Default)]
pub(super) struct Repeats {
    /// Where each piece was first seen.
    first_places: HashMap<Identity, String>,
    /// The pieces in the reply that is being read.
    in_reply: HashMap<Identity, Record>,
}

impl Repeats {
    /// Marks a piece that was seen before. For another form of a label in the same reply, gives the
    /// finding that stands in its place, unless it is a picture and those are to be kept.
    pub(super) fn add(
        &mut self,
        occurrence: Occurrence,
        message: &mut Message,
        is_in_reply: bool,
        keeps_pictures: bool,
    ) -> Option<Finding> {
        let Occurrence {
            name,
            identity,
            data,
        } = occurrence;
        let is_copy = self
            .in_reply
            .get(&identity)
            .is_some_and(|first| first.has_same_fields(&data));
        if is_copy && (message.symbols.is_empty() || !keeps_pictures) {
            return Some(SAME_PARCEL.finding(format!(
                "the label of {name} is here in a second form, and counts once"
            )));
        }
        if is_in_reply {
            self.in_reply.entry(identity.clone()).or_insert(data);
        }
        if let Some(first) = self.first_places.get(&identity) {
            let again = format!("this piece of {name} was already read in {first}");
            message.findings.push(REPEATED_PIECE.finding(again));
        } else {
            self.first_places
                .insert(identity, message.place.to_string());
        }
        None
    }

    pub(super) fn end_input(&mut self) {
        self.in_reply.clear();
    }
}
