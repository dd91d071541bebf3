//! Hands a graph's file to the parser of its format, which the content tells.

use super::named::NamedGraph;
use super::settings::Settings;
use super::{dimacs, edge_list, market, matrix};
use crate::error::Error;
use crate::io::sheets::Document;
use crate::io::text::Lines;

pub(in crate::io) fn read_graph(
    document: Document,
    settings: &Settings,
) -> Result<NamedGraph, Error> {
    let graph = match document {
        Document::Tables(tables) => edge_list::read_tables(tables, settings)?,
        Document::Text(lines) => read_text(lines, settings)?,
    };
    if graph.names.len() == 0 { Err(Error::syntax("the file holds no graph")) } else { Ok(graph) }
}

fn read_text(mut lines: Lines, settings: &Settings) -> Result<NamedGraph, Error> {
    if market::is_next(&mut lines)? {
        matrix::to_graph(market::read(lines, settings.mark)?, settings)
    } else if dimacs::is_next(&mut lines)? {
        dimacs::read(lines, settings)
    } else {
        edge_list::read(lines, settings)
    }
}
