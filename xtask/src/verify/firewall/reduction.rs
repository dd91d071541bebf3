//! The whole reduction (Theorem 6.2).

use mcf::dp_firewall::{Calibration, Firewall, Options, Simulator};
use mcf::lapsolve::Seed;
use rand::RngExt;

use super::oracles::{Listed, borrow, bounds, ladder};
use crate::verify::stats::{FALSE_ALARM, chi_square, normal_cdf};
use crate::verify::{Claim, Fallible, Suite, largest, smallest};

const LOCATOR_THRESHOLD: f64 = 0.05;
const SAMPLED_RUNGS: usize = 3;
/// Cells of a histogram on either side of zero, each half a deviation wide.
const SIDE: usize = 12;

fn calibrated(dimension: usize, seed: Seed) -> Fallible<(Firewall, Calibration)> {
    let mut options = Options::default().with_seed(seed);
    (options.escalation, options.failure_probability) = (2.0, 1e-12);
    let firewall = Firewall::new(dimension, options)?;
    let bounds = bounds(&ladder(&[0.0], SAMPLED_RUNGS, |_| (0, 1.0)));
    let calibration = firewall.calibrate(LOCATOR_THRESHOLD, &bounds)?;
    Ok((firewall, calibration))
}

pub fn distribution(suite: &mut Suite) -> Fallible {
    let count = suite.pick(20_000, 500_000);
    let (_, calibration @ Calibration { noise, threshold, .. }) = calibrated(6, suite.seed())?;
    // Three entries around the cut-off, and three that the locator is free to omit.
    let truth =
        [threshold, -threshold - 2.0 * noise, threshold - noise, LOCATOR_THRESHOLD, -0.02, 0.0];
    let mut rungs = ladder(&truth, SAMPLED_RUNGS, |rung| (rung % 2, 1.0));
    let lists = [("shortest list", vec![0, 1, 2]), ("padded list", vec![5, 2, 3, 0, 4, 1, 3])];
    for (case, (name, indices)) in (0..).zip(lists) {
        let (mut firewall, _) = calibrated(truth.len(), suite.seed().child(4).child(case))?;
        let mut locator = Listed { indices, threshold: LOCATOR_THRESHOLD };
        let outputs = (0..count).map(|_| firewall.query(&mut locator, &mut borrow(&mut rungs)));
        let p = ideal_fit(&outputs.collect::<Result<Vec<_>, _>>()?, &truth, calibration);
        suite.check(Claim::p_value(
            format!("{name}: exact + Gaussian, small entries zeroed"),
            p,
            FALSE_ALARM,
        ));
    }

    // The wrong variant releases whatever was listed, and so shows the list.
    let mut options = Options::default().with_seed(suite.seed().child(5));
    (options.escalation, options.failure_probability) = (2.0, 0.5e-12);
    let (mut simulator, list) = (Simulator::new(options)?, [0, 1, 2, 3]);
    let mut release =
        || Ok(list.into_iter().zip(simulator.sample(&mut borrow(&mut rungs), &list)?).collect());
    let outputs = (0..count).map(|_| release()).collect::<Fallible<Vec<_>>>()?;
    let p = ideal_fit(&outputs, &truth, calibration);
    suite.control(Claim::p_value(
        "no cut-off: exact + Gaussian, small entries zeroed",
        p,
        FALSE_ALARM,
    ));
    Ok(())
}

/// The p-value that every entry of the outputs follows the ideal mechanism.
fn ideal_fit(outputs: &[Vec<(usize, f64)>], truth: &[f64], calibration: Calibration) -> f64 {
    let Calibration { noise, threshold, .. } = calibration;
    let above = (0..SIDE).map(|cell| threshold + noise * cell as f64 / 2.0);
    let borders: Vec<f64> = above.clone().rev().map(|border| -border).chain(above).collect();
    let fit = |(entry, &value): (usize, &f64)| {
        let released = outputs.iter().flatten().filter(|(index, _)| *index == entry);
        let mut counts = vec![0; borders.len() + 1];
        released
            .for_each(|(_, value)| counts[borders.partition_point(|border| border < value)] += 1);
        if counts[SIDE] > 0
            || (value.abs() <= LOCATOR_THRESHOLD && counts.iter().any(|&count| count > 0))
        {
            return 0.0;
        }
        if value.abs() <= LOCATOR_THRESHOLD {
            return 1.0;
        }
        counts[SIDE] = outputs.len() as u64 - counts.iter().sum::<u64>();
        let below = borders.iter().map(|border| normal_cdf((border - value) / noise));
        let below: Vec<f64> = [0.0].into_iter().chain(below).chain([1.0]).collect();
        chi_square(&counts, &below.windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<_>>())
    };
    (truth.len() as f64 * smallest(truth.iter().enumerate().map(fit))).clamp(0.0, 1.0)
}

pub fn error_bound(suite: &mut Suite) -> Fallible {
    let (dimension, queries) = (500, suite.pick(200, 20_000));
    let (mut firewall, Calibration { error_bound, .. }) =
        calibrated(dimension, suite.seed().child(6))?;
    let mut rng = suite.seed().child(7).rng();
    let mut worst_error = |locator_misses_below: f64| {
        let errors = (0..queries).map(|_| {
            let truth: Vec<f64> =
                (0..dimension).map(|_| error_bound * rng.random_range(-2.0..2.0)).collect();
            let indices =
                (0..dimension).filter(|&i| truth[i].abs() > locator_misses_below).collect();
            let mut locator = Listed { indices, threshold: LOCATOR_THRESHOLD };
            let mut rungs = ladder(&truth, SAMPLED_RUNGS, |rung| (rung, 1.0));
            let mut error = truth;
            for (index, value) in firewall.query(&mut locator, &mut borrow(&mut rungs))? {
                error[index] -= value;
            }
            Ok(largest(error.into_iter().map(f64::abs)) / error_bound)
        });
        errors.collect::<Fallible<Vec<f64>>>().map(largest)
    };
    let text = "largest error of an entry, over its bound";
    suite.check(
        Claim::at_most(text, worst_error(LOCATOR_THRESHOLD)?, 1.0)
            .false_alarm(1e-12 * f64::from(queries)),
    );
    suite.control(Claim::at_most(
        format!("careless locator: {text}"),
        worst_error(1.5 * error_bound)?,
        1.0,
    ));
    Ok(())
}
