//! The method's algebra for one variable.
//!
//! A variable has a slack and a multiplier at each of its bounds. The multipliers differ by the
//! reduced cost `c − By`, up to a residual that the steps remove. On the central path both products
//! of slack and multiplier equal μ.

/// A value for each bound of a variable.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sides {
    pub(super) lower: f64,
    pub(super) upper: f64,
}

impl Sides {
    #[inline(always)]
    pub(super) fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self { lower: f(self.lower), upper: f(self.upper) }
    }

    #[inline(always)]
    pub(super) fn zip(self, other: Self, f: impl Fn(f64, f64) -> f64) -> Self {
        Self { lower: f(self.lower, other.lower), upper: f(self.upper, other.upper) }
    }

    #[inline(always)]
    pub(super) fn sum(self) -> f64 {
        self.lower + self.upper
    }

    #[inline(always)]
    pub(super) fn dot(self, other: Self) -> f64 {
        self.zip(other, |a, b| a * b).sum()
    }
}

/// One variable of an iterate, or a change to it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PrimalDual {
    /// `x − l` and `u − x`, each kept by itself so that the small one has all its digits.
    pub(super) slack: Sides,
    pub(super) multiplier: Sides,
    /// The reduced cost `c − By`, less the difference of the multipliers.
    pub(super) residual: f64,
}

/// Step lengths.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct StepLengths {
    pub(super) primal: f64,
    pub(super) dual: f64,
}

impl PrimalDual {
    /// The point of a box of this width where both products are `mu`, given the reduced cost.
    #[inline(always)]
    pub(super) fn centered(width: f64, reduced_cost: f64, mu: f64) -> Self {
        let pull = 0.5 * reduced_cost.abs() * width / mu;
        let near = width / (1.0 + pull + (1.0 + pull * pull).sqrt());
        let far = width - near;
        let (lower, upper) = if reduced_cost >= 0.0 { (near, far) } else { (far, near) };
        let slack = Sides { lower, upper };
        Self { slack, multiplier: slack.map(|slack| mu / slack), residual: 0.0 }
    }

    #[inline(always)]
    pub(super) fn products(self) -> Sides {
        self.slack.zip(self.multiplier, |slack, multiplier| slack * multiplier)
    }

    /// The variable's entry of `W`: in a graph, the arc's conductance.
    #[inline(always)]
    pub(super) fn weight(self) -> f64 {
        self.multiplier
            .zip(self.slack, |multiplier, slack| multiplier * slack.recip())
            .sum()
            .recip()
    }

    /// The Newton step that aims the products at `target`, when `By` rises by `drop`.
    #[inline(always)]
    pub(super) fn newton(self, target: Sides, drop: f64) -> Self {
        let Self { slack, multiplier, residual } = self;
        let inverse = slack.map(f64::recip);
        let want = target.zip(inverse, |t, i| t * i).zip(multiplier, |aim, now| aim - now);
        let flow = self.weight() * (drop - residual + want.lower - want.upper);
        let lower = want.lower - multiplier.lower * inverse.lower * flow;
        let upper = want.upper + multiplier.upper * inverse.upper * flow;
        Self {
            slack: Sides { lower: flow, upper: -flow },
            multiplier: Sides { lower, upper },
            residual: 0.0,
        }
    }

    /// Takes a step, but holds each slack and multiplier at no less than `keep` times its value.
    /// What is held back shows as unmet demand and as the residual.
    #[inline(always)]
    pub(super) fn advanced(self, step: Self, lengths: StepLengths, keep: f64) -> Self {
        let flow = larger(lengths.primal * step.slack.lower, (keep - 1.0) * self.slack.lower);
        let flow = -larger(-flow, (keep - 1.0) * self.slack.upper);
        let slack = Sides { lower: self.slack.lower + flow, upper: self.slack.upper - flow };
        let free = self.multiplier.zip(step.multiplier, |now, by| now + lengths.dual * by);
        let multiplier = free.zip(self.multiplier, |free, now| larger(free, keep * now));
        let raised = multiplier.zip(free, |held, free| held - free);
        let residual = (1.0 - lengths.dual) * self.residual - raised.lower + raised.upper;
        Self { slack, multiplier, residual }
    }

    /// The variable's term in the dual objective: its width times its reduced cost, if negative.
    #[inline(always)]
    pub(super) fn dual_term(self) -> f64 {
        let reduced_cost = self.multiplier.lower - self.multiplier.upper + self.residual;
        -larger(-reduced_cost, 0.0) * self.slack.sum()
    }
}

/// `f64::max` without its care for NaN, which keeps loops from being vectorised.
#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
