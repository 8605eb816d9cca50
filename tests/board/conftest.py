import pytest
from projects import compiled_project
from shapes import fibonacci, fibonacci_hypotheses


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
