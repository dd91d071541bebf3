//! Sends each kind of walk into ever deeper traps, and counts the moves it needs to get out.
//!
//! Vertices 0 and 1 are joined by a heavy edge. Vertex 0 also has a unit edge to the exit 2, and
//! vertex 1 an edge of conductance 3 to the exit 3. In a deep trap, three walks in four leave by
//! the second, and their mean length is 1.

use morris_walk::lapsolve::{Graph, Seed, VertexId};
use morris_walk::{Error, Method, Network, Options, StopRule, Walker};

const WALKS: u32 = 400;

fn main() -> Result<(), Error> {
    println!("depth  method      by exit 3  mean length     steps  shortcuts");
    for depth in [1e2, 1e4, 1e12] {
        let network =
            Network::new(&Graph::from_edges(4, [(0, 1, depth), (0, 2, 1.0), (1, 3, 3.0)])?)?;
        for method in [Method::Plain, Method::Conceptual, Method::Fast, Method::Adaptive] {
            let row = match means(&network, method) {
                Err(Error::StepLimit { steps, .. }) => format!("still trapped after {steps} steps"),
                other => other?,
            };
            println!("{depth:<5e}  {:<10}  {row}", format!("{method:?}"));
        }
    }
    Ok(())
}

fn means(network: &Network, method: Method) -> Result<String, Error> {
    let options = Options::default().with_method(method).with_max_steps(1_000_000);
    let (mut walker, mut rng) = (Walker::new(network, options)?, Seed::new(1).rng());
    let stop = StopRule::at_terminals(&[false, false, true, true]);
    let (mut hits, mut length, mut steps, mut shortcuts) = (0.0, 0.0, 0.0, 0.0);
    for _ in 0..WALKS {
        let walk = walker.walk(VertexId::new(0), stop, &mut rng)?;
        hits += f64::from(walk.last().vertex.index() == 3);
        length += walk.last().length;
        steps += walk.steps as f64;
        shortcuts += walk.shortcuts as f64;
    }
    let [share, length, steps, shortcuts] =
        [hits, length, steps, shortcuts].map(|total| total / f64::from(WALKS));
    Ok(format!("{share:9.2}  {length:11.2}  {steps:8.0}  {shortcuts:9.0}"))
}
