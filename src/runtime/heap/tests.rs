//! The collector, on heaps that the tests build themselves.

use super::*;

pub(super) fn heap(limit: usize, stress: bool) -> Heap {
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
    assert_eq!(heap.live, 0);

    let chain = (0..1_000_000).fold(RawValue::NIL, |next, _| heap.cell(next));
    collect(&mut heap, &[chain]).unwrap();
    assert_eq!(heap.live, 8 * 1_000_001);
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
