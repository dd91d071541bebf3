//! Follows the resistance between two sides of a square sheet as a crack runs across it.

use dyn_schur::lapsolve::tools::effective_resistance;
use dyn_schur::lapsolve::{self, EdgeId, Graph, VertexId};
use dyn_schur::{Error, Options, ResistanceOracle};

const SIDE: usize = 100;

fn at(row: usize, column: usize) -> usize {
    row * SIDE + column
}

fn main() -> Result<(), Error> {
    // Edge `row·(SIDE − 1) + column` leads to the right. The downward ones follow.
    let cells = || (0..SIDE).flat_map(|line| (0..SIDE - 1).map(move |step| (line, step)));
    let across = cells().map(|(row, column)| (at(row, column), at(row, column + 1), 1.0));
    let down = cells().map(|(column, row)| (at(row, column), at(row + 1, column), 1.0));
    let sheet = Graph::from_edges(SIDE * SIDE, across.chain(down))?;
    let [left, right] = [0, SIDE - 1].map(|column| VertexId::new(at(SIDE / 2, column)));

    let mut oracle = ResistanceOracle::new(&sheet, Options::new(0.25))?;
    println!("crack  estimate     exact");
    for row in 0..SIDE {
        oracle.set_conductance(EdgeId::new(row * (SIDE - 1) + SIDE / 2), 0.0)?;
        let estimate = oracle.resistance(left, right)?;
        if row % 10 == 9 || row == SIDE - 2 {
            let exact =
                effective_resistance(oracle.graph(), left, right, lapsolve::Options::default())?;
            println!("{:5}  {estimate:8.3}  {exact:8.3}", row + 1);
        }
    }
    Ok(())
}
