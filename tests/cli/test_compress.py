import json

import pytest
from dlds_model import Model, canonical
from shapes import digraph, fibonacci
from support import EXAMPLES, case_file, case_words, expected_cases, random_derivation, to_dot

FORMS = pytest.mark.parametrize("form", [[], ["--share"]], ids=["plain", "shared"])


def without_witness(result):
    return {key: value for key, value in result.items() if key != "witness"}


def compress(dlds, dot, *words):
    return dlds("compress", "-", *words, stdin=dot).stdout


def assert_round_trip(dlds, root, form):
    xml = compress(dlds, to_dot(root), *form)
    model = Model.parse(xml)
    tree, flow = model.read()
    assert canonical(tree) == canonical(root)
    levels = model.levels()
    assert len({(levels[node], formula) for node, formula in model.formulas.items()}) == len(levels)
    for start, _, colour, deps in model.edges:
        pairs = [pair for pair in flow[start] if (*pair[1], 0)[0] == colour]
        assert deps == (pairs[0][0] if len(pairs) == 1 else "lambda")
    assert compress(dlds, xml, *form) == xml
    return model, flow


@FORMS
def test_random_derivations_come_back(dlds, form):
    mixed = guided = 0
    for seed in range(40):
        model, _ = assert_round_trip(dlds, random_derivation(seed), form)
        mixed += bool(model.marked & {edge[1] for edge in model.edges})
        guided += bool(model.ancestors)
    assert mixed >= 3, "too few cells hold both a hypothesis and a derived occurrence"
    assert guided >= 10


@FORMS
@pytest.mark.full
@pytest.mark.release
def test_many_random_derivations_come_back(dlds, form):
    for seed in range(40, 1000):
        assert_round_trip(dlds, random_derivation(seed, depth=7), form)


@FORMS
@pytest.mark.release
@pytest.mark.parametrize("case", expected_cases(lambda case: case["file"].startswith("public/")))
def test_public_files_come_back(dlds, case, form):
    before = dlds.json("check", *case_words(case))
    sizes = dlds.json("compress", *case_words(case), *form, "-o", "out.xml")
    assert sizes["after"]["nodes"] == case["cells"]
    assert without_witness(dlds.json("check", "out.xml")) == without_witness(before)
    # The shared form determines the derivation, as the random tests show.
    again = dlds("compress", "out.xml", "--share").stdout
    assert again == dlds("compress", *case_words(case), "--share").stdout


@pytest.mark.parametrize("case", expected_cases(lambda case: case["file"] == "dlds/example.xml"))
def test_the_papers_example_gets_the_papers_edges(dlds, case):
    path = case_file(case["file"])
    made = dlds("compress", path, "--no-bitstrings").stdout
    assert Model.parse(made) == Model.parse(path.read_text())


def test_sizes_are_reported(dlds):
    result = dlds("compress", EXAMPLES / "paper-2.dot", "-o", "out.xml")
    assert "before: 17 nodes, 16 edges, 0 ancestor edges" in result.stdout
    assert "after:  13 nodes, 14 edges, 5 ancestor edges" in result.stdout
    assert "after:  13 nodes" in dlds("compress", "out.xml").stderr
    assert dlds.json("compress", "out.xml", "--share", "-o", "out.xml", "--force") == {
        "form": "shared",
        "before": {"nodes": 13, "edges": 14, "ancestor_edges": 5},
        "after": {"nodes": 13, "edges": 14, "ancestor_edges": 0},
    }
    assert "needs -o" in dlds("compress", "out.xml", "--json", status=2).stderr


def test_fibonacci_is_linear_when_shared_and_refused_when_plain(dlds):
    dlds.write("in.dot", fibonacci(200, closed=True))
    assert "--share" in dlds("compress", "in.dot", "-o", "out.xml", status=2).stderr
    assert not (dlds.folder / "out.xml").exists()
    sizes = dlds.json("compress", "in.dot", "--share", "-o", "out.xml")
    assert sizes["after"] == {"nodes": 797, "edges": 994, "ancestor_edges": 0}
    result = dlds.json("check", "out.xml")
    assert result == dlds.json("check", "in.dot")
    assert result["verdict"] == "accepted"
    assert int(result["routes"]) > 10**41


def test_a_wrong_inference_is_not_compressed(dlds):
    dot = digraph("a [label=A]", "b [label=B]", "a -> b")
    result = dlds("compress", "-", "-o", "out.xml", stdin=dot, status=1)
    assert "B at node b does not follow" in result.stderr
    assert not (dlds.folder / "out.xml").exists()


def test_assumptions_travel_in_the_file(dlds):
    dot = digraph('{A "A -> B"} -> B')
    dlds.write("list", "A\nA\n")
    assert compress(dlds, dot, "--assume", "list").count("<assume") == 1
    assert dlds.json("check", "-", stdin=compress(dlds, dot))["verdict"] == "rejected"
    xml = compress(dlds, dot, "--allow-open")
    assert json.loads(dlds("check", "-", "--json", stdin=xml).stdout)["assumptions"] == [
        "A",
        "A -> B",
    ]


def test_the_users_file_is_not_overwritten(dlds):
    mine = dlds.write("mine.xml", "<mine/>")
    dlds("compress", EXAMPLES / "paper-2.dot", "-o", mine, status=2)
    assert mine.read_text() == "<mine/>"


def test_huge_bitstrings_are_left_out(dlds):
    dot = digraph(*(f'{{A{i} "A{i} -> A{i + 1}"}} -> A{i + 1}' for i in range(4200)))
    result = dlds("compress", "-", "--allow-open", stdin=dot)
    assert "left out" in result.stderr
    assert "deps" not in result.stdout
    assert dlds.json("check", "-", stdin=result.stdout)["height"] == 4200
