//! The roles of columns, and the headings that name them.

use std::collections::HashMap;

use crate::io::text::{DecimalMark, Heading};

// The headings of a solution's certificate.
pub(super) const POTENTIALS: [&str; 2] = ["from_potential", "to_potential"];
pub(super) const SIDES: [&str; 2] = ["from_in_cut", "to_in_cut"];
pub(super) const CYCLE: &str = "cycle";
pub(super) const STATUS: &str = "status";

/// What the user has said about the tables.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Settings {
    pub mark: Option<DecimalMark>,
    pub headings: HashMap<Column, String>,
    pub matrix: bool,
}

/// What a column of a table can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// An arc's tail.
    From,
    /// An arc's head.
    To,
    /// An arc's lower bound.
    Lower,
    /// An arc's capacity.
    Capacity,
    /// An arc's cost.
    Cost,
    /// An arc's flow, in a solution.
    Flow,
    /// A node, in a table of supplies.
    Node,
    /// A node's supply.
    Supply,
    /// A node's demand.
    Demand,
}

impl Column {
    /// Every column.
    pub const ALL: &[Self] = &[
        Self::From,
        Self::To,
        Self::Lower,
        Self::Capacity,
        Self::Cost,
        Self::Flow,
        Self::Node,
        Self::Supply,
        Self::Demand,
    ];

    /// The column's plainest heading, and its name on the command line.
    pub fn name(self) -> &'static str {
        self.headings().0.split(' ').next().unwrap_or_default()
    }

    /// The headings that mean this column, and those that do if no other is there.
    fn headings(self) -> (&'static str, &'static str) {
        match self {
            Self::From => ("from source tail origin src", "start u"),
            Self::To => ("to target head destination dest dst", "sink end v"),
            Self::Lower => ("lower lowerbound mincapacity minflow", "low lb min minimum"),
            Self::Capacity => ("capacity cap upper upperbound maxcapacity", "ub max maximum limit"),
            Self::Cost => ("cost costs unitcost", "price weight distance length"),
            Self::Flow => ("flow", "amount quantity"),
            Self::Node => ("node vertex", "name id location site city"),
            Self::Supply => ("supply supplies netsupply", "balance"),
            Self::Demand => ("demand demands", ""),
        }
    }

    /// How well a heading fits, where less is better.
    pub(super) fn rank(self, heading: &str, settings: &Settings) -> Option<u8> {
        if !heading.contains(char::is_alphabetic) && settings.headings.is_empty() {
            return None;
        }
        let heading = Heading::new(heading);
        if let Some(chosen) = settings.headings.get(&self) {
            return (heading == Heading::new(chosen)).then_some(0);
        }
        // `from_potential` is not `from` with a unit.
        let ours = POTENTIALS.iter().chain(&SIDES).any(|ours| heading.as_str() == *ours);
        if ours || settings.headings.values().any(|taken| heading == Heading::new(taken)) {
            return None;
        }
        let (usual, fallback) = self.headings();
        let is_one_of = |names: &str| names.split(' ').any(|name| heading.is(name));
        let has_unit = || usual.split(' ').any(|name| heading.starts_with(name));
        (0..)
            .zip([is_one_of(usual), has_unit(), is_one_of(fallback)])
            .find_map(|(rank, fits)| fits.then_some(rank))
    }
}
