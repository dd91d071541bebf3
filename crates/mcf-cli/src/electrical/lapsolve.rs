//! `mcf lapsolve`: the potentials `x` with `Ax = b`.

use std::path::PathBuf;

use mcf::lapsolve::{Error, Graph, Options, Report, Solver};

use super::network::Network;
use super::{Common, fraction, read};
use crate::failure::{Failure, tell};
use crate::text::quoted;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf lapsolve grid.mtx currents.txt -o potentials.mtx
  mcf lapsolve towns.csv --from Basel --to Chur --format csv")]
pub struct Arguments {
    #[command(flatten)]
    common: Common,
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
    let (network, writer) = common.open(arguments.currents.as_deref())?;
    let mut columns = match &arguments.currents {
        Some(path) => read::columns(common.source(path)?, &network.names)?,
        None => vec![arguments.unit_current(&network).map_err(Failure::new)?],
    };
    let failure = |error| common.failure(error);
    let graph = Graph::from_edges(network.names.len(), network.inner_edges()).map_err(failure)?;
    let options = Options::default().with_tolerance(arguments.tolerance).with_seed(common.seed());
    let mut solver = Solver::grounded(&graph, &network.leaks(), options).map_err(failure)?;

    for column in &mut columns {
        let solution = solver.solve(column).map_err(|error| match error {
            Error::Unconverged(_) => Failure::new(format_args!("{error}; raise --tolerance")),
            _ => failure(error),
        })?;
        let Report { imbalance, .. } = solution.report;
        if imbalance > arguments.tolerance && !arguments.least_squares {
            return Err(Failure::new(explain_imbalance(&network, &graph, column)));
        }
        tell(solution.report);
        *column = solution.potentials;
    }
    writer.potentials(&network.names, &columns)
}

impl Arguments {
    fn unit_current(&self, network: &Network) -> Result<Vec<f64>, String> {
        let mut currents = vec![0.0; network.names.len()];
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
fn explain_imbalance(network: &Network, graph: &Graph, currents: &[f64]) -> String {
    let components = graph.components();
    let (mut sums, mut grounded) = (vec![0.0; components.count()], vec![false; components.count()]);
    for ((vertex, current), leak) in graph.vertices().zip(currents).zip(network.leaks()) {
        sums[components.of(vertex)] += current;
        grounded[components.of(vertex)] |= leak > 0.0;
    }
    let floating = graph.vertices().filter(|&vertex| !grounded[components.of(vertex)]);
    let surpluses = floating.map(|vertex| (vertex.index(), sums[components.of(vertex)]));
    let worst = surpluses.min_by(|a: &(usize, f64), b| b.1.abs().total_cmp(&a.1.abs()));
    let (vertex, sum) = worst.unwrap_or_default();
    format!(
        "there is no solution: the currents into the component of vertex {} sum to {sum:?}, not 0; \
         --least-squares takes away their mean",
        quoted(&network.name(vertex))
    )
}
