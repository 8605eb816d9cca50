"""A DLDS read the slow way, as the manual defines it: route by route, into an unfolded tree."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

from support import Node, show


def parse_formula(text):
    tokens = re.findall(r"->|[()]|[\w']+", text)[::-1]

    def formula():
        left = tokens.pop()
        if left == "(":
            left = formula()
            tokens.pop()
        if tokens and tokens[-1] == "->":
            tokens.pop()
            return (left, formula())
        return left

    return formula()


def dependencies(node):
    """None at or below a wrong inference."""
    sets = [dependencies(premise) for premise in node.premises]
    above = [premise.formula for premise in node.premises]
    if not sets:
        return {node.formula}
    if None in sets:
        return None
    if above == [node.formula]:
        return sets[0]
    if isinstance(node.formula, tuple) and above == [node.formula[1]]:
        return sets[0] - {node.formula[0]}
    if len(above) == 2 and any(
        major == (minor, node.formula) for major, minor in (above, above[::-1])
    ):
        return sets[0] | sets[1]
    return None


def canonical(node):
    """Equal for equal trees, whatever the order of their premises."""
    return (show(node.formula), sorted(map(canonical, node.premises)))


class InvalidError(Exception):
    """Holds the name of the condition that fails."""


def require(holds, condition):
    if not holds:
        raise InvalidError(condition)


@dataclass
class Model:
    root: str
    formulas: dict  # by node
    marked: set
    edges: list  # (from, to, colour, deps or None)
    ancestors: list  # (from, to, path)
    order: list = field(default_factory=list)

    @classmethod
    def parse(cls, text):
        top = ElementTree.fromstring(text)
        return cls(
            top.get("root"),
            {n.get("id"): parse_formula(n.get("formula")) for n in top.iter("node")},
            {n.get("id") for n in top.iter("node") if n.get("hypothesis") == "true"},
            [
                (e.get("from"), e.get("to"), int(e.get("colour", 0)), e.get("deps"))
                for e in top.iter("edge")
            ],
            [
                (a.get("from"), a.get("to"), tuple(map(int, a.get("path").split())))
                for a in top.iter("ancestor")
            ],
            [parse_formula(formula.text) for formula in top.iter("formula")],
        )

    def columns(self):
        return self.order or list(dict.fromkeys(self.formulas.values()))

    def xml(self):
        lines = [f'<dlds version="1" root="{self.root}">']
        if self.order:
            lines += ["<order>", *(f"<formula>{show(f)}</formula>" for f in self.order), "</order>"]
        for node, formula in self.formulas.items():
            mark = str(node in self.marked).lower()
            lines.append(
                f'<node id="{node}" formula={quoteattr(show(formula))} hypothesis="{mark}"/>'
            )
        for start, end, colour, deps in self.edges:
            stated = f' deps="{deps}"' if deps else ""
            lines.append(f'<edge from="{start}" to="{end}" colour="{colour}"{stated}/>')
        for lower, higher, path in self.ancestors:
            colours = " ".join(map(str, path))
            lines.append(f'<ancestor from="{lower}" to="{higher}" path="{colours}"/>')
        return "\n".join([*lines, "</dlds>\n"])

    def exits(self, node, colour):
        return [edge for edge in self.edges if edge[0] == node and edge[2] == colour]

    def ways(self, lower, higher, path):
        """The sequences of edges that have the path's colours, and arrive at its lower end."""
        if not path:
            return [()] * (lower == higher)
        return [
            (edge, *rest)
            for edge in self.exits(higher, path[0])
            for rest in self.ways(lower, edge[1], path[1:])
        ]

    def levels(self):
        levels = {self.root: 0}
        for level in range(len(self.formulas)):
            for start, end, _, _ in self.edges:
                if levels.get(end) == level:
                    levels.setdefault(start, level + 1)
        return levels

    def check_shape(self):
        for colour in {edge[2] for edge in self.edges}:
            left = [edge for edge in self.edges if edge[2] == colour]
            for _ in self.formulas:
                starts = {edge[0] for edge in left}
                left = [edge for edge in left if edge[1] in starts]
            require(not left, "color-acyclicity")
        levels = self.levels()
        require(len(levels) == len(self.formulas), "leveled-colored")
        require(all(levels[e[0]] == levels[e[1]] + 1 for e in self.edges), "leveled-colored")
        require(all(levels[a[0]] < levels[a[1]] for a in self.ancestors), "ancestor-edges")
        require(
            all(len(self.ways(*a)) == 1 for a in self.ancestors), "ancestor-backway-information"
        )
        require(len({edge[:3] for edge in self.edges}) == len(self.edges), "simplicity")

    def walk(self, node, residual, spare=()):
        """Each way on, as steps (edge, residual on arrival, residual on leaving); None if stuck."""
        if not residual and node == self.root:
            return [()]
        ways = (
            [residual] if residual else [self.ways(*a)[0] for a in self.ancestors if a[1] == node]
        )
        moves = [(way[0], way) for way in ways]
        moves += [(edge, ()) for edge in self.exits(node, 0) if not ways or edge in spare]
        return [
            rest if rest is None else ((edge, residual, tuple(e[2] for e in way)), *rest)
            for edge, way in moves
            for rest in self.walk(edge[1], way[1:])
        ] or [None]

    def read(self):
        """The tree and Flow. An occurrence is known by its edges down to the root."""
        self.check_shape()
        tops = self.marked | (self.formulas.keys() - {edge[1] for edge in self.edges})
        spare = set(self.edges) - {edge for a in self.ancestors for edge in self.ways(*a)[0]}
        routes = [route for top in tops for route in self.walk(top, (), spare)]
        starts, empty, leaving = set(), defaultdict(set), {(): ()}
        for route in routes:
            edges = tuple(step[0] for step in route or ())
            starts |= set() if route is None else {edges}
            for i, (_, arrival, departure) in enumerate(route or ()):
                empty[edges[i:]].add(not arrival)
                leaving[edges[i:]] = departure
        require(all(len(kinds) == 1 for kinds in empty.values()), "non-nested-ancestor-edges")
        require(None not in routes, "flow-condition")
        require({key[0] for key in empty} == set(self.edges), "flow-condition")
        free = {key[0][0] for key, kinds in empty.items() if kinds == {True}}
        require(all(ancestor[1] in free for ancestor in self.ancestors), "flow-condition")
        require(not any(key[1:] in starts for key in empty), "flow-condition")
        flow = defaultdict(set)

        def unfold(key):
            name = key[0][0] if key else self.root
            node = Node(self.formulas[name], tuple(unfold(k) for k in empty if k[1:] == key))
            needs = dependencies(node)
            bits = None if needs is None else "".join("01"[f in needs] for f in self.columns())
            stated = key[0][3] if key else None
            if stated not in (None, "lambda"):
                require(
                    len(stated) == len(self.columns()) and bits in (None, stated), "flow-condition"
                )
            flow[name].add((bits, leaving[key]))
            return node

        return unfold(()), flow
