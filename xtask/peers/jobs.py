"""A job as the arrays that its users hold, and as a folder that our solvers read.

The folder has each array as raw little-endian numbers, in `NAME.i64` or `NAME.f64`, and the same
job in DIMACS format, in `dimacs`.
"""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, TextIO

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass
class Network:
    """A min-cost flow."""

    supply: Array
    tail: Array
    head: Array
    capacity: Array
    cost: Array

    def write_dimacs(self, out: TextIO) -> None:
        out.write(f"p min {len(self.supply)} {len(self.tail)}\n")
        nodes = np.flatnonzero(self.supply)
        lines(out, "n", nodes + 1, self.supply[nodes])
        lines(out, "a", self.tail + 1, self.head + 1, 0 * self.tail, self.capacity, self.cost)


@dataclass
class Cut:
    """A graph cut. A positive terminal is fed by the source, and a negative one feeds the sink."""

    terminal: Array
    tail: Array
    head: Array
    forward: Array
    backward: Array

    def arcs(self) -> tuple[Array, Array, Array]:
        """The open arcs. The source and the sink are the last two nodes."""
        nodes, fed = np.arange(len(self.terminal)), self.terminal > 0
        tail = np.r_[np.where(fed, len(nodes), nodes), self.tail, self.head]
        head = np.r_[np.where(fed, nodes, len(nodes) + 1), self.head, self.tail]
        capacity = np.r_[abs(self.terminal), self.forward, self.backward]
        return tail[capacity > 0], head[capacity > 0], capacity[capacity > 0]

    def write_dimacs(self, out: TextIO) -> None:
        count, (tail, head, capacity) = len(self.terminal), self.arcs()
        out.write(f"p max {count + 2} {len(tail)}\nn {count + 1} s\nn {count + 2} t\n")
        lines(out, "a", tail + 1, head + 1, capacity)


@dataclass
class Transport:
    """Optimal transport from the rows of a matrix to its columns."""

    cost: Array
    supply: Array
    demand: Array

    def write_dimacs(self, out: TextIO) -> None:
        tail, head = pairs(self.cost)
        masses = np.r_[self.supply, -self.demand]
        Network(masses, tail, head, np.ones_like(tail), self.cost.ravel()).write_dimacs(out)


@dataclass
class Assignment:
    """A matching of the rows of a matrix to its columns."""

    cost: Array

    def write_dimacs(self, out: TextIO) -> None:
        tail, head = pairs(self.cost)
        out.write(f"p asn {sum(self.cost.shape)} {len(tail)}\n")
        lines(out, "n", np.arange(len(self.cost)) + 1)
        lines(out, "a", tail + 1, head + 1, self.cost.ravel())


Job = Network | Cut | Transport | Assignment


def pairs(matrix: Array) -> tuple[Array, Array]:
    row, column = np.divmod(np.arange(matrix.size), matrix.shape[1])
    return row, column + len(matrix)


def lines(out: TextIO, letter: str, *columns: Array) -> None:
    template = letter + " %r" * len(columns) + "\n"
    out.writelines(template % row for row in zip(*(c.tolist() for c in columns), strict=True))


def save(job: Job, folder: Path) -> None:
    arrays = {field.name: getattr(job, field.name) for field in fields(job)}
    if isinstance(job, Transport | Assignment):
        arrays["shape"] = np.array(job.cost.shape)
    for name, array in arrays.items():
        kind = "f" if array.dtype.kind == "f" else "i"
        array.astype(f"<{kind}8").tofile(folder / f"{name}.{kind}64")
    with (folder / "dimacs").open("w") as out:
        job.write_dimacs(out)


def load(folder: Path) -> Job:
    arrays = {path.stem: np.fromfile(path, f"<{path.suffix[1]}8") for path in folder.glob("*64")}
    if "shape" not in arrays:
        return Cut(**arrays) if "terminal" in arrays else Network(**arrays)
    arrays["cost"] = arrays["cost"].reshape(arrays.pop("shape"))
    return Transport(**arrays) if "supply" in arrays else Assignment(**arrays)
