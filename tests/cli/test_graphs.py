"""Graphs for non-hamiltonian: as Graphviz draws them, and as they are published."""

import itertools
import random
import re

import pytest
from support import ROOT


def answer(dlds, text, *words, status=(0, 1)):
    dlds.write("g", text)
    return dlds("example", "non-hamiltonian", "g", *words, "--format", "assume", status=status)


def moves(dlds, statements, kind="digraph"):
    """The arcs that the facts speak of. Two more vertices rule out a path."""
    facts = answer(dlds, f"{kind} {{ y; z; {statements} }}", status=0)
    found = re.findall(r"^at1_(\w+) -> (\(.*)", facts.stdout, re.M)
    return {u + v for u, rest in found for v in re.findall(r"at2_(\w+)", rest)}, facts.stderr


@pytest.mark.parametrize(
    ("attributes", "directed", "undirected"),
    [
        ("", "ab", "ab ba"),
        ("dir=both", "ab ba", "ab ba"),
        ("dir=none", "ab ba", "ab ba"),
        ("dir=back", "ba", "ba"),
        ("dir=forward", "ab", "ab"),
        ("arrowhead=none", "ab ba", "ab ba"),
        ("dir=both, arrowhead=none", "ba", "ba"),
        ("dir=both, arrowtail=none", "ab", "ab"),
        ("arrowtail=normal", "ab", "ab ba"),
        ("arrowsize=0", "ab ba", "ab ba"),
        ('style="dashed, invis"', "", ""),
        ("color=transparent", "", ""),
        ('color="#11223300"', "", ""),
        ('color="#ff0000"', "ab", "ab ba"),
    ],
)
def test_an_edge_runs_as_it_is_drawn(dlds, attributes, directed, undirected):
    found, said = moves(dlds, f"a -> b [{attributes}]")
    assert (found, "left out" in said) == (set(directed.split()), not directed)
    assert moves(dlds, f"edge [{attributes}]; a -- b", "graph")[0] == set(undirected.split())


def test_invisible_nodes_are_left_out_with_a_warning(dlds):
    found, said = moves(dlds, "{ node [style=invis]; s t } s -> a -> b -> t")
    assert found == {"ab"}
    assert 'node "s" and 1 more are left out' in said and "ends at an invisible node" in said
    ring = "graph { start [style=invis]; start -- a -- b -- c -- a }"
    assert "a -- b -- c -- a" in answer(dlds, ring, "--cycle", status=1).stdout
    junction = "graph { j [style=invis, shape=point]; a -- j -- b }"
    assert "invisible point" in answer(dlds, junction, status=2).stderr
    assert "no vertex" in answer(dlds, "graph { a [style=invis] }", status=2).stderr


def test_a_quoted_name_may_be_nothing_but_separators(dlds):
    assert "path: , ; -- ;," in answer(dlds, '", ;",";,"\n', status=1).stdout


def test_a_name_has_one_unicode_form_in_a_list_too(dlds):
    assert "x -- é -- y" in answer(dlds, "x \u00e9\ne\u0301 y\n", status=1).stdout


def six_bit_word(count, bits):
    size = [count] if count < 63 else [63, count >> 12, count >> 6 & 63, count & 63]
    rest = [int(bits[i : i + 6].ljust(6, "0"), 2) for i in range(0, len(bits), 6)]
    return "".join(chr(63 + value) for value in size + rest)


def graph6(count, edges):
    bits = "".join("01"[(u, v) in edges] for v in range(count) for u in range(v))
    return six_bit_word(count, bits) + "\n"


def published(count, edges):
    """One graph in every format. `edges` has pairs (u, v) with u < v, from 0."""
    pairs = [(u + 1, v + 1) for u, v in sorted(edges)]

    def lines(form):
        return "".join(form.format(u, v) + "\n" for u, v in pairs)

    head = f"NAME: g\nCOMMENT : a # b\nTYPE : HCP\nDIMENSION : {count}\nEDGE_DATA_FORMAT : "
    lists = "".join(f"{u} {' '.join(str(b) for a, b in pairs if a == u)} -1\n" for u in dict(pairs))
    loops = "".join(f"{v} {v}\n" for v in range(1, count + 1))
    return {
        "dot": f"graph {{ {' '.join(map(str, range(1, count + 1)))}\n{lines('{} -- {}')} }}",
        "graph6": graph6(count, edges),
        "graph6 with a header": ">>graph6<<" + graph6(count, edges),
        "dimacs": f"c g\nc\np edge {count} {len(pairs)}\n{lines('e {} {}')}",
        "dimacs, both ways": f"p col {count} {2 * len(pairs)}\n" + lines("e {0} {1}\ne {1} {0}"),
        "pace": f"p tw {count} {len(pairs)}\n{lines('{} {}')}",
        "hcp": f"{head}EDGE_LIST\nEDGE_DATA_SECTION\n{lines('  {}  {}')}-1\nEOF\n",
        "hcp with lists": f"{head}ADJ_LIST\nEDGE_DATA_SECTION\n{lists}-1\n",
        "edges": loops + lines("{} {}"),
    }


