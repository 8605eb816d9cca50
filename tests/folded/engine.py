"""Runs images through bench.cpp, and streams through stream_bench.cpp."""

import shutil
import subprocess
from types import SimpleNamespace

from images import FAULTS, pack
from streams import ACCEPTED, FINISHED, REJECTED
from support import ROOT

RECORDS, LEVELS, MOST_ROUTES = 8191, 127, 8191
PARAMETERS = "-GINDEX_BITS=13 -GDEPTH_BITS=7 -GCOUNT_BITS=13"
FIELDS = "stale hung complete failed fault at routes ill_formed undischarged first_failure clocks"
RULES = """RTL :=
obj/bench: {source} rtl/{top}.v obj/verilated.o obj/verilated_threads.o
\t$(call verilate,{top},-y rtl {parameters})
"""


def compile_model(folder, source, top, parameters):
    for group in (ROOT / "rtl_templates").iterdir():
        shutil.copytree(group, folder / "rtl", dirs_exist_ok=True)
    shutil.copy(ROOT / "scripts/project/Makefile", folder)
    shutil.copy(ROOT / "tests/folded" / source, folder)
    (folder / "design.mk").write_text(RULES.format(source=source, top=top, parameters=parameters))
    subprocess.run(["make", "-s", "obj/bench"], cwd=folder, check=True)
    return folder / "obj/bench"


def compile_pass(folder, index_bits, stream_2):
    """A function from streams to their results."""
    parameters = f"-GINDEX_BITS={index_bits} -GSTREAM_2={stream_2}"
    program = compile_model(folder, "stream_bench.cpp", "dlds_pass", parameters)

    def run(streams, steady=False):
        lines = "".join(f"{stream.hex()}\n" for stream in streams)
        output = subprocess.check_output([program, *["steady"] * steady], input=lines, text=True)
        answers = [Answer(*map(int, line.split())) for line in output.splitlines()]
        assert len(answers) == len(streams)
        return answers

    return run


class Answer:
    def __init__(self, low, high, clocks, _, *table):
        self.status, self.faults, self.clocks, self.table = low & 255, low >> 8 & 255, clocks, table
        self.claim, self.steps, self.digest = low >> 16, high >> 16, low >> 16 | high % 2**16 << 16
        self.verdict = self.status & ~(FINISHED | REJECTED) if self.status & FINISHED else None
        assert self.verdict or not self.status & (ACCEPTED | REJECTED)
        assert not (self.verdict and self.faults)

    def as_stream_1(self):
        """In the form that streams.read() gives."""
        rows = [self.table[at : at + 4] for at in range(0, len(self.table), 4)]
        entries = [((a & 0x7FFF, b & 0x7FFF) * (a >> 15), c >> 14 & 1) for a, b, c, _ in rows]
        opened = {at for at, row in enumerate(rows) if row[3]}
        return self.verdict and (self.verdict, self.claim, entries, opened)

    def as_stream_2(self):
        """In the form that streams_2.read() gives."""
        return "fault" if self.faults else self.verdict and (self.verdict, self.steps)


def compile_bench(folder):
    """A function from jobs to their results."""
    program = compile_model(folder, "bench.cpp", "dlds_folded", PARAMETERS)

    def run(jobs):
        lines = "".join(f"{line}\n" for line in jobs)
        output = subprocess.check_output([program], input=lines, text=True)
        results = [parse(line.split()) for line in output.splitlines()]
        assert len(results) == lines.count("\n")
        assert not any(result.hung for result in results)
        return results

    return run


def parse(words):
    result = SimpleNamespace(**dict(zip(FIELDS.split(), map(int, words[:-1]), strict=True)))
    result.fault = FAULTS[result.fault]
    result.accepted = bool(result.complete and not result.failed)
    flags = bytes.fromhex(words[-1][1:])[1::8]
    result.length = len(flags)
    result.open = [at for at, flag in enumerate(flags) if flag]
    return result


def job(records, routes=MOST_ROUTES, stop_at=10**7, first=0):
    data = records if isinstance(records, bytes) else pack(records)
    return f"{first} {data.hex() or '-'} {routes} {stop_at}"
