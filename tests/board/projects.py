"""Proofs and projects that the board tests share."""

import json
import os
import shutil

from support import BUILDS, Dlds


def fibonacci(n):
    """Derives An from A1 with shared lemmas. Every hypothesis stays open."""
    lines = ['a1 [label="A1"]; r2 [label="A1 -> A2"]; a2 [label="A2"]; {a1 r2} -> a2;']
    for k in range(3, n + 1):
        lines.append(
            f'r{k} [label="A{k - 2} -> A{k - 1} -> A{k}"]; h{k} [label="A{k - 1} -> A{k}"];'
            f'a{k} [label="A{k}"]; {{r{k} a{k - 2}}} -> h{k}; {{h{k} a{k - 1}}} -> a{k};'
        )
    return "digraph {\n" + "\n".join(lines) + "\n}\n"


def fibonacci_hypotheses(n):
    return ["A1", "A1 -> A2", *(f"A{k - 2} -> A{k - 1} -> A{k}" for k in range(3, n + 1))]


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


def fake_program(folder, name, script):
    """Returns the folder to put on the PATH."""
    path = folder / "fake" / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return str(path.parent)
