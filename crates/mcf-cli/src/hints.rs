//! The library names a cause; this names the option that deals with it.

use std::path::Path;

use mcf::{Error, ErrorKind, Goal, Outcome, Problem, Solution, Warning, WarningKind};

use crate::failure::{Failure, tell};
use crate::paths::input_name;

pub const DIAGONAL: &str = "--ignore-diagonal drops the loops of an adjacency matrix, or the rounded degrees of a Laplacian";
const NO_SUPPLIES: &str = "no node has a supply; give --supplies FILE, or --source and --sink";

/// A library error that concerns the file at `path`.
pub fn failure(path: &Path, error: &Error) -> Failure {
    let hint = match error.kind() {
        ErrorKind::Columns => {
            "a table needs a header; name an unusual column as in `--column from=Whence`, or read \
             bare costs with --matrix"
        }
        ErrorKind::DecimalMark => "say which with `--decimal point` or `--decimal comma`",
        ErrorKind::Encoding => "save it as UTF-8, or name its code page with --encoding",
        ErrorKind::Weights => "--weights says what the weights are",
        ErrorKind::Diagonal => DIAGONAL,
        ErrorKind::BeyondReach => "--force runs it all the same",
        _ => return Failure::in_file(path, error),
    };
    Failure::in_file(path, format_args!("{error}\nhint: {hint}"))
}

/// A library error that concerns a graph, or a list of its vertices, in the file at `path`.
pub fn graph_failure(path: &Path, error: &Error) -> Failure {
    match error.kind() {
        ErrorKind::Columns => Failure::in_file(
            path,
            format_args!(
                "{error}\nhint: --weights says what a third column is, or with `unit` uses only the ends"
            ),
        ),
        _ => failure(path, error),
    }
}

/// A failed check of the solution at `path`.
pub fn rejection(path: &Path, problem: &Problem, error: &Error) -> Failure {
    match error.node() {
        Some(_) if lacks_supplies(problem) => {
            Failure::in_file(path, format_args!("{error}\nhint: {NO_SUPPLIES}"))
        }
        _ => failure(path, error),
    }
}

/// Warns if an output's extension promises a format that we do not write.
pub fn warn_of_extension(extension: &str) {
    let remedy = match &*extension.to_ascii_lowercase() {
        "xlsx" | "xls" | "ods" => "a spreadsheet opens a .csv file",
        "png" | "svg" | "pdf" | "jpg" => "Graphviz draws a .dot file",
        "gz" | "xz" | "zst" | "zip" => "to pack it, pipe `-o -` through a compressor",
        _ => return,
    };
    tell(format_args!("warning: the .{extension} file will hold DIMACS text; {remedy}"));
}

/// Prints a problem's warnings, but for those that an `earlier` form of it had.
pub fn warn(problem: &Problem, earlier: Option<&Problem>) {
    let known = earlier.map_or(&[][..], Problem::warnings);
    for warning in problem.warnings().iter().filter(|warning| !known.contains(warning)) {
        tell(format_args!("warning: {}", with_remedy(warning)));
    }
}

/// Prints what was guessed in reading the file at `path`.
pub fn note(path: &Path, warnings: &[Warning]) {
    for warning in warnings {
        tell(format_args!("note: {}: {}", input_name(path), with_remedy(warning)));
    }
}

/// A warning, and the option that deals with it.
fn with_remedy(warning: &Warning) -> String {
    let remedy = match warning.kind() {
        WarningKind::Encoding => "; if names look wrong, give --encoding",
        WarningKind::UnusedColumn => "; --column gives a column its role",
        WarningKind::Weights => "; see --weights",
        WarningKind::OppositeArcs => "; see --opposite",
        _ => "",
    };
    format!("{warning}{remedy}")
}

/// What to try after a solve that probably was not what the user meant.
pub fn after(solution: &Solution) -> Option<&'static str> {
    let problem = solution.problem();
    match (solution.outcome(), problem.goal()) {
        (Outcome::Infeasible(proof), Goal::MinCost | Goal::ShipSupply) if proof.surplus() > 0 => {
            Some(
                "`--goal meet-demand` treats supplies as limits, and `--goal ship-most` demands too",
            )
        }
        (Outcome::Infeasible(proof), Goal::MinCost | Goal::MeetDemand) if proof.surplus() < 0 => {
            Some(
                "`--goal ship-supply` treats demands as limits, and `--goal ship-most` supplies too",
            )
        }
        (Outcome::Infeasible(_), Goal::MinCost | Goal::MeetDemand | Goal::ShipSupply)
            if !lacks_supplies(problem) =>
        {
            Some("`--goal ship-most` ships as much as can be shipped, at least cost")
        }
        (Outcome::Optimal(best), _) if lacks_supplies(problem) && best.flows().next().is_none() => {
            Some(NO_SUPPLIES)
        }
        _ => None,
    }
}

fn lacks_supplies(problem: &Problem) -> bool {
    problem.goal().terminals().is_none() && problem.nodes().all(|node| problem.supply(node) == 0)
}
