"""The page of dlds draw, as a reader uses it."""

import html
import re

import pytest
from grids import fibonacci_proof
from support import (
    EXAMPLES,
    Node,
    case_file,
    naive_check,
    random_derivation,
    show,
    to_dot,
    well_formed,
)

pytestmark = [pytest.mark.full, pytest.mark.release]

PAPER_1, PAPER_2, ESCAPE = (EXAMPLES / f"{name}.dot" for name in ("paper-1", "paper-2", "escape"))
SELECTED = "#selected > .row .formula"


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def press(page, keys):
    """Returns the formula that is then selected."""
    for key in keys.split():
        page.keyboard.press(key)
    return page.text_content(SELECTED)


def row(page, formula):
    return page.locator(".row", has=page.get_by_text(formula, exact=True)).first


def entries(page, title):
    return page.locator("#step section", has_text=title).locator(".entry")


def horseshoes(text):
    return text.replace("->", "⊃")


def count_elements(page):
    return page.locator("*").count()


def test_it_opens_on_the_verdict(dlds, open_page):
    page = open_page(dlds, PAPER_1)
    assert page.title() == "paper-1.dot: accepted" and page.inner_text("#verdict") == "Accepted"
    assert page.inner_text("#conclusion") == "(A ⊃ B) ⊃ A ⊃ B" and page.is_hidden("#failure")
    page = open_page(dlds, PAPER_1, "--conclusion", "A")
    assert page.inner_text("#verdict") == "Rejected" and "concludes" in page.inner_text("#summary")
    page = open_page(dlds, ESCAPE, "--allow-open")
    assert "rests on 1 assumption" in page.inner_text("#summary")
    assert entries(page, "Depends on").all_text_contents() == ["Aassumed"]
    page = open_page(dlds, EXAMPLES / "converse.dot")
    assert page.inner_text("#verdict") == "Rejected" and page.text_content(SELECTED) == "A"
    assert "at node slip" in page.inner_text("#reason")
    assert "⊃E of A ⊃ B needs A, but the other premise is B" in page.inner_text("#advice")


@pytest.mark.parametrize(
    ("layout", "inward", "outward", "onward"),
    [
        ("tree", "ArrowUp", "ArrowDown", "ArrowRight"),
        ("outline", "ArrowRight", "ArrowUp", "ArrowDown"),
    ],
)
def test_folding_and_moving(dlds, open_page, layout, inward, outward, onward):
    page = open_page(dlds, PAPER_1)
    page.click(f"#as-{layout}")
    for shown in (3, 5):
        row(page, "B").locator(".formula").hover()
        row(page, "B").locator(".twisty").click()
        assert page.locator(".row").count() == shown
    assert press(page, "Home Enter") == "(A ⊃ B) ⊃ A ⊃ B" and page.locator(".row").count() == 1
    assert press(page, f"{inward} " * 4) == "[A]1"
    assert press(page, onward) == "[A ⊃ B]2"
    assert press(page, f"Home {inward} {inward} {outward}") == "A ⊃ B"


def test_between_a_hypothesis_and_its_introduction(dlds, open_page):
    page = open_page(dlds, ESCAPE)
    assert press(page, "d") == "A" and "No ⊃I below" in page.inner_text("#step")
    row(page, "[A]1").locator(".formula").click()
    assert "Another use of it is left open" in page.inner_text("#step")
    assert texts(page, ".partner .formula") == ["A ⊃ B"]
    entries(page, "Discharged by").click()
    assert "node closed, line 7" in page.inner_text("#step h2")
    assert press(page, "d") == "[A]1" and press(page, "d") == "A ⊃ B"


