"""A running solve, as a callback or a bar sees it."""

import sys
from collections.abc import Callable
from typing import NamedTuple

_WIDTH = 20


class Progress(NamedTuple):
    """What a `progress` callback is told: `gap` is the duality gap, if the method keeps one."""

    method: str
    iterations: int
    gap: float | None
    seconds: float


class Reporter:
    """The native module's hook for the keyword `progress`."""

    def __init__(self, progress: object) -> None:
        if progress is not True and not callable(progress):
            raise TypeError(f"`progress` is {progress!r}, but must be a bool or a function")
        self._tell: Callable[[Progress], object] = progress if callable(progress) else self._draw
        self._drawn = 0

    def __call__(self, method: str, iterations: int, gap: float | None, seconds: float) -> None:
        self._tell(Progress(method, iterations, gap, seconds))

    def _draw(self, now: Progress) -> None:
        # No method knows its number of steps beforehand, so the bar sweeps.
        bar = (" " * (int(10 * now.seconds) % (_WIDTH - 2)) + "===").ljust(_WIDTH)
        gap = "" if now.gap is None else f", gap {now.gap:.1e}"
        line = f"[{bar}] {now.method}: {now.iterations:,} steps{gap}, {now.seconds:.1f} s"
        print("\r" + line.ljust(self._drawn), end="", file=sys.stderr, flush=True)
        self._drawn = max(self._drawn, len(line))

    def clear(self) -> None:
        """Wipes the bar, if one was drawn."""
        if self._drawn:
            print("\r" + " " * self._drawn, end="\r", file=sys.stderr, flush=True)
        self._drawn = 0
