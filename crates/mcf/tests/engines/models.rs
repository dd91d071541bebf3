//! Profits, amounts, two-way arcs, node capacities and several terminals, against trying every flow.

use mcf::io::{self, Format};
use mcf::lapsolve::Seed;
use mcf::{
    Builder, Claim, ErrorKind, Goal, NodeId, Options, Outcome, Problem, Quantity, Solver, Status,
};
use rand::RngExt;

const NODES: usize = 5;

fn random(seed: u64) -> Problem {
    let (mut rng, mut builder) = (Seed::new(seed).rng(), Builder::with_nodes(NODES));
    let [source, sink] = [0, 1].map(NodeId::new);
    let goals = [
        Goal::MinCost,
        Goal::MeetDemand,
        Goal::ShipSupply,
        Goal::ShipMost,
        Goal::MinCostMaxFlow { source, sink },
        Goal::MaxFlow { source, sink },
    ];
    let goal = goals[seed as usize % 6];
    let sign = if seed % 6 < 5 && rng.random_bool(0.3) { -1 } else { 1 };
    builder.goal(goal).maximize(sign < 0);
    for _ in 0..6 {
        let [tail, head] = [0, 1].map(|_| NodeId::new(rng.random_range(0..NODES)));
        let (mut arc, cost) = (builder.arc(tail, head), rng.random_range(0..6));
        match rng.random_range(0..6) {
            0 | 1 => arc.undirected().cost(sign * cost),
            2 => arc.reverse_capacity(rng.random_range(0..3)).cost(sign * cost),
            kind => arc.lower(i64::from(kind == 3 && rng.random_bool(0.2))).cost(cost - 3),
        }
        .capacity(rng.random_range(1..3));
    }
    for node in (0..NODES).map(NodeId::new) {
        if rng.random_bool(0.3) {
            builder.node_capacity(node, rng.random_range(0..3));
        }
    }
    let (given, taken) =
        (rng.random_range(1..3), if goal == Goal::MinCost { 0 } else { rng.random_range(-1..2) });
    match (goal.terminals(), rng.random()) {
        (None, _) => {
            builder.supply(source, given).supply(sink, -1).supply(NodeId::new(2), 1 - given + taken)
        }
        (_, true) => builder.extra_source(NodeId::new(2)).extra_sink(NodeId::new(3)),
        _ => &mut builder,
    };
    match rng.random_range(0..4) {
        0 if seed % 6 < 5 => builder.amount(Quantity::Any),
        1 if seed % 6 < 5 => builder.amount(Quantity::Exactly(rng.random_range(0..3).into())),
        _ => &mut builder,
    };
    builder.build().unwrap()
}

/// The amount and the cost of a flow, if it is feasible.
fn judge(problem: &Problem, flow: &[i64]) -> Option<(i64, i64)> {
    let whole = |value: mcf::Decimal| value.to_i64().unwrap();
    let (mut sent, mut taken, mut cost) = ([0; NODES], [0; NODES], 0);
    for (arc, &x) in problem.arcs().zip(flow) {
        let (tail, head) = problem.ends(arc);
        let least = problem
            .reverse_capacity(arc)
            .map_or(whole(problem.lower(arc)), |back| -whole(back.finite().unwrap()));
        (least..=whole(problem.capacity(arc)?)).contains(&x).then_some(())?;
        let (from, to) = if x < 0 { (head, tail) } else { (tail, head) };
        (sent[from.index()], taken[to.index()]) =
            (sent[from.index()] + x.abs(), taken[to.index()] + x.abs());
        cost += x.abs() * whole(problem.cost(arc));
    }
    let mut shipped = 0;
    for node in problem.nodes() {
        let (net, supply) = (sent[node.index()] - taken[node.index()], whole(problem.supply(node)));
        let allowed = match problem.goal() {
            _ if problem.sources().any(|source| source == node) => 0..=99,
            _ if problem.sinks().any(|sink| sink == node) => -99..=0,
            Goal::MinCost => supply..=supply,
            Goal::MeetDemand => supply.min(0)..=supply,
            Goal::ShipSupply => supply..=supply.max(0),
            _ => supply.min(0)..=supply.max(0),
        };
        let passes = sent[node.index()].max(taken[node.index()]);
        (allowed.contains(&net)
            && problem.node_capacity(node).is_none_or(|most| passes <= whole(most)))
        .then_some(())?;
        shipped += net.max(0);
    }
    (!matches!(problem.amount(), Some(Quantity::Exactly(amount)) if amount != shipped.into()))
        .then_some((shipped, cost))
}

