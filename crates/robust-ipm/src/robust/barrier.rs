//! The two-sided logarithmic barrier of one variable (the paper's Definitions 7.1 and 7.2).

use crate::Program;

/// `φᵢ` near a value `xᵢ` strictly between the bounds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Barrier {
    /// `φᵢ′(xᵢ)`.
    slope: f64,
    /// `wᵢ = 1 / φᵢ″(xᵢ)`: roughly the squared distance to the nearer bound.
    pub weight: f64,
}

impl Barrier {
    /// `None` unless `x` is strictly inside its box, by a distance whose square `f64` can hold.
    pub fn at(program: &Program, index: usize, x: f64) -> Option<Self> {
        let down = 1.0 / (x - program.lower()[index]);
        let up = 1.0 / (program.upper()[index] - x);
        let weight = 1.0 / (down * down + up * up);
        (down > 0.0 && up > 0.0 && weight.is_normal()).then_some(Self { slope: up - down, weight })
    }

    /// `γᵢ`, for the dual slack `sᵢ`.
    pub fn centrality(self, slack: f64) -> f64 {
        self.weight.sqrt() * (slack + self.slope)
    }
}
