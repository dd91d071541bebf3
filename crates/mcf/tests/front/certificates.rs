//! The checker accepts what is optimal and nothing else, whatever the certificate.

use std::fmt::Write;

use mcf::io::Format;
use mcf::lapsolve::Seed;
use mcf::{ErrorKind, Status};
use rand::RngExt;

use crate::support::{Tiny, assert_says, check, read, written};

fn flow_lines(tiny: &Tiny, flow: &[i64]) -> String {
    let line =
        |(arc, x): (&crate::support::Arc, _)| format!("f {} {} {x}\n", arc.tail + 1, arc.head + 1);
    tiny.arcs.iter().zip(flow).map(line).collect()
}

#[test]
fn our_certificate_proves_exactly_the_optimal_flows() {
    for tiny in (0..600).map(Tiny::random).filter(|tiny| tiny.arcs.len() <= 3) {
        let Some(optimum) = tiny.optimum() else { continue };
        let problem = tiny.scaled(0, 0);
        let ours = written(&problem.solve().unwrap(), Format::Dimacs);
        let certificate = ours.find("c ").map_or("", |at| &ours[at..]);
        for flow in tiny.flows(1) {
            for certificate in [certificate, ""] {
                let verdict = check(&problem, &(flow_lines(&tiny, &flow) + certificate));
                assert_eq!(
                    verdict.is_ok(),
                    tiny.score(&flow) == Some(optimum),
                    "{tiny:?} {flow:?}"
                );
            }
        }
    }
}

#[test]
fn no_certificate_proves_a_worse_flow() {
    let (mut rng, mut accepted) = (Seed::new(1).rng(), 0);
    for tiny in (0..600).map(Tiny::random) {
        let (problem, optimum) = (tiny.scaled(0, 0), tiny.optimum());
        for flow in tiny.flows(0).iter().filter(|flow| tiny.score(flow).is_some()).take(8) {
            for _ in 0..25 {
                let mut claim = flow_lines(&tiny, flow);
                for node in 1..=tiny.supply.len() {
                    writeln!(claim, "c potential {node} {}", rng.random_range(-3..=3)).unwrap();
                    claim.extend(rng.random_bool(0.5).then(|| format!("c cut {node}\n")));
                }
                if check(&problem, &claim).is_ok() {
                    assert_eq!(tiny.score(flow), optimum, "{tiny:?}\n{claim}");
                    accepted += 1;
                }
            }
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn some_cut_proves_infeasibility_exactly_when_there_is_no_flow() {
    for tiny in (0..900).map(Tiny::random) {
        let (problem, nodes) = (tiny.scaled(0, 0), tiny.supply.len());
        let proves = |set: u32| {
            let cut =
                (0..nodes).filter(|v| set >> v & 1 == 1).map(|v| format!("c cut {}\n", v + 1));
            check(&problem, &format!("s infeasible\n{}", cut.collect::<String>())).is_ok()
        };
        assert_eq!((1..1 << nodes).any(proves), tiny.optimum().is_none(), "{tiny:?}");
        assert_eq!(proves(0), tiny.optimum().is_none(), "{tiny:?}");
    }
}

#[test]
fn only_a_closed_negative_cycle_without_capacities_proves_unboundedness() {
    let problem = read("p min 2 4\na 1 2 0 inf -2\na 2 1 0 inf 1\na 2 1 0 inf 2\na 2 1 0 5 0\n");
    let verdict = |first: i64, cycle: &[u32]| {
        let cycle: String = cycle.iter().map(|arc| format!("c cycle {arc}\n")).collect();
        check(&problem, &format!("s unbounded\nf 1 2 {first}\nf 2 1 0\nf 2 1 0\nf 2 1 0\n{cycle}"))
    };
    assert_eq!(verdict(0, &[1, 2]).unwrap().status(), Status::Unbounded);
    assert_says(&verdict(1, &[1, 2]).unwrap_err(), None, "net outflow");
    assert_says(&verdict(0, &[1, 3]).unwrap_err(), None, "not negative");
    assert_says(&verdict(0, &[1, 4]).unwrap_err(), None, "has a capacity");
    assert_says(&verdict(0, &[1]).unwrap_err(), None, "does not end where it starts");
    assert_says(&verdict(0, &[1, 1, 2]).unwrap_err(), None, "does not start where");
    assert_says(&verdict(0, &[1, 5]).unwrap_err(), None, "no arc 5");
}

#[test]
fn a_wrong_objective_status_or_potential_is_rejected() {
    let problem = read("p min 2 2\nn 1 3\nn 2 -3\na 1 2 0 2 1\na 1 2 0 9 4\n");
    let flow = "f 1 2 2\nf 1 2 1\n";
    let huge = i128::MAX;
    for (claim, words) in [
        (format!("s 5\n{flow}"), "given as 5, but it is 6"),
        (format!("{flow}c potential 1 5\nc potential 2 0\n"), "reduced cost -1"),
        (
            format!("{flow}c potential 1 {huge}\nc potential 2 -{huge}\n"),
            "cost -3402823669209384634633746",
        ),
        (format!("{flow}c potential 1 4\nc potential 1 5\n"), "two potentials"),
        ("f 1 2 1\nf 1 2 2\n".to_owned(), "it costs 9, and the best 6"),
        ("s unbounded\n".to_owned(), "the answer is optimal"),
        ("s stopped\n".to_owned(), "no answer"),
        (format!("{flow}f 2 1 0\n"), "no arc 2 -> 1"),
        (format!("{flow}f 1 2 0\n"), "3 flows for the 2"),
        ("f 1 3 0\n".to_owned(), "no node `3`"),
    ] {
        let error = check(&problem, &claim).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Rejected);
        assert_says(&error, None, words);
    }
}

#[test]
fn other_solvers_may_reorder_merge_omit_and_split() {
    let problem = read(
        "p min 3 5\nn 1 3\nn 3 -3\na 1 2 0 9 4\na 1 2 0 2 1\na 2 3 0 9 0\na 3 1 0 9 1\na 1 3 0 9 4\n",
    );
    for claim in [
        "s 6\nf 2 3 3\nf 1 2 1\nf 1 2 2\n",
        "s 6\nf 1 2 3\nf 2 3 3\n",
        "s 6.0\nf 1 2 2.25\nf 2 3 2.25\nf 1 3 0.75\n",
        "To;From;Flow\n2;1;2\n3;2;2\n3;1;1\n",
        r#"{"arcs":[{"from":1,"to":2,"flow":3},{"from":2,"to":3,"flow":3}]}"#,
    ] {
        assert_eq!(check(&problem, claim).unwrap().to_string(), "optimal: cost 6", "{claim}");
    }
    assert!(check(&problem, "f 1 2 2.25\nf 2 3 2.26\nf 1 3 0.75\n").is_err());
}
