//! Damaged files give an answer or a message: never a panic, a NaN or half an output.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::formats::SPELLINGS;
use crate::desk::{Desk, Run};

const SCRAPS: &[&str] = &[
    "",
    "",
    " ",
    "\n",
    "\t",
    ",",
    ";",
    "\"",
    "#",
    "%",
    "-",
    "0",
    "1",
    "7",
    "e308",
    "e-320",
    "nan",
    "é",
    "\0",
    "4294967296",
    "18446744073709551615",
    "\np sp 1 0\n",
    "\n% vertex 1 = x\n",
];

const COMMANDS: &[&str] = &[
    "sparsify f",
    "resistance f",
    "resistance f 1 3",
    "reduce f 1 3",
    "lapsolve f --from 1 --to 3",
];

const LISTS: &[(&str, &str)] = &[
    ("lapsolve g f", "1.5\n0\n-1.5\n"),
    ("lapsolve g f", "vertex,current\n1,2\n3,-2\n"),
    ("lapsolve g f", "%%MatrixMarket matrix array real general\n3 1\n1\n0\n-1\n"),
    ("lapsolve g f", "%%MatrixMarket matrix coordinate real general\n3 2 2\n1 2 1\n3 2 -1\n"),
    ("resistance g --pairs f", "from,to\n1,2\n3,1\n"),
    ("reduce g --terminals f", "1\n2, 3\n"),
];

/// Each edit replaces a few bytes by a scrap.
fn mangle(text: &str, edits: &[(Index, usize, &str)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (place, length, scrap) in edits {
        let start = place.index(bytes.len() + 1);
        bytes.splice(start..bytes.len().min(start + length), scrap.bytes());
    }
    bytes
}

fn config() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases: 400, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_reader_survives(
        (arguments, text) in prop_oneof![2 => (select(COMMANDS), select(SPELLINGS)), 1 => select(LISTS)],
        edits in vec((any::<Index>(), 0..3_usize, select(SCRAPS)), 1..4),
    ) {
        let desk = Desk::with(&[("g", b"1 2\n2 3\n".to_vec()), ("f", mangle(text, &edits))]);
        let Run { code, out, err } = desk.run(arguments);
        match code {
            Some(0) => prop_assert!(!out.is_empty() && !out.contains("NaN"), "{}", out),
            Some(1) => prop_assert!(out.is_empty() && err.contains("error: "), "{}", err),
            _ => prop_assert!(false, "{:?}: {}", code, err),
        }
    }
}
