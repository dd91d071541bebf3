//! `mcf solve`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mcf::io::{Format, Output};
use mcf::{Claim, Method, Options, Problem, Solution, Status};

use crate::details::{self, Show};
use crate::failure::{Failure, tell};
use crate::input::{Input, Roles};
use crate::options::thread_count;
use crate::paths::is_standard;
use crate::progress::Bar;
use crate::{hints, interrupt, summary};

/// Graphviz takes minutes to lay out more, and nobody could read the result.
const MAX_DRAWN: usize = 5000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  mcf solve network.min -o flow.sol
  mcf solve changed.min --warm flow.sol --json
  mcf solve arcs.csv --supplies nodes.csv --goal ship-most --show paths
  mcf solve arcs.csv --source Oslo --sink Bergen -o flow.dot
  mcf solve costs.csv --matrix --show flows")]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    /// Write the flow and its certificate: DIMACS, or by extension .csv, .tsv, .json or .dot; `-` is
    /// standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,

    /// The format of --output, whatever its extension
    #[arg(long, requires = "output", help_heading = "Output")]
    format: Option<FormatName>,

    /// Print one JSON object instead of the summary
    #[arg(long, help_heading = "Output")]
    json: bool,

    /// Print more than the summary; separate several with commas
    #[arg(long, value_name = "WHAT", value_delimiter = ',', help_heading = "Output")]
    show: Vec<Show>,

    /// The algorithm. All are exact; robust and dynamic are slow, and for study
    #[arg(long, default_value = "auto", value_parser = method(), help_heading = "Solving")]
    method: Method,

    /// Stop after this long, not counting reading, with the bounds known so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Solving")]
    time_limit: Option<Duration>,

    /// Start from the solution of a similar problem
    #[arg(long, value_name = "SOLUTION", help_heading = "Solving")]
    warm: Option<PathBuf>,

    /// The number of threads; the answer does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count(), help_heading = "Solving")]
    threads: Option<usize>,

    /// Seeds all random choices
    #[arg(long, value_name = "S", default_value_t = 0, help_heading = "Solving")]
    seed: u64,

    /// Run robust or dynamic even on a problem far beyond its reach
    #[arg(long, help_heading = "Solving")]
    force: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Dimacs,
    Csv,
    Tsv,
    Json,
    #[value(alias = "gv")]
    Dot,
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse::<Method>())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 30 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let Arguments { input, output, warm, .. } = arguments;
    let (inputs, format) = (input.paths(warm.as_deref())?, arguments.format()?);
    let destination = output.as_deref().map(|path| Output::new(path, &inputs)).transpose()?;

    let began = Instant::now();
    let (problem, roles) = input.read_problem()?;
    let reading = began.elapsed();
    if format == Format::Dot && problem.arc_count().max(problem.node_count()) > MAX_DRAWN {
        let cause = format_args!("only networks of up to {MAX_DRAWN} nodes and arcs can be drawn");
        return Err(Failure::in_file(&input.file, cause));
    }
    let start = warm.as_deref().map(|path| input.read_claim(path)).transpose()?;
    let solution = arguments.solve(&problem, start)?;
    hints::warn(solution.problem(), Some(&problem));

    // A failed write must not cost the user the answer too.
    let write =
        |output: Output| output.write(|out| mcf::io::write_solution(&solution, format, out));
    let written = destination.map_or(Ok(()), write);
    if !arguments.writes_to_standard_output() {
        arguments.print(&solution, &roles, reading)?;
    }
    written?;
    if let Some(hint) = hints::after(&solution) {
        tell(format_args!("hint: {hint}"));
    }
    Ok(ExitCode::from(match solution.status() {
        Status::Optimal => 0,
        Status::Infeasible => 3,
        Status::Unbounded => 4,
        Status::Stopped => interrupt::STOPPED,
    }))
}

impl Arguments {
    fn writes_to_standard_output(&self) -> bool {
        self.output.as_deref().is_some_and(is_standard)
    }

    fn format(&self) -> Result<Format, Failure> {
        let extension = self.output.as_deref().and_then(Path::extension).and_then(|e| e.to_str());
        let mut name = self.format.or_else(|| FormatName::from_str(extension?, true).ok());
        if self.writes_to_standard_output() {
            let clash = self.json && !matches!(name, None | Some(FormatName::Json));
            if clash || !self.show.is_empty() {
                let message = "`-o -` leaves no room on standard output for --show or --json";
                return Err(Failure::Usage(message.to_owned()));
            }
            name = name.or(self.json.then_some(FormatName::Json));
        }
        if let Some(extension) = extension.filter(|_| name.is_none()) {
            hints::warn_of_extension(extension);
        }
        Ok(match name {
            None | Some(FormatName::Dimacs) => Format::Dimacs,
            Some(FormatName::Csv) => Format::Csv,
            Some(FormatName::Tsv) => Format::Tsv,
            Some(FormatName::Json) => Format::Json,
            Some(FormatName::Dot) => Format::Dot,
        })
    }

    fn solve(&self, problem: &Problem, start: Option<Claim>) -> Result<Solution, Failure> {
        let bar = Bar::start();
        let mut options = Options::new()
            .method(self.method)
            .seed(self.seed)
            .threads(self.threads.unwrap_or(0))
            .force(self.force)
            .cancel_when(interrupt::requested)
            .on_progress(bar.hook());
        if let Some(limit) = self.time_limit {
            options = options.time_limit(limit);
        }
        let solved = interrupt::deferred_during(|| match start {
            Some(start) => problem.solve_from(start, &options),
            None => problem.solve_with(&options),
        });
        solved.map_err(|error| hints::failure(&self.input.file, &error))
    }

    fn print(&self, solution: &Solution, roles: &Roles, reading: Duration) -> Result<(), Failure> {
        Ok(Output::STANDARD.write(|out| {
            if self.json {
                return summary::write_json(solution, roles, &self.show, reading, out);
            }
            summary::write_text(solution, roles, out)?;
            self.show.iter().try_for_each(|&show| details::write(solution, show, out))
        })?)
    }
}
