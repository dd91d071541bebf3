"""Data frames and files."""

import json

import pandas as pd
import pytest

import mcfsolve
from mcfsolve import Problem, Solver

ROADS = pd.DataFrame(
    {
        "From": ["mill", "mill", "road"],
        "To": ["town", "road", "town"],
        "Cost": [1, 0.5, 2],
        "capacity": [3, 9, 9],
    }
)
COLUMNS = {"tail": "From", "head": "To"}


def roads(supply=None, frame=ROADS, **model):
    return Problem.from_frame(frame, supply, columns=COLUMNS, **model)


def test_a_frame_with_named_nodes():
    problem = roads(pd.Series({"town": -5, "mill": 5}))
    best = problem.solve()
    assert (best.objective, best.flow.tolist()) == (8, [3, 2, 2])
    price = dict(zip(problem.names, best.potential, strict=True))
    assert price["mill"] - price["town"] == 2.5
    assert (
        roads(frame=ROADS.drop(columns="Cost"), source="mill", sink="town").solve().objective == 12
    )


def test_a_frame_can_mark_two_way_arcs():
    best = roads({"town": 2, "mill": -2}, ROADS.assign(undirected=[True, False, False])).solve()
    assert best.flow.tolist() == [-2, 0, 0]


def test_profits_in_a_file(tmp_path):
    (tmp_path / "deals.csv").write_text("from,to,profit,capacity\na,b,2,3\na,b,-1,3\n")
    deals = Problem.read(tmp_path / "deals.csv", source="a", sink="b", maximize=True, amount="any")
    assert deals.solve().objective == 6


def test_names_reach_the_bottleneck_and_the_kept_solver():
    solver = Solver(roads({"mill": 5, "town": -5}, node_capacity={"road": 4}))
    assert solver.solve().objective == 8
    solver.set_supply(["mill", "town"], [8, -8])
    result = solver.solve()
    assert result.status == "infeasible"
    assert result.bottleneck[0] in result.message


@pytest.mark.parametrize(
    ("supply", "frame", "message"),
    [
        ({"mil": 1}, ROADS, "`supply` names 'mil'"),
        ({"mill": float("nan")}, ROADS, r"`supply\['mill'\]` is NaN"),
        (pd.Series([1, 2], ["mill", "mill"]), ROADS, "'mill' more than once"),
        ({}, ROADS.assign(To=["town", None, "town"]), r"`head\[1\]` is missing"),
        ({}, ROADS.assign(To=pd.array([1, 2, None], "Int64")), r"`head\[2\]` is missing"),
        ({}, ROADS.assign(capacity=[1, None, 1]), r"`capacity\[1\]` is NaN"),
        ({}, ROADS.drop(columns="To"), r"`columns\['head'\]` is 'To'"),
        ({}, ROADS[["From", "To"]], "no cost or capacity"),
    ],
)
def test_a_bad_frame_is_named(supply, frame, message):
    with pytest.raises(ValueError, match=message):
        roads(supply, frame)


@pytest.mark.parametrize("name", ["network.min", "network.json"])
def test_a_problem_is_read_as_it_was_written(network, tmp_path, name):
    problem = Problem.min_cost_flow(**network)
    problem.write(tmp_path / name)
    again = Problem.read(tmp_path / name)
    assert again.solve().objective == problem.solve().objective
    assert [end.tolist() for end in again.ends] == [network[end].tolist() for end in COLUMNS]


def test_tables_in_and_a_solution_out(tmp_path):
    (tmp_path / "roads.csv").write_text("From;To;Toll\nOslo;Bergen;2,5\n")
    (tmp_path / "stock.csv").write_text("node,supply\nOslo,4\nBergen,-4\n")
    problem = Problem.read(tmp_path / "roads.csv", tmp_path / "stock.csv", columns={"cost": "Toll"})
    assert problem.solve(output=tmp_path / "plan.json").objective == 10
    assert json.loads((tmp_path / "plan.json").read_text())["status"] == "optimal"
    roads({"mill": 1, "town": -1}).solve(output=tmp_path / "plan.csv")
    assert "mill,town" in (tmp_path / "plan.csv").read_text()


def test_bad_files_are_named(tmp_path):
    (tmp_path / "bad.min").write_text("p min 2 1\na 1 2 0 x 1\n")
    with pytest.raises(ValueError, match=r"bad\.min: line 2"):
        Problem.read(tmp_path / "bad.min")
    with pytest.raises(FileNotFoundError, match=r"none\.min"):
        Problem.read(tmp_path / "none.min")
    with pytest.raises(OSError, match="nowhere"):
        roads().solve(output=tmp_path / "nowhere" / "plan.csv")
    with pytest.raises(ValueError, match=r"`path`.*\.json"):
        roads().write(tmp_path / "roads.txt")


def test_a_guess_is_a_warning(tmp_path):
    (tmp_path / "old.csv").write_bytes(b"from,to,capacity\nK\xf6ln,Bonn,3\n")
    with pytest.warns(mcfsolve.InputWarning, match="1252"):
        best = Problem.read(tmp_path / "old.csv", source="Köln", sink="Bonn").solve()
    assert best.objective == 3
