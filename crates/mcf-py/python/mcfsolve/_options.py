"""The keywords of a solve, and the formats of files."""

from collections.abc import Callable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, TypedDict

from . import _core
from ._progress import Progress, Reporter

File = str | PathLike[str]

_DIMACS = ("dimacs", "min", "max", "asn", "sol", "gr")


class Options(TypedDict, total=False):
    method: str
    threads: int
    seed: int
    time_limit: float | None
    force: bool
    progress: bool | Callable[[Progress], object] | None


def native(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options as the native module takes them."""
    progress = options.get("progress")
    is_quiet = progress is None or progress is False
    return {**options, "progress": None if is_quiet else Reporter(progress)}


def solve(problem: _core.Problem, options: Mapping[str, Any]) -> _core.Solution:
    if not options:
        return problem.solve({})
    keywords = native(options)
    try:
        return problem.solve(keywords)
    finally:
        if keywords["progress"]:
            keywords["progress"].clear()


def format_of(name: str, path: File, formats: tuple[str, ...]) -> str:
    """The format that a file's extension stands for."""
    extension = Path(path).suffix[1:].lower()
    if extension not in formats + _DIMACS:
        known = ", ".join(f".{one}" for one in formats + _DIMACS)
        raise ValueError(f"`{name}` is {str(path)!r}, but must end in one of {known}")
    return "dimacs" if extension in _DIMACS else extension
