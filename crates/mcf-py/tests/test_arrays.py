"""What may stand for an array, and what is said of one that may not."""

import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import mcfsolve

GOOD = {
    "tail": [0, 0, 1],
    "head": [2, 1, 2],
    "cost": [1, 1, 2],
    "supply": [5, 0, -5],
    "capacity": [3, 9, 9],
}


def solve(**changes):
    return mcfsolve.min_cost_flow(**GOOD | changes)


@pytest.mark.parametrize(
    "dtype", [*np.typecodes["AllInteger"], *np.typecodes["Float"], ">i4", ">f8", "O"]
)
def test_any_type_of_number(dtype):
    best = solve(
        **{name: np.array(GOOD[name], dtype) for name in ("tail", "head", "cost", "capacity")}
    )
    assert (best.objective, best.flow.tolist()) == (9, [3, 2, 2])
    is_float = np.dtype(dtype).kind == "f"
    assert type(best.objective) is (float if is_float else int)
    assert best.flow.dtype == best.potential.dtype == (np.float64 if is_float else np.int64)


def unaligned(values):
    array = np.zeros(8 * len(values) + 1, np.uint8)[1:].view(np.int64)
    array[:] = values
    assert not array.flags.aligned
    return array


@pytest.mark.parametrize(
    "form",
    [
        tuple,
        pd.Series,
        np.ma.array,
        unaligned,
        lambda x: np.repeat(x, 2)[::2],
        lambda x: np.array(x[::-1])[::-1],
    ],
)
def test_any_layout(form):
    assert solve(**{name: form(values) for name, values in GOOD.items()}).flow.tolist() == [3, 2, 2]


def test_a_contiguous_array_is_read_in_place():
    cost = np.random.default_rng(0).random((300, 300))
    cost.flags.writeable = False

    def peak(matrix):
        tracemalloc.start()
        mcfsolve.emd2([], [], matrix), mcfsolve.linear_sum_assignment(matrix)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(cost) < cost.nbytes / 10 < cost.nbytes <= peak(cost[::-1])


def test_integers_beyond_doubles_stay_exact():
    cost = np.array([2**64 - 1, 2**64 - 3], np.uint64)
    assert mcfsolve.min_cost_flow([0, 0], [1, 1], cost, [3, -3]).objective == 3 * (2**64 - 3)
    assert mcfsolve.max_flow([0], [1], [2**63 - 1], 0, 1).flow[0] == 2**63 - 1


def test_short_decimals_are_not_rounded():
    assert solve(cost=[Decimal("0.1"), Fraction(1, 10), 0.2]).objective == 0.9


@pytest.mark.parametrize("cost", [[1, Fraction(1, 3), 2], [1.5, 2**60 + 1, 2], [1, 10**30 + 1, 2]])
def test_rounding_warns_at_the_callers_line(cost):
    with pytest.warns(mcfsolve.RoundingWarning, match=r"`cost\[1\]` was rounded") as caught:
        solve(cost=cost)
    assert caught[0].filename == __file__


def test_ignored_supplies_warn():
    with pytest.warns(mcfsolve.InputWarning, match="supplies are ignored"):
        solve(source=0, sink=2)


