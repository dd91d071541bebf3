//! What can go wrong, and what is worth a word although nothing did.

use std::fmt;

use crate::ids::{ArcId, NodeId};

/// Why a problem could not be read, built, solved or checked.
///
/// The message names the place and the cause. An infeasible or unbounded problem is an
/// [`Outcome`](crate::Outcome), not an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    line: Option<u64>,
    arc: Option<ArcId>,
    node: Option<NodeId>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused a read or a write.
    Io,
    /// The text is not in the encoding that it was read in.
    Encoding,
    /// The text is not in the format.
    Syntax,
    /// A table's columns are missing, or cannot be told apart.
    Columns,
    /// A table's numbers read differently with a decimal point and a decimal comma.
    DecimalMark,
    /// The input is past one of the stated limits.
    Limit,
    /// The data make no problem: a NaN, crossed bounds, an unknown node, a source that is the sink.
    Invalid,
    /// The objective of a problem in 64-bit integers does not fit in 128 bits.
    Overflow,
    /// The method does not solve this kind of problem.
    Method,
    /// The method would take far too long. [`Options::force`](crate::Options::force) overrules this.
    BeyondReach,
    /// A claimed solution is wrong.
    Rejected,
    /// An optimum was asked of a solve that has none.
    NotOptimal,
    /// A solver's answer failed its check. This is a bug in this crate.
    Internal,
    /// A graph's weights cannot be what they were taken for, such as resistances.
    Weights,
    /// A matrix's diagonal does not fit its other entries.
    Diagonal,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), line: None, arc: None, node: None }))
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message)
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn rejected(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Rejected, message)
    }

    /// Places the error on a line, unless it has one.
    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Says in which part of a file it is.
    pub(crate) fn within(mut self, place: &str) -> Self {
        self.0.message = format!("{place}: {}", self.0.message);
        self
    }

    pub(crate) fn at_arc(mut self, arc: usize) -> Self {
        self.0.arc = Some(ArcId::new(arc));
        self
    }

    pub(crate) fn at_node(mut self, node: usize) -> Self {
        self.0.node = Some(NodeId::new(node));
        self
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line at fault, counted from 1, if the error is in a file.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The arc at fault, if there is one.
    pub fn arc(&self) -> Option<ArcId> {
        self.0.arc
    }

    /// The node at fault, if there is one.
    pub fn node(&self) -> Option<NodeId> {
        self.0.node
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.0.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

/// Something that was changed or guessed on the way from the input to the answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Warning {
    kind: WarningKind,
    message: String,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum WarningKind {
    /// Never given, since costs are not rounded. Stored solutions may hold it.
    CostsRounded,
    /// Never given, since amounts are not rounded. Stored solutions may hold it.
    AmountsRounded,
    /// Supplies that balance only as far as their precision allows were made to balance.
    Rebalanced,
    /// The text is not UTF-8, and its encoding was guessed.
    Encoding,
    /// A node's name looks like a mistake.
    Name,
    /// A table has columns of numbers that play no role.
    UnusedColumn,
    /// A part of the input plays no role in the problem.
    Ignored,
    /// A graph's weights were taken as resistances.
    Weights,
    /// A graph lists edges in both directions, which may stand for one edge or for two.
    OppositeArcs,
    /// A matrix is the negative of a Laplacian.
    Sign,
    /// The file leaves something open, which was read in its likeliest sense.
    Guess,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// Adds it to a list that does not have it yet.
    pub(crate) fn add_to(self, warnings: &mut Vec<Self>) {
        if !warnings.contains(&self) {
            warnings.push(self);
        }
    }

    /// The kind of warning.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Text from the input, made safe for a terminal: control characters are escaped.
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c.is_control() {
            true => write!(f, "{}", c.escape_default()),
            false => write!(f, "{c}"),
        })
    }
}

/// A short, printable quotation of the input.
pub fn quote(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 48;
    let text = text.as_ref();
    let start = String::from_utf8_lossy(&text[..text.len().min(4 * SHOWN + 1)]);
    match start.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("`{}...`", Printable(&start[..end])),
        None => format!("`{}`", Printable(&start)),
    }
}
