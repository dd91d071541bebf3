//! Writes problems and solutions. Nodes go by number, and their names in comments.

use std::io::{self, Write};

use crate::ids::ArcId;
use crate::model::{Goal, Problem};
use crate::number::Number;
use crate::solution::{Outcome, Solution};

pub(in crate::io::flow) fn write_solution(
    solution: &Solution,
    out: &mut impl Write,
) -> io::Result<()> {
    let (problem, outcome) = (solution.problem(), solution.outcome());
    match outcome {
        Outcome::Optimal(optimum) => writeln!(out, "s {}", optimum.objective())?,
        _ => writeln!(out, "s {}\nc {outcome}", outcome.status())?,
    }
    if let Some(mut flow_on) = outcome.flow().map(|flow| flow.cursor(0)) {
        for arc in problem.arcs() {
            let (tail, head) = numbers(problem, arc);
            writeln!(out, "f {tail} {head} {}", flow_on(arc.index()).exact())?;
        }
    }
    for (node, potential) in (1..).zip(solution.optimum().map_or(&[][..], |best| &best.potential)) {
        writeln!(out, "c potential {node} {potential}")?;
    }
    for node in outcome.cut() {
        writeln!(out, "c cut {}", node.index() + 1)?;
    }
    for arc in outcome.cycle() {
        writeln!(out, "c cycle {}", arc.index() + 1)?;
    }
    write_names(problem, out)
}

pub(in crate::io::flow) fn write_problem(
    problem: &Problem,
    out: &mut impl Write,
) -> io::Result<()> {
    let (nodes, arcs) = (problem.node_count(), problem.arc_count());
    match problem.goal() {
        _ if !problem.extras().is_plain() => {
            let message = "DIMACS cannot hold profits, amounts, two-way arcs, node capacities or several terminals; use JSON";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        Goal::MinCost => writeln!(out, "p min {nodes} {arcs}")?,
        Goal::MaxFlow { source, sink } if problem.arcs().all(|arc| problem.lower(arc) == 0) => {
            let (source, sink) = (source.index() + 1, sink.index() + 1);
            writeln!(out, "p max {nodes} {arcs}\nn {source} s\nn {sink} t")?;
        }
        goal => {
            let message = format!("DIMACS cannot hold this {goal} problem; use JSON");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
    }
    for node in problem.nodes().filter(|&node| problem.supply(node) != 0) {
        writeln!(out, "n {} {}", node.index() + 1, problem.supply(node))?;
    }
    for arc in problem.arcs() {
        let (tail, head) = numbers(problem, arc);
        let capacity = problem.capacity(arc).map_or(Number::INFINITY, Number::from);
        if problem.goal().has_costs() {
            let (lower, cost) = (problem.lower(arc), problem.cost(arc));
            writeln!(out, "a {tail} {head} {lower} {capacity} {cost}")?;
        } else {
            writeln!(out, "a {tail} {head} {capacity}")?;
        }
    }
    write_names(problem, out)
}

fn numbers(problem: &Problem, arc: ArcId) -> (usize, usize) {
    let (tail, head) = problem.ends(arc);
    (tail.index() + 1, head.index() + 1)
}

fn write_names(problem: &Problem, out: &mut impl Write) -> io::Result<()> {
    let names = problem.names();
    let labelled = if names.has_labels() { names.len() } else { 0 };
    (0..labelled).try_for_each(|node| writeln!(out, "c name {} {}", node + 1, names.show(node)))
}
