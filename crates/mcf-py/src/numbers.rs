//! NumPy arrays of any type as the library's borrowed arrays, and its numbers as Python's.

use mcf::{Array, Decimal, Number};
use numpy::prelude::*;
use numpy::{PyArrayDyn, PyReadonlyArrayDyn, PyUntypedArray};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::errors::invalid;

/// Any Python object, as an argument.
pub type Object<'py> = Bound<'py, PyAny>;

macro_rules! numbers {
    ($($variant:ident $element:ty),*) => {
        /// An aligned array in C order, of a type that the library reads.
        pub enum Numbers<'py> {
            $(#[doc = stringify!($element)] $variant(PyReadonlyArrayDyn<'py, $element>)),*
        }

        impl<'py> Numbers<'py> {
            /// `None` if it needs converting. So does a subclass, which may carry a mask.
            pub fn borrow(object: &Object<'py>, dimensions: usize) -> Option<Self> {
                let array = object.cast_exact::<PyUntypedArray>().ok()?;
                if array.ndim() != dimensions || !array.is_c_contiguous() || !array.is_aligned() {
                    return None;
                }
                $(if let Ok(typed) = array.cast::<PyArrayDyn<$element>>() {
                    return typed.try_readonly().ok().map(Self::$variant);
                })*
                None
            }
        }
    };
}
numbers!(F64 f64, I64 i64, I32 i32, F32 f32, U32 u32, Usize usize);

/// Evaluates `$body` with `$array` as the typed array.
macro_rules! typed {
    ($numbers:expr, $array:ident => $body:expr) => {
        match $numbers {
            Numbers::F64($array) => $body,
            Numbers::I64($array) => $body,
            Numbers::I32($array) => $body,
            Numbers::F32($array) => $body,
            Numbers::U32($array) => $body,
            Numbers::Usize($array) => $body,
        }
    };
}

fn slice<'a, T: numpy::Element>(array: &'a PyReadonlyArrayDyn<'_, T>) -> &'a [T] {
    array.as_slice().expect("only aligned, contiguous arrays are borrowed")
}

impl<'py> Numbers<'py> {
    /// The argument `name`, in place if it can be, or else as Python's half converts it.
    pub fn new(name: &str, object: &Object<'py>, dimensions: usize) -> PyResult<Self> {
        if let Some(numbers) = Self::borrow(object, dimensions) {
            return Ok(numbers);
        }
        let arrays = object.py().import("mcfsolve._arrays")?;
        let converted = arrays.call_method1("numbers", (name, object, dimensions))?;
        Self::borrow(&converted, dimensions)
            .ok_or_else(|| invalid(format!("`{name}` is being written to")))
    }

    /// An argument of one dimension.
    pub fn vector(name: &str, object: &Object<'py>) -> PyResult<Self> {
        Self::new(name, object, 1)
    }

    /// The same, if it was given.
    pub fn optional(name: &str, object: Option<&Object<'py>>) -> PyResult<Option<Self>> {
        object.map(|object| Self::vector(name, object)).transpose()
    }

    /// The entries, for the library.
    pub fn array(&self) -> Array<'_> {
        typed!(self, array => slice(array).into())
    }

    /// The length along each axis.
    pub fn shape(&self) -> &[usize] {
        typed!(self, array => array.shape())
    }

    /// Whether the type is one of integers.
    pub fn is_whole(&self) -> bool {
        !matches!(self, Self::F64(_) | Self::F32(_))
    }

    /// Each entry, exactly.
    pub fn to_vec(&self) -> Vec<Number> {
        match self {
            Self::F64(array) => slice(array).iter().map(|&x| x.into()).collect(),
            Self::F32(array) => slice(array).iter().map(|&x| f64::from(x).into()).collect(),
            Self::I64(array) => slice(array).iter().map(|&x| x.into()).collect(),
            Self::I32(array) => slice(array).iter().map(|&x| x.into()).collect(),
            Self::U32(array) => slice(array).iter().map(|&x| x.into()).collect(),
            Self::Usize(array) => slice(array).iter().map(|&x| x.into()).collect(),
        }
    }

    /// Folds the entries, as floats, into 0.
    #[allow(clippy::unnecessary_cast, reason = "one of the types is `f64` already")]
    pub fn fold(&self, step: impl Fn(f64, f64) -> f64) -> f64 {
        typed!(self, array => slice(array).iter().fold(0.0, |so_far, &x| step(so_far, x as f64)))
    }
}

/// The sum of a vector. NumPy's own takes microseconds to start, which a small solve cannot spare.
#[pyfunction]
pub fn total(name: &str, values: &Object<'_>) -> PyResult<f64> {
    Ok(Numbers::vector(name, values)?.fold(|sum, x| sum + x))
}

/// An `int` if one is wanted and the value is one, or else the nearest `float`.
pub fn scalar(py: Python<'_>, value: Decimal, wants_integer: bool) -> PyResult<Object<'_>> {
    match wants_integer.then(|| value.to_i128()).flatten() {
        Some(integer) => match i64::try_from(integer) {
            Ok(short) => short.into_bound_py_any(py),
            Err(_) => integer.into_bound_py_any(py),
        },
        None => value.to_f64().into_bound_py_any(py),
    }
}
