//! Circuits, and resistances by either back end.

use approx::assert_relative_eq;
use instances::graph::{disjoint_union, grid, power_law};
use lapsolve::tools::SchurComplement;
use lapsolve::{Backend, Circuit, Error, Graph, Options, VertexId};

fn pair(a: usize, b: usize) -> [VertexId; 2] {
    [a, b].map(VertexId::new)
}

/// By the other elimination, which shares no code with the factor.
fn reference(graph: &Graph, [a, b]: [VertexId; 2]) -> f64 {
    if a == b {
        return 0.0;
    }
    SchurComplement::exact(graph, &[a, b])
        .unwrap()
        .graph()
        .conductances()
        .iter()
        .sum::<f64>()
        .abs()
        .recip()
}

#[test]
fn exact_resistances_keep_their_digits_over_twelve_decades() {
    let list = disjoint_union(&[grid(&[14, 13]), power_law(60, 2, 1)]).with_decades(12.0, 2);
    let graph = Graph::from_edges(
        list.vertex_count,
        list.edges.into_iter().chain([(0, 200, 0.0), (3, 90, 0.0)]),
    )
    .unwrap();
    let (circuit, exact) = (Circuit::from(&graph), Options::default().with_backend(Backend::Exact));
    let along: Vec<_> = graph.edges().map(|edge| [edge.tail, edge.head]).collect();
    let among: Vec<_> =
        (0..242).step_by(11).flat_map(|a| (0..=a).step_by(11).map(move |b| pair(a, b))).collect();
    for (pairs, found) in [
        (&along, circuit.edge_resistances(0.5, exact)),
        (&along, circuit.resistances(&along, exact)),
        (&among, circuit.resistances(&among, exact)),
    ] {
        for (&pair, found) in pairs.iter().zip(found.unwrap().values) {
            assert_relative_eq!(found, reference(&graph, pair), max_relative = 1e-9, epsilon = 0.0);
        }
    }
}

#[test]
fn resistances_scale_with_their_unit() {
    let list = grid(&[6, 7]).with_decades(2.0, 1);
    let pairs: Vec<_> = (0..6).flat_map(|a| (0..a).map(move |b| pair(7 * a, 5 * b))).collect();
    let all = |unit: f64, backend| {
        let circuit =
            Circuit::from_conductances(42, list.edges.iter().map(|&(u, v, w)| (u, v, unit * w)))
                .unwrap();
        let options = Options::default().with_backend(backend);
        let found = [
            circuit.resistances(&pairs[..1], options),
            circuit.resistances(&pairs, options),
            circuit.edge_resistances(0.1, options),
        ];
        found
            .into_iter()
            .flat_map(|found| found.unwrap().values)
            .map(move |resistance| unit * resistance)
    };
    for unit in [1e-300, 1e-160, 1e200, 1e300] {
        for backend in [Backend::Exact, Backend::Sampled] {
            all(unit, backend)
                .zip(all(1.0, Backend::Exact))
                .for_each(|(a, b)| assert_relative_eq!(a, b, max_relative = 1e-3));
        }
    }
}

#[test]
fn switches_and_capacitors_add_up_as_resistors_do() {
    let edges = [
        (0, 1, 2.0),
        (1, 2, 0.0),
        (2, 3, 3.0),
        (0, 3, f64::INFINITY),
        (3, 4, f64::INFINITY),
        (1, 2, 7.0),
    ];
    let circuit = Circuit::from_resistances(5, edges).unwrap();
    let found =
        circuit.resistances(&[pair(0, 3), pair(1, 2), pair(0, 4)], Options::default()).unwrap();
    assert_eq!(found.values, [5.0, 0.0, f64::INFINITY]);
    let x = circuit
        .solver(&[], Options::default())
        .unwrap()
        .solve(&[1.0, 0.0, 0.0, -1.0, 0.0], &[])
        .unwrap();
    assert_relative_eq!(&x.potentials[..], &[2.25, 0.25, 0.25, -2.75, 0.0][..], epsilon = 1e-12);

    let across = |reactance| {
        Circuit::from_resistances(3, [(0, 1, 1.0), (1, 2, 1.0), (0, 2, reactance)]).unwrap()
    };
    assert_relative_eq!(
        across(-4.0).resistances(&[pair(0, 2)], Options::default()).unwrap().values[0],
        4.0
    );
    assert_eq!(across(-1.0).resistances(&[pair(0, 2)], Options::default()), Err(Error::Indefinite));
    assert!(
        across(-4.0).to_graph().is_err()
            && Circuit::from_resistances(2, [(0, 1, f64::NAN)]).is_err()
    );
}

#[test]
fn fixed_potentials_are_kept_and_may_not_fight_over_a_short() {
    let circuit =
        Circuit::from_resistances(6, [(0, 1, 1.0), (1, 2, 1.0), (2, 3, 0.0), (4, 5, 1.0)]).unwrap();
    let mut solver = circuit.solver(&[0, 2, 3].map(VertexId::new), Options::default()).unwrap();
    let currents = [9.0, 2.0, 0.0, 0.0, 3.0, 1.0];
    assert_relative_eq!(
        &solver.solve(&currents, &[4.0, 2.0, 2.0]).unwrap().potentials[..],
        &[4.0, 4.0, 2.0, 2.0, 0.5, -0.5][..]
    );
    assert_eq!(solver.largest_surplus(&currents), Ok(Some((VertexId::new(4), 4.0))));
    assert!(matches!(
        solver.solve(&currents, &[4.0, 2.0, 1.0]),
        Err(Error::BadValue { index: 2, .. })
    ));
}
