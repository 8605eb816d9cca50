"""Proofs of a given shape and size, as DOT."""


def digraph(*statements):
    return "digraph {\n" + "".join(f"{statement}\n" for statement in statements) + "}\n"


def fibonacci(n):
    """An from A1, A1 -> A2 and each Ai -> Ai+1 -> Ai+2, with every hypothesis discharged."""
    lines = ['a1 [label="A1"]', 'a2 [label="A2"]', 'h2 [label="A1 -> A2"]', "{a1 h2} -> a2"]
    hypotheses = ["A1 -> A2"]
    for i in range(3, n + 1):
        hypotheses.append(f"A{i - 2} -> A{i - 1} -> A{i}")
        lines += [f'h{i} [label="{hypotheses[-1]}"]', f'm{i} [label="A{i - 1} -> A{i}"]']
        lines += [f'a{i} [label="A{i}"]', f"{{h{i} a{i - 2}}} -> m{i}", f"{{m{i} a{i - 1}}} -> a{i}"]
    goal, below = f"A{n}", f"a{n}"
    for i, hypothesis in enumerate(["A1", *reversed(hypotheses)]):
        goal = f"({hypothesis}) -> {goal}"
        lines += [f'i{i} [label="{goal}"]', f"{below} -> i{i}"]
        below = f"i{i}"
    return digraph(*lines)


def repetitions(levels):
    """A -> A from A, repeated so that the hypothesis is at the given level."""
    edges = (f"{i + 1} -> {i}" for i in range(levels))
    return digraph("node [label=A]", '0 [label="A -> A"]', *edges)
