//! The summary of a solve, for a person or as JSON.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::time::Duration;

use mcf::io::{Detail, Printable};
use mcf::{Quantity, Solution, Stats};
use serde::Serialize;
use serde_json::Value;

use crate::details::Show;
use crate::input::Roles;

pub fn write_text(solution: &Solution, roles: &Roles, out: &mut dyn Write) -> io::Result<()> {
    let (problem, report) = (solution.problem(), solution.report());
    let (nodes, arcs) = (problem.node_count(), problem.arc_count());
    writeln!(out, "{}", solution.outcome())?;
    let goal = match problem.amount() {
        Some(Quantity::Exactly(amount)) => format!("amount {amount}"),
        Some(_) => "any amount".to_owned(),
        None => problem.goal().to_string(),
    };
    writeln!(out, "  problem  {goal}, {nodes} nodes, {arcs} arcs")?;
    let role = |(role, heading): &(&str, String)| match &**heading {
        "" => format!("{role} = the index"),
        same if same == *role => same.to_owned(),
        heading => format!("{role} = {}", Printable(heading)),
    };
    if !roles.is_empty() {
        writeln!(out, "  columns  {}", roles.iter().map(role).collect::<Vec<_>>().join(", "))?;
    }
    match &report.reason {
        Some(reason) => writeln!(out, "  method   {}: {reason}", report.method)?,
        None => writeln!(out, "  method   {}", report.method)?,
    }
    if let Some(takeover) = &report.takeover {
        writeln!(out, "  gave up  {}; {} took over", takeover.reason, takeover.by)?;
    }
    writeln!(out, "  stats    {}", describe(&report.stats)?)?;
    writeln!(out, "  time     {:.3} s", solution.elapsed().as_secs_f64())
}

/// The figures that the method has, under the names that they have in JSON.
fn describe(stats: &Stats) -> io::Result<String> {
    let Value::Object(mut figures) = serde_json::to_value(stats)? else { return Ok(String::new()) };
    let iterations = figures.remove_entry("iterations");
    let figure = |(name, value): (String, Value)| match value.as_f64().filter(|_| value.is_f64()) {
        Some(real) if (1e-3..1e3).contains(&real) => format!("{name} {real:.3}"),
        Some(real) => format!("{name} {real:.1e}"),
        None => format!("{name} {value}"),
    };
    Ok(iterations.into_iter().chain(figures).map(figure).collect::<Vec<_>>().join(", "))
}

pub fn write_json(
    solution: &Solution,
    roles: &Roles,
    shown: &[Show],
    reading: Duration,
    out: &mut dyn Write,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Summary<'a, T> {
        #[serde(flatten)]
        solution: T,
        read_seconds: f64,
        #[serde(skip_serializing_if = "BTreeMap::is_empty")]
        columns: BTreeMap<&'a str, &'a str>,
    }
    let details: Vec<Detail> = shown.iter().map(|&show| show.into()).collect();
    let solution = mcf::io::to_json(solution, &details);
    let columns = roles.iter().map(|(role, heading)| (*role, &**heading)).collect();
    serde_json::to_writer(
        &mut *out,
        &Summary { solution, read_seconds: reading.as_secs_f64(), columns },
    )?;
    writeln!(out)
}