def test_rebalancing_warns():
    with pytest.warns(mcfsolve.RebalancedWarning, match="reduced by"):
        best = mcfsolve.min_cost_flow([0, 1, 2], [3] * 3, [3] * 3, [1 / 3] * 3 + [-1])
    assert best.objective == pytest.approx(3)


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"cost": [1, np.nan, 2]}, ValueError, r"`cost\[1\]` is NaN"),
        ({"cost": [1, None, 2]}, TypeError, r"`cost\[1\]` is None"),
        ({"cost": [1, 10**400, 2]}, ValueError, r"`cost\[1\]` is too large"),
        ({"cost": ["1", "1", "2"]}, TypeError, "`cost`"),
        ({"cost": [1j, 1, 2]}, TypeError, "`cost` from complex"),
        ({"cost": [[1, 1, 2]]}, ValueError, r"`cost`.*shape \(1, 3\)"),
        ({"cost": [1, [1], 2]}, ValueError, "`cost` is not a regular array"),
        ({"cost": [1, 2]}, ValueError, "`cost` has 2 entries"),
        ({"cost": np.ma.array([1, 1, 2], mask=[0, 0, 1])}, ValueError, r"`cost\[2\]`.*masked"),
        ({"tail": [0, -1, 1]}, ValueError, r"`tail\[1\]` is -1"),
        ({"head": [2, 1, 3]}, ValueError, r"`head\[2\]` is 3"),
        ({"head": [2, 0.5, 2]}, ValueError, r"`head\[1\]` is 0.5"),
        ({"head": [2, 1, 2**32 + 2]}, ValueError, r"`head\[2\]`"),
        ({"capacity": [3, -9, 9]}, ValueError, r"`capacity\[1\]` is -9"),
        ({"supply": [np.inf, 0, -5]}, ValueError, r"`supply\[0\]` is inf"),
        ({"method": "magic"}, ValueError, "unknown method `magic`"),
        ({"goal": "win"}, ValueError, "`goal`"),
        ({"goal": 3}, TypeError, "`goal` is 3"),
        ({"threads": -1}, ValueError, "`threads` is -1"),
        ({"seed": "x"}, TypeError, "`seed` is 'x'"),
        ({"time_limit": np.nan}, ValueError, "`time_limit`"),
        ({"progress": 3}, TypeError, "`progress`"),
        ({"capcity": [1, 1, 1]}, TypeError, "`capcity`"),
        ({"node_capacity": [1, -1, 1]}, ValueError, r"`node_capacity\[1\]` is -1"),
        ({"node_capacity": {7: 1}}, ValueError, "`node_capacity.*is 7"),
        ({"reverse_capacity": [1, 1]}, ValueError, "`reverse_capacity` has shape"),
        (
            {"undirected": True, "reverse_capacity": [0, 1, 0]},
            ValueError,
            r"`reverse_capacity\[1\]`",
        ),
        ({"undirected": True, "cost": [1, -1, 2]}, ValueError, r"position 1 .*\(0 -> 1\)"),
        ({"undirected": [0, np.nan, 1]}, ValueError, r"`undirected\[1\]` is nan"),
        ({"amount": "all"}, TypeError, "`amount`"),
        ({"source": 0}, ValueError, "`source` and `sink`"),
    ],
)
def test_bad_input_is_named(changes, error, message):
    with pytest.raises(error, match=message):
        solve(**changes)


@pytest.mark.parametrize(
    ("head", "source", "sink", "message"),
    [
        ([1], 1, 1, "node 1 is both"),
        ([1], None, None, "`source` and `sink`"),
        ([1], -1, 1, "`source` is -1"),
        ([1], 0, 10**30, "`sink`"),
        ([1], 0, 10**9, "number the nodes from 0"),
        ([10**9], 0, 1, "number the nodes from 0"),
        ([np.nan], 0, 1, r"`head\[0\]` is NaN"),
    ],
)
def test_bad_nodes_of_a_max_flow_are_named(head, source, sink, message):
    with pytest.raises(ValueError, match=message):
        mcfsolve.max_flow([0], head, [1], source, sink)


def test_no_mix_of_odd_numbers_panics(rng):
    odd = [0, 1, 2, -1, 0.5, 1e-300, 1e300, 2**63 - 1, -(2**63), np.inf, -np.inf, np.nan]
    calls = [
        lambda a, b, c: mcfsolve.min_cost_flow([0, 1], [1, 0], a, [b[0], -b[0]], c),
        lambda a, b, c: mcfsolve.max_flow([0, 1], [1, 2], a, 0, 2, reverse_capacity=b),
        lambda a, b, c: mcfsolve.graph_cut(a, [0, 1], [1, 0], b, c),
        lambda a, b, c: mcfsolve.linear_sum_assignment([a, b, c], maximize=True),
        lambda a, b, c: mcfsolve.emd2(a, a[::-1], [b, c], log=True),
        lambda a, b, c: mcfsolve.electrical.Network([0, 1], [1, 0], a).potentials(b, {0: c[0]}),
    ]
    outcomes = set()
    for call in calls * 60:
        try:
            call(*([odd[k] for k in rng.integers(len(odd), size=2)] for _ in range(3)))
            outcomes.add("solved")
        except (ValueError, OverflowError, mcfsolve.InputWarning):
            outcomes.add("refused")
    assert outcomes == {"solved", "refused"}