/// The feasible flows, each with a rank: the less, the better.
fn ranked(problem: &Problem) -> Vec<((i64, i64), Vec<i64>)> {
    let ships_most = problem.amount().is_none()
        && (problem.goal() == Goal::ShipMost || problem.goal().terminals().is_some());
    let weight = match problem.goal() {
        Goal::MaxFlow { .. } => 0,
        _ => 1 - 2 * i64::from(problem.is_maximizing()),
    };
    let flows = (0..5_i64.pow(6))
        .map(|code| Vec::from_iter((0..6).map(|arc| code / 5_i64.pow(arc) % 5 - 2)));
    flows
        .filter_map(|flow| {
            judge(problem, &flow)
                .map(|(shipped, cost)| ((-shipped * i64::from(ships_most), weight * cost), flow))
        })
        .collect()
}

fn claim(problem: &Problem, flow: &[i64]) -> Claim {
    Claim::from_flows(
        problem.arcs().zip(flow).map(|(arc, &x)| (problem.ends(arc).0, problem.ends(arc).1, x)),
    )
}

#[test]
fn every_combination_agrees_with_trying_every_flow() {
    let (mut solved, mut rejected) = (0, 0);
    for seed in 0..420 {
        let problem = random(seed);
        let (solution, flows) = (problem.solve().unwrap(), ranked(&problem));
        let mut stored = Vec::new();
        io::write_problem(&problem, Format::Json, &mut stored).unwrap();
        assert_eq!(
            io::read_problem(&stored[..]).unwrap().solve().unwrap().outcome().to_string(),
            solution.outcome().to_string()
        );
        for format in [Format::Json, Format::Csv, Format::Dimacs] {
            let mut file = Vec::new();
            io::write_solution(&solution, format, &mut file).unwrap();
            let checked = problem.check(&io::read_claim(&file[..]).unwrap());
            assert_eq!(
                checked.unwrap_or_else(|error| panic!("{seed} {format:?}: {error}")).status(),
                solution.status()
            );
        }
        let Some(best) = solution.optimum() else {
            assert!(flows.is_empty() && solution.status() == Status::Infeasible, "{seed}");
            continue;
        };
        let (least, (worst, bad)) = (flows.iter().min().unwrap().0, flows.iter().max().unwrap());
        let (shipped, cost) = judge(&problem, best.flows_i64().unwrap()).unwrap();
        let objective = if matches!(problem.goal(), Goal::MaxFlow { .. }) { shipped } else { cost };
        assert!(flows.contains(&(least, best.flows_i64().unwrap().to_vec())), "{seed}");
        assert_eq!(
            (best.objective(), best.shipped()),
            (objective.into(), shipped.into()),
            "{seed}"
        );
        assert_eq!(
            problem.solve_from(best, &Options::new()).unwrap().optimum().unwrap().objective(),
            best.objective()
        );
        if *worst > least {
            assert_eq!(
                problem.check(&claim(&problem, bad)).unwrap_err().kind(),
                ErrorKind::Rejected,
                "{seed}"
            );
            rejected += 1;
        }
        solved += 1;
    }
    assert!(solved > 200 && rejected > 150, "{solved} {rejected}");
}

/// A mill that sends 9 to a shop through a hub.
fn chain(change: impl FnOnce(&mut Builder, [NodeId; 3])) -> Result<Problem, mcf::Error> {
    let mut builder = Builder::new();
    let nodes @ [mill, hub, shop] = ["mill", "hub", "shop"].map(|name| builder.node(name));
    builder.supply(mill, 9).supply(shop, -9).arc(mill, hub).cost(1);
    builder.arc(hub, shop).cost(2);
    change(&mut builder, nodes);
    builder.build()
}

