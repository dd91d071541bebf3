//! Weighted graphs, and the lists that go with them.

use std::io::ErrorKind::InvalidInput;

use mcf::io::{self, GraphFormat, NamedGraph, Reader};
use mcf::lapsolve::{Graph, VertexId};

use crate::support::assert_says;

pub fn graph(text: &str) -> NamedGraph {
    io::read_graph(text.as_bytes()).unwrap_or_else(|error| panic!("{error}: {text}"))
}

pub fn written(graph: &NamedGraph, format: GraphFormat) -> String {
    let mut text = Vec::new();
    io::write_graph(graph, format, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn path() -> Graph {
    Graph::from_edges(3, [(1, 0, 0.25), (0, 1, 0.25), (1, 2, 4.0), (2, 2, 9.0)]).unwrap()
}

#[test]
fn every_format_reads_back() {
    use GraphFormat::{Adjacency, Csv, Dimacs, MatrixMarket, Tsv};
    for names in [["1", "2", "3"], ["#a", "//b", "=c, \"d\""], ["a|b", "b;c", "c d"]] {
        let named = NamedGraph::new(&path(), names).unwrap();
        for format in [MatrixMarket, Adjacency, Csv, Tsv] {
            assert_eq!(written(&graph(&written(&named, format)), Csv), written(&named, Csv));
        }
        let numbered = graph(&written(&named, Dimacs));
        assert_eq!(written(&numbered, Csv), "from,to,conductance\n1,2,0.5\n2,3,4.0\n");
    }
}

#[test]
fn a_vertex_without_a_name_is_the_ground() {
    let named = NamedGraph::new(&path(), ["a", "b"]).unwrap();
    let again = graph(&written(&named, GraphFormat::MatrixMarket));
    assert_eq!(again.to_string(), "2 vertices and 1 edge, plus 1 to the ground");
    assert_eq!(again.find("ground").ok(), Some(VertexId::new(2)));
    assert_eq!(again.ground_conductances(), [0.0, 4.0]);
    assert_eq!(again.without_ground().edge_count(), 1);
    assert_says(&again.find_terminals(["ground"]).unwrap_err(), None, "no vertex `ground`");
}

#[test]
fn names_and_lengths_that_do_not_fit_are_errors() {
    let fault = |names: &[&str]| NamedGraph::new(&path(), names).unwrap_err();
    assert_says(&fault(&["a"]), None, "1 names for 3 vertices");
    assert_says(&fault(&["a", "b", "a"]), None, "`a` is used twice");
    assert_says(&fault(&["a", "b", "c\nd"]), None, "spans lines");
    let empty = NamedGraph::new(&Graph::default(), [""; 0]).unwrap();
    assert_says(&empty.find("a").unwrap_err(), None, "no vertex `a`");

    let (named, csv) = (graph("a b\n"), GraphFormat::Csv);
    let outside = [[VertexId::new(0), VertexId::new(2)]];
    for result in [
        io::write_vertex_values(&named, "x", &[[1.0]], csv, Vec::new()),
        io::write_edge_values(&named, "x", &[], csv, Vec::new()),
        io::write_edge_values(&named, "x", &[1.0], GraphFormat::Dimacs, Vec::new()),
        io::write_pair_values(&named, "x", &outside, &[1.0], csv, Vec::new()),
    ] {
        assert_eq!(result.unwrap_err().kind(), InvalidInput);
    }
}

#[test]
fn lists_refer_to_vertices_by_name() {
    let (named, reader) = (graph("a b\nb c\n"), Reader::new());
    let [a, b, c] = [0, 1, 2].map(VertexId::new);
    for text in ["0\n1,5\n-1,5\n", "c -1,5\nb 1,5\n", "# node current\nc -1.5\nb 1.5\n"] {
        let values = reader.read_vertex_values(text.as_bytes(), &named).unwrap();
        assert_eq!(values.items, [[0.0, 1.5, -1.5]], "{text}");
    }
    assert_eq!(reader.read_pairs(&b"to,from\na,c\n"[..], &named).unwrap().items, [[c, a]]);
    assert_eq!(reader.read_terminals(&b"node\nc, a\nb\n"[..], &named).unwrap().items, [c, a, b]);
}

#[test]
fn a_long_preamble_hides_no_format() {
    let comments = "% a line of comment\n".repeat(30_000);
    for text in ["p edge 2 1\ne 1 2\n", "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0"]
    {
        assert_eq!(graph(&format!("{comments}{text}")).to_string(), "2 vertices and 1 edge");
    }
}