@pytest.mark.release
def test_all_formats_give_the_same_answer(dlds):
    rng, statuses = random.Random(7), set()
    for _ in range(25):
        count, words = rng.randint(2, 7), ["--cycle"] * rng.randint(0, 1)
        edges = {e for e in itertools.combinations(range(count), 2) if rng.random() < 0.55}
        forms = published(count, edges)
        expected = answer(dlds, forms["dot"], *words)
        statuses.add(expected.returncode)
        for name, text in forms.items():
            found = answer(dlds, text, *words).stdout
            if name.startswith("graph6"):
                found = re.sub(r"(?<=[_ ])\d\b", lambda m: str(int(m[0]) + 1), found)
            assert re.sub("#.*", "", found) == re.sub("#.*", "", expected.stdout), name
    assert statuses == {0, 1}


SAVINGS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n  ")).encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "comments": lambda text: ("# mine\n" + text.replace("\n", " // so\n")).encode(),
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_every_way_of_saving(dlds, save):
    for name, text in published(4, {(0, 2), (1, 2), (1, 3)}).items():
        path = "0 -- 2 -- 1 -- 3" if name.startswith("graph6") else "1 -- 3 -- 2 -- 4"
        result = answer(dlds, save(text), status=1)
        assert (result.stdout, result.stderr) == (f"g has a Hamiltonian path: {path}\n", ""), name


@pytest.mark.parametrize(
    ("text", "path", "warning"),
    [
        ("Source,Target\na,b\nb,c\n", "a -- b -- c", ""),
        ('sep=;\n"from";"to";\n"a";"b";\n;;\n"b";"c";\n', "a -- b -- c", ""),
        ("New York, Rome\nRome\tSaint-Denis\n", "New York -- Rome -- Saint-Denis", ""),
        ("\"a, #1\" b\nb 'c d'\n", "a, #1 -- b -- c d", ""),
        ("(1, 2),\n(2, 3)\n", "1 -- 2 -- 3", ""),
        ("b -> a;\nc->b\n", "c -> b -> a", ""),
        ("a -- b\nb - c\n", "a -- b -- c", ""),
        ("1 2 {}\n2 3 {}\n", "1 -- 2 -- 3", ""),
        ("1 2 {'weight': 3}\n2 3 {'weight': 1}\n", "1 -- 2 -- 3", "weights"),
        ("1 2 0.5\n2 3 1e3\n", "1 -- 2 -- 3", "weights"),
        ("1;2;0,5\n2;3;7\n", "1 -- 2 -- 3", "weights"),
        ("2 1 5\n2 3 1\n", "1 -- 2 -- 3", "weights"),
        ("source target weight\n1 2 3\n2 3 1\n", "1 -- 2 -- 3", "weights"),
        ("target,source\nhall,study\n", "hall -- study", ""),
        ("3 -- 2\n1 2\n1 2\n", "3 -- 2 -- 1", ""),
        ("My graph\n1 2\n2 3\n", "1 -- 2 -- 3", "heading"),
        ("c e\ne p\n", "c -- e -- p", ""),
        ("p sp 3 2\na 3 2 9\na 2 1 9\n", "3 -> 2 -> 1", "weights"),
        (":Bd\n", "0 -- 1 -- 2", ""),
        ("&BCO\n", "2 -> 1 -> 0", ""),
    ],
)
def test_lists_and_their_relatives(dlds, text, path, warning):
    result = answer(dlds, text, status=1)
    assert result.stdout == f"g has a Hamiltonian path: {path}\n"
    assert warning in result.stderr and bool(warning) == bool(result.stderr)


HCP = "TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Petersen\n1 2\n2 3\n", 'g:1: expected the two ends of an edge, not "Petersen"'),
        ("1 2\n2 3\nTotal edges\n", "g:3"),
        ("My house\nhall kitchen\nkitchen study\n", "g:1"),
        ("My house,\nfrom,to\n1,2\n", "g:1"),
        (",source,target\n0,1,2\n1,2,3\n", "g:2"),
        ("id,from,to\n0,1,2\n1,2,3\n", "which columns"),
        ("3 2\n1 2\n2 3\n", "the numbers of vertices and edges"),
        ("1 2 3\n2 3 1\n3 1 2\n", "a second neighbour"),
        ("0 1 1\n1 0 0\n1 0 0\n", "matrix"),
        ("1 2 3 4\n2 1\n", "g:1"),
        ("a b\nb c d\n", "g:2"),
        ("a b c\nb c a\n", "g:1"),
        ("1: 2 3\n2: 1\n", "g:1"),
        ("a-b b-c\n", "one edge or two"),
        ("a -> b -> c\n", "g:1"),
        ("0,1\na,b\nb,c\nc,a\n", "meets no other"),
        ("1 2\n2 3\n3 1\n0 0\n", "g:4"),
        ("3 3\n0 1\n1 2\n2 0\n1 0\n2 1\n0 2\n", "the numbers of vertices and edges"),
        ("3 6\n1 2\n2 3\n3 1\n", "the numbers of vertices and edges"),
        ("1 to 2\n2 to 3\n3 to 1\n", "a vertex or a sign"),
        ("1 ⟶ 2\n2 ⟶ 3\n3 ⟶ 1\n", "a vertex or a sign"),
        ("1-2-3\n3-4-5\n", "g:1"),
        ("p edge 3 2\ne 1 2\n", "cut short"),
        ("p edge 3 1\ne 0 1\n", "g:2: there is no vertex 0"),
        ("c no problem\ne 1 2\n", "g:2: in DIMACS"),
        ("p cnf 2 1\n1 2 0\n", "SAT problem"),
        ("p edge 99999999999 0\n", "limit of 1000000"),
        (HCP, "cut short"),
        (HCP + "2 4\n-1\n", "g:5: there is no vertex 4"),
        (HCP.replace("HCP", "TSP"), "this is TSP"),
        ("D]\n", "take 3 characters, not 2"),
        ("D]o\nD]o\n", "g:2: in graph6 each line is a graph"),
        ("# nothing\n", "no vertex"),
    ],
)
def test_what_may_be_another_graph_is_refused(dlds, text, message):
    assert message in answer(dlds, text, status=2).stderr


