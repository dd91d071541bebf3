//! The summary.
use std::io::{self, Write};
use std::time::Duration;

pub fn write_json(
    solution: &mcf::Solution,
    reading: Duration,
    out: &mut dyn Write,
) -> io::Result<()> {
    let objective =
        solution.optimum().map_or("null".to_owned(), |best| best.objective().to_string());
    let report = serde_json::to_string(solution.report())?;
    writeln!(
        out,
        r#"{{"status":"{}","objective":{objective},"read_seconds":{},"solve_seconds":{},{}"#,
        solution.status(),
        reading.as_secs_f64(),
        solution.elapsed().as_secs_f64(),
        &report[1..]
    )
}
