//! Small awkward files with known answers.

use std::fs;
use std::path::Path;

use mcf::{Method, Options};

use crate::support::{READABLE, check, written};

#[test]
fn every_case_gives_its_answer_and_a_solution_that_checks() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/front/cases");
    let answers = fs::read_to_string(folder.join("answers.tsv")).unwrap();
    assert_eq!(answers.lines().count() + 1, fs::read_dir(&folder).unwrap().count());
    for (name, answer) in answers.lines().map(|line| line.split_once('\t').unwrap()) {
        let problem = mcf::io::read_problem(fs::File::open(folder.join(name)).unwrap());
        if answer == "error" {
            assert!(problem.unwrap_err().line().is_some(), "{name}");
            continue;
        }
        let problem = problem.unwrap();
        assert_eq!(problem.warnings(), [], "{name}");
        for method in [Method::Auto, Method::Ipm] {
            let solution = problem.solve_with(&Options::new().method(method)).unwrap();
            let objective = solution.optimum().map(|best| best.objective().to_string());
            assert_eq!(objective.unwrap_or(solution.status().to_string()), answer, "{name}");
            for format in READABLE {
                let outcome = check(&problem, &written(&solution, format)).unwrap();
                assert_eq!(outcome.to_string(), solution.outcome().to_string(), "{name}");
            }
        }
    }
}
