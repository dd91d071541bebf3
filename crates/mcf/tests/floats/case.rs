//! Random problems in floats, and what every method's answer to them must satisfy.

use mcf::io::{self, Format};
use mcf::lapsolve::Seed;
use mcf::{Arcs, Goal, NodeId, Problem, Solution, Status};
use num_traits::{Signed, Zero};
use rand::RngExt;

use crate::rational::{self, Arc, ONE, Rational, product, rational};

/// Where the numbers of a random problem lie.
#[derive(Clone, Copy, Debug)]
pub struct Ranges {
    pub nodes: usize,
    /// The decades that amounts span; with 0 they are small whole numbers.
    pub amounts: i32,
    /// The same for costs.
    pub costs: i32,
}

/// The goals take turns with the seed. Costs repeat and cancel, so that there are ties and free
/// cycles.
pub fn random(seed: u64, ranges: Ranges) -> Problem {
    let mut rng = Seed::new(seed).child(ranges.amounts as u64).child(ranges.costs as u64).rng();
    let nodes = rng.random_range(2..=ranges.nodes);
    let count = rng.random_range(nodes..=5 * nodes);
    let mut draws = |decades: i32, count: usize| -> Vec<f64> {
        let draw = |_| match decades {
            0 => f64::from(rng.random_range(0..9)),
            _ => 10_f64.powf(f64::from(decades) * (rng.random::<f64>() - 0.5)),
        };
        (0..count).map(draw).collect()
    };
    let [mut lower, mut capacity, mut supply] =
        [count, count, nodes].map(|count| draws(ranges.amounts, count));
    let mut cost = draws(ranges.costs, count);
    let [tail, head] =
        [(); 2].map(|()| Vec::from_iter((0..count).map(|_| rng.random_range(0..nodes))));
    let [bounded, unlimited, negative] =
        [0.2, 0.6, 0.25].map(|most| most * f64::from(rng.random_range(0..=2)) / 2.0);
    for arc in 0..count {
        let sign = if rng.random_bool(0.7) { -1.0 } else { 1.0 };
        lower[arc] =
            if rng.random_bool(bounded) { (sign * lower[arc]).min(capacity[arc]) } else { 0.0 };
        capacity[arc] = if rng.random_bool(unlimited) { f64::INFINITY } else { capacity[arc] };
        cost[arc] =
            [0.0, cost[rng.random_range(0..count)].abs(), cost[arc]][rng.random_range(0..8).min(2)];
        cost[arc] *= if rng.random_bool(negative) { -1.0 } else { 1.0 };
    }
    // Pairs of equal masses balance exactly. The last ones are left to the goal or to rounding.
    for node in (1..nodes).step_by(2) {
        supply[node] = -supply[node - 1];
    }
    supply[nodes - 1] *= f64::from(nodes % 2 == 0);
    if rng.random_bool(0.4) {
        let (node, other) = (rng.random_range(0..nodes), rng.random_range(0..nodes));
        supply[other] += std::mem::take(&mut supply[node]);
    }
    let (source, sink) = (NodeId::new(0), NodeId::new(1));
    let goals = [
        Goal::MinCost,
        Goal::MeetDemand,
        Goal::ShipSupply,
        Goal::ShipMost,
        Goal::MaxFlow { source, sink },
        Goal::MinCostMaxFlow { source, sink },
    ];
    let arcs = Arcs::new(&tail, &head).lower(&lower).capacity(&capacity).cost(&cost);
    Problem::from_arcs(arcs, &supply, goals[seed as usize % goals.len()]).unwrap()
}

/// What the best flow achieves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Best {
    /// The amount shipped if that is maximised, and the cost if there is one.
    Optimal(Option<Rational>, Option<Rational>),
    Infeasible,
    Unbounded,
}

/// A problem as rationals.
pub struct Case {
    pub problem: Problem,
    supply: Vec<Rational>,
    arcs: Vec<Arc>,
}

