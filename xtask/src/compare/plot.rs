//! Time against size as an SVG: a panel for each family, all on the same logarithmic axes.

use super::ratio::Ratio;
use super::results::Row;
use super::tables::distinct;
use super::timing::Timing;
use crate::Fallible;
use crate::text::figure;

const COLUMNS: usize = 5;
const PANEL: [f64; 2] = [156.0, 156.0];
/// From one panel's corner to the next one's.
const PITCH: [f64; 2] = [176.0, 208.0];
/// The first panel's corner.
const ORIGIN: [f64; 2] = [62.0, 72.0];

const OURS: &str = "#0b63c4";
const PEER: &str = "#d1620a";

/// A logarithmic axis over whole decades.
struct Axis {
    low: i32,
    high: i32,
}

impl Axis {
    /// The ends may overshoot by `slack` decades before another decade is added.
    fn covering(values: &[f64], slack: f64) -> Self {
        let exponents = || values.iter().map(|value| value.log10().clamp(-6.0, 12.0));
        let low = (exponents().fold(f64::INFINITY, f64::min) + slack).floor() as i32;
        let high = (exponents().fold(f64::NEG_INFINITY, f64::max) - slack).ceil() as i32;
        Self { low, high: high.max(low + 1) }
    }

    /// Where a value lies, from 0 to 1, with a margin at each end.
    fn place(&self, value: f64) -> f64 {
        let share =
            (value.log10().max(-6.0) - f64::from(self.low)) / f64::from(self.high - self.low);
        0.07 + 0.86 * share
    }
}

struct Axes {
    arcs: Axis,
    seconds: Axis,
}

impl Axes {
    fn x(&self, arcs: f64) -> f64 {
        PANEL[0] * self.arcs.place(arcs)
    }

    fn y(&self, seconds: f64) -> f64 {
        PANEL[1] * (1.0 - self.seconds.place(seconds))
    }
}

pub fn draw(rows: &[Row]) -> Fallible<String> {
    let mut rows: Vec<_> = rows.iter().filter(|row| row.instance.size.is_some()).collect();
    rows.sort_by_key(|row| (row.is_laplacian(), row.instance.size));
    let shown = rows.iter().flat_map(|row| row.ours.first().into_iter().chain(row.best_peer()));
    let seconds: Vec<_> = shown.filter_map(|timing| timing.outcome.least_seconds()).collect();
    if seconds.is_empty() {
        return Err("nothing to draw: the results hold no time for a generated family".into());
    }
    let arcs: Vec<_> = rows.iter().map(|row| row.instance.arcs as f64).collect();
    let axes = Axes { arcs: Axis::covering(&arcs, 0.08), seconds: Axis::covering(&seconds, 0.08) };

    let (mut panels, mut lines, mut widest) = (String::new(), 0, 3);
    for section in rows.chunk_by(|a, b| a.is_laplacian() == b.is_laplacian()) {
        for names in distinct(section.iter().map(|row| row.instance.name.as_str())).chunks(COLUMNS)
        {
            for (column, name) in names.iter().enumerate() {
                let family: Vec<_> =
                    section.iter().copied().filter(|row| row.instance.name == *name).collect();
                let [x, y] = corner(column, lines);
                let content = grid(&axes, column == 0) + &panel(&axes, &family);
                panels += &format!("<g transform='translate({x} {y})'>\n{content}</g>\n");
            }
            (lines, widest) = (lines + 1, names.len().max(widest));
        }
    }
    let [width, bottom] = corner(widest, lines);
    let height = bottom - 18.0;
    Ok(format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         viewBox='0 0 {width} {height}' font-family='sans-serif' font-size='11'>\n\
         <title>Solve time against the number of arcs</title>\n\
         <rect width='{width}' height='{height}' fill='white'/>\n{}{panels}</svg>\n",
        legend()
    ))
}

fn corner(column: usize, line: usize) -> [f64; 2] {
    [ORIGIN[0] + PITCH[0] * column as f64, ORIGIN[1] + PITCH[1] * line as f64]
}

