//! The linear program `min cᵀx` subject to `Bᵀx = d` and `l ≤ x ≤ u`.

/// The vectors of a linear program. Its matrix `B` comes as
/// [`NormalEquations`](crate::NormalEquations).
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    cost: Vec<f64>,
    demand: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
}

/// A program that is malformed, or that does not fit its matrix.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProgramError {
    /// A vector of the wrong length.
    #[error("{name}: expected {expected} entries, found {found}")]
    WrongLength {
        /// The vector.
        name: &'static str,
        /// The length it needs.
        expected: usize,
        /// The length it has.
        found: usize,
    },
    /// An entry that is infinite or NaN.
    #[error("{name}: entry {index} is {value}; it must be finite")]
    NotFinite {
        /// The vector.
        name: &'static str,
        /// The entry's position.
        index: usize,
        /// The entry.
        value: f64,
    },
    /// A variable with no room between its bounds.
    #[error(
        "variable {index} has bounds [{lower}, {upper}]; the lower must be below the upper \
         (move a fixed variable into the demands)"
    )]
    NoInterior {
        /// The variable.
        index: usize,
        /// Its lower bound.
        lower: f64,
        /// Its upper bound.
        upper: f64,
    },
}

impl Program {
    /// The program with costs `c`, demands `d` and finite bounds `l < u`.
    pub fn new(
        cost: Vec<f64>,
        demand: Vec<f64>,
        lower: Vec<f64>,
        upper: Vec<f64>,
    ) -> Result<Self, ProgramError> {
        check_vector("costs", &cost, cost.len())?;
        check_vector("demands", &demand, demand.len())?;
        check_vector("lower bounds", &lower, cost.len())?;
        check_vector("upper bounds", &upper, cost.len())?;
        if let Some(index) = lower.iter().zip(&upper).position(|(lower, upper)| lower >= upper) {
            let (lower, upper) = (lower[index], upper[index]);
            return Err(ProgramError::NoInterior { index, lower, upper });
        }
        Ok(Self { cost, demand, lower, upper })
    }

    /// `c`, by variable.
    pub fn cost(&self) -> &[f64] {
        &self.cost
    }

    /// `d`, by constraint. In a flow problem it is each node's outflow minus its inflow.
    pub fn demand(&self) -> &[f64] {
        &self.demand
    }

    /// `l`, by variable.
    pub fn lower(&self) -> &[f64] {
        &self.lower
    }

    /// `u`, by variable.
    pub fn upper(&self) -> &[f64] {
        &self.upper
    }

    /// Each variable's cost, and the distance between its bounds.
    pub(crate) fn costs_and_widths(&self) -> impl Iterator<Item = (f64, f64)> + Clone + '_ {
        let widths = self.upper.iter().zip(&self.lower).map(|(upper, lower)| upper - lower);
        self.cost.iter().copied().zip(widths)
    }

    /// An error unless the matrix has a row for each variable and a column for each demand.
    pub(crate) fn check_shape(
        &self,
        equations: &dyn crate::NormalEquations,
    ) -> Result<(), ProgramError> {
        check_length("costs", &self.cost, equations.variable_count())?;
        check_length("demands", &self.demand, equations.constraint_count())
    }
}

fn check_length(name: &'static str, values: &[f64], expected: usize) -> Result<(), ProgramError> {
    if values.len() != expected {
        return Err(ProgramError::WrongLength { name, expected, found: values.len() });
    }
    Ok(())
}

pub(crate) fn check_vector(
    name: &'static str,
    values: &[f64],
    length: usize,
) -> Result<(), ProgramError> {
    check_length(name, values, length)?;
    match values.iter().position(|value| !value.is_finite()) {
        Some(index) => Err(ProgramError::NotFinite { name, index, value: values[index] }),
        None => Ok(()),
    }
}
