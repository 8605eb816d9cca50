"""Images of the folded grid, written and judged by docs/folded.md alone."""

import struct

from support import Node, naive_check, show

BLANK, ATOM, IMPLICATION, HYPOTHESIS, UNARY, BINARY, CROWDED, CLAIM = range(8)
FAULTS = (None, "blank", "range", "cycle", "layout", "claim", "stack", "routes")
POINTERS = ((), (), (2, 3), (1,), (1, 2), (1, 2, 3), (1, 2, 3), (1, 2))


def encode(root, assumed=()):
    """Records (kind, a, b, c), with premises in the order given."""
    records, formulas, steps = [], {}, {}

    def add(*record):
        records.append(record)
        return len(records) - 1

    def formula(shape):
        if shape not in formulas:
            parts = (0, 0) if isinstance(shape, str) else tuple(map(formula, shape))
            kind = ATOM if isinstance(shape, str) else IMPLICATION
            formulas[shape] = add(kind, int(shape in assumed), *parts)
        return formulas[shape]

    def visit(node):
        if node not in steps:
            formula(node.formula)
            for premise in node.premises:
                visit(premise)
            steps[node] = None

    def step(conclusion, premises):
        if len(premises) > 2:
            return add(CROWDED, conclusion, premises[0], step(conclusion, premises[1:]))
        return add(HYPOTHESIS + len(premises), conclusion, *[*premises, 0, 0][:2])

    visit(root)
    for node in steps:
        steps[node] = step(formulas[node.formula], [steps[premise] for premise in node.premises])
    add(CLAIM, formulas[root.formula], steps[root], 1)
    return records


def pack(records):
    return b"".join(struct.pack("<Bx3H", *record) for record in records)


def is_well_built(records):
    """Whether the format's rules hold, so that the image stands for a derivation."""
    kinds = [record[0] for record in records]
    formulas = sum(kind in (ATOM, IMPLICATION) for kind in kinds)
    if not records or kinds[-1] != CLAIM or records[-1][3] != 1 or CLAIM in kinds[:-1]:
        return False
    for at, record in enumerate(records):
        is_formula = record[0] in (ATOM, IMPLICATION)
        if (
            not BLANK < record[0] <= CLAIM
            or is_formula != (at < formulas)
            or (is_formula and record[1] > 1)
        ):
            return False
        for field in POINTERS[record[0]]:
            if record[field] >= at or (record[field] < formulas) != (is_formula or field == 1):
                return False
    return records[records[-1][2]][1] == records[-1][1]


def judge(records):
    """The naive checker's result for an image, comparing formulas by structure, not by address."""
    items = {}

    def item(at, wanted):
        kind, a, b, c = records[at]
        assert (kind in (ATOM, IMPLICATION)) == (wanted == "formula")
        if at in items:
            return items[at]
        assert all(records[at][field] < at for field in POINTERS[kind])
        if kind == ATOM:
            items[at] = f"p{at}"
        elif kind == IMPLICATION:
            items[at] = (item(b, "formula"), item(c, "formula"))
        else:
            premises = tuple(item(i, "step") for i in (b, c)[: kind - HYPOTHESIS])
            if kind == CROWDED:
                premises = (Node("unrelated", premises),)
            # Above a wrong inference the chip need not look at a step's formula.
            known = records[a][0] in (ATOM, IMPLICATION)
            items[at] = Node(item(a, "formula") if known else f"junk{a}", premises)
        return items[at]

    table = [
        item(at, "formula") for at, record in enumerate(records) if record[0] in (ATOM, IMPLICATION)
    ]
    root = item(records[-1][2], "step")
    assert root.formula == item(records[-1][1], "formula")
    assumed = {
        show(formula) for formula, record in zip(table, records, strict=False) if record[1] & 1
    }
    result = naive_check(root)
    result["correct"] = result["ill_formed"] == "0" and set(result["open"]) <= assumed
    result["table"] = list(map(show, table))
    return result


def doubling(times):
    """A sound derivation of A from two hypotheses, with 2^(times + 1) - 1 routes."""
    node = Node("A")
    for _ in range(times):
        node = Node("A", (Node(("A", "A"), (Node(("A", ("A", "A"))), node)), node))
    return node
