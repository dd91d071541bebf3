//! How precise a list of masses is, judged from their digits.
//!
//! Programs print six digits or more, either after the point (`%f`) or in all (`%g`). Shorter
//! numbers were typed, and are exact. So are those with at most two places, such as money.

use crate::number::Exact;

const PRINTED_DIGITS: i32 = 6;
const TYPED_PLACES: i32 = 2;
/// Spreadsheets print a double with 15 digits, and programs with up to 17.
const DOUBLE_DIGITS: i32 = 15;

/// The significant digits of a mass that is not zero, and its places.
fn digits_and_places(mass: &Exact) -> (i32, i32) {
    let places = mass.needed_places().unwrap_or(0);
    (mass.decade().unwrap_or(0) + 1 + places, places)
}

/// Whether a mass has a fraction, and as many digits as only arithmetic in doubles leaves.
pub(super) fn is_double(mass: &Exact) -> bool {
    let (digits, places) = digits_and_places(mass);
    places > 0 && digits >= DOUBLE_DIGITS
}

pub(super) enum Precision {
    Exact,
    Rounded {
        /// The most significant digits of any mass, and the most places.
        digits: i32,
        places: i32,
        /// The relative error of arithmetic in single precision, if they may have come from that.
        single: f64,
    },
}

impl Precision {
    pub fn of<'a>(masses: impl Iterator<Item = &'a Exact> + Clone) -> Self {
        let longest = |(digits, places): (i32, i32), next: (i32, i32)| {
            (digits.max(next.0), places.max(next.1))
        };
        let (digits, places) = masses.clone().map(digits_and_places).fold((0, 0), longest);
        if places <= TYPED_PLACES || digits.max(places) < PRINTED_DIGITS {
            return Self::Exact;
        }
        // Dividing by a total costs a rounding or two, and adding it up a random walk of them.
        let roundings = 4.0 + 0.5 * (masses.clone().count() as f64).sqrt();
        let is_single = { masses }.all(may_be_single);
        Self::Rounded {
            digits,
            places,
            single: f64::from(is_single) * roundings * 0.5_f64.powi(24),
        }
    }

    /// How far a mass may be from the one that was meant, in units of `10^-unit`.
    pub fn error(&self, mass: &Exact, unit: i32) -> f64 {
        let &Self::Rounded { digits, places, single } = self else { return 0.0 };
        let last_place = places.min(digits - 1 - mass.decade().unwrap_or(0));
        Exact::new(5, last_place + 1).approximate(unit) + single * mass.approximate(unit).abs()
    }
}

/// Whether an `f32` prints as this mass, with some number of digits.
fn may_be_single(mass: &Exact) -> bool {
    let value = mass.approximate(0);
    let half_unit = Exact::new(5, mass.needed_places().unwrap_or(0) + 1).approximate(0);
    (f64::from(value as f32) - value).abs() <= half_unit + 1e-15 * value.abs()
}
