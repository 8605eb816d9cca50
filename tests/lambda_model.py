"""λ-terms the slow way: inference by substitution, and β-reduction on trees.

A term is a name, ("fun", name, formula or None, body), ("app", f, x) or ("let", name, value, body).
A formula is an atom's name, a pair, or a variable, which is a number.
"""

import itertools
import random
import string

from support import Node, show

COMBINATORS = {
    "I": (0, 0),
    "K": (0, (1, 0)),
    "S": ((0, (1, 2)), ((0, 1), (0, 2))),
    "B": ((1, 2), ((0, 1), (0, 2))),
    "C": ((0, (1, 2)), (1, (0, 2))),
    "W": ((0, (0, 1)), (0, 1)),
}


class Untypable(Exception):
    pass


def leaves(formula):
    return [*leaves(formula[0]), *leaves(formula[1])] if isinstance(formula, tuple) else [formula]


def replace(formula, change):
    if isinstance(formula, tuple):
        return replace(formula[0], change), replace(formula[1], change)
    return change(formula)


def most_general(term):
    """The formula's text, or None. A lemma is inferred anew at each use, so nothing generalises."""
    bound, numbers = {}, itertools.count()

    def solved(formula):
        return replace(formula, lambda leaf: solved(bound[leaf]) if leaf in bound else leaf)

    def unify(a, b):
        a, b = sorted((solved(a), solved(b)), key=lambda side: not isinstance(side, int))
        if a == b:
            return
        if isinstance(a, int) and a not in leaves(b):
            bound[a] = b
        elif isinstance(a, tuple) and isinstance(b, tuple):
            unify(a[0], b[0])
            unify(a[1], b[1])
        else:
            raise Untypable

    def infer(term, scope):
        if term in COMBINATORS:
            fresh = [next(numbers) for _ in range(3)]
            return replace(COMBINATORS[term], fresh.__getitem__)
        if isinstance(term, str):
            return scope[term]()
        if term[0] == "fun":
            hypothesis = term[2] or next(numbers)
            return hypothesis, infer(term[3], scope | {term[1]: lambda: hypothesis})
        if term[0] == "let":
            infer(term[2], scope)
            return infer(term[3], scope | {term[1]: lambda: infer(term[2], scope)})
        result = next(numbers)
        unify(infer(term[1], scope), (infer(term[2], scope), result))
        return result

    try:
        formula = solved(infer(term, {}))
    except Untypable:
        return None
    letters = (c + str(n or "") for n in itertools.count() for c in string.ascii_uppercase)
    variables = dict.fromkeys(leaf for leaf in leaves(formula) if isinstance(leaf, int))
    names = dict(zip(variables, letters, strict=False))
    return show(replace(formula, lambda leaf: names.get(leaf, leaf)))


def random_term(seed):
    rng = random.Random(seed)

    def term(size, scope):
        roll, name = rng.random(), rng.choice("uvwxyz")
        if size <= 1:
            return rng.choice(scope if scope and roll < 0.75 else list(COMBINATORS))
        if roll < 0.35:
            stated = rng.choice(["p", "q", ("p", "q")]) if rng.random() < 0.1 else None
            return "fun", name, stated, term(size - 1, [*scope, name])
        part = rng.randrange(1, size)
        if roll < 0.5:
            return "let", name, term(part, scope), term(size - part, [*scope, name, name])
        return "app", term(part, scope), term(size - part, scope)

    return term(rng.randrange(2, 22), [])


def spell(term, rng, position="end"):
    """In any of the spellings, with few parentheses."""
    if isinstance(term, str):
        return term
    if term[0] == "app":
        text = f"{spell(term[1], rng, 'function')} {spell(term[2], rng, 'argument')}"
        return f"({text})" if position == "argument" else text
    if term[0] == "let":
        sign = rng.choice([":=", "="])
        text = f"let {term[1]} {sign} {spell(term[2], rng)} in\n{spell(term[3], rng)}"
    elif term[2]:
        form = rng.choice(["\\{}:{}. ", "fun ({} : {}) => ", "fun {} : {} => ", "λ({}:{})."])
        text = form.format(term[1], show(term[2])) + spell(term[3], rng)
    else:
        form = rng.choice(["\\{}. ", "λ{}.", "\\{} -> ", "fun {} => ", "fun {} ↦ ", "λ {}, "])
        text = form.format(term[1]) + spell(term[3], rng)
    return text if position == "end" else f"({text})"


def read_numbered(text):
    """The root, and all steps, of a numbered proof that dlds wrote."""
    formulas, steps = {}, {}
    for kind, number, *rest in (line.split() for line in text.splitlines()):
        if kind == "atom":
            formulas[number] = rest[0]
        elif kind == "imp":
            formulas[number] = formulas[rest[0]], formulas[rest[1]]
        elif kind == "step":
            steps[number] = Node(formulas[rest[0]], tuple(steps[p] for p in rest[1:]))
    return list(steps.values())[-1], list(steps.values())


def unfolded(node):
    return node.formula, *map(unfolded, node.premises)


def normal_form(root):
    """As `unfolded` gives it, by leftmost reduction with de Bruijn's indices."""

    def term(node, scope):
        premises = node.premises
        if not premises:
            return "var", node.formula, scope.index(node.formula) if node.formula in scope else None
        if len(premises) == 2:
            ordered = premises[0].formula == (premises[1].formula, node.formula)
            major, minor = premises if ordered else premises[::-1]
            return "app", node.formula, term(major, scope), term(minor, scope)
        if premises[0].formula == node.formula:
            return term(premises[0], scope)
        return "fun", node.formula, term(premises[0], [node.formula[0], *scope])

    def change(term, visit, depth=0):
        kind, formula, *parts = term
        if kind == "var":
            return term if parts[0] is None or parts[0] < depth else visit(term, depth)
        return kind, formula, *(change(part, visit, depth + (kind == "fun")) for part in parts)

    def shift(term, by):
        return change(term, lambda var, _: (*var[:2], var[2] + by))

    def head_normal(term):
        if term[0] != "app":
            return term
        function = head_normal(term[2])
        if function[0] != "fun":
            return "app", term[1], function, term[3]
        return head_normal(
            change(
                function[2],
                lambda var, depth: shift(term[3], depth) if var[2] == depth else shift(var, -1),
            )
        )

    def finish(term):
        kind, formula, *parts = head_normal(term)
        return (formula,) if kind == "var" else (formula, *map(finish, parts))

    return finish(term(root, []))
