//! Reads a `min`, `max` or `asn` problem in one pass.
//!
//! No memory is reserved on the header's word: it grows with what the file holds.

use super::nodes::{numbered_node, read_node};
use crate::error::{Error, ErrorKind};
use crate::ids::MAX_SIZE;
use crate::ids::NodeId;
use crate::io::flow::rules::add_arc;
use crate::io::text::{
    Fields, Lines, check_count, check_unused, expected, is_dimacs_comment, take_integer_lines,
};
use crate::model::{Builder, Goal};
use crate::number::{Decimal, Number};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Min,
    Max,
    Assignment,
}

/// An `n` line of a `min` or `asn` file.
struct Supply {
    node: NodeId,
    amount: Decimal,
    line: u64,
}

struct Parser {
    kind: Kind,
    nodes: usize,
    arcs: usize,
    header_line: u64,
    builder: Builder,
    supplies: Vec<Supply>,
    source: Option<NodeId>,
    sink: Option<NodeId>,
    /// For an `asn` file, each arc's ends and line.
    pairs: Vec<(NodeId, NodeId, u64)>,
}

pub(in crate::io::flow) fn read_problem(lines: &mut Lines) -> Result<Builder, Error> {
    let mut parser: Option<Parser> = None;
    while let Some((number, line)) = lines.next_ascii()? {
        let mut fields = Fields::new(&line);
        let result = match (fields.word(), &mut parser) {
            ([b'a' | b'A'], Some(parser)) => parser.arc(fields, number),
            ([b'n' | b'N'], Some(parser)) => parser.node(fields, number),
            (word, _) if is_dimacs_comment(word) => Ok(()),
            ([b'p' | b'P'], None) => Parser::new(fields, number).map(|new| parser = Some(new)),
            ([b'p' | b'P'], Some(_)) => Err(Error::syntax("a second `p` line")),
            ([b's' | b'S' | b'f' | b'F'], None) => {
                Err(Error::syntax("expected a problem, found the start of a solution"))
            }
            (word, None) => Err(expected("the line `p min NODES ARCS` (or `max`, `asn`)", word)),
            (word, Some(_)) => Err(expected("a line that starts with `a`, `n` or `c`", word)),
        };
        result.map_err(|error| error.on_line(number))?;
        if let Some(parser) = &mut parser {
            parser.plain_lines(lines);
        }
    }
    let parser = parser.ok_or_else(|| Error::syntax("there is no line `p min NODES ARCS`"))?;
    let header_line = parser.header_line;
    parser.finish().map_err(|error| error.on_line(header_line))
}

