//! The command lines of `compare`, `report` and `generate`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;

use super::circuit::Job;
use super::family::{self, Family};
use super::peers::PEERS;

/// The command line of `cargo xtask compare`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// DIMACS min-cost flow or max flow files, plain or .xz
    pub(super) files: Vec<PathBuf>,
    /// Families or groups to generate [default without files: flow,laplacian]
    #[arg(long, value_delimiter = ',', value_parser = one_of(family::choices()))]
    pub(super) families: Vec<String>,
    /// Edge lists of `U V CONDUCTANCE`, to be treated as the circuits are
    #[arg(long, value_delimiter = ',', value_name = "FILE")]
    pub(super) graphs: Vec<PathBuf>,
    /// What to time on circuits [default: all]
    #[arg(long, value_delimiter = ',')]
    pub(super) tasks: Vec<Job>,
    /// The families' sizes, in arcs
    #[arg(long, value_delimiter = ',', value_parser = size, default_value = "1e4,1e5")]
    pub(super) sizes: Vec<usize>,
    /// Their seed
    #[arg(long, default_value_t = 1)]
    pub(super) seed: u64,
    /// Ask for a max flow on the networks of the min-cost families
    #[arg(long)]
    pub(super) max_flow: bool,
    /// Our methods; ratios are those of the first
    #[arg(long, value_delimiter = ',', default_value = "auto")]
    pub(super) methods: Vec<String>,
    /// Threads for our solvers [default: all cores]
    #[arg(long)]
    pub(super) threads: Option<NonZeroUsize>,
    /// The peers to run, in the order to try them where no smaller size tells [default: all]
    #[arg(long, value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(PEERS.iter().map(|peer| peer.name).chain(["none"])))]
    pub(super) peers: Vec<String>,
    /// The longest that any one solve may take, in seconds
    #[arg(long, value_parser = seconds, default_value = "150")]
    pub(super) cap: f64,
    /// Let peers run on to the cap after another has beaten them
    #[arg(long)]
    pub(super) patient: bool,
    /// Flow peers to run at once. More than one is quicker, but they may slow each other
    #[arg(long, default_value = "1")]
    pub(super) jobs: NonZeroUsize,
    /// Take the best of this many runs, where a solve takes under two seconds
    #[arg(long, default_value = "3")]
    pub(super) repeats: NonZeroUsize,
    /// The interpreter that has the Python peers
    #[arg(long, default_value = "python3")]
    pub(super) python: PathBuf,
    /// The mcf command to time [default: build this checkout's]
    #[arg(long)]
    pub(super) mcf: Option<PathBuf>,
    /// Where to save the results [default: a new file in target/compare]
    #[arg(long, value_name = "FILE")]
    pub(super) save: Option<PathBuf>,
    /// Draw time against size
    #[arg(long, value_name = "FILE")]
    pub(super) svg: Option<PathBuf>,
}

/// The command line of `cargo xtask report`.
#[derive(Debug, clap::Args)]
pub struct ReportArgs {
    /// Files saved by `compare`. Of two results for one instance, the later file's counts
    #[arg(required = true)]
    pub(super) results: Vec<PathBuf>,
    /// Draw time against size
    #[arg(long, value_name = "FILE")]
    pub(super) svg: Option<PathBuf>,
    /// Print the tables in Markdown
    #[arg(long)]
    pub(super) markdown: bool,
}

/// The command line of `cargo xtask generate`.
#[derive(Debug, clap::Args)]
pub struct GenerateArgs {
    /// Flow families are written in DIMACS format, Laplacian families as edge lists
    #[arg(value_parser = one_of(Family::all().map(Family::name)))]
    pub(super) family: String,
    /// Roughly how many arcs, such as 1e6
    #[arg(value_parser = size)]
    pub(super) arcs: usize,
    /// The instance's seed
    #[arg(long, default_value_t = 1)]
    pub(super) seed: u64,
    /// Ask for a max flow on the network of a min-cost family
    #[arg(long)]
    pub(super) max_flow: bool,
    /// Write a Laplacian system as the drivers read it
    #[arg(long, hide = true)]
    pub(super) for_drivers: bool,
}

fn one_of(names: impl IntoIterator<Item = String>) -> PossibleValuesParser {
    PossibleValuesParser::new(names.into_iter().map(|name| &*name.leak()))
}

fn size(text: &str) -> Result<usize, &'static str> {
    let size = text.parse().ok().filter(|size| (1.0..=1e9).contains(size));
    size.map(|size: f64| size as usize).ok_or("expected a number from 1 to 1e9")
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= 1e6);
    seconds.ok_or("expected a positive number of seconds, up to 1e6")
}
