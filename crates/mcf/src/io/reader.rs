//! The entry points of reading, and their options.

use std::io::Read;

use encoding_rs::Encoding;
use robust_ipm::lapsolve::VertexId;

use super::flow::{self, Column};
use super::graph::{self, List, NamedGraph, OppositeArcs, Weights};
use super::sheets;
use super::text::{self, DecimalMark, Lines};
use crate::error::Error;
use crate::model::{Builder, Problem};
use crate::solution::Claim;

/// Reads a problem from one file. A [`Reader`] offers options, and a table of supplies.
///
/// # Errors
/// If the input is malformed, ambiguous or past a limit. The error names the line.
pub fn read_problem(input: impl Read) -> Result<Problem, Error> {
    Reader::new().read_problem(input)?.build()
}

/// Reads a solution, to [`check`](Problem::check) or to [start from](Problem::solve_from).
///
/// # Errors
/// If the input is malformed, ambiguous or past a limit. The error names the line.
pub fn read_claim(input: impl Read) -> Result<Claim, Error> {
    Reader::new().read_claim(input)
}

/// Reads a weighted graph: an edge list, a Matrix Market file or DIMACS. A [`Reader`] offers options.
///
/// # Errors
/// If the input is malformed, ambiguous or past a limit. The error names the line.
pub fn read_graph(input: impl Read) -> Result<NamedGraph, Error> {
    Reader::new().read_graph(input)
}

/// Reads files, with options for what a file cannot say about itself.
///
/// ```
/// use mcf::io::{Column, Reader};
///
/// let reader = Reader::new().column(Column::Cost, "Toll");
/// let mut builder = reader.read_problem("From;To;Toll\nOslo;Bergen;2,5\n".as_bytes())?;
/// reader.read_supplies("node,supply\nOslo,4\nBergen,-4\n".as_bytes(), &mut builder)?;
/// assert_eq!(builder.build()?.solve()?.into_optimum()?.objective(), 10);
/// # Ok::<(), mcf::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    encoding: Option<&'static Encoding>,
    flow: flow::Settings,
    graph: graph::Settings,
}

impl Reader {
    /// A reader that finds out everything from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads text without a byte-order mark in this encoding, such as `windows-1250` or
    /// `shift_jis`. Otherwise a table that is not UTF-8 is read as Windows-1252, with a warning.
    ///
    /// # Errors
    /// If the label is not one of the WHATWG Encoding Standard, or a Windows code page like `cp932`.
    pub fn encoding(self, label: &str) -> Result<Self, Error> {
        Ok(Self { encoding: Some(text::encoding_for(label)?), ..self })
    }

