//! The options that say what the problem is, shared by `solve` and `check`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use mcf::io::{Column, Reader, quote};
use mcf::{Builder, Claim, Goal, NodeId, Problem, Quantity};

use crate::failure::Failure;
use crate::options::{self, MarkName};
use crate::{files, hints};

#[derive(clap::Args)]
pub struct Input {
    /// The problem: DIMACS, JSON, a table or workbook of arcs, a cost matrix, GraphML and others; `-` is standard input
    pub file: PathBuf,

    /// A table of nodes, with the columns `node`, and `supply`, `demand` or `capacity`
    #[arg(long, value_name = "FILE", help_heading = "Problem")]
    supplies: Option<PathBuf>,

    /// Send as much as possible from this node; may be repeated
    #[arg(long, value_name = "NODE", help_heading = "Problem", allow_negative_numbers = true)]
    source: Vec<String>,

    /// Send as much as possible to this node; may be repeated
    #[arg(long, value_name = "NODE", help_heading = "Problem", allow_negative_numbers = true)]
    sink: Vec<String>,

    /// Ship just this much, or with `any` whatever costs least; supplies and demands are then limits
    #[arg(long, value_name = "X", help_heading = "Problem", allow_negative_numbers = true, value_parser = amount)]
    amount: Option<Quantity>,

    /// Take the costs as profits, and seek the greatest
    #[arg(long, alias = "maximise", help_heading = "Problem")]
    maximize: bool,

    /// Let every arc carry flow either way, under its one capacity and cost
    #[arg(long, help_heading = "Problem")]
    undirected: bool,

    /// What the flow must achieve [default: what the file implies]
    #[arg(long, help_heading = "Problem")]
    goal: Option<GoalName>,

    /// Name a column, as in `cost=Toll`: from, to, lower, capacity, cost, reverse_capacity, undirected, node, supply, demand, flow
    #[arg(long, value_name = "ROLE=HEADING", value_parser = column, help_heading = "Tables")]
    column: Vec<(Column, String)>,

    /// Read FILE as a cost matrix, even without labels
    #[arg(long, help_heading = "Tables")]
    matrix: bool,

    /// The decimal mark, where the numbers leave it open
    #[arg(long, value_name = "MARK", help_heading = "Tables")]
    decimal: Option<MarkName>,

    /// The code page of text that is not Unicode, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    encoding: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum GoalName {
    /// Ship every supply and meet every demand, at least cost
    MinCost,
    /// Meet every demand at least cost; supplies are limits
    MeetDemand,
    /// Ship every supply at least cost; demands are limits
    ShipSupply,
    /// Ship as much as can be shipped, at least cost
    ShipMost,
    /// Send as much as possible from the source to the sink
    MaxFlow,
    /// Send as much as possible from the source to the sink, at least cost
    MinCostMaxFlow,
}

fn amount(text: &str) -> Result<Quantity, &'static str> {
    let is_size = |amount: &Quantity| !matches!(amount, Quantity::Exactly(number) if number.finite().is_none_or(|value| value < 0));
    text.parse().ok().filter(is_size).ok_or("expected a number that is not negative, or `any`")
}

