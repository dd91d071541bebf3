use dp_firewall::lapsolve::Seed;
use dp_firewall::{
    Error, Evaluator, Firewall, Locator, OnViolation, Options, OracleError, Simulator,
};

/// Answers every query with the same values, and declares this error.
struct Says(Vec<f64>, f64);

impl Evaluator for Says {
    fn error_bound(&self) -> f64 {
        self.1
    }

    fn evaluate(&mut self, _: &[usize]) -> Result<Vec<f64>, OracleError> {
        if self.0.is_empty() { Err("out of order".into()) } else { Ok(self.0.clone()) }
    }
}

struct Lists(Vec<usize>);

impl Locator for Lists {
    fn threshold(&self) -> f64 {
        1.0
    }

    fn locate(&mut self) -> Result<Vec<usize>, OracleError> {
        Ok(self.0.clone())
    }
}

#[test]
fn the_coarse_rung_s_bias_does_not_show() {
    let mut options = Options::default();
    options.escalation = 2.0;
    let mut simulator = Simulator::new(options).unwrap();
    let (mut coarse, mut middle, mut exact) =
        (Says(vec![1.0], 1.0), Says(vec![0.5], 0.5), Says(vec![0.0], 0.0));
    let (sigma, count) = (simulator.noise(&[1.0, 0.5, 0.0]).unwrap(), 100_000);
    let mut draw =
        || simulator.sample(&mut [&mut coarse, &mut middle, &mut exact], &[0]).unwrap()[0];
    let samples: Vec<f64> = (0..count).map(|_| draw() / sigma).collect();
    let moment = |power| samples.iter().map(|z| z.powi(power)).sum::<f64>() / f64::from(count);
    assert!(0.5 / sigma > 0.1, "a bias would be seen");
    assert!(moment(1).abs() < 0.015 && (moment(2) - 1.0).abs() < 0.02);
}

#[test]
fn a_rung_is_asked_only_when_its_coin_comes_up() {
    let mut options = Options::default();
    options.escalation = 0.1;
    let mut simulator = Simulator::new(options).unwrap();
    for _ in 0..20_000 {
        simulator
            .sample(&mut [&mut Says(vec![0.0], 1.0), &mut Says(vec![0.0], 0.0)], &[3])
            .unwrap();
    }
    let calls = &simulator.report().rung_calls;
    assert_eq!(calls[0], 20_000);
    assert!((calls[1] as f64 / 20_000.0 - (1.0 - (-0.1f64).exp())).abs() < 0.01, "{calls:?}");
}

#[test]
fn an_understated_error_is_reported_and_never_hangs() {
    for lie in [3.0, 1e9, 1e300] {
        let mut options = Options::default();
        let ladder: &mut [&mut dyn Evaluator] =
            &mut [&mut Says(vec![lie], 1.0), &mut Says(vec![0.0], 0.0)];
        let mut strict = Simulator::new(options).unwrap();
        let error = (0..100).find_map(|_| strict.sample(ladder, &[0]).err());
        assert!(
            matches!(error, Some(Error::BoundExceeded { rung: 0, distance, declared: 1.0 }) if distance == lie)
        );

        options.on_violation = OnViolation::Count;
        let mut lenient = Simulator::new(options).unwrap();
        assert!((0..100).all(|_| lenient.sample(ladder, &[0]).unwrap()[0].is_finite()));
        assert!(lenient.report().violations > 10);
        assert_eq!(lenient.report().violations, lenient.report().rung_calls[1]);
    }
}

#[test]
fn an_exact_ladder_adds_no_noise() {
    let mut firewall = Firewall::new(9, Options::default()).unwrap();
    for _ in 0..20 {
        let mut rungs = [(); 2].map(|()| Says(vec![0.5, -2.0], 0.0));
        let [first, last] = &mut rungs;
        assert_eq!(
            firewall.query(&mut Lists(vec![8, 1, 8]), &mut [first, last]).unwrap(),
            [(8, -2.0)]
        );
    }
}

#[test]
fn the_seed_decides_the_noise() {
    let answer = |seed| {
        let mut firewall = Firewall::new(1, Options::default().with_seed(Seed::new(seed))).unwrap();
        firewall
            .query(
                &mut Lists(vec![0]),
                &mut [&mut Says(vec![9.0], 0.01), &mut Says(vec![9.0], 0.0)],
            )
            .unwrap()
    };
    assert_eq!(answer(1), answer(1));
    assert_ne!(answer(1), answer(2));
}

#[test]
fn broken_oracles_get_typed_errors() {
    let mut firewall = Firewall::new(5, Options::default()).unwrap();
    let mut fail = |index, mut rung: Says| {
        firewall.query(&mut Lists(vec![index]), &mut [&mut rung]).unwrap_err()
    };
    assert!(matches!(fail(5, Says(vec![1.0], 0.0)), Error::NoSuchEntry { index: 5, dimension: 5 }));
    assert!(matches!(
        fail(2, Says(vec![f64::NAN], 0.0)),
        Error::NotFinite { rung: 0, index: 2, .. }
    ));
    assert!(matches!(
        fail(2, Says(vec![1.0; 2], 0.0)),
        Error::WrongLength { expected: 1, found: 2, .. }
    ));
    assert!(matches!(fail(2, Says(vec![1.0], -1.0)), Error::BadParameter { .. }));
    assert_eq!(fail(2, Says(vec![], 0.0)).to_string(), "rung 0 failed: out of order");
    assert!(matches!(firewall.query(&mut Lists(vec![]), &mut []), Err(Error::BadParameter { .. })));
}

#[test]
fn bad_options_and_indices_are_refused() {
    for (escalation, failure_probability) in [(0.0, 0.1), (f64::NAN, 0.1), (0.5, 0.0), (0.5, 1.0)] {
        let mut options = Options::default();
        (options.escalation, options.failure_probability) = (escalation, failure_probability);
        assert!(matches!(Firewall::new(5, options), Err(Error::BadParameter { .. })));
    }
    let repeated = Simulator::new(Options::default())
        .unwrap()
        .sample(&mut [&mut Says(vec![0.0; 2], 0.0)], &[4, 4]);
    assert!(matches!(repeated, Err(Error::BadParameter { value: 4.0, .. })));
}
