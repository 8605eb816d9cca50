"""What the groups of the benchmark share: rows of the table, proofs, and timed commands."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
DLDS = ROOT / "build/dlds"
PROOFS = ROOT / "tests/cases/dlds"
PUBLIC = ROOT.parent / "shared/cases/public"  # other people's proofs, which may be absent
PAIRS = 11

Word = str | int | Path


class Failure(Exception):
    """A figure could not be measured."""


@dataclass(frozen=True)
class Row:
    what: str
    result: str
    peer: str = ""
    target: str = ""
    met: bool | None = None  # None where there is nothing to meet


def skipped(what: str, target: str, missing: Path) -> Row:
    return Row(what, f"skipped: {os.path.relpath(missing, ROOT)} is absent", target=target)


@dataclass(frozen=True)
class Run:
    output: str
    wall: float  # seconds
    cpu: float  # seconds, with those of the children
    megabytes: float  # the peak of resident memory

    def json(self) -> Any:
        return json.loads(self.output)


def median_pair(pairs: list[list[Run]], cost: Callable[[Run], float]) -> list[Run]:
    """A shared machine changes its pace, so a run is compared only with the one next to it."""
    return sorted(pairs, key=lambda pair: cost(pair[0]) / cost(pair[1]))[len(pairs) // 2]


@dataclass(frozen=True)
class Bench:
    folder: Path  # the group's own; commands run in it, and it is removed afterwards

    def run(self, *words: Word, statuses: tuple[int, ...] = (0,)) -> Run:
        # GNU time is small, so the memory that a fork of Python starts with is not counted.
        with tempfile.NamedTemporaryFile("r") as memory:
            command = ["time", "--quiet", "-f", "%M", "-o", memory.name, *map(str, words)]
            before, started = getrusage(RUSAGE_CHILDREN), time.perf_counter()
            done = subprocess.run(
                command, cwd=self.folder, capture_output=True, text=True, errors="replace"
            )
            wall, after = time.perf_counter() - started, getrusage(RUSAGE_CHILDREN)
            if done.returncode not in statuses:
                raise Failure(
                    f"{' '.join(map(str, words))} ended with status {done.returncode}\n"
                    f"{done.stderr[-2000:] or done.stdout[-2000:]}"
                )
            cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
            return Run(done.stdout, wall, cpu, int(memory.read()) * 1024 / 1e6)

    def dlds(self, *words: Word) -> Run:
        """Runs dlds, which may accept or reject."""
        return self.run(DLDS, *words, statuses=(0, 1))

    def best(self, times: int, *words: Word, statuses: tuple[int, ...] = (0,)) -> Run:
        """The run that took the least processor time."""
        return min((self.run(*words, statuses=statuses) for _ in range(times)), key=lambda r: r.cpu)
