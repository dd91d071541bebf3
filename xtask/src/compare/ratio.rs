//! The best peer's time over ours, which is only a bound where a solver was cut off.

use std::fmt;

use super::results::Row;
use super::timing::Outcome;
use crate::text::figure;

#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    value: f64,
    may_be_more: bool,
    may_be_less: bool,
}

impl Ratio {
    pub fn between(slow: &Outcome, fast: &Outcome) -> Option<Self> {
        Some(Self {
            value: slow.least_seconds()? / fast.least_seconds()?,
            may_be_more: slow.answer().is_none(),
            may_be_less: fast.answer().is_none(),
        })
    }

    /// The best peer against our first method.
    pub fn of(row: &Row) -> Option<Self> {
        Self::between(&row.best_peer()?.outcome, &row.ours.first()?.outcome)
    }

    pub fn geometric_mean(ratios: &[Self]) -> Self {
        let logarithms = ratios.iter().map(|ratio| ratio.value.ln());
        Self {
            value: (logarithms.sum::<f64>() / ratios.len() as f64).exp(),
            may_be_more: ratios.iter().any(|ratio| ratio.may_be_more),
            may_be_less: ratios.iter().any(|ratio| ratio.may_be_less),
        }
    }

    pub fn lowest(ratios: &[Self]) -> Option<Self> {
        let lowest = ratios.iter().min_by(|a, b| a.value.total_cmp(&b.value))?;
        Some(Self { may_be_less: ratios.iter().any(|ratio| ratio.may_be_less), ..*lowest })
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = figure(self.value, 3);
        match (self.may_be_more, self.may_be_less) {
            (false, false) => write!(f, "{value}"),
            (true, false) => write!(f, ">{value}"),
            (false, true) => write!(f, "<{value}"),
            (true, true) => write!(f, "unknown"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_off_makes_a_bound_of_the_ratio_and_of_its_mean() {
        let solved = |seconds| Outcome::Solved { answer: "1".into(), seconds };
        let cut = Outcome::CutOff { seconds: 8.0 };
        let [exact, more, less] =
            [(&solved(2.0), &solved(1.0)), (&cut, &solved(1.0)), (&solved(4.0), &cut)]
                .map(|(peer, ours)| Ratio::between(peer, ours).unwrap());
        let means = [[exact, exact], [exact, more], [exact, less], [more, less]];
        let shown = means.map(|pair| Ratio::geometric_mean(&pair).to_string());
        assert_eq!(shown, ["2", ">4", "<1", "unknown"]);
    }
}
