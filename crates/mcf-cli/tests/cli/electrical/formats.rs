//! One graph, saved in many ways, reads as the same matrix.

use std::io::Write;

use crate::desk::Desk;

const LAPLACIAN: &str = "%%MatrixMarket matrix coordinate real symmetric\n3 3 5\n\
                         1 1 0.5\n2 2 4.5\n3 3 4.0\n2 1 -0.5\n3 2 -4.0\n";

/// Conductance 1/2 between 1 and 2, and 4 between 2 and 3.
pub const SPELLINGS: &[&str] = &[
    LAPLACIAN,
    "%%MatrixMarket matrix coordinate real general\n% c\n\n3 3 5\n1 2 .5\n2 1 5D-1\n2 3 4\n3 2 1\n3 2 3",
    "%%matrixmarket MATRIX Array Real Symmetric\n3 3\n0.5\n-0.5\n0\n4.5\n-4\n4\n",
    "%MatrixMarket matrix array real general\n3 3\n0\n0.5\n0\n0.5\n0\n4\n0\n4\n0\n",
    "c lengths\np sp 3 4\na 1 2 2\na 2 1 2\nc between\nA 3 2 0.25\na 1 1 0\n",
    "3 2 4\n1 2 0.5\n",
    "# remark\r\n1\t2\t0.5\r\n\r\n2 3  4 # another\r\n",
    "\u{feff}1 2 0.25\n1 2 0.25\n2 3 4\n3 3 9\n",
    "1 2 0.5\n2 1 0.5\n2 3 4\n3 2 4\n",
    "1.0e+00 2.0e+00 5.0e-01\n2e+00 3.0 4\n",
    "1 2 0,5\n2 3 4\n",
    "1, 2, 0.5,\n\"2\",\"3\",\"4\"\n,,\n",
    "sep=;\nGrid of 2024;;\n;;\nWeight;Source;Target\n0,500;1;2\n4;2;3\n",
    "```csv\nEnds,,Value\nfrom,to,weight\n1,2,0.5\n2,3,4\n```\n",
    "u,v,w\n1,2,0.5\nu,v,w\n2,3,4\n",
    "from\tto\tnote\tLength (km)\tyear\n1\t2\t\t2\t1990\n2\t3\told, slow\t0.25\n",
];

#[test]
fn every_spelling_gives_the_same_laplacian() {
    for text in SPELLINGS {
        assert_eq!(Desk::with(&[("g", text)]).output("sparsify g"), LAPLACIAN, "{text}");
    }
}

#[test]
fn gzip_and_utf16_are_decoded() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(LAPLACIAN.as_bytes()).unwrap();
    let wide = "\u{feff}1 2 0.5\n2 3 4".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [packed.finish().unwrap(), wide] {
        assert_eq!(Desk::with(&[("g", bytes)]).output("sparsify g"), LAPLACIAN);
    }
}

#[test]
fn a_legacy_code_page_is_guessed_or_named() {
    let desk = Desk::with(&[("g", &b"Z\xfcrich Plze\xf2\n"[..]), ("p", b"Plze\xf2 Z\xfcrich\n")]);
    let guessed = desk.run("resistance g Zürich Plzeò");
    assert!(guessed.code == Some(0) && guessed.err.contains("give --encoding"), "{guessed:?}");
    let named = desk.output("resistance g --pairs p --format csv --encoding windows-1250");
    assert!(named.contains("Plzeň,Zürich,"), "{named}");
}

#[test]
fn options_settle_what_a_file_leaves_open() {
    let rounded = "%%MatrixMarket matrix array real symmetric\n2 2\n0.33\n-0.333\n0.33\n";
    let cases = [
        ("1 2 4\n", "--weights resistance", 0.25),
        ("1 2 4 1999\n", "--weights unit", 1.0),
        ("1 2 4\n2 1 4\n", "--opposite parallel", 8.0),
        ("1 2 4\n2 1 4\n1 2 1\n", "", 9.0),
        ("1 2 4\n2 1 4\n1 2 1\n", "--opposite same", 5.0),
        ("p sp 2 1\na 1 2 4\n", "--weights conductance", 4.0),
        ("1,2,\"1,500.5\"\n", "", 1500.5),
        ("1;2;1\u{a0}500,5\n", "", 1500.5),
        ("1 2 1,500.5\n", "", 1500.5),
        ("1;2;0,5\n1;2;1.200\n", "", 1200.5),
        ("1;2;1,200\n", "--decimal point", 1200.0),
        ("1;2;1,200\n", "--decimal comma", 1.2),
        ("p edge 2 1\ne 1 2\n", "", 1.0),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", "", 1.0),
        (rounded, "--ignore-diagonal", 0.333),
    ];
    for (text, options, conductance) in cases {
        let found =
            Desk::with(&[("g", text)]).numbers(&format!("sparsify g --format tsv {options}"));
        assert_eq!(found, [1.0, 2.0, conductance], "{text}");
    }
}

#[test]
fn vertices_are_sorted_and_keep_their_names() {
    let cases = [
        ("10 9\n0 9\n", "0|9|10"),
        ("Bus 1,200,300\n", "200|Bus 1"),
        ("c d\np c\n", "c|d|p"),
        ("New York,Los Angeles\nLos Angeles,007\n", "007|Los Angeles|New York"),
        ("Paris, TX\tZu\u{308}rich\nZürich\tBern\n", "Bern|Paris, TX|Zürich"),
    ];
    for (text, names) in cases {
        let output = Desk::with(&[("g", text)]).output("sparsify g");
        let found: Vec<_> =
            output.lines().filter_map(|line| Some(line.split_once(" = ")?.1)).collect();
        assert_eq!(found.join("|"), names);
    }
}

#[test]
fn each_guess_is_told() {
    let cases = [
        ("user friend\n1 2\n", "line 1 is taken as the header"),
        ("1 2\n2 1\n", "listed both ways, and counts once"),
        ("1 2\n2 1\n2 3\n", "count twice"),
        ("from,to,length\n1,2,3\n", "taken as resistances"),
        ("Bern,Basel\nBERN,Basel\n", "`BERN` and `Bern` are taken as two vertices"),
        ("1 2\n2 NaN\n", "most vertices are numbers, but one is `NaN`"),
        ("1,2\n#N/A,2\n", "line 2 starts with #"),
    ];
    for (text, note) in cases {
        let run = Desk::with(&[("g", text)]).run("sparsify g");
        assert!(run.code == Some(0) && run.err.contains(note), "{text}: {}", run.err);
    }
}
