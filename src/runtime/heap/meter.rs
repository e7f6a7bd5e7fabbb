//! When to collect, and when memory has run out.
//!
//! The limit is on live data. But nothing moves, so a few survivors can keep many pages from being
//! reused, and what the heap takes from the system, its *footprint*, is bounded too.

use super::OutOfMemory;

/// The least allocated between two collections: small enough to stay in the processor's cache.
const SMALLEST_BUDGET: usize = 1 << 20;
/// Up to this much live data, the heap may triple between collections; past it, only double.
const ROOMY_HEAP: usize = 32 << 20;
/// Under stress, a heap smaller than this is collected at every chance. A larger one is
/// collected each time it grows by a sixteenth, or a million objects would take hours.
const STRESSED_HEAP: usize = 64 << 10;
/// How many collections stress hurries. A program that lasts longer is repeating itself.
const STRESSED_COLLECTIONS: u32 = 200_000;

/// Room for the frame and the few values of a small entry, on a heap that is already too full.
const GRACE: usize = 4 << 10;

/// The footprint that even the smallest heap may have: a page for each size, in whole chunks.
const BASE_FOOTPRINT: usize = 4 << 20;

#[derive(Clone, Copy)]
pub(super) struct Meter {
    pub limit: usize,
    /// Bytes that the last collection found alive, other than constants.
    pub live: usize,
    /// Bytes in the constants of the code. They never die, so like the code they are not held
    /// against the limit.
    pub constant: usize,
    pub allocated: u64,
    /// Bytes that may still be allocated before the next collection is due.
    budget: isize,
    /// Use over the limit that has been reported already. Only growth beyond it fails again, so
    /// that the next entry at a prompt can look at the data, or drop it.
    excused: usize,
    /// How many more collections are to come early, for stress.
    hurried: u32,
}

impl Meter {
    pub fn new(limit: usize, stress: bool) -> Meter {
        let hurried = if stress { STRESSED_COLLECTIONS } else { 0 };
        let meter =
            Meter { limit, live: 0, constant: 0, allocated: 0, budget: 0, excused: 0, hurried };
        Meter { budget: meter.next_budget(), ..meter }
    }

    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.budget < 0
    }

    pub fn spend(&mut self, bytes: usize) {
        self.budget = self.budget.saturating_sub_unsigned(bytes);
        self.allocated += bytes as u64;
    }

    /// The live data that a footprint counts as: three fifths of it.
    fn weight(&self, footprint: usize) -> usize {
        footprint.saturating_sub(BASE_FOOTPRINT + self.constant) / 5 * 3
    }

    pub fn is_crowded(&self, footprint: usize) -> bool {
        self.weight(footprint) > self.limit / 2
    }

    /// Makes a collection due if the footprint has grown well past what the limit allows.
    pub fn notice(&mut self, footprint: usize) {
        if self.weight(footprint) > self.limit.max(self.excused).saturating_add(self.limit / 16) {
            self.budget = self.budget.min(-1);
        }
    }

    /// Refuses a large object at once, where waiting for a collection would take too much.
    pub fn allow(&self, bytes: usize, footprint: usize) -> Result<(), OutOfMemory> {
        // One operation can allocate many objects before the engine gets to collect.
        let overdrawn = self.budget.min(0).unsigned_abs();
        let is_far_over =
            self.weight(footprint.saturating_add(bytes)) / 6 * 5 > self.limit.max(self.excused);
        if bytes.max(overdrawn) > self.limit || is_far_over { Err(OutOfMemory) } else { Ok(()) }
    }

    /// Takes note of what a collection has left, and fails if that is too much.
    pub fn settle(
        &mut self,
        live: usize,
        constant: usize,
        footprint: usize,
    ) -> Result<(), OutOfMemory> {
        (self.live, self.constant) = (live, constant);
        self.hurried = self.hurried.saturating_sub(1);
        self.budget = self.next_budget();
        let used = live.max(self.weight(footprint));
        if used > self.limit.max(self.excused) {
            self.excused = used.saturating_add(GRACE);
            return Err(OutOfMemory);
        }
        if used.saturating_add(GRACE) <= self.limit {
            self.excused = 0;
        }
        Ok(())
    }

    fn next_budget(&self) -> isize {
        let marked = self.live + self.constant;
        if self.hurried > 0 {
            return if marked < STRESSED_HEAP { -1 } else { (marked / 16) as isize };
        }
        let wanted = SMALLEST_BUDGET.max(marked.saturating_add(marked.min(ROOMY_HEAP)));
        // Near the limit, leave enough room that collecting does not become all the work.
        let budget = wanted.min(self.limit.saturating_sub(self.live).max(self.limit / 16));
        budget.try_into().unwrap_or(isize::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stress_hurries_only_so_many_collections() {
        let mut meter = Meter::new(usize::MAX, true);
        for _ in 0..200_000 {
            assert!(meter.is_due());
            assert!(meter.settle(1000, 0, 0).is_ok());
        }
        assert!(!meter.is_due());
    }
}
