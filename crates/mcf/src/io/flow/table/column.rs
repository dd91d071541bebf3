//! The roles of columns, and the headings that name them.

use std::collections::HashMap;

use crate::io::text::{DecimalMark, Heading};

// The headings of a solution's certificate.
pub(super) const POTENTIALS: [&str; 2] = ["from_potential", "to_potential"];
pub(super) const SIDES: [&str; 2] = ["from_in_cut", "to_in_cut"];
pub(super) const CYCLE: &str = "cycle";
pub(super) const STATUS: &str = "status";

const PROFITS: &str = "profit profits unitprofit revenue benefit margin value score utility";

/// What the user has said about the tables.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Settings {
    pub mark: Option<DecimalMark>,
    pub headings: HashMap<Column, String>,
    pub matrix: bool,
    pub adjacency: bool,
    pub has_profits: bool,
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
    /// An arc's capacity, or in a table of nodes a node's.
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
    /// An arc's capacity from its head to its tail.
    ReverseCapacity,
    /// Whether an arc carries flow either way.
    Undirected,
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
        Self::ReverseCapacity,
        Self::Undirected,
    ];

    /// The column's plainest heading, and its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::ReverseCapacity => "reverse_capacity",
            _ => self.headings().0.split(' ').next().unwrap_or_default(),
        }
    }

    /// The headings that mean this column, and those that do if no other is there.
    fn headings(self) -> (&'static str, &'static str) {
        match self {
            Self::From => ("from source tail origin src", "start u"),
            Self::To => ("to target head destination dest dst", "sink end v"),
            Self::Lower => ("lower lowerbound mincapacity minflow", "low lb min minimum"),
            Self::Capacity => {
                ("capacity cap upper upperbound maxcapacity", "ub max maximum limit maxflow")
            }
            Self::Cost => ("cost costs unitcost", "price unitprice weight distance length"),
            Self::Flow => ("flow", "amount quantity"),
            Self::Node => ("node vertex", "name id location site city"),
            Self::Supply => ("supply supplies netsupply", "balance"),
            Self::Demand => ("demand demands", ""),
            Self::ReverseCapacity => {
                ("reversecapacity reversecap revcap capacityreverse backwardcapacity", "")
            }
            Self::Undirected => ("undirected directed twoway bidirectional", ""),
        }
    }

    /// How well a heading fits.
    pub(super) fn fit(self, heading: &str, settings: &Settings) -> Option<Fit> {
        if !heading.contains(char::is_alphabetic) && settings.headings.is_empty() {
            return None;
        }
        let heading = Heading::new(heading);
        if let Some(chosen) = settings.headings.get(&self) {
            return (heading == Heading::new(chosen)).then_some(Fit::Usual);
        }
        // `from_potential` is not `from` with a unit.
        let ours = POTENTIALS.iter().chain(&SIDES).any(|ours| heading.as_str() == *ours);
        if ours || settings.headings.values().any(|taken| heading == Heading::new(taken)) {
            return None;
        }
        let has = |names: &str, test: fn(&Heading, &str) -> bool| {
            names.split(' ').any(|name| test(&heading, name))
        };
        let (usual, fallback) = self.headings();
        if self == Self::Capacity && has(Self::ReverseCapacity.headings().0, Heading::is_in_units) {
            return None;
        }
        let is_profit =
            self == Self::Cost && settings.has_profits && has(PROFITS, Heading::is_in_units);
        [
            (is_profit, Fit::Profit),
            (has(usual, Heading::is), Fit::Usual),
            (has(usual, Heading::is_in_units), Fit::InUnits),
            (has(fallback, Heading::is), Fit::Fallback),
            (has(usual, Heading::starts_with), Fit::FirstWord),
            (has(usual, Heading::ends_with), Fit::LastWord),
        ]
        .into_iter()
        .find_map(|(fits, fit)| fits.then_some(fit))
    }
}

/// How a heading fits a role, from the best way to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It names profits, and those are to be maximized.
    Profit,
    Usual,
    InUnits,
    Fallback,
    /// As in `cost centre`. It is taken only for want of any other, and with a warning.
    FirstWord,
    /// As in `shipping cost`. It is never taken, but casts doubt on a fallback.
    LastWord,
}
