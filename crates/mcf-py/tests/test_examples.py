"""The examples in the docstrings and the manual, and the gallery at small sizes."""

import doctest
import pkgutil
import runpy
import sys
from importlib import import_module
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import mcfsolve

DOCS = Path(__file__).parents[3] / "docs"
SIZES = {
    "cutout": 80,
    "landscape": 4,
    "morph": 30,
    "power_grid": 300,
    "recolour": 100,
    "supply_chain": 40,
    "track": 20,
    "unwrap": 60,
}


def test_the_docstrings():
    found = pkgutil.walk_packages(mcfsolve.__path__, "mcfsolve.")
    modules = [mcfsolve, *(import_module(module.name) for module in found)]
    results = [doctest.testmod(module, optionflags=doctest.ELLIPSIS) for module in modules]
    assert (
        sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)
    )


def test_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (DOCS / "python.md").read_text(encoding="utf-8").replace("```", "")
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    )
    assert result.failed == 0 < result.attempted


@pytest.mark.parametrize(
    "script", sorted((DOCS / "gallery").glob("*.py")), ids=lambda path: path.stem
)
def test_the_gallery(script, tmp_path, monkeypatch):
    """Each script also asserts something of its own answer."""
    plt.switch_backend("agg")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", [script.name, str(SIZES[script.stem])])
    runpy.run_path(script)
    plt.close("all")
    [picture] = tmp_path.iterdir()
    assert plt.imread(picture).std() > 0
    assert f"(gallery/{picture.name})" in (DOCS / "gallery.md").read_text(encoding="utf-8")
