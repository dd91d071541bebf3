//! DIMACS as it is found, its faults, and the limits.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use mcf::ErrorKind;
use mcf::io::Format;
use mcf::lapsolve::Seed;
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::support::{Tiny, assert_says, best, read, refusal};

const CLEAN: &str = "p min 3 2\nn 1 4\nn 3 -4\na 1 2 0 5 2\na 2 3 1 inf -1\n";

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// A pipe that delivers one byte at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = buffer.len().min(1);
        self.0.read(&mut buffer[..size])
    }
}

#[test]
fn every_spelling_gives_the_clean_problem() {
    let marked = format!("\u{feff}c é\r\n{CLEAN}");
    let texts = [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(' ', " \t").replace('\n', " \n\n \nc any, text; here\n "),
        CLEAN.to_uppercase(),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace("inf", "-1").replace("5 2", "5.0 2e0 c cheap"),
        format!("comment\n{CLEAN}\x1a"),
        "p min 3 2\na 1 2 0 5 2\na 2 3 1 inf -1\nn 3 -4\nn 2 0\nn 1 +4\n".to_owned(),
        marked.clone(),
    ];
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        [b"c caf\xe9\n", CLEAN.as_bytes()].concat(),
        gzip(&utf16(&marked, u16::to_le_bytes)),
        [gzip(&CLEAN.as_bytes()[..9]), gzip(&CLEAN.as_bytes()[9..])].concat(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(mcf::io::read_problem(Trickle(&bytes)).unwrap(), read(CLEAN), "{bytes:?}");
    }
    assert_eq!(best(&read(CLEAN)).objective(), 4);
}

#[test]
fn the_fast_path_agrees_with_the_general_one() {
    let mut rng = Seed::new(4).rng();
    let odd =
        ["-", "+7", "-0", "007", "1.5", "1e3", "12345678/", "123456:8", "9é", "3-4", "", "1 2"];
    for _ in 0..3000 {
        let mut number = || match rng.random_range(0..24) {
            0 => (*odd.choose(&mut rng).unwrap()).to_owned(),
            sign => {
                let digits = (0..rng.random_range(1..=20)).map(|_| rng.random_range('0'..='9'));
                (sign % 3 == 0).then_some('-').into_iter().chain(digits).collect()
            }
        };
        let lines = [format!("n 2 {}", number()), format!("a 1\t2  -9 {} {}", number(), number())];
        // The fast path takes neither a leading blank nor a line near the end of the text.
        let [fast, general] = ["", " "].map(|lead| {
            let text = format!("p min 2 1\n{lead}{}\r\n{lead}{} \nc the end\n", lines[0], lines[1]);
            mcf::io::read_problem(text.as_bytes())
        });
        assert_eq!(fast, general, "{lines:?}");
    }
}

#[test]
fn lines_are_counted_across_blocks_and_long_preambles() {
    for shift in 0..3 {
        let text =
            format!("{}{}p min 2 1\r\na 1 2 x\r\n", " ".repeat(shift), "c\r\n".repeat(200_000));
        assert_says(&refusal(text), Some(200_002), "the lower bound");
    }
}

#[test]
fn faults_name_the_line_and_what_was_expected() {
    for (text, line, words) in [
        ("p min 2 1\na 1 2 0 5\n", 2, "the cost (a number), found the end of the line"),
        ("p min 2 1\na 1 2 0 5 1 9\n", 2, "the end of the line, found `9`"),
        ("p min 2 1\na 1 2 0 5-1\n", 2, "found `5-1`"),
        ("p min 2 1\na 1 2 0 5 NaN\n", 2, "found `NaN`"),
        ("p min 2 1\na 1 2 0 5 1,5\n", 2, "found `1,5`"),
        ("p min 2 1\na 0 2 0 5 1\n", 2, "tail (from 1 to 2)"),
        ("p min 2 1\na 1 4294967298 0 5 1\n", 2, "head (from 1 to 2)"),
        ("p min 2 1\na 1 2 0 -inf 1\n", 2, "capacity is -inf"),
        ("p min 2 0\n\na 1 2 0 5 1\n", 3, "more arcs than the 0"),
        ("p min 2 0\nn 1 1\nn 1 2\n", 3, "already given on line 2"),
        ("p min 2 0\np min 2 0\n", 2, "a second `p`"),
        ("p min 2 0\nx\n", 2, "starts with `a`"),
        ("c\na 1 2 0 5 1\n", 2, "`p min NODES ARCS`"),
        ("s 4\nf 1 2 4\n", 1, "the start of a solution"),
        ("p sp 2 1\n", 1, "found `sp`"),
        ("p min -2 1\n", 1, "the number of nodes"),
        ("p max 2 0\nn 1 s\n", 1, "`n NODE t`"),
        ("p max 3 0\nn 1 s\nn 2 s\n", 3, "a second source"),
        ("p asn 2 1\nn 1\na 2 1 5\n", 3, "from a node with an `n` line"),
    ] {
        for end in ["", "c enough text for the fast path\n"] {
            assert_says(&refusal(format!("{text}{end}")), Some(line), words);
        }
    }
    assert_says(&refusal(&gzip(CLEAN.as_bytes())[..30]), None, "gzip data is damaged");
    assert_says(&refusal(b"\xfd7zXZ\0"), None, "xz -dc");
    assert_says(&refusal(b"PK\x03\x04"), None, "save it as CSV");
}

#[test]
fn limits_are_refused_without_the_memory_that_they_would_take() {
    assert_says(&refusal("p min 2 1000000000\n"), Some(1), "but the file has 0");
    assert_eq!(refusal("p asn 1000000000 0\n").kind(), ErrorKind::Limit);
    assert_eq!(read("p min 1000000 0\n").node_count(), 1_000_000);
    let endless = mcf::io::read_problem(b"p min 1 0\n".chain(io::repeat(b'c'))).unwrap_err();
    assert_says(&endless, Some(2), "longer than 16 MiB");
    let comments = gzip(format!("{}\n", "c".repeat(1 << 20)).as_bytes()).repeat(200);
    assert_says(&refusal([gzip(b"p min 1 0\n"), comments].concat()), None, "200 times its size");
}

#[test]
fn an_assignment_matches_all_of_the_smaller_side() {
    let wide = "p asn 5 4\nn 1\nn 2\na 1 3 5\na 1 4 2\na 2 4 1\na 2 5 7\n";
    let tall = "p asn 5 4\nn 3\nn 4\nn 5\na 3 1 5\na 4 1 2\na 4 2 1\na 5 2 7\n";
    assert_eq!([wide, tall].map(|text| best(&read(text)).objective()), [6, 6]);
}

#[test]
fn a_written_problem_reads_back() {
    let write = |problem: &mcf::Problem| {
        let mut file = Vec::new();
        mcf::io::write_problem(problem, Format::Dimacs, &mut file).map(|()| file)
    };
    let max_flow = read("p max 2 2\nn 2 s\nn 1 t\na 2 1 0.5\na 1 2 inf\n");
    for problem in (0..50).map(|k| Tiny::random(6 * k).scaled(-2, 1)).chain([max_flow]) {
        assert_eq!(read(write(&problem).unwrap()), problem);
    }
    assert!(write(&Tiny::random(1).scaled(0, 0)).is_err());
}
