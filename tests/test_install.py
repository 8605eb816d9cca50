"""make install, make deb, the man page and the completion."""

import json
import re
import shutil

import pytest
from grids import tool
from support import ROOT, Dlds

pytestmark = pytest.mark.release
FORMULA = "(A -> B) -> (B -> C) -> A -> C"


def make(*words):
    return tool(ROOT, "make", "-o", "all", "SETUP=true", *words)


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def test_install_and_uninstall_leave_other_files_alone(dlds):
    stage = dlds.folder / "it's staged é"
    mine = stage / "opt/x y/share/doc/dlds/mine.txt"
    mine.parent.mkdir(parents=True)
    mine.write_text("mine")
    where = [f"DESTDIR={stage}", "PREFIX=/opt/x y"]
    make("install", *where)
    wanted = {"bin/dlds", "share/man/man1/dlds.1", "share/bash-completion/completions/dlds"}
    assert wanted | {"share/doc/dlds/docs/tutorial.md"} < files(stage / "opt/x y")
    installed = Dlds(stage / "opt/x y/bin/dlds", dlds.folder)
    assert installed("--version").stdout == dlds("--version").stdout
    make("uninstall", *where)
    assert files(stage) == {str(mine.relative_to(stage))}


def test_the_package_depends_on_every_library_that_it_loads(dlds):
    package = ROOT / re.search(r"made (\S+);", make("deb"))[1]
    depends = tool(dlds.folder, "dpkg-deb", "--field", package, "Depends")
    names = {entry.split()[0] for entry in depends.split(",")}
    assert {"verilator", "g++", "make", "yosys", "nextpnr-ice40", "fpga-icestorm"} < names
    tool(dlds.folder, "dpkg-deb", "--extract", package, "root")
    headers = tool(dlds.folder, "objdump", "-p", "root/usr/bin/dlds")
    for library in re.findall(r"NEEDED +(\S+)", headers):
        owners = tool(dlds.folder, "dpkg-query", "--search", f"*/{library}")
        assert names & set(re.findall(r"^[^:]+", owners, re.M)), library
    packaged = Dlds(dlds.folder / "root/usr/bin/dlds", dlds.folder)
    proof = packaged("prove", FORMULA).stdout
    assert packaged.json("sim", "-", "--simulator", "icarus", stdin=proof)["verdict"] == "accepted"


def test_the_man_page_renders_with_every_option(dlds):
    dlds.write("dlds.1", dlds("help", "--man").stdout)
    assert not tool(dlds.folder, "groff", "-man", "-Tutf8", "-ww", "-z", "dlds.1")
    page = tool(dlds.folder, "groff", "-man", "-Tutf8", "-P-cbou", "-rLL=200n", "dlds.1")
    for command in re.findall(r"^  (\w+) ", dlds("--help").stdout, re.M):
        text = dlds(command, "--help").stdout
        for line in re.findall(r"^  (-\S+|dlds .*)", text, re.M):
            assert line in page


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        (["co"], {"compress", "convert", "count"}),
        (["check", "--a"], {"--assume", "--allow-open"}),
        (["sweep", "--space", ""], {"routes", "wired", "paper"}),
        (["build", "--board", "iceb"], {"icebreaker", "icebreaker-bitsy"}),
        (["example", "pa"], {"paper-1", "paper-2"}),
        (["check", "pro"], set()),  # left to the shell, which offers files
    ],
)
def test_completion(dlds, words, offered):
    script = 'source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _dlds; echo "${COMPREPLY[@]}"'
    completion = ROOT / "scripts/completion.bash"
    assert (
        set(tool(ROOT, "bash", "-c", script, completion, dlds.program, *words).split()) == offered
    )


@pytest.mark.full
def test_from_a_clone_that_is_then_removed_to_a_bitstream(dlds):
    tool(dlds.folder, "git", "clone", "-q", ROOT.as_uri(), "clone")
    tool(dlds.folder / "clone", "make", "install", f"PREFIX={dlds.folder}/prefix")
    shutil.rmtree(dlds.folder / "clone")
    installed = Dlds(dlds.folder / "prefix/bin/dlds", dlds.folder / "my prüfung")
    installed.folder.mkdir()
    installed("prove", FORMULA, "-o", "p.dot")
    assert installed.json("sim", "p.dot")["verdict"] == "accepted"
    built = json.loads(installed("build", "p.dot", "-o", "out", "--json").stdout)
    assert (installed.folder / built["bitstream"]).stat().st_size > 30000
