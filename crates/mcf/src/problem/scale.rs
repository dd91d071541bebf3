//! From decimals to `i64`: one power of ten for the amounts (supplies and bounds), one for costs.
//!
//! When the digits do not all fit, stand-ins give way first. A huge capacity is dropped and a huge
//! cost is lowered, which only relaxes the problem: a flow that stays within the true capacity,
//! and off the costly arc, is optimal for the true problem too, with the same certificate. If a
//! solve shows otherwise, the problem is scaled again with a coarser [`Fit`].
//!
//! After that, costs are rounded down. Amounts are rounded only if they are floating-point output.

use std::collections::{BTreeMap, BTreeSet};

use super::column::Column;
use super::{Builder, Data, Problem, Storage, balance};
use crate::engine::Network;
use crate::number::Rounding;
use crate::{Decimal, Error, ErrorKind, Warning, WarningKind};

/// A stand-in is at least 10 to this power,
const STAND_IN_DECADE: i32 = 6;
/// and this many decades above every ordinary value.
const STAND_IN_GAP: i32 = 3;
/// Spreadsheets print a float with 15 digits, and programs with up to 17.
const FLOAT_DIGITS: u32 = 15;

/// How far stand-ins are trusted to be idle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    /// A lowered cost is still 16 times any ordinary one.
    Finest,
    /// It is a million times any ordinary one.
    Roomy,
    /// No value is treated as a stand-in.
    Literal,
}

/// The true values of the stand-ins that gave way, by arc.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct StandIns {
    pub capacity: BTreeMap<usize, Decimal>,
    pub cost: BTreeMap<usize, Decimal>,
}

/// Scales a validated builder.
pub(super) fn to_integers(mut builder: Builder, fit: Fit) -> Result<Problem, Error> {
    builder.fill_columns();
    let mut stand_ins = StandIns::default();
    let amount_places = scale_amounts(&mut builder, fit, &mut stand_ins)?;
    let cost_places = scale_costs(&mut builder, fit, &mut stand_ins);
    let Builder { mut tail, mut head, mut uncapacitated, .. } = builder;
    tail.shrink_to_fit();
    head.shrink_to_fit();
    uncapacitated.shrink_to_fit();
    let network = Network {
        supply: builder.supply.into_integers(),
        lower: builder.lower.into_integers(),
        upper: builder.upper.into_integers(),
        cost: builder.cost.into_integers(),
        tail,
        head,
        uncapacitated,
    };
    Ok(Problem::from_data(Data {
        storage: Storage::new(network, builder.goal),
        names: builder.names,
        goal: builder.goal,
        cost_rounding: builder.cost_rounding,
        warnings: builder.warnings,
        amount_places,
        cost_places,
        stand_ins,
        fit,
    }))
}

/// Turns supplies and bounds into integers, and returns their decimal places.
fn scale_amounts(b: &mut Builder, fit: Fit, stand_ins: &mut StandIns) -> Result<i32, Error> {
    if [&b.supply, &b.lower, &b.upper].iter().all(|column| column.integers().is_some()) {
        return Ok(0);
    }
    let binding = b.supply.decimals().chain(b.lower.decimals());
    let amounts = binding.clone().chain(b.upper.decimals());
    let floats = amounts.clone().any(is_float);
    let float_supplies = b.supply.decimals().any(is_float);
    let smallest_stand_in = match fit {
        Fit::Literal => None,
        _ if floats => stand_in_floor(amounts.clone()),
        // Exact amounts are never rounded, so any capacity may have to give way.
        _ => Some(Decimal::ZERO),
    };
    let is_stand_in = |value: Decimal| smallest_stand_in.is_some_and(|least| value >= least);
    let binding = binding.chain(b.upper.decimals().filter(|&upper| !is_stand_in(upper)));

    let needed = places_needed(amounts);
    let places = needed.max(0).min(places_allowed(binding, i64::MAX));
    let rounded = places < needed;
    if rounded && !(floats && places >= 0) {
        return Err(too_many_digits(b, needed, is_stand_in));
    }
    convert(&mut b.supply, places, Rounding::Nearest);
    // Bounds are rounded outwards, so that no feasible flow is lost.
    convert(&mut b.lower, places, Rounding::Down);
    stand_ins.capacity = convert(&mut b.upper, places, Rounding::Up);
    stand_ins.capacity.keys().for_each(|&arc| b.uncapacitated[arc] = true);
    if rounded {
        let message = format!(
            "supplies and bounds have more digits than fit in 64 bits, and were rounded to \
             multiples of 1e{}",
            -places
        );
        b.warn(Warning::new(WarningKind::AmountsRounded, message));
    }
    if float_supplies || rounded {
        balance::absorb_rounding(b, places, rounded);
    }
    Ok(places)
}

