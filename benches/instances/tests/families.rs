//! The generators keep their promises: size, determinism, connectivity and feasibility.

use std::collections::VecDeque;

use instances::flow::{self, Arc, Goal, Problem};
use instances::graph::{self, EdgeList};

fn flow_families() -> impl Iterator<Item = flow::Family> {
    flow::Family::BENCHMARKS.into_iter().chain(flow::Family::SHAPES)
}

/// Ships supply along augmenting paths, and tells whether all of it arrives.
fn is_feasible(arcs: &[Arc], mut excess: Vec<i64>) -> bool {
    let ends: Vec<_> = arcs.iter().flat_map(|a| [a.tail as usize, a.head as usize]).collect();
    let mut room: Vec<_> = arcs.iter().flat_map(|a| [a.capacity, 0]).collect();
    let mut leaving = vec![Vec::new(); excess.len()];
    ends.iter().enumerate().for_each(|(half, &v)| leaving[v].push(half));
    while let Some(source) = excess.iter().position(|&amount| amount > 0) {
        let (mut via, mut queue) = (vec![None; excess.len()], VecDeque::from([source]));
        let sink = loop {
            let Some(v) = queue.pop_front() else { return false };
            if excess[v] < 0 {
                break v;
            }
            for &half in &leaving[v] {
                let next = ends[half ^ 1];
                if room[half] > 0 && next != source && via[next].is_none() {
                    via[next] = Some(half);
                    queue.push_back(next);
                }
            }
        };
        let path: Vec<usize> = std::iter::successors(via[sink], |&half| via[ends[half]]).collect();
        let amount = path.iter().fold(excess[source].min(-excess[sink]), |a, &h| a.min(room[h]));
        for half in path {
            room[half] -= amount;
            room[half ^ 1] += amount;
        }
        excess[source] -= amount;
        excess[sink] += amount;
    }
    excess.iter().all(|&amount| amount == 0)
}

#[test]
fn min_cost_problems_are_feasible() {
    for family in flow_families() {
        for (arcs, seed) in [(0, 1), (100, 2), (400, 3), (1500, 4)] {
            let problem = family.generate(arcs, seed);
            let Goal::MinCost { supply } = problem.goal else { continue };
            assert!(supply.iter().any(|&amount| amount > 0), "{family:?} {arcs}");
            assert!(is_feasible(&problem.arcs, supply), "{family:?} {arcs}");
        }
    }
    assert!(!is_feasible(&[Arc { tail: 0, head: 1, capacity: 1, cost: 0 }], vec![2, -2]));
}

#[test]
fn flow_problems_follow_their_size_and_seed() {
    for family in flow_families() {
        let problem = family.generate(20_000, 1);
        assert!((17_000..23_000).contains(&problem.arcs.len()), "{family:?}");
        assert!(problem == family.generate(20_000, 1) && problem != family.generate(20_000, 2));
    }
}

#[test]
fn dimacs_numbers_nodes_from_one() {
    let text = |problem: &Problem| {
        let mut bytes = Vec::new();
        problem.write_dimacs(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let arcs = vec![Arc { tail: 2, head: 0, capacity: 7, cost: 3 }];
    let problem = Problem { node_count: 3, arcs, goal: Goal::MinCost { supply: vec![-5, 0, 5] } };
    assert_eq!(text(&problem), "p min 3 1\nn 1 -5\nn 3 5\na 3 1 0 7 3\n");
    let max_flow = "p max 5 3\nn 4 s\nn 5 t\na 3 1 7\na 1 5 20\na 4 3 20\n";
    assert_eq!(text(&problem.into_max_flow()), max_flow);
}

fn component_count(graph: &EdgeList) -> usize {
    let mut label: Vec<_> = (0..graph.vertex_count).collect();
    for &(u, v, _) in &graph.edges {
        let (old, new) = (label[u], label[v]);
        label.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
    }
    label.iter().enumerate().filter(|(v, label)| v == *label).count()
}

#[test]
fn graphs_are_connected_and_of_the_stated_size() {
    let cases = [
        (graph::path(5), 5, 4),
        (graph::grid(&[2, 3, 4]), 24, 46),
        (graph::expander(20, 3, 1), 20, 60),
        (graph::barbell(4, 3), 10, 15),
        (graph::star_of_cliques(3, 4), 13, 21),
        (graph::power_law(30, 2, 1), 30, 57),
        (graph::Family::Contrast3.generate(375, 1), 125, 300),
    ];
    for (graph, vertices, edges) in &cases {
        assert_eq!((graph.vertex_count, graph.edges.len()), (*vertices, *edges));
        assert_eq!(component_count(graph), 1);
        assert!(graph.edges.iter().all(|&(u, v, weight)| u != v && weight > 0.0));
    }
    assert_eq!(component_count(&graph::disjoint_union(&cases.map(|case| case.0))), 7);
}
