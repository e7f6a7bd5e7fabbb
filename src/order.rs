//! A stable sort that is compiled once.
//!
//! The standard library's is compiled anew for each closure, at 8 KB a time. Use that one where
//! sorting is much of the work, and this one everywhere else.

use std::cmp::Ordering;

/// As `sort_by` and `sort_by_key`.
pub(crate) trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in swaps_that_sort(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

/// It sees only indices, so one copy serves every type.
fn swaps_that_sort(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..len).all(|next| compare(next - 1, next).is_le()) {
        return swaps;
    }
    // The item that belongs at `place` is at `origins[place]`.
    let mut origins: Vec<usize> = (0..len).collect();
    origins.sort_by(|&a, &b| compare(a, b));
    for start in 0..len {
        // The item from `start` is carried along a cycle, and each swap fills the place that it leaves.
        let mut place = start;
        while origins[place] != start && origins[place] != place {
            let origin = std::mem::replace(&mut origins[place], place);
            swaps.push((place, origin));
            place = origin;
        }
        origins[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::Order;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in (0..40).cycle().take(1000) {
            let mut ours: Vec<_> = (0..len).map(|index| (rng.u8(..8), index)).collect();
            let mut standard = ours.clone();
            ours.order_by_key(|it| it.0);
            standard.sort_by_key(|it| it.0);
            assert_eq!(ours, standard);
        }
    }
}
