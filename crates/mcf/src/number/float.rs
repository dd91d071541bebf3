//! Between doubles and decimals, correctly rounded both ways and without text.
//!
//! The shortest decimal is found as in Giulietti, "The Schubfach way to render doubles". Scale the
//! reals that round to the double by the power of ten that makes their interval 1 to 10 wide. It
//! then holds an integer, and at most one multiple of ten. The crates that know this method give
//! out only text.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::powers;

/// The mantissa and places of the shortest decimal that reads back as a finite `value`: the one that
/// Rust prints.
#[inline]
pub(super) fn shortest_decimal(value: f64) -> (i128, i32) {
    if let Some(integer) = as_integer(value) {
        return (integer.into(), 0);
    }
    let (mut digits, mut places) = shortest_digits(value.abs().to_bits());
    while digits % 10 == 0 {
        (digits, places) = (digits / 10, places - 1);
    }
    (if value < 0.0 { -i128::from(digits) } else { digits.into() }, places)
}

/// The value, if it is an integer so small that its neighbours are doubles too.
#[inline]
pub(super) fn as_integer(value: f64) -> Option<i64> {
    let integer = value as i64;
    ((integer as f64 == value) & (integer.unsigned_abs() < 1 << 53)).then_some(integer)
}

/// The digits of a positive double, and their decimal places.
fn shortest_digits(bits: u64) -> (u64, i32) {
    let (fraction, biased) = (bits & ((1 << 52) - 1), (bits >> 52) as i32);
    let (significand, exponent) = (fraction | u64::from(biased > 0) << 52, biased.max(1) - 1075);
    // Below a power of two the doubles are twice as dense.
    let lopsided = fraction == 0 && biased > 1;
    // Minus the floor of the logarithm of the interval's width, in fixed point.
    let places = -((exponent * 1_262_611 - i32::from(lopsided) * 524_031) >> 22);
    let (power, shift) = (leading_bits(places), exponent + log2_of_power(places) + 1);
    let in_quarters = |quarter_steps: u64| multiply_to_odd(power, quarter_steps << shift);
    // The ends of the interval belong to the even significand.
    let low = in_quarters(4 * significand - 2 + u64::from(lopsided)) + significand % 2;
    let high = in_quarters(4 * significand + 2) - significand % 2;
    let middle = in_quarters(4 * significand);

    let only_multiple_of = |step: u64| {
        let below = middle / (4 * step) * step;
        let (has_below, has_above) = (low <= 4 * below, 4 * (below + step) <= high);
        (has_below != has_above).then_some(below + step * u64::from(has_above))
    };
    (only_multiple_of(10).or(only_multiple_of(1)).unwrap_or((middle + 2) / 4), places)
}

/// `⌊log₂ 10^exponent⌋`.
fn log2_of_power(exponent: i32) -> i32 {
    (exponent * 1_741_647) >> 19
}

/// The first 128 bits of `10^exponent`, rounded up.
#[inline]
fn leading_bits(exponent: i32) -> u128 {
    static KNOWN: [OnceLock<u128>; 617] = [const { OnceLock::new() }; 617];
    *KNOWN[(exponent + 292) as usize].get_or_init(|| {
        let shift = 127 - log2_of_power(exponent);
        let part =
            |sign: i32| &*powers::long((sign * exponent).max(0) as u32) << (sign * shift).max(0);
        Integer::div_ceil(&part(1), &part(-1)).to_u128().unwrap_or(u128::MAX)
    })
}

/// `power * factor / 2^128`, made odd unless it is exact but for the rounding of `power`.
#[inline]
fn multiply_to_odd(power: u128, factor: u64) -> u64 {
    let low = u128::from(power as u64) * u128::from(factor);
    let high = (power >> 64) * u128::from(factor) + (low >> 64);
    (high >> 64) as u64 | u64::from(high as u64 > 1)
}

/// The double nearest to `mantissa / 10^places`.
pub(super) fn nearest(mantissa: i128, places: i32) -> f64 {
    let size = mantissa.unsigned_abs();
    if places == 0 || size == 0 {
        return mantissa as f64;
    } else if !(1..=27).contains(&places) {
        return nearest_to_long(&mantissa.into(), places);
    }
    // The quotient keeps 64 bits or more, so an odd last one can stand for the remainder.
    let (shifted, fives) = (size << size.leading_zeros(), 5_u128.pow(places as u32));
    let quotient = (shifted / fives) | u128::from(shifted % fives != 0);
    let twos = f64::from_bits(u64::from(1023 - size.leading_zeros() - places as u32) << 52);
    (quotient as f64 * twos).copysign(mantissa.signum() as f64)
}

/// As [`nearest`], for any mantissa.
pub(super) fn nearest_to_long(mantissa: &BigInt, places: i32) -> f64 {
    let power = |exponent: i32| powers::long(exponent.max(0) as u32);
    let ratio = BigRational::new_raw(mantissa * &*power(-places), power(places).into_owned());
    ratio.to_f64().unwrap_or(f64::NAN)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use robust_ipm::lapsolve::Seed;

    use super::*;

    #[test]
    fn a_double_becomes_the_decimal_that_rust_prints_and_comes_back() {
        let mut rng = Seed::new(1).rng();
        let edges =
            (0..2047_u64).flat_map(|biased| [0, 1, (1 << 52) - 1].map(|f| biased << 52 | f));
        // Few bits make for ties between two shortest decimals.
        let sparse =
            (0..200_000).map(|_| rng.random::<u64>() & u64::MAX << rng.random_range(0..52));
        let ordinary = |bits: u64| bits & !(0x7ff << 52) | (990 + (bits >> 52) % 100) << 52;
        for bits in (0..300).chain(edges).chain(sparse).flat_map(|bits| [bits, ordinary(bits)]) {
            let value = f64::from_bits(bits);
            if value.is_finite() {
                let decimal = crate::number::Decimal::from_float(value);
                assert_eq!(Ok(decimal), format!("{value:e}").parse(), "{value:e}");
                assert_eq!(decimal.to_f64(), value);
            }
        }
    }

    #[test]
    fn a_decimal_becomes_the_double_that_rust_parses() {
        let mut rng = Seed::new(2).rng();
        for trial in 0..50_000 {
            let mantissa = rng.random::<i128>() >> rng.random_range(0..127);
            let places = rng.random_range(if trial % 4 == 0 { -330..370 } else { -3..30 });
            assert_eq!(Ok(nearest(mantissa, places)), format!("{mantissa}e{}", -places).parse());
        }
        // Halfway between two doubles, and a hair above.
        assert_eq!(nearest(45_035_996_273_704_965, 1), 4_503_599_627_370_496.0);
        assert_eq!(
            nearest(45_035_996_273_704_965 * 10_i128.pow(20) + 1, 21),
            4_503_599_627_370_497.0
        );
    }
}
