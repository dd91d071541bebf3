//! The options that say what the problem is, shared by `solve` and `check`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use mcf::io::{Column, Reader, quote};
use mcf::{Builder, Claim, Goal, NodeId, Problem};

use crate::failure::Failure;
use crate::options::{self, MarkName};
use crate::{files, hints};

#[derive(clap::Args)]
pub struct Input {
    /// The problem: DIMACS, JSON, a table of arcs or a cost matrix; `-` is standard input
    pub file: PathBuf,

    /// A table of supplies, with the columns `node`, and `supply` or `demand`
    #[arg(long, value_name = "FILE", help_heading = "Problem")]
    supplies: Option<PathBuf>,

    /// Send as much as possible from this node
    #[arg(long, value_name = "NODE", help_heading = "Problem", conflicts_with = "supplies")]
    source: Option<String>,

    /// Send as much as possible to this node
    #[arg(long, value_name = "NODE", help_heading = "Problem", conflicts_with = "supplies")]
    sink: Option<String>,

    /// What the flow must achieve [default: what the file implies]
    #[arg(long, help_heading = "Problem")]
    goal: Option<GoalName>,

    /// Name a column, as in `cost=Toll`: from, to, lower, capacity, cost, node, supply, demand, flow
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
    pub fn read_problem(&self) -> Result<Problem, Failure> {
        let reader = self.reader()?;
        let in_file = |error| hints::failure(&self.file, &error);
        let mut builder = reader.read_problem(files::open(&self.file)?).map_err(in_file)?;
        if let Some(path) = &self.supplies {
            let read = reader.read_supplies(files::open(path)?, &mut builder);
            read.map_err(|error| hints::failure(path, &error))?;
        }
        builder.goal(self.goal(&builder)?);
        builder.build().map_err(in_file).inspect(|problem| hints::warn(problem, None))
    }

    /// Reads a solution.
    pub fn read_claim(&self, path: &Path) -> Result<Claim, Failure> {
        self.reader()?.read_claim(files::open(path)?).map_err(|error| hints::failure(path, &error))
    }

    fn reader(&self) -> Result<Reader, Failure> {
        let reader = options::reader(self.encoding.as_deref(), self.decimal)?.matrix(self.matrix);
        Ok(self.column.iter().fold(reader, |reader, (role, heading)| reader.column(*role, heading)))
    }

    /// The file's goal, as far as the options leave it.
    fn goal(&self, builder: &Builder) -> Result<Goal, Failure> {
        let implied = builder.current_goal();
        let has_terminal = self.source.is_some() || self.sink.is_some();
        let name = match self.goal {
            Some(name) => name,
            None if !has_terminal => return Ok(implied),
            None if matches!(implied, Goal::MaxFlow { .. }) => GoalName::MaxFlow,
            None if builder.has_costs() => GoalName::MinCostMaxFlow,
            None => GoalName::MaxFlow,
        };
        let (old_source, old_sink) = implied.terminals().unzip();
        let source = || self.terminal(builder, "source", self.source.as_deref(), old_source);
        let sink = || self.terminal(builder, "sink", self.sink.as_deref(), old_sink);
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

    fn terminal(
        &self,
        builder: &Builder,
        role: &str,
        name: Option<&str>,
        implied: Option<NodeId>,
    ) -> Result<NodeId, Failure> {
        let Some(name) = name else {
            return implied.ok_or_else(|| Failure::Usage(format!("a max flow needs --{role}")));
        };
        builder.find_node(name).ok_or_else(|| {
            let cause = format!("there is no node {} to be the {role}", quote(name));
            Failure::in_file(&self.file, cause)
        })
    }
}