/// Reads the number of nodes or of arcs.
fn size(fields: &mut Fields, what: &str) -> Result<usize, Error> {
    let count = fields.size(what)?;
    if count > MAX_SIZE {
        let message = format!("the header promises {count} {what}, but the limit is {MAX_SIZE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(count)
}

impl Parser {
    fn new(mut fields: Fields, header_line: u64) -> Result<Self, Error> {
        let word = fields.word();
        let kind = match &word.to_ascii_lowercase()[..] {
            b"min" => Kind::Min,
            b"max" => Kind::Max,
            b"asn" => Kind::Assignment,
            _ => return Err(expected("`min`, `max` or `asn`", word)),
        };
        let nodes = size(&mut fields, "nodes")?;
        let arcs = size(&mut fields, "arcs")?;
        fields.end()?;
        Ok(Self {
            kind,
            nodes,
            arcs,
            header_line,
            builder: Builder::with_nodes(nodes),
            supplies: Vec::new(),
            source: None,
            sink: None,
            pairs: Vec::new(),
        })
    }

    /// Takes the lines of plain integers that come next.
    fn plain_lines(&mut self, lines: &mut Lines) {
        match self.kind {
            Kind::Min => {
                take_integer_lines(lines, b'n', |line, [node, amount]| {
                    let supply = |node| Supply { node, amount: amount.into(), line };
                    numbered_node(node, self.nodes).map(|v| self.supplies.push(supply(v))).is_some()
                });
                take_integer_lines(lines, b'a', |_, numbers| self.plain_arc(numbers));
            }
            Kind::Max => take_integer_lines(lines, b'a', |_, [tail, head, upper]| {
                self.plain_arc([tail, head, 0, upper, 0])
            }),
            Kind::Assignment => {}
        }
    }

    /// Adds an arc, unless it has a fault for [`Self::arc`] to report.
    #[inline]
    fn plain_arc(&mut self, [tail, head, lower, upper, cost]: [i64; 5]) -> bool {
        let fits = (upper >= lower || upper < 0) && self.builder.arc_count() < self.arcs;
        let ends = numbered_node(tail, self.nodes).zip(numbered_node(head, self.nodes));
        let Some((tail, head)) = ends.filter(|_| fits) else { return false };
        self.builder.push_integer_arc(tail, head, lower, (upper >= lower).then_some(upper), cost);
        true
    }

    fn arc(&mut self, mut fields: Fields, line: u64) -> Result<(), Error> {
        if self.builder.arc_count() == self.arcs {
            let message =
                format!("more arcs than the {} that line {} promises", self.arcs, self.header_line);
            return Err(Error::syntax(message));
        }
        let tail = read_node(&mut fields, "the arc's tail", self.nodes)?;
        let head = read_node(&mut fields, "the arc's head", self.nodes)?;
        let (mut lower, mut capacity, mut cost) = (Decimal::ZERO, Number::INFINITY, Number::ZERO);
        if self.kind == Kind::Min {
            lower = fields.decimal("the lower bound")?;
        }
        if self.kind == Kind::Assignment {
            self.pairs.push((tail, head, line));
        } else {
            capacity = fields.number("the capacity")?;
        }
        if self.kind != Kind::Max {
            cost = fields.number("the cost")?;
        }
        fields.end()?;
        add_arc(&mut self.builder, (tail, head), lower, capacity, cost).map(drop)
    }

    fn node(&mut self, mut fields: Fields, line: u64) -> Result<(), Error> {
        let node = read_node(&mut fields, "a node", self.nodes)?;
        let amount = match self.kind {
            Kind::Min => fields.decimal("the supply")?,
            Kind::Assignment => 1.into(),
            Kind::Max => return self.terminal(node, fields),
        };
        self.supplies.push(Supply { node, amount, line });
        fields.end()
    }

    fn terminal(&mut self, node: NodeId, mut fields: Fields) -> Result<(), Error> {
        let (slot, role) = match fields.word() {
            b"s" | b"S" => (&mut self.source, "source"),
            b"t" | b"T" => (&mut self.sink, "sink"),
            word => return Err(expected("`s` or `t`", word)),
        };
        if slot.replace(node).is_some() {
            return Err(Error::invalid(format!("a second {role}; a max flow has one")));
        }
        if self.source == self.sink {
            let node = node.index() + 1;
            return Err(Error::invalid(format!("node {node} is both the source and the sink")));
        }
        fields.end()
    }

    fn finish(mut self) -> Result<Builder, Error> {
        let found = self.builder.arc_count();
        check_count("arcs", self.arcs, found)?;
        check_unused("nodes", self.nodes, 2 * found + self.supplies.len())?;
        let listed = self.listed_nodes()?;
        match self.kind {
            Kind::Min => {}
            Kind::Max => {
                let missing =
                    |line| Error::syntax(format!("a max flow needs a line `n NODE {line}`"));
                let source = self.source.ok_or_else(|| missing('s'))?;
                let sink = self.sink.ok_or_else(|| missing('t'))?;
                self.builder.goal(Goal::MaxFlow { source, sink });
            }
            Kind::Assignment => self.pose_assignment(&listed)?,
        }
        for Supply { node, amount, .. } in self.supplies {
            self.builder.supply(node, amount);
        }
        Ok(self.builder)
    }

    /// Marks the nodes that have an `n` line. None may have two.
    fn listed_nodes(&self) -> Result<Vec<bool>, Error> {
        let mut listed = vec![false; self.nodes];
        for &Supply { node, line, .. } in &self.supplies {
            if std::mem::replace(&mut listed[node.index()], true) {
                let first = self.supplies.iter().find(|s| s.node == node).map_or(line, |s| s.line);
                let message =
                    format!("node {} was already given on line {first}", node.index() + 1);
                return Err(Error::invalid(message).on_line(line));
            }
        }
        Ok(listed)
    }

    /// The nodes with an `n` line are one side, and all others the other.
    fn pose_assignment(&mut self, listed: &[bool]) -> Result<(), Error> {
        let left = |node: &NodeId| listed[node.index()];
        if let Some(&(_, _, line)) = self.pairs.iter().find(|(t, h, _)| !left(t) || left(h)) {
            let message = "an arc must lead from a node with an `n` line to a node without one";
            return Err(Error::invalid(message).on_line(line));
        }
        for node in (0..self.nodes).map(NodeId::new) {
            self.builder.supply(node, -1);
        }
        self.builder.goal(Goal::matching(self.supplies.len(), self.nodes - self.supplies.len()));
        Ok(())
    }
}
