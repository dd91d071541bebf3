//! What the builder refuses, and editing.

use mcf::{ArcId, Builder, Claim, ErrorKind, Goal, NodeId};

use crate::support::{assert_says, best};

#[test]
fn mistakes_are_reported_by_build_with_their_place() {
    type Mistake = fn(&mut Builder, NodeId, NodeId);
    let mistakes: [(Mistake, &str); 11] = [
        (|b, x, y| _ = b.arc(x, y).cost(f64::NAN), "arc 1 (x -> y) has the cost NaN"),
        (|b, x, y| _ = b.arc(x, y).capacity(f64::NAN), "has the capacity NaN"),
        (|b, x, y| _ = b.arc(x, y).cost(f64::NEG_INFINITY), "has the cost -inf"),
        (|b, x, y| _ = b.arc(x, y).lower(1).cost(f64::INFINITY), "lower bound must be 0"),
        (|b, x, y| _ = b.arc(x, y).lower(0.5).capacity(0.25), "0.5, above its capacity 0.25"),
        (|b, x, y| _ = b.arc(x, y).capacity(-1), "0, above its capacity -1"),
        (|b, _, y| _ = b.supply(y, f64::INFINITY), "node y has the supply inf"),
        (|b, x, _| _ = b.arc(x, NodeId::new(usize::MAX)), "not a node"),
        (|b, _, _| _ = b.supply(NodeId::new(2), 1), "not a node"),
        (|b, _, _| _ = b.edit_arc(ArcId::new(0)).cost(1), "not an arc"),
        (
            |b, x, _| _ = b.goal(Goal::MaxFlow { source: x, sink: x }),
            "both the source and the sink",
        ),
    ];
    for (mistake, words) in mistakes {
        let mut builder = Builder::new();
        let (x, y) = (builder.node("x"), builder.node("y"));
        mistake(&mut builder, x, y);
        let error = builder.build().unwrap_err();
        assert_says(&error, None, words);
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(error.arc().is_some() || error.node().is_some(), "{error}");
    }
    assert_eq!(Builder::with_nodes(usize::MAX).build().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn names_and_numbers_share_one_space() {
    let mut builder = Builder::with_nodes(2);
    let ids = ["2", "02", "3", "+1", "02", "0"].map(|name| builder.node(name).index());
    assert_eq!(ids, [1, 2, 3, 4, 2, 5]);
    let problem = builder.build().unwrap();
    assert!(problem.nodes().all(|node| problem.find_node(&problem.name(node)) == Some(node)));
    assert_eq!(best(&problem).objective(), 0);
    assert_eq!(best(&Builder::new().build().unwrap()).objective(), 0);
}

#[test]
fn editing_keeps_ids_and_can_change_the_scale() {
    let mut builder = Builder::new();
    let (x, y) = (builder.node("x"), builder.node("y"));
    builder.supply(x, 4).supply(y, -4);
    let closed = builder.arc(x, y).cost(f64::INFINITY).capacity(9).id();
    let open = builder.arc(x, y).cost(3).id();
    let problem = builder.build().unwrap();
    assert_eq!(problem.edit().build().unwrap(), problem);
    assert_eq!(best(&problem).flows().collect::<Vec<_>>(), [(open, 4.into())]);

    let mut builder = problem.edit();
    builder.edit_arc(closed).capacity(1.5).cost(0.1);
    assert_eq!(best(&builder.build().unwrap()).objective().to_string(), "7.65");
}

#[test]
fn a_flow_from_the_caller_is_checked() {
    let mut builder = Builder::new();
    let (x, y) = (builder.node("x"), builder.node("y"));
    builder.supply(x, 4).supply(y, -4).arc(x, y).cost(5);
    builder.arc(x, y).capacity(3).cost(1);
    let problem = builder.build().unwrap();
    let check = |flows: &[i64]| problem.check(&Claim::from_flows(flows.iter().map(|&f| (x, y, f))));
    for right in [&[1, 3][..], &[4]] {
        assert_eq!(check(right).unwrap().to_string(), "optimal: cost 8");
    }
    assert_says(&check(&[2, 2]).unwrap_err(), None, "it costs 12, and the best 8");
    let stray = Claim::from_flows([(x, NodeId::new(usize::MAX), 4)]);
    assert_eq!(problem.check(&stray).unwrap_err().kind(), ErrorKind::Rejected);
}

/// Callers may rely on this, so losing it must not compile.
const _: fn() = || {
    fn shareable<T: Send + Sync + Clone + std::fmt::Debug + 'static>() {}
    shareable::<(Builder, mcf::Problem, mcf::Options, mcf::Solution, Claim, mcf::Error)>();
    shareable::<(mcf::Path, mcf::io::Reader)>();
};
