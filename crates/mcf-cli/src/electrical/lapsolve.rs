//! `mcf lapsolve`: the potentials `x` with `Ax = b`.

use std::path::PathBuf;

use mcf::io::{NamedGraph, quote, write_vertex_values};
use mcf::lapsolve::{Error, Options, Report, Solver, VertexId};

use super::common::{Common, fraction};
use crate::failure::{Failure, tell};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf lapsolve grid.mtx currents.txt -o potentials.mtx
  mcf lapsolve towns.csv --from Basel --to Chur --format csv")]
pub struct Arguments {
    #[command(flatten)]
    pub common: Common,
    /// The right-hand side: a Matrix Market file with a column for each system, a number on each
    /// line, or lines of VERTEX CURRENT
    #[arg(required_unless_present = "from", conflicts_with_all = ["from", "to"])]
    currents: Option<PathBuf>,
    /// In place of CURRENTS, feed a unit current in at this vertex
    #[arg(long, value_name = "VERTEX", requires = "to")]
    from: Option<String>,
    /// Draw that current off at this vertex
    #[arg(long, value_name = "VERTEX")]
    to: Option<String>,
    /// The relative residual to reach
    #[arg(long, value_parser = fraction, default_value = "1e-8")]
    tolerance: f64,
    /// Where the currents into a component do not sum to zero, take away their mean
    #[arg(long)]
    least_squares: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let common = &arguments.common;
    let (network, output) = common.open(arguments.currents.as_deref())?;
    let mut columns = match &arguments.currents {
        Some(path) => {
            common.read_list(path, |reader, file| reader.read_vertex_values(file, &network))?
        }
        None => vec![arguments.unit_current(&network)?],
    };
    let failure = |error| common.failure(error);
    let graph = network.without_ground();
    let options = Options::default().with_tolerance(arguments.tolerance).with_seed(common.seed());
    let mut solver =
        Solver::grounded(&graph, &network.ground_conductances(), options).map_err(failure)?;

    for column in &mut columns {
        let solution = solver.solve(column).map_err(|error| match error {
            Error::Unconverged(_) => Failure::new(format_args!("{error}; raise --tolerance")),
            _ => failure(error),
        })?;
        let Report { imbalance, .. } = solution.report;
        if imbalance > arguments.tolerance && !arguments.least_squares {
            return Err(Failure::new(explain_imbalance(&network, column)));
        }
        tell(solution.report);
        *column = solution.potentials;
    }
    let format = common.format().unwrap_or_default();
    Ok(output.write(|out| write_vertex_values(&network, "potential", &columns, format, out))?)
}

impl Arguments {
    fn unit_current(&self, network: &NamedGraph) -> Result<Vec<f64>, mcf::Error> {
        let mut currents = vec![0.0; network.names().len()];
        for (name, current) in self.from.iter().chain(&self.to).zip([1.0, -1.0]) {
            // The ground has no row: it takes whatever current is left.
            if let Some(entry) = currents.get_mut(network.find(name)?.index()) {
                *entry += current;
            }
        }
        Ok(currents)
    }
}

/// Names the component without a ground whose currents are furthest from summing to zero.
fn explain_imbalance(network: &NamedGraph, currents: &[f64]) -> String {
    let (graph, components) = (network.graph(), network.graph().components());
    let mut sums = vec![0.0; components.count()];
    graph.vertices().zip(currents).for_each(|(v, current)| sums[components.of(v)] += current);
    let grounded = network.ground().map(|ground| components.of(ground));
    let floating = graph.vertices().filter(|&vertex| Some(components.of(vertex)) != grounded);
    let surpluses = floating.map(|vertex| (vertex, sums[components.of(vertex)]));
    let worst = surpluses.min_by(|a: &(VertexId, f64), b| b.1.abs().total_cmp(&a.1.abs()));
    let (vertex, sum) = worst.unwrap_or((VertexId::new(0), 0.0));
    format!(
        "there is no solution: the currents into the component of vertex {} sum to {sum:?}, not 0; \
         --least-squares takes away their mean",
        quote(&*network.name(vertex))
    )
}
