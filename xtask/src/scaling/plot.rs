//! The curves as an SVG: points, and their fits as lines, on logarithmic axes.

use super::fit::{Curve, Panel};
use crate::text::figure;

const COLUMNS: usize = 3;
const SIZE: [f64; 2] = [240.0, 160.0];
/// From one panel's corner to the next one's.
const PITCH: [f64; 2] = [300.0, 250.0];
const COLOURS: [&str; 2] = ["#0b63c4", "#d1620a"];

/// A logarithmic axis, by its ends in decades.
struct Axis([f64; 2]);

impl Axis {
    /// It spans the values with a margin, and at least one decade, so that a flat curve looks flat.
    fn covering(values: impl Iterator<Item = f64> + Clone) -> Self {
        let logs = values.map(|value| value.max(1e-9).log10());
        let (low, high) = (logs.clone().fold(f64::MAX, f64::min), logs.fold(f64::MIN, f64::max));
        let (middle, half) = (low.midpoint(high), 0.6 * (high - low).max(1.0));
        Self([middle - half, middle + half])
    }

    /// From 0 to 1.
    fn place(&self, value: f64) -> f64 {
        (value.max(1e-9).log10() - self.0[0]) / (self.0[1] - self.0[0])
    }

    fn decades(&self) -> impl Iterator<Item = f64> {
        (self.0[0].ceil() as i32..=self.0[1].floor() as i32).map(|power| 10f64.powi(power))
    }
}

pub fn draw(panels: &[Panel]) -> String {
    let (width, height) =
        (PITCH[0] * COLUMNS as f64 + 20.0, PITCH[1] * panels.len().div_ceil(COLUMNS) as f64 + 10.0);
    let placed = panels.iter().enumerate().map(|(at, content)| {
        let (x, y) =
            (60.0 + PITCH[0] * (at % COLUMNS) as f64, 30.0 + PITCH[1] * (at / COLUMNS) as f64);
        format!("<g transform='translate({x} {y})'>\n{}</g>\n", panel(content))
    });
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' viewBox='0 0 {width} {height}' \
         font-family='sans-serif' font-size='11'>\n<title>Work against the number of arcs</title>\n\
         <rect width='{width}' height='{height}' fill='white'/>\n{}</svg>\n",
        placed.collect::<String>()
    )
}

fn panel(Panel { title, curves }: &Panel) -> String {
    let points = curves.iter().flat_map(|curve| &curve.points);
    let axes = [0, 1].map(|axis| Axis::covering(points.clone().map(|point| point[axis])));
    let mut svg = format!("<text y='-8' font-size='12' font-weight='bold'>{title}</text>\n");
    svg += &grid(&axes);
    svg.extend(curves.iter().enumerate().map(|(at, shown)| curve(&axes, shown, at)));
    svg
}

fn grid([arcs, work]: &[Axis; 2]) -> String {
    let [width, height] = SIZE;
    let mut svg = format!("<rect width='{width}' height='{height}' fill='#f3f4f6'/>\n");
    let mut rule = |path: String, [x, y]: [f64; 2], anchor: &str, label: String| {
        svg += &format!(
            "<path d='{path}' stroke='white'/>\
             <text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}' fill='#555'>{label}</text>\n"
        );
    };
    for value in arcs.decades() {
        let x = width * arcs.place(value);
        rule(format!("M{x:.1} 0V{height}"), [x, height + 14.0], "middle", format!("{value} arcs"));
    }
    for value in work.decades() {
        let y = height * (1.0 - work.place(value));
        let label = if value < 1e5 { figure(value, 1) } else { format!("{value:e}") };
        rule(format!("M0 {y:.1}H{width}"), [-5.0, y + 4.0], "end", label);
    }
    svg
}

fn curve([arcs, work]: &[Axis; 2], curve: &Curve, at: usize) -> String {
    let place =
        |[m, value]: [f64; 2]| [SIZE[0] * arcs.place(m), SIZE[1] * (1.0 - work.place(value))];
    let (fit, colour, Curve { name, theory, points }) =
        (curve.fit(), COLOURS[at % COLOURS.len()], curve);
    let line =
        points.iter().map(|&[m, _]| place([m, fit.at(m)])).map(|[x, y]| format!("{x:.1},{y:.1} "));
    let dots = points.iter().map(|&point| place(point));
    format!(
        "<g fill='{colour}'><polyline points='{}' fill='none' stroke='{colour}'/>{}\
         <text y='{}'>{name}: exponent {:.2}, theory {theory:.2}</text></g>\n",
        line.collect::<String>().trim_end(),
        dots.map(|[x, y]| format!("<circle cx='{x:.1}' cy='{y:.1}' r='3'/>")).collect::<String>(),
        SIZE[1] + 32.0 + 15.0 * at as f64,
        fit.exponent,
    )
}
