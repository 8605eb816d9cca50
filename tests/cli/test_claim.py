"""--conclusion, what every verdict states, and merge --complete."""

import json
import re

import pytest
from support import EXAMPLES, ROOT

PROOF, PROVED = EXAMPLES / "paper-1.dot", "(A -> B) -> A -> B"
PEIRCE = "((A -> B) -> A) -> A"
ICARUS = ("--simulator", "icarus")
JUDGES = {
    "check": (["check"], "host"),
    "sweep": (["sweep"], "host"),
    "count": (["count"], "host"),
    "sim": (["sim", *ICARUS], "host and spatial grid"),
}
each_judge = pytest.mark.parametrize("words, checker", JUDGES.values(), ids=JUDGES)


def assuming_itself(dlds):
    """A file of one node, which assumes Peirce's law."""
    lone = dlds.write("lone.dot", f'digraph {{ n [label="{PEIRCE}"] }}')
    dlds("compress", lone, "--assume", dlds.write("p.assume", PEIRCE), "-o", "peirce.xml")
    return "peirce.xml"


@each_judge
def test_a_verdict_says_what_was_proved_and_who_checked_it(dlds, words, checker):
    result = dlds.json(*words, PROOF)
    assert (result["conclusion"], result["checked_by"]) == (PROVED, checker)
    assert "claim" not in result
    plain = dlds(*words, PROOF).stdout
    assert f"\n  conclusion: {PROVED}\n  checked by: the host" in plain
    assert ("spatial grid" in plain) == (checker != "host")


@each_judge
def test_a_proof_of_something_else_is_rejected(dlds, words, checker):
    right = dlds.json(*words, PROOF, "--conclusion", "((A)⊃B) → (A ⊃ B)")
    assert (right["verdict"], right["claim"], right["checked_by"]) == ("accepted", PROVED, checker)
    wrong = dlds.json(*words, PROOF, "--conclusion", "A -> B")
    assert (wrong["verdict"], wrong["checked_by"]) == ("rejected", "host")
    assert (wrong["conclusion"], wrong["claim"]) == (PROVED, "A -> B")
    assert wrong["witness"]["kind"] == "conclusion"
    plain = dlds(*words, PROOF, "--conclusion", "A -> B", status=1).stdout
    assert f"rejected: it concludes {PROVED}, but the claim is A -> B" in plain


@each_judge
def test_a_claim_takes_no_assumption_from_the_file(dlds, words, checker):
    words = [*words, assuming_itself(dlds)]
    assert dlds.json(*words)["assumptions"] == [PEIRCE]
    result = dlds.json(*words, "--conclusion", PEIRCE)
    assert (result["verdict"], result["checked_by"]) == ("rejected", checker)
    assert (
        dlds.json(*words, "--conclusion", PEIRCE, "--assume", "p.assume")["verdict"] == "accepted"
    )


def test_a_wrong_proof_of_the_claim_is_still_rejected(dlds):
    claim = ["--conclusion", "(A -> B) -> B -> A"]
    assert dlds.json("check", EXAMPLES / "converse.dot", *claim)["witness"]["kind"] == "ill_formed"


def test_long_formulas_are_told_apart(dlds):
    proof = dlds.write("f.dot", dlds("example", "fibonacci", 20).stdout)
    claim = dlds.json("check", proof)["conclusion"].replace("A16 -> A17)", "A16 -> B)")
    reason = dlds.json("check", proof, "--conclusion", claim)["witness"]["reason"]
    assert reason.endswith("first differ where it has A17 and the claim has B")


def test_an_invalid_dlds_names_its_conclusion(dlds):
    xml = '<dlds version="1" root="a"><node id="a" formula="A"/><node id="b" formula="B"/></dlds>'
    result = dlds.json("check", "-", "--conclusion", "A", stdin=xml)
    assert (result["verdict"], result["conclusion"]) == ("rejected", "A")
    assert "conclusion: A\n" in dlds("sweep", "-", stdin=xml, status=1).stdout


@pytest.mark.parametrize(
    "words, message",
    [
        (["--conclusion", "A ->"], "--conclusion: "),
        (["--conclusion", ""], "--conclusion: "),
        (["--conclusion", "A", "--conclusion", PROVED], "given twice"),
        (["--conclusion", PROVED, "--allow-open"], "does not go with --allow-open"),
        (["--conclusion", "A", "-", "A"], "in quotes"),
    ],
)
def test_a_claim_that_is_unclear(dlds, words, message):
    result = dlds("sweep", PROOF, *words, status=2)
    assert message in result.stderr and not result.stdout


def test_a_look_alike_letter_in_the_claim_is_pointed_out(dlds):
    claim = PROVED.replace("A", "\N{CYRILLIC CAPITAL LETTER A}")
    assert "Cyrillic" in dlds("check", PROOF, "--conclusion", claim, status=1).stderr


@pytest.mark.parametrize(
    "words",
    [
        ["generate"],
        ["build"],
        ["compress"],
        ["convert", "--format", "nd"],
        ["export", "--format", "cnf"],
        ["export", "--format", "verilog"],
    ],
    ids=" ".join,
)
def test_nothing_is_made_for_a_claim_that_is_not_met(dlds, words):
    result = dlds(*words, PROOF, "--conclusion", "A", "-o", "out", status=2)
    assert "but the claim is A" in result.stderr and not list(dlds.folder.iterdir())


