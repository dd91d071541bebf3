//! A vector of numbers that costs 8 bytes an entry while they are all `i64`.
//!
//! The entries past its end are zero. So a column of zeros, as the lower bounds mostly are, is never
//! written, and the system never has to find memory for it.

use std::collections::BTreeMap;

use crate::number::Value;
use crate::{Decimal, Number};

/// Marks, in `places`, an entry that is infinite.
const INFINITE: i16 = i16::MAX;
/// Marks, in `places`, an entry that is kept in `rare`.
const RARE: i16 = i16::MIN;

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    mantissa: Vec<i64>,
    /// May be shorter than `mantissa`: the entries past its end are integers.
    places: Vec<i16>,
    rare: BTreeMap<usize, Number>,
}

impl Column {
    pub fn len(&self) -> usize {
        self.mantissa.len()
    }

    /// Adds zeros up to this length.
    pub fn grow(&mut self, len: usize) {
        if self.mantissa.is_empty() {
            self.mantissa = vec![0; len];
        } else if len > self.len() {
            self.mantissa.resize(len, 0);
        }
    }

    #[inline]
    pub fn push(&mut self, integer: i64) {
        self.mantissa.push(integer);
    }

    /// Sets an entry past the end.
    #[inline]
    pub fn append(&mut self, index: usize, integer: i64) {
        if integer != 0 {
            if self.len() < index {
                self.grow(index);
            }
            self.push(integer);
        }
    }

    pub fn set(&mut self, index: usize, number: Number) {
        let (mantissa, places) = pack(number).unwrap_or_else(|| {
            self.rare.insert(index, number);
            (0, RARE)
        });
        if index >= self.len() && (mantissa, places) == (0, 0) {
            return;
        }
        self.grow(index + 1);
        self.mantissa[index] = mantissa;
        if places != 0 && self.places.len() <= index {
            self.places.resize(index + 1, 0);
        }
        if let Some(slot) = self.places.get_mut(index) {
            *slot = places;
        }
    }

    pub fn get(&self, index: usize) -> Number {
        match self.places.get(index).copied().unwrap_or(0) {
            INFINITE => Number::INFINITY,
            RARE => self.rare[&index],
            places => {
                let mantissa = self.mantissa.get(index).copied().unwrap_or(0);
                Decimal::new(mantissa.into(), places.into()).into()
            }
        }
    }

    /// The entry, or zero if it is not finite.
    pub fn decimal(&self, index: usize) -> Decimal {
        self.get(index).finite().unwrap_or_default()
    }

    pub fn decimals(&self) -> impl Iterator<Item = Decimal> + Clone {
        (0..self.len()).map(|index| self.decimal(index))
    }

    /// The entries that are infinite or NaN.
    pub fn non_finite(&self) -> impl Iterator<Item = (usize, Number)> {
        let entries = (0..self.places.len()).map(|index| (index, self.get(index)));
        entries.filter(|(_, number)| number.finite().is_none())
    }

    /// The entries, if every one is an `i64`.
    pub fn integers(&self) -> Option<&[i64]> {
        self.places.iter().all(|&places| places == 0).then_some(&self.mantissa)
    }

    /// The entries of a column of [`Self::integers`], without a copy.
    pub fn into_integers(mut self) -> Vec<i64> {
        self.mantissa.shrink_to_fit();
        self.mantissa
    }
}

fn pack(number: Number) -> Option<(i64, i16)> {
    match number.0 {
        Value::Finite(value) => value.to_i64().map(|integer| (integer, 0)).or_else(|| {
            let (mantissa, places) = value.reduced();
            Some((mantissa.try_into().ok()?, places.try_into().ok()?))
        }),
        Value::Infinity => Some((0, INFINITE)),
        Value::NegativeInfinity | Value::NotANumber => None,
    }
}
