//! A region and the flow on its roads, as an SVG.

use std::collections::BTreeMap;

use super::region::{Place, Region, SIZE};

const INK: &str = "#1c2733";
const IDLE: &str = "#dde1e6";
const FLOW: &str = "#0b63c4";
const FULL: &str = "#d1620a";
const WATER: &str = "#cfe9f2";
const LEGEND_HEIGHT: i64 = 34;

/// `flows` has the net flow of each road.
pub fn draw(region: &Region, flows: &[i64]) -> String {
    let (width, height) = (SIZE[0], SIZE[1] + LEGEND_HEIGHT);
    let places: String = region.places.iter().map(place).collect();
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
         font-family='sans-serif' font-size='13' stroke-linecap='round' stroke-linejoin='round'>\n\
         <rect width='{width}' height='{height}' fill='#fff'/>\n{}{}{places}{}</svg>\n",
        stroke(&river(region), WATER, 13.0),
        roads(region, flows),
        legend(),
    )
}

fn stroke(path: &str, colour: &str, width: f64) -> String {
    format!("<path d='{path}' fill='none' stroke='{colour}' stroke-width='{width:.1}'/>\n")
}

fn river(region: &Region) -> String {
    let points: Vec<_> = region.river().map(|[x, y]| format!("{x} {y}")).collect();
    format!("M{}", points.join(" "))
}

/// One path for all the roads that look the same, the busiest on top.
fn roads(region: &Region, flows: &[i64]) -> String {
    let mut paths = BTreeMap::<(bool, i64), String>::new();
    for (road, flow) in region.roads.iter().zip(flows) {
        let [[x, y], [to_x, to_y]] = road.ends.map(|end| region.places[end].at);
        let path = paths.entry((flow.abs() == road.capacity, flow.abs())).or_default();
        *path += &format!("M{x} {y} {to_x} {to_y}");
    }
    let draw = |(&(is_full, flow), path): (&(bool, i64), &String)| match flow {
        0 => stroke(path, IDLE, 1.0),
        _ => stroke(path, if is_full { FULL } else { FLOW }, 1.0 + 0.55 * flow as f64),
    };
    paths.iter().map(draw).collect()
}

fn place(&Place { at: [x, y], supply }: &Place) -> String {
    match supply {
        0 => String::new(),
        ..0 => format!("<circle cx='{x}' cy='{y}' r='4' fill='#fff' stroke='{INK}'/>\n"),
        _ => format!(
            "<rect x='{}' y='{}' width='26' height='22' rx='3' fill='{INK}'/>\
             <text x='{x}' y='{}' fill='#fff' text-anchor='middle'>{supply}</text>\n",
            x - 13,
            y - 11,
            y + 5,
        ),
    }
}

fn legend() -> String {
    let y = SIZE[1] + LEGEND_HEIGHT / 2;
    let mark = |x, supply| place(&Place { at: [x, y], supply });
    let line = |x: i64, colour| stroke(&format!("M{} {y}h20", x - 10), colour, 5.0);
    let entry = |x: i64, symbol: String, text: &str| {
        format!("{symbol}<text x='{}' y='{}' fill='{INK}'>{text}</text>\n", x + 19, y + 5)
    };
    [
        entry(34, mark(34, 28), "a depot and its stock"),
        entry(228, mark(228, -1), "a shop that needs 1"),
        entry(420, line(420, FLOW), "flow, as wide as its amount"),
        entry(660, line(660, FULL), "a road at its capacity"),
    ]
    .concat()
}
