//! The four walks agree with each other, and with dense linear algebra.

use std::collections::BTreeMap;

use mcf::lapsolve::{Graph, Seed, VertexId};
use mcf::morris_walk::{Method, Network, Options, StopRule, Visit, Walker};
use rayon::prelude::*;

use crate::verify::stats::{self, FALSE_ALARM};
use crate::verify::{Claim, Fallible, Suite, dense};

type Edge = (usize, usize, f64);

/// A coarse counter shows a mistake in its law most clearly.
const COARSE: f64 = 0.1;

/// Two nested traps on vertices 0 to 3, with a parallel edge, and ways out to 4, 5 and 6.
fn trap(depth: f64) -> Vec<Edge> {
    let inner = [(0, 1, depth), (1, 0, depth / 2.0), (1, 2, depth.sqrt()), (2, 3, depth)];
    let outer = [(0, 4, 1.0), (2, 5, 2.0), (3, 6, 0.5), (0, 3, 1.5), (4, 5, 1.0), (5, 6, 3.0)];
    [&inner[..], &outer[..]].concat()
}

/// Walks from vertex 0.
struct Sample(Vec<Vec<Visit>>);

impl Sample {
    fn new(
        network: &Network,
        options: Options,
        stop: StopRule,
        count: u64,
        seed: Seed,
    ) -> Fallible<Self> {
        let walker = Walker::new(network, options)?;
        let walks = (0..count).into_par_iter().map_with(walker, |walker, index| {
            let walk = walker.walk(VertexId::new(0), stop, &mut seed.child(index).rng());
            walk.map(|walk| walk.visits.to_vec())
        });
        Ok(Self(walks.collect::<Result<_, _>>()?))
    }

    fn ends(&self) -> impl Iterator<Item = Visit> {
        self.0.iter().map(|visits| visits[visits.len() - 1])
    }

    fn lengths(&self) -> Vec<f64> {
        self.ends().map(|visit| visit.length).collect()
    }

    /// The p-value for both samples visiting vertices in orders with the same law.
    fn same_orders(&self, other: &Self) -> f64 {
        let mut counts = BTreeMap::<Vec<VertexId>, [u64; 2]>::new();
        for (side, sample) in [self, other].into_iter().enumerate() {
            for visits in &sample.0 {
                counts.entry(visits.iter().map(|visit| visit.vertex).collect()).or_default()
                    [side] += 1;
            }
        }
        let (ours, theirs): (Vec<_>, Vec<_>) = counts.values().map(|&[a, b]| (a, b)).unzip();
        stats::same_histogram(&ours, &theirs)
    }
}

fn test(text: impl Into<String>, p: f64) -> Claim {
    Claim::p_value(text, p, FALSE_ALARM)
}

/// On a trap mild enough for every method, under the paper's stopping rule.
pub(super) fn agreement(suite: &mut Suite) -> Fallible {
    let edges = [trap(60.0), vec![(1, 1, 20.0)]].concat();
    let graph = Graph::from_edges(7, edges.iter().copied())?;
    let lengths: Vec<f64> = (0..edges.len()).map(|edge| 1.0 + (edge % 3) as f64).collect();
    let network = Network::with_lengths(&graph, &lengths)?;
    let (count, seed) = (suite.pick(4000, 200_000), suite.seed().child(2));
    let sample = |label: u64, method: Method, growth: f64| {
        let options = Options::default().with_method(method).with_growth(growth);
        Sample::new(&network, options, StopRule::after_volume(15), count, seed.child(label))
    };
    let plain = sample(0, Method::Plain, COARSE)?;
    let conceptual = sample(1, Method::Conceptual, COARSE)?;
    let fast = sample(2, Method::Fast, COARSE)?;
    let adaptive = sample(3, Method::Adaptive, COARSE)?;

    suite.check(test("fast and conceptual walk: same visit order", fast.same_orders(&conceptual)));
    let p = stats::same_distribution(&fast.lengths(), &conceptual.lengths());
    suite.check(test("fast and conceptual walk: same law of lengths", p));
    for (name, sample) in [("conceptual", &conceptual), ("fast", &fast), ("default", &adaptive)] {
        let text = format!("{name} and plain walk: same visit order");
        suite.check(test(text, sample.same_orders(&plain)));
        let p = stats::same_mean(&sample.lengths(), &plain.lengths());
        suite.check(test(format!("{name} and plain walk: same mean length"), p));
    }

    let p =
        stats::same_distribution(&sample(4, Method::Fast, 1.0)?.lengths(), &conceptual.lengths());
    suite.control(test("fast walk with the wrong growth: same law of lengths", p));
    let flat = Network::new(&Graph::from_edges(7, edges.iter().map(|&(a, b, _)| (a, b, 1.0)))?)?;
    let blind = Sample::new(&flat, Options::default(), StopRule::after_volume(15), count, seed)?;
    suite.control(test("walk that ignores weights: same visit order", blind.same_orders(&plain)));
    Ok(())
}