/// For each column of the tables that took a role, that role and its heading.
pub type Roles = Vec<(&'static str, String)>;

fn column(text: &str) -> Result<(Column, String), String> {
    let (role, heading) = text.split_once('=').ok_or("expected ROLE=HEADING, as in cost=Toll")?;
    let known = Column::ALL.iter().find(|column| column.name().eq_ignore_ascii_case(role.trim()));
    let roles = || Column::ALL.iter().map(|column| column.name()).collect::<Vec<_>>().join(", ");
    Ok((*known.ok_or_else(|| format!("the roles are {}", roles()))?, heading.to_owned()))
}

impl Input {
    /// Every path that is read, with a solution's if there is one.
    pub fn paths<'a>(&'a self, solution: Option<&'a Path>) -> Result<Vec<&'a Path>, Failure> {
        files::inputs(&[Some(&self.file), self.supplies.as_deref(), solution])
    }

    /// Reads the problem, and prints its warnings.
    pub fn read_problem(&self) -> Result<(Problem, Roles), Failure> {
        let reader = self.reader()?;
        let in_file = |error| hints::failure(&self.file, &error);
        let mut builder = reader.read_problem(files::open(&self.file)?).map_err(in_file)?;
        if let Some(path) = &self.supplies {
            let read = reader.read_supplies(files::open(path)?, &mut builder);
            read.map_err(|error| hints::failure(path, &error))?;
            if self.has_terminal() && builder.columns().all(|(role, _)| role != "node capacity") {
                let message = "--supplies cannot be used with --source or --sink, unless it has a `capacity` column";
                return Err(Failure::Usage(message.to_owned()));
            }
        }
        self.pose(&mut builder)?;
        let roles = builder.columns().map(|(role, heading)| (role, heading.to_owned())).collect();
        Ok((builder.build().map_err(in_file).inspect(|problem| hints::warn(problem, None))?, roles))
    }

    /// Adds what the options say to what the file does.
    fn pose(&self, builder: &mut Builder) -> Result<(), Failure> {
        let (sources, sinks) = (
            self.nodes(builder, "source", &self.source)?,
            self.nodes(builder, "sink", &self.sink)?,
        );
        let goal = self.goal(builder, sources.first().copied(), sinks.first().copied())?;
        builder.goal(goal).clear_extra_terminals(!sources.is_empty(), !sinks.is_empty());
        sources.into_iter().for_each(|node| _ = builder.extra_source(node));
        sinks.into_iter().for_each(|node| _ = builder.extra_sink(node));
        self.amount.into_iter().for_each(|amount| _ = builder.amount(amount));
        if self.undirected {
            builder.undirected();
        }
        Ok(())
    }

    fn has_terminal(&self) -> bool {
        self.source.len() + self.sink.len() > 0
    }

    /// Reads a solution.
    pub fn read_claim(&self, path: &Path) -> Result<Claim, Failure> {
        self.reader()?.read_claim(files::open(path)?).map_err(|error| hints::failure(path, &error))
    }

    fn reader(&self) -> Result<Reader, Failure> {
        let reader = options::reader(self.encoding.as_deref(), self.decimal)?.matrix(self.matrix);
        let reader = reader.maximize(self.maximize).adjacency(self.has_terminal());
        Ok(self.column.iter().fold(reader, |reader, (role, heading)| reader.column(*role, heading)))
    }

    /// The file's goal, as far as the options leave it.
    fn goal(
        &self,
        builder: &Builder,
        source: Option<NodeId>,
        sink: Option<NodeId>,
    ) -> Result<Goal, Failure> {
        let (implied, has_terminal) = (builder.current_goal(), self.has_terminal());
        let weighs_costs = self.amount.is_some() || self.maximize;
        let name = match self.goal {
            Some(
                GoalName::MeetDemand
                | GoalName::ShipSupply
                | GoalName::ShipMost
                | GoalName::MaxFlow,
            ) if self.amount.is_some() => {
                return Err(Failure::Usage(
                    "--amount says how much to ship, and so does this --goal".to_owned(),
                ));
            }
            Some(GoalName::MinCost) if self.amount.is_some() && has_terminal => {
                GoalName::MinCostMaxFlow
            }
            Some(name) => name,
            None if weighs_costs && (has_terminal || implied.terminals().is_some()) => {
                GoalName::MinCostMaxFlow
            }
            None if !has_terminal => return Ok(implied),
            None if matches!(implied, Goal::MaxFlow { .. }) => GoalName::MaxFlow,
            None if builder.has_costs() => GoalName::MinCostMaxFlow,
            None => GoalName::MaxFlow,
        };
        let (old_source, old_sink) = implied.terminals().unzip();
        let missing = |role: &str| Failure::Usage(format!("a max flow needs --{role}"));
        let source = || source.or(old_source).ok_or_else(|| missing("source"));
        let sink = || sink.or(old_sink).ok_or_else(|| missing("sink"));
        Ok(match name {
            GoalName::MaxFlow => Goal::MaxFlow { source: source()?, sink: sink()? },
            GoalName::MinCostMaxFlow => Goal::MinCostMaxFlow { source: source()?, sink: sink()? },
            _ if has_terminal => {
                let message =
                    "--source and --sink go with the goals max-flow and min-cost-max-flow";
                return Err(Failure::Usage(message.to_owned()));
            }
            GoalName::MinCost => Goal::MinCost,
            GoalName::MeetDemand => Goal::MeetDemand,
            GoalName::ShipSupply => Goal::ShipSupply,
            GoalName::ShipMost => Goal::ShipMost,
        })
    }

    fn nodes(
        &self,
        builder: &Builder,
        role: &str,
        names: &[String],
    ) -> Result<Vec<NodeId>, Failure> {
        let unknown = |name: &str| {
            Failure::in_file(
                &self.file,
                format!("there is no node {} to be the {role}", quote(name)),
            )
        };
        names.iter().map(|name| builder.find_node(name).ok_or_else(|| unknown(name))).collect()
    }
}
