//! A bound on the pixels that all threads hold together.

use std::sync::{Condvar, Mutex, PoisonError};

use crate::limits::{self, Exceeded};

/// What the largest page takes with the deepest pixels: four channels of 16 bits.
pub(super) const MAX_PAGE_BYTES: u64 = limits::PIXELS.most() * 8;

static HELD: Mutex<u64> = Mutex::new(0);
static RETURNED: Condvar = Condvar::new();

/// The right to decode one page. However many cores there are, the pages that are being read
/// have no more pixels together than one page may have.
#[derive(Debug, Default)]
pub(super) struct Allowance(u64);

impl Allowance {
    /// Refuses a page beyond the limits, and otherwise waits until there is room for it.
    pub(super) fn claim(&mut self, width: u32, height: u32) -> Result<(), Exceeded> {
        let pixels = u64::from(width) * u64::from(height);
        limits::PIXELS.check(pixels)?;
        limits::SIDE_PIXELS.check(width.max(height))?;
        // Whoever waits while holding some could wait for ever.
        *self = Self::default();
        let held = HELD.lock().unwrap_or_else(PoisonError::into_inner);
        let is_full = |held: &mut u64| *held + pixels > limits::PIXELS.most();
        *RETURNED
            .wait_while(held, is_full)
            .unwrap_or_else(PoisonError::into_inner) += pixels;
        self.0 = pixels;
        Ok(())
    }
}

impl Drop for Allowance {
    fn drop(&mut self) {
        *HELD.lock().unwrap_or_else(PoisonError::into_inner) -= self.0;
        RETURNED.notify_all();
    }
}