/// Each length within `1 ± ε` of the true one, with the paper's growth.
///
/// A Morris walk never learns its true length. But where it is within `1 ± ε` except with chance
/// `δ`, its distribution function lies between the plain walk's, stretched by `1 ± ε`, up to `δ`.
pub(super) fn concentration(suite: &mut Suite) -> Fallible {
    const SIZE: usize = 12;
    // Each edge is ten times heavier than the last, so the length to the end is nearly certain.
    let edges = (1..SIZE).map(|v| (v - 1, v, 10f64.powi(v as i32)));
    let slide = Network::with_lengths(&Graph::from_edges(SIZE, edges)?, &[1.0; SIZE - 1])?;
    let pit = Network::new(&Graph::from_edges(SIZE, trap(100.0))?)?;
    let ((count, epsilon), seed) = (suite.pick((400, 0.5), (4000, 0.25)), suite.seed().child(3));
    // Twice the Dvoretzky-Kiefer-Wolfowitz margin, and the paper's δ = n⁻³.
    let margin = 2.0 * ((4.0 / FALSE_ALARM).ln() / (2.0 * count as f64)).sqrt();
    let bound = margin + (SIZE as f64).powi(-3);

    for (label, (shape, network)) in (0..).zip([("slide", &slide), ("trap", &pit)]) {
        let lengths = |run: u64, options: Options| -> Fallible<Vec<f64>> {
            let (stop, seed) = (StopRule::after_volume(usize::MAX), seed.child(label).child(run));
            Ok(Sample::new(network, options, stop, count, seed)?.lengths())
        };
        let options = Options::default().with_epsilon(epsilon);
        let exact = lengths(0, options.with_method(Method::Plain))?;
        let claim = |name: &str, lengths: Vec<f64>| {
            let text = format!("{name}, {shape}: share of lengths outside 1 ± ε");
            Claim::at_most(text, share_outside(&lengths, &exact, epsilon), bound)
                .false_alarm(FALSE_ALARM)
        };
        let methods = [
            ("conceptual", Method::Conceptual),
            ("fast", Method::Fast),
            ("default", Method::Adaptive),
        ];
        for (run, (name, method)) in (1..).zip(methods) {
            suite.check(claim(&format!("{name} walk"), lengths(run, options.with_method(method))?));
        }
        if label == 0 {
            let mut wrong = lengths(4, options)?;
            wrong.iter_mut().for_each(|length| *length *= 1.0 + 2.0 * epsilon);
            suite.control(claim("lengths 2ε too long", wrong));
        }
    }
    Ok(())
}

/// The least share of `estimates` that no pairing with `exact` puts within `1 ± ε`.
fn share_outside(estimates: &[f64], exact: &[f64], epsilon: f64) -> f64 {
    let sorted = |values: &[f64]| {
        let mut values = values.to_vec();
        values.sort_by(f64::total_cmp);
        values
    };
    let (estimates, exact) = (sorted(estimates), sorted(exact));
    let gaps = exact.iter().enumerate().map(|(rank, &length)| {
        let too_short = estimates.partition_point(|&x| x < (1.0 - epsilon) * length);
        let not_too_long = estimates.partition_point(|&x| x <= (1.0 + epsilon) * length);
        too_short.saturating_sub(rank).max((rank + 1).saturating_sub(not_too_long))
    });
    gaps.max().map_or(f64::NAN, |gap| gap as f64 / exact.len() as f64)
}

/// On traps that no plain walk leaves, against dense solves.
pub(super) fn traps(suite: &mut Suite) -> Fallible {
    // The second is past the size up to which the shortcut graph is factored densely.
    let ring = (0..80).map(|v| (v, (v + 1) % 80, 1e12));
    let large = ring.chain([(0, 80, 1.0), (30, 81, 2.0), (55, 82, 0.5)]).collect();
    let cases = [
        ("1e12 trap", 7, trap(1e12), suite.pick(1500, 50_000)),
        ("1e12 ring", 83, large, suite.pick(100, 2000)),
    ];
    for (label, (shape, n, edges, count)) in (0..).zip(cases) {
        let network = Network::new(&Graph::from_edges(n, edges.iter().copied())?)?;
        let is_terminal: Vec<bool> = (0..n).map(|vertex| vertex + 3 >= n).collect();
        let exits = dense::harmonic_extension(&dense::laplacian(n, &edges), &[n - 3, n - 2, n - 1]);
        let exits: Vec<f64> = exits.row(0).iter().copied().collect();
        for (run, (name, method)) in
            (0..).zip([("fast", Method::Fast), ("default", Method::Adaptive)])
        {
            let options = Options::default().with_method(method).with_growth(COARSE);
            let seed = suite.seed().child(4).child(label).child(run);
            let sample =
                Sample::new(&network, options, StopRule::at_terminals(&is_terminal), count, seed)?;
            let mut hits = [0; 3];
            sample.ends().for_each(|visit| hits[visit.vertex.index() + 3 - n] += 1);
            let text = format!("{name} walk, {shape}: exits match a dense solve");
            suite.check(test(text, stats::chi_square(&hits, &exits)));
            // The z-test needs a large sample of these skewed lengths.
            if count >= 1000 {
                let p = stats::mean_is(&sample.lengths(), mean_length(n, &edges));
                suite.check(test(format!("{name} walk, {shape}: mean length matches"), p));
            }
        }
    }
    Ok(())
}

/// The expected resistance walked from vertex 0 to the last three: `Σᵥ L_FF⁻¹[0, v] · deg(v)`.
fn mean_length(n: usize, edges: &[Edge]) -> f64 {
    let sink = n - 3;
    let merged = edges.iter().map(|&(a, b, weight)| (a.min(sink), b.min(sink), weight));
    let merged: Vec<Edge> = merged.filter(|&(a, b, _)| a != b).collect();
    let inverse = dense::pseudo_inverse(&dense::laplacian(sink + 1, &merged));
    let green = |v: usize| {
        inverse[(0, v)] - inverse[(0, sink)] - inverse[(sink, v)] + inverse[(sink, sink)]
    };
    merged.iter().map(|&(a, b, _)| green(a) + green(b)).sum()
}
