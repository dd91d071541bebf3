//! `cargo xtask scaling`: the work of each tier against size, beside the exponents of the theorems.

mod fit;
mod measure;
mod plot;

use std::path::PathBuf;

use crate::Fallible;
use crate::text::{Align, columns, figure};
use fit::{Curve, Panel};
use measure::Sample;

/// The command line of `cargo xtask scaling`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Roughly how many arcs each `schedule` instance has
    #[arg(long, value_delimiter = ',', default_value = "10000,30000,100000")]
    sizes: Vec<usize>,
    /// The seed of every instance and every random choice
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Also draw the curves, as an SVG in this file
    #[arg(long)]
    svg: Option<PathBuf>,
}

/// Solves at each size, and prints the counts and their fits.
pub fn run(args: &Args) -> Fallible {
    if args.sizes.len() < 2 || !args.sizes.is_sorted_by(|a, b| a < b) {
        return Err("a fit takes two or more sizes, in rising order".into());
    }
    let samples = args.sizes.iter().map(|&size| Sample::measure(size, args.seed));
    let samples = samples.collect::<Fallible<Vec<_>>>()?;
    if let Some(Sample { arcs, .. }) = samples.iter().find(|at| at.rung_calls.contains(&0.0)) {
        return Err(
            format!("at {arcs} arcs a rung is never asked: a fit needs larger sizes").into()
        );
    }
    let panels = panels(&samples);
    print!("{}", table(&samples, &panels));
    let [dynamic, robust] = times(&samples);
    match dynamic.fit().falls_below(robust.fit()) {
        Some(arcs) => println!("By these fits, dynamic overtakes robust at {arcs:.0e} arcs."),
        None => println!("By these fits, dynamic never overtakes robust."),
    }
    if let Some(file) = &args.svg {
        std::fs::write(file, plot::draw(&panels))?;
    }
    Ok(())
}

fn curve(samples: &[Sample], name: &'static str, theory: f64, of: fn(&Sample) -> f64) -> Curve {
    Curve { name, theory, points: samples.iter().map(|sample| [sample.arcs, of(sample)]).collect() }
}

fn times(samples: &[Sample]) -> [Curve; 2] {
    [
        curve(samples, "dynamic", 1.5 - 1.0 / 58.0, |at| at.seconds[0]),
        curve(samples, "robust", 1.5, |at| at.seconds[1]),
    ]
}

/// The theorems' exponents are for a fixed `β` and `ε`, and phases of `Θ(√m)` steps.
fn panels(samples: &[Sample]) -> Vec<Panel> {
    let curve = |name, theory, of| curve(samples, name, theory, of);
    let panel = |title, curves| Panel { title, curves };
    vec![
        panel(
            "An update of the Schur complement",
            vec![curve("walks and edges", 0.0, |at| at.update)],
        ),
        panel(
            "A Locate",
            vec![
                curve("terminals and rows", 1.0, |at| at.terminals + at.rows),
                curve("rows", 0.0, |at| at.rows),
            ],
        ),
        panel(
            "Calls to each rung",
            vec![
                curve("sampled", 0.5, |at| at.rung_calls[0]),
                curve("exact", 0.5, |at| at.rung_calls[1]),
            ],
        ),
        panel(
            "Steps",
            vec![
                curve("steps", 0.5, |at| at.steps),
                curve("changes in a step", 0.5, |at| at.refreshes / at.steps),
            ],
        ),
        panel(
            "The whole solve, counted",
            vec![
                curve("steps of walks", 1.0, |at| at.walk_steps),
                curve("solves", 0.5, |at| at.solves),
            ],
        ),
        panel("The whole solve, in seconds", times(samples).into()),
    ]
}

fn table(samples: &[Sample], panels: &[Panel]) -> String {
    let sizes = samples.iter().map(|sample| sample.arcs.to_string());
    let head = ["arcs".into()].into_iter().chain(sizes).chain(["fit", "theory"].map(String::from));
    let mut lines = vec![head.collect::<Vec<_>>()];
    for Panel { title, curves } in panels {
        lines.extend(curves.iter().map(|curve| {
            let values = curve.points.iter().map(|point| figure(point[1], 3));
            let powers = [curve.fit().exponent, curve.theory].map(|power| format!("{power:.2}"));
            [format!("{title}: {}", curve.name)].into_iter().chain(values).chain(powers).collect()
        }));
    }
    columns(&lines, |column| if column == 0 { Align::Left } else { Align::Right })
}