def test_the_uses_of_a_lemma(dlds, open_page):
    page = open_page(dlds, ESCAPE)
    row(page, "B").locator(".formula").click()
    assert entries(page, "Used 2 times").all_text_contents() == ["A ⊃ Bnode closed", "Cnode c"]
    assert entries(page, "Depends").all_text_contents() == ["Aopen", "A ⊃ Bdischarged below"]
    entries(page, "Used").first.focus()
    assert press(page, "Enter") == "B"
    assert entries(page, "Depends").first.text_content() == "Adischarged below"
    entries(page, "Depends").last.click()
    assert press(page, "ArrowDown ArrowDown") == "A ⊃ B"


def in_preorder(node):
    return [node, *(above for premise in node.premises for above in in_preorder(premise))]


def failing_nodes(node, discharged=frozenset(), wrong_below=False):
    wrong = not well_formed(node)
    if not node.premises:
        return set() if wrong_below or node.formula in discharged else {node}
    if len(node.premises) == 1 and node.premises[0].formula != node.formula:
        discharged |= {node.formula[0]}
    above = (failing_nodes(p, discharged, wrong or wrong_below) for p in node.premises)
    return set().union(*above, [node] * wrong)


EVERY_SET = """() => [...document.querySelectorAll(".row").keys()].map((i) => {
  document.querySelectorAll(".row .formula")[i].click();
  const panel = [...document.querySelectorAll("#step section")].find(
    (section) => section.textContent.startsWith("Depends on"));
  const name = document.querySelector("#step .name").textContent.match(/n(\\d+)/)[1];
  return [+name, panel && [...panel.querySelectorAll(".formula")].map((f) => f.textContent).sort()];
})"""


def test_seeded_proofs_have_the_right_sets_and_failures(dlds, open_page):
    failures = 0
    for seed in range(14):
        root = random_derivation(seed, faulty=seed % 2, depth=4)
        page = open_page(dlds, dlds.write("p.dot", to_dot(root)))
        assert page.inner_text("#verdict").lower() == naive_check(root)["verdict"]
        expected, visited = failing_nodes(root), {}
        for _ in expected:
            assert page.locator("#selected > .row.fault").count() == 1
            assert page.inner_text("#this-failure").endswith(f" of {len(expected)}")
            name = page.inner_text("#step .name").split(",")[0]
            assert f"at {name} " in page.inner_text("#reason")
            visited[name] = page.text_content(SELECTED)
            press(page, "n")
        assert sorted(visited.values()) == sorted(horseshoes(show(n.formula)) for n in expected)
        assert page.is_visible("#failure") == bool(expected)
        failures += len(expected)
        nodes, shown = list(dict.fromkeys(in_preorder(root))), page.evaluate(EVERY_SET)
        assert len(shown) == len(in_preorder(root))
        for name, formulas in shown:
            result = naive_check(nodes[name])
            listed = nodes[name].premises and result["ill_formed"] == "0"
            assert formulas == (sorted(map(horseshoes, result["open"])) if listed else None)
    assert failures > 10


def test_search(dlds, open_page):
    page = open_page(dlds, PAPER_2)
    for query, summary, first in [
        ("A1->A2", "5 nodes, 2 with just this formula", "[A1 ⊃ A2]2"),
        ("((A1 → A2)) ⊃ (A1 -> A4)", "3 nodes, 1 with just this formula", "(A1 ⊃ A2) ⊃ A1 ⊃ A4"),
        ("a34", "1 node", "A3 ⊃ A4"),
        ("A4 -> A1", "No node has it.", "A3 ⊃ A4"),
        ("(A1 ->", "This is no whole formula, and no name.", "A3 ⊃ A4"),
    ]:
        press(page, "/")
        page.keyboard.type(query)
        assert page.inner_text("#matches h3") == summary
        assert press(page, "Enter Escape") == first
    page.fill("#search", "A3")
    assert press(page, "Enter") == "A3" and press(page, "Enter") == "[A1 ⊃ A2 ⊃ A3]3"
    page.locator("#matches .entry").first.click()
    assert page.text_content(SELECTED) == "A3"


