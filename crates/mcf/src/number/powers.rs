//! Powers of ten, in each kind of number.

use std::borrow::Cow;
use std::sync::OnceLock;

use num_bigint::BigInt;

/// The powers that fit in an `i128`, each with the largest number that it can multiply.
static SHORT: [(i128, u128); 39] = {
    let (mut table, mut exponent) = ([(1, 0); 39], 0);
    while exponent < table.len() {
        let power = 10_i128.pow(exponent as u32);
        table[exponent] = (power, (i128::MAX / power) as u128);
        exponent += 1;
    }
    table
};

/// `10^exponent`, if it is an integer that fits.
#[inline]
pub(super) fn short(exponent: i32) -> Option<i128> {
    SHORT.get(exponent as usize).map(|&(power, _)| power)
}

/// `mantissa * 10^exponent`, if the exponent is not negative and the product fits.
#[inline]
pub(super) fn times(mantissa: i128, exponent: i32) -> Option<i128> {
    match SHORT.get(exponent as usize) {
        Some(&(power, most)) if mantissa.unsigned_abs() <= most => Some(mantissa * power),
        _ => (mantissa == 0 || exponent == 0).then_some(mantissa),
    }
}

/// `10^exponent`. Those that the range of a double calls for are worked out once.
pub(super) fn long(exponent: u32) -> Cow<'static, BigInt> {
    static KNOWN: [OnceLock<BigInt>; 700] = [const { OnceLock::new() }; 700];
    let power = || BigInt::from(10).pow(exponent);
    match KNOWN.get(exponent as usize) {
        Some(known) => Cow::Borrowed(known.get_or_init(power)),
        None => Cow::Owned(power()),
    }
}

/// `10^exponent` after three roundings; 0 below `1e-288`, and infinite past the largest double.
#[inline]
pub(super) fn float(exponent: i32) -> f64 {
    const COARSE: [f64; 19] = [
        1e-288, 1e-256, 1e-224, 1e-192, 1e-160, 1e-128, 1e-96, 1e-64, 1e-32, 1.0, 1e32, 1e64, 1e96,
        1e128, 1e160, 1e192, 1e224, 1e256, 1e288,
    ];
    const FINE: [f64; 32] = {
        let (mut table, mut exponent) = ([0.0; 32], 0);
        while exponent < table.len() {
            table[exponent] = 10_i128.pow(exponent as u32) as f64;
            exponent += 1;
        }
        table
    };
    match COARSE.get(((exponent >> 5) + 9) as usize) {
        Some(coarse) => coarse * FINE[(exponent & 31) as usize],
        None if exponent < 0 => 0.0,
        None => f64::INFINITY,
    }
}
