"""The protocol between `cargo xtask compare` and a solver that is called from Python."""

import os
import statistics
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

WARM_SECONDS = 0.1


def run(
    package: str,
    load: Callable[[Path], Callable[[], T]],
    answer: Callable[[T], str] = str,
    is_repeatable: bool = False,
) -> None:
    """Time the solver that `load` prepares from the file named by the last argument.

    Prints "READ_SECONDS" once the problem is in memory, then "ANSWER SOLVE_SECONDS".
    Given a method and no file, prints the version of `package`. A solver that
    `is_repeatable` is called again and again for `WARM_SECONDS`, and the median counts.
    """
    if len(sys.argv) < 3:
        print(version(package))
        return
    # PyAMG's C++ prints warnings, which must not mix with the protocol.
    out = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    start = time.perf_counter()
    solve = load(Path(sys.argv[2]))
    print(time.perf_counter() - start, file=out, flush=True)
    times: list[float] = []
    end = time.perf_counter() + WARM_SECONDS * is_repeatable
    while not times or time.perf_counter() < end:
        start = time.perf_counter()
        result = solve()
        times.append(time.perf_counter() - start)
    print(answer(result), statistics.median(times), file=out, flush=True)
