//! Every goal against a list of all flows; explanations, paths, stops and warm starts.

use mcf::{ArcId, Builder, Goal, Method, NodeId, Options, Outcome, Problem, Status};

use crate::support::{Tiny, best, decimal, read};

fn with_goal(problem: &Problem, goal: Goal) -> Problem {
    let mut builder = problem.edit();
    builder.goal(goal);
    builder.build().unwrap()
}

fn explanation(text: &str) -> String {
    read(text).solve().unwrap().outcome().to_string()
}

#[test]
fn every_goal_finds_the_best_of_all_flows_at_every_scale() {
    let mut optimal = 0;
    for seed in 0..3000 {
        let tiny = Tiny::random(seed);
        let (amounts, costs) = [(0, 0), (-3, -7), (17, -2), (25, 30), (-40, 0)][seed as usize % 5];
        let method = if seed % 7 == 0 { Method::Ipm } else { Method::Auto };
        let solution = tiny.scaled(amounts, costs).solve_with(&Options::new().method(method));
        let solution = solution.unwrap_or_else(|error| panic!("{tiny:?} {amounts}: {error}"));
        let Some(score) = tiny.optimum() else {
            assert_eq!(solution.status(), Status::Infeasible, "{tiny:?}");
            continue;
        };
        let objective = match tiny.goal {
            Goal::MaxFlow { .. } => format!("{}e{amounts}", -score.unshipped),
            _ => format!("{}e{}", score.cost, amounts + costs),
        };
        assert_eq!(solution.into_optimum().unwrap().objective(), decimal(&objective), "{tiny:?}");
        optimal += 1;
    }
    assert!((1000..2700).contains(&optimal), "{optimal}");
}

#[test]
fn paths_add_up_to_the_flow() {
    let mut cycles = 0;
    for tiny in (0..1500).map(Tiny::random).filter(|tiny| tiny.optimum().is_some()) {
        let problem = tiny.scaled(0, 0);
        let (optimum, mut flow, mut shipped) = (best(&problem), vec![0; tiny.arcs.len()], 0);
        for path in optimum.paths() {
            let (amount, nodes) = (path.amount().to_i128().unwrap(), path.nodes());
            assert!(amount > 0 && nodes.len() == path.arcs().len() + 1);
            for (&arc, step) in path.arcs().iter().zip(nodes.windows(2)) {
                let forwards = optimum.flow(arc) > 0;
                let ends = if forwards { (step[0], step[1]) } else { (step[1], step[0]) };
                assert_eq!(problem.ends(arc), ends);
                flow[arc.index()] += if forwards { amount } else { -amount };
            }
            if nodes.first() == nodes.last() { cycles += 1 } else { shipped += amount }
        }
        assert!(problem.arcs().all(|arc| optimum.flow(arc) == flow[arc.index()]), "{tiny:?}");
        assert_eq!(optimum.shipped(), shipped);
    }
    assert!(cycles > 100);
}

#[test]
fn a_start_from_any_solution_reaches_the_same_optimum() {
    for seed in 0..900 {
        let (mut tiny, stranger) = (Tiny::random(seed), Tiny::random(seed + 1));
        let starts = [tiny.scaled(0, 0), stranger.scaled(-1, 2)].map(|p| p.solve().unwrap());
        tiny.arcs[0].cost -= 3;
        tiny.arcs[0].upper += 1;
        let problem = tiny.scaled(0, 0);
        let cold = problem.solve().unwrap();
        for start in &starts {
            let warm = problem.solve_from(start, &Options::new()).unwrap();
            let objective = |s: &mcf::Solution| s.optimum().map(mcf::Optimum::objective);
            assert_eq!(objective(&warm), objective(&cold), "{tiny:?}");
        }
    }
}

#[test]
fn failures_explain_themselves_by_name() {
    let json = |nodes: &str, arcs: &str| format!(r#"{{"nodes":[{nodes}],"arcs":[{arcs}]}}"#);
    let nodes = r#"{"name":"Mill","supply":5},{"name":"Town","supply":-5}"#;
    let arcs = r#"{"from":"Mill","to":"Road"},{"from":"Road","to":"Town","capacity":4}"#;
    assert_eq!(
        explanation(&json(nodes, arcs)),
        "infeasible: node Town needs 5, but the arcs into it carry at most 4"
    );
    assert_eq!(
        explanation("p min 2 1\nn 1 0.5\nn 2 -0.75\na 1 2 0 9 1\n"),
        "infeasible: supplies total 0.5 and demands 0.75, a shortage of 0.25"
    );
    assert!(
        explanation("p min 2 2\na 1 2 3 9 1\na 2 1 0 2 1\n").contains("3 of it because of lower")
    );
    assert_eq!(
        explanation(&json("", r#"{"from":"Loop","to":"Loop","cost":-0.5}"#)),
        "unbounded: the cycle Loop -> Loop costs -0.5 a unit and has no capacity limit"
    );
}

#[test]
fn a_path_without_capacities_is_unbounded_under_both_max_flow_goals() {
    let (source, sink) = (NodeId::new(0), NodeId::new(2));
    for lower in [0, 1] {
        let problem = read(format!("p min 3 3\na 2 3 {lower} inf 1\na 1 3 0 4 1\na 1 2 0 inf 1\n"));
        for goal in [Goal::MaxFlow { source, sink }, Goal::MinCostMaxFlow { source, sink }] {
            let solution = with_goal(&problem, goal).solve().unwrap();
            let Outcome::Unbounded(proof) = solution.outcome() else { panic!("{solution:?}") };
            assert_eq!(proof.arcs(), [ArcId::new(2), ArcId::new(0)]);
        }
    }
}

#[test]
fn amounts_past_64_bits_pass_through_the_hubs() {
    let mut builder = Builder::new();
    for pair in 0..3 {
        let (from, to) = (builder.node(format!("from {pair}")), builder.node(format!("to {pair}")));
        builder.supply(from, i64::MAX).supply(to, i64::MIN).arc(from, to).cost(2);
    }
    let problem = builder.build().unwrap();
    for goal in [Goal::ShipSupply, Goal::ShipMost] {
        assert_eq!(best(&with_goal(&problem, goal)).objective(), 6 * i128::from(i64::MAX));
    }
}

#[test]
fn a_cancelled_solve_offers_no_flow_under_any_goal() {
    let mut builder = Builder::with_nodes(400);
    for arc in 0..4000 {
        let (tail, head) = (NodeId::new(arc % 400), NodeId::new(arc * arc / 7 % 400));
        builder.arc(tail, head).capacity(1 + arc % 9).cost(arc % 31);
    }
    builder.supply(NodeId::new(1), 5).supply(NodeId::new(7), -5);
    let (problem, source, sink) = (builder.build().unwrap(), NodeId::new(1), NodeId::new(7));
    for goal in [Goal::MinCost, Goal::MeetDemand, Goal::ShipMost, Goal::MaxFlow { source, sink }] {
        let solution = with_goal(&problem, goal).solve_with(&Options::new().cancel_when(|| true));
        assert_eq!(solution.as_ref().unwrap().status(), Status::Stopped);
        assert_eq!(
            solution.unwrap().into_optimum().unwrap_err().kind(),
            mcf::ErrorKind::NotOptimal
        );
    }
}
