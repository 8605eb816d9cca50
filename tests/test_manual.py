"""The manual's transcripts are what the commands print, and its links lead somewhere."""

import os
import re
import subprocess

import pytest
from grids import tool
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TRANSCRIPT = re.compile(r"^```console\n(.*?)^```", re.M | re.S)
# These figures come from Yosys and nextpnr, and change with their versions.
MEASURED = re.compile(r"  (area|clock|sweep): |dlds: placing")


def pattern(lines):
    """A line of three dots stands for any lines."""
    parts = []
    for line in lines:
        if line.strip() == "...":
            parts.append(r"(?:.*\n)*")
        elif MEASURED.match(line):
            parts.append(r"[\d.,]+".join(map(re.escape, re.split(r"\b\d[\d.,]*", line))) + "\n")
        else:
            parts.append(re.escape(line) + "\n")
    return "".join(parts)


@pytest.mark.release
@pytest.mark.parametrize(
    "page", [page for page in PAGES if TRANSCRIPT.search(page.read_text())], ids=lambda p: p.name
)
def test_transcripts(dlds, page):
    environment = os.environ | {"PATH": f"{dlds.program.parent}:{os.environ['PATH']}"}
    text = "".join(TRANSCRIPT.findall(page.read_text()))
    entries = re.findall(r"^\$ (.*<<'EOF'\n(?:.*\n)*?EOF|.*)\n((?:(?!\$ ).*\n)*)", text, re.M)
    assert entries
    for command, shown in entries:
        result = subprocess.run(
            ["bash", "-c", command],
            cwd=dlds.folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert re.fullmatch(pattern(shown.splitlines()), result.stdout), (command, result.stdout)


@pytest.mark.full
@pytest.mark.release
def test_the_demo_accepts_and_rejects_in_short_lines():
    lines = tool(ROOT, "make", "SETUP=true", "demo").splitlines()
    verdicts = [line.split(": ")[1] for line in lines if re.match(r"examples/\S+: ", line)]
    assert {"accepted", "rejected"} <= set(verdicts)
    assert max(map(len, lines)) <= 200


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading).replace(" ", "-").lower() for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), (path, anchor)
    assert page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text()


@pytest.mark.release
def test_the_manuals_picture_is_what_dlds_draws(dlds):
    def labels(path):
        return sorted(re.findall(r"<text[^>]*>([^<]*)", path.read_text()))

    dlds("example", "paper-2", "-o", "paper-2.dot")
    dlds("draw", "paper-2.dot", "--view", "dlds", "-o", "paper-2.svg")
    assert labels(dlds.folder / "paper-2.svg") == labels(ROOT / "docs/paper-2.svg")
