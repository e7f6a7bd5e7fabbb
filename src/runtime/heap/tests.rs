//! The collector, on heaps that the tests build themselves.

use super::*;

pub(in crate::runtime) fn heap(limit: usize, stress: bool) -> Heap {
    // SAFETY: each test has one heap, which outlives its values.
    unsafe { Heap::new(limit, stress) }
}

pub(super) fn collect(heap: &mut Heap, roots: &[RawValue]) -> Result<(), OutOfMemory> {
    // SAFETY: a test goes on to use only its roots, or else memory that the heap still owns.
    unsafe { heap.collect(&[], &[roots]) }
}

#[test]
fn cycles_are_freed_and_long_chains_are_kept() {
    let mut heap = heap(usize::MAX, false);
    let cycle = heap.cell(RawValue::NIL);
    cycle.object::<VariableCell>().unwrap().content.set(cycle);
    collect(&mut heap, &[]).unwrap();
    assert_eq!(heap.meter.live, 0);

    let chain = (0..1_000_000).fold(RawValue::NIL, |next, _| heap.cell(next));
    collect(&mut heap, &[chain]).unwrap();
    assert_eq!(heap.meter.live, 8 * 1_000_001);
}

#[test]
fn live_data_past_the_limit_is_an_error() {
    let mut heap = heap(1000, false);
    let chain = (0..200).fold(RawValue::NIL, |next, _| heap.cell(next));
    assert!(collect(&mut heap, &[chain]).is_err());
    assert!(collect(&mut heap, &[]).is_ok());
}

#[test]
fn stress_poisons_every_word_of_all_that_dies_and_nothing_else() {
    let mut heap = heap(usize::MAX, true);
    let texts: Vec<_> = (0..3000).map(|len| heap.string(&"x".repeat(len)).unwrap()).collect();
    let kept: Vec<_> = texts.iter().step_by(3).map(|&text| text.into()).collect();
    collect(&mut heap, &kept).unwrap();
    for (len, text) in texts.into_iter().enumerate() {
        // SAFETY: the cell is this long, and its page still belongs to the heap.
        let words = unsafe { std::slice::from_raw_parts(text.0.as_ptr().cast(), 1 + len / 8) };
        match len % 3 {
            0 => assert_eq!(text.as_str(), "x".repeat(len)),
            _ => assert!(words.iter().all(|&word: &RawValue| word == RawValue::POISON)),
        }
    }
}

#[test]
#[should_panic(expected = "freed while it was still needed")]
fn stress_catches_a_root_that_was_dropped() {
    let mut heap = heap(usize::MAX, true);
    let (kept, forgotten) = (heap.cell(RawValue::NIL), heap.cell(RawValue::NIL));
    collect(&mut heap, &[kept]).unwrap();
    collect(&mut heap, &[kept, forgotten]).unwrap();
}

/// The most that the heap takes from the system, while `step` adds to what is alive.
fn peak_footprint(
    limit: usize,
    mut step: impl FnMut(&mut Heap, &mut Vec<RawValue>) -> Result<(), OutOfMemory>,
) -> usize {
    let (mut heap, mut alive, mut peak) = (heap(limit, false), Vec::new(), 0);
    loop {
        let result = step(&mut heap, &mut alive);
        peak = peak.max(heap.space.footprint());
        if result.is_err() || (heap.is_due() && collect(&mut heap, &alive).is_err()) {
            return peak;
        }
    }
}

#[test]
fn the_footprint_stays_within_twice_the_limit_whatever_the_sizes() {
    const LIMIT: usize = 16 << 20;
    let text = "x".repeat(1 << 20);
    for len in [300, 4100, 8100, 10_800, 16_200, 32_300, 70_000, 1 << 20] {
        let peak = peak_footprint(LIMIT, |heap, alive| {
            heap.string(&text[..len])?;
            heap.string(&text[..len]).map(|kept| alive.push(kept.into()))
        });
        assert!((LIMIT / 2..2 * LIMIT + (8 << 20)).contains(&peak), "{len}: {peak}");
    }
    // One survivor in each page of one size after another.
    let (mut len, mut first) = (200, 0);
    let peak = peak_footprint(LIMIT, |heap, alive| {
        if (alive.len() - first) * len > LIMIT / 2 {
            let survivors: Vec<_> = alive.drain(first..).step_by(30_000 / len).collect();
            alive.extend(survivors);
            (len, first) = (len * 5 / 4, alive.len());
        }
        heap.string(&text[..len]).map(|kept| alive.push(kept.into()))
    });
    assert!(peak < 2 * LIMIT + (8 << 20) && len < 4000, "{peak} at {len}");
}
