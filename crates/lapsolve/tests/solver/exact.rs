//! The exact back end, and the choice between the two.

use instances::graph::{
    EdgeList, barbell, clique, disjoint_union, expander, grid, path, power_law, star_of_cliques,
};
use lapsolve::sprs::TriMat;
use lapsolve::{Backend, Error, Graph, Options, Solver, Stop};
use nalgebra::DMatrix;

use crate::dense::{assert_close, end_to_end, graph, laplacian, least_squares};

fn by(backend: Backend) -> Options {
    Options::default().with_backend(backend)
}

fn from_dense(matrix: &DMatrix<f64>, options: Options) -> Result<Solver, Error> {
    let mut sparse = TriMat::new(matrix.shape());
    for (at, &value) in matrix.iter().enumerate().filter(|(_, value)| **value != 0.0) {
        sparse.add_triplet(at % matrix.nrows(), at / matrix.nrows(), value);
    }
    Solver::from_matrix(sparse.to_csr::<usize>().view(), options)
}

#[test]
fn one_direct_solve_leaves_only_rounding_on_every_shape() {
    let hub = EdgeList {
        vertex_count: 900,
        edges: (1..900).flat_map(|v| [(0, v, 1.0), (v, v / 2, 2.0)]).collect(),
    };
    let parts = disjoint_union(&[grid(&[9, 9]), path(1), clique(40), path(30)]);
    for list in [
        grid(&[60, 70]),
        grid(&[11, 12, 13]),
        expander(400, 4, 1),
        power_law(3000, 2, 1),
        star_of_cliques(9, 50),
        hub,
        parts,
    ] {
        let list = list.with_decades(3.0, 1);
        let b = list.laplacian_times(&list.right_hand_side(2));
        let found = Solver::new(&graph(&list), by(Backend::Exact)).unwrap().solve(&b).unwrap();
        assert_eq!((found.report.backend, found.report.iterations), (Backend::Exact, 1));
        assert_close(&list.laplacian_times(&found.potentials), &b, 1e-12);
    }
}

#[test]
fn it_moves_to_an_exact_factor_only_where_and_when_that_pays() {
    let solves_before_exact = |list: EdgeList| {
        let mut solver = Solver::new(&graph(&list), Options::default()).unwrap();
        (0..12).position(|seed| {
            solver.solve(&list.right_hand_side(seed)).unwrap().report.backend == Backend::Exact
        })
    };
    assert_eq!(solves_before_exact(star_of_cliques(20, 40)), Some(0));
    assert!(matches!(solves_before_exact(grid(&[100, 100])), Some(2..=6)));
    assert_eq!(solves_before_exact(expander(6000, 4, 1)), None);
}

#[test]
fn new_conductances_keep_an_exact_factor_right() {
    let mut list = grid(&[20, 20]);
    let mut solver = Solver::new(&graph(&list), by(Backend::Exact)).unwrap();
    for seed in 0..4 {
        list = list.with_decades(2.0, seed);
        let (weights, b) = (graph(&list).conductances().to_vec(), list.right_hand_side(seed));
        match seed % 2 {
            0 => solver.set_conductances(&weights).unwrap(),
            _ => solver.set_conductances_keeping_factor(&weights).unwrap(),
        }
        assert_close(&list.laplacian_times(&solver.solve(&b).unwrap().potentials), &b, 2e-8);
        assert_eq!(solver.backend(), Backend::Exact);
    }
}

#[test]
fn many_right_hand_sides_get_their_own_answers_on_any_threads() {
    let list = grid(&[50, 60]).with_decades(2.0, 1);
    let columns: Vec<_> = (0..21).map(|seed| list.right_hand_side(seed)).collect();
    let ground: Vec<_> = (0..3000).map(|v| f64::from(v % 7 == 0)).collect();
    for ground in [ground, vec![0.0; 3000]] {
        let solver = |backend| Solver::grounded(&graph(&list), &ground, by(backend)).unwrap();
        let [one, three] = [1, 3].map(|n| {
            lapsolve::threads::with_limit(n, || solver(Backend::Auto).solve_many(&columns).unwrap())
        });
        assert!(one == three && one[0].report.backend == Backend::Exact);
        for (found, sampled) in
            one.iter().zip(solver(Backend::Sampled).solve_many(&columns).unwrap())
        {
            assert_close(&found.potentials, &sampled.potentials, 1e-5);
        }
    }
}

#[test]
fn a_weak_link_is_solved_although_no_residual_is_small() {
    for (backend, link) in
        [(Backend::Sampled, 1e-12), (Backend::Auto, 1e-12), (Backend::Auto, 1e-60)]
    {
        let mut list = barbell(60, 1).with_decades(1.0, 3);
        list.edges
            .iter_mut()
            .filter(|(u, v, _)| (*u < 60) != (*v < 60))
            .for_each(|edge| edge.2 = link);
        let found =
            Solver::new(&graph(&list), by(backend)).unwrap().solve(&end_to_end(120)).unwrap();
        assert_close(&[found.potentials[0] - found.potentials[119]], &[link.recip()], 1e-7);
        assert_eq!(found.report.stop, Stop::Precision);
    }
}

#[test]
fn a_faint_ground_shifts_nothing() {
    let list = grid(&[15, 15]).with_decades(2.0, 1);
    let b = end_to_end(225);
    let matrix = laplacian(&list) + DMatrix::identity(225, 225) * 1e-11;
    for backend in [Backend::Exact, Backend::Sampled] {
        let found = from_dense(&matrix, by(backend)).unwrap().solve(&b).unwrap();
        assert_close(&found.potentials, &least_squares(laplacian(&list), &b), 1e-3);
    }
}

#[test]
fn entries_of_both_signs_are_solved_if_the_matrix_is_definite() {
    let mut dominant =
        laplacian(&grid(&[8, 9]).with_decades(1.0, 1)) + DMatrix::identity(72, 72) * 0.01;
    (1..72).step_by(3).for_each(|v| {
        (dominant[(v, v - 1)], dominant[(v - 1, v)]) =
            (-dominant[(v, v - 1)], -dominant[(v, v - 1)])
    });
    let squared = &dominant * &dominant + DMatrix::identity(72, 72);
    let b = grid(&[8, 9]).right_hand_side(1);
    for matrix in [&dominant, &squared, &-&squared] {
        for backend in [Backend::Auto, Backend::Sampled] {
            let x = from_dense(matrix, by(backend)).unwrap().solve(&b).unwrap().potentials;
            assert_close((matrix * DMatrix::from_vec(72, 1, x)).as_slice(), &b, 2e-8);
        }
    }
    let indefinite = dominant - DMatrix::identity(72, 72) * 3.0;
    assert_eq!(from_dense(&indefinite, Options::default()).unwrap_err(), Error::Indefinite);
}

#[test]
fn a_laplacian_may_have_the_opposite_sign() {
    let given = graph(&grid(&[4, 5]).with_decades(1.0, 1));
    let negated = given.to_laplacian().map(|value| -value);
    assert_eq!(Graph::from_laplacian(negated.view()).unwrap().to_laplacian(), given.to_laplacian());
}
