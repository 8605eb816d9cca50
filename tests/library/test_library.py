"""libdlds as its users get it: installed, and used from outside the checkout."""

import os
import re
import resource
import shlex
import shutil
import subprocess
import sys

import pytest
from grids import tool
from support import EXAMPLES, ROOT

pytestmark = pytest.mark.release
TREE = r"\begin{prooftree}\AxiomC{$[A]$}\UnaryInfC{$%s$}\end{prooftree}" + "\n"
FILES = {
    "term.lam": r"\f x. f x",
    "untyped.lam": r"\x. x x",
    "unknown.lam": r"\x. y",
    "open.nd": "dlds proof 1\natom 1 A\nstep 1 1\nend 1\n",
    "short.nd": "dlds proof 1\natom 1 A\nstep 1 1\n",
    "broken.dot": "digraph { a -> ",
    "broken.xml": "<dlds",
    "empty": "",
    "trees.tex": TREE % r"A \to A" * 2,
    "second-wrong.tex": TREE % r"A \to A" + TREE % "B" + TREE % r"A \to A",
    "last-unusable.tex": TREE % "B" + TREE % r"A \land A",
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A folder with an installed copy in `prefix`, and the examples built against it."""
    folder = tmp_path_factory.mktemp("library")
    tool(ROOT, "make", "-o", "all", "SETUP=true", "install", f"PREFIX={folder}/prefix")
    for name in ("check.c", "check.py"):
        shutil.copy(folder / "prefix/share/doc/dlds/examples" / name, folder)
    strict = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
    tool(folder, "cc", "-std=c99", *strict, "check.c", "-o", "shared", *flags(folder))
    tool(folder, "c++", *strict, "-x", "c++", "check.c", "-o", "c++", *flags(folder))
    static = [word.replace("-ldlds", "-l:libdlds.a") for word in flags(folder, "--static")]
    tool(folder, "cc", "check.c", "-o", "static", *static)
    return folder


def environment(home):
    return os.environ | {"PKG_CONFIG_PATH": f"{home}/prefix/lib/pkgconfig"}


def flags(home, *more):
    words = ["pkg-config", "--cflags", "--libs", *more, "dlds"]
    return shlex.split(subprocess.check_output(words, env=environment(home), text=True))


def proofs(dlds):
    written = [dlds.write(name, text) for name, text in FILES.items()]
    return [*written, *sorted(EXAMPLES.glob("*.dot")), ROOT / "tests/data/version-1.xml", "absent"]


def test_the_examples_exit_as_check_does(dlds, home):
    programs = [[home / name] for name in ("shared", "static", "c++")]
    programs.append([sys.executable, home / "check.py"])
    seen = set()
    for path in proofs(dlds):
        for claim in ([], ["(A -> B) -> A -> B"]):
            stated = ["--conclusion", *claim] if claim else []
            status = dlds("check", "-q", path, *stated, status=(0, 1, 2)).returncode
            seen.add(status)
            for program in programs:
                done = subprocess.run(
                    [*program, path, *claim],
                    cwd=dlds.folder,
                    env=environment(home),
                    capture_output=True,
                )
                assert (done.returncode, done.stdout) == (status, b""), (program, path, claim)
                assert done.stderr or not status
    assert seen == {0, 1, 2}


def test_only_the_headers_names_are_exported(dlds, home):
    header = re.sub("//.*", "", (home / "prefix/include/dlds.h").read_text())
    declared = set(re.findall(r"\b(dlds_\w+)\(", header))
    for words in (["-g", "prefix/lib/libdlds.a"], ["-D", "prefix/lib/libdlds.so"]):
        listing = tool(home, "nm", "--defined-only", *words)
        assert set(re.findall(r"^\w+ \w (\S+)$", listing, re.M)) == declared
    assert re.search(r"NEEDED +libdlds\.so\.1\n", tool(home, "objdump", "-p", "shared"))


def test_it_cannot_print_exit_or_touch_signals(dlds, home):
    needed = set(re.findall(r" U (\w+)", tool(home, "nm", "-D", "prefix/lib/libdlds.so")))
    banned = r"std(out|err)|(__)?v?f?printf(_chk)?|f?puts|perror|_?exit|sig.*|pthread_sig.*|"
    banned += r"raise|kill|alarm|setitimer|fork|setlocale"
    assert "malloc" in needed or "calloc" in needed
    assert not {name for name in needed if re.fullmatch(banned, name)}


def test_running_out_of_memory_is_a_status(dlds, home):
    steps = "".join(f"step {n + 1} 1 {n}\n" for n in range(1, 1_500_000))
    path = dlds.write("long.nd", f"dlds proof 1\natom 1 A\nstep 1 1\n{steps}end 1500000\n")
    done = subprocess.run(
        [home / "shared", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (32 << 20, 32 << 20)),
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (2, b"out of memory\n")


def test_eight_threads_on_all_formats_under_threadsanitizer(dlds):
    # GCC's ThreadSanitizer does not know the address layouts of newer kernels.
    words = ["setarch", "-R", ROOT / "build/threaded/test", *proofs(dlds)]
    done = subprocess.run(words, cwd=dlds.folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    statuses = re.findall(r"^([012]) [-{]", done.stdout, re.M)
    assert statuses[:8] == list("00002220")
    assert "not written" not in done.stdout