/// Turns costs into integers, and returns their decimal places.
fn scale_costs(b: &mut Builder, fit: Fit, stand_ins: &mut StandIns) -> i32 {
    if b.cost.integers().is_some() {
        return 0;
    }
    let needed = places_needed(b.cost.decimals());
    let mut allowed = places_allowed(b.cost.decimals(), i64::MAX);
    if allowed < needed
        && fit != Fit::Literal
        && let Some(least) = stand_in_floor(b.cost.decimals())
    {
        let headroom = if fit == Fit::Finest { 16 } else { 1_000_000 };
        let ordinary = b.cost.decimals().filter(|&cost| cost < least);
        allowed = allowed.max(places_allowed(ordinary, i64::MAX / headroom));
    }
    let places = needed.max(0).min(allowed);
    stand_ins.cost = convert(&mut b.cost, places, Rounding::Down);
    stand_ins.cost.keys().for_each(|&arc| b.cost.set(arc, i64::MAX.into()));
    if places < needed {
        // The costs of an edited problem may have been rounded more coarsely before.
        let coarsest = b.cost_rounding.map_or(places, |before| before.min(places));
        b.cost_rounding = Some(coarsest);
        b.warnings.retain(|warning| warning.kind() != WarningKind::CostsRounded);
        let message = format!(
            "costs have more digits than fit in 64 bits, and were rounded down to multiples of 1e{}",
            -coarsest
        );
        b.warn(Warning::new(WarningKind::CostsRounded, message));
    }
    places
}

/// Rewrites a column in units of `10^-places`. Returns the entries too large for that, left as 0.
fn convert(column: &mut Column, places: i32, rounding: Rounding) -> BTreeMap<usize, Decimal> {
    let mut oversized = BTreeMap::new();
    let mut scaled = Column::default();
    for (index, value) in column.decimals().enumerate() {
        let units = value.rounded(places, rounding).and_then(|units| units.try_into().ok());
        scaled.push(units.unwrap_or_else(|| {
            oversized.insert(index, value);
            0
        }));
    }
    *column = scaled;
    oversized
}

/// Whether a value has as many digits as only floating-point arithmetic leaves.
fn is_float(value: Decimal) -> bool {
    let (mantissa, places) = value.reduced();
    places > 0 && mantissa.unsigned_abs().ilog10() + 1 >= FLOAT_DIGITS
}

/// The fewest places that hold every value exactly; negative if all are multiples of ten.
fn places_needed(values: impl Iterator<Item = Decimal>) -> i32 {
    values.filter(|&value| value != 0).map(|value| value.reduced().1).max().unwrap_or(0)
}

/// The most places at which no value exceeds `limit` units in size, however it is rounded.
fn places_allowed(values: impl Iterator<Item = Decimal>, limit: i64) -> i32 {
    let (least, most) =
        values.fold((Decimal::ZERO, Decimal::ZERO), |(least, most), v| (least.min(v), most.max(v)));
    let range = -i128::from(limit) - 1..=i128::from(limit);
    let allowed = |value: Decimal, outwards| {
        let fits =
            |&places: &i32| value.rounded(places, outwards).is_some_and(|u| range.contains(&u));
        (i32::MIN..=18 - value.decade()?).rev().find(fits)
    };
    let both = [allowed(least, Rounding::Down), allowed(most, Rounding::Up)];
    both.into_iter().flatten().min().unwrap_or(i32::MAX)
}

/// A bound that parts the stand-ins from the ordinary values, if there are both.
fn stand_in_floor(values: impl Iterator<Item = Decimal>) -> Option<Decimal> {
    let decades: BTreeSet<i32> = values.filter_map(Decimal::decade).collect();
    let mut steps = decades.iter().zip(decades.iter().skip(1));
    let (_, decade) =
        steps.find(|&(low, high)| *high >= STAND_IN_DECADE && high - low > STAND_IN_GAP)?;
    Some(Decimal::new(1, -decade))
}

/// Names an amount that does not fit at the places that another needs.
fn too_many_digits(b: &Builder, places: i32, is_stand_in: impl Fn(Decimal) -> bool) -> Error {
    let too_large = |value: &Decimal| places_allowed([*value].into_iter(), i64::MAX) < places;
    let fault = |what: &str, value: Decimal| {
        format!(
            "has the {what} {value}, which does not fit in 64 bits as a multiple of 1e{}, the unit \
             that the other amounts need; exact amounts are never rounded",
            -places
        )
    };
    if let Some(node) = b.supply.decimals().position(|supply| too_large(&supply)) {
        let fault = fault("supply", b.supply.decimal(node));
        let message = format!("node {} {fault}", b.names.show(node));
        return Error::new(ErrorKind::Overflow, message).at_node(node);
    }
    let (arc, what, column) = match b.lower.decimals().position(|lower| too_large(&lower)) {
        Some(arc) => (arc, "lower bound", &b.lower),
        None => {
            let arc = b.upper.decimals().position(|upper| too_large(&upper) && !is_stand_in(upper));
            (arc.unwrap_or_default(), "capacity", &b.upper)
        }
    };
    b.arc_error(ErrorKind::Overflow, arc, &fault(what, column.decimal(arc)))
}
