"""Proofs that need far less memory at once than in all, and ways to make a proof wrong."""

import functools
import random

from numbered import Numbered


def chapter(proof, rng, name, width):
    """A closed theorem, from lemmas of which some `width` are live at once."""
    goal = proof.atom(name)
    same = proof.imp(goal, goal)
    join = proof.step(proof.assume(proof.imp(goal, same)))
    atoms = [proof.atom(f"{name}_{k}") for k in range(rng.randint(2, 6))]
    rules = [proof.step(proof.assume(proof.imp(atom, same))) for atom in atoms]
    lemmas = [proof.step(goal)]
    for _ in range(width):
        k, lemma = rng.randrange(len(atoms)), rng.choice(lemmas[-8:] + lemmas[:8])
        if rng.random() < 0.3:
            lemmas.append(proof.elim(join, lemma, rng.choice(lemmas)))
        else:
            lemmas.append(proof.elim(rules[k], proof.step(atoms[k]), lemma))
    root = lemmas[-1]
    for lemma in rng.sample(lemmas, len(lemmas)) + rng.sample(lemmas, len(lemmas)):
        root = proof.elim(join, root, lemma)
    for atom in rng.sample([goal, *atoms], len(atoms) + 1):
        root = proof.intro(atom, root)
    return root


def cut(proof, root, theorem):
    """The root again, by a detour through the theorem."""
    return proof.elim(proof.intro(proof.formula_of[theorem], root), theorem)


def book(seed, chapters=7, widest=200):
    """Each chapter has formulas and hypotheses of its own, and 512 words hold only one."""
    rng, proof = random.Random(seed), Numbered()
    atom = proof.atom("A")
    root = proof.intro(atom, proof.step(atom))
    for k in range(chapters):
        root = cut(
            proof, root, chapter(proof, rng, f"G{k}", widest if k == 3 else rng.randint(3, 20))
        )
    return proof.end(root)


def tangle(seed):
    """A few hypotheses come and go in many live lemmas. Some are also assumed, or stay open."""
    rng, proof = random.Random(seed), Numbered()
    imp, goal = functools.cache(proof.imp), proof.atom("G")
    same = imp(goal, goal)
    atoms = [proof.atom(f"H{k}") for k in range(rng.randint(1, 9))]
    for atom in rng.sample(atoms, len(atoms) // 4):
        proof.assume(atom)

    def apply(formula, *minors):
        return proof.elim(proof.step(proof.assume(formula)), *minors)

    def join(one, other):
        return apply(imp(goal, same), one[0], other[0]), one[1] | other[1]

    def use(lemma, atom):
        return apply(imp(atom, same), proof.step(atom), lemma[0]), lemma[1] | {atom}

    def close(lemma, atom):
        case = imp(atom, goal)
        return apply(imp(case, goal), proof.step(case, lemma[0])), lemma[1] - {atom}

    lemmas = [(proof.step(proof.assume(goal)), set())]
    for _ in range(rng.randint(5, 260)):
        rule = rng.choice([join, use, use, use, close, close])
        lemma = rng.choice(lemmas[-9:] + lemmas[:5])
        lemmas.append(rule(lemma, rng.choice(lemmas if rule is join else atoms)))
    root = functools.reduce(join, rng.sample(lemmas, len(lemmas)) * 2)
    closed = [atom for atom in atoms if rng.random() < 0.9]
    return proof.end(functools.reduce(close, closed, root)[0])


def passing_formulas(count):
    """A proof of A -> A by detours through at least `count` formulas, ten at a time."""
    proof = Numbered()
    atom = proof.atom("A")
    root = proof.intro(atom, proof.step(atom))
    for k in range(0, count, 10):
        formula = proof.atom(f"X{k}")
        for _ in range(7):
            formula = proof.imp(atom, formula)
        root = cut(proof, root, proof.intro(formula, proof.step(formula)))
    return proof.end(root)


def with_a_wrong_step(text, rng):
    """One ⊃E has its major premise twice."""
    lines = text.splitlines()
    at = rng.choice(
        [i for i, line in enumerate(lines) if line[:4] == "step" and line.count(" ") == 4]
    )
    words = lines[at].split()
    lines[at] = " ".join([*words[:4], words[3]])
    return "\n".join([*lines, ""])


def without_an_assumption(text, rng):
    """If the proof has none, it goes without its last ⊃I."""
    lines = text.splitlines()
    assumed = [line for line in lines if line.startswith("assume ")]
    if assumed:
        withheld = rng.choice(assumed)
        return "".join(f"{line}\n" for line in lines if line != withheld)
    end = max(i for i, line in enumerate(lines) if line.startswith("end "))
    return "\n".join([*lines[: end - 1], f"end {lines[end - 1].split()[3]}", ""])


def with_a_leak(text, rng):
    """An assumption is withheld, and discharged in a branch that does not hold all of its uses."""
    *lines, end = text.splitlines()
    withheld = rng.choice([line for line in lines if line.startswith("assume ")])
    formula, root, n = withheld.split()[1], end.split()[1], len(lines)
    (conclusion,) = (line.split()[2] for line in lines if line.startswith(f"step {root} "))
    lines.remove(withheld)
    lines += [f"imp {n} {formula} {formula}", f"imp {n + 1} {n} {conclusion}"]
    lines += [f"step {n} {formula}", f"step {n + 1} {n} {n}", f"step {n + 2} {n + 1} {root}"]
    return "\n".join([*lines, f"step {n + 3} {conclusion} {n + 2} {n + 1}", f"end {n + 3}", ""])
