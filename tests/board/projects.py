"""Proofs and projects that the board tests share."""

import json
import os
import shutil

from support import BUILDS, ROOT, Dlds

BOARDS = sorted(path.stem for path in (ROOT / "boards").iterdir())


def compiled_project(factory, name, proof, assumptions):
    """A project for the hx8k with its model compiled, made once for all of pytest's workers."""
    base = factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with open(shared / f"{name}.lock", "w") as lock:
        os.lockf(lock.fileno(), os.F_LOCK, 0)
        project = shared / name / "the projéct"
        if not (project / "obj/board").exists():
            project.parent.mkdir(exist_ok=True)
            dlds = Dlds(BUILDS["release"], project.parent)
            dlds.write("proof.dot", proof)
            dlds.write("proof.assume", "\n".join(assumptions))
            words = ["proof.dot", "--assume", "proof.assume", "--board", "hx8k", "-o", project]
            dlds("generate", *words, "--clock", 17.25)  # with nearly the worst baud error
            dlds.json("run", project, "--simulate")
    return project


def proof_words(project):
    return [project.parent / "proof.dot", "--assume", project.parent / "proof.assume"]


def copy_project(project, folder):
    return shutil.copytree(project, folder / "copy", ignore=shutil.ignore_patterns("*.model"))


def edit_record(project, **changes):
    path = project / "board.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def forget_access(project):
    """Leaves board.json as it was before it said how to reach the board."""
    path = project / "board.json"
    record = json.loads(path.read_text())
    first = ("comment", "version", "protocol", "board", "programmer", "clock_hz", "baud", "digest")
    path.write_text(json.dumps({key: record[key] for key in (*first, "bitstream", "core")}))


def fake_program(folder, name, script):
    """Returns the folder to put on the PATH."""
    path = folder / "fake" / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return str(path.parent)
