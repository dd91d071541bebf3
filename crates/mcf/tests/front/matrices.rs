//! Assignment and transportation, from slices and from files.

use mcf::Problem;
use mcf::io::Reader;
use mcf::lapsolve::Seed;
use rand::RngExt;

use crate::support::{assert_says, best, read, refusal};

/// The cheapest way to give each row a column of its own.
fn by_search(rows: &[Vec<f64>], taken: u32) -> f64 {
    let Some((row, rest)) = rows.split_first() else { return 0.0 };
    let free = (0..row.len()).filter(|column| taken >> column & 1 == 0);
    free.map(|column| row[column] + by_search(rest, taken | 1 << column))
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn assignments_of_every_shape_match_a_search() {
    let mut rng = Seed::new(5).rng();
    for _ in 0..300 {
        let (rows, extra) = (rng.random_range(1..=4), rng.random_range(0..=2));
        let mut cost = |_| match rng.random_bool(0.3) {
            true => f64::INFINITY,
            false => f64::from(rng.random_range(-20..40)) / 4.0,
        };
        let wide: Vec<Vec<_>> =
            (0..rows).map(|_| (0..rows + extra).map(&mut cost).collect()).collect();
        let tall = (0..rows + extra).map(|j| wide.iter().map(|row| row[j]).collect()).collect();
        for costs in [&wide, &tall] {
            let solution = Problem::assignment(costs).unwrap().solve().unwrap();
            let found = solution.optimum().map_or(f64::INFINITY, |best| best.objective().to_f64());
            assert_eq!(found, by_search(&wide, 0), "{costs:?}");
        }
    }
}

#[test]
fn misshapen_slices_are_refused() {
    assert_says(
        &Problem::assignment(&[vec![1, 2], vec![3]]).unwrap_err(),
        None,
        "row 2 has 1 costs",
    );
    assert_says(
        &Problem::transportation(&[1, 1], &[2], &[[1]]).unwrap_err(),
        None,
        "for 2 supplies",
    );
    assert_says(&Problem::transportation(&[1], &[-1], &[[1]]).unwrap_err(), None, "negative");
}

#[test]
fn labelled_matrices_are_recognised() {
    for text in [
        ",x,y,z\nA,4,1,\nB,2,0.5,5\n",
        "Crews\n;A;B;C\nA;4;1;inf\nB;2;0,5;5\n",
        ",0,1,2\n0,4,1,\n1,2,0.5,5\n",
        "z,y,x,\n,1,4,A\n5,0.5,2,B\n",
        ",x,y,z,Remarks\nA,4,1,,new\nB,2,0.5,5,\n",
    ] {
        let problem = read(text);
        assert_eq!((problem.node_count(), problem.arc_count()), (5, 5), "{text}");
        assert_eq!(best(&problem).objective(), 3);
    }
    let transport = "plant,x,y,supply\nA,1,4,30\nB,2,3,20\ndemand,15,35,50\n";
    assert_eq!(best(&read(transport)).objective(), 15 + 15 * 4 + 20 * 3);
}

#[test]
fn bare_numbers_are_a_matrix_only_on_request() {
    for text in ["4,1,3\n2,0,5\n", "4.0e+00 1.0e+00 inf\n2.0e+00 0.0e+00 5.0e+00\n"] {
        assert_eq!(refusal(text).kind(), mcf::ErrorKind::Columns);
        let builder = Reader::new().matrix(true).read_problem(text.as_bytes()).unwrap();
        assert_eq!(best(&builder.build().unwrap()).objective(), 3);
    }
}

#[test]
fn doubtful_matrices_are_refused() {
    for (text, line, words) in [
        (",7,3\n2,0,5\n", 1, "cannot tell labels from costs"),
        (",x,y\nA,1\n", 2, "2 cells, and the matrix 3"),
        (",x,y\nA,1,2\nA,3,4\n", 3, "used twice"),
        (",x,y\nA,1,2\nTotal,1,2\n", 3, "looks like sums"),
        (",x,supply\nA,1,2\n", 1, "a row `demand`"),
        (",x,supply\nA,1,-2\ndemand,2,\n", 2, "not negative"),
        (",x,y\nA,1,tbd\nB,1,2\n", 2, "under `y`, found `tbd`"),
    ] {
        assert_says(&refusal(text), Some(line), words);
    }
}
