//! JSON files and `serde`.

use mcf::io::{self, Format};
use mcf::{ArcId, Claim, Decimal, Goal, Problem};

use crate::support::{Tiny, assert_says, best, decimal, read, refusal};

#[test]
fn problems_and_solutions_survive_files_and_serde() {
    for seed in 0..240 {
        let (amounts, costs) = [(0, 0), (-3, -1), (25, -30), (-2, 18)][seed as usize / 6 % 4];
        let problem = Tiny::random(seed).scaled(amounts, costs);
        let mut file = Vec::new();
        io::write_problem(&problem, Format::Json, &mut file).unwrap();
        let value = serde_json::to_value(&problem).unwrap();
        assert_eq!(serde_json::from_value::<Problem>(value.clone()).unwrap(), problem);
        assert_eq!(serde_json::to_value(read(&file)).unwrap(), value);

        let solution = problem.solve().unwrap();
        let claim: Claim =
            serde_json::from_value(serde_json::to_value(&solution).unwrap()).unwrap();
        for claim in [claim, Claim::from(&solution)] {
            assert_eq!(problem.check(&claim).unwrap().to_string(), solution.outcome().to_string());
        }
    }
}

#[test]
fn numbers_keep_every_digit() {
    let problem = read(r#"{"arcs":[{"from":1,"to":1,"lower":1,"cost":0.123456789012345678}]}"#);
    assert_eq!(problem.cost(ArcId::new(0)), decimal("0.123456789012345678"));
    let summary = serde_json::to_string(&io::to_json(&problem.solve().unwrap(), &[])).unwrap();
    assert!(
        summary.starts_with(r#"{"version":1,"status":"optimal","objective":0.123456789012345678,"#)
    );

    let values = ["7", "0.25", "0.123456789012345678", "1e30"].map(decimal);
    let text = serde_json::to_string(&values).unwrap();
    assert_eq!(text, r#"[7,0.25,"0.123456789012345678","1000000000000000000000000000000"]"#);
    assert_eq!(serde_json::from_str::<[Decimal; 4]>(&text).unwrap(), values);
}

#[test]
fn key_order_and_the_form_of_accents_do_not_matter() {
    let nodes = r#""nodes":[{"name":"é","supply":-1},{"name":"a","supply":1}]"#;
    let arcs = r#""arcs":[{"from":"a","to":"e\u0301","capacity":null,"cost":"2"}]"#;
    assert_eq!(read(format!("{{{nodes},{arcs}}}")), read(format!("{{{arcs},{nodes}}}")));
    assert_eq!(best(&read(format!("{{{arcs},{nodes}}}"))).objective(), 2);
}

#[test]
fn terminals_imply_the_goal() {
    let goal = |cost| {
        read(format!(
            r#"{{"source":"a","sink":"b","arcs":[{{"from":"a","to":"b","cost":{cost}}}]}}"#
        ))
        .goal()
    };
    assert!(matches!((goal(0), goal(1)), (Goal::MaxFlow { .. }, Goal::MinCostMaxFlow { .. })));
}

#[test]
fn files_and_serde_refuse_the_same_faults() {
    let arc = |keys: &str| format!("{{\"arcs\":[\n{{\"from\":1,\"to\":2,{keys}}}\n]}}");
    for (text, line, words) in [
        (arc(r#""lower":2,"capacity":1"#), Some(2), "above the capacity"),
        (arc(r#""capcity":1"#), Some(2), "unknown field `capcity`"),
        (arc(r#""cost":null"#), Some(2), "expected a number"),
        (arc(r#""cost":1,"cost":2"#), Some(2), "duplicate field"),
        (arc(r#""cost":NaN"#), Some(2), "not JSON"),
        (r#"{"version":2,"arcs":[]}"#.to_owned(), Some(1), "reads version 1"),
        (r#"{"nodes":[{"name":1},{"name":"1"}],"arcs":[]}"#.to_owned(), Some(1), "listed twice"),
        (r#"{"source":1,"sink":2,"arcs":[]}"#.to_owned(), None, "not a node"),
        (r#"{"goal":"max-flow","arcs":[]}"#.to_owned(), None, "without a source and a sink"),
        (r#"{"source":1,"sink":1,"arcs":[{"from":1,"to":2}]}"#.to_owned(), None, "both the source"),
    ] {
        assert_says(&refusal(&text), line, words);
        assert!(serde_json::from_str::<Problem>(&text).is_err(), "{text}");
    }
    assert_says(&refusal(b"{\n\"goal\":\"\xe9\"}"), Some(2), "not UTF-8");
    assert_says(&io::read_claim(&br#"{"status":"optimal"}"#[..]).unwrap_err(), None, "summary");
}

#[test]
fn a_goal_has_one_name_everywhere() {
    for goal in (0..6).map(|seed| Tiny::random(seed).goal) {
        let text = serde_json::to_string(&goal).unwrap();
        assert!(text.contains(&format!("\"{goal}\"")), "{text}");
        assert_eq!(serde_json::from_str::<Goal>(&text).unwrap(), goal);
    }
}
