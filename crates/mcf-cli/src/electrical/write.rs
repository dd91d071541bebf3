//! Results as Matrix Market files for `scipy.io.mmread`, or as tables.
//!
//! Numbers are written with the fewest digits that read back as the same `f64`.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use super::names::{Names, is_formula};
use super::network::{Edge, Network};
use crate::failure::Failure;
use crate::files::Output;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Matrix Market
    Mtx,
    /// Comma-separated, under a header
    Csv,
    /// Tab-separated, under a # comment
    Tsv,
}

impl Format {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "mtx" => Some(Self::Mtx),
            "csv" => Some(Self::Csv),
            "tsv" | "txt" => Some(Self::Tsv),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Matrix {
    Laplacian,
    Adjacency,
}

pub struct Writer {
    output: Output,
    /// `None` if the user named none.
    format: Option<Format>,
}

impl Writer {
    pub fn new(output: Output, format: Option<Format>) -> Self {
        Self { output, format }
    }

    pub fn potentials(&self, names: &Names, columns: &[Vec<f64>]) -> Result<(), Failure> {
        self.output.write(|out| {
            let Some(table) = self.table() else {
                banner(out, "array real general", names)?;
                writeln!(out, "{} {}", names.len(), columns.len())?;
                return columns.iter().flatten().try_for_each(|value| writeln!(out, "{value:?}"));
            };
            let numbered = (1..=columns.len()).map(|k| format!("potential{k}"));
            let titles =
                if columns.len() == 1 { vec!["potential".into()] } else { numbered.collect() };
            table.header(out, &[vec!["vertex".into()], titles].concat())?;
            let row = |v| table.row(out, &[names.get(v)], columns.iter().map(|column| column[v]));
            (0..names.len()).try_for_each(row)
        })
    }

    /// The bare number, unless a format was named.
    pub fn pair_resistance(&self, network: &Network, pair: Edge) -> Result<(), Failure> {
        match self.format {
            None => self.output.write(|out| writeln!(out, "{:?}", pair.2)),
            Some(_) => self.pair_resistances(network, &[pair]),
        }
    }

    pub fn pair_resistances(&self, network: &Network, pairs: &[Edge]) -> Result<(), Failure> {
        self.output.write(|out| match self.table() {
            Some(table) => table.edges(out, network, "resistance", pairs),
            None => {
                writeln!(out, "%%MatrixMarket matrix array real general\n{} 1", pairs.len())?;
                pairs.iter().try_for_each(|(_, _, ohms)| writeln!(out, "{ohms:?}"))
            }
        })
    }

    pub fn edge_resistances(&self, network: &Network, edges: &[Edge]) -> Result<(), Failure> {
        self.output.write(|out| match self.table() {
            Some(table) => table.edges(out, network, "resistance", edges),
            None => symmetric(out, &network.names, edges),
        })
    }

    pub fn network(&self, network: &Network, matrix: Matrix) -> Result<(), Failure> {
        let degrees = network.degrees();
        let diagonal = degrees.iter().enumerate().map(|(v, &degree)| (v, v, degree));
        self.output.write(|out| match (self.table(), matrix) {
            (Some(table), _) => {
                // A loop that conducts nothing keeps an isolated vertex in an edge list.
                let isolated = diagonal.filter(|entry| entry.2 == 0.0);
                let edges: Vec<_> = network.edges.iter().copied().chain(isolated).collect();
                table.edges(out, network, "conductance", &edges)
            }
            (None, Matrix::Adjacency) => symmetric(out, &network.names, &network.edges),
            (None, Matrix::Laplacian) => {
                let negated = network.inner_edges().map(|(u, v, conductance)| (u, v, -conductance));
                symmetric(out, &network.names, &diagonal.chain(negated).collect::<Vec<_>>())
            }
        })
    }

    fn table(&self) -> Option<Table> {
        match self.format? {
            Format::Mtx => None,
            Format::Csv => Some(Table { separator: ",", before_header: "" }),
            Format::Tsv => Some(Table { separator: "\t", before_header: "# " }),
        }
    }
}

/// The first line, and the vertices' names unless they are the row numbers.
fn banner(out: &mut dyn Write, kind: &str, names: &Names) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix {kind}")?;
    let Names::Listed { names, .. } = names else { return Ok(()) };
    names.iter().zip(1..).try_for_each(|(name, row)| writeln!(out, "% vertex {row} = {name}"))
}

/// A symmetric matrix with these `(lower, higher, value)` entries. The ground has no row, so an
/// edge to it stands on the diagonal.
fn symmetric(out: &mut dyn Write, names: &Names, entries: &[Edge]) -> io::Result<()> {
    let n = names.len();
    banner(out, "coordinate real symmetric", names)?;
    writeln!(out, "{n} {n} {}", entries.len())?;
    entries.iter().try_for_each(|&(column, row, value)| {
        writeln!(out, "{} {} {value:?}", if row == n { column } else { row } + 1, column + 1)
    })
}

struct Table {
    separator: &'static str,
    before_header: &'static str,
}

impl Table {
    fn header(&self, out: &mut dyn Write, titles: &[String]) -> io::Result<()> {
        writeln!(out, "{}{}", self.before_header, titles.join(self.separator))
    }

    fn row(
        &self,
        out: &mut dyn Write,
        names: &[Cow<str>],
        values: impl IntoIterator<Item = f64>,
    ) -> io::Result<()> {
        let numbers = values.into_iter().map(|value| format!("{value:?}"));
        let cells: Vec<_> = names.iter().map(|name| cell(name)).chain(numbers).collect();
        writeln!(out, "{}", cells.join(self.separator))
    }

    fn edges(
        &self,
        out: &mut dyn Write,
        network: &Network,
        title: &str,
        edges: &[Edge],
    ) -> io::Result<()> {
        self.header(out, &["from", "to", title].map(String::from))?;
        edges.iter().try_for_each(|&(u, v, value)| {
            self.row(out, &[network.name(u), network.name(v)], [value])
        })
    }
}

/// A name as a cell that stays text: never a formula, a comment or two cells.
fn cell(name: &str) -> String {
    let text = if is_formula(name) { format!("'{name}") } else { name.into() };
    let needs_quotes = text.contains(|c: char| c.is_whitespace() || ",;\"#%".contains(c));
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
