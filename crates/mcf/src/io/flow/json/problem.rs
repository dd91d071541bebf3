//! The document of a problem. An unknown key is an error, since it may be a misspelt `capacity`.

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::scalars::{Name, Names as Terminals, Portable, Spelling, Spelt, Version, not_null};
use super::sequence::{Each, Gathered, Item};
use crate::error::{Error, quote};
use crate::ids::NodeId;
use crate::io::flow::rules::add_arc;
use crate::model::{Builder, Goal, Names, Problem, Quantity, WayBack};
use crate::number::{Decimal, Number};

#[derive(Deserialize)]
#[serde(bound = "N: Spelling", deny_unknown_fields, expecting = "an object with `arcs`")]
pub(super) struct Incoming<N: Spelling> {
    #[serde(default, rename = "version")]
    _version: Version,
    goal: Option<String>,
    source: Option<Terminals>,
    sink: Option<Terminals>,
    #[serde(default)]
    maximize: bool,
    amount: Option<Spelt<N, Quantity>>,
    #[serde(default)]
    nodes: Gathered<NodeIn<N>>,
    arcs: Gathered<ArcIn<N>>,
}

#[derive(Deserialize)]
#[serde(bound = "N: Spelling", deny_unknown_fields)]
struct NodeIn<N> {
    name: Name,
    #[serde(default, deserialize_with = "not_null")]
    supply: Option<Spelt<N, Decimal>>,
    capacity: Option<Spelt<N, Number>>,
}

#[derive(Deserialize)]
#[serde(bound = "N: Spelling", deny_unknown_fields)]
struct ArcIn<N> {
    from: Name,
    to: Name,
    #[serde(default, deserialize_with = "not_null")]
    lower: Option<Spelt<N, Decimal>>,
    capacity: Option<Spelt<N, Number>>,
    #[serde(default, deserialize_with = "not_null")]
    cost: Option<Spelt<N, Number>>,
    #[serde(default)]
    undirected: bool,
    #[serde(default, deserialize_with = "not_null")]
    reverse_capacity: Option<Spelt<N, Number>>,
}

impl<N: Spelling> Item for NodeIn<N> {
    type Whole = (Names, Vec<(Decimal, Number)>);

    fn add_to(self, (names, supplies): &mut Self::Whole) -> Result<(), Error> {
        let name = N::name(self.name);
        if names.intern(&name).index() < supplies.len() {
            return Err(Error::invalid(format!("node {} is listed twice", quote(&name))));
        }
        let capacity = self.capacity.map_or(Number::INFINITY, |capacity| capacity.0);
        supplies.push((self.supply.map_or(Decimal::ZERO, |supply| supply.0), capacity));
        Ok(())
    }
}

impl<N: Spelling> Item for ArcIn<N> {
    type Whole = Builder;

    fn add_to(self, builder: &mut Builder) -> Result<(), Error> {
        let ends = (builder.node(N::name(self.from)), builder.node(N::name(self.to)));
        let lower = self.lower.map_or(Decimal::ZERO, |lower| lower.0);
        let capacity = self.capacity.map_or(Number::INFINITY, |capacity| capacity.0);
        let arc =
            add_arc(builder, ends, lower, capacity, self.cost.map_or(Number::ZERO, |cost| cost.0))?;
        match (self.reverse_capacity, self.undirected) {
            (Some(_), true) => {
                return Err(Error::invalid(
                    "an undirected arc has one capacity, and no `reverse_capacity`",
                ));
            }
            (Some(capacity), false) => _ = builder.edit_arc(arc).reverse_capacity(capacity.0),
            (None, true) => _ = builder.edit_arc(arc).undirected(),
            (None, false) => {}
        }
        Ok(())
    }
}

impl<N: Spelling> Incoming<N> {
    pub fn into_builder(self) -> Result<Builder, Error> {
        let (mut builder, (names, supplies)) = (self.arcs.0, self.nodes.0);
        builder.lead_with(names);
        for (node, (supply, capacity)) in supplies.into_iter().enumerate() {
            builder.supply(NodeId::new(node), supply);
            if capacity != Number::INFINITY {
                builder.node_capacity(NodeId::new(node), capacity);
            }
        }
        let find = |name| {
            let name = N::name(name);
            let unknown = || Error::invalid(format!("the terminal {} is not a node", quote(&name)));
            builder.names().find(&name).ok_or_else(unknown)
        };
        let all = |names: Option<Terminals>| {
            names.into_iter().flat_map(|names| names.0).map(find).collect::<Result<Vec<_>, _>>()
        };
        let (sources, sinks) = (all(self.source)?, all(self.sink)?);
        let goals = match (sources.first().copied(), sinks.first().copied()) {
            (None, None) => vec![Goal::MinCost, Goal::MeetDemand, Goal::ShipSupply, Goal::ShipMost],
            (Some(source), Some(sink)) => {
                vec![Goal::MaxFlow { source, sink }, Goal::MinCostMaxFlow { source, sink }]
            }
            _ => return Err(Error::invalid("`source` and `sink` must come together")),
        };
        let goal = match self.goal {
            Some(name) => named(&goals, &name)?,
            None if goals[0].terminals().is_some()
                && (builder.has_costs() || self.amount.is_some()) =>
            {
                goals[1]
            }
            None => goals[0],
        };
        sources.into_iter().skip(1).for_each(|node| _ = builder.extra_source(node));
        sinks.into_iter().skip(1).for_each(|node| _ = builder.extra_sink(node));
        self.amount.into_iter().for_each(|amount| _ = builder.amount(amount.0));
        builder.goal(goal).maximize(self.maximize);
        Ok(builder)
    }
}

