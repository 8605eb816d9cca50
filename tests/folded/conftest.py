import pytest
from engine import compile_bench
from support import BUILDS, EXAMPLES, Dlds


@pytest.fixture(scope="session")
def bench(tmp_path_factory):
    return compile_bench(tmp_path_factory.mktemp("bench"))


@pytest.fixture(scope="session")
def grid(tmp_path_factory):
    """A folded project with its model compiled. A slow clock makes the UART cheaper to simulate."""
    dlds = Dlds(BUILDS["sanitized"], tmp_path_factory.mktemp("grid"))
    dlds("generate", "--folded", "--clock", "17", "-o", "grade dobrada é")
    dlds("run", "grade dobrada é", EXAMPLES / "paper-2.dot", "--simulate")
    return dlds.folder / "grade dobrada é"