def test_a_long_formula_unfolds(dlds, open_page):
    file = dlds.write("p.dot", fibonacci_proof(40))
    page, conclusion = open_page(dlds, file), dlds.json("check", file)["conclusion"]
    assert "…" in page.inner_text("#conclusion") and len(page.inner_text("#conclusion")) < 100
    page.press("#conclusion summary", "Enter")
    page.click("#conclusion .more")
    assert " ⊃ ".join(texts(page, "#conclusion .part .formula")) == horseshoes(conclusion)


def test_a_formula_longer_than_any_memory(dlds, open_page):
    lines = "".join(f"imp {i + 1} {i} {i}\n" for i in range(1, 201))
    text = f"dlds proof 1\natom 1 A\n{lines}step 1 200\nstep 2 201 1\nend 2\n"
    page = open_page(dlds, dlds.write("p.nd", text))
    page.click("#conclusion summary")
    page.locator("#conclusion .part summary").first.click()
    page.fill("#search", "A -> A")
    assert page.inner_text("#matches h3") == "2 nodes" and len(page.inner_text("body")) < 10_000


def test_a_deep_proof_has_gaps(dlds, open_page):
    steps = "".join(f"step {i + 1} 1 {i}\n" for i in range(1, 50_000))
    text = f"dlds proof 1\natom 1 A\nimp 2 1 1\nstep 1 1\n{steps}step 50001 2 50000\nend 50001\n"
    page = open_page(dlds, dlds.write("p.nd", text))
    assert texts(page, ".gap") == ["⋮ 49,998 more levels"]
    page.click(".gap")
    assert texts(page, ".gap") == ["⋮ 49,990 more levels"]
    assert press(page, "Home d") == "[A]1" and press(page, "d") == "A ⊃ A"
    assert count_elements(page) < 500


def test_a_large_rejected_proof(dlds, open_page):
    file = case_file("public/ArvoreProvadoGrafo.dot")
    words = [file, "--assume", file.with_suffix(".assume")]
    page, witness = open_page(dlds, *words), dlds.json("check", *words)["witness"]
    assert page.inner_text("#reason") == witness["reason"] + "." and page.is_hidden("#grid-tab")
    page.click("#previous-failure")
    assert page.inner_text("#this-failure") == "647 of 647"
    assert {press(page, "n") for _ in range(8)} <= {"X10v5", "X10v9"}
    assert press(page, "Home") == "q" and "Depends on 684 hypotheses" in page.inner_text("#step")
    assert count_elements(page) < 5000


def expected_route(dlds, file, number):
    """The gate, the formula and the vector at each level, by what eval says."""
    trace = dlds("eval", file, "--route", number).stdout
    levels = re.findall(
        r"^  level \d+ +node \S+: (.*?), (?:a |by )?([^,\n]*)(, disch)?", trace, re.M
    )
    columns = re.findall(r"^ +\d+  (.*?)(?:   .*)?$", legend_of(dlds, file), re.M)
    vector, cells = "".join(str(int(column == levels[0][0])) for column in columns), []
    for formula, rule, discharges in levels:
        vector = "0" * len(vector) if discharges or rule == "ill-formed" else vector
        cells.append((rule.replace("ill-formed", "invalid"), horseshoes(formula), vector))
    assert dlds.json("eval", file, "--route", number)["deps"] in (vector, None)
    return cells, re.search(r"^  (\w+): acc", trace, re.M)[1].replace("_", "-")


def legend_of(dlds, file):
    size = dlds.json("check", file)
    stops = ";".join([",".join("0" * size["height"])] * size["formulas"])
    return dlds("eval", file, "--paths", stops).stdout.partition("paths:")[0]


