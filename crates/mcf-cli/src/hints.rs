//! The library names a cause; this names the option that deals with it.

use std::path::Path;

use mcf::{Error, ErrorKind, Goal, Outcome, Problem, Solution, WarningKind};

use crate::failure::{Failure, tell};

/// A library error that concerns the file at `path`.
pub fn failure(path: &Path, error: &Error) -> Failure {
    let hint = match error.kind() {
        ErrorKind::Columns => {
            "name a column with --column, as in `--column from=Origin`, or read a table of bare \
             costs with --matrix"
        }
        ErrorKind::DecimalMark => "say which with `--decimal point` or `--decimal comma`",
        ErrorKind::Encoding => "save it as UTF-8, or name its code page with --encoding",
        ErrorKind::BeyondReach => "--force runs it all the same",
        _ => return Failure::in_file(path, error),
    };
    Failure::in_file(path, format_args!("{error}\nhint: {hint}"))
}

/// Prints a problem's warnings, but for those that an `earlier` form of it had.
pub fn warn(problem: &Problem, earlier: Option<&Problem>) {
    let known = earlier.map_or(&[][..], Problem::warnings);
    for warning in problem.warnings().iter().filter(|warning| !known.contains(warning)) {
        let hint = match warning.kind() {
            WarningKind::Encoding => "; if names look wrong, give --encoding",
            WarningKind::UnusedColumn => "; if it should be used, name it with --column",
            _ => "",
        };
        tell(format_args!("warning: {warning}{hint}"));
    }
}

/// What to try after a solve that probably was not what the user meant.
pub fn after(solution: &Solution) -> Option<&'static str> {
    let problem = solution.problem();
    let no_supplies = || problem.nodes().all(|node| problem.supply(node) == 0);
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
            if !no_supplies() =>
        {
            Some("`--goal ship-most` ships as much as can be shipped, at least cost")
        }
        (Outcome::Optimal(best), goal)
            if goal.terminals().is_none() && no_supplies() && best.flows().next().is_none() =>
        {
            Some("no node has a supply; give --supplies FILE, or --source and --sink")
        }
        _ => None,
    }
}
