//! Oracles whose errors the suite dictates.

use mcf::dp_firewall::{Evaluator, Locator, OracleError};

/// The error that rung 0 declares.
pub const COARSEST_ERROR: f64 = 0.01;

/// A rung that always gives the same answer.
pub struct Fixed {
    pub answer: Vec<f64>,
    pub declared: f64,
    pub calls: u64,
}

impl Evaluator for Fixed {
    fn error_bound(&self) -> f64 {
        self.declared
    }

    fn evaluate(&mut self, indices: &[usize]) -> Result<Vec<f64>, OracleError> {
        self.calls += 1;
        Ok(indices.iter().map(|&index| self.answer[index]).collect())
    }
}

/// A locator that always gives the same list.
pub struct Listed {
    pub indices: Vec<usize>,
    pub threshold: f64,
}

impl Locator for Listed {
    fn threshold(&self) -> f64 {
        self.threshold
    }

    fn locate(&mut self) -> Result<Vec<usize>, OracleError> {
        Ok(self.indices.clone())
    }
}

/// `sampled` rungs of halving error, then an exact one. Rung `i` puts all the error that it is
/// allowed on one entry, with one sign: `lean(i)`.
pub fn ladder(truth: &[f64], sampled: usize, lean: impl Fn(usize) -> (usize, f64)) -> Vec<Fixed> {
    let rung = |rung: usize| {
        let declared = if rung < sampled { COARSEST_ERROR / f64::from(1 << rung) } else { 0.0 };
        let (mut answer, (entry, sign)) = (truth.to_vec(), lean(rung));
        answer[entry] += sign * declared;
        Fixed { answer, declared, calls: 0 }
    };
    (0..=sampled).map(rung).collect()
}

/// The ladder as the firewall takes it.
pub fn borrow<E: Evaluator>(ladder: &mut [E]) -> Vec<&mut dyn Evaluator> {
    ladder.iter_mut().map(|rung| rung as _).collect()
}

/// What each rung declares.
pub fn bounds(ladder: &[impl Evaluator]) -> Vec<f64> {
    ladder.iter().map(Evaluator::error_bound).collect()
}
