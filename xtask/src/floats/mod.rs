//! `cargo xtask floats`: what long numbers cost beside short integers, and how the time varies from
//! seed to seed.

mod kind;

use std::time::Duration;

use clap::ValueEnum;
use instances::flow::Family;
use kind::{Kind, Numbers};
use mcf::{Method, Options, Problem, Status};

use crate::Fallible;
use crate::text::figure;

/// What to time.
#[derive(clap::Args)]
pub struct Args {
    /// Families of flow problems
    #[arg(long, value_delimiter = ',', value_parser = family, default_value = "image,volume,road,schedule")]
    families: Vec<Family>,
    /// Kinds of numbers
    #[arg(long, value_delimiter = ',', default_value = "floats,costs,amounts,zeros,spread,large")]
    kinds: Vec<Kind>,
    /// About how many arcs
    #[arg(long, default_value_t = 3e5)]
    size: f64,
    /// The first seed
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many seeds
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u64).range(1..))]
    seeds: u64,
    /// The method
    #[arg(long, default_value_t = Method::Auto)]
    method: Method,
    /// Seconds after which a solve counts as failed
    #[arg(long, default_value_t = 60)]
    cap: u64,
}

fn family(name: &str) -> Result<Family, String> {
    let mut all = Family::BENCHMARKS.into_iter().chain(Family::SHAPES);
    all.find(|family| family.name() == name).ok_or_else(|| format!("there is no family `{name}`"))
}

/// Prints a line for each family and kind. Tells whether every solve found its optimum in time.
///
/// # Errors
/// If a problem cannot be built or solved.
pub fn run(args: &Args) -> Fallible<bool> {
    let options = Options::new().method(args.method).time_limit(Duration::from_secs(args.cap));
    let mut finished = true;
    let mut seconds = |problem: Problem| {
        let solution = problem.solve_with(&options)?;
        finished &= solution.status() == Status::Optimal;
        Ok::<_, mcf::Error>(solution.elapsed().as_secs_f64())
    };
    print_row(
        ["family", "kind", "median s", "worst/median", "rounded s", "worst/median", "ratio"]
            .map(String::from),
    );
    for (&family, &kind) in
        args.families.iter().flat_map(|family| args.kinds.iter().map(move |kind| (family, kind)))
    {
        let (mut given, mut rounded, mut ratios) = (Vec::new(), Vec::new(), Vec::new());
        for seed in args.seed..args.seed + args.seeds {
            let numbers = Numbers::new(family, kind, args.size as usize, seed);
            let times = (seconds(numbers.problem()?)?, seconds(numbers.rounded(kind)?)?);
            given.push(times.0);
            rounded.push(times.1);
            ratios.push(times.0 / times.1);
        }
        let [given, rounded, [ratio, _]] = [given, rounded, ratios].map(median_and_spread);
        let kind =
            kind.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let [a, b, c, d, e] =
            [given[0], given[1], rounded[0], rounded[1], ratio].map(|value| figure(value, 3));
        print_row([family.name(), kind, a, b, c, d, e]);
    }
    Ok(finished)
}

/// The median, and the largest value over it.
fn median_and_spread(mut values: Vec<f64>) -> [f64; 2] {
    values.sort_by(f64::total_cmp);
    let median = values[(values.len() - 1) / 2].midpoint(values[values.len() / 2]);
    [median, values[values.len() - 1] / median]
}

fn print_row(cells: [String; 7]) {
    println!(
        "{:<10}{:<8}{}",
        cells[0],
        cells[1],
        cells[2..].iter().map(|cell| format!("{cell:>14}")).collect::<String>()
    );
}
