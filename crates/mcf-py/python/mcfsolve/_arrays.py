"""From whatever a caller holds to the arrays that the native module reads."""

import math
import operator
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import RoundingWarning, warn

Array = NDArray[Any]

_NATIVE = frozenset(np.dtype(code) for code in ("f8", "i8", "i4", "f4", "u4", "uintp"))
_SHAPES = {1: "a vector (a 1-D array)", 2: "a matrix (a 2-D array)"}


def numbers(name: str, given: object, dimensions: int | None = 1) -> Array:
    """An aligned array in C order and of a native type: `given` itself, if it is one."""
    array = _as_array(name, given)
    if dimensions is not None and array.ndim != dimensions:
        raise ValueError(f"`{name}`: expected {_SHAPES[dimensions]}, but got shape {array.shape}")
    if array.dtype not in _NATIVE:
        array = _native(name, array)
    return array if array.flags.c_contiguous and array.flags.aligned else array.copy()


def floats(name: str, given: object, dimensions: int | None = 1) -> NDArray[np.float64]:
    """As `numbers`, in doubles."""
    return numbers(name, given, dimensions).astype(np.float64, copy=False)


def each(name: str, given: object, count: int, things: str) -> Array:
    """A number for each of `count` things. One number stands for all."""
    array = numbers(name, given, None)
    if array.shape not in ((), (count,)):
        raise ValueError(f"`{name}` has shape {array.shape}, for {count} {things}")
    return array if array.ndim else np.full(count, array)


def positions(name: str, given: object, count: int, things: str) -> NDArray[np.uintp]:
    """Positions among `count` things, in any shape."""
    if getattr(given, "dtype", None) == np.bool_:
        raise TypeError(f"`{name}` must hold positions, not a mask; see `numpy.flatnonzero`")
    array = numbers(name, given, None)
    is_valid = (array >= 0) & (array < count)
    if array.dtype.kind == "f":
        is_valid &= array == np.floor(array)
    require(name, array, is_valid, f"but there are {count} {things}, counted from 0")
    return array.astype(np.uintp)


def position(name: str, given: Any) -> int:
    """A whole number from 0 that fits in 64 bits."""
    try:
        index = operator.index(given)
    except TypeError:
        raise TypeError(f"`{name}` is {given!r}, but must be an integer") from None
    if not 0 <= index < 2**64:
        raise ValueError(f"`{name}` is {index}, but must be from 0 to 2**64 - 1")
    return index


def require(name: str, array: Array, is_valid: Any, why: str) -> None:
    """Raises a `ValueError` at the first entry that is not valid."""
    if not is_valid.all():
        first = int(is_valid.argmin())
        raise ValueError(f"{_place(name, array, first)} is {array.flat[first]}, {why}")


def _place(name: str, array: Array, flat: int) -> str:
    index = ", ".join(map(str, np.unravel_index(flat, array.shape)))
    return f"`{name}[{index}]`" if index else f"`{name}`"


def _as_array(name: str, given: Any) -> Array:
    if type(given) is np.ndarray:
        return given
    if isinstance(given, np.ma.MaskedArray):
        require(name, given, ~np.ma.getmaskarray(given), "a masked entry")
    try:
        array = np.asarray(given)
    except ValueError as error:
        raise ValueError(f"`{name}` is not a regular array: {error}") from None
    if isinstance(given, list | tuple) and array.dtype.kind == "f":
        if array.size == 0:
            return array.astype(np.int64)
        # NumPy silently rounds large integers that share a list with floats.
        if ((abs(array) >= np.float64(2**53)) & np.isfinite(array)).any():
            return np.array(given, dtype=object)
    return array


def _native(name: str, array: Array) -> Array:
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind == "O":
        return _from_objects(name, array)
    if kind not in "biuf":
        raise TypeError(f"Cannot cast array data of `{name}` from {array.dtype} to real numbers")
    if kind == "f":
        return array.astype(np.float64) if size <= 8 else _rounded(name, array)
    if kind == "u" and size == 8:
        return array.astype(np.uint64) if np.dtype("u8") in _NATIVE else _rounded(name, array)
    return array.astype(np.int64)


def _from_objects(name: str, array: Array) -> Array:
    for flat, value in enumerate(array.flat):
        if not isinstance(value, Real | Decimal | np.bool_):
            raise TypeError(f"{_place(name, array, flat)} is {value!r}, which is not a real number")
    if all(isinstance(value, Integral) and -(2**63) <= int(value) < 2**63 for value in array.flat):
        return array.astype(np.int64)
    return _rounded(name, array)


def _rounded(name: str, array: Array) -> Array:
    """Doubles, with a warning at the first entry that they change."""
    given = list(array.flat)
    doubles = [_double(value) for value in given]
    changed = [flat for flat, value in enumerate(given) if not _stands_for(doubles[flat], value)]
    for flat in changed:
        if math.isinf(doubles[flat]):
            raise ValueError(f"{_place(name, array, flat)} is too large for a double")
    for flat in changed[:1]:
        place = _place(name, array, flat)
        warn(f"{place} was rounded from {given[flat]!s} to {doubles[flat]}", RoundingWarning)
    return np.array(doubles).reshape(array.shape)


def _double(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf


def _stands_for(double: float, value: Any) -> bool:
    """The solver reads a double as its shortest decimal, so 0.1 stands for one tenth."""
    if math.isnan(double):
        return True
    if isinstance(value, float | np.floating | np.bool_):
        return bool(value == double)
    return bool(Decimal(repr(double)) == (int(value) if isinstance(value, Integral) else value))
