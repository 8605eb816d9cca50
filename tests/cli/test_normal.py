"""`normal` in check's result, and convert --normalise."""

import random
import resource
import subprocess

import pytest
from lambda_model import most_general, normal_form, random_term, read_numbered, spell, unfolded
from shapes import digraph
from support import EXAMPLES, ROOT, naive_check, random_derivation, to_dot


def parts(formula):
    return {formula} | (parts(formula[0]) | parts(formula[1]) if type(formula) is tuple else set())


def assert_normalises(dlds, text, root):
    result, steps = read_numbered(dlds("convert", "-", "--normalise", stdin=text).stdout)
    assert unfolded(result) == normal_form(root), text
    opened = naive_check(result)["open_formulas"]
    assert set(opened) <= set(naive_check(root)["open_formulas"])
    allowed = set().union(*map(parts, [root.formula, *opened]))
    assert {step.formula for step in steps} <= allowed
    return unfolded(result) != unfolded(root)


def test_random_derivations(dlds):
    roots = [random_derivation(seed, depth=6) for seed in range(60)]
    assert sum(assert_normalises(dlds, to_dot(root), root) for root in roots) > 30


def test_random_terms(dlds):
    changed = 0
    for term in filter(most_general, map(random_term, range(120))):
        text = spell(term, random.Random(0))
        root, _ = read_numbered(dlds("convert", "-", stdin=text).stdout)
        changed += assert_normalises(dlds, text, root)
    assert changed > 20


def test_a_repetition_does_not_hide_a_detour(dlds):
    lines = [
        'i [label="A -> A"]',
        'r [label="A -> A"]',
        'c [label="A"]',
        "A -> i -> r -> c",
        "A -> c",
    ]
    dlds.write("p.dot", digraph(*lines))
    assert dlds.json("check", "p.dot")["normal"] is False
    dlds("convert", "p.dot", "--normalize", "-o", "p.nd")
    after = dlds.json("check", "p.nd")
    assert (after["normal"], after["tree_nodes"], after["open"]) == (True, "1", ["A"])


def test_numerals_are_multiplied_out(dlds):
    text = "def two := \\f x. f (f x) theorem := two two two two"
    dlds("convert", "-", "--normalise", "-o", "n.nd", stdin=text)
    assert dlds.json("check", "n.nd")["height"] == 2**16 + 2


def test_what_is_shared_stays_so(dlds):
    dlds("example", "fibonacci", "300", "-o", "f.nd")
    assert dlds("convert", "f.nd", "--normalise").stdout == dlds("convert", "f.nd").stdout
    text = "\\g x. let d := \\y. g y y in " + "d (" * 500 + "x" + ")" * 500
    said = dlds("convert", "-", "--normalise", "-o", "d.nd", stdin=text).stdout
    assert "sub-derivations: 1004," in said


def test_a_wrong_step_has_no_normal_form(dlds):
    assert (
        "no normal form"
        in dlds("convert", EXAMPLES / "converse.dot", "--normalise", status=1).stderr
    )


def test_a_stream_is_not_normalised_silently(dlds):
    dlds("convert", EXAMPLES / "paper-1.dot", "--normalise", "-o", "p.stream", status=2)


@pytest.mark.release
def test_a_tower_is_refused_in_bounded_memory(dlds):
    done = subprocess.run(
        [dlds.program, "convert", ROOT / "tests/cases/terms/tower.lam", "--normalise"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)),
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (2, "") and "the normal form" in done.stderr
