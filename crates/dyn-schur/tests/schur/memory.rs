//! The bytes that are reported and budgeted, against those that the allocator hands out.

use allocation_counter::{AllocationInfo, measure};
use dyn_schur::exact::{DynamicFactor, Keep};
use dyn_schur::lapsolve::{Backend, Graph};
use dyn_schur::{DynamicSchur, Error, Options};
use instances::graph::{clique, expander, grid};

use crate::build;

/// What `make` returns, and what it allocates. Only one thread is counted, so it gets no other.
fn counted<T: Send>(make: impl FnOnce() -> T + Send) -> (T, AllocationInfo) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
        let mut made = None;
        let heap = measure(|| made = Some(make()));
        (made.unwrap(), heap)
    })
}

#[track_caller]
fn assert_held(reported: usize, heap: AllocationInfo) {
    let ratio = reported as f64 / heap.bytes_current as f64;
    assert!((0.9..1.1).contains(&ratio), "{reported} of {heap:?}");
}

/// Graphs and options whose memory is mostly walks, merged samples, tables, and expanders.
fn cases() -> [(Graph, Options); 4] {
    let rough = Options::new(0.5);
    [
        (build(grid(&[30, 30])), rough),
        (build(expander(1_200, 8, 1)), rough.with_walks_per_edge(100).with_beta(0.1)),
        (build(grid(&[60, 60])), rough.with_walks_per_edge(1).with_beta(0.02)),
        (build(clique(450)), Options::new(0.99).with_walks_per_edge(1).with_beta(1.0)),
    ]
}

#[test]
fn a_schur_complement_reports_what_it_holds() {
    for (graph, options) in cases() {
        let (schur, heap) = counted(|| DynamicSchur::new(&graph, &[], options).unwrap());
        assert_held(schur.memory_bytes(), heap);
    }
}

#[test]
fn a_factor_reports_what_it_holds() {
    let graph = build(grid(&[70, 70]));
    let factor = || DynamicFactor::new(&graph, Backend::Exact, Keep::Complements, u64::MAX);
    let (factor, heap) = counted(|| factor().unwrap().unwrap());
    assert_held(factor.bytes(), heap);
}

#[test]
fn a_budget_below_the_peak_is_refused_and_a_generous_one_accepted() {
    for (graph, options) in cases() {
        let within = |budget| DynamicSchur::new(&graph, &[], options.with_memory_budget(budget));
        let (_, heap) = counted(|| within(u64::MAX));
        assert!(
            matches!(within(heap.bytes_max * 3 / 4), Err(Error::OverBudget { .. })),
            "{heap:?}"
        );
        assert!(within(3 * heap.bytes_max).is_ok(), "{heap:?}");
    }
}
