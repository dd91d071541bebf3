//! A made-up region: depots and shops on a mesh of roads, cut in two by a river.

use mcf::lapsolve::Seed;
use rand::{Rng, RngExt};

pub const SIZE: [i64; 2] = [840, 340];
const COLUMNS: usize = 24;
const ROWS: usize = 11;
const SPACING: [i64; 2] = [34, 30];
const JITTER: i64 = 8;

/// The last column west of the river, in each row.
const WEST_BANK: [usize; ROWS] = [13, 12, 12, 11, 11, 10, 11, 11, 12, 11, 11];
const BRIDGE_ROWS: [usize; 3] = [1, 5, 9];
const BRIDGE_CAPACITY: i64 = 9;
const ROAD_CAPACITY: i64 = 14;

/// Column, row and supply. Each shop takes one unit.
const DEPOTS: [(usize, usize, i64); 3] = [(3, 2, 28), (7, 7, 44), (20, 4, 18)];

pub struct Place {
    pub at: [i64; 2],
    pub supply: i64,
}

pub struct Road {
    pub ends: [usize; 2],
    pub capacity: i64,
    pub length: f64,
}

pub struct Region {
    pub places: Vec<Place>,
    pub roads: Vec<Road>,
}

impl Region {
    pub fn new() -> Self {
        let mut rng = Seed::new(1).rng();
        let places = (0..ROWS * COLUMNS).map(|index| crossing(index, &mut rng)).collect();
        let mut region = Self { places, roads: Vec::new() };
        region.settle(&mut rng);
        (0..ROWS * COLUMNS).for_each(|index| region.build_roads_from(index));
        region
    }

    /// Points along the river, from north to south.
    pub fn river(&self) -> impl Iterator<Item = [i64; 2]> {
        WEST_BANK.iter().enumerate().map(|(row, column)| {
            let [west, east] = [0, 1].map(|side| self.places[row * COLUMNS + column + side].at);
            [0, 1].map(|axis| (west[axis] + east[axis]) / 2)
        })
    }

    fn settle(&mut self, rng: &mut impl Rng) {
        for (column, row, supply) in DEPOTS {
            self.places[row * COLUMNS + column].supply = supply;
        }
        while self.places.iter().map(|place| place.supply).sum::<i64>() > 0 {
            let place = &mut self.places[rng.random_range(0..ROWS * COLUMNS)];
            if place.supply == 0 {
                place.supply = -1;
            }
        }
    }

    /// The roads to the east, south-west and south-east.
    fn build_roads_from(&mut self, from: usize) {
        let (column, row) = (from % COLUMNS, from / COLUMNS);
        let south_east = column + row % 2;
        let next =
            [(column + 1, row), (south_east.wrapping_sub(1), row + 1), (south_east, row + 1)];
        for (to_column, to_row) in next.into_iter().filter(|&(c, r)| c < COLUMNS && r < ROWS) {
            let crosses = (column <= WEST_BANK[row]) != (to_column <= WEST_BANK[to_row]);
            let is_bridge = to_row == row && BRIDGE_ROWS.contains(&row);
            let ends = [from, to_row * COLUMNS + to_column];
            match (crosses, is_bridge) {
                (false, _) => self.build_road(ends, ROAD_CAPACITY),
                (true, true) => self.build_road(ends, BRIDGE_CAPACITY),
                (true, false) => {}
            }
        }
    }

    fn build_road(&mut self, ends: [usize; 2], capacity: i64) {
        let [a, b] = ends.map(|end| self.places[end].at);
        let length = (((a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2)) as f64).sqrt();
        self.roads.push(Road { ends, capacity, length });
    }
}

/// A point of a triangular lattice, moved a little.
fn crossing(index: usize, rng: &mut impl Rng) -> Place {
    let (column, row) = ((index % COLUMNS) as i64, (index / COLUMNS) as i64);
    let lattice = [column * SPACING[0] + row % 2 * SPACING[0] / 2, row * SPACING[1]];
    Place { at: lattice.map(|at| 20 + at + rng.random_range(-JITTER..=JITTER)), supply: 0 }
}
