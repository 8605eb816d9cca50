"""The size of a large proof's page, and how soon Chromium shows it."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..core import DLDS, PUBLIC, Bench, Failure, Row, Word, skipped
from .folded import BIPARTITE

MOST_MEGABYTES, MOST_SECONDS, MOST_ELEMENTS = 10, 2, 5000
TARGET = f"{MOST_MEGABYTES} MB, {MOST_SECONDS} s, under {MOST_ELEMENTS:,} elements"

# It runs after the page's own script, and asking for a height makes the browser lay the page out.
PROBE = """<script type="module">
const shown = document.getElementById("verdict").offsetHeight > 0
  && document.getElementById("selected").offsetHeight > 0;
const elements = document.querySelectorAll("*").length;
document.title = `${shown} ${Math.ceil(performance.now())} ${elements}`;
</script>"""


def open_page(bench: Bench, page: Path) -> tuple[float, int]:
    """Seconds from the start of loading, and the number of elements."""
    profile = f"--user-data-dir={bench.folder / 'profile'}"
    run = bench.run("chromium", "--headless", "--no-sandbox", profile, "--dump-dom", page.as_uri())
    found = re.search(r"<title>true (\d+) (\d+)<", run.output)
    if not found:
        raise Failure("the page shows no verdict")
    return int(found[1]) / 1000, int(found[2])


def measure_page(bench: Bench, what: str, *words: Word) -> Row:
    page = bench.folder / "page.html"
    page.unlink(missing_ok=True)
    bench.run(DLDS, "draw", *words, "-o", page)
    megabytes = page.stat().st_size / 1e6
    with page.open("a") as file:
        file.write(PROBE)
    seconds, elements = sorted(open_page(bench, page) for _ in range(3))[1]
    return Row(
        what,
        f"{megabytes:.1f} MB, {seconds:.2f} s, {elements:,} elements",
        target=TARGET,
        met=megabytes <= MOST_MEGABYTES and seconds <= MOST_SECONDS and elements < MOST_ELEMENTS,
    )


def measure(bench: Bench) -> Iterator[Row]:
    source = PUBLIC / "ArvoreProvadoGrafo.dot"
    what = f"page of {source.name}"
    if source.exists():
        yield measure_page(bench, what, source, "--assume", source.with_suffix(".assume"))
    else:
        yield skipped(what, TARGET, source)
    (bench.folder / "graph.dot").write_text(BIPARTITE)
    bench.run(DLDS, "example", "non-hamiltonian", "graph.dot", "-o", "bipartite.nd")
    yield measure_page(bench, "page of bipartite-4-6.nd", "bipartite.nd")
