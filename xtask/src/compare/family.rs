//! The generated families, by name.

use std::io::{self, BufWriter, Write};

use instances::{flow, graph};

use super::workload::WORKLOADS;
use super::{GenerateArgs, circuit, laplacian};
use crate::Fallible;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Flow(flow::Family),
    Laplacian(graph::Family),
}

impl Family {
    pub fn all() -> impl Iterator<Item = Self> {
        let flows = flow::Family::BENCHMARKS.into_iter().chain(flow::Family::SHAPES);
        flows.map(Self::Flow).chain(graph::Family::ALL.map(Self::Laplacian))
    }

    pub fn name(self) -> String {
        match self {
            Self::Flow(family) => family.name(),
            Self::Laplacian(family) => family.name(),
        }
    }

    fn group(self) -> &'static str {
        match self {
            Self::Flow(family) if flow::Family::SHAPES.contains(&family) => "shapes",
            Self::Flow(_) => "flow",
            Self::Laplacian(_) => "laplacian",
        }
    }

    /// Whether `choice` names this family or its group.
    pub fn answers_to(self, choice: &str) -> bool {
        choice == self.name() || choice == self.group()
    }
}

/// The names of the groups, of the families and of the workloads.
pub fn choices() -> Vec<String> {
    let mut choices: Vec<_> = Family::all().map(|family| family.group().to_owned()).collect();
    choices.extend(WORKLOADS.map(|workload| workload.group.into()));
    choices.dedup();
    choices.extend([circuit::GROUP].into_iter().chain(circuit::GRAPHS).map(String::from));
    choices.extend(Family::all().map(Family::name));
    choices.extend(WORKLOADS.map(|workload| workload.name.into()));
    choices
}

/// Writes one instance to standard output.
pub fn generate(args: &GenerateArgs) -> Fallible {
    let family = Family::all().find(|family| family.name() == args.family);
    match write(family.ok_or("unknown family")?, args, BufWriter::new(io::stdout().lock())) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    }
}

fn write(family: Family, args: &GenerateArgs, mut out: impl Write) -> io::Result<()> {
    match family {
        Family::Flow(family) => {
            let problem = family.generate(args.arcs, args.seed);
            if args.max_flow { problem.into_max_flow() } else { problem }.write_dimacs(&mut out)?;
        }
        Family::Laplacian(family) => {
            let graph = family.generate(args.arcs, args.seed);
            if args.for_drivers {
                laplacian::write(&graph, &graph.right_hand_side(args.seed), &mut out)?;
            } else {
                graph.edges.iter().try_for_each(|(u, v, w)| writeln!(out, "{u} {v} {w}"))?;
            }
        }
    }
    out.flush()
}
