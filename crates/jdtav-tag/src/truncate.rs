//! Choosing the records that stay when there are more than fit (IX.D and XII.C).

use alloc::vec::Vec;

use dod_msl::cards::Card;

use crate::{DatabaseRecord, MAX_TCMD_RECORDS};

/// XII.C names all but `T_8`. That is a trailer too, so it goes before any prime record.
const TRAILER_CLASSES: &[u8] = &[9, 7, 6, 5, 8];

/// How the database is cut to the tag's capacity (IX.D).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RecordTruncation {
    /// The preferred method: the last commodity records go, and single data items only when no
    /// commodity record is left.
    #[default]
    CommoditiesFirst,
    /// The last records go, whatever they are.
    FromEnd,
}

/// How the TCMD is cut to 79 records (XII.C).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TcmdTruncation {
    /// Whole classes go until the rest fit: `T_9`, `T_7`, `T_6`, `T_5`, `T_8`. Then the last
    /// records go.
    #[default]
    TrailersFirst,
    /// The last records go, whatever they are.
    FromEnd,
}

/// Records parted into those that fit and those that do not. Together they are the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Truncated<'a, T> {
    /// The records for the tag, in the order that it stores them.
    pub kept: Vec<&'a T>,
    /// The others, in their order in the input.
    pub dropped: Vec<&'a T>,
}

impl<'a, T> Truncated<'a, T> {
    fn by(records: &'a [T], mut keeps: impl FnMut(&T) -> bool) -> Self {
        let (kept, dropped) = records.iter().partition(|record| keeps(record));
        Self { kept, dropped }
    }
}

impl RecordTruncation {
    /// Keeps at most `capacity` records. If any are dropped, single data items come last.
    pub fn apply(
        self,
        records: &[DatabaseRecord],
        capacity: usize,
    ) -> Truncated<'_, DatabaseRecord> {
        let mut parts = match self {
            Self::CommoditiesFirst if records.len() > capacity => {
                let items = records
                    .iter()
                    .filter(|record| record.is_single_data_item())
                    .count();
                let mut item_room = items.min(capacity);
                let mut commodity_room = capacity - item_room;
                Truncated::by(records, |record| {
                    take_one(if record.is_single_data_item() {
                        &mut item_room
                    } else {
                        &mut commodity_room
                    })
                })
            }
            _ => {
                let mut room = capacity;
                Truncated::by(records, |_| take_one(&mut room))
            }
        };
        if !parts.dropped.is_empty() {
            put_items_last(&mut parts.kept);
        }
        parts
    }
}

impl TcmdTruncation {
    /// Keeps at most 79 records, in their order.
    pub fn apply(self, cards: &[Card]) -> Truncated<'_, Card> {
        let classes = match self {
            Self::TrailersFirst => TRAILER_CLASSES,
            Self::FromEnd => &[],
        };
        let survives =
            |card: &Card, gone: &[u8]| card.tcmd_type().is_none_or(|class| !gone.contains(&class));
        let gone = (0..classes.len())
            .map(|count| &classes[..count])
            .find(|gone| {
                cards.iter().filter(|card| survives(card, gone)).count() <= MAX_TCMD_RECORDS
            })
            .unwrap_or(classes);
        let mut room = MAX_TCMD_RECORDS;
        Truncated::by(cards, |card| survives(card, gone) && take_one(&mut room))
    }
}

pub(crate) fn put_items_last(records: &mut [&DatabaseRecord]) {
    records.sort_by_key(|record| record.is_single_data_item());
}

fn take_one(room: &mut usize) -> bool {
    let has_room = *room > 0;
    *room -= usize::from(has_room);
    has_room
}
