//! Borrowed slices of any type of number, and the way from them to a problem's columns.

use std::borrow::Cow;
use std::fmt::Display;

use num_traits::AsPrimitive;

use crate::error::Error;
use crate::number::{Column, Exact};
use crate::vector::{any, filled};

/// A borrowed slice, `Vec` or array of any [`Element`]. The calls that take one convert it.
///
/// A float stands for the shortest decimal that reads back as it, so `0.1` is exactly one tenth. An
/// `f32` is first widened to the `f64` of the same value.
#[derive(Clone, Debug)]
pub struct Array<'a>(Values<'a>);

/// A type of number in an [`Array`]: `i32`, `i64`, `f32`, `f64`, `u32` or `usize`.
pub trait Element: Copy + Sealed + 'static {}

/// Only this crate can name it.
pub trait Sealed: Copy {
    fn wrap(values: Cow<'_, [Self]>) -> Array<'_>;
}

macro_rules! elements {
    ($($variant:ident $element:ty),*) => {
        #[derive(Clone, Debug)]
        enum Values<'a> {
            $($variant(Cow<'a, [$element]>)),*
        }

        $(impl Element for $element {}

        impl Sealed for $element {
            fn wrap(values: Cow<'_, [Self]>) -> Array<'_> {
                Array(Values::$variant(values))
            }
        })*
    };
}
elements!(I32 i32, I64 i64, U32 u32, Usize usize, F32 f32, F64 f64);

/// Evaluates `$body` with `$values` as the slice, whatever its type.
macro_rules! with_slice {
    ($array:expr, $values:ident => $body:expr) => {
        match &$array.0 {
            Values::I32($values) => $body,
            Values::I64($values) => $body,
            Values::U32($values) => $body,
            Values::Usize($values) => $body,
            Values::F32($values) => $body,
            Values::F64($values) => $body,
        }
    };
}

impl<'a, T: Element> From<&'a [T]> for Array<'a> {
    fn from(values: &'a [T]) -> Self {
        T::wrap(values.into())
    }
}

impl<'a, T: Element> From<&'a Vec<T>> for Array<'a> {
    fn from(values: &'a Vec<T>) -> Self {
        values.as_slice().into()
    }
}

impl<'a, T: Element, const N: usize> From<&'a [T; N]> for Array<'a> {
    fn from(values: &'a [T; N]) -> Self {
        values.as_slice().into()
    }
}

/// An array with the name that errors give it.
pub(super) struct Named<'a> {
    pub name: &'static str,
    array: Array<'a>,
    /// The length of a row, if positions are given as row and column.
    pub width: Option<usize>,
}

/// The entries of an array, with 0 in place of each infinity.
pub(super) struct Entries {
    pub finite: Column,
    /// Marks the infinities; empty if there are none.
    pub infinite: Vec<bool>,
}

impl<'a> Named<'a> {
    pub fn new(name: &'static str, array: impl Into<Array<'a>>) -> Self {
        Self { name, array: array.into(), width: None }
    }

    pub fn len(&self) -> usize {
        with_slice!(self.array, values => values.len())
    }

    /// Checks that there is an entry for each of `count` things.
    pub fn check_length(&self, count: usize, things: &str) -> Result<(), Error> {
        let (name, len) = (self.name, self.len());
        match len == count {
            true => Ok(()),
            false => {
                Err(Error::invalid(format!("`{name}` has {len} entries, for {count} {things}")))
            }
        }
    }

    /// An error about one entry: its place and its value, then `why` it is wrong.
    pub fn fault(&self, index: usize, why: impl Display) -> Error {
        let value = with_slice!(self.array, values => format!("{:?}", values[index]));
        fault(self.name, self.width, index, format_args!("{value}{why}"))
    }

    /// Appends the entries to `nodes`. Each must be a whole number below `count`.
    pub fn append_nodes(&self, count: usize, nodes: &mut Vec<u32>) -> Result<(), Error> {
        fn append<T: AsPrimitive<u32> + PartialEq>(
            values: &[T],
            count: u32,
            nodes: &mut Vec<u32>,
        ) -> Option<usize>
        where
            u32: AsPrimitive<T>,
        {
            let is_stray = |&value: &T| {
                (AsPrimitive::<u32>::as_(value) >= count)
                    | (value != AsPrimitive::<u32>::as_(value).as_())
            };
            let mut any = false;
            nodes.extend(values.iter().map(|value| -> u32 {
                any |= is_stray(value);
                value.as_()
            }));
            any.then(|| values.iter().position(is_stray))?
        }
        let stray = with_slice!(self.array, values => append(values, count as u32, nodes));
        let fault = format!(", but there are {count} nodes, counted from 0");
        stray.map_or(Ok(()), |arc| Err(self.fault(arc, fault).at_arc(arc)))
    }

    /// The entries, which may be infinite but not minus infinity. `blame` places an error.
    pub fn entries(&self, blame: fn(Error, usize) -> Error) -> Result<Entries, Error> {
        let array = with_slice!(self.array, values => Array::from(&values[..]));
        Named { array, ..*self }.into_entries(blame)
    }

