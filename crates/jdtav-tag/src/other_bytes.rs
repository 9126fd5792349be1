//! The bytes of an image that its contents do not explain.

use alloc::vec::Vec;
use core::ops::Range;

use crate::{
    Changes, IMAGE_LEN, Model,
    layout::{CAPACITY, HEADER, HEADER_BYTES},
};

/// Runs this close are kept as one, so that an old record is not cut into many pieces.
const LONGEST_GAP: usize = 16;

/// What sets one image apart from another with the same contents: old records behind the counts,
/// reserved bytes, and another writer's spelling of the counts, capacity and column names.
///
/// [`TagView::to_tag`](crate::TagView::to_tag) gathers them and [`build`](crate::build) puts them
/// back, so that the image is the same to the byte. They never override the contents.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OtherBytes(Vec<(usize, Vec<u8>)>);

impl OtherBytes {
    /// The bytes of `image` where it differs from `rebuilt`.
    pub(crate) fn between(image: &[u8], rebuilt: &[u8]) -> Self {
        let mut spans: Vec<Range<usize>> = Vec::new();
        for span in Changes::between(image, rebuilt).ranges() {
            match spans.last_mut() {
                Some(last) if span.start - last.end <= LONGEST_GAP => last.end = span.end,
                _ => spans.push(span.clone()),
            }
        }
        Self(
            spans
                .into_iter()
                .map(|span| (span.start, image[span].to_vec()))
                .collect(),
        )
    }

    /// Adds a run, if it lies within an image.
    pub(crate) fn push(&mut self, address: usize, bytes: Vec<u8>) -> Option<()> {
        let end = address.checked_add(bytes.len())?;
        (end <= IMAGE_LEN).then(|| self.0.push((address, bytes)))
    }

    /// Each run of bytes with its address.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = (usize, &[u8])> {
        self.0
            .iter()
            .map(|(address, bytes)| (*address, bytes.as_slice()))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Lays the runs on a formatted image, but for any byte that would change what its header means.
    pub(crate) fn write_to(&self, image: &mut [u8], model: Model) {
        for (address, bytes) in self.runs() {
            image[address..][..bytes.len()].copy_from_slice(bytes);
        }
        image[HEADER].copy_from_slice(&HEADER_BYTES);
        if Model::of_image(image).unwrap_or_default() != model {
            image[CAPACITY].copy_from_slice(&model.capacity_bytes());
        }
    }
}