impl Case {
    pub fn new(problem: Problem) -> Self {
        let arc = |id| Arc {
            tail: problem.ends(id).0.index(),
            head: problem.ends(id).1.index(),
            lower: rational(problem.lower(id)),
            upper: problem.capacity(id).map(rational),
            cost: rational(problem.cost(id)),
        };
        let mut supply: Vec<_> =
            problem.nodes().map(|node| rational(problem.supply(node))).collect();
        let arcs: Vec<_> = problem.arcs().map(arc).collect();
        if !problem.warnings().is_empty() && problem.goal().terminals().is_none() {
            let is_long =
                |node: NodeId| rational(problem.supply(node).to_f64()) != supply[node.index()];
            let changed: Vec<_> = problem.nodes().map(is_long).collect();
            rebalance(&mut supply, &changed, &arcs);
        }
        Self { supply, arcs, problem }
    }

    fn maximises(&self) -> bool {
        self.problem.goal() == Goal::ShipMost || self.problem.goal().terminals().is_some()
    }

    fn has_costs(&self) -> bool {
        !matches!(self.problem.goal(), Goal::MaxFlow { .. })
    }

    /// The least and the most net outflow of a node, with `plenty` for no limit.
    fn allowed(&self, node: usize, plenty: &Rational) -> (Rational, Rational) {
        let supply = &self.supply[node];
        let (least, most) =
            (supply.clone().min(Rational::zero()), supply.clone().max(Rational::zero()));
        match self.problem.goal() {
            Goal::MinCost => (supply.clone(), supply.clone()),
            Goal::MeetDemand => (least, supply.clone()),
            Goal::ShipSupply => (supply.clone(), most),
            Goal::ShipMost => (least, most),
            _ => (-plenty * u8::from(node == 1), plenty * u8::from(node == 0)),
        }
    }

    /// More than any optimum needs on an arc.
    fn plenty(&self) -> Rational {
        let bounds = self.arcs.iter().flat_map(|arc| arc.upper.iter().chain([&arc.lower]));
        bounds.chain(&self.supply).map(Signed::abs).sum::<Rational>() * 4 + &*ONE
    }

    /// A problem is unbounded if more room than any optimum needs still helps.
    pub fn best(&self) -> Best {
        match [self.plenty(), self.plenty() * 2].map(|plenty| self.best_within(&plenty)) {
            [narrow, wide] if narrow == wide => narrow,
            _ => Best::Unbounded,
        }
    }

    fn best_within(&self, plenty: &Rational) -> Best {
        let hub = self.supply.len();
        let own = |arc: &Arc| Arc {
            upper: arc.upper.clone().or(Some(plenty.clone())),
            cost: &arc.cost * u8::from(self.has_costs()),
            ..arc.clone()
        };
        let reward: Rational = self.arcs.iter().map(|arc| arc.cost.abs()).sum::<Rational>() + &*ONE;
        let feed = |head| {
            let (lower, upper) = self.allowed(head, plenty);
            let cost = -&reward * u8::from(self.maximises() && upper.is_positive());
            Arc { tail: hub, head, lower, upper: Some(upper), cost }
        };
        let arcs: Vec<_> = self.arcs.iter().map(own).chain((0..hub).map(feed)).collect();
        rational::cheapest_circulation(hub + 1, &arcs)
            .map_or(Best::Infeasible, |flow| self.score(&flow))
    }

    /// Asserts that a flow is feasible, to the last digit.
    fn score(&self, flow: &[Rational]) -> Best {
        for (arc, x) in self.arcs.iter().zip(flow) {
            assert!(*x >= arc.lower && arc.upper.as_ref().is_none_or(|upper| x <= upper));
        }
        let (out, plenty) =
            (rational::outflows(self.supply.len(), &self.arcs, flow), self.plenty() * 2);
        for (node, net) in out.iter().enumerate() {
            let (least, most) = self.allowed(node, &plenty);
            assert!((&least..=&most).contains(&net), "node {node} is out of balance");
        }
        let shipped = out.into_iter().filter(Signed::is_positive).sum();
        let cost = self.arcs.iter().zip(flow).map(|(arc, x)| &arc.cost * x).sum();
        Best::Optimal(self.maximises().then_some(shipped), self.has_costs().then_some(cost))
    }

