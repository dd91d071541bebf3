//! What `--show` prints below the summary.

use std::io::{self, Write};

use mcf::io::{Detail, Printable};
use mcf::{ArcId, NodeId, Optimum, Outcome, Problem, Solution};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Show {
    /// The arcs that carry flow
    Flows,
    /// The flow split into paths
    Paths,
    /// The potentials and the reduced costs
    Duals,
    /// The min cut, or the whole proof of infeasibility or unboundedness
    Cut,
}

impl From<Show> for Detail {
    fn from(show: Show) -> Self {
        match show {
            Show::Flows => Self::Flows,
            Show::Paths => Self::Paths,
            Show::Duals => Self::Duals,
            Show::Cut => Self::Cut,
        }
    }
}

pub fn write(solution: &Solution, show: Show, out: &mut dyn Write) -> io::Result<()> {
    let problem = solution.problem();
    match (show, solution.outcome()) {
        (Show::Flows, Outcome::Optimal(best)) => {
            let line = |(arc, flow)| format!("{}: {flow}", arc_name(problem, arc));
            section(out, "flows", best.flows().map(line))
        }
        (Show::Paths, Outcome::Optimal(best)) => {
            section(out, "paths", best.paths().map(|path| path.to_string()))
        }
        (Show::Duals, Outcome::Optimal(best)) => duals(problem, best, out),
        (Show::Cut, Outcome::Optimal(best)) => match best.min_cut() {
            Some(side) => cut(problem, "source side", side, out),
            None => writeln!(out, "\nthere is no min cut under the goal {}", problem.goal()),
        },
        (Show::Cut, Outcome::Infeasible(proof)) => cut(problem, "nodes", proof.nodes(), out),
        (Show::Cut, Outcome::Unbounded(proof)) => {
            section(out, "arcs", proof.arcs().iter().map(|&arc| arc_name(problem, arc)))
        }
        _ => Ok(()),
    }
}

fn duals(problem: &Problem, best: &Optimum, out: &mut dyn Write) -> io::Result<()> {
    if matches!(problem.goal(), mcf::Goal::MaxFlow { .. }) {
        return cut(problem, "source side", best.min_cut().unwrap_or_default(), out);
    }
    let potential = |node| Some(format!("{}: {}", name(problem, node), best.potential(node)?));
    let reduced = |arc| Some(format!("{}: {}", arc_name(problem, arc), best.reduced_cost(arc)?));
    section(out, "potentials", problem.nodes().filter_map(potential))?;
    section(out, "reduced costs", problem.arcs().filter_map(reduced))
}

/// A set of nodes, and the arcs across its border with their capacities.
fn cut(problem: &Problem, title: &str, nodes: &[NodeId], out: &mut dyn Write) -> io::Result<()> {
    let inside = |node| nodes.binary_search(&node).is_ok();
    let crossing = |sides| {
        let line = |arc| match problem.capacity(arc) {
            Some(capacity) => format!("{}: capacity {capacity}", arc_name(problem, arc)),
            None => format!("{}: no limit", arc_name(problem, arc)),
        };
        let ends = move |&arc: &ArcId| <[NodeId; 2]>::from(problem.ends(arc)).map(inside) == sides;
        problem.arcs().filter(ends).map(line)
    };
    section(out, title, nodes.iter().map(|&node| name(problem, node)))?;
    section(out, "arcs out", crossing([true, false]))?;
    section(out, "arcs in", crossing([false, true]))
}

/// Nothing is printed for a section without lines.
fn section(
    out: &mut dyn Write,
    title: &str,
    lines: impl Iterator<Item = String>,
) -> io::Result<()> {
    for (index, line) in lines.enumerate() {
        if index == 0 {
            writeln!(out, "\n{title}")?;
        }
        writeln!(out, "  {line}")?;
    }
    Ok(())
}

fn name(problem: &Problem, node: NodeId) -> String {
    Printable(&problem.name(node)).to_string()
}

fn arc_name(problem: &Problem, arc: ArcId) -> String {
    let (tail, head) = problem.ends(arc);
    format!("{} -> {}", name(problem, tail), name(problem, head))
}