fn named(goals: &[Goal], name: &str) -> Result<Goal, Error> {
    goals.iter().copied().find(|goal| goal.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
        let with = if goals[0].terminals().is_some() { "with" } else { "without" };
        let names = goals.iter().map(|goal| goal.name()).collect::<Vec<_>>().join(", ");
        let name = quote(name);
        Error::invalid(format!("{with} a source and a sink the goals are {names}, and not {name}"))
    })
}

#[derive(Serialize)]
struct Outgoing<'a, N, Nodes, Arcs> {
    version: Version,
    goal: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<OneOrMore<Cow<'a, str>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sink: Option<OneOrMore<Cow<'a, str>>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    maximize: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    amount: Option<NumberOrWord<N>>,
    nodes: Nodes,
    arcs: Arcs,
}

#[derive(Serialize)]
struct NodeOut<'a, N> {
    name: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supply: Option<N>,
    #[serde(skip_serializing_if = "Option::is_none")]
    capacity: Option<N>,
}

#[derive(Serialize)]
struct ArcOut<'a, N> {
    from: Cow<'a, str>,
    to: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower: Option<N>,
    #[serde(skip_serializing_if = "Option::is_none")]
    capacity: Option<N>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<N>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    undirected: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reverse_capacity: Option<NumberOrWord<N>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum OneOrMore<T> {
    One(T),
    More(Vec<T>),
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum NumberOrWord<N> {
    Number(N),
    Word(&'static str),
}

fn terminals(
    problem: &Problem,
    nodes: impl Iterator<Item = NodeId>,
) -> Option<OneOrMore<Cow<'_, str>>> {
    let mut names: Vec<_> = nodes.map(|node| problem.name(node)).collect();
    if names.len() > 1 { Some(OneOrMore::More(names)) } else { names.pop().map(OneOrMore::One) }
}

fn or_word<N>(number: Option<Decimal>, word: &'static str) -> NumberOrWord<Spelt<N>> {
    number.map_or(NumberOrWord::Word(word), |number| NumberOrWord::Number(number.into()))
}

pub(super) fn amount<N>(problem: &Problem) -> Option<NumberOrWord<Spelt<N>>> {
    Some(or_word(
        if let Quantity::Exactly(amount) = problem.amount()? { amount.finite() } else { None },
        "any",
    ))
}

pub(super) fn outgoing<N: Spelling>(problem: &Problem) -> impl Serialize {
    let nonzero = |value: Decimal| (value != 0).then(|| Spelt::<N>::from(value));
    let node = move |node| NodeOut {
        name: problem.name(node),
        supply: nonzero(problem.supply(node)),
        capacity: problem.node_capacity(node).map(Spelt::from),
    };
    let arc = move |arc| ArcOut {
        from: problem.name(problem.ends(arc).0),
        to: problem.name(problem.ends(arc).1),
        lower: nonzero(problem.lower(arc)),
        capacity: problem.capacity(arc).map(Spelt::from),
        cost: nonzero(problem.cost(arc)),
        undirected: problem.extras().way_back(arc.index()) == Some(WayBack::Alike),
        reverse_capacity: match problem.extras().way_back(arc.index()) {
            Some(WayBack::Capacity(capacity)) => Some(or_word(capacity.finite(), "inf")),
            _ => None,
        },
    };
    Outgoing {
        version: Version,
        goal: problem.goal().name(),
        source: terminals(problem, problem.sources()),
        sink: terminals(problem, problem.sinks()),
        maximize: problem.is_maximizing(),
        amount: amount::<N>(problem),
        nodes: Each(move || problem.nodes().map(node)),
        arcs: Each(move || problem.arcs().map(arc)),
    }
}

/// The same document as a JSON problem file.
impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        outgoing::<Portable>(self).serialize(out)
    }
}

/// Validates as [`Builder::build`] does. The format must describe itself, as JSON and CBOR do.
impl<'de> Deserialize<'de> for Problem {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let builder = Incoming::<Portable>::deserialize(input)?.into_builder();
        builder.and_then(Builder::build).map_err(de::Error::custom)
    }
}