@pytest.mark.slow
def test_a_project_keeps_its_claim(dlds):
    """With the claim the circuit itself rejects; without, run will not grant the claim later."""
    proof, claim = assuming_itself(dlds), ["--conclusion", PEIRCE]
    dlds("generate", proof, "-o", "p")
    late = dlds.json("run", "p", "--simulate", *claim)
    assert (late["verdict"], late["witness"]["kind"]) == ("rejected", "assumption")
    other = dlds.json("run", "p", "--simulate", "--conclusion", "A")
    assert (other["verdict"], other["witness"]["kind"]) == ("rejected", "conclusion")
    dlds("generate", proof, *claim, "-o", "p")
    built_in = dlds.json("run", "p", "--simulate")
    assert (built_in["verdict"], built_in["undischarged"]) == ("rejected", "1")
    assert (built_in["conclusion"], built_in["checked_by"]) == (PEIRCE, "host and spatial grid")


@pytest.mark.slow
@pytest.mark.full
@pytest.mark.parametrize("made_with", ["assumption", "direction"])
def test_run_reads_the_source_as_generate_did(dlds, made_with):
    if made_with == "assumption":
        claim, words = PEIRCE, [assuming_itself(dlds), "--assume", "p.assume"]
    else:
        chain = 'digraph { "A -> B -> A" -> "B -> A" -> A }'
        claim = "A -> B -> A"
        words = [dlds.write("chain.dot", chain), "--conclusion", claim]
    dlds("generate", *words, "-o", "p")
    assert dlds.json("run", "p", "--simulate", "--conclusion", claim)["verdict"] == "accepted"


def shards(dlds, *words, parts=2):
    return [
        dlds("sweep", *words, "--shard", f"{i + 1}/{parts}", "--json", status=(0, 1)).stdout
        for i in range(parts)
    ]


def as_first_released(line):
    new = {"conclusion", "claim", "checked_by"}
    return json.dumps({key: value for key, value in json.loads(line).items() if key not in new})


def test_merge_names_the_conclusion_and_judges_a_claim(dlds):
    parts = "".join(shards(dlds, PROOF))
    assert f"conclusion: {PROVED}\n  checked by: the host" in dlds("merge", "-", stdin=parts).stdout
    right = dlds.json("merge", "-", "--conclusion", PROVED, stdin=parts)
    assert (right["verdict"], right["conclusion"], right["claim"]) == ("accepted", PROVED, PROVED)
    wrong = dlds.json("merge", "-", "--conclusion", "A", stdin=parts)
    assert (wrong["verdict"], wrong["conclusion"]) == ("rejected", PROVED)
    refused = "".join(shards(dlds, PROOF, "--conclusion", "A"))
    assert "--conclusion was rejected" in dlds("merge", "-", stdin=refused, status=2).stderr


def test_merge_takes_no_assumption_from_the_file_for_a_claim(dlds):
    proof, claim = assuming_itself(dlds), ["--conclusion", PEIRCE]
    unclaimed = "".join(shards(dlds, proof))
    assert dlds.json("merge", "-", *claim, stdin=unclaimed)["witness"]["kind"] == "assumption"
    dlds("merge", "-", *claim, "--assume", "p.assume", stdin=unclaimed)
    dlds("merge", "-", *claim, stdin="".join(shards(dlds, proof, *claim, "--assume", "p.assume")))
    dlds("merge", "-", "--assume", "p.assume", stdin=unclaimed, status=2)


def test_results_without_a_conclusion_merge_but_prove_no_claim(dlds):
    first, second = shards(dlds, PROOF)
    old = as_first_released(first) + as_first_released(second)
    result = dlds.json("merge", "-", "--complete", stdin=old)
    assert (result["verdict"], result["conclusion"]) == ("accepted", None)
    assert dlds.json("merge", "-", stdin=json.dumps(result)) == result
    assert "(not recorded)" in dlds("merge", "-", stdin=old).stdout
    assert "spell out" in dlds("merge", "-", "--conclusion", PROVED, stdin=old, status=2).stderr
    dlds("merge", "-", "--conclusion", PROVED, stdin=as_first_released(first) + second)


@pytest.mark.parametrize(
    "change, message",
    [
        ({"conclusion": "A"}, "another conclusion"),
        ({"conclusion": 1}, "no string"),
        ({"claim": "A"}, "not its claim"),
    ],
)
def test_results_that_disagree_on_the_conclusion(dlds, change, message):
    first, second = shards(dlds, PROOF)
    parts = first + json.dumps(json.loads(second) | change)
    assert message in dlds("merge", "-", stdin=parts, status=2).stderr


@pytest.mark.parametrize("name, verdict", [("paper-2.dot", "accepted"), ("escape.dot", "rejected")])
def test_merge_complete_needs_every_part(dlds, name, verdict):
    parts = shards(dlds, EXAMPLES / name, parts=3)
    assert dlds.json("merge", "-", "--complete", stdin="".join(parts))["verdict"] == verdict
    for some in (parts[1:], parts[:2], parts[1:2]):
        result = dlds("merge", "-", "--complete", "--json", stdin="".join(some), status=2)
        assert result.stderr.count("no result covers --from") == 3 - len(some)
        assert not result.stdout
        assert dlds.json("merge", "-", stdin="".join(some))["verdict"] != "accepted"


def test_the_recipes_merge_complete(dlds):
    examples = dlds("merge", "--help").stdout.partition("Examples:")[2]
    recipes = re.findall(r"dlds merge (\S+)", (ROOT / "docs/spatial.md").read_text() + examples)
    assert set(recipes) == {"--complete"}
