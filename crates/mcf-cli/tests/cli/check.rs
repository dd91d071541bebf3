//! `mcf check`.

use crate::desk::Desk;
use crate::solve::{INFEASIBLE, MAX_FLOW, OPTIMAL, UNBOUNDED};

#[test]
fn what_solve_writes_is_verified_in_every_format() {
    for text in [OPTIMAL, MAX_FLOW, INFEASIBLE, UNBOUNDED] {
        let desk = Desk::with(&[("p", text)]);
        for file in ["s.sol", "s.csv", "s.tsv", "s.json"] {
            let summary = desk.run(&format!("solve p -o {file}")).out;
            let sentence = summary.lines().next().unwrap();
            assert_eq!(desk.output(&format!("check p {file}")), format!("verified {sentence}\n"));
        }
    }
}

#[test]
fn the_options_that_posed_the_problem_pose_it_again() {
    let desk = Desk::with_samples();
    desk.output("solve routes.csv --supplies stock.csv -o plan.csv");
    desk.output("check routes.csv plan.csv --supplies stock.csv");
    desk.run("check routes.csv plan.csv").assert_refused("node Leeds has a net outflow of 30");
    assert!(desk.run("check routes.csv plan.csv").err.contains("give --supplies"));
}

#[test]
fn a_flow_without_a_certificate_gets_one() {
    for flow in ["s 11.5\nf 1 2 3\nf 2 3 3\nf 1 3 1\n", "flow,to,from\n1,3,1\n3,2,1\n3,3,2\n"] {
        let desk = Desk::with(&[("p", OPTIMAL), ("s", flow)]);
        assert_eq!(desk.output("check p s"), "verified optimal: cost 11.5\n");
    }
}

#[test]
fn a_wrong_solution_exits_with_1_and_names_its_fault() {
    for (solution, message) in [
        ("s 11\nf 1 2 3\nf 2 3 3\nf 1 3 1\n", "s: the objective is given as 11, but it is 11.5"),
        ("s 16\nf 1 3 4\n", "feasible but not optimal: it costs 16, and the best 11.5"),
        ("s 10\nf 1 2 4\nf 2 3 4\n", "arc 1 (1 -> 2) carries 4, above its capacity 3"),
        ("f 1 2 3\nf 1 3 1\n", "node 2 has a net outflow of -3"),
        ("f 3 1 4\n", "no arc 3 -> 1"),
        ("f 1 2 3\nf 2 3 3\nf 1 3 1\nc potential 1 0\nc potential 3 0\n", "reduced cost"),
        ("s infeasible\n", "says infeasible, but the answer is optimal"),
        ("s infeasible\nc cut 1\n", "the cut proves nothing"),
        ("to,flow,from_potential\n2,3,0\n", "a header with `from`, `to` and `flow`"),
        ("s stopped\n", "left no answer"),
        ("s 11.5\nf 1 2\n", "s: line 2: expected the flow"),
    ] {
        Desk::with(&[("p", OPTIMAL), ("s", solution)]).run("check p s").assert_refused(message);
    }
}

#[test]
fn a_solution_is_utf8_or_in_the_code_page_of_its_problem() {
    let table = |heading: &str| [b"from,to,", heading.as_bytes(), b"\nPlze\xf2,Brno,2\n"].concat();
    let desk = Desk::with(&[("p", table("capacity")), ("resaved", table("flow"))]);
    let options = "--source Plzeň --sink Brno --encoding windows-1250";
    desk.output(&format!("solve p -o ours.csv {options}"));
    for file in ["ours.csv", "resaved"] {
        assert_eq!(desk.output(&format!("check p {file} {options}")), "verified optimal: flow 2\n");
    }
}