@pytest.mark.parametrize(
    "text",
    [
        '"V1","V2"\n"a","b"\n"b","c"\n"c","a"\n',
        "u,v,weight\na,b,1\nb,c,1\nc,a,1\n",
        "a---b\nb---c\nc---a\n",
        "1-2\n2-3\n3-1\n",
        'graph { a--b--c--a; d [shape=none, label=""]; d--a }',
        "graph { a--b--c--a; d [shape=point, width=0] }",
        "graph { a--b--c--a; d [color=transparent, fontcolor=transparent] }",
        'graph { node [shape=plaintext]; a [label="x"]; a--b--c--a }',
    ],
)
def test_a_triangle_has_a_cycle(dlds, text):
    assert answer(dlds, text, "--cycle", status=1).stdout.count(" -- ") == 3


def test_coxeters_graph_has_a_checked_derivation(dlds):
    words = ["example", "non-hamiltonian", ROOT / "tests/cases/typed/coxeter.edges"]
    dlds(*words, status=1)
    if "sanitized" not in str(dlds.program):
        dlds(*words, "--cycle", "-o", "c.nd")
        assert dlds.json("check", "c.nd")["conclusion"] == "absurd"


def knights(side):
    cells = list(itertools.product(range(side), repeat=2))
    return {
        (u, v)
        for (u, a), (v, b) in itertools.combinations(enumerate(cells), 2)
        if abs(a[0] - b[0]) * abs(a[1] - b[1]) == 2
    }


def hidden_cycle(count):
    """As TSPLIB's are: a cycle among as many other edges."""
    rng = random.Random(1)
    ring = rng.sample(range(count), count)
    pairs = [*itertools.pairwise(ring + ring[:1]), *(rng.sample(ring, 2) for _ in ring)]
    return {(min(pair), max(pair)) for pair in pairs}


def clique_with_a_tail(count):
    """The first paths that are tried leave the clique too early to come back."""
    return set(itertools.combinations(range(1, count - 1), 2)) | {(0, 1), (2, count - 1)}


@pytest.mark.parametrize(
    ("count", "edges", "words"),
    [
        (64, knights(8), ["--cycle"]),
        (81, knights(9), []),
        (500, hidden_cycle(500), ["--cycle"]),
        (16, clique_with_a_tail(16), []),
        (40, clique_with_a_tail(40), []),
    ],
    ids=["knights on 8", "knights on 9", "sparse", "clique of 14", "clique of 38"],
)
def test_a_tour_is_found_among_too_many_paths(dlds, count, edges, words):
    said = answer(dlds, graph6(count, edges), *words, status=1).stdout
    tour = [int(v) for v in re.findall(r"\d+", said)]
    assert sorted(tour[:count]) == list(range(count)) and tour[count:] == tour[: len(words)]
    assert all((min(pair), max(pair)) in edges for pair in itertools.pairwise(tour))


def test_a_tour_is_found_in_a_large_digraph(dlds):
    edges = knights(8)
    arcs = "".join(f"{u} -> {v}\n{v} -> {u}\n" for u, v in sorted(edges))
    tour = [int(v) for v in re.findall(r"\d+", answer(dlds, arcs, "--cycle", status=1).stdout)]
    assert sorted(tour[1:]) == list(range(64)) and tour[0] == tour[-1]
    assert all((min(pair), max(pair)) in edges for pair in itertools.pairwise(tour))


@pytest.mark.release
def test_the_work_is_limited_and_not_the_vertices(dlds):
    long = "".join(f"{v} -> {v + 1}\n" for v in range(30000))
    dlds("example", "non-hamiltonian", "-", "--cycle", "-o", "p.nd", stdin=long)
    assert dlds.json("check", "p.nd")["verdict"] == "accepted"
    said = answer(dlds, graph6(49, knights(7)), "--cycle", status=2).stderr
    assert "undecided" in said and "3000000 cases" in said
