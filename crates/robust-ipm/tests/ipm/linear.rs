//! General linear programs, against planted optima and a check of each certificate.

use rand::RngExt;
use robust_ipm::lapsolve::Seed;
use robust_ipm::linear::{self, Method, Options, SparseEquations, Status};
use robust_ipm::sprs::{CsMat, TriMat};
use robust_ipm::{Error, NormalEquations, Program};

const METHODS: [Method; 2] = [Method::LongStep, Method::Robust];

#[derive(Clone)]
struct Dense {
    rows: Vec<Vec<f64>>,
    demand: Vec<f64>,
    cost: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Dense {
    /// A program built around `x` and `y` in complementary slackness, and its optimal value. A
    /// share `free` of the variables is strictly between its bounds.
    fn planted(constraints: usize, variables: usize, free: f64, seed: u64) -> (Self, f64) {
        let mut rng = Seed::new(seed).rng();
        let mut small = |bound: i32| f64::from(rng.random_range(-bound..=bound));
        let mut entry = || if small(2) == 0.0 { small(9) } else { 0.0 };
        let rows: Vec<Vec<f64>> =
            (0..constraints).map(|_| (0..variables).map(|_| entry()).collect()).collect();
        let y: Vec<f64> = (0..constraints).map(|_| small(5)).collect();
        let lower: Vec<f64> = (0..variables).map(|_| small(10)).collect();
        let upper: Vec<f64> = lower.iter().map(|l| l + 21.0 + small(20)).collect();
        let place = |i: usize| match (rng.random_bool(free), rng.random_bool(0.5)) {
            (true, _) => (lower[i].midpoint(upper[i]), 0.0),
            (false, true) => (lower[i], rng.random_range(0.1..5.0)),
            (false, false) => (upper[i], -rng.random_range(0.1..5.0)),
        };
        let (x, reduced): (Vec<f64>, Vec<f64>) = (0..variables).map(place).unzip();
        let mut this = Self { demand: Vec::new(), cost: reduced, rows, lower, upper };
        this.demand = this.rows.iter().map(|row| dot(row, &x)).collect();
        this.cost = this.prices(&y).iter().zip(&this.cost).map(|(p, r)| p + r).collect();
        let optimum = dot(&this.cost, &x);
        (this, optimum)
    }

    /// `Aᵀy`.
    fn prices(&self, y: &[f64]) -> Vec<f64> {
        let price = |i: usize| self.rows.iter().zip(y).map(|(row, y)| row[i] * y).sum();
        (0..self.cost.len()).map(price).collect()
    }

    /// Appends `a` times one row plus `b` times another, with its demand off by `error`.
    fn combine(&mut self, (i, a): (usize, f64), (j, b): (usize, f64), error: f64) {
        let row = self.rows[i].iter().zip(&self.rows[j]).map(|(p, q)| a * p + b * q).collect();
        self.rows.push(row);
        self.demand.push(a * self.demand[i] + b * self.demand[j] + error);
    }

    fn matrix(&self) -> CsMat<f64> {
        let mut matrix = TriMat::new((self.rows.len(), self.cost.len()));
        for (j, row) in self.rows.iter().enumerate() {
            let nonzeros = row.iter().enumerate().filter(|(_, value)| **value != 0.0);
            nonzeros.for_each(|(i, &value)| matrix.add_triplet(j, i, value));
        }
        matrix.to_csc()
    }

    fn program(&self) -> Program {
        let Self { cost, demand, lower, upper, .. } = self.clone();
        Program::new(cost, demand, lower, upper).unwrap()
    }

    fn solve(&self, method: Method) -> Status {
        let options = Options::default().with_method(method);
        linear::solve(self.matrix().view(), &self.program(), &options, || false).unwrap().status
    }

    #[track_caller]
    fn assert_optimum(&self, expected: f64) {
        for method in METHODS {
            let status = self.solve(method);
            let Status::Optimal { x, objective, .. } = status else {
                panic!("{method:?} ended {status:?}, not at {expected}");
            };
            let error = (objective - expected).abs();
            assert!(
                error <= 1e-6 * expected.abs().max(1.0),
                "{method:?}: {objective} ≠ {expected}"
            );
            assert!((0..x.len()).all(|i| (self.lower[i]..=self.upper[i]).contains(&x[i])));
            for (row, demand) in self.rows.iter().zip(&self.demand) {
                let size: f64 = row.iter().map(|a| a.abs()).sum();
                assert!((dot(row, &x) - demand).abs() <= 1e-5 * size, "{method:?} is infeasible");
            }
        }
    }

    #[track_caller]
    fn assert_infeasible(&self) {
        for method in METHODS {
            let status = self.solve(method);
            let Status::Infeasible { certificate, .. } = status else {
                panic!("{method:?} ended {status:?}");
            };
            let prices = self.prices(&certificate).into_iter().enumerate();
            let most: f64 = prices.map(|(i, p)| (p * self.lower[i]).max(p * self.upper[i])).sum();
            assert!(dot(&self.demand, &certificate) > most, "{method:?} gave a false certificate");
        }
    }
}

#[test]
fn planted_optima_are_found_however_degenerate() {
    for seed in 0..60 {
        let free = [0.0, 0.1, 0.35, 0.9][seed as usize % 4];
        let (program, optimum) = Dense::planted(3 + seed as usize / 3, 60, free, seed);
        program.assert_optimum(optimum);
    }
}

#[test]
fn dependent_and_empty_constraints_change_nothing() {
    for seed in 0..30 {
        let (mut program, optimum) = Dense::planted(12, 40, 0.3, seed);
        program.combine((0, 1.0), (0, 0.0), 0.0);
        program.combine((1, 0.0), (2, 0.0), 0.0);
        (0..10).for_each(|i| program.combine((i, 0.1), (i + 2, -3.0), 0.0));
        program.assert_optimum(optimum);
    }
}

#[test]
fn more_constraints_than_variables() {
    for seed in 0..20 {
        let (program, optimum) = Dense::planted(40, 10, 0.5, seed);
        program.assert_optimum(optimum);
    }
}

#[test]
fn the_scale_of_a_row_or_of_the_costs_does_not_matter() {
    let (mut program, optimum) = Dense::planted(10, 40, 0.3, 7);
    for (j, row) in program.rows.iter_mut().enumerate() {
        let scale = 10f64.powi(5 * j as i32 - 20);
        row.iter_mut().for_each(|value| *value *= scale);
        program.demand[j] *= scale;
    }
    program.cost.iter_mut().for_each(|cost| *cost *= 1e12);
    program.assert_optimum(optimum * 1e12);
}

#[test]
fn multipliers_far_above_the_costs_are_reached() {
    // The one way to meet the demand is through a coefficient of 10⁻⁵.
    let (rows, demand) = (vec![vec![1.0, 1e-5]], vec![1.5]);
    let (cost, lower, upper) = (vec![0.0, 1.0], vec![0.0; 2], vec![1.0, 4e5]);
    Dense { rows, demand, cost, lower, upper }.assert_optimum(5e4);
}

#[test]
fn infeasible_programs_get_a_certificate() {
    for seed in 0..20 {
        let (feasible, _) = Dense::planted(10, 30, 0.3, seed);
        let mut out_of_reach = feasible.clone();
        out_of_reach.demand[3] += 1e5;
        out_of_reach.assert_infeasible();
        for (weight, error) in [(2.0, 1.0), (2.0, -0.01), (0.0, 1.0)] {
            let mut contradictory = feasible.clone();
            contradictory.combine((1, weight), (4, -weight), error);
            contradictory.assert_infeasible();
        }
    }
}

#[test]
fn programs_without_constraints_variables_or_costs() {
    let (free, optimum) = Dense::planted(0, 8, 0.3, 1);
    free.assert_optimum(optimum);
    let (mut empty, _) = Dense::planted(2, 0, 0.3, 1);
    empty.assert_optimum(0.0);
    empty.demand[1] = -3.0;
    empty.assert_infeasible();
    let (mut costless, _) = Dense::planted(5, 20, 0.3, 1);
    costless.cost.fill(0.0);
    costless.assert_optimum(0.0);
}

#[test]
fn the_stop_hook_ends_the_search() {
    let (dense, _) = Dense::planted(10, 30, 0.3, 1);
    for method in METHODS {
        let options = Options::default().with_method(method);
        let solution = linear::solve(dense.matrix().view(), &dense.program(), &options, || true);
        let solution = solution.unwrap();
        assert_eq!((solution.status, solution.iterations), (Status::Stopped, 1));
    }
}

#[test]
fn bad_input_is_named() {
    let (mut dense, _) = Dense::planted(3, 5, 0.3, 1);
    let error = |matrix: CsMat<f64>, program: &Program| {
        linear::solve(matrix.view(), program, &Options::default(), || false).unwrap_err()
    };
    let transposed = error(dense.matrix().transpose_into(), &dense.program());
    assert_eq!(transposed.to_string(), "costs: expected 3 entries, found 5");
    dense.rows[2][4] = f64::NAN;
    let not_finite = error(dense.matrix(), &dense.program());
    assert!(matches!(not_finite, Error::BadCoefficient { constraint: 2, variable: 4, .. }));
}

#[test]
fn singular_normal_equations_are_solved() {
    // Large and dense enough for the supernodal factor.
    let (mut dense, _) = Dense::planted(150, 400, 0.3, 5);
    (0..20).for_each(|i| dense.combine((i, 1.0), (i + 30, 2.0), 0.0));
    let mut rng = Seed::new(5).rng();
    let weights: Vec<f64> = (0..400).map(|_| 10f64.powf(rng.random_range(-3.0..3.0))).collect();
    let y: Vec<f64> = (0..170).map(|_| rng.random_range(-1.0..1.0)).collect();
    let flows: Vec<f64> = dense.prices(&y).iter().zip(&weights).map(|(p, w)| p * w).collect();
    let rhs: Vec<f64> = dense.rows.iter().map(|row| dot(row, &flows)).collect();

    let mut equations = SparseEquations::new(dense.matrix().view()).unwrap();
    equations.set_weights(&weights).unwrap();
    let mut found = vec![0.0; 170];
    equations.solve(&rhs, &mut found, 1e-12).unwrap();
    for (found, expected) in dense.prices(&found).into_iter().zip(dense.prices(&y)) {
        approx::assert_abs_diff_eq!(found, expected, epsilon = 1e-7);
    }
}

#[test]
fn a_tighter_tolerance_refines_an_ill_conditioned_solve() {
    // The normal equations square the distance between these rows, and lose twelve digits.
    let rows = vec![vec![1.0, 1.0, 1.0], vec![1.0, 1.0 + 1e-6, 1.0 - 1e-6]];
    let dense = Dense {
        rows,
        demand: vec![0.0; 2],
        cost: vec![0.0; 3],
        lower: vec![0.0; 3],
        upper: vec![1.0; 3],
    };
    let mut equations = SparseEquations::new(dense.matrix().view()).unwrap();
    equations.set_weights(&[1.0; 3]).unwrap();
    let rhs: Vec<f64> =
        dense.rows.iter().map(|row| dot(row, &dense.prices(&[-1.0, 1.0]))).collect();
    let [rough, fine] = [0.1, 1e-8].map(|tolerance| {
        let mut y = [0.0; 2];
        equations.solve(&rhs, &mut y, tolerance).unwrap();
        (y[1] - 1.0).abs()
    });
    assert!(rough > 1e-6 && fine < 1e-7, "{rough} and {fine}");
}

#[test]
fn a_fine_tolerance_is_met_at_any_optimum_by_the_method_asked_for() {
    for optimum in [0.0, 1e3] {
        let (rows, demand, cost) = (vec![vec![1.0, 1.0]], vec![1.0], vec![optimum + 1.0, optimum]);
        let dense = Dense { rows, demand, cost, lower: vec![0.0; 2], upper: vec![2.0; 2] };
        let solve = |method, tolerance| {
            let mut options = Options::default().with_method(method);
            options.tolerance = tolerance;
            linear::solve(dense.matrix().view(), &dense.program(), &options, || false)
        };
        let [long_step, robust] = METHODS.map(|method| {
            let solution = solve(method, 1e-11).unwrap();
            let Status::Optimal { objective, .. } = solution.status else { panic!("{solution:?}") };
            assert!((objective - optimum).abs() <= 1e-11 * optimum.max(1.0), "{objective}");
            solution.iterations
        });
        assert!(robust > 3 * long_step, "{robust} and {long_step}");
        for bad in [0.0, 1.0, f64::NAN] {
            assert!(matches!(solve(Method::LongStep, bad), Err(Error::BadParameter { .. })));
        }
    }
}

#[test]
fn rounding_alone_refutes_nothing() {
    // The only solution is the corner `(1, 1, 1)`, where the doubles sum to 5·10⁻¹⁷.
    let (lower, upper) = (vec![1.0, 1.0, 0.0], vec![2.0, 2.0, 1.0]);
    let (rows, demand) = (vec![vec![0.1, 0.2, -0.3]], vec![0.0]);
    Dense { rows, demand, cost: vec![1.0; 3], lower, upper }.assert_optimum(3.0);
}
