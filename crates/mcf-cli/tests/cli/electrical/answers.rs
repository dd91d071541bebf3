//! Each tool against a circuit that can be worked out by hand, or against its definition.

use instances::graph::{self, EdgeList};

use super::{assert_close, edge_list};
use crate::desk::Desk;

/// 1 and 1/2 ohm in series, beside 1/2 ohm; and an edge apart.
const CIRCUIT: &str = "1 2 1\n2 3 2\n1 3 2\n4 5 8\n";

/// Two vertices joined by 1 ohm, each with 1 ohm to the ground.
const SDDM: &str = "%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 2\n2 1 -1\n2 2 2\n";

#[test]
fn potentials_meet_the_currents() {
    let graph = graph::grid(&[12, 13]).with_decades(4.0, 1);
    let currents = graph.right_hand_side(2);
    let text: String = currents.iter().map(|current| format!("{current}\n")).collect();
    let desk = Desk::with(&[("g", edge_list(&graph)), ("b", text)]);
    let numbers = desk.numbers("lapsolve g b --tolerance 1e-12");
    assert_eq!(numbers[..2], [156.0, 1.0]);
    assert_close(&graph.laplacian_times(&numbers[2..]), &currents);
}

#[test]
fn every_form_of_right_hand_side_is_read() {
    let two = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 3\n2 2 6\n";
    let files = [("a", SDDM), ("list", "3\n0\n"), ("named", "current;node\n3,0;1\n"), ("two", two)];
    let desk = Desk::with(&files);
    assert_close(&desk.numbers("lapsolve a list"), &[2.0, 1.0, 2.0, 1.0]);
    assert_close(&desk.numbers("lapsolve a named --format tsv"), &[1.0, 2.0, 2.0, 1.0]);
    assert_close(&desk.numbers("lapsolve a two"), &[2.0, 2.0, 2.0, 1.0, 2.0, 4.0]);
    assert_close(&desk.numbers("lapsolve a --from 1 --to ground")[2..], &[2.0 / 3.0, 1.0 / 3.0]);
}

#[test]
fn unbalanced_currents_need_least_squares() {
    let desk = Desk::with(&[("g", "1 2\n"), ("b", "1 2\n")]);
    let refused = desk.run("lapsolve g b");
    assert!(
        refused.code == Some(1) && refused.err.contains("sum to 2.0, not 0"),
        "{}",
        refused.err
    );
    assert_close(&desk.numbers("lapsolve g b --least-squares")[2..], &[0.5, -0.5]);
}

#[test]
fn resistances_follow_the_series_and_parallel_laws() {
    let desk = Desk::with(&[("g", CIRCUIT), ("a", SDDM), ("p", "from,to\n3,1\n2,2\n1,4\n")]);
    assert_close(&desk.numbers("resistance g 1 3"), &[0.375]);
    assert_close(&desk.numbers("resistance g --pairs p")[2..], &[0.375, 0.0, f64::INFINITY]);
    let edges = [[1.0, 2.0, 0.5], [1.0, 3.0, 0.375], [2.0, 3.0, 0.375], [4.0, 5.0, 0.125]];
    let found = desk.numbers("resistance g --epsilon 0.001 --format tsv");
    let rounded: Vec<_> = found.iter().map(|value| (value * 1e3).round() / 1e3).collect();
    assert_eq!(rounded, edges.as_flattened());
    assert_close(&desk.numbers("resistance a 2 ground"), &[2.0 / 3.0]);
}

#[test]
fn a_reduction_keeps_names_and_resistances() {
    let graph = graph::grid(&[9, 9]).with_decades(3.0, 1);
    let desk = Desk::with(&[("g", edge_list(&graph)), ("t", "terminal\n80, 3\n40\n".into())]);
    let whole = desk.numbers("resistance g 80 3");
    for file in ["r.mtx", "r.csv", "r.tsv", "r.out --matrix adjacency"] {
        desk.output(&format!("reduce g --terminals t -o {file}"));
        assert_close(&desk.numbers(&format!("resistance {} 80 3", &file[..5])), &whole);
    }
    assert_eq!(desk.read("r.mtx"), desk.output("reduce g 80 3 40"));
    assert!(desk.read("r.mtx").contains("% vertex 1 = 80\n% vertex 2 = 3\n% vertex 3 = 40\n3 3 6"));
}

#[test]
fn a_reduction_keeps_the_ground_and_isolated_terminals() {
    let desk = Desk::with(&[("g", CIRCUIT), ("a", SDDM)]);
    assert_close(&desk.numbers("reduce a 1"), &[1.0, 1.0, 1.0, 1.0, 1.0, 1.5]);
    assert_eq!(desk.output("reduce g 1 4 --format csv"), "from,to,conductance\n1,1,0.0\n4,4,0.0\n");
}

#[test]
fn a_sparsifier_is_smaller_keeps_energies_and_ignores_the_thread_count() {
    let clique = graph::clique(200);
    let desk = Desk::with(&[("g", edge_list(&clique))]);
    let [numbers, again, other] = ["--threads 1", "--threads 3", "--seed 1"]
        .map(|option| desk.numbers(&format!("sparsify g --epsilon 0.6 --format tsv {option}")));
    assert!(numbers == again && numbers != other);
    let edges = numbers.chunks(3).map(|edge| (edge[0] as usize, edge[1] as usize, edge[2]));
    let sparse = EdgeList { vertex_count: 200, edges: edges.collect() };
    assert!(2 * sparse.edges.len() < clique.edges.len());
    for cut in [1, 7, 100] {
        let x: Vec<_> = (0..200).map(|v| f64::from(v < cut)).collect();
        let energy = |graph: &EdgeList| graph.laplacian_times(&x)[..cut].iter().sum::<f64>();
        assert!((energy(&sparse) / energy(&clique) - 1.0).abs() <= 0.6);
    }
}

#[test]
fn names_stay_text_in_a_table() {
    let desk = Desk::with(&[("g", "=1+1,\"a, \"\"b\"\"\",2\n")]);
    let table = "from,to,conductance\n'=1+1,\"a, \"\"b\"\"\",2.0\n";
    assert_eq!(desk.output("sparsify g --format csv"), table);
    desk.write("again", table);
    assert_eq!(desk.output("resistance again --format mtx"), desk.output("resistance g"));
}
