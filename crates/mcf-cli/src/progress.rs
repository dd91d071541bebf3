//! The progress bar: on standard error, on a terminal only, and gone when the solve ends.

use std::sync::OnceLock;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use mcf::Progress;

const STEPS: u64 = 1000;
/// The bar is full once the gap has shrunk by this many powers of ten. That is typical, not a rule.
const DECADES: f64 = 9.0;

pub struct Bar(ProgressBar);

impl Bar {
    pub fn start() -> Self {
        let bar = ProgressBar::new(STEPS).with_style(style(false)).with_message("solving");
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Self(bar)
    }

    /// A hook that fills the bar as the duality gap shrinks. Methods without a gap get a spinner.
    pub fn hook(&self) -> impl Fn(&Progress) + Send + Sync + use<> {
        let (bar, first_gap) = (self.0.clone(), OnceLock::new());
        move |&Progress { method, iterations, gap, .. }| {
            if bar.is_hidden() {
                return;
            }
            bar.set_style(style(gap.is_some()));
            let Some(gap) = gap else {
                return bar.set_message(format!("{method}: {iterations} steps"));
            };
            let done = (first_gap.get_or_init(|| gap) / gap).log10() / DECADES;
            bar.set_position((done.clamp(0.0, 1.0) * STEPS as f64) as u64);
            bar.set_message(format!("{method}: iteration {iterations}, gap {gap:.1e}"));
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

fn style(with_bar: bool) -> ProgressStyle {
    let template = if with_bar { "{bar:24} {elapsed} {msg}" } else { "{spinner} {elapsed} {msg}" };
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}
