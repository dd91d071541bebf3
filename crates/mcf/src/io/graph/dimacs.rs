//! DIMACS graphs: `p sp N M` with lines `a U V LENGTH`, or `p edge N M` with lines `e U V`.

use super::named::{Edge, NamedGraph};
use super::opposite;
use super::settings::{OppositeArcs, Settings, Weights};
use crate::error::{Error, Warning, WarningKind, quote};
use crate::io::text::{
    Fields, Lines, MarkEvidence, check_count, check_unused, expected, is_dimacs_comment,
};
use crate::model::Names;

/// Whether the first line after any comments is a problem line.
pub(super) fn is_next(lines: &mut Lines) -> Result<bool, Error> {
    let first = lines.peek(|line| is_dimacs_comment(line.as_bytes()))?.unwrap_or_default();
    let words: Vec<_> = first.split_whitespace().take(4).collect();
    Ok(matches!(words[..], ["p" | "P", kind, _, _] if kind.chars().all(char::is_alphabetic)))
}

pub(super) fn read(mut lines: Lines, settings: &Settings) -> Result<NamedGraph, Error> {
    let mut parser: Option<Parser> = None;
    while let Some((number, line)) = lines.next_ascii()? {
        let mut fields = Fields::new(&line);
        let result = match (fields.word(), &mut parser) {
            (key, _) if is_dimacs_comment(key) => Ok(()),
            (key, Some(parser)) => parser.arc(key, fields, number, settings),
            (_, None) => Parser::new(fields, number, settings).map(|new| parser = Some(new)),
        };
        result.map_err(|error| error.on_line(number))?;
    }
    parser.ok_or_else(|| Error::syntax("there is no problem line"))?.finish(settings)
}

struct Parser {
    header_line: u64,
    has_lengths: bool,
    vertices: usize,
    promised: usize,
    weights: Weights,
    marks: MarkEvidence,
    arcs: Vec<Edge>,
}

impl Parser {
    fn new(mut fields: Fields, header_line: u64, settings: &Settings) -> Result<Self, Error> {
        let kind = fields.word();
        let has_lengths = match &kind.to_ascii_lowercase()[..] {
            b"sp" => true,
            b"edge" | b"col" => false,
            _ => {
                let fault = format!("a {} problem is no graph", quote(kind));
                return Err(Error::syntax(format!("{fault}: expected `p sp` or `p edge`")));
            }
        };
        let (vertices, promised) = (fields.size("vertices")?, fields.size("arcs")?);
        fields.end()?;
        check_unused("vertices", vertices, promised.saturating_mul(2))?;
        Ok(Self {
            header_line,
            has_lengths,
            vertices,
            promised,
            weights: settings.weights.unwrap_or(Weights::Resistance),
            marks: MarkEvidence::new(settings.mark, false),
            arcs: Vec::new(),
        })
    }

    fn arc(
        &mut self,
        key: &[u8],
        mut fields: Fields,
        line: u64,
        settings: &Settings,
    ) -> Result<(), Error> {
        match (self.has_lengths, key) {
            (true, b"a" | b"A") | (false, b"e" | b"E") => {}
            // A vertex's own weight plays no part in a circuit.
            (false, b"n" | b"N") => return fields.index("the vertex", self.vertices).map(drop),
            (true, _) => return Err(expected("`a TAIL HEAD LENGTH`", key)),
            (false, _) => return Err(expected("`e TAIL HEAD`", key)),
        }
        let tail = fields.index("the arc's tail", self.vertices)?;
        let head = fields.index("the arc's head", self.vertices)?;
        let length = match self.has_lengths {
            true => fields.real("the length", &mut self.marks, line)?,
            false => 1.0,
        };
        let weight = if tail == head { 0.0 } else { settings.conductance(self.weights, length)? };
        self.arcs.push(Edge { tail, head, weight });
        fields.end()
    }

    fn finish(self, settings: &Settings) -> Result<NamedGraph, Error> {
        check_count("arcs", self.promised, self.arcs.len())
            .map_err(|error| error.on_line(self.header_line))?;
        let mut warnings = Vec::new();
        if self.has_lengths && settings.weights.is_none() {
            warnings.push(Warning::new(WarningKind::Weights, "lengths are taken as resistances"));
        }
        let opposite = settings.opposite.unwrap_or(OppositeArcs::Same);
        let edges = opposite::resolve(self.arcs, Some(opposite), &mut warnings);
        NamedGraph::from_edges(Names::numbered(self.vertices), edges, warnings)
    }
}
