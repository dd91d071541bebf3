//! How far each flow can rise and fall, in the integers of one round.

use num_integer::Integer;

use super::contraction::Contraction;
use super::iterate::Iterate;
use super::scale;
use crate::number::{Exact, Rounding};

/// The units that a round's amounts may add up to, if the engines are to stay in 64 bits.
const VOLUME: f64 = (1_u64 << 58) as f64;

/// The room on each arc of a contracted graph, in units of `10^-places`.
pub(super) struct ResidualCapacities {
    pub places: i32,
    pub rise: Vec<i64>,
    /// Empty if no flow can fall.
    pub fall: Vec<i64>,
    /// Any more room than this is cut off.
    pub limit: i64,
}

impl ResidualCapacities {
    /// Rounds up or down, and cuts off just above `reach`. The places are as many as 64 bits allow,
    /// and no more than the rooms and the `supplies` have.
    pub fn new(
        graph: &Contraction,
        iterate: &Iterate,
        reach: &Exact,
        supplies: &[Exact],
        rounding: Rounding,
    ) -> Self {
        let finest = scale::places_for(reach, VOLUME / 2.0);
        let exact =
            graph.arcs().flat_map(|arc| iterate.rise(arc).into_iter().chain([iterate.fall(arc)]));
        let places =
            scale::needed_places(supplies.iter().cloned().chain(exact), finest).unwrap_or(finest);
        let mut rooms = Self::round(graph, iterate, reach, places, rounding);

        let volume =
            rooms.rise.iter().chain(&rooms.fall).map(|&units| units as u128).sum::<u128>() as f64;
        let least = scale::LEAST_GAIN * (graph.node_count + graph.arc_count()) as f64;
        let too_many = ((volume + rooms.limit as f64) / VOLUME).log10().ceil();
        if let digits @ 1.. = too_many.min((rooms.limit as f64 / least).log10().floor()) as i32 {
            rooms.drop_digits(digits, rounding);
        }
        rooms
    }

    fn round(
        graph: &Contraction,
        iterate: &Iterate,
        reach: &Exact,
        places: i32,
        rounding: Rounding,
    ) -> Self {
        let limit = reach.units(places, Rounding::Up).unwrap_or(0) + 1;
        let within = |room: Exact| {
            room.units(places, rounding).map_or(limit, |units| units.min(limit)) as i64
        };
        let rise = graph.arcs().map(|arc| iterate.rise(arc).map_or(limit as i64, within)).collect();
        let fall = match iterate.is_at_zero() {
            true => Vec::new(),
            false => graph.arcs().map(|arc| within(iterate.fall(arc))).collect(),
        };
        Self { places, rise, fall, limit: limit as i64 }
    }

    /// Two roundings the same way are as good as one.
    fn drop_digits(&mut self, digits: i32, rounding: Rounding) {
        let (unit, old_limit) = (10_i64.pow(digits as u32), self.limit);
        (self.places, self.limit) =
            (self.places - digits, Integer::div_ceil(&(old_limit - 1), &unit) + 1);
        let carry = if rounding == Rounding::Up { unit - 1 } else { 0 };
        for units in self.rise.iter_mut().chain(&mut self.fall) {
            *units = if *units == old_limit { self.limit } else { (*units + carry) / unit };
        }
    }
}