fn legend() -> String {
    let x = ORIGIN[0];
    let mut svg = text(
        [x, 20.0],
        "font-size='14' font-weight='bold'",
        "Solve time against the number of arcs",
    );
    let entries = [
        (0.0, OURS, true, "ours"),
        (60.0, PEER, true, "best peer"),
        (148.0, "#555", false, "cut off"),
    ];
    for (offset, colour, solid, label) in entries {
        svg += &marker([x + offset + 4.0, 36.0], colour, solid);
        svg += &text([x + offset + 13.0, 40.0], "", label);
    }
    svg + &text(
        [x + 228.0, 40.0],
        "fill='#555'",
        "× best peer over ours, at the largest size with both",
    )
}

fn grid(axes: &Axes, with_times: bool) -> String {
    let [width, height] = PANEL;
    let mut svg = format!("<rect width='{width}' height='{height}' fill='#f3f4f6'/>\n");
    for exponent in axes.arcs.low..=axes.arcs.high {
        let x = axes.x(10f64.powi(exponent));
        svg += &format!("<path d='M{x:.1} 0V{height}' stroke='white'/>\n");
        svg +=
            &text([x, height + 15.0], "text-anchor='middle' fill='#555'", &power_of_ten(exponent));
    }
    for exponent in axes.seconds.low..=axes.seconds.high {
        let seconds = 10f64.powi(exponent);
        let y = axes.y(seconds);
        svg += &format!("<path d='M0 {y:.1}H{width}' stroke='white'/>\n");
        if with_times {
            let (value, unit) = if exponent < 0 { (seconds * 1e3, "ms") } else { (seconds, "s") };
            let label = format!("{} {unit}", figure(value, 1));
            svg += &text([-6.0, y + 4.0], "text-anchor='end' fill='#555'", &label);
        }
    }
    svg
}

/// One family's title and curves, from its rows in order of size.
fn panel(axes: &Axes, family: &[&Row]) -> String {
    let mut svg = text([0.0, -7.0], "font-size='12' font-weight='bold'", &family[0].instance.name);
    if let Some(ratio) = family.iter().rev().find_map(|row| Ratio::of(row)) {
        svg += &text([PANEL[0], -7.0], "text-anchor='end' fill='#555'", &format!("{ratio}×"));
    }
    svg + &curve(axes, family, Row::best_peer, PEER)
        + &curve(axes, family, |row| row.ours.first(), OURS)
}

fn curve(axes: &Axes, family: &[&Row], pick: fn(&Row) -> Option<&Timing>, colour: &str) -> String {
    let point = |row: &&Row| {
        let outcome = &pick(row)?.outcome;
        let place = [axes.x(row.instance.arcs as f64), axes.y(outcome.least_seconds()?)];
        Some((place, outcome.answer().is_some()))
    };
    let points: Vec<_> = family.iter().filter_map(point).collect();
    let path: Vec<_> = points.iter().map(|([x, y], _)| format!("{x:.1},{y:.1}")).collect();
    let style = format!("fill='none' stroke='{colour}' stroke-width='2'");
    let mut svg = format!("<polyline points='{}' {style}/>\n", path.join(" "));
    svg.extend(points.iter().map(|&(place, solved)| marker(place, colour, solved)));
    svg
}

fn marker([x, y]: [f64; 2], colour: &str, solid: bool) -> String {
    let fill = if solid { colour } else { "white" };
    format!(
        "<circle cx='{x:.1}' cy='{y:.1}' r='3' fill='{fill}' stroke='{colour}' stroke-width='1.5'/>\n"
    )
}

fn text([x, y]: [f64; 2], style: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x:.1}' y='{y:.1}' {style}>{content}</text>\n")
}

fn power_of_ten(exponent: i32) -> String {
    let raise = |digit: char| digit.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize));
    "10".chars().chain(exponent.to_string().chars().map(|c| raise(c).unwrap_or('⁻'))).collect()
}
