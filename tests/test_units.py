"""Runs the cmocka programs, which are built under the sanitizers."""

import subprocess

import pytest
from support import ROOT


@pytest.mark.parametrize("name", sorted(path.stem for path in ROOT.glob("tests/unit/test_*.c")))
def test_unit(name, tmp_path):
    result = subprocess.run(
        [ROOT / "build/sanitized" / name], cwd=tmp_path, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout + result.stderr
    assert "PASSED" in result.stderr
