//! Reads a solution: `s VALUE`, `f TAIL HEAD FLOW`, and a certificate in comments.

use super::nodes::{numbered_node, read_node};
use crate::error::Error;
use crate::ids::MAX_SIZE;
use crate::io::text::{Fields, Lines, expected, is_dimacs_comment, take_integer_lines};
use crate::solution::{Claim, Status};

pub(in crate::io::flow) fn read_claim(lines: &mut Lines) -> Result<Claim, Error> {
    let mut claim = Claim::new(Status::Optimal);
    let mut stated = false;
    while let Some((number, line)) = lines.next_ascii()? {
        let mut fields = Fields::new(&line);
        let result = match fields.word() {
            [b'f' | b'F'] => flow(&mut claim, fields),
            [b's' | b'S'] if stated => Err(Error::syntax("a second `s` line")),
            [b's' | b'S'] => {
                stated = true;
                value(&mut claim, fields)
            }
            [b'c' | b'C'] => {
                // A comment that is not a whole certificate line is just a comment.
                certificate(&mut claim, fields).ok();
                Ok(())
            }
            word if is_dimacs_comment(word) => Ok(()),
            word => Err(expected("a solution line, which starts with `s`, `f` or `c`", word)),
        };
        result.map_err(|error| error.on_line(number))?;
        plain_flows(&mut claim, lines);
    }
    if !stated && claim.flow.is_empty() {
        return Err(Error::syntax("there is no `s` line and no `f` line"));
    }
    Ok(claim)
}

fn value(claim: &mut Claim, mut fields: Fields) -> Result<(), Error> {
    let mut after_word = fields;
    claim.status = match &after_word.word().to_ascii_lowercase()[..] {
        b"infeasible" => Status::Infeasible,
        b"unbounded" => Status::Unbounded,
        b"stopped" => Status::Stopped,
        _ => {
            claim.objective = Some(fields.exact("the objective")?);
            return fields.end();
        }
    };
    after_word.end()
}

fn plain_flows(claim: &mut Claim, lines: &mut Lines) {
    take_integer_lines(lines, b'f', |_, [tail, head, flow]| {
        let Some(ends) = numbered_node(tail, MAX_SIZE).zip(numbered_node(head, MAX_SIZE)) else {
            return false;
        };
        claim.ends.push(ends);
        claim.flow.push(flow.into());
        true
    });
}

fn flow(claim: &mut Claim, mut fields: Fields) -> Result<(), Error> {
    let tail = read_node(&mut fields, "the arc's tail", MAX_SIZE)?;
    let head = read_node(&mut fields, "the arc's head", MAX_SIZE)?;
    claim.ends.push((tail, head));
    claim.flow.push(fields.exact("the flow")?);
    fields.end()
}

fn certificate(claim: &mut Claim, mut fields: Fields) -> Result<(), Error> {
    let keyword = fields.word();
    let position = read_node(&mut fields, "a node or an arc", MAX_SIZE)?;
    if keyword.eq_ignore_ascii_case(b"potential") {
        let potential = fields.exact("the potential")?;
        return fields.end().map(|()| claim.potential.push((position, potential)));
    }
    fields.end()?;
    if keyword.eq_ignore_ascii_case(b"cut") {
        claim.cut.push(position);
    } else if keyword.eq_ignore_ascii_case(b"cycle") {
        claim.cycle.push(position.0);
    }
    Ok(())
}
