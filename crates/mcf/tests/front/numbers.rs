//! Decimals, floats, stand-ins and totals at the edge of their types.

use mcf::lapsolve::Seed;
use mcf::{ArcId, Builder, Decimal, ErrorKind, NodeId, Problem, Status, WarningKind};
use rand::RngExt;

use crate::support::{READABLE, assert_says, best, check, decimal, read, refusal, written};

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
fn a_float_is_its_shortest_decimal() {
    let problem = Problem::transportation(&[0.1, 0.2], &[0.3], &[[0.7], [1e-3]]).unwrap();
    assert_eq!((objective(&problem).as_str(), kinds(&problem)), ("0.0702", vec![]));
}

#[test]
fn floats_that_nearly_balance_are_accepted_and_exact_numbers_are_not() {
    let thirds = Problem::transportation(&[1.0 / 3.0; 3], &[1.0], &[[3]; 3]).unwrap();
    assert_eq!(objective(&thirds), "2.9999999999999997");
    assert_eq!(kinds(&thirds), [WarningKind::Rebalanced]);
    for (supply, demand) in [(0.333333333, 1.0), (1.0 / 3.0, 1.0000000001), (1e15, 3e15 + 1.0)] {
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
fn rounded_costs_come_with_a_warning_and_a_bound_that_holds() {
    let problem = read(
        "p min 3 3\nn 1 7\nn 3 -7\na 1 2 0 9 0.12345678901234567891\na 3 2 -9 0 0.00000000000000000019\n\
         a 1 3 0 9 90.5\n",
    );
    assert_eq!(kinds(&problem), [WarningKind::CostsRounded]);
    let optimum = best(&problem);
    let units = |value: Decimal| decimal(&format!("{value}e20")).to_i128().unwrap();
    let miss = 7 * (12345678901234567891 - 19) - units(optimum.objective());
    assert!(miss != 0 && miss.abs() <= units(optimum.objective_error()));
    assert!(optimum.objective_error() < decimal("1e-15"));
    assert_eq!(best(&problem.edit().build().unwrap()).objective_error(), optimum.objective_error());
}

#[test]
fn an_edit_does_not_forget_how_coarsely_costs_were_rounded() {
    let problem = read("p min 1 2\na 1 1 1 1 0.12345678901234567\na 1 1 0 1 -90000\n");
    let mut builder = problem.edit();
    builder.edit_arc(ArcId::new(1)).cost(decimal("1e-30"));
    let optimum = best(&builder.build().unwrap());
    assert_eq!(optimum.objective(), decimal("0.12345678901234"));
    assert!(optimum.objective_error() >= decimal("0.00000000000000567"));
}

#[test]
fn a_cycle_made_negative_by_rounding_is_not_called_unbounded() {
    let problem = read("p min 2 3\na 1 2 0 inf 1e-30\na 2 1 0 inf -1e-30\na 1 2 0 1 5\n");
    assert_eq!(problem.solve().unwrap_err().kind(), ErrorKind::Overflow);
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
    let solution = forced.solve().unwrap();
    assert_eq!(kinds(solution.problem()), [WarningKind::CostsRounded]);
    assert_eq!(objective(&forced), "2000000000000000000");
    assert!(solution.optimum().unwrap().objective_error() >= decimal("0.25"));

    assert_eq!(objective(&read("p max 2 1\nn 1 s\nn 2 t\na 1 2 1e20\n")), "100000000000000000000");
    let mixed = read("p max 2 2\nn 1 s\nn 2 t\na 1 2 1e20\na 1 2 0.5\n");
    assert_says(&mixed.solve().unwrap_err(), None, "arc 1 (1 -> 2) has the capacity 1000");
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
    let error = refusal("p min 3 0\nn 1 1e18\nn 2 -1e18\nn 3 0.05\n");
    assert_eq!((error.kind(), error.node()), (ErrorKind::Overflow, Some(NodeId::new(0))));
    assert_eq!(refusal("p min 1 0\nn 1 18446744073709551615\n").kind(), ErrorKind::Overflow);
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