    /// Reads the numbers of tables and graphs with this decimal mark.
    #[must_use]
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        (self.flow.mark, self.graph.mark) = (Some(mark), Some(mark));
        self
    }

    /// Finds a column of a flow table by this heading, in place of the usual ones.
    #[must_use]
    pub fn column(mut self, column: Column, heading: impl Into<String>) -> Self {
        self.flow.headings.insert(column, heading.into());
        self
    }

    /// Reads a problem as a cost matrix even if it does not look like one, as bare numbers do not.
    #[must_use]
    pub fn matrix(mut self, matrix: bool) -> Self {
        self.flow.matrix = matrix;
        self
    }

    /// Reads a square table with the same labels across and down as the capacities of arcs, and not as
    /// a cost matrix.
    #[must_use]
    pub fn adjacency(mut self, adjacency: bool) -> Self {
        self.flow.adjacency = adjacency;
        self
    }

    /// Reads problems whose costs are profits to [maximize](Builder::maximize). They may then stand under
    /// a heading such as `profit`.
    #[must_use]
    pub fn maximize(mut self, maximize: bool) -> Self {
        self.flow.has_profits = maximize;
        self
    }

    /// Says what a graph's weights are. Otherwise they are resistances in a DIMACS file and under a
    /// heading such as `length`, and conductances elsewhere.
    #[must_use]
    pub fn weights(mut self, weights: Weights) -> Self {
        self.graph.weights = Some(weights);
        self
    }

    /// Says what `u v w` and `v u w` are in a graph. Otherwise they are one edge in a DIMACS file
    /// and where every edge is listed both ways, and two elsewhere.
    #[must_use]
    pub fn opposite_arcs(mut self, opposite: OppositeArcs) -> Self {
        self.graph.opposite = Some(opposite);
        self
    }

    /// Drops the diagonal of a graph's matrix: the loops of an adjacency matrix, or the rounded
    /// degrees of a Laplacian.
    #[must_use]
    pub fn ignore_diagonal(mut self, ignore: bool) -> Self {
        self.graph.ignore_diagonal = ignore;
        self
    }

    /// Reads a problem. It comes as a [`Builder`], so that supplies or a goal can be added.
    ///
    /// # Errors
    /// If the input is malformed, ambiguous or past a limit. The error names the line.
    pub fn read_problem(&self, input: impl Read) -> Result<Builder, Error> {
        let mut builder = flow::read_problem(sheets::open(input, self.encoding)?, &self.flow)?;
        if self.flow.has_profits {
            builder.maximize(true);
        }
        Ok(builder)
    }

    /// Sets the supplies and the capacities of the nodes that a table lists.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem).
    pub fn read_supplies(&self, input: impl Read, builder: &mut Builder) -> Result<(), Error> {
        flow::read_supplies(sheets::open(input, self.encoding)?, &self.flow, builder)
    }

    /// Reads a solution. One that starts as valid UTF-8, as ours do, is read as that whatever the
    /// [`encoding`](Self::encoding).
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem).
    pub fn read_claim(&self, input: impl Read) -> Result<Claim, Error> {
        let mut lines = Lines::new(input, None)?;
        if self.encoding.is_some() && lines.first_line_not_utf8().is_some() {
            lines = self.lines(lines.into_stream())?;
        }
        flow::read_claim(lines, &self.flow)
    }

    /// Reads a weighted graph.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem).
    pub fn read_graph(&self, input: impl Read) -> Result<NamedGraph, Error> {
        graph::read_graph(sheets::open(input, self.encoding)?, &self.graph)
    }

    /// Reads a graph that may have short circuits, and negative conductances under a positive diagonal
    /// or a heading such as `reactance`. Only its [`circuit`](NamedGraph::circuit) holds those.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem).
    pub fn read_circuit(&self, input: impl Read) -> Result<NamedGraph, Error> {
        graph::read_graph(
            sheets::open(input, self.encoding)?,
            &graph::Settings { is_circuit: true, ..self.graph },
        )
    }

    /// Reads lines `VERTEX POTENTIAL`, for distinct vertices other than the ground.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem), or if it names a vertex that the graph lacks.
    pub fn read_fixed(
        &self,
        input: impl Read,
        graph: &NamedGraph,
    ) -> Result<List<(VertexId, f64)>, Error> {
        graph::read_fixed(self.lines(input)?, graph, self.graph.mark)
    }

    /// Reads vectors with a number for each vertex but the ground, such as currents: the columns
    /// of a Matrix Market file, a number on each line, or lines `VERTEX VALUE` that leave out zeros.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem), or if it names a vertex that the graph lacks.
    pub fn read_vertex_values(
        &self,
        input: impl Read,
        graph: &NamedGraph,
    ) -> Result<List<Vec<f64>>, Error> {
        graph::read_vertex_values(self.lines(input)?, graph, self.graph.mark)
    }

    /// Reads two vertices from each line.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem), or if it names a vertex that the graph lacks.
    pub fn read_pairs(
        &self,
        input: impl Read,
        graph: &NamedGraph,
    ) -> Result<List<[VertexId; 2]>, Error> {
        graph::read_pairs(self.lines(input)?, graph)
    }

    /// Reads distinct vertices other than the ground, one or several from each line.
    ///
    /// # Errors
    /// As for [`read_problem`](Self::read_problem), or if it names a vertex that the graph lacks.
    pub fn read_terminals(
        &self,
        input: impl Read,
        graph: &NamedGraph,
    ) -> Result<List<VertexId>, Error> {
        graph::read_terminals(self.lines(input)?, graph)
    }

    /// Opens a text file of any other format, to be decoded as this reader decodes a table.
    ///
    /// # Errors
    /// If the input cannot be read, or is in a container other than gzip.
    pub fn lines<'a>(&self, input: impl Read + 'a) -> Result<Lines<'a>, Error> {
        Lines::new(input, self.encoding)
    }
}
