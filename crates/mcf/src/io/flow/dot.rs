//! A Graphviz drawing of a solution. Names appear only as escaped text in quoted labels.

use std::io::{self, Write};

use crate::error::Printable;
use crate::ids::{ArcId, NodeId};
use crate::solution::Solution;

pub(super) fn write_solution(solution: &Solution, out: &mut impl Write) -> io::Result<()> {
    let (problem, outcome) = (solution.problem(), solution.outcome());
    writeln!(out, "digraph flow {{\n  rankdir=LR;\n  label=\"{}\";", escape(&outcome.to_string()))?;
    for node in problem.nodes() {
        let shaded = outcome.cut().binary_search(&node).is_ok();
        let style = if shaded { ", style=filled, fillcolor=lightgrey" } else { "" };
        writeln!(out, "  {} [label=\"{}\"{style}];", node.index() + 1, node_label(solution, node))?;
    }
    let mut on_cycle = vec![false; problem.arc_count()];
    outcome.cycle().iter().for_each(|arc| on_cycle[arc.index()] = true);
    for arc in problem.arcs() {
        let flow = solution.optimum().map(|best| best.flow(arc));
        let style = match flow {
            _ if on_cycle[arc.index()] => ", color=red, penwidth=2",
            Some(flow) if flow == 0 => ", color=grey, fontcolor=grey, style=dashed",
            Some(_) if flow == problem.capacity(arc) => ", color=red, penwidth=2",
            _ => "",
        };
        let style = format!(
            "{style}{}",
            if problem.reverse_capacity(arc).is_some() { ", dir=both" } else { "" }
        );
        let (tail, head) = problem.ends(arc);
        let (tail, head, label) = (tail.index() + 1, head.index() + 1, arc_label(solution, arc));
        writeln!(out, "  {tail} -> {head} [label=\"{label}\"{style}];")?;
    }
    writeln!(out, "}}")
}

fn node_label(solution: &Solution, node: NodeId) -> String {
    let problem = solution.problem();
    let name = escape(&problem.name(node));
    match () {
        () if problem.sources().any(|source| source == node) => format!("{name}\\nsource"),
        () if problem.sinks().any(|sink| sink == node) => format!("{name}\\nsink"),
        _ if problem.supply(node) != 0 => format!("{name}\\n{:+}", problem.supply(node)),
        _ => name,
    }
}

/// `FLOW/CAPACITY @ COST`, without the parts that do not apply.
fn arc_label(solution: &Solution, arc: ArcId) -> String {
    let problem = solution.problem();
    let flow = solution.optimum().map(|best| format!("{}/", best.flow(arc)));
    let capacity = problem.capacity(arc).map_or("inf".to_owned(), |most| most.to_string());
    let cost = problem.goal().has_costs().then(|| format!(" @ {}", problem.cost(arc)));
    format!("{}{capacity}{}", flow.unwrap_or_default(), cost.unwrap_or_default())
}

/// Graphviz expands backslash escapes and HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    let text = Printable(text).to_string().replace('\\', "\\\\").replace('&', "&amp;");
    text.replace('"', "&quot;").replace('<', "&lt;").replace('>', "&gt;")
}
