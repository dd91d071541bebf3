//! A linear program that is not a flow: the cheapest charge of scrap and pure metals that melts
//! into 1,000 kg of bronze, by both methods. Then an order that the yard cannot fill.

use robust_ipm::linear::{self, Method, Options, Status};
use robust_ipm::sprs::TriMat;
use robust_ipm::{Error, Program};

/// Name, price per kg, kg in stock, and the shares of copper, tin and zinc.
const STOCK: [(&str, f64, f64, [f64; 3]); 6] = [
    ("copper wire", 8.0, 900.0, [1.0, 0.0, 0.0]),
    ("tin ingot", 30.0, 60.0, [0.0, 1.0, 0.0]),
    ("zinc ingot", 3.0, 200.0, [0.0, 0.0, 1.0]),
    ("brass scrap", 5.0, 400.0, [0.65, 0.0, 0.35]),
    ("bell metal", 9.0, 250.0, [0.78, 0.22, 0.0]),
    ("old gunmetal", 7.5, 300.0, [0.88, 0.08, 0.04]),
];

fn main() -> Result<(), Error> {
    for method in [Method::LongStep, Method::Robust] {
        blend([880.0, 100.0, 20.0], method)?;
    }
    blend([750.0, 250.0, 0.0], Method::LongStep)
}

/// `order` is the kg of copper, tin and zinc.
fn blend(order: [f64; 3], method: Method) -> Result<(), Error> {
    // The last constraint, the total mass, is the sum of the others. That does no harm.
    let mut constraints = TriMat::new((4, STOCK.len()));
    for (item, (.., shares)) in STOCK.iter().enumerate() {
        for (row, share) in shares.iter().chain(&[1.0]).enumerate() {
            constraints.add_triplet(row, item, *share);
        }
    }
    let demand = [&order[..], &[order.iter().sum()]].concat();
    let (price, in_stock) = STOCK.iter().map(|item| (item.1, item.2)).unzip();
    let program = Program::new(price, demand, vec![0.0; STOCK.len()], in_stock)?;

    let options = Options::default().with_method(method);
    let solution = linear::solve(constraints.to_csr().view(), &program, &options, || false)?;
    println!("{order:?} kg by {method:?}, in {} iterations:", solution.iterations);
    match solution.status {
        Status::Optimal { x, objective, .. } => {
            STOCK.iter().zip(x).for_each(|(item, kg)| println!("  {:<13}{kg:>8.1} kg", item.0));
            println!("  {:<13}{objective:>8.2}", "cost");
        }
        Status::Infeasible { .. } => println!("  no charge from this stock meets the order"),
        other => println!("  {other:?}"),
    }
    Ok(())
}
