//! The results as tables.

use super::instance::Kind;
use super::ratio::Ratio;
use super::results::{Results, Row};
use super::timing::{Outcome, Timing};
use crate::text::{Align, columns, figure};

type Table = Vec<Vec<String>>;

pub fn render(results: &Results, markdown: bool) -> String {
    let mut rows: Vec<_> = results.rows.iter().collect();
    rows.sort_by_key(|row| row.instance.size.unwrap_or(usize::MAX));
    let (circuits, others): (Vec<&Row>, Vec<_>) =
        rows.iter().partition(|row| row.instance.kind == Kind::Circuit);
    let (systems, flows): (Vec<_>, Vec<_>) = others.iter().partition(|row| row.is_laplacian());
    let sections = [
        ("Flow: seconds to solve. The ratio is the best peer's time over ours.", times(&flows)),
        ("Flow: ratios by size.", means(&flows)),
        ("Flow: peak memory in bytes per arc, and seconds to read the file.", resources(&flows)),
        ("Laplacians: seconds to set up and solve to a residual of 1e-8.", times(&systems)),
        ("Laplacians: ratios by size.", means(&systems)),
        ("Circuits: seconds, and our peak memory in bytes per edge.", with_memory(&circuits)),
    ];
    let mut text = String::new();
    for (title, table) in sections.into_iter().filter(|(_, table)| table.len() > 1) {
        text += &format!("{title}\n\n{}\n", layout(table, markdown));
    }
    text.extend(results.conditions.iter().map(|line| format!("{line}\n")));
    for row in rows {
        let place = format!("{}, {} arcs", row.instance.name, row.instance.arcs);
        let failed = row.peers.iter().filter(|peer| peer.outcome.least_seconds().is_none());
        text.extend(failed.map(|peer| format!("{place}: {} {}\n", peer.solver, peer.outcome)));
        text.extend(row.fault().map(|fault| format!("FAULT on {place}: {fault}\n")));
    }
    text
}

fn layout(mut table: Table, markdown: bool) -> String {
    if !markdown {
        return columns(&table, |column| if column == 0 { Align::Left } else { Align::Right });
    }
    let rule = (0..table[0].len()).map(|column| if column == 0 { "---" } else { "--:" });
    table.insert(1, rule.map(String::from).collect());
    table.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect()
}

/// A table with a line for each instance, built a column at a time.
struct ByInstance<'a> {
    rows: &'a [&'a Row],
    table: Table,
}

impl<'a> ByInstance<'a> {
    fn new(rows: &'a [&'a Row]) -> Self {
        let mut this = Self { rows, table: vec![Vec::new(); rows.len() + 1] };
        this.column("instance", |row| Some(row.instance.name.clone()));
        this.column("arcs", |row| Some(row.instance.arcs.to_string()));
        this
    }

    /// Adds a column, unless it would be empty.
    fn column(&mut self, title: &str, cell: impl Fn(&Row) -> Option<String>) {
        if self.rows.iter().any(|row| cell(row).is_some()) {
            self.table[0].push(title.into());
            for (line, row) in self.table[1..].iter_mut().zip(self.rows) {
                line.push(cell(row).unwrap_or_default());
            }
        }
    }
}

fn times(rows: &[&Row]) -> Table {
    let mut table = ByInstance::new(rows);
    let ours = rows.iter().flat_map(|row| &row.ours).map(|timing| timing.solver.as_str());
    for solver in distinct(ours.chain(super::peers::PEERS.iter().map(|peer| peer.name))) {
        table.column(solver, |row| {
            row.ours.iter().chain(&row.peers).find(|timing| timing.solver == solver).map(time)
        });
    }
    table.column("ratio", |row| Some(Ratio::of(row)?.to_string()));
    table.column("from file", |row| row.from_file.as_ref().map(time));
    table.column("its ratio", |row| {
        Some(
            Ratio::between(&row.best_peer()?.outcome, &row.from_file.as_ref()?.outcome)?
                .to_string(),
        )
    });
    table.column("over our other best", |row| Some(over_our_best(row)?.to_string()));
    table.column("answers", |row| Some(agreement(row)));
    table.table
}

fn time(timing: &Timing) -> String {
    match timing.outcome {
        Outcome::Solved { seconds, .. } => figure(seconds, 3),
        Outcome::CutOff { seconds } => format!(">{}", figure(seconds, 3)),
        Outcome::Failed { .. } => "failed".into(),
    }
}

/// Our first method's time over that of the best of our others.
fn over_our_best(row: &Row) -> Option<Ratio> {
    let (first, others) = row.ours.split_first()?;
    Ratio::between(&first.outcome, &Timing::fastest(others)?.outcome)
}

fn agreement(row: &Row) -> String {
    let timings = row.ours.iter().chain(&row.from_file).chain(&row.peers);
    match timings.filter(|timing| timing.outcome.answer().is_some()).count() {
        _ if row.fault().is_some() => "FAULT".into(),
        0 => "none".into(),
        1 => "only one".into(),
        count => format!("{count} agree"),
    }
}

fn means(rows: &[&Row]) -> Table {
    let mut table =
        vec![["size", "instances", "geometric mean", "lowest"].map(String::from).to_vec()];
    for group in rows.chunk_by(|a, b| a.instance.size == b.instance.size) {
        let ratios: Vec<_> = group.iter().filter_map(|row| Ratio::of(row)).collect();
        if let Some(lowest) = Ratio::lowest(&ratios) {
            table.push(vec![
                group[0].instance.size.map_or("as given".into(), short),
                format!("{} of {}", ratios.len(), group.len()),
                Ratio::geometric_mean(&ratios).to_string(),
                lowest.to_string(),
            ]);
        }
    }
    table
}

fn with_memory(rows: &[&Row]) -> Table {
    let mut table = ByInstance { rows, table: times(rows) };
    table.column("memory", |row| per_arc(row, row.ours.first()));
    table.table
}

fn per_arc(row: &Row, timing: Option<&Timing>) -> Option<String> {
    Some((timing?.peak_bytes / row.instance.arcs.max(1) as u64).to_string())
}

/// Our run that read a file.
fn command(row: &Row) -> Option<&Timing> {
    row.from_file.as_ref().or(row.ours.first())
}

fn resources(rows: &[&Row]) -> Table {
    let lemon = |row: &Row| {
        row.peers
            .iter()
            .filter(|t| t.solver.starts_with("lemon"))
            .filter_map(|t| t.read_seconds)
            .reduce(f64::min)
    };
    let ours = |row: &Row| command(row)?.read_seconds;
    let mut table = ByInstance::new(rows);
    table.column("mcf memory", |row| per_arc(row, command(row)));
    table.column("best peer's", |row| per_arc(row, row.best_peer()));
    table.column("mcf reading", |row| Some(figure(ours(row)?, 3)));
    table.column("LEMON's", |row| Some(figure(lemon(row)?, 3)));
    table.column("ratio", |row| Some(figure(lemon(row)? / ours(row)?, 3)));
    table.table
}

/// The names in the order of their first appearance.
pub fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = std::collections::HashSet::new();
    names.filter(|name| seen.insert(*name)).collect()
}

/// A size as people type it: `500`, `1e6`.
fn short(size: usize) -> String {
    std::cmp::min_by_key(size.to_string(), format!("{size:e}"), String::len)
}
