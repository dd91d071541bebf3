//! Plans shipments, reads the prices, plans again after a change, and explains a failure.

use mcf::{Builder, Error, Goal, Options};

fn main() -> Result<(), Error> {
    let mut builder = Builder::new();
    for (name, supply) in [("Leeds", 30), ("Hull", 20), ("Bath", -15), ("Ely", -35)] {
        let node = builder.node(name);
        builder.supply(node, supply);
    }
    let roads = [
        ("Leeds", "Derby", 25, 2.5),
        ("Leeds", "Ely", 20, 9.0),
        ("Hull", "Derby", 10, 4.0),
        ("Hull", "Ely", 15, 5.25),
        ("Derby", "Bath", 20, 3.0),
        ("Derby", "Ely", 20, 4.0),
    ];
    let [first, second, ..] = roads.map(|(from, to, capacity, cost)| {
        let (from, to) = (builder.node(from), builder.node(to));
        builder.arc(from, to).capacity(capacity).cost(cost).id()
    });
    let problem = builder.build()?;

    let plan = problem.solve()?.into_optimum()?;
    println!("The best plan costs {}.", plan.objective());
    plan.paths().for_each(|path| println!("  {path}"));
    if let Some(change) = plan.reduced_cost(first) {
        println!("One more unit of capacity from Leeds to Derby changes the cost by {change}.");
    }

    let mut cheaper = problem.edit();
    cheaper.edit_arc(second).cost(5.5);
    let again = cheaper.build()?.solve_from(&plan, &Options::new())?;
    println!("With a cheaper road from Leeds to Ely: {}", again.outcome());

    let mut flooded = problem.edit();
    flooded.edit_arc(first).capacity(0);
    println!("Without the road to Derby: {}", flooded.clone().build()?.solve()?.outcome());
    flooded.goal(Goal::ShipMost);
    println!("Shipping what can be shipped: {}", flooded.build()?.solve()?.outcome());
    Ok(())
}
