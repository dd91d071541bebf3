//! Mangled files: every reader ends in an error or a checked answer, and never in a panic.

use mcf::io::{self, Reader};
use mcf::lapsolve::Seed;
use mcf::{ErrorKind, Options, Problem};
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use crate::dimacs::{gzip, utf16};
use crate::support::{READABLE, Tiny, check, read, written};

const PROBLEMS: [&str; 8] = [
    "c x\np min 3 4\nn 1 2.5\nn 3 -2.5\na 1 2 0 4 1\na 2 3 -1 inf 2e0\na 1 3 0 1 7\na 3 1 0 -1 1\n",
    "p max 3 3\nn 1 s\nn 3 t\na 1 2 4\na 2 3 0.5\na 1 3 1\n",
    "p asn 4 3\nn 1\nn 2\na 1 3 5\na 1 4 2\na 2 4 1\n",
    "Title\nfrom;to;lower;capacity;cost\né;\"b;c\";1;2,5;3\n\"b;c\";é;;;-1\n",
    ",x,y,supply\nA,1,4,30\nB,,3.5,20\ndemand,15,35,\n",
    "4 1 3\n2 0 5\n",
    r#"{"version":1,"goal":"ship-most","nodes":[{"name":"a","supply":2},{"name":1,"supply":-3}],
        "arcs":[{"from":"a","to":1,"lower":1,"capacity":2.5,"cost":1}]}"#,
    r#"{"source":1,"sink":2,"arcs":[{"from":1,"to":2,"capacity":4,"cost":1},{"from":1,"to":2,"capacity":1}]}"#,
];

const NUMBERS: &str = "0 1 2 3 -1 inf -inf 1e18 -1e18 1e30 1e999 1e-999 1e-18 0.3333333333333333 \
    9223372036854775807 -9223372036854775808 4294967297 170141183460469231731687303715884105727 \
    -170141183460469231731687303715884105728 1.7014118346046923173168730371588410572 1,234 nan";
const MARKS: [&str; 16] = [
    "\n", "\r", "\t", " ", ",", ";", "\"", "{", "]", "-", ".", "\0", "é", "\u{feff}", "c ", "null",
];

fn mangle(text: &[u8], rng: &mut impl Rng) -> Vec<u8> {
    let (mut bytes, numbers) = (text.to_vec(), NUMBERS.split(' ').collect::<Vec<_>>());
    for _ in 0..rng.random_range(1..=4) {
        let at = rng.random_range(0..=bytes.len());
        let end = bytes.len().min(at + rng.random_range(0..12));
        let digit = (at..bytes.len()).find(|&at| bytes[at].is_ascii_digit());
        let (range, new) = match (rng.random_range(0..12), digit) {
            (0, _) => (at..end, Vec::new()),
            (1, _) => (at..at, bytes[at..end].to_vec()),
            (2, _) => (at..end.min(at + 1), vec![rng.random()]),
            (3, _) => (at..bytes.len(), Vec::new()),
            (5.., Some(at)) => (at..at + 1, numbers.choose(rng).unwrap().as_bytes().to_vec()),
            _ => (at..at, MARKS.choose(rng).unwrap().as_bytes().to_vec()),
        };
        bytes.splice(range, new);
    }
    bytes
}

/// Whether the problem had an answer. That answer must then pass its check from a file.
fn solves(problem: &Problem, rng: &mut impl Rng) -> bool {
    let solved = problem.solve().inspect(|solution| {
        let text = written(solution, *READABLE.choose(rng).unwrap());
        let shown = || serde_json::to_string(problem).unwrap();
        check(problem, &text).unwrap_or_else(|error| panic!("{error}\n{}\n{text}", shown()));
    });
    solved.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Overflow, "{error}")).is_ok()
}

#[test]
fn mangled_problems() {
    let mut rng = Seed::new(1).rng();
    for sample in PROBLEMS {
        let reader = Reader::new().matrix(sample.starts_with('4'));
        let (mut solved, plain) = (0, sample.as_bytes().to_vec());
        let forms = [(gzip(&plain), 100), (utf16(sample, u16::to_le_bytes), 100), (plain, 5000)];
        for bytes in forms.iter().flat_map(|(form, count)| std::iter::repeat_n(form, *count)) {
            let built = reader.read_problem(&mangle(bytes, &mut rng)[..]).and_then(|b| b.build());
            solved += built.map_or(0, |problem| usize::from(solves(&problem, &mut rng)));
        }
        assert!((100..4500).contains(&solved), "{solved} of {sample}");
    }
}

#[test]
fn mangled_supplies() {
    let (mut rng, mut solved) = (Seed::new(2).rng(), 0);
    let arcs = read("from,to,cost\na,b,1\nb,c,2\n");
    for _ in 0..4000 {
        let text = mangle(b"node,supply,demand\na,3,1\nb,,0.5\nc,0,1.5\n", &mut rng);
        let mut builder = arcs.edit();
        let built =
            Reader::new().read_supplies(&text[..], &mut builder).and_then(|()| builder.build());
        solved += built.map_or(0, |problem| usize::from(solves(&problem, &mut rng)));
    }
    assert!(solved > 100);
}

#[test]
fn mangled_solutions_prove_nothing_false_and_do_no_harm_as_starts() {
    let (mut rng, mut accepted) = (Seed::new(3).rng(), 0);
    let unbounded = read("p min 2 2\na 1 2 0 inf -2\na 2 1 1 inf 1\n");
    for problem in (0..120).map(|seed| Tiny::random(seed).scaled(0, -1)).chain([unbounded]) {
        let solution = problem.solve().unwrap();
        let objective = solution.optimum().map(mcf::Optimum::objective);
        for text in READABLE.map(|format| written(&solution, format)).iter().cycle().take(200) {
            let Ok(claim) = io::read_claim(&mangle(text.as_bytes(), &mut rng)[..]) else {
                continue;
            };
            if let Ok(outcome) = problem.check(&claim) {
                assert_eq!(outcome.status(), solution.status());
                assert!(
                    matches!(&outcome, mcf::Outcome::Optimal(o) if Some(o.objective()) == objective)
                        || objective.is_none()
                );
                accepted += 1;
            }
            let warm = problem.solve_from(claim, &Options::new()).unwrap();
            assert_eq!(warm.optimum().map(mcf::Optimum::objective), objective);
        }
    }
    assert!(accepted > 1000);
}
