//! Watches a power grid for overloaded lines while a storm weakens and breaks others.
//!
//! Power is generated in the west and used in the east, and ten lines cross the river in between.

use elec_heavy_hitter::lapsolve::{EdgeId, Graph};
use elec_heavy_hitter::{Error, Options, Watch};

const SIDE: usize = 40;
const CROSSINGS: usize = 10;

fn main() -> Result<(), Error> {
    let station = |row: usize, column: usize| row * SIDE + column;
    let mut lines: Vec<_> = (0..CROSSINGS)
        .map(|crossing| crossing * SIDE / CROSSINGS + 2)
        .map(|row| (station(row, SIDE / 2 - 1), station(row, SIDE / 2), 0.05))
        .collect();
    for (a, b) in (0..SIDE).flat_map(|a| (1..SIDE).map(move |b| (a, b))) {
        lines.push((station(b - 1, a), station(b, a), 1.0));
        if b != SIDE / 2 {
            lines.push((station(a, b - 1), station(a, b), 1.0));
        }
    }
    let grid = Graph::from_edges(SIDE * SIDE, lines)?;
    let demands: Vec<f64> =
        (0..SIDE * SIDE).map(|at| if at % SIDE < SIDE / 2 { 1.0 } else { -1.0 }).collect();
    let mut watch = Watch::new(&grid, &demands, Options::default().with_heavy_share(0.2))?;

    let storm = [(0, 0.01), (1, 0.0), (2, 0.0), (0, 0.0), (3, 0.0), (4, 0.005), (5, 0.0), (6, 0.0)];
    let collapse = [(4, 0.0), (7, 0.0), (8, 0.0), (9, 0.0), (5, 0.05)];
    for (line, conductance) in storm.into_iter().chain(collapse) {
        watch.set_conductance(EdgeId::new(line), conductance)?;
        println!("line {line} now has conductance {conductance}");
        match watch.heavy_edges() {
            Ok(loads) => {
                for load in loads {
                    let (line, current, percent) = (load.edge, load.current, 100.0 * load.share);
                    println!(
                        "    line {line} carries {current:.0} A, and {percent:.0}% of the losses"
                    );
                }
            }
            Err(blackout @ Error::Unbalanced { .. }) => println!("    blackout: {blackout}"),
            Err(other) => return Err(other),
        }
    }
    println!("builds: {}", watch.stats().builds);
    Ok(())
}
