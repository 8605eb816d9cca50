"""Each line of cases/slips/expected.jsonl gives its exit status."""

import json
import shutil

import pytest
from support import OWN_CASES

SLIPS = OWN_CASES / "slips"


def slips(simulated):
    lines = map(json.loads, (SLIPS / "expected.jsonl").read_text().splitlines())
    return [
        pytest.param(line, id=" ".join(line["arguments"]))
        for line in lines
        if (line["arguments"][0] == "sim") == simulated
    ]


def assert_status(dlds, slip):
    shutil.copytree(SLIPS, dlds.folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    dlds.folder.chmod(0o700)
    result = dlds(*slip["arguments"], status=slip["exit"])
    assert slip["exit"] != 2 or any(f"{word}:" in result.stderr for word in slip["arguments"])


@pytest.mark.parametrize("slip", slips(simulated=False))
def test_slip(dlds, slip):
    assert_status(dlds, slip)


@pytest.mark.slow
@pytest.mark.parametrize("slip", slips(simulated=True))
def test_slip_of_sim(dlds, slip):
    assert_status(dlds, slip)