#[test]
fn outcomes_are_explained_in_the_problems_own_terms() {
    let says = |problem: Result<Problem, _>, words: &str| {
        let outcome = problem.unwrap().solve().unwrap().outcome().to_string();
        assert!(outcome.contains(words), "{outcome}");
    };
    says(chain(|builder, [_, hub, _]| _ = builder.node_capacity(hub, 4)), "5 more than can");
    says(chain(|builder, [_, hub, _]| _ = builder.node_capacity(hub, 4)), "capacity of node hub");
    says(
        chain(|builder, _| _ = builder.amount(Quantity::Exactly(12.into()))),
        "the amount is 12, but at most 9",
    );
    says(chain(|builder, _| _ = builder.maximize(true)), "profit 27");
    let selling = |builder: &mut Builder, [source, _, sink]: [NodeId; 3]| {
        builder.goal(Goal::MinCostMaxFlow { source, sink }).amount(Quantity::Any).maximize(true);
    };
    says(chain(selling), "the path mill -> hub -> shop earns 3 a unit");
}

#[test]
fn a_matrix_without_supplies_cannot_ship_an_amount() {
    let mut builder = Builder::with_nodes(2);
    builder.amount(Quantity::Exactly(2.into())).arc(NodeId::new(0), NodeId::new(1)).cost(1);
    assert_eq!(builder.build().unwrap().solve().unwrap().status(), Status::Infeasible);
}

#[test]
fn a_full_node_has_a_toll_and_is_the_bottleneck() {
    let problem = chain(|builder, [mill, hub, shop]| {
        _ = builder.node_capacity(hub, 4).arc(mill, shop).cost(10)
    })
    .unwrap();
    let (best, hub) = (problem.solve().unwrap().into_optimum().unwrap(), NodeId::new(1));
    assert_eq!(best.toll(hub), Some(7.into()));
    assert!(problem.arcs().all(|arc| best.reduced_cost(arc) == Some(0.into())));
    let overfull = problem.check(&claim(&problem, &[9, 9, 0])).unwrap_err().to_string();
    assert!(
        overfull.contains("the passage through node hub carries 9, above its capacity 4"),
        "{overfull}"
    );

    let cut = chain(|builder, [source, hub, sink]| {
        _ = builder.node_capacity(hub, 4).goal(Goal::MaxFlow { source, sink })
    });
    assert!(
        matches!(cut.unwrap().solve().unwrap().outcome(), Outcome::Optimal(best) if best.bottlenecks() == [hub])
    );
}

#[test]
fn what_cannot_go_together_is_refused_with_the_reason() {
    let refuses = |problem: Result<Problem, mcf::Error>, words: &str| {
        let error = problem.unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    };
    refuses(chain(|builder, [a, b, _]| _ = builder.arc(a, b).undirected().cost(-1)), "to and fro");
    refuses(
        chain(|builder, _| _ = builder.undirected().maximize(true)),
        "cannot have the profit 1",
    );
    refuses(
        chain(|builder, [a, b, _]| _ = builder.arc(a, b).reverse_capacity(2).lower(1)),
        "lower bound 1",
    );
    refuses(
        chain(|builder, [a, ..]| _ = builder.node_capacity(a, -1)),
        "node mill has the capacity -1",
    );
    refuses(chain(|builder, [a, ..]| _ = builder.extra_sink(a)), "the goal has none");
    refuses(
        chain(|builder, [source, _, sink]| {
            _ = builder.goal(Goal::MaxFlow { source, sink }).extra_sink(source)
        }),
        "both",
    );
    refuses(chain(|builder, _| _ = builder.amount(Quantity::Exactly(f64::NAN.into()))), "finite");

    let mut kept =
        Solver::new(chain(|builder, _| _ = builder.undirected()).unwrap(), Options::new());
    assert_eq!(kept.solve().unwrap().optimum().unwrap().objective(), 27);
    kept.set_cost(mcf::ArcId::new(0), -1).unwrap();
    assert!(kept.solve().unwrap_err().to_string().contains("to and fro"));
}
