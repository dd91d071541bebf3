//! Reads a solution from a table: one of ours, or any with `from`, `to` and `flow`.

use super::column::{CYCLE, Column, POTENTIALS, SIDES, STATUS, Settings};
use super::header::{Header, Required, read_table};
use super::solution::unguarded;
use crate::error::Error;
use crate::ids::NodeId;
use crate::io::text::{DecimalMark, Lines, Row, Separator};
use crate::solution::{Claim, Status};

const FLOWS: Required = &[&[Column::From], &[Column::To], &[Column::Flow]];
const NODES: Required = &[&[Column::Node]];

pub(in crate::io::flow) fn read_claim(lines: Lines, settings: &Settings) -> Result<Claim, Error> {
    let table = &read_table(lines, settings, &[FLOWS, NODES])?;
    // What was said of the problem's table need not hold for one that we wrote.
    let usual = Settings::default();
    for headings in [settings, &usual] {
        if let Some(header) = Header::find(table, headings, FLOWS) {
            let ours = [POTENTIALS[0], SIDES[0], CYCLE].iter().any(|h| header.exact(h).is_some());
            let marked = table.separator == Separator::Mark(b';') || !ours;
            return read_flows(&header, settings.mark.filter(|_| marked));
        }
    }
    let header = Header::find(table, &usual, NODES);
    let wanted = "DIMACS, JSON, or a header with `from`, `to` and `flow`";
    match header.and_then(|header| Some((header.exact(STATUS)?, header))) {
        Some((status, header)) => read_status(&header, status),
        None => Err(Header::missing(table, wanted)),
    }
}

fn read_status(header: &Header, status: usize) -> Result<Claim, Error> {
    let (node, mut claim) = (header.required(Column::Node)?, Claim::new(Status::Stopped));
    header.for_each_row(&[Some(status)], |row| {
        match &*row.get(status).to_ascii_lowercase() {
            "infeasible" => claim.status = Status::Infeasible,
            "stopped" => {}
            _ => return Err(Error::syntax("expected the status `infeasible` or `stopped`")),
        }
        if let Ok(name) = header.name(row, node) {
            let node = claim.node(&unguarded(&name));
            claim.cut.push(node);
        }
        Ok(())
    })?;
    Ok(claim)
}

fn read_flows(header: &Header, mark: Option<DecimalMark>) -> Result<Claim, Error> {
    let ends = [header.required(Column::From)?, header.required(Column::To)?];
    let flow = Some(header.required(Column::Flow)?);
    let [potentials, sides] = [POTENTIALS, SIDES].map(|pair| pair.map(|name| header.exact(name)));
    let cycle = header.exact(CYCLE);
    let decimals = [flow, potentials[0], potentials[1]];
    let mark = header.decimal_mark(mark, &decimals)?;
    let number = |row: Row, at: Option<usize>| {
        let at = at.filter(|&at| !row.get(at).is_empty());
        at.map(|at| mark.exact(row.get(at), header.row.get(at))).transpose()
    };

    let mut claim = Claim::new(Status::Optimal);
    let mut places = Vec::new();
    header.for_each_row(&[Some(ends[0]), Some(ends[1]), flow], |row| {
        let mut nodes = [NodeId(0); 2];
        for side in 0..2 {
            nodes[side] = claim.node(&unguarded(&header.name(row, ends[side])?));
            claim.potential.extend(number(row, potentials[side])?.map(|p| (nodes[side], p)));
            claim
                .cut
                .extend(number(row, sides[side])?.filter(|s| !s.is_zero()).map(|_| nodes[side]));
        }
        places.extend(number(row, cycle)?.map(|place| (place, claim.flow.len() as u32)));
        claim.ends.push(nodes.into());
        claim.flow.push(number(row, flow)?.unwrap_or_default());
        Ok(())
    })?;
    if !places.is_empty() {
        places.sort_unstable();
        claim.status = Status::Unbounded;
        claim.cycle = places.into_iter().map(|(_, row)| row).collect();
    }
    Ok(claim)
}
