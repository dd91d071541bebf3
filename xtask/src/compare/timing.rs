//! One solver's showing on one instance.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::text::figure;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Timing {
    pub solver: String,
    pub outcome: Outcome,
    pub read_seconds: Option<f64>,
    pub peak_bytes: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub enum Outcome {
    /// The answer is the optimum, `infeasible` or `unbounded`; for a Laplacian, the residual.
    Solved {
        answer: String,
        seconds: f64,
    },
    CutOff {
        seconds: f64,
    },
    Failed {
        reason: String,
    },
}

impl Outcome {
    pub fn solve_seconds(&self) -> Option<f64> {
        self.answer().and(self.least_seconds())
    }

    /// The solve time, or a lower bound on it.
    pub fn least_seconds(&self) -> Option<f64> {
        match *self {
            Self::Solved { seconds, .. } | Self::CutOff { seconds } => Some(seconds),
            Self::Failed { .. } => None,
        }
    }

    pub fn answer(&self) -> Option<&str> {
        if let Self::Solved { answer, .. } = self { Some(answer) } else { None }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solved { answer, seconds } => write!(f, "{} s, {answer}", figure(*seconds, 3)),
            Self::CutOff { seconds } => write!(f, "cut off after {} s", figure(*seconds, 3)),
            Self::Failed { reason } => write!(f, "failed: {reason}"),
        }
    }
}

impl Timing {
    /// The one with the least time. If it was cut off, that time bounds the best from below.
    pub fn fastest(timings: &[Self]) -> Option<&Self> {
        let timed =
            timings.iter().filter_map(|timing| Some((timing.outcome.least_seconds()?, timing)));
        timed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, timing)| timing)
    }

    /// Turns a Laplacian solve that missed `tolerance` into a failure.
    pub fn within_residual(mut self, tolerance: f64) -> Self {
        if let Outcome::Solved { answer, .. } = &mut self.outcome {
            let residual = answer.parse().unwrap_or(f64::NAN);
            if residual <= tolerance {
                *answer = "within tolerance".into();
            } else {
                let reason = format!("residual {}", figure(residual, 2));
                self.outcome = Outcome::Failed { reason };
            }
        }
        self
    }

    /// The better times of this finished run and a repeat, which must give the same answer.
    pub fn merge(self, repeat: Self) -> Self {
        let outcome = match (self.outcome, repeat.outcome) {
            (
                Outcome::Solved { answer, seconds },
                Outcome::Solved { answer: again, seconds: other },
            ) => {
                if answer == again {
                    Outcome::Solved { answer, seconds: seconds.min(other) }
                } else {
                    Outcome::Failed { reason: format!("answered {answer}, then {again}") }
                }
            }
            (_, failed @ Outcome::Failed { .. }) => failed,
            (first, _) => first,
        };
        let read_seconds =
            self.read_seconds.into_iter().chain(repeat.read_seconds).reduce(f64::min);
        Self { outcome, read_seconds, peak_bytes: self.peak_bytes.max(repeat.peak_bytes), ..self }
    }
}
