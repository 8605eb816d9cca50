"""A run that is cut short leaves whole files or none, and no temporary folder."""

import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from support import EXAMPLES

PROOF = EXAMPLES / "paper-2.dot"
SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU]


def listing(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def start(dlds, *words, limit=None, env=None, stdout=subprocess.DEVNULL):
    def prepare():
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
        if limit:
            resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    return subprocess.run(
        [dlds.program, *map(str, words)],
        cwd=dlds.folder,
        env=os.environ | (env or {}),
        preexec_fn=prepare,
        stdin=subprocess.DEVNULL,
        stdout=stdout,
        stderr=subprocess.PIPE,
        text=True,
    )


@pytest.fixture(scope="module")
def preload(tmp_path_factory):
    library = tmp_path_factory.mktemp("preload") / "raise.so"
    source = Path(__file__).with_name("raise_at_rename.c")
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, source], check=True)
    options = os.environ["ASAN_OPTIONS"] + ":verify_asan_link_order=0"
    return {"LD_PRELOAD": str(library), "ASAN_OPTIONS": options}


@pytest.mark.parametrize("number", SIGNALS)
def test_a_signal_leaves_no_draft(dlds, preload, number):
    for words in (["compress", PROOF, "-o", "p.xml"], ["generate", PROOF, "-o", "project"]):
        result = start(dlds, *words, env=preload | {"RAISE": str(int(number))})
        assert (result.returncode, listing(dlds.folder)) == (-number, {})


@pytest.mark.parametrize("mine", [None, 10, 5000], ids=["new", "small", "large"])
def test_a_limit_on_file_size_changes_nothing(dlds, mine):
    if mine:
        dlds.write("p.dot", "x" * mine)
    before = listing(dlds.folder)
    example = ["paper-1"] if mine == 5000 else ["fibonacci", 30]  # either write may be the one
    result = start(dlds, "example", *example, "-o", "p.dot", "--force", limit=2000)
    assert (result.returncode, "File too large" in result.stderr) == (2, True)
    assert listing(dlds.folder) == before


def test_a_forced_project_keeps_no_truncated_backup(dlds):
    dlds("generate", PROOF, "-o", "p")
    dlds.write("p/Makefile", "# mine\n" * 9000)
    before = listing(dlds.folder / "p/rtl"), (dlds.folder / "p/Makefile").read_bytes()
    assert start(dlds, "generate", PROOF, "-o", "p", "--force", limit=50000).returncode == 2
    assert not [name for name in listing(dlds.folder) if name.endswith(("~", ".tmp"))]
    dlds("generate", PROOF, "-o", "p", "--force")
    assert (listing(dlds.folder / "p/rtl"), (dlds.folder / "p/Makefile.~1~").read_bytes()) == before


def with_stand_in(dlds, tool, script):
    """The environment in which `tool` is that script, and the folder for temporary files."""
    for name in ("bin", "tmp"):
        (dlds.folder / name).mkdir()
    dlds.write(f"bin/{tool}", f"#!/bin/sh\n{script}\n").chmod(0o755)
    path, temporary = f"{dlds.folder}/bin:{os.environ['PATH']}", dlds.folder / "tmp"
    return {"PATH": path, "TMPDIR": str(temporary)}, temporary


@pytest.mark.parametrize("number", [*SIGNALS, signal.SIGKILL])
@pytest.mark.parametrize(
    ("tool", "words"),
    [("dot", ["draw", PROOF, "-o", "p.svg"]), ("make", ["sim", PROOF, "--simulator", "icarus"])],
    ids=["draw", "sim"],
)
def test_a_signal_leaves_no_temporary_folder(dlds, tool, words, number):
    script = f'ls "$TMPDIR" >"$TMPDIR/../seen"; kill -{int(number)} $PPID; exit 1'
    env, temporary = with_stand_in(dlds, tool, script)
    assert start(dlds, *words, env=env).returncode in (-number, 128 + number)
    assert "dlds-" in (dlds.folder / "seen").read_text()
    while number == signal.SIGKILL and any(temporary.iterdir()):
        time.sleep(0.01)  # nobody is left to wait for the removal
    assert not any(temporary.iterdir())


def test_a_limit_on_file_size_leaves_no_temporary_folder(dlds):
    env, temporary = with_stand_in(dlds, "make", "exit 1")
    result = start(dlds, "sim", PROOF, "--simulator", "icarus", env=env, limit=500)
    assert "File too large" in result.stderr and not any(temporary.iterdir())


def unread(dlds, *words):
    reader, writer = os.pipe()
    os.close(reader)
    result = start(dlds, *words, stdout=writer)
    os.close(writer)
    return result


def test_output_that_nobody_reads_ends_dlds_quietly(dlds):
    result = unread(dlds, "example", "fibonacci", 100)
    assert (result.returncode, result.stderr) == (-signal.SIGPIPE, "")


@pytest.mark.slow
@pytest.mark.parametrize(
    "words", [["--folded"], ["--simulator", "icarus"]], ids=["folded", "icarus"]
)
def test_a_simulation_that_nobody_reads_ends_quietly(dlds, words):
    result = unread(dlds, "sim", PROOF, *words)
    assert result.returncode == -signal.SIGPIPE and "pipe" not in result.stderr
