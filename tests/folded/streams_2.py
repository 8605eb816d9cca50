"""Stream 2 of the pass, written and judged by docs/stream.md alone."""

from itertools import count
from types import SimpleNamespace

from streams import (
    ACCEPTED,
    CLAIM,
    DEFINE,
    FORMULA,
    ILL_FORMED,
    RESERVE,
    SLOT,
    STEP,
    TARGET,
    UNCLAIMED,
    UNDISCHARGED,
    major_first,
    steps_in_order,
    unpack,
)

BIND, SEAL, ASSUME = 0, CLAIM, 1 << 18
BEGIN = (0, 2)


def events_of(root, assumed, sealed_first):
    """What the stream has to do, in order, each with the formulas that it needs in their places."""
    order = [node for node in steps_in_order(root) if node.premises or node is root]
    events, defined, bound, depends = [], set(), set(), {}
    discharged = {n.formula[0] for n in order if len(n.premises) == 1 and n.formula[1:]}

    def define(shape):
        if shape not in defined:
            parts = [] if isinstance(shape, str) else list(shape)
            for part in parts:
                define(part)
            defined.add(shape)
            events.append(("define", shape, [shape, *parts]))

    if sealed_first:
        for shape in [*assumed, root.formula]:
            define(shape)
        events.append(("seal", root.formula, []))
    events.append(("layout", None, []))
    for node in order:
        premises = major_first(node) or [node]
        for shape in [node.formula, *(premise.formula for premise in premises)]:
            define(shape)
        needs = set()
        for premise in premises:
            shape = premise.formula
            if premise not in depends and shape in discharged and shape not in assumed:
                events += [("bind", shape, [shape])] * (shape not in bound)
                bound.add(shape)
                needs.add(shape)
            needs |= depends.get(premise, set())
        events.append(("step", node, [node.formula, *(p.formula for p in premises), *needs]))
        introduces = node.formula[1:] == (premises[0].formula,) and len(premises) == 1
        depends[node] = needs - set(node.formula[:introduces])
    events += [("seal", root.formula, [])] * (not sealed_first)
    return [*events, ("claim", root, [root.formula, *depends[root]])]


class Pool(dict):
    """Gives each key the lowest number that is free."""

    size = 0

    def take(self, key):
        taken = set(self.values())
        self[key] = next(number for number in count() if number not in taken)
        self.size = max(self.size, self[key] + 1)
        return self[key]


def encode(root, assumed=(), sealed_first=True):
    """Instructions that use a place, a bit and a slot again as soon as it is free."""
    events = events_of(root, assumed, sealed_first)
    last = {need: at for at, (_, _, needs) in enumerate(events) for need in needs}
    for at, (kind, node, _) in enumerate(events):
        last |= dict.fromkeys(node.premises if kind == "step" else [node] * (kind == "claim"), at)
    places, bits, slots, made = Pool(), Pool(), Pool(), [BEGIN]
    for at, (kind, subject, needs) in enumerate(events):
        if kind == "define":
            made += [(FORMULA, places[part]) for part in needs[1:]]
            made.append((DEFINE, places.take(subject) + ASSUME * (subject in assumed)))
        elif kind == "bind":
            made.append(("bind", (bits.take(subject), places[subject])))
        elif kind == "layout":
            made.append(("layout", places.size))
        elif kind == "step":
            for premise in major_first(subject) or [subject]:
                in_slot = premise in slots
                made.append(
                    (SLOT, slots[premise]) if in_slot else (FORMULA, places[premise.formula])
                )
            for premise in subject.premises:
                if last[premise] == at:
                    slots.pop(premise, None)
            made += [(TARGET, slots.take(subject)), (STEP, places[subject.formula])]
        elif kind == "seal":
            made.append((SEAL, places[subject]))
        else:
            made += [(SLOT, slots[root]), (CLAIM, places[root.formula])]
        for shape in {shape for shape in needs if last[shape] == at}:
            del places[shape]
            bits.pop(shape, None)
    return list(lay_out(made, places.size, bits.size, slots.size))


def lay_out(made, places, bits, slots):
    """The bits start at places of their own. A place that owns one trades it for that asked for."""
    moves = [operand for operation, operand in made if operation == "bind"]
    owners, givers = {bit: places + bit for bit in range(bits)}, []
    for bit, taker in moves:
        for other in [b for b, owner in owners.items() if owner == taker and b != bit]:
            owners[other] = owners[bit]
            owners[bit] = taker
        givers.append(owners[bit])
        owners[bit] = taker
    givers.reverse()
    for operation, operand in made:
        if operation == "layout":
            yield from [(DEFINE, place) for place in range(operand, places + bits)]
            yield from [(BIND, places + bit) for bit in range(bits)] + [(RESERVE, 0)] * slots
        elif operation == "bind":
            yield from [(FORMULA, givers.pop()), (BIND, operand[1])]
        else:
            yield operation, operand


