"""Stream 1 of the pass, written and judged by docs/stream.md alone."""

FORMULA, SLOT, DEFINE, RESERVE, TARGET, STEP, CLAIM = range(1, 8)
ASSUMED, WITH_BIT = 1, 2
ORDER, RANGE, UNWRITTEN, FULL, SEALED = 1, 2, 4, 8, 16
REJECTED, ACCEPTED, FINISHED, ILL_FORMED, UNDISCHARGED, UNCLAIMED = 2, 8, 16, 32, 64, 128


def steps_in_order(root):
    """Each node after its premises, with how often it is used."""
    order, uses = [], {}

    def visit(node):
        uses[node] = uses.get(node, 0) + 1
        if uses[node] == 1:
            for premise in node.premises:
                visit(premise)
            order.append(node)

    visit(root)
    return {node: uses[node] for node in order}


def major_first(node):
    premises = sorted(node.premises, key=lambda p: p.formula[1:] != (node.formula,))
    if len(premises) == 2 and premises[1].formula == (premises[0].formula, node.formula):
        premises.reverse()
    return premises


def encode(root, assumed=()):
    """Instructions (operation, operand). A slot is used again as soon as it is free."""
    table, numbers, uses = [], {}, steps_in_order(root)

    def number(shape):
        if shape not in numbers:
            parts = [] if isinstance(shape, str) else [(FORMULA, number(part)) for part in shape]
            flags = ASSUMED * (shape in assumed) + WITH_BIT * (shape in discharged)
            table.extend([*parts, (DEFINE, flags)])
            numbers[shape] = len(numbers)
        return numbers[shape]

    discharged = {n.formula[0] for n in uses if len(n.premises) == 1 and n.formula[1:]}
    steps, slots, free, count = [], {}, [], 0
    for node in (node for node in uses if node.premises or node is root):
        for premise in major_first(node) or [node]:
            uses[premise] -= 1
            if premise in slots:
                steps.append((SLOT, slots[premise]))
                free += [slots[premise]] * (not uses[premise])
            else:
                steps.append((FORMULA, number(premise.formula)))
        slots[node], count = (free.pop(), count) if free else (count, count + 1)
        steps += [(TARGET, slots[node]), (STEP, number(node.formula))]
    ending = [(SLOT, slots[root]), (CLAIM, numbers[root.formula])]
    return table + [(RESERVE, 0)] * count + steps + ending


def pack(instructions):
    data = bytearray()
    for operation, operand in instructions:
        data.append((operand >= 16) << 7 | operation << 4 | operand & 15)
        if operand >= 16:
            data.append((operand >= 2048) << 7 | operand >> 4 & 127)
        if operand >= 2048:
            data.append(operand >> 11)
    return bytes(data)


def unpack(data):
    """An instruction that is cut short is not there."""
    source = iter(data)
    try:
        for byte in source:
            operand = byte & 15
            if byte & 128:
                second = next(source)
                operand |= (second & 127) << 4 | (next(source) << 11 if second & 128 else 0)
            yield byte >> 4 & 7, operand
    except StopIteration:
        return


def read(data):
    """The status, the claim, the table and the open set; None unless the stream reaches a verdict.

    It has sets of formulas where the chip has vectors, and knows no bit's number.
    """
    table, flags, slots, premises, opened = [], [], [], [], set()
    target, status, started = 0, 0, False
    for operation, operand in unpack(data):
        if operation in (FORMULA, STEP, CLAIM) and operand >= len(table):
            return None
        if operation in (SLOT, TARGET) and operand >= len(slots):
            return None
        if operation == FORMULA:
            premises.append((operand, {operand}, False))
        elif operation == SLOT and slots[operand]:
            premises.append(slots[operand])
        elif operation == DEFINE and not slots and len(premises) in (0, 2):
            table.append(tuple(premise[0] for premise in premises))
            flags.append(operand & 3)
            premises = []
        elif operation == RESERVE and not started:
            slots.append(None)
        elif operation == TARGET:
            target = operand
        elif operation == STEP and slots:
            formulas = [premise[0] for premise in premises]
            needs = set().union(*(premise[1] for premise in premises))
            introduces = len(formulas) == 1 and table[operand][1:] == (formulas[0],)
            eliminates = len(formulas) == 2 and table[formulas[0]] == (formulas[1], operand)
            if not (introduces or eliminates or formulas == [operand]):
                status, needs = status | ILL_FORMED, set()
            opened |= {formula for formula in needs if not flags[formula] & WITH_BIT}
            slots[target] = (operand, needs - set(table[operand][:introduces]), True)
            premises, started = [], True
        elif operation == CLAIM and len(premises) == 1 and premises[0][2]:
            opened |= premises[0][1]
            status |= UNCLAIMED * (premises[0][0] != operand)
            status |= UNDISCHARGED * any(not flags[formula] & ASSUMED for formula in opened)
            entries = [(parts, flag & ASSUMED) for parts, flag in zip(table, flags, strict=True)]
            return status or ACCEPTED, operand, entries, opened
        else:
            return None
    return None


def tampered(rng, instructions):
    changed = list(instructions)
    for _ in range(rng.choice([1, 1, 1, 2, 3])):
        at, kind = rng.randrange(len(changed)), rng.randrange(8)
        operation, operand = changed[at]
        if kind < 3:
            changed[at] = (operation, rng.randrange(operand + 3))
        elif kind == 3:
            changed[at] = (rng.randrange(8), operand)
        elif kind == 4:
            changed[at:at] = changed[rng.randrange(len(changed)) :][: rng.randrange(1, 5)]
        elif kind == 5 and len(changed) > 4:
            del changed[at : at + rng.randrange(1, 5)]
        elif kind == 6:
            changed[at] = (operation, operand ^ 1 << rng.randrange(19))
        else:
            data = bytearray(pack(changed))
            data[rng.randrange(len(data))] ^= 1 << rng.randrange(8)
            return bytes(data)
    return pack(changed)
