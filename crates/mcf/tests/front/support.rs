//! Shorthands, and tiny random problems whose every flow can be listed.

use mcf::io::{self, Format};
use mcf::lapsolve::Seed;
use mcf::{Builder, Decimal, Error, Goal, NodeId, Optimum, Outcome, Problem, Solution};
use rand::RngExt;

pub const READABLE: [Format; 4] = [Format::Dimacs, Format::Csv, Format::Tsv, Format::Json];

pub fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

pub fn read(text: impl AsRef<[u8]>) -> Problem {
    io::read_problem(text.as_ref()).unwrap()
}

pub fn refusal(text: impl AsRef<[u8]>) -> Error {
    io::read_problem(text.as_ref()).unwrap_err()
}

pub fn best(problem: &Problem) -> Optimum {
    problem.solve().unwrap().into_optimum().unwrap()
}

pub fn written(solution: &Solution, format: Format) -> String {
    let mut file = Vec::new();
    io::write_solution(solution, format, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

pub fn check(problem: &Problem, solution: &str) -> Result<Outcome, Error> {
    problem.check(&io::read_claim(solution.as_bytes())?)
}

#[track_caller]
pub fn assert_says(error: &Error, line: Option<u64>, words: &str) {
    assert!(error.line() == line && error.to_string().contains(words), "{error}");
}

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub tail: usize,
    pub head: usize,
    pub lower: i64,
    pub upper: i64,
    pub cost: i64,
}

#[derive(Debug)]
pub struct Tiny {
    pub supply: Vec<i64>,
    pub arcs: Vec<Arc>,
    pub goal: Goal,
}

/// What a feasible flow achieves, ordered so that less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    pub unshipped: i64,
    pub cost: i64,
}

impl Tiny {
    /// The goals take turns with the seed.
    pub fn random(seed: u64) -> Self {
        let mut rng = Seed::new(seed).rng();
        let (nodes, bounded_below) = (rng.random_range(2..=4), rng.random_bool(0.4));
        let arcs = (0..rng.random_range(1..=5)).map(|_| {
            let lower = if bounded_below { rng.random_range(-1..=1) } else { 0 };
            let (tail, head) = (rng.random_range(0..nodes), rng.random_range(0..nodes));
            let (upper, cost) = (lower + rng.random_range(0..=3), rng.random_range(-2..=4));
            Arc { tail, head, lower, upper, cost }
        });
        let arcs: Vec<_> = arcs.collect();
        let (source, sink) = (NodeId::new(0), NodeId::new(1));
        let goal = match seed % 6 {
            0 => Goal::MinCost,
            1 => Goal::MeetDemand,
            2 => Goal::ShipSupply,
            3 => Goal::ShipMost,
            4 => Goal::MaxFlow { source, sink },
            _ => Goal::MinCostMaxFlow { source, sink },
        };
        let mut tiny = Self { supply: vec![0; nodes], arcs, goal };
        if goal.terminals().is_none() {
            let flow: Vec<_> =
                tiny.arcs.iter().map(|a| rng.random_range(a.lower..=a.upper)).collect();
            tiny.supply = tiny.outflows(&flow);
            tiny.supply[rng.random_range(0..nodes)] += rng.random_range(-2..=2) / 2;
            tiny.supply[rng.random_range(0..nodes)] += rng.random_range(-2..=2) / 2;
        }
        tiny
    }

    /// The problem, with amounts and costs multiplied by these powers of ten.
    pub fn scaled(&self, amounts: i32, costs: i32) -> Problem {
        let amount = |value: i64| decimal(&format!("{value}e{amounts}"));
        let mut builder = Builder::with_nodes(self.supply.len());
        for (node, &supply) in self.supply.iter().enumerate() {
            builder.supply(NodeId::new(node), amount(supply));
        }
        for arc in &self.arcs {
            let cost = decimal(&format!("{}e{costs}", arc.cost));
            let mut new = builder.arc(NodeId::new(arc.tail), NodeId::new(arc.head));
            new.lower(amount(arc.lower)).capacity(amount(arc.upper)).cost(cost);
        }
        builder.goal(self.goal);
        builder.build().unwrap()
    }

    /// Every flow within `margin` of the bounds.
    pub fn flows(&self, margin: i64) -> Vec<Vec<i64>> {
        self.arcs.iter().fold(vec![vec![]], |flows, arc| {
            let values = arc.lower - margin..=arc.upper + margin;
            let longer = |flow: Vec<i64>| values.clone().map(move |x| [&flow[..], &[x]].concat());
            flows.into_iter().flat_map(longer).collect()
        })
    }

    pub fn outflows(&self, flow: &[i64]) -> Vec<i64> {
        let mut out = vec![0; self.supply.len()];
        for (arc, x) in self.arcs.iter().zip(flow) {
            out[arc.tail] += x;
            out[arc.head] -= x;
        }
        out
    }

    /// `None` if the flow is infeasible.
    pub fn score(&self, flow: &[i64]) -> Option<Score> {
        let out = self.outflows(flow);
        let allowed = |(node, (&out, &supply)): (usize, (&i64, &i64))| {
            let within = (supply.min(0)..=supply.max(0)).contains(&out);
            match self.goal {
                Goal::MeetDemand if supply > 0 => within,
                Goal::ShipSupply if supply < 0 => within,
                Goal::ShipMost => within,
                goal if goal.terminals().is_some() && node < 2 => node == 1 || out >= 0,
                _ => out == supply,
            }
        };
        let feasible = out.iter().zip(&self.supply).enumerate().all(allowed)
            && self.arcs.iter().zip(flow).all(|(arc, x)| (arc.lower..=arc.upper).contains(x));
        let shipped: i64 = out.iter().filter(|&&out| out > 0).sum();
        let cost = self.arcs.iter().zip(flow).map(|(arc, x)| arc.cost * x).sum();
        feasible.then_some(match self.goal {
            Goal::MaxFlow { .. } => Score { unshipped: -shipped, cost: 0 },
            Goal::MinCostMaxFlow { .. } | Goal::ShipMost => Score { unshipped: -shipped, cost },
            _ => Score { unshipped: 0, cost },
        })
    }

    pub fn optimum(&self) -> Option<Score> {
        self.flows(0).iter().filter_map(|flow| self.score(flow)).min()
    }
}
