//! DIMACS graphs: `p sp N M` with lines `a U V LENGTH`, or `p edge N M` with lines `e U V`.

use super::number::{self, Reals};
use super::opposite::{self, Opposite};
use super::source::{Line, Source};
use super::{Options, Weights, check_vertex_count};
use crate::electrical::names::Names;
use crate::electrical::network::Network;
use crate::failure::Failure;
use crate::text::quoted;

/// How many lines of comment may come before the problem line.
const PREAMBLE: usize = 100_000;

fn is_comment(line: &Line) -> bool {
    line.is_comment() || line.text.trim_start().starts_with(['c', 'C'])
}

/// Whether the first line after any comments is a problem line.
pub fn is_next(source: &mut Source) -> Result<bool, Failure> {
    for skipped in 0..PREAMBLE {
        let Some(line) = source.peek(skipped)? else { break };
        if !is_comment(line) {
            let words: Vec<_> = line.text.split_whitespace().take(4).collect();
            return Ok(
                matches!(words[..], ["p" | "P", kind, _, _] if kind.chars().all(char::is_alphabetic)),
            );
        }
    }
    Ok(false)
}

#[derive(Clone, Copy)]
struct Problem {
    line: u64,
    has_lengths: bool,
    vertices: usize,
    arcs: usize,
}

impl Problem {
    fn parse(line: u64, words: &[&str]) -> Result<Self, String> {
        let [_, kind, vertices, arcs] = words else {
            return Err("expected `p sp VERTICES ARCS`".into());
        };
        let has_lengths = match kind.to_lowercase().as_str() {
            "sp" => true,
            "edge" | "col" => false,
            _ => {
                return Err(format!(
                    "a {} problem is no graph: expected `p sp` or `p edge`",
                    quoted(kind)
                ));
            }
        };
        let (vertices, arcs) = (number::count(vertices)?, number::count(arcs)?);
        check_vertex_count(vertices, arcs)?;
        Ok(Self { line, has_lengths, vertices, arcs })
    }
}

pub fn read(source: &mut Source, options: &Options) -> Result<Network, Failure> {
    let weights = options.weights.unwrap_or(Weights::Resistance);
    let (mut problem, mut arcs, mut reals) = (None, Vec::new(), Reals::default());
    source.for_each(|line| {
        if is_comment(line) {
            return Ok(());
        }
        let words: Vec<_> = line.text.split_whitespace().collect();
        let Some(Problem { has_lengths, vertices, .. }) = problem else {
            problem = Some(Problem::parse(line.number, &words)?);
            return Ok(());
        };
        let (u, v, length) = match (has_lengths, &words[..]) {
            (true, ["a" | "A", u, v, length]) => (u, v, reals.parse(length)?),
            (false, ["e" | "E", u, v]) => (u, v, 1.0),
            (true, _) => return Err("expected `a TAIL HEAD LENGTH`".into()),
            (false, _) => return Err("expected `e TAIL HEAD`".into()),
        };
        let (u, v) = (number::index(u, vertices)?, number::index(v, vertices)?);
        arcs.push((u, v, if u == v { 0.0 } else { weights.conductance(length)? }));
        Ok(())
    })?;
    let problem = problem.ok_or_else(|| source.failure("there is no problem line"))?;
    if arcs.len() != problem.arcs {
        let cause =
            format!("this line promises {} arcs, but the file holds {}", problem.arcs, arcs.len());
        return Err(source.failure_on(problem.line, cause));
    }
    if problem.has_lengths && options.weights.is_none() {
        source.note("lengths are taken as resistances; see --weights");
    }
    let edges = opposite::resolve(arcs, options.opposite.or(Some(Opposite::Same)), source);
    Ok(Network::new(Names::Numbers(problem.vertices), edges))
}
