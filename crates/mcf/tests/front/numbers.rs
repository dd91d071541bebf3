//! Decimals, floats, stand-ins and totals at the edge of their types.

use mcf::lapsolve::Seed;
use mcf::{ArcId, Builder, Decimal, ErrorKind, NodeId, Problem, Status, WarningKind};
use rand::RngExt;

use crate::support::{READABLE, best, check, decimal, read, written};

fn kinds(problem: &Problem) -> Vec<WarningKind> {
    problem.warnings().iter().map(mcf::Warning::kind).collect()
}

/// The objective, after its solution has passed the check in every format.
fn objective(problem: &Problem) -> String {
    let solution = problem.solve().unwrap();
    for format in READABLE {
        check(problem, &written(&solution, format)).unwrap();
    }
    solution.into_optimum().unwrap().objective().to_string()
}

#[test]
fn decimals_read_print_and_compare_exactly() {
    let ascending = [
        ("-1e40", "-10000000000000000000000000000000000000000"),
        ("-170141183460469231731687303715884105728", "-170141183460469231731687303715884105728"),
        ("-.50", "-0.5"),
        ("-0e99999999999", "0"),
        ("2.5e-2", "0.025"),
        ("+7.", "7"),
        ("1E+06", "1000000"),
    ];
    for (text, printed) in ascending {
        assert_eq!(decimal(text).to_string(), printed);
        assert_eq!(decimal(text).to_f64(), printed.parse::<f64>().unwrap());
    }
    assert!(ascending.windows(2).all(|pair| decimal(pair[0].0) < decimal(pair[1].0)));
    assert!(decimal("1e-900") < decimal("1e900") && decimal("-1e900") < decimal("1e-900"));
    assert_eq!((decimal("1e3").to_i64(), decimal("0.5").to_i64()), (Some(1000), None));
    assert_eq!(format!("{:>+7}", decimal("1.50")), "   +1.5");
    for bad in
        ["", ".", "-", "1e", "e1", "1.2.3", "nan", "inf", "0x10", "1 0", "1e1001", &"7".repeat(40)]
    {
        assert!(bad.parse::<Decimal>().is_err(), "{bad}");
    }
}

#[test]
fn decimals_honour_precision_and_width() {
    for text in ["2.675", "0.125", "0.375", "-1.5", "0", "1234.5", "0.004", "99.999", "1e3", "-7"] {
        // These print alike as floats, but for the first, whose float is a hair below the tie.
        let (value, float) =
            (decimal(text), text.parse::<f64>().unwrap() + f64::from(text == "2.675") * 1e-9);
        assert_eq!(
            format!("{value:.2}|{value:.0}|{value:+010.3}"),
            format!("{float:.2}|{float:.0}|{float:+010.3}")
        );
        assert_eq!(format!("{value:*<9.1}|{value:^9.4}"), format!("{float:*<9.1}|{float:^9.4}"));
    }
    assert_eq!(format!("{:.2}|{:6}", decimal("-1e-99"), decimal("1.5")), "0.00|   1.5");
}

#[test]
fn a_float_is_its_shortest_decimal() {
    let problem = Problem::transportation(&[0.1, 0.2], &[0.3], &[[0.7], [1e-3]]).unwrap();
    assert_eq!((objective(&problem).as_str(), kinds(&problem)), ("0.0702", vec![]));
}

#[test]
fn floats_that_nearly_balance_are_accepted_and_exact_numbers_are_not() {
    let thirds = Problem::transportation(&[1.0 / 3.0; 3], &[1.0], &[[3]; 3]).unwrap();
    assert_eq!(objective(&thirds), "2.9999999999999997");
    assert_eq!(kinds(&thirds), [WarningKind::Rebalanced]);
    for (supply, demand) in [(0.3333, 1.0), (1.0 / 3.0, 1.0000000001), (1e15, 3e15 + 1.0)] {
        let problem = Problem::transportation(&[supply; 3], &[demand], &[[3]; 3]).unwrap();
        assert_eq!(problem.solve().unwrap().status(), Status::Infeasible, "{supply}");
    }
    let islands = "p min 4 2\nn 1 0.30000000000000004\nn 2 -0.3\nn 3 0.3\nn 4 -0.30000000000000004\n\
                   a 1 2 0 0.3 1\na 3 4 0 0.3 1\n";
    assert_eq!(objective(&read(islands)), "0.6");
}

#[test]
fn optimal_transport_on_a_line_matches_its_closed_form() {
    let mut rng = Seed::new(3).rng();
    for size in [3, 20, 60] {
        let mut masses = || {
            let raw: Vec<f64> = (0..size).map(|_| rng.random::<f64>().powi(6)).collect();
            raw.iter().map(|mass| mass / raw.iter().sum::<f64>()).collect::<Vec<_>>()
        };
        let (from, to, step) = (masses(), masses(), std::f64::consts::PI / 7.0);
        let row = |i: usize| (0..size).map(|j| i.abs_diff(j) as f64 * step).collect::<Vec<_>>();
        let problem = Problem::transportation(&from, &to, &(0..size).map(row).collect::<Vec<_>>());
        let carried = from.iter().zip(&to).scan(0.0, |sum, (a, b)| {
            *sum += a - b;
            Some(f64::abs(*sum) * step)
        });
        let error = objective(&problem.unwrap()).parse::<f64>().unwrap() - carried.sum::<f64>();
        assert!(error.abs() < 1e-12, "{error}");
    }
}

