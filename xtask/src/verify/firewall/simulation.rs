//! The basic and the recursive simulation (Lemma 6.3, Lemma 6.6,
//! Lemma 6.7).

use mcf::dp_firewall::{Error, Options, Simulator};
use rand::RngExt;
use rand_distr::StandardNormal;

use super::oracles::{COARSEST_ERROR, Fixed, borrow, bounds, ladder};
use crate::verify::stats::{FALSE_ALARM, follows, normal_cdf, rate_at_most};
use crate::verify::{Claim, Fallible, Suite, largest, smallest};

const TRUTH: [f64; 3] = [1.0, -2.0, 0.0];
const ALL: [usize; 3] = [0, 1, 2];

type Lean = fn(usize) -> (usize, f64);

pub fn distribution(suite: &mut Suite) -> Fallible {
    let count = suite.pick(20_000, 1_000_000);
    let cases: [(&str, usize, Lean); 4] = [
        ("basic simulation", 1, |_| (0, 1.0)),
        ("4 rungs erring alike", 4, |_| (0, -1.0)),
        ("4 rungs erring oppositely", 4, |rung| (0, if rung % 2 == 0 { 1.0 } else { -1.0 })),
        ("4 rungs erring crosswise", 4, |rung| (rung % 3, 1.0)),
    ];
    for (case, (name, sampled, lean)) in (0..).zip(cases) {
        // A high escalation means little noise, and so the most for the simulation to hide.
        let mut options = Options::default().with_seed(suite.seed().child(0).child(case));
        options.escalation = 2.0;
        let mut simulator = Simulator::new(options)?;
        let mut rungs = ladder(&TRUTH, sampled, lean);
        let sigma = simulator.noise(&bounds(&rungs))?;
        let samples = (0..count).map(|_| simulator.sample(&mut borrow(&mut rungs), &ALL));
        let p = gaussian_fit(&samples.collect::<Result<Vec<_>, _>>()?, sigma);
        suite.check(Claim::p_value(format!("{name}: exact + Gaussian"), p, FALSE_ALARM));

        if case == 0 {
            let mut rng = suite.seed().child(1).rng();
            let mut noisy = |value: &f64| value + sigma * rng.sample::<f64, _>(StandardNormal);
            let plain: Vec<_> =
                (0..count).map(|_| rungs[0].answer.iter().map(&mut noisy).collect()).collect();
            let p = gaussian_fit(&plain, sigma);
            suite.control(Claim::p_value("estimate + noise: exact + Gaussian", p, FALSE_ALARM));
        }
    }
    Ok(())
}

/// The p-value of `N(TRUTH, σ²I)`: along each axis, and along a diagonal, which sees correlations.
fn gaussian_fit(samples: &[Vec<f64>], sigma: f64) -> f64 {
    let directions =
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [(1.0f64 / 3.0).sqrt(); 3]];
    let fit = |direction: [f64; 3]| {
        let along = |sample: &Vec<f64>| {
            ALL.map(|i| direction[i] * (sample[i] - TRUTH[i]) / sigma).iter().sum()
        };
        follows(&samples.iter().map(along).collect::<Vec<f64>>(), normal_cdf)
    };
    (directions.len() as f64 * smallest(directions.map(fit))).clamp(0.0, 1.0)
}

pub fn call_rates(suite: &mut Suite) -> Fallible {
    let queries: u64 = suite.pick(40_000, 2_000_000);
    let options = Options::default().with_seed(suite.seed().child(2));
    let mut simulator = Simulator::new(options)?;
    let mut rungs = ladder(&TRUTH, suite.pick(5, 9), |_| (0, 1.0));
    for _ in 0..queries {
        simulator.sample(&mut borrow(&mut rungs), &ALL)?;
    }
    let claim = |name: &str, rungs: &[Fixed]| {
        let limit = |rung: usize| 3.0 * options.escalation / f64::from(1 << rung);
        let fits =
            (1..rungs.len()).map(|rung| rate_at_most(rungs[rung].calls, queries, limit(rung)));
        let p = (rungs.len() as f64 * smallest(fits)).clamp(0.0, 1.0);
        Claim::p_value(format!("{name} i is asked at a rate under 3α/2^i"), p, FALSE_ALARM)
    };
    suite.check(claim("rung", &rungs));
    // The last rung belongs to one pair, and the others to two; the first are damped by the rest.
    let falls: Vec<f64> = rungs[2..rungs.len() - 1]
        .windows(2)
        .map(|pair| pair[1].calls as f64 / pair[0].calls as f64)
        .collect();
    let fall = "each rung's calls over the last one's";
    suite.check(
        Claim::at_most(format!("{fall}, greatest"), largest(falls.clone()), 0.7)
            .false_alarm(FALSE_ALARM),
    );
    suite.check(
        Claim::at_least(format!("{fall}, least"), smallest(falls), 0.4).false_alarm(FALSE_ALARM),
    );

    // The wrong variant fetches every rung's answer before it flips any coin.
    let mut eager = ladder(&TRUTH, 5, |_| (0, 1.0));
    for _ in 0..queries {
        borrow(&mut eager)
            .into_iter()
            .try_for_each(|rung| rung.evaluate(&ALL).map(drop))
            .map_err(|error| error.to_string())?;
    }
    suite.control(claim("eager rung", &eager));
    Ok(())
}

pub fn violations(suite: &mut Suite) -> Fallible {
    let mut simulator = Simulator::new(Options::default().with_seed(suite.seed().child(3)))?;
    let mut rungs = ladder(&TRUTH, 2, |_| (0, 1.0));
    rungs[0].answer[1] += 2.0 * COARSEST_ERROR;
    // A query compares rungs 0 and 1 with probability 0.3.
    let outcomes = (0..100).map(|_| simulator.sample(&mut borrow(&mut rungs), &ALL));
    let caught =
        outcomes.filter(|outcome| matches!(outcome, Err(Error::BoundExceeded { rung: 0, .. })));
    let text = "errors raised in 100 queries to a rung that understates its own";
    suite.check(Claim::at_least(text, caught.count() as f64, 1.0).false_alarm(1e-15));
    Ok(())
}
