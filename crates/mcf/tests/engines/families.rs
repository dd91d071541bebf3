//! Problems too large for the reference solver. Each answer has passed the certificate check.

use instances::flow::Family;
use mcf::{Method, Options};

use crate::case::{Answer, Arc, Case, QUICK, flows};

fn all_families() -> impl Iterator<Item = Family> {
    Family::BENCHMARKS.into_iter().chain(Family::SHAPES)
}

/// The answer on which all quick methods agree.
fn agreed(case: &Case) -> Answer {
    let problem = case.problem();
    let answer = |method| Answer::of(&problem.solve_with(&Options::new().method(method)));
    let answers: Vec<_> = case.methods(&QUICK).into_iter().map(answer).collect();
    assert!(answers.iter().all(|&answer| answer == answers[0]), "{answers:?}");
    answers[0]
}

#[test]
fn methods_agree() {
    for family in all_families() {
        let problem = family.generate(3000, 3);
        for problem in [problem.clone(), problem.into_max_flow()] {
            assert!(matches!(agreed(&problem.into()), Answer::Optimal(_)), "{family:?}");
        }
    }
}

#[test]
fn methods_agree_that_a_choked_network_is_infeasible() {
    for family in [Family::Schedule, Family::Volume, Family::Random, Family::Transport] {
        let mut case = Case::generate(family, 2000, 4);
        case.arcs.iter_mut().for_each(|arc| arc.upper = arc.upper.map(|upper| upper.min(10)));
        assert_eq!(agreed(&case), Answer::Infeasible, "{family:?}");
    }
}

#[test]
fn stand_ins_change_neither_the_optimum_nor_much_of_the_work() {
    const HUGE: i64 = 1_000_000_000_000_000_000;
    let plain = Case::generate(Family::Image, 4000, 5);
    let mut padded = plain.clone();
    padded.arcs.iter_mut().for_each(|arc| arc.upper = Some(HUGE));
    let forbidden = |tail| Arc { tail, head: tail / 3, lower: 0, upper: Some(HUGE), cost: HUGE };
    padded.arcs.extend((1..plain.supply.len()).step_by(7).map(forbidden));
    for method in plain.methods(&QUICK) {
        let options = Options::new().method(method);
        let solved = [&plain, &padded].map(|case| case.problem().solve_with(&options));
        assert_eq!(Answer::of(&solved[0]), Answer::of(&solved[1]), "{method}");
        let [plain, padded] = solved.map(|solved| solved.unwrap().report().stats.clone());
        assert!(padded.iterations <= plain.iterations * 3 / 2, "{method}: {plain:?} {padded:?}");
        assert!(padded.finish_pivots.unwrap_or(0) <= plain.finish_pivots.unwrap_or(0) + 200);
    }
}

#[test]
fn the_flow_does_not_depend_on_the_threads() {
    for (family, arcs) in [(Family::Image, 40_000), (Family::Assign, 4000), (Family::Frames, 4000)]
    {
        let mut case = Case::generate(family, arcs, 6);
        // Coarse costs leave many optimal flows to choose from.
        case.arcs.iter_mut().for_each(|arc| arc.cost %= 3);
        let problem = case.problem();
        for method in case.methods(&QUICK) {
            let options = |threads| Options::new().method(method).threads(threads);
            let [one, three] = [1, 3].map(|n| flows(&problem.solve_with(&options(n)).unwrap()));
            assert!(one == three, "{method} on {family:?}");
        }
    }
}

#[test]
fn the_interior_point_method_leaves_little_to_the_finish() {
    for family in [Family::Schedule, Family::Image, Family::Volume, Family::Road] {
        let problem = Case::generate(family, 5000, 7).problem();
        let [ipm, simplex] = [Method::Ipm, Method::Simplex]
            .map(|method| problem.solve_with(&Options::new().method(method)).unwrap());
        assert_eq!(ipm.report().takeover, None);
        let pivots = ipm.report().stats.finish_pivots.unwrap();
        assert!(5 * pivots < simplex.report().stats.iterations, "{family:?}: {pivots} pivots");
    }
}

/// Some depots of a schedule can receive nothing, so their arcs are idle in every feasible flow.
#[test]
fn long_integers_take_the_interior_point_method_no_longer() {
    for (family, seed) in [Family::Schedule, Family::Volume]
        .into_iter()
        .flat_map(|family| (0..3).map(move |seed| (family, seed)))
    {
        let short = Case::generate(family, 5000, seed);
        let mut long = short.clone();
        long.supply.iter_mut().for_each(|supply| *supply *= 10_000_019);
        for (arc, index) in long.arcs.iter_mut().zip(0..) {
            arc.upper = arc.upper.map(|upper| upper * 10_000_019 + index * 7919 % 100_003);
            arc.cost = arc.cost * 1_000_000_000 + index * 982_451_653 % 1_000_000_000;
        }
        let [short, long] = [short, long]
            .map(|case| case.problem().solve_with(&Options::new().method(Method::Ipm)).unwrap());
        let (short, long) = (short.report(), long.report());
        assert!(
            long.takeover.is_none() && long.stats.iterations <= short.stats.iterations + 4,
            "{long:?}"
        );
        assert!(long.stats.finish_pivots < Some(300), "{long:?}");
    }
}

/// Without supplies, only the capacities say how large the flows will be.
#[test]
fn the_interior_point_method_follows_the_whole_path_of_a_circulation() {
    for family in [Family::Frames, Family::Segment] {
        let solved = Case::generate(family, 3000, 1)
            .problem()
            .solve_with(&Options::new().method(Method::Ipm));
        let report = solved.unwrap().report().clone();
        assert!(report.takeover.is_none() && report.stats.iterations >= 5, "{report:?}");
    }
}