#[test]
fn costs_too_long_for_64_bits_keep_every_digit() {
    let problem = read(
        "p min 3 3\nn 1 7\nn 3 -7\na 1 2 0 9 0.12345678901234567891\na 3 2 -9 0 0.00000000000000000019\n\
         a 1 3 0 9 90.5\n",
    );
    assert_eq!((objective(&problem).as_str(), kinds(&problem)), ("0.86419752308641975104", vec![]));
    assert_eq!(best(&problem).objective_error(), 0);
    assert_eq!(problem.edit().build().unwrap(), problem);
}

#[test]
fn a_cycle_is_judged_by_its_exact_cost() {
    let status = |back: &str| {
        let problem =
            read(format!("p min 2 3\na 1 2 0 inf 1e-30\na 2 1 0 inf {back}\na 1 2 0 1 5\n"));
        problem.solve().unwrap().status()
    };
    assert_eq!(status("-1e-30"), Status::Optimal);
    assert_eq!(status("-1.00000000000000000000000000001e-30"), Status::Unbounded);
}

#[test]
fn idle_stand_ins_cost_no_accuracy() {
    for huge in ["1e18", "9223372036854775807", "1e30", "1.7976931348623157e308"] {
        let problem = read(format!(
            "p min 2 2\nn 1 0.125\nn 2 -0.125\na 1 2 0 {huge} 0.07\na 1 2 0 1 {huge}\n"
        ));
        assert_eq!((objective(&problem).as_str(), kinds(&problem)), ("0.00875", vec![]), "{huge}");
        assert_eq!(problem.capacity(ArcId::new(0)), Some(decimal(huge)));
        assert_eq!(problem.cost(ArcId::new(1)), decimal(huge));
        assert_eq!(best(&problem).objective_error(), 0);
    }
}

#[test]
fn a_stand_in_that_is_needed_counts_at_its_true_value() {
    let forced = read("p min 2 2\nn 1 3\nn 2 -3\na 1 2 0 1 0.25\na 1 2 0 9 1e18\n");
    assert_eq!((objective(&forced).as_str(), kinds(&forced)), ("2000000000000000000.25", vec![]));

    assert_eq!(objective(&read("p max 2 1\nn 1 s\nn 2 t\na 1 2 1e20\n")), "100000000000000000000");
    let mixed = read("p max 2 2\nn 1 s\nn 2 t\na 1 2 1e20\na 1 2 0.5\n");
    assert_eq!(objective(&mixed), "100000000000000000000.5");
}

#[test]
fn a_lowered_cost_is_raised_when_a_long_path_would_lose_to_it() {
    let mut builder = Builder::with_nodes(201);
    (0..200).for_each(|v| _ = builder.arc(NodeId::new(v), NodeId::new(v + 1)).cost(3.0 / 7.0));
    let (first, last) = (NodeId::new(0), NodeId::new(200));
    builder.supply(first, 1).supply(last, -1).arc(first, last).cost(1e18);
    let total: f64 = objective(&builder.build().unwrap()).parse().unwrap();
    assert!((total - 600.0 / 7.0).abs() < 1e-9, "{total}");
}

#[test]
fn exact_amounts_are_never_rounded() {
    let mixed = read(
        "p min 3 2\nn 1 1e18\nn 2 -1000000000000000000.05\nn 3 0.05\na 1 2 0 inf 1\na 3 2 0 1 1\n",
    );
    assert_eq!(objective(&mixed), "1000000000000000000.05");
    let wide =
        read("p min 2 1\nn 1 18446744073709551615\nn 2 -18446744073709551615\na 1 2 0 inf 1\n");
    assert_eq!(objective(&wide), "18446744073709551615");
}

#[test]
fn totals_neither_wrap_nor_fail_on_the_way_to_a_sum_that_fits() {
    let loops = |costs: &[i64]| {
        let (mut builder, node) = (Builder::with_nodes(1), NodeId::new(0));
        costs
            .iter()
            .for_each(|&c| _ = builder.arc(node, node).lower(i64::MAX).capacity(i64::MAX).cost(c));
        builder.build().unwrap()
    };
    let (most, square) = (i64::MAX, i128::from(i64::MAX).pow(2));
    assert_eq!(best(&loops(&[most, most, most, -most, -most])).objective(), square);
    assert_eq!(objective(&loops(&[-most, -most])), (-2 * square).to_string());
    assert_eq!(loops(&[most; 3]).solve().unwrap_err().kind(), ErrorKind::Overflow);

    let arc = "a 1 1 9.000000000000000001 inf 9.000000000000000001\n";
    let fractional = best(&read(format!("p min 1 3\n{}", arc.repeat(3))));
    assert_eq!(fractional.objective(), decimal("243.000000000000000054"));
    assert_eq!(fractional.objective_error(), decimal("1e-35"));
}
