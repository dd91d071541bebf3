//! Collects the claims of one suite and judges them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use mcf::lapsolve::Seed;
use serde::Serialize;

use super::{Claim, Fallible};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Verdict {
    /// The claim holds.
    Pass,
    /// The claim is violated, or a NaN was measured.
    Fail,
    /// The control violates its bound, as it must.
    Caught,
    /// The control slipped through.
    Missed,
}

#[derive(Debug, Serialize)]
pub(super) struct Row {
    #[serde(flatten)]
    pub claim: Claim,
    pub control: bool,
    pub verdict: Verdict,
}

/// What a suite is given, and where it records its claims.
#[derive(Debug)]
pub struct Suite {
    seed: Seed,
    quick: bool,
    rows: Vec<Row>,
}

/// The outcome of one suite.
#[derive(Debug, Serialize)]
pub(super) struct Findings {
    pub suite: String,
    pub passed: bool,
    /// Why the suite fails whatever its rows say.
    pub error: Option<String>,
    /// The union bound over the rows' stated rates.
    pub false_alarm: f64,
    pub seconds: f64,
    pub rows: Vec<Row>,
}

impl Suite {
    pub(super) fn new(seed: u64, quick: bool) -> Self {
        Self { seed: Seed::new(seed), quick, rows: Vec::new() }
    }

    /// The root of all the suite's randomness.
    pub fn seed(&self) -> Seed {
        self.seed
    }

    /// `quick` in a quick run, `full` otherwise.
    pub fn pick<T>(&self, quick: T, full: T) -> T {
        if self.quick { quick } else { full }
    }

    /// Records a claim that must hold.
    pub fn check(&mut self, claim: Claim) {
        let verdict = if claim.holds() == Some(true) { Verdict::Pass } else { Verdict::Fail };
        self.rows.push(Row { claim, control: false, verdict });
    }

    /// Records a claim about a deliberately wrong variant, which must be violated.
    ///
    /// A NaN catches nothing: it shows a broken measurement, not a sharp one.
    pub fn control(&mut self, claim: Claim) {
        let verdict = match claim.holds() {
            Some(false) => Verdict::Caught,
            Some(true) => Verdict::Missed,
            None => Verdict::Fail,
        };
        // The stated rate is that of rejecting correct code, which a control is not.
        self.rows.push(Row { claim: Claim { false_alarm: None, ..claim }, control: true, verdict });
    }

    /// Runs `body`. An error or a panic fails this suite, and keeps the rows recorded until then.
    pub(super) fn run(mut self, name: &str, body: fn(&mut Self) -> Fallible) -> Findings {
        let start = Instant::now();
        let error = match catch_unwind(AssertUnwindSafe(|| body(&mut self))) {
            Err(_) => Some("the suite panicked".into()),
            Ok(Err(error)) => Some(error.to_string()),
            Ok(Ok(())) if self.rows.iter().all(|row| row.control) => Some("no claims".into()),
            Ok(Ok(())) if !self.rows.iter().any(|row| row.control) => Some("no control".into()),
            Ok(Ok(())) => None,
        };
        let good = |row: &Row| matches!(row.verdict, Verdict::Pass | Verdict::Caught);
        Findings {
            suite: name.into(),
            passed: error.is_none() && self.rows.iter().all(good),
            error,
            false_alarm: self.rows.iter().filter_map(|row| row.claim.false_alarm).sum(),
            seconds: start.elapsed().as_secs_f64(),
            rows: self.rows,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(claims: &[f64], controls: &[f64], end: fn(&mut Suite) -> Fallible) -> bool {
        let mut suite = Suite::new(0, true);
        claims.iter().for_each(|&x| suite.check(Claim::between("claim", x, 0.0, 1.0)));
        controls.iter().for_each(|&x| suite.control(Claim::at_most("control", x, 1.0)));
        suite.run("test", end).passed
    }

    #[test]
    fn a_suite_needs_true_claims_and_caught_controls() {
        assert!(passes(&[0.0, 1.0], &[2.0], |_| Ok(())));
        let failures: [(&[f64], &[f64]); 8] = [
            (&[], &[]),
            (&[0.5], &[]),
            (&[], &[2.0]),
            (&[0.5, 1.5], &[2.0]),
            (&[-0.5], &[2.0]),
            (&[f64::NAN], &[2.0]),
            (&[0.5], &[2.0, 0.5]),
            (&[0.5], &[f64::NAN]),
        ];
        for (claims, controls) in failures {
            assert!(!passes(claims, controls, |_| Ok(())), "{claims:?} {controls:?}");
        }
    }

    #[test]
    fn a_failure_shows_in_the_table_and_in_json() {
        let findings = Suite::new(0, true).run("demo", |suite| {
            suite.check(Claim::at_most("small", 3.0, 2.0).false_alarm(1e-6));
            suite.control(Claim::at_least("large", 0.0, 1.0));
            Ok(())
        });
        let table = findings.to_string();
        let lines: Vec<&str> = table.lines().map(str::trim_end).collect();
        assert!(lines[1].starts_with("small") && lines[1].ends_with("FAIL"), "{table}");
        assert!(lines[2].starts_with("control: large") && lines[2].ends_with("caught"), "{table}");
        assert!(table.contains("demo FAILED"), "{table}");

        let json = serde_json::to_value(&findings).unwrap();
        let row = serde_json::json!({
            "claim": "small", "measured": 3.0, "bound": { "at_most": 2.0 },
            "false_alarm": 1e-6, "control": false, "verdict": "fail",
        });
        assert_eq!((&json["passed"], &json["rows"][0]), (&false.into(), &row));
    }

    #[test]
    fn a_suite_that_stops_early_fails() {
        assert!(!passes(&[0.5], &[2.0], |_| Err("no luck".into())));
        assert!(!passes(&[0.5], &[2.0], |_| panic!("no luck")));
    }
}