class Formula:
    """Equal only to itself, which is all that a name is. The reader has no generations."""

    def __init__(self, place, parts, assumed):
        self.place, self.parts, self.assumed, self.bit = place, parts, assumed, None


class Fault(Exception):
    pass


def need(condition):
    if not condition:
        raise Fault


class Reader:
    """Beside the bits, a result has the hypotheses that it really depends on."""

    def __init__(self, words):
        self.words, self.table, self.owned, self.slots, self.list = words, [], {}, [], []
        self.bits = self.target = self.status = self.steps = 0
        self.started, self.claim = False, None

    def place(self, number):
        need(number < len(self.table))
        return self.table[number]

    def hypotheses(self, *lengths):
        need(len(self.list) in lengths and not any(premise.in_slot for premise in self.list))
        formulas, self.list = tuple(premise.formula for premise in self.list), []
        return formulas

    def formula(self, number):
        formula = self.place(number)
        bits = {formula.bit} - {None}
        self.list.append(SimpleNamespace(formula=formula, bits=bits, open={formula}, in_slot=False))

    def slot(self, number):
        need(number < len(self.slots) and self.slots[number])
        self.list.append(self.slots[number])

    def define(self, operand):
        assumed, number = divmod(operand, ASSUME)
        formula = Formula(number, self.hypotheses(0, 2), assumed)
        need(not (assumed and self.claim))
        if number == len(self.table):
            need(not self.slots and 8 * (number + 1) <= self.words)
            self.table.append(formula)
        else:
            need(self.place(number) is not self.claim)
            self.table[number].bit = None
            self.table[number] = formula

    def bind(self, number):
        taker, givers = self.place(number), self.hypotheses(0, 1)
        if givers:
            bit = self.owned.pop(givers[0].place, None)
            need(bit is not None)
            givers[0].bit = None
            self.slots = [None if slot and bit in slot.bits else slot for slot in self.slots]
        else:
            bit, self.bits = self.bits, self.bits + 1
            need(not self.slots and self.bits + 32 <= self.words // 4)
        taker.bit = self.owned[number] = bit

    def reserve(self, _):
        self.slots.append(None)
        need(not self.started and len(self.slots) < self.words // 4)
        need(8 * len(self.table) + len(self.slots) <= self.words)

    def aim(self, number):
        need(number < len(self.slots))
        self.target = number

    def premises(self):
        premises, self.list = self.list, []
        need(len(premises) > 2 or all(self.table[p.formula.place] is p.formula for p in premises))
        return premises

    def step(self, number):
        formula, premises = self.place(number), self.premises()
        rows = 1 + -(-self.bits // 16)
        need(self.slots and 8 * len(self.table) + rows * len(self.slots) + self.target < self.words)
        given = [premise.formula for premise in premises]
        result = SimpleNamespace(formula=formula, bits=set(), open=set(), in_slot=True)
        introduces = len(given) == 1 and formula.parts[1:] == (given[0],)
        if (
            introduces
            or given == [formula]
            or (len(given) == 2 and given[0].parts == (given[1], formula))
        ):
            for premise in premises:
                result.bits |= premise.bits
                result.open |= premise.open
                if not (premise.in_slot or premise.bits or premise.formula.assumed):
                    self.status |= UNDISCHARGED
            if introduces:
                result.bits.discard(formula.parts[0].bit)
                result.open.discard(formula.parts[0])
        else:
            self.status |= ILL_FORMED
        self.steps += not self.status & ILL_FORMED
        self.slots[self.target], self.started = result, True

    def seal_or_claim(self, number):
        formula = self.place(number)
        if not self.list:
            need(not self.claim)
            self.claim = formula
            return None
        need(self.claim and len(self.list) == 1 and self.list[0].in_slot)
        (root,) = self.premises()
        self.status |= UNCLAIMED * (not root.formula is formula is self.claim)
        self.status |= UNDISCHARGED * bool(root.bits)
        assert self.status or all(hypothesis.assumed for hypothesis in root.open)
        return self.status or ACCEPTED, self.steps


def read(data, words):
    """The status and the steps that follow, "fault", or None if the stream stops short."""
    reader, instructions = Reader(words), unpack(data)
    actions = [reader.bind, reader.formula, reader.slot, reader.define]
    actions += [reader.reserve, reader.aim, reader.step, reader.seal_or_claim]
    try:
        need(next(instructions, BEGIN) == BEGIN)
        for operation, operand in instructions:
            if outcome := actions[operation](operand):
                return outcome
    except Fault:
        return "fault"
    return None


def shifted(remainder):
    for _ in range(8):
        remainder = remainder >> 1 ^ 0x82F63B78 * (remainder & 1)
    return remainder


def digest(data):
    remainder = 0xFFFFFFFF
    for byte in data:
        remainder = remainder >> 8 ^ shifted((remainder ^ byte) & 255)
    return remainder ^ 0xFFFFFFFF