@pytest.mark.parametrize("name", ["paper-2", "escape", "converse"])
def test_the_token_carries_the_vectors_of_eval(dlds, open_page, name):
    file = EXAMPLES / f"{name}.dot"
    page = open_page(dlds, file, "--view", "grid")
    assert page.locator("#route option").count() == int(dlds.json("check", file)["routes"])
    for number in range(page.locator("#route option").count()):
        cells, outcome = expected_route(dlds, file, number)
        page.select_option("#route", index=number)
        for gate, formula, vector in cells:
            selected, slot, bits = texts(page, f"{SELECTED}, #readout .kind, #readout code")
            assert (slot.split()[0], bits) == (gate, vector)
            assert re.sub(r"^\[|\]\d+$", "", selected) == formula
            page.keyboard.press(".")
        assert texts(page, ".vector") == [vector for _, _, vector in cells]
        assert page.inner_text("#readout strong") == f"The route is {outcome}."
        lit = [re.sub(r"^\[|\]\d+$", "", text) for text in texts(page, ".row.lit .formula")]
        assert lit[::-1] == [formula for _, formula, _ in cells]


def test_playing_and_stepping_back(dlds, open_page):
    page = open_page(dlds, PAPER_1, "--route", 1)
    page.clock.install()
    page.clock.pause_at(2**32)
    page.click("#grid-tab")
    page.click("#play")
    page.clock.run_for(900)
    assert texts(page, ".vector") == ["1000", "1000"] and page.inner_text("#play") == "Pause"
    assert page.inner_text("#readout .kind") == "⊃E minor"
    page.clock.run_for(5000)
    assert len(texts(page, ".vector")) == 4 and page.inner_text("#play") == "Play"
    page.click("#back")
    assert press(page, ",") == "B" and len(texts(page, ".vector")) == 2


def test_a_route_past_those_that_are_listed(dlds, open_page):
    lemma = Node("A")
    for _ in range(9):
        lemma = Node("A", (Node(("A", "A"), (Node(("A", ("A", "A"))), lemma)), lemma))
    file = dlds.write("p.dot", to_dot(lemma))
    last = int(dlds.json("check", file)["routes"]) - 1
    assert last > 500
    page = open_page(dlds, file, "--view", "grid", "--route", last, "--allow-open")
    assert page.input_value("#route").startswith(f"Route {last}:")
    assert texts(page, ".vector") == [expected_route(dlds, file, last)[0][0][2]]


def test_names_and_formulas_stay_text(dlds, open_page):
    name = '</script><!--<img src=x onerror="alert(1)">&amp;\\u003c@SCRIPT@'
    escaped = html.escape(name)
    text = f'<dlds version="1" root="{escaped}"><node id="{escaped}" formula="α_x\'"/></dlds>'
    page = open_page(dlds, dlds.write("<b>&lt;@DATA@.xml", text))
    assert page.inner_text("#file") == "<b>&lt;@DATA@.xml" and page.text_content(SELECTED) == "α_x'"
    assert name in page.inner_text("#step .name") and name in page.inner_text("#reason")
    page.fill("#search", name)
    assert name in page.inner_text("#matches") and page.locator("img, b").count() == 0


def luminance(colour):
    parts = [int(part) / 255 for part in re.findall(r"\d+", colour)]
    return sum(
        w * ((c + 0.055) / 1.055) ** 2.4
        for w, c in zip((0.2126, 0.7152, 0.0722), parts, strict=True)
    )


INK_AND_PAPER = """(elements) => elements.map((element) => {
  let ground = element;
  while (getComputedStyle(ground).backgroundColor.startsWith("rgba")) ground = ground.parentElement;
  return [getComputedStyle(element).color, getComputedStyle(ground).backgroundColor];
})"""


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_on_a_phone_in_light_and_dark(dlds, open_page, scheme):
    phone = {"viewport": {"width": 340, "height": 640}, "has_touch": True}
    page = open_page(dlds, ESCAPE, color_scheme=scheme, **phone)
    for tab in ("grid", "step"):
        page.tap(f"#{tab}-tab")
        assert page.evaluate("document.documentElement.scrollWidth") == 340
    colours = page.locator("body, span, p, button, h3").evaluate_all(INK_AND_PAPER)
    assert (luminance(colours[0][1]) < 0.1) == (scheme == "dark")
    for pair in colours:
        darker, lighter = sorted(map(luminance, pair))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, pair
