"""What the core's tests share: exports, statements and streams, all made by the command line."""

from dataclasses import dataclass

from support import Node, random_derivation, show, to_dot

BUSES = ("stream", "wishbone", "axi-lite")
WORDS = 512
PEIRCE = ((("A", "B"), "A"), "A")

# STATUS, as docs/core.md has it.
DONE, ACCEPTED, SEALED = 1, 2, 4
ILL_FORMED, UNDISCHARGED, UNCLAIMED = 0x100, 0x200, 0x400
FULL, BROKEN_SEAL, MISPLACED = 0x4000, 0x8000, 0x10000
PROVED = DONE | ACCEPTED | SEALED


@dataclass
class Stream:
    statement: bytes
    proof: bytes

    @property
    def whole(self):
        return self.statement + self.proof


def export(dlds, bus, *words, name="checker.v", size=WORDS):
    dlds("export", "--folded", "--bus", bus, "--words", size, *words, "-o", name)
    return dlds.folder / name


def statement_of(dlds, claim, *words, size=WORDS):
    options = ("--format", "statement", "--words", size, "-o", "statement.bin")
    dlds("convert", "--conclusion", claim, *options, *words)
    return (dlds.folder / "statement.bin").read_bytes()


def stream_of(dlds, source, *words, size=WORDS):
    """`source` is a file's name or a Node."""
    if isinstance(source, Node):
        source = dlds.write("proof.dot", to_dot(source))
    options = ("--format", "stream", "--words", size, "-o", "proof.bin")
    result = dlds.json("convert", source, *options, *words)
    data = (dlds.folder / "proof.bin").read_bytes()
    assert result["bytes"] == len(data)
    return Stream(data[: result["statement_bytes"]], data[result["statement_bytes"] :])


def seeded_case(dlds, seed):
    """A stream, and whether check accepts. Some have assumptions, and some another claim."""
    root = random_derivation(seed, faulty=seed % 3 == 1, depth=4)
    dlds.write("proof.dot", to_dot(root))
    words = []
    if seed % 4 == 2:
        dlds.write(
            "open.assume", "\n".join(["C -> C -> B", *dlds.json("check", "proof.dot")["open"]])
        )
        words += ["--assume", "open.assume"]
    if seed % 7 == 5:
        words += ["--conclusion", show(("A", root.formula))]
    checked = dlds.json("check", "proof.dot", *words)
    return stream_of(dlds, "proof.dot", *words), checked["verdict"] == "accepted"
