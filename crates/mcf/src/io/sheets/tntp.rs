//! TNTP road networks: lines `<KEY> VALUE`, and then a link on each line.

use crate::error::{Error, Warning, WarningKind};
use crate::io::text::{Grid, Lines, Table, check_count, is_comment, trim};

/// The format fixes the order of the columns.
const HEADINGS: [&str; 10] = [
    "from",
    "to",
    "capacity",
    "length",
    "cost (free flow time)",
    "b",
    "power",
    "speed",
    "toll",
    "link type",
];

pub(super) fn starts(line: &str) -> bool {
    line.get(..11).is_some_and(|start| start.eq_ignore_ascii_case("<NUMBER OF "))
}

pub(super) fn read(mut lines: Lines) -> Result<Vec<Table>, Error> {
    let (mut grid, mut links, mut promised, mut first_through) = (Grid::default(), 0, None, 0);
    grid.row(1, HEADINGS);
    while let Some((number, line)) = lines.next_line()? {
        let line = trim(&line).trim_end_matches(';');
        if let Some((key, value)) = line.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
            match (&*key.to_ascii_uppercase(), trim(value).parse::<usize>()) {
                ("NUMBER OF LINKS", Ok(count)) => promised = Some((count, number)),
                ("FIRST THRU NODE", Ok(node)) => first_through = node,
                _ => {}
            }
        } else if !line.is_empty() && !line.starts_with('~') && !is_comment(line) {
            grid.row(number, line.split_whitespace());
            links += 1;
        }
    }
    let (count, line) = promised.ok_or_else(|| {
        Error::syntax("a TNTP network needs <NUMBER OF LINKS>; this may be a table of trips")
    })?;
    check_count("links", count, links).map_err(|error| error.on_line(line))?;
    let mut table = grid.into_table();
    let message = format!(
        "FIRST THRU NODE is ignored: flow may pass through the nodes below {first_through}"
    );
    table.warnings.extend((first_through > 1).then(|| Warning::new(WarningKind::Ignored, message)));
    Ok(vec![table])
}
