//! The rules for text, cells and numbers, which hold alike for a table of arcs and an edge list.

use mcf::io::{self, DecimalMark, GraphFormat, Reader};
use mcf::{Error, ErrorKind, Warning, WarningKind};

use crate::graphs::{graph, written};
use crate::support::{assert_says, read};

/// What a reader made of a table with the columns `from`, `to` and `weight`.
#[derive(Debug)]
struct Reading {
    rows: Vec<String>,
    warnings: Vec<Warning>,
}

fn as_arcs(reader: &Reader, text: &str) -> Result<Reading, Error> {
    let problem = reader.read_problem(text.as_bytes())?.build()?;
    let row = |arc| {
        let (tail, head) = problem.ends(arc);
        format!("{}/{}/{}", problem.name(tail), problem.name(head), problem.cost(arc))
    };
    Ok(Reading { rows: problem.arcs().map(row).collect(), warnings: problem.warnings().to_vec() })
}

fn as_edges(reader: &Reader, text: &str) -> Result<Reading, Error> {
    let named = reader.read_graph(text.as_bytes())?;
    let row = |edge: mcf::lapsolve::Edge| {
        format!("{}/{}/{}", named.name(edge.tail), named.name(edge.head), edge.conductance)
    };
    Ok(Reading {
        rows: named.graph().edges().map(row).collect(),
        warnings: named.warnings().to_vec(),
    })
}

fn both(reader: &Reader, text: &str) -> [Result<Reading, Error>; 2] {
    [as_arcs(reader, text), as_edges(reader, text)]
}

#[track_caller]
fn assert_rows(reader: &Reader, text: &str, rows: &[&str]) {
    for reading in both(reader, text) {
        assert_eq!(reading.unwrap_or_else(|error| panic!("{error}: {text}")).rows, rows, "{text}");
    }
}

#[test]
fn both_readers_take_every_spelling() {
    for text in [
        "from to weight\na b 1200\nb c 0,5\n",
        "from to weight\na  b 1200 # a remark\n# and a comment\nb\tc\t0.5\n",
        "from,\tto,\tweight\na,\tb,\t1200\nb,\t\"c\",\t0.5\n",
        "from,to,weight\n% one\na,b,1.2D3\n// two\n# three, with a \"comma\nb,c,5d-1\n",
        "from,to,weight\na,b,1200\n\u{feff}From,To,Weight\nb,c,0.5\n\x1a",
        "from,to,weight,note\na,b,1200,\"two\nlines\"\nb,c,0.5,\n",
        "from,to,weight\na,b,1’200\nb,c,0.5\n",
        "from\tto\tweight\na\tb\t1.200\nb\tc\t0,5\n",
        "from\tto\tweight\na\tb\t1,200\nb\tc\t0.5\n",
        "sep=:\nfrom:to:weight\na:b:1200\nb:c:0.5\n",
        "# weight from to\nweight from to\n1200 a b\n0.5 b c\n",
        "# from to hours weight\na b 7 1200\nb c 7 0.5\n",
        "Links from here to there\nfrom,to,weight\na,b,1200\nb,c,0.5\n",
        "Links, spring 2024\nfrom to weight\na b 1200\nb c 0.5\n",
        &format!("{}from,to,weight\na,b,1200\nb,c,0.5\n", "Title\n".repeat(20)),
    ] {
        assert_rows(&Reader::new(), text, &["a/b/1200", "b/c/0.5"]);
    }
    assert_rows(&Reader::new(), "from to weight\ngi|1 gi|2 3\n", &["gi|1/gi|2/3"]);
    assert_rows(&Reader::new(), "from,to,weight\nA\u{a0}B,C,1\n", &["A B/C/1"]);
}

#[test]
fn a_doubtful_number_is_an_error_until_the_mark_is_named() {
    for text in [
        "from;to;weight\na;b;1,234\n",
        "from,to,weight\na,b,\"1,234\"\n",
        "from to weight\na b 1,234\n",
    ] {
        for reading in both(&Reader::new(), text) {
            let error = reading.unwrap_err();
            assert_eq!(error.kind(), ErrorKind::DecimalMark);
            assert_says(&error, Some(2), "`1,234` could be 1.234 or 1234");
        }
        assert_rows(&Reader::new().decimal_mark(DecimalMark::Point), text, &["a/b/1234"]);
        assert_rows(&Reader::new().decimal_mark(DecimalMark::Comma), text, &["a/b/1.234"]);
    }
}

#[test]
fn a_stream_is_settled_by_its_earlier_numbers_only() {
    let file = |first, second| format!("p sp 3 2\na 1 2 {first}\na 2 3 {second}\n");
    let fault = |text: String| io::read_graph(text.as_bytes()).unwrap_err();
    assert_eq!(graph(&file("0,5", "1.000")).graph().conductances(), [2.0, 0.001]);
    assert_says(&fault(file("1.000", "0,5")), Some(2), "on line 3 a decimal comma");
    assert_says(&fault(file("1,000", "0,5")), Some(2), "could be");
}

#[test]
fn a_row_is_never_lost_in_silence() {
    let swallowed = "from,to,weight,size\na,b,1,\"12\nb,c,2,8\"\n";
    for reading in both(&Reader::new(), swallowed) {
        assert!(reading.unwrap().warnings[0].to_string().starts_with("line 3 looks like a row"));
    }
    let [arcs, edges] = both(&Reader::new(), "a,b,1\nfrom,to,weight\nb,c,2\n");
    assert!(arcs.unwrap().warnings[0].to_string().starts_with("line 1 looks like a row"));
    assert_eq!(edges.unwrap_err().line(), Some(2));
    assert_eq!(read("source,sink\nsource,sink\n").arc_count(), 1);
    assert_eq!(read("from,to,cost\n#1,#2,3\n# 2,# 3,4\n").arc_count(), 2);
}

#[test]
fn a_heading_says_what_weights_are_also_with_a_unit_or_in_a_comment() {
    for text in ["from,to,length_km\na,b,4\n", "# from\tto\tresistance\na\tb\t4\n"] {
        assert_eq!(graph(text).graph().conductances(), [0.25], "{text}");
        assert_eq!(graph(text).warnings()[0].kind(), WarningKind::Weights);
    }
    let prose = graph("# source and target\na b 4\n");
    assert_eq!(written(&prose, GraphFormat::Csv), "from,to,conductance\na,b,4.0\n");
}

#[test]
fn dimacs_takes_pasted_blanks_and_every_kind_of_comment() {
    let noisy = |text: &str| text.replace(' ', "\u{a0}").replace('\n', " # why\n// note\n");
    let (problem, lengths) = ("p min 2 1\na 1 2 0 5 1\n", "p sp 2 1\na 1 2 4\n");
    assert_eq!(read(noisy(problem)), read(problem));
    assert_eq!(graph(&noisy(lengths)).graph().conductances(), [0.25]);
}
