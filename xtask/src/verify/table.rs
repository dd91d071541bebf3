//! The findings of a suite, as a table for a person.

use std::fmt;

use super::claim::Bound;
use super::suite::{Findings, Row, Verdict};
use crate::text::{Align, columns, figure};

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = [&self.suite, "measured", "bound", "false alarm", "verdict"].map(String::from);
        let lines: Vec<_> =
            [header.to_vec()].into_iter().chain(self.rows.iter().map(cells)).collect();
        let align = |column| if column == 0 || column == 4 { Align::Left } else { Align::Right };
        f.write_str(&columns(&lines, align))?;
        if let Some(error) = &self.error {
            writeln!(f, "error: {error}")?;
        }
        let outcome = if self.passed { "passed" } else { "FAILED" };
        write!(f, "{} {outcome} in {:.1} s", self.suite, self.seconds)?;
        if self.false_alarm > 0.0 {
            write!(f, "; the stated false-alarm rates add up to {:.1e}", self.false_alarm)?;
        }
        writeln!(f)
    }
}

fn cells(Row { claim, control, verdict }: &Row) -> Vec<String> {
    let figure = |value| figure(value, 4);
    let bound = match claim.bound {
        Bound::AtMost(high) => format!("≤ {}", figure(high)),
        Bound::AtLeast(low) => format!("≥ {}", figure(low)),
        Bound::Between(low, high) => format!("{} to {}", figure(low), figure(high)),
    };
    let verdict = match verdict {
        Verdict::Pass => "pass",
        Verdict::Fail => "FAIL",
        Verdict::Caught => "caught",
        Verdict::Missed => "MISSED",
    };
    vec![
        format!("{}{}", if *control { "control: " } else { "" }, claim.text),
        figure(claim.measured),
        bound,
        claim.false_alarm.map_or_else(String::new, |rate| format!("{rate:.0e}")),
        verdict.into(),
    ]
}
