"""How run --simulate compiles a board's model, and the waveform that it writes."""

import json
import shutil
import subprocess

import pytest
from projects import copy_project
from support import EXAMPLES

PAPER = EXAMPLES / "paper-2.dot"


@pytest.mark.release
def test_first_uses_at_once_compile_the_model_once(dlds, fast):
    copy = copy_project(fast, dlds.folder)
    (copy / "obj/board").unlink()
    with open(copy / "board.mk", "a") as rules:
        rules.write("obj/board:\n\techo once >>obj/compiled; echo half >$@; sleep 1\n")
        rules.write('\tcp "$(MODEL)" $@; chmod +x $@\n')
    command = ["env", f"MODEL={fast}/obj/board", dlds.program, "run", copy, PAPER, "--simulate"]
    runs = [subprocess.Popen([*command, "--json"], stdout=subprocess.PIPE) for _ in range(3)]
    assert [json.loads(run.communicate()[0])["verdict"] for run in runs] == 3 * ["accepted"]
    assert (copy / "obj/compiled").read_text() == "once\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "kept"), [("board", 0), ("board", 3), ("board", 5000), ("verilated.o", 5000)]
)
def test_a_damaged_model_is_compiled_again(dlds, fast, name, kept):
    path = copy_project(fast, dlds.folder) / "obj" / name
    path.write_bytes(path.read_bytes()[:kept])
    assert dlds.json("run", "copy", PAPER, "--simulate")["verdict"] == "accepted"


@pytest.mark.slow
def test_the_waveform_shows_the_line_and_the_verdict(dlds, fast):
    shutil.copytree(fast, dlds.folder / "p")
    dlds("run", "p", PAPER, "--simulate", "--vcd", "waves.vcd")
    head, changes = (dlds.folder / "waves.vcd").read_text().split("$enddefinitions")
    declared = [line.split() for line in head.splitlines() if "$var" in line]
    codes = {words[4]: words[3] for words in reversed(declared)}
    changes = changes.splitlines()
    assert changes.count("0" + codes["rx"]) > 100
    assert [line[0] for line in changes if line[1:] == codes["accepted"]] == ["0", "1"]

    def refusal(*words):
        return dlds("run", "p", PAPER, *words, status=2).stderr

    assert "goes with --simulate" in refusal("--vcd", "other.vcd")
    assert "not --netlist's" in refusal("--simulate", "--netlist", "--vcd", "other.vcd")
    assert "--force" in refusal("--simulate", "--vcd", dlds.write("mine.vcd", "mine"))
