//! The Morris counter.

use approx::assert_relative_eq;
use morris_walk::lapsolve::{self, Seed};
use morris_walk::{Error, MorrisCounter};

use crate::assert_mean;

#[test]
fn the_first_event_is_counted_exactly() {
    let (mut counter, mut rng) = (MorrisCounter::with_growth(0.5).unwrap(), Seed::new(1).rng());
    counter.add(0, &mut rng);
    assert_eq!((counter.level(), counter.estimate()), (0, 0.0));
    assert_eq!((counter.rise_probability(0), counter.rise_probability(1)), (0.0, 1.0));
    counter.add(1, &mut rng);
    assert_relative_eq!(counter.estimate(), 1.0, max_relative = 1e-12);
    assert_relative_eq!(counter.rise_probability(2), 8.0 / 9.0, max_relative = 1e-12);
}

#[test]
fn a_rise_probability_below_machine_epsilon_keeps_its_digits() {
    let mut counter = MorrisCounter::with_growth(1.0).unwrap();
    counter.add(u128::MAX, &mut Seed::new(2).rng());
    assert!(counter.level() > 120);
    let scaled = counter.rise_probability(1000) * 2f64.powi(counter.level() as i32);
    assert_relative_eq!(scaled, 1000.0, max_relative = 1e-9);
}

#[test]
fn batches_of_any_size_give_the_right_mean_and_variance() {
    const GROWTH: f64 = 0.1;
    let mut rng = Seed::new(3).rng();
    for (batches, size) in [(50, 1), (5, 10), (3, 1 << 70)] {
        let count = (batches * size) as f64;
        let ratio = |_| {
            let mut counter = MorrisCounter::with_growth(GROWTH).unwrap();
            (0..batches).for_each(|_| counter.add(size, &mut rng));
            counter.estimate() / count
        };
        let ratios: Vec<f64> = (0..2000).map(ratio).collect();
        assert_mean(&ratios, 1.0, size);
        let squares: Vec<f64> = ratios.iter().map(|ratio| (ratio - 1.0).powi(2)).collect();
        assert_mean(&squares, GROWTH * (1.0 - count.recip()) / 2.0, size);
    }
}

#[test]
fn single_increments_give_the_right_mean() {
    let mut rng = Seed::new(4).rng();
    let estimate = |_| {
        let mut counter = MorrisCounter::with_growth(0.1).unwrap();
        (0..50).for_each(|_| counter.increment(&mut rng));
        counter.estimate()
    };
    assert_mean(&(0..2000).map(estimate).collect::<Vec<_>>(), 50.0, "one at a time");
}

#[test]
fn the_growth_is_the_papers() {
    let counter = MorrisCounter::new(0.2, (-5f64).exp()).unwrap();
    assert_relative_eq!(counter.growth(), 1e-3, max_relative = 1e-12);
}

#[test]
fn bad_parameters_are_refused() {
    for bad in [0.0, -0.1, 1.5, f64::NAN, f64::INFINITY] {
        let attempts = [
            MorrisCounter::new(bad, 0.1),
            MorrisCounter::new(0.1, bad),
            MorrisCounter::with_growth(bad),
        ];
        for attempt in attempts {
            assert!(matches!(attempt, Err(Error::Input(lapsolve::Error::BadParameter { .. }))));
        }
    }
    assert!(MorrisCounter::new(1e-6, 0.1).is_err(), "it would take hours to count far");
}
