import subprocess
from pathlib import Path

import pytest
from fast import fast_project
from projects import compiled_project
from shapes import fibonacci, fibonacci_hypotheses
from usb import Tree


@pytest.fixture(scope="session")
def accepted(tmp_path_factory):
    """28,656 routes, which outlast several requests. All hypotheses are assumed."""
    return compiled_project(tmp_path_factory, "accepted", fibonacci(21), fibonacci_hypotheses(21))


@pytest.fixture(scope="session")
def rejected(tmp_path_factory):
    """376 routes, with one hypothesis not assumed and one wrong inference."""
    proof = fibonacci(12).replace("A3 -> A4 -> A5", "A2 -> A4 -> A5")
    allowed = [formula for formula in fibonacci_hypotheses(12) if formula != "A7 -> A8 -> A9"]
    return compiled_project(tmp_path_factory, "rejected", proof, allowed)


@pytest.fixture(scope="session")
def fast(tmp_path_factory):
    return fast_project(tmp_path_factory)


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("preload") / "tree.so"
    source = Path(__file__).with_name("usb_tree.c")
    subprocess.run(["gcc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", path, source], check=True)
    return path


@pytest.fixture
def usb(tmp_path, library):
    with Tree(tmp_path / "sys", library) as tree:
        yield tree
