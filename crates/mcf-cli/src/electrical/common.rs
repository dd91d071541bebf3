//! The arguments that all four tools take.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use mcf::io::{GraphFormat, List, NamedGraph, Output, Reader};
use mcf::lapsolve::{self, Backend, Seed, threads};

use super::reading::Reading;
use crate::failure::{Failure, tell};
use crate::options::thread_count;
use crate::{files, hints};

#[derive(clap::Args)]
pub struct Common {
    /// A Matrix Market file, a DIMACS .gr file or an edge list; `-` is standard input
    graph: PathBuf,
    /// Where to write the result; `-` is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", help_heading = "Output")]
    output: PathBuf,
    /// The result's format [default: by the output's extension, or else mtx]
    #[arg(long, help_heading = "Output")]
    format: Option<FormatName>,
    /// Seeds all random choices
    #[arg(long, value_name = "S", default_value_t = 0, help_heading = "Solving")]
    seed: u64,
    /// The number of threads; the result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count(), help_heading = "Solving")]
    threads: Option<usize>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// Matrix Market
    Mtx,
    /// Comma-separated, under a header
    Csv,
    /// Tab-separated, under a # comment
    Tsv,
}

/// The choice of a factor.
#[derive(clap::Args)]
pub struct Factoring {
    /// The kind of factor [default: whichever is cheaper for the graph]
    #[arg(long, help_heading = "Solving")]
    backend: Option<BackendName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum BackendName {
    /// By elimination: for meshes, images and infrastructure
    Exact,
    /// By random sampling: for any graph, in linear memory
    Sampled,
}

impl Factoring {
    pub fn options(&self, seed: Seed) -> lapsolve::Options {
        lapsolve::Options::default().with_seed(seed).with_backend(match self.backend {
            Some(BackendName::Exact) => Backend::Exact,
            Some(BackendName::Sampled) => Backend::Sampled,
            None => Backend::Auto,
        })
    }
}

impl Common {
    /// Runs a tool on the threads that were asked for.
    pub fn on_threads<T>(&self, tool: impl FnOnce() -> T) -> T {
        threads::with_limit(self.threads.unwrap_or(0), tool)
    }

    /// Checks the output against the graph and the `others`, then reads the graph.
    pub fn open(
        &self,
        read: fn(&Reader, Box<dyn Read>) -> Result<NamedGraph, mcf::Error>,
        others: &[Option<&Path>],
    ) -> Result<(NamedGraph, Output), Failure> {
        let output =
            Output::new(&self.output, &files::inputs(&[&[Some(&*self.graph)], others].concat())?)?;
        let graph = read(&self.reading.reader()?, files::open(&self.graph)?);
        let graph = graph.map_err(|error| hints::graph_failure(&self.graph, &error))?;
        hints::note(&self.graph, graph.warnings());
        tell(format_args!("read {graph}"));
        Ok((graph, output))
    }

    /// Reads a file that refers to the graph's vertices, with the graph's options.
    pub fn read_list<T>(
        &self,
        path: &Path,
        read: impl FnOnce(&Reader, Box<dyn Read>) -> Result<List<T>, mcf::Error>,
    ) -> Result<Vec<T>, Failure> {
        let list = read(&self.reading.reader()?, files::open(path)?);
        let list = list.map_err(|error| hints::graph_failure(path, &error))?;
        hints::note(path, &list.warnings);
        Ok(list.items)
    }

    /// The format that `--format` or the output's extension names.
    pub fn format(&self) -> Option<GraphFormat> {
        let by_extension = || match self.output.extension()?.to_str()? {
            extension if extension.eq_ignore_ascii_case("txt") => Some(FormatName::Tsv),
            extension => FormatName::from_str(extension, true).ok(),
        };
        Some(match self.format.or_else(by_extension)? {
            FormatName::Mtx => GraphFormat::MatrixMarket,
            FormatName::Csv => GraphFormat::Csv,
            FormatName::Tsv => GraphFormat::Tsv,
        })
    }

    pub fn seed(&self) -> Seed {
        Seed::new(self.seed)
    }

    pub fn failure(&self, error: lapsolve::Error) -> Failure {
        let hint = match error {
            lapsolve::Error::Indefinite => hints::DIAGONAL,
            lapsolve::Error::TooDense => {
                "`--backend sampled` takes memory in proportion to the graph"
            }
            _ => return Failure::in_file(&self.graph, error),
        };
        Failure::in_file(&self.graph, format_args!("{error}\nhint: {hint}"))
    }
}

/// Parses an accuracy or a tolerance.
pub fn fraction(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|&value| value > 0.0 && value < 1.0);
    value.ok_or("expected a number above 0 and below 1")
}
