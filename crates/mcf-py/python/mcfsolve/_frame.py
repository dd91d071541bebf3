"""Tables of arcs between named nodes."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from ._arrays import Array

WAYS_BACK = ("undirected", "reverse_capacity")
_ROLES = ("tail", "head", "cost", "capacity", "lower", *WAYS_BACK)


def find_columns(frame: Any, headings: Mapping[str, Hashable]) -> dict[str, Any]:
    """Each role's column: under the heading given for it, or else under the role's own name."""
    if not hasattr(frame, "keys"):
        raise TypeError(f"`frame` is a {type(frame).__name__}, not a data frame or a mapping")
    known = list(frame.keys())
    found = {str(heading).strip().lower(): heading for heading in known}
    chosen = {role: found[role] for role in _ROLES if role in found}
    for role, heading in headings.items():
        if role not in _ROLES:
            raise ValueError(f"`columns` has the role {role!r}, which is not among {_ROLES}")
        if heading not in known:
            raise ValueError(f"`columns[{role!r}]` is {heading!r}, but `frame` has {known}")
        chosen[role] = heading
    for roles in (["tail"], ["head"], ["cost", "capacity"]):
        if chosen.keys().isdisjoint(roles):
            wanted = " or ".join(roles)
            raise ValueError(f"`frame` has no {wanted} among {known}; name one in `columns`")
    return {role: frame[heading] for role, heading in chosen.items()}


def number_nodes(tail: Any, head: Any) -> tuple[list[Hashable], Array, Array]:
    """The names in order of appearance, tails first, and the ends as positions among them."""
    index: dict[Hashable, int] = {}
    ends = []
    for role, column in (("tail", tail), ("head", head)):
        names = column.tolist() if hasattr(column, "tolist") else list(column)
        ends.append(np.array([index.setdefault(name, len(index)) for name in names], np.int64))
        for missing in filter(_is_missing, index):
            raise ValueError(f"`{role}[{ends[-1].tolist().index(index[missing])}]` is missing")
    return list(index), ends[0], ends[1]


def _is_missing(name: object) -> bool:
    """NaN is unequal to itself, and comparing the NA of pandas gives no truth value."""
    is_equal = name == name
    return name is None or not (isinstance(is_equal, bool | np.bool_) and is_equal)
