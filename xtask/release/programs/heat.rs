//! Heat spreads from one corner of a plate, round an insulating wall.
//!
//! Each implicit time step solves `(L + I/Δt)·next = now/Δt`: one factor, many warm solves.

use lapsolve::{Error, Graph, Options, Solver};

const SIDE: usize = 500;
const TIME_STEP: f64 = 50_000.0;

fn cell(row: usize, column: usize) -> usize {
    row * SIDE + column
}

fn plate() -> Result<Graph, Error> {
    let mut edges = Vec::new();
    for line in 0..SIDE {
        for step in 1..SIDE {
            let is_wall = step == SIDE / 2 && line < 3 * SIDE / 4;
            edges.push((cell(line, step - 1), cell(line, step), if is_wall { 1e-9 } else { 1.0 }));
            edges.push((cell(step - 1, line), cell(step, line), 1.0));
        }
    }
    Graph::from_edges(SIDE * SIDE, edges)
}

fn main() -> Result<(), Error> {
    let ground = vec![1.0 / TIME_STEP; SIDE * SIDE];
    let mut solver = Solver::grounded(&plate()?, &ground, Options::default())?;
    let mut temperature = vec![0.0; SIDE * SIDE];
    temperature[cell(0, 0)] = (SIDE * SIDE) as f64;
    for step in 1..=8 {
        let stored: Vec<f64> = temperature.iter().map(|now| now / TIME_STEP).collect();
        let report = solver.solve_into(&stored, &mut temperature)?;
        let (before, behind) = (cell(0, SIDE / 2 - 1), cell(0, SIDE / 2));
        println!(
            "step {step}: {:.3} before the wall, {:.3} behind it; {report}",
            temperature[before], temperature[behind]
        );
    }
    Ok(())
}
