"""Proofs of a given shape and size, as DOT."""


def digraph(*statements):
    return "digraph {\n" + "".join(f"{statement}\n" for statement in statements) + "}\n"


def fibonacci_hypotheses(n):
    return ["A1", "A1 -> A2", *(f"A{k - 2} -> A{k - 1} -> A{k}" for k in range(3, n + 1))]


def fibonacci(n, closed=False):
    """An from those hypotheses, with shared lemmas. They stay open unless it is `closed`."""
    hypotheses = fibonacci_hypotheses(n)
    lines = ['a1 [label="A1"]', 'a2 [label="A2"]', 'h2 [label="A1 -> A2"]', "{a1 h2} -> a2"]
    for k in range(3, n + 1):
        lines += [f'h{k} [label="{hypotheses[k - 1]}"]', f'm{k} [label="A{k - 1} -> A{k}"]']
        lines += [f'a{k} [label="A{k}"]', f"{{h{k} a{k - 2}}} -> m{k}"]
        lines += [f"{{m{k} a{k - 1}}} -> a{k}"]
    goal, below = f"A{n}", f"a{n}"
    for i, hypothesis in enumerate(["A1", *hypotheses[:0:-1]] if closed else []):
        goal = f"({hypothesis}) -> {goal}"
        lines += [f'i{i} [label="{goal}"]', f"{below} -> i{i}"]
        below = f"i{i}"
    return digraph(*lines)


def repetitions(levels):
    """A -> A from A, repeated so that the hypothesis is at the given level."""
    edges = (f"{i + 1} -> {i}" for i in range(levels))
    return digraph("node [label=A]", '0 [label="A -> A"]', *edges)
