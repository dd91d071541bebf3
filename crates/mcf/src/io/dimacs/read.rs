//! Reads a `min`, `max` or `asn` problem in one pass.
//!
//! No memory is reserved on the header's word: it grows with what the file holds.

use std::collections::HashMap;

use super::fields::{Fields, expected};
use crate::io::Lines;
use crate::io::rules::add_arc;
use crate::problem::MAX_SIZE;
use crate::{Builder, Decimal, Error, ErrorKind, Goal, NodeId, Number};

/// The most nodes that a file may declare beyond those that its lines could mention.
const MAX_SPARE_NODES: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Min,
    Max,
    Assignment,
}

struct Parser {
    kind: Kind,
    nodes: usize,
    arcs: usize,
    header_line: u64,
    builder: Builder,
    /// The `n` lines of a `min` or `asn` file: each node's supply and line.
    supplies: HashMap<NodeId, (Decimal, u64)>,
    source: Option<NodeId>,
    sink: Option<NodeId>,
    /// For an `asn` file, each arc's ends and line.
    pairs: Vec<(NodeId, NodeId, u64)>,
}

pub(in crate::io) fn read_problem(lines: &mut Lines) -> Result<Builder, Error> {
    let mut parser: Option<Parser> = None;
    while let Some((number, line)) = lines.next_bytes()? {
        let mut fields = Fields::new(line);
        let result = match (fields.word(), &mut parser) {
            ([b'a' | b'A'], Some(parser)) => parser.arc(fields, number),
            ([b'n' | b'N'], Some(parser)) => parser.node(fields, number),
            // 0x1a is the end-of-file mark of DOS.
            ([] | [b'c' | b'C' | b'#' | b'%' | 0x1a, ..], _) => Ok(()),
            ([b'p' | b'P'], None) => Parser::new(fields, number).map(|new| parser = Some(new)),
            ([b'p' | b'P'], Some(_)) => Err(Error::syntax("a second `p` line")),
            (word, None) => Err(expected("the line `p min NODES ARCS` (or `max`, `asn`)", word)),
            (word, Some(_)) => Err(expected("a line that starts with `a`, `n` or `c`", word)),
        };
        result.map_err(|error| error.on_line(number))?;
    }
    let parser = parser.ok_or_else(|| Error::syntax("there is no line `p min NODES ARCS`"))?;
    let header_line = parser.header_line;
    parser.finish().map_err(|error| error.on_line(header_line))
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
            supplies: HashMap::new(),
            source: None,
            sink: None,
            pairs: Vec::new(),
        })
    }

    #[inline]
    fn arc(&mut self, fields: Fields, line: u64) -> Result<(), Error> {
        if self.builder.arc_count() == self.arcs {
            let (arcs, line) = (self.arcs, self.header_line);
            return Err(Error::syntax(format!(
                "more arcs than the {arcs} that line {line} promises"
            )));
        }
        let plain = match self.kind {
            Kind::Min => fields.integers(),
            Kind::Max => fields.integers().map(|[tail, head, upper]| [tail, head, 0, upper, 0]),
            Kind::Assignment => None,
        };
        let nodes = 1..=self.nodes as i64;
        match plain {
            Some([tail, head, lower, upper, cost])
                if nodes.contains(&tail)
                    && nodes.contains(&head)
                    && (upper >= lower || upper < 0) =>
            {
                let [tail, head] = [tail, head].map(|end| NodeId(end as u32 - 1));
                let capacity = (upper >= lower).then_some(upper);
                self.builder.push_integer_arc(tail, head, lower, capacity, cost);
                Ok(())
            }
            _ => self.general_arc(fields, line),
        }
    }

    fn general_arc(&mut self, mut fields: Fields, line: u64) -> Result<(), Error> {
        let tail = fields.node("the arc's tail", self.nodes)?;
        let head = fields.node("the arc's head", self.nodes)?;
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
        add_arc(&mut self.builder, (tail, head), lower, capacity, cost)
    }

    fn node(&mut self, mut fields: Fields, line: u64) -> Result<(), Error> {
        let node = fields.node("a node", self.nodes)?;
        let supply = match self.kind {
            Kind::Min => fields.decimal("the supply")?,
            Kind::Assignment => 1.into(),
            Kind::Max => return self.terminal(node, fields),
        };
        if let Some((_, first)) = self.supplies.insert(node, (supply, line)) {
            let node = node.index() + 1;
            return Err(Error::invalid(format!("node {node} was already given on line {first}")));
        }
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
        let (promised, found) = (self.arcs, self.builder.arc_count());
        if found < promised {
            let message = format!("the header promises {promised} arcs, but the file has {found}");
            return Err(Error::syntax(message));
        }
        check_spare_nodes(self.nodes, 2 * found + self.supplies.len())?;
        match self.kind {
            Kind::Min => {}
            Kind::Max => {
                let missing =
                    |line| Error::syntax(format!("a max flow needs a line `n NODE {line}`"));
                let source = self.source.ok_or_else(|| missing('s'))?;
                let sink = self.sink.ok_or_else(|| missing('t'))?;
                self.builder.goal(Goal::MaxFlow { source, sink });
            }
            Kind::Assignment => self.pose_assignment()?,
        }
        for (node, (supply, _)) in self.supplies {
            self.builder.supply(node, supply);
        }
        Ok(self.builder)
    }

    /// The nodes with an `n` line are one side, and all others the other.
    fn pose_assignment(&mut self) -> Result<(), Error> {
        let left = |node| self.supplies.contains_key(node);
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

fn size(fields: &mut Fields, what: &str) -> Result<usize, Error> {
    let count = fields.count(&format!("the number of {what}"), 0, u64::MAX)?;
    if count > MAX_SIZE as u64 {
        let message = format!("the header promises {count} {what}, but the limit is {MAX_SIZE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(count as usize)
}

/// Refuses a node count that would cost memory out of all proportion to the file.
fn check_spare_nodes(declared: usize, mentions: usize) -> Result<(), Error> {
    if declared > mentions + MAX_SPARE_NODES {
        let message = format!(
            "the header promises {declared} nodes, but the file mentions at most {mentions}; the \
             limit is {MAX_SPARE_NODES} unused nodes"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}
