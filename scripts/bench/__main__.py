"""Runs the groups that are named, or all, and prints their figures as one Markdown table."""

import argparse
import importlib
import os
import pkgutil
import sys
import tempfile
from pathlib import Path
from types import ModuleType

from . import groups
from .core import Bench, Failure, Row

HEADINGS = ("figure", "dlds", "peer", "target", "met")


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.split(":", 1)[1].strip() for line in lines if line.startswith("model name")]
    return (
        f"{names[0] if names else os.uname().machine}, {len(os.sched_getaffinity(0))} processors,"
        f" load {os.getloadavg()[0]:.1f} at the start"
    )


def cells_of(row: Row) -> tuple[str, ...]:
    return (
        row.what,
        row.result,
        row.peer,
        row.target,
        {None: "", True: "yes", False: "NO"}[row.met],
    )


def print_table(rows: list[Row]) -> None:
    lines = [HEADINGS, *map(cells_of, rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, tuple("-" * width for width in widths))
    for line in lines:
        print("| " + " | ".join(map(str.ljust, line, widths)) + " |")


def run_group(name: str, group: ModuleType, rows: list[Row]) -> bool:
    print(f"bench: {name}", file=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="dlds-bench-") as folder:
        try:
            for row in group.measure(Bench(Path(folder))):
                print(f"  {row.what}: {row.result}", file=sys.stderr)
                rows.append(row)
        except Failure as failure:
            print(f"bench: {name}: {failure}", file=sys.stderr)
            rows.append(Row(name, "could not be measured", met=False))
            return False
    return True


def main() -> int:
    known = {
        module.name: importlib.import_module(f"{groups.__name__}.{module.name}")
        for module in pkgutil.iter_modules(groups.__path__)
    }
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="GROUP", help=", ".join(known))
    parser.add_argument("--list", action="store_true", help="say what each group measures")
    options = parser.parse_args()
    for name in options.names:
        if name not in known:
            parser.error(f"no group is called '{name}'; there are {', '.join(known)}")
    if options.list:
        for name, group in known.items():
            print(f"{name:10} {(group.__doc__ or name).splitlines()[0]}")
        return 0
    machine = describe_machine()
    rows: list[Row] = []
    measured = [run_group(name, known[name], rows) for name in options.names or known]
    print(f"{machine}\n")
    print_table(rows)
    return 0 if all(measured) else 1


if __name__ == "__main__":
    sys.exit(main())
