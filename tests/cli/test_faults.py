"""What check says of wrong steps."""

from shapes import digraph
from test_terms import check_all

ADVICE = {
    ("D", "A -> D", "B"): "⊃E of A -> D needs A, but the other premise is B",
    ("D", "B -> C", "A -> D"): "⊃E of A -> D needs A, but the other premise is B -> C",
    ("D", "A", "A -> B"): "⊃E of A -> B gives B, not D",
    ("A", "B", "A -> B"): "⊃E of A -> B needs A, but the other premise is B; and it gives B, not A",
    ("C", "A", "B"): "⊃E needs an implication, but both premises are atoms",
    ("B", "A -> B"): "⊃E of A -> B needs a second premise, A",
    ("A -> B", "A"): "⊃I to A -> B needs B, but the premise is A",
    ("B", "A"): "⊃I gives no atom, and R would give A, not B",
    ("C", "A", "B", "A -> B -> C"): "no rule has more than two premises",
    ("q -> " * 99 + "A", "q -> " * 98 + "B"): "the first has A where the second has B",
}


def inference(conclusion, *premises):
    above = [f'p{i} [label="{premise}"] p{i} -> c' for i, premise in enumerate(premises)]
    return digraph(f'c [label="{conclusion}"]', *above)


def test_what_would_have_fitted(dlds):
    rows = check_all(dlds, [inference(*formulas) for formulas in ADVICE])
    for advice, row in zip(ADVICE.values(), rows, strict=True):
        (step,) = row["wrong_steps"]
        assert advice in step["advice"] and (step["node"], step["line"]) == ("c", 2)


def test_ten_are_listed_with_their_lines(dlds):
    dlds.write(
        "p.tex", "".join(["\\AXC{$p_0$}\n", *(f"\\UIC{{$q{i}$}}\n" for i in range(13)), "\\DP"])
    )
    row = dlds.json("check", "p.tex")
    assert [step["line"] for step in row["wrong_steps"]] == [*range(2, 11), 14]
    assert (row["wrong_step_count"], row["witness"]["node"]) == (13, "14")
    said = dlds("check", "p.tex", status=1).stdout
    assert "  line 3: q1 at node 3 does not follow" in said and "and 3 more wrong steps" in said
    assert said.count("⊃I gives no atom") == 10


def test_a_repeated_name_is_told_of_labels(dlds):
    text = digraph('"A -> B" -> B', "A -> B", 'B -> "A -> B"')
    assert "label" in dlds("check", "-", stdin=text, status=2).stderr


def test_a_large_rejected_proof_gets_no_certificate(dlds):
    count = 12_000  # each lemma would list all the hypotheses so far
    lemmas = "".join(
        f"assume h{n} : p{n} -> p{n} -> p{n + 1} def l{n + 1} := h{n} l{n} l{n}\n"
        for n in range(count)
    )
    numbered = dlds("convert", "-", stdin=f"assume l0 : p0\n{lemmas}theorem := l{count}").stdout
    text = "".join(line for line in numbered.splitlines(True) if not line.startswith("assume"))
    assert "is open" in dlds("convert", "-", "--format", "coq", stdin=text, status=1).stderr
