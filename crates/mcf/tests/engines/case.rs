//! A problem as plain data, and what every method's answer to it must satisfy.

use instances::flow::{self, Family};
use mcf::{Builder, Error, ErrorKind, Goal, Method, Options, Outcome, Problem, Solution};

use crate::reference;

/// The methods that are quick enough for thousands of cases.
pub const QUICK: [Method; 7] = [
    Method::Auto,
    Method::Ipm,
    Method::Simplex,
    Method::CostScaling,
    Method::PushRelabel,
    Method::Ibfs,
    Method::ShortestPaths,
];

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub tail: usize,
    pub head: usize,
    pub lower: i64,
    pub upper: Option<i64>,
    pub cost: i64,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub supply: Vec<i64>,
    pub arcs: Vec<Arc>,
    /// The source and the sink, if a max flow is wanted.
    pub terminals: Option<(usize, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Optimal(i128),
    Infeasible,
    Unbounded,
    /// The optimum does not fit in 128 bits.
    Overflow,
}

impl Answer {
    pub fn of(solved: &Result<Solution, Error>) -> Self {
        match solved.as_ref().map(Solution::outcome) {
            Ok(Outcome::Optimal(optimum)) => {
                // A total past 128 bits still comes back if it is a multiple of ten.
                optimum.objective().to_i128().map_or(Self::Overflow, Self::Optimal)
            }
            Ok(Outcome::Infeasible(_)) => Self::Infeasible,
            Ok(Outcome::Unbounded(_)) => Self::Unbounded,
            Err(error) if error.kind() == ErrorKind::Overflow => Self::Overflow,
            other => panic!("no answer: {other:?}"),
        }
    }
}

impl Case {
    pub fn generate(family: Family, arcs: usize, seed: u64) -> Self {
        family.generate(arcs, seed).into()
    }

    pub fn problem(&self) -> Problem {
        let mut builder = Builder::new();
        let nodes: Vec<_> = (1..=self.supply.len()).map(|v| builder.node(v.to_string())).collect();
        for &Arc { tail, head, lower, upper, cost } in &self.arcs {
            let mut arc = builder.arc(nodes[tail], nodes[head]);
            arc.lower(lower).cost(cost);
            if let Some(upper) = upper {
                arc.capacity(upper);
            }
        }
        if let Some((source, sink)) = self.terminals {
            builder.goal(Goal::MaxFlow { source: nodes[source], sink: nodes[sink] });
        }
        for (&node, &supply) in nodes.iter().zip(&self.supply).filter(|&(_, &supply)| supply != 0) {
            builder.supply(node, supply);
        }
        builder.build().unwrap()
    }

    /// Those of `methods` that solve this kind of problem.
    pub fn methods(&self, methods: &[Method]) -> Vec<Method> {
        let applies = |method: &Method| method.handles_costs() || self.terminals.is_some();
        methods.iter().copied().filter(applies).collect()
    }

    /// Holds each of `methods` to `expected`.
    pub fn assert_solved(&self, methods: &[Method], expected: Answer) {
        let problem = self.problem();
        for method in self.methods(methods) {
            let solved = problem.solve_with(&Options::new().method(method));
            self.assert_answer(method, &solved, expected);
        }
    }

    pub fn assert_answer(
        &self,
        method: Method,
        solved: &Result<Solution, Error>,
        expected: Answer,
    ) {
        assert_eq!(Answer::of(solved), expected, "{method}");
        let Ok(solution) = solved else { return };
        let report = solution.report();
        assert_ne!(report.method, Method::Auto);
        assert_eq!(report.reason.is_some(), method == Method::Auto);
        assert!(method == Method::Auto || report.method == method);
        let Some(optimum) = solution.optimum() else { return };
        let flow = flows(solution);
        assert!(!reference::has_idle_cycle(self, &flow), "{method} left an idle cycle: {flow:?}");
        if let Some(cut) = optimum.min_cut() {
            let cut: Vec<_> = cut.iter().map(|node| node.index()).collect();
            assert_eq!(cut, reference::source_side(self, &flow), "{method}");
        }
    }
}

impl From<flow::Problem> for Case {
    fn from(problem: flow::Problem) -> Self {
        let arc = |arc: &flow::Arc| Arc {
            tail: arc.tail as usize,
            head: arc.head as usize,
            lower: 0,
            upper: Some(arc.capacity),
            cost: arc.cost,
        };
        let (supply, terminals) = match problem.goal {
            flow::Goal::MinCost { supply } => (supply, None),
            flow::Goal::MaxFlow { source, sink } => {
                (vec![0; problem.node_count], Some((source as usize, sink as usize)))
            }
        };
        Self { supply, arcs: problem.arcs.iter().map(arc).collect(), terminals }
    }
}

pub fn flows(solution: &Solution) -> Vec<i128> {
    let optimum = solution.optimum().unwrap();
    solution.problem().arcs().map(|arc| optimum.flow(arc).to_i128().unwrap()).collect()
}
