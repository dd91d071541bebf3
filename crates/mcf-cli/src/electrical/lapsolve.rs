//! `mcf lapsolve`: the potentials `x` with `Ax = b`.

use std::path::PathBuf;

use mcf::io::{NamedGraph, Reader, quote, write_vertex_values};
use mcf::lapsolve::{CircuitSolver, Error, VertexId};

use super::common::{Common, Factoring, fraction};
use crate::failure::{Failure, tell};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf lapsolve grid.mtx currents.txt -o potentials.mtx
  mcf lapsolve towns.csv --from Basel --to Chur --format csv
  mcf lapsolve divider.txt --fixed battery.txt --format csv")]
pub struct Arguments {
    #[command(flatten)]
    pub common: Common,
    /// The right-hand side: a Matrix Market file with a column for each system, a number on each
    /// line, or lines of VERTEX CURRENT
    #[arg(required_unless_present_any = ["from", "fixed"], conflicts_with_all = ["from", "to"])]
    currents: Option<PathBuf>,
    /// In place of CURRENTS, feed a unit current in at this vertex
    #[arg(long, value_name = "VERTEX", requires = "to")]
    from: Option<String>,
    /// Draw that current off at this vertex
    #[arg(long, value_name = "VERTEX", requires = "from")]
    to: Option<String>,
    /// A file with lines of VERTEX POTENTIAL, for the vertices that are held there
    #[arg(long, value_name = "FILE")]
    fixed: Option<PathBuf>,
    /// The relative residual to reach
    #[arg(long, value_parser = fraction, default_value = "1e-8")]
    tolerance: f64,
    /// Where the currents into a component do not sum to zero, take away their mean
    #[arg(long)]
    least_squares: bool,
    #[command(flatten)]
    factoring: Factoring,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, output) = common
        .open(Reader::read_circuit, &[arguments.currents.as_deref(), arguments.fixed.as_deref()])?;
    let columns = arguments.currents(&network)?;
    let mut held = match &arguments.fixed {
        Some(path) => common.read_list(path, |reader, file| reader.read_fixed(file, &network))?,
        None => Vec::new(),
    };
    held.splice(..0, network.ground().map(|ground| (ground, 0.0)));
    let (fixed, potentials): (Vec<_>, Vec<_>) = held.into_iter().unzip();
    let options = arguments.factoring.options(common.seed()).with_tolerance(arguments.tolerance);
    let mut solver =
        network.circuit().solver(&fixed, options).map_err(|error| common.failure(error))?;
    let solutions = solver.solve_many(&columns, &potentials).map_err(|error| match error {
        Error::Unconverged(_) => Failure::new(format_args!("{error}; raise --tolerance")),
        Error::BadValue { name: "potentials", index, .. } => Failure::new(format_args!(
            "vertex {} is short-circuited to one that is held at another potential",
            quote(&*network.name(fixed[index]))
        )),
        _ => common.failure(error),
    })?;
    for (solution, currents) in solutions.iter().zip(&columns) {
        if solution.report.imbalance > arguments.tolerance && !arguments.least_squares {
            return Err(Failure::new(explain_imbalance(&network, &solver, currents)));
        }
        tell(solution.report);
    }
    let found: Vec<_> =
        solutions.iter().map(|solution| &solution.potentials[..network.names().len()]).collect();
    let format = common.format().unwrap_or_default();
    Ok(output.write(|out| write_vertex_values(&network, "potential", &found, format, out))?)
}

impl Arguments {
    /// For each system, the current into every vertex, the ground included.
    fn currents(&self, network: &NamedGraph) -> Result<Vec<Vec<f64>>, Failure> {
        let mut unit = vec![0.0; network.graph().vertex_count()];
        let Some(path) = &self.currents else {
            for (name, current) in self.from.iter().chain(&self.to).zip([1.0, -1.0]) {
                unit[network.find(name)?.index()] += current;
            }
            return Ok(vec![unit]);
        };
        let columns =
            self.common.read_list(path, |reader, file| reader.read_vertex_values(file, network))?;
        // A right-hand side belongs to the matrix as the file has it.
        let sign = if network.is_negated() { -1.0 } else { 1.0 };
        let ground = network.ground().map(|_| 0.0);
        Ok(columns
            .into_iter()
            .map(|column| column.into_iter().map(|b| sign * b).chain(ground).collect())
            .collect())
    }
}

/// Names the component without a ground whose currents are furthest from summing to zero.
fn explain_imbalance(network: &NamedGraph, solver: &CircuitSolver, currents: &[f64]) -> String {
    let (vertex, sum) =
        solver.largest_surplus(currents).ok().flatten().unwrap_or((VertexId::new(0), 0.0));
    format!(
        "there is no solution: the currents into the component of vertex {} sum to {sum:?}, not 0; \
         --least-squares takes away their mean",
        quote(&*network.name(vertex))
    )
}
