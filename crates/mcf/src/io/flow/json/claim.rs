//! The document of a solution, on the way in. Keys that claim nothing are skipped.

use std::num::NonZeroU32;

use serde::{Deserialize, Deserializer, de};

use super::scalars::{Name, Portable, Spelling, Spelt, Version};
use super::sequence::{Gathered, Item};
use crate::error::Error;
use crate::solution::{Claim, Status};

#[derive(Deserialize)]
#[serde(bound = "N: Spelling", expecting = "an object with `status` and `arcs`")]
pub(super) struct Incoming<N: Spelling> {
    #[serde(default, rename = "version")]
    _version: Version,
    status: Option<Status>,
    objective: Option<Spelt<N>>,
    arcs: Option<Gathered<FlowIn<N>>>,
    #[serde(default)]
    nodes: Vec<PotentialIn<N>>,
    #[serde(default)]
    cut: Vec<Name>,
    #[serde(default)]
    cycle: Vec<NonZeroU32>,
}

#[derive(Deserialize)]
#[serde(bound = "N: Spelling")]
struct FlowIn<N> {
    from: Name,
    to: Name,
    flow: Spelt<N>,
}

#[derive(Deserialize)]
#[serde(bound = "N: Spelling")]
struct PotentialIn<N> {
    name: Name,
    potential: Option<Spelt<N>>,
}

struct Flows(Claim);

impl Default for Flows {
    fn default() -> Self {
        Self(Claim::new(Status::Optimal))
    }
}

impl<N: Spelling> Item for FlowIn<N> {
    type Whole = Flows;

    fn add_to(self, Flows(claim): &mut Flows) -> Result<(), Error> {
        let ends = (claim.node(&self.from.0), claim.node(&self.to.0));
        claim.ends.push(ends);
        claim.flow.push(self.flow.0);
        Ok(())
    }
}

impl<N: Spelling> Incoming<N> {
    pub fn into_claim(self) -> Result<Claim, Error> {
        let status = self.status.unwrap_or(Status::Optimal);
        if status == Status::Optimal && self.arcs.is_none() {
            return Err(Error::syntax("there are no `arcs`: at most this is a solution's summary"));
        }
        let Gathered(Flows(flows)) = self.arcs.unwrap_or_default();
        let objective = self.objective.map(|objective| objective.0);
        let mut claim = Claim { status, objective, ..flows };
        for PotentialIn { name, potential } in self.nodes {
            let node = claim.node(&name.0);
            claim.potential.extend(potential.map(|p| (node, p.0)));
        }
        claim.cut = self.cut.iter().map(|name| claim.node(&name.0)).collect();
        claim.cycle = self.cycle.iter().map(|arc| arc.get() - 1).collect();
        Ok(claim)
    }
}

/// Reads a serialized [`Solution`](crate::Solution), which must be checked before it is believed.
impl<'de> Deserialize<'de> for Claim {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Incoming::<Portable>::deserialize(input)?.into_claim().map_err(de::Error::custom)
    }
}
