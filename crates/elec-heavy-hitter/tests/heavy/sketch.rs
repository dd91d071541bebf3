use approx::assert_abs_diff_eq;
use elec_heavy_hitter::Error;
use elec_heavy_hitter::lapsolve::Seed;
use elec_heavy_hitter::sketch::Sketch;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_few_entries_come_back_exactly(
        bits in 0..=62u32,
        scale in -250..250,
        entries in prop::collection::vec((any::<u64>(), 1.0..2.0f64, any::<bool>()), 1..4),
        seed in any::<u64>(),
    ) {
        let (len, scale) = (1usize << bits, 10f64.powi(scale));
        let entries: std::collections::BTreeMap<usize, f64> = (entries.into_iter())
            .map(|(index, size, negative)| (index as usize % len, if negative { -size } else { size }))
            .collect();
        let sketch = Sketch::new(len, 0.25, Seed::new(seed))?;
        let mut measurements = vec![0.0; sketch.rows()];
        for (&index, value) in &entries {
            sketch.add(&mut measurements, index, scale * value)?;
        }
        let hits = sketch.recover(&measurements)?;
        prop_assert_eq!(hits.len(), entries.len());
        for hit in hits {
            prop_assert!((hit.estimate / scale - entries[&hit.index]).abs() < 1e-9);
        }
    }
}

#[test]
fn the_difference_of_two_sketches_shows_where_the_vectors_differ() {
    let before: Vec<f64> = (0..50_000).map(|i| 100.0 * f64::from(i).sin()).collect();
    let mut after = before.clone();
    after[31_337] -= 1.0;
    let sketch = Sketch::new(before.len(), 0.3, Seed::new(5)).unwrap();
    let [a, b] = [after, before].map(|vector| sketch.apply(&vector).unwrap());
    let hits = sketch.recover(&a.iter().zip(b).map(|(a, b)| a - b).collect::<Vec<_>>()).unwrap();
    assert_eq!((hits.len(), hits[0].index), (1, 31_337));
    assert_abs_diff_eq!(hits[0].estimate, -1.0, epsilon = 1e-9);
}

#[test]
fn small_entries_of_one_sign_cancel_in_their_buckets() {
    let mut vector = vec![0.005; 40_000];
    vector[777] = 0.5;
    let sketch = Sketch::new(vector.len(), 0.3, Seed::new(5)).unwrap();
    let hits = sketch.recover(&sketch.apply(&vector).unwrap()).unwrap();
    assert_eq!(hits[0].index, 777);
    assert_abs_diff_eq!(hits[0].estimate, 0.5, epsilon = 0.1);
}

#[test]
fn zero_has_no_heavy_entries() {
    for len in [0, 1, 10, 1 << 20] {
        let sketch = Sketch::new(len, 0.25, Seed::new(1)).unwrap();
        assert!(sketch.rows() <= len);
        assert_eq!(sketch.recover(&vec![0.0; sketch.rows()]).unwrap(), []);
    }
}

#[test]
fn bad_input_is_refused() {
    for epsilon in [0.0, -1.0, 1.5, f64::NAN] {
        assert!(matches!(Sketch::new(9, epsilon, Seed::new(1)), Err(Error::BadParameter { .. })));
    }
    let sketch = Sketch::new(3, 0.5, Seed::new(1)).unwrap();
    let mut measurements = [0.0; 3];
    assert_eq!(sketch.add(&mut measurements, 3, 1.0), Err(Error::NoSuchEntry { index: 3, len: 3 }));
    assert!(matches!(sketch.add(&mut measurements, 0, f64::NAN), Err(Error::NotFinite { .. })));
    assert_eq!(measurements, [0.0; 3]);
    assert!(matches!(sketch.apply(&[1.0]), Err(Error::WrongLength { .. })));
    assert!(matches!(
        sketch.recover(&[0.0, f64::INFINITY, 0.0]),
        Err(Error::NotFinite { index: 1, .. })
    ));
}
