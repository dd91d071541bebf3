//! Every method is exact on numbers that span from 2 to 600 decades.

use mcf::io::{self, Format};
use mcf::{Goal, Method, Options};

use crate::case::{Best, Case, Ranges, random, written};

const QUICK: [Method; 7] = [
    Method::Auto,
    Method::Ipm,
    Method::Simplex,
    Method::CostScaling,
    Method::PushRelabel,
    Method::Ibfs,
    Method::ShortestPaths,
];
const DECADES: [i32; 6] = [2, 12, 25, 60, 200, 600];

fn agree(cases: u64, methods: &[Method], ranges: impl Fn(i32) -> Ranges) {
    let mut optimal = 0;
    for (seed, ranges) in (0..cases).flat_map(|seed| DECADES.map(|decades| (seed, ranges(decades))))
    {
        let case = Case::new(random(seed, ranges));
        let (best, problem) = (case.best(), &case.problem);
        optimal += u64::from(matches!(best, Best::Optimal(..)));
        let is_plain_max_flow = matches!(problem.goal(), Goal::MaxFlow { .. })
            && problem.arcs().all(|arc| problem.lower(arc) == 0);
        for &method in methods.iter().filter(|method| method.handles_costs() || is_plain_max_flow) {
            println!("seed {seed}, {ranges:?}, {method}");
            let solution = problem.solve_with(&Options::new().method(method)).unwrap();
            assert!(method == Method::Auto || solution.report().method == method);
            case.assert_solved(&solution, &best);
        }
    }
    assert!(optimal > 2 * cases, "only {optimal} cases have an optimum");
}

#[test]
fn float_costs_with_whole_amounts() {
    agree(30, &QUICK, |costs| Ranges { nodes: 10, amounts: 0, costs });
}

#[test]
fn float_amounts_with_whole_costs() {
    agree(30, &QUICK, |amounts| Ranges { nodes: 10, amounts, costs: 0 });
}

#[test]
fn float_amounts_and_costs() {
    agree(36, &QUICK, |decades| Ranges { nodes: 12, amounts: decades, costs: decades });
}

#[test]
fn the_methods_of_the_paper() {
    agree(6, &[Method::Robust, Method::Dynamic], |decades| Ranges {
        nodes: 4,
        amounts: decades,
        costs: decades,
    });
}

#[test]
fn any_start_leads_to_the_optimum() {
    for (seed, decades) in (0..24).flat_map(|seed| DECADES.map(|decades| (seed, decades))) {
        let problem = random(seed, Ranges { nodes: 10, amounts: decades, costs: decades });
        let (earlier, mut builder) = (problem.solve().unwrap(), problem.edit());
        for arc in problem.arcs().step_by(3) {
            let room = problem.capacity(arc).map_or(f64::INFINITY, |most| most.to_f64() * 0.7);
            builder
                .edit_arc(arc)
                .cost(problem.cost(arc).to_f64() / 3.0)
                .lower(0)
                .capacity(room.abs());
        }
        println!("seed {seed}, {decades} decades");
        for case in [problem.clone(), builder.build().unwrap()].map(Case::new) {
            case.assert_solved(
                &case.problem.solve_from(&earlier, &Options::new()).unwrap(),
                &case.best(),
            );
        }
    }
}

#[test]
fn every_format_holds_every_digit() {
    for seed in 0..24 {
        let problem = random(seed, Ranges { nodes: 8, amounts: 600, costs: 600 });
        let solution = problem.solve().unwrap();
        let files =
            [Format::Csv, Format::Tsv, Format::Json].map(|format| written(&solution, format));
        let claims = files.map(|file| io::read_claim(file.as_bytes()).unwrap());
        let through_serde =
            serde_json::from_value(serde_json::to_value(&solution).unwrap()).unwrap();
        for claim in claims.into_iter().chain([through_serde]) {
            assert_eq!(problem.check(&claim).unwrap().to_string(), solution.outcome().to_string());
        }
    }
}
