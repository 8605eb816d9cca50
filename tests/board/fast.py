"""A folded project whose link is fast, and bad lines to put it behind."""

import json
import os
import shlex
import sys
from pathlib import Path

from numbered import Numbered
from projects import copy_project
from support import BUILDS, EXAMPLES, Dlds

CLOCK_HZ, RATES = 18_000_000, [1_000_000, 2_000_000, 3_000_000]  # the last has 6 clocks a bit


def fast_project(factory):
    """The pass alone on an iCEBreaker, compiled once for all of pytest's workers."""
    base = factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with open(shared / "fast.lock", "w") as lock:
        os.lockf(lock.fileno(), os.F_LOCK, 0)
        if not (shared / "fast/obj/board").exists():
            dlds = Dlds(BUILDS["release"], shared)
            dlds("generate", "--folded", "--engine", "pass", "--clock", 18, "-o", "fast")
            dlds("run", "fast", EXAMPLES / "paper-2.dot", "--simulate")
    return shared / "fast"


def behind_bad_line(dlds, project):
    """Returns a function that runs a copy of the project with the faults of bad_line.py."""
    script = Path(__file__).with_name("bad_line.py")
    command = shlex.join(map(str, [sys.executable, "-S", script, project / "obj/board"]))
    (copy_project(project, dlds.folder) / "obj/board").write_text(
        f'#!/bin/sh\nexec {command} "$@"\n'
    )

    def run(*words, status=0, **faults):
        environment = {"LINE": json.dumps(faults)}
        return dlds("run", "copy", "--simulate", *words, status=status, env=environment)

    return run


def chain(steps, wrong=None):
    """Quick steps of some three bytes each. The one numbered `wrong` does not follow."""
    proof = Numbered()
    atom, other = proof.atom("A"), proof.atom("B")
    same = proof.step(proof.assume(proof.imp(atom, atom)))
    root = proof.step(atom)
    for k in range(steps):
        root = proof.step(atom, same, proof.step(other, root) if k == wrong else root)
    return proof.end(proof.intro(atom, root))