    /// As [`Self::entries`], without a copy if the array is our own.
    pub fn into_entries(self, blame: fn(Error, usize) -> Error) -> Result<Entries, Error> {
        let Self { name, width, .. } = self;
        let fits = matches!(self.array.0, Values::Usize(_)) && self.fits_i64();
        let floats = |values: Vec<f64>| {
            Entries::from_floats(values)
                .map_err(|(index, value)| blame(fault(name, width, index, value), index))
        };
        let finite = match self.array.0 {
            Values::I32(values) => Column::from_integers(widened(&values)),
            Values::U32(values) => Column::from_integers(widened(&values)),
            Values::I64(values) => Column::from_integers(owned(values)),
            Values::Usize(values) if fits => {
                Column::from_integers(values.iter().map(|&value| value as i64).collect())
            }
            Values::Usize(values) => values.iter().map(|&value| Exact::from(value)).collect(),
            Values::F32(values) => return floats(widened(&values)),
            Values::F64(values) => return floats(owned(values)),
        };
        Ok(Entries { finite, infinite: Vec::new() })
    }

    /// The entries, which must be finite.
    pub fn finite(&self, blame: fn(Error, usize) -> Error) -> Result<Column, Error> {
        let Entries { finite, infinite } = self.entries(blame)?;
        match infinite.iter().position(|&infinite| infinite) {
            Some(index) => Err(blame(self.fault(index, ", but it must be finite"), index)),
            None => Ok(finite),
        }
    }

    /// The position of the first entry below zero.
    pub fn first_negative(&self) -> Option<usize> {
        with_slice!(self.array, values => first(values.iter(), |&value| value < Default::default()))
    }

    /// Marks the entries below zero.
    pub fn negatives(&self) -> Vec<bool> {
        with_slice!(self.array, values => values.iter().map(|&value| value < Default::default()).collect())
    }

    /// Whether the entries are integers whose magnitudes are `i64`.
    pub fn fits_i64(&self) -> bool {
        match &self.array.0 {
            Values::I32(_) | Values::U32(_) => true,
            Values::I64(values) => !values.contains(&i64::MIN),
            Values::Usize(values) => values.iter().all(|&value| i64::try_from(value).is_ok()),
            Values::F32(_) | Values::F64(_) => false,
        }
    }

    /// Appends the magnitudes of the entries, converted by the function for their kind.
    pub fn append_sizes<T>(
        &self,
        sizes: &mut Vec<T>,
        integer: impl Fn(u64) -> T,
        float: impl Fn(f64) -> T,
    ) {
        match &self.array.0 {
            Values::I32(values) => {
                sizes.extend(values.iter().map(|x| integer(x.unsigned_abs().into())))
            }
            Values::I64(values) => sizes.extend(values.iter().map(|x| integer(x.unsigned_abs()))),
            Values::U32(values) => sizes.extend(values.iter().map(|&x| integer(x.into()))),
            Values::Usize(values) => sizes.extend(values.iter().map(|&x| integer(x as u64))),
            Values::F32(values) => sizes.extend(values.iter().map(|x| float(x.abs().into()))),
            Values::F64(values) => sizes.extend(values.iter().map(|x| float(x.abs()))),
        }
    }

    /// The positions and magnitudes of the integers that are too large for a double.
    pub fn large_integers(&self) -> impl Iterator<Item = (usize, Exact)> {
        let mut sizes = Vec::new();
        if matches!(self.array.0, Values::I64(_) | Values::Usize(_)) {
            self.append_sizes(&mut sizes, |size| size, |_| 0);
        }
        let large = sizes.into_iter().enumerate().filter(|&(_, size)| size >= 1 << 53);
        large.map(|(index, size)| (index, Exact::new(size.into(), 0)))
    }
}

impl Entries {
    /// Fails with the first NaN or minus infinity, and its position.
    pub fn from_floats(mut values: Vec<f64>) -> Result<Self, (usize, f64)> {
        let mut infinite = Vec::new();
        if any(&values, |value| !value.is_finite()) {
            if let Some(index) = first(values.iter(), |&x| x.is_nan() | (x == f64::NEG_INFINITY)) {
                return Err((index, values[index]));
            }
            infinite = values.iter().map(|value| value.is_infinite()).collect();
            values
                .iter_mut()
                .for_each(|value| *value = if value.is_finite() { *value } else { 0.0 });
        }
        Ok(Self { finite: Column::from_floats(values), infinite })
    }
}

/// An error that names an entry's place, and says what it is.
fn fault(name: &str, width: Option<usize>, index: usize, what: impl Display) -> Error {
    let place =
        width.map_or(index.to_string(), |width| format!("{}, {}", index / width, index % width));
    Error::invalid(format!("`{name}[{place}]` is {what}"))
}

fn widened<T: Copy + Into<W> + Sync, W: Clone + Default + Send>(values: &[T]) -> Vec<W> {
    if values.len() < 1 << 16 {
        return values.iter().map(|&value| value.into()).collect();
    }
    filled(values.len(), |first, piece| {
        piece.iter_mut().zip(&values[first..]).for_each(|(slot, &value)| *slot = value.into());
    })
}

fn owned<T: Copy + Default + Send + Sync>(values: Cow<[T]>) -> Vec<T> {
    if let Cow::Owned(values) = values { values } else { widened(&values) }
}

/// The position of the first item that passes `test`, quickly if there is none.
#[inline]
fn first<T>(mut items: impl Iterator<Item = T> + Clone, test: impl Fn(T) -> bool) -> Option<usize> {
    items.clone().fold(false, |found, item| found | test(item)).then(|| items.position(test))?
}