    /// Holds a solution, with every digit of its file, to `best`.
    pub fn assert_solved(&self, solution: &Solution, best: &Best) {
        let file = written(solution, Format::Dimacs);
        let checked = self.problem.check(&io::read_claim(file.as_bytes()).unwrap()).unwrap();
        assert_eq!(checked.to_string(), solution.outcome().to_string());
        let (Some(optimum), Best::Optimal(shipped, cost)) = (solution.optimum(), best) else {
            let expected =
                if *best == Best::Infeasible { Status::Infeasible } else { Status::Unbounded };
            return assert!(
                !matches!(best, Best::Optimal(..)) && solution.status() == expected,
                "{file}"
            );
        };
        let lines = file.lines().filter(|line| line.starts_with("f "));
        let flow: Vec<_> = lines.map(|line| rational(line.rsplit(' ').next().unwrap())).collect();
        assert!(self.score(&flow) == *best, "{file}");

        let truth = cost.clone().unwrap_or_else(|| shipped.as_ref().unwrap() * &*ONE);
        let (miss, error) =
            ((product(optimum.objective()) - &truth).abs(), product(optimum.objective_error()));
        assert!(miss <= error && miss.is_zero() == error.is_zero(), "{file}");
        assert!(error * Rational::from(10).pow(37) <= truth.abs(), "{file}");
        if let Some((source, _)) = self.problem.goal().terminals() {
            let reached = rational::reached(self.supply.len(), &self.arcs, &flow, source.index());
            assert_eq!(optimum.source_side().unwrap(), reached, "{file}");
        }
        assert!(!self.has_idle_cycle(&flow), "{file}");
    }

    /// Whether some flow could be taken back round a cycle at no cost. None can at a profit.
    fn has_idle_cycle(&self, flow: &[Rational]) -> bool {
        let back = |(arc, x): (&Arc, &Rational)| {
            let rest = arc
                .upper
                .iter()
                .fold(Rational::zero(), |rest, upper| rest.min(upper.clone()))
                .max(arc.lower.clone());
            let ((tail, head), way) = (
                if *x > rest { (arc.head, arc.tail) } else { (arc.tail, arc.head) },
                (rest - x).signum(),
            );
            // A reward below the last digit of any cost makes a free cycle negative.
            let cost = &arc.cost * &way * u8::from(self.has_costs()) - 1;
            Arc { tail, head, lower: Rational::zero(), upper: Some(way.abs()), cost }
        };
        let arcs: Vec<_> = self.arcs.iter().zip(flow).map(back).collect();
        rational::cheapest_circulation(self.supply.len(), &arcs)
            .unwrap()
            .iter()
            .any(Signed::is_positive)
    }
}

/// A balanced supply may have more digits than a `Decimal` shows. This puts them back, on the node
/// that has visibly `changed` or else on the largest of the heavier side.
fn rebalance(supply: &mut [Rational], changed: &[bool], arcs: &[Arc]) {
    let open = arcs
        .iter()
        .filter(|arc| !arc.lower.is_zero() || !arc.upper.as_ref().is_some_and(Zero::is_zero));
    let both_ways: Vec<_> =
        open.map(|arc| Arc { lower: -&*ONE, upper: None, ..arc.clone() }).collect();
    for node in 0..supply.len() {
        let inside =
            rational::reached(supply.len(), &both_ways, &vec![Rational::zero(); arcs.len()], node);
        let component = (0..supply.len()).filter(|&node| inside[node]);
        let net: Rational = component.clone().map(|node| &supply[node]).sum();
        let largest = component
            .max_by_key(|&node| {
                (
                    changed[node],
                    &supply[node] * net.signum(),
                    node as isize * if net.is_positive() { 1 } else { -1 },
                )
            })
            .unwrap();
        if net.abs() * Rational::from(10).pow(36) < supply[largest].abs() {
            supply[largest] -= net;
        }
    }
}

pub fn written(solution: &Solution, format: Format) -> String {
    let mut file = Vec::new();
    io::write_solution(solution, format, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}
