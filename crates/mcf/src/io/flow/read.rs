//! Hands a file to the parser of its format.

use super::rules::warn_of_doubtful_names;
use super::sniff::{Syntax, sniff};
use super::table::{self, Settings};
use super::{dimacs, json, market};
use crate::error::Error;
use crate::io::graph;
use crate::io::sheets::Document;
use crate::io::text::Lines;
use crate::model::Builder;
use crate::solution::Claim;

pub(in crate::io) fn read_problem(
    document: Document,
    settings: &Settings,
) -> Result<Builder, Error> {
    let mut builder = match document {
        Document::Tables(tables) => table::read_sheets(&tables, settings)?,
        Document::Text(mut lines) => match sniff(lines.lookahead())? {
            _ if graph::market::is_next(&mut lines)? => market::read_problem(lines, settings.mark)?,
            Syntax::Dimacs => return dimacs::read_problem(&mut lines),
            Syntax::Json => json::read_problem(lines)?,
            Syntax::Table => table::read_problem(lines, settings)?,
        },
    };
    warn_of_doubtful_names(&mut builder);
    Ok(builder)
}

pub(in crate::io) fn read_supplies(
    document: Document,
    settings: &Settings,
    builder: &mut Builder,
) -> Result<(), Error> {
    match document {
        Document::Tables(tables) => table::read_supply_sheets(&tables, settings, builder)?,
        Document::Text(lines) => table::read_supplies(lines, settings, builder)?,
    }
    warn_of_doubtful_names(builder);
    Ok(())
}

pub(in crate::io) fn read_claim(mut lines: Lines, settings: &Settings) -> Result<Claim, Error> {
    match sniff(lines.lookahead())? {
        Syntax::Dimacs => dimacs::read_claim(&mut lines),
        Syntax::Json => json::read_claim(lines),
        Syntax::Table => table::read_claim(lines, settings),
    }
}
