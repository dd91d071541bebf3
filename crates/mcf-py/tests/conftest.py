import numpy as np
import pytest


@pytest.fixture(params=range(4))
def rng(request):
    return np.random.default_rng(request.param)


@pytest.fixture
def network(rng):
    """A feasible min-cost flow, as keyword arguments."""
    tail, head = rng.integers(12, size=(2, 60))
    flow = rng.integers(1, 5, 60)
    return {
        "tail": tail,
        "head": head,
        "cost": rng.integers(0, 20, 60),
        "supply": (np.bincount(tail, flow, 12) - np.bincount(head, flow, 12)).astype(int),
        "capacity": flow + rng.integers(0, 4, 60),
        "lower": rng.integers(0, 2, 60),
    }
