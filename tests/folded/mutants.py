"""Faults for the pass's checker, each of which the proof of soundness has to find.

Each has the stretch that shows it, a module, an expression there, and what takes its place.
"""

from streams import CLAIM, DEFINE, FORMULA, RESERVE, SLOT, STEP
from streams_2 import BIND

OTHER = None  # a stretch that does not start by taking an instruction
NO, YES = "1'b0", "1'b1"

OF_STREAM_1 = {
    "any minor premise": (STEP, "cell", "part == second", YES),
    "an atom as an implication": (STEP, "step", "flag && !other_antecedent", YES),
    "R from anything": (STEP, "cell", "first == conclusion", YES),
    "the minor's vector is lost": (
        STEP,
        "cell",
        "deps[2*LANES-1:LANES] | deps[LANES-1:0]",
        "first_word & ~(second_word & {LANES{introduces}})",
    ),
    "two formulas share a bit": (DEFINE, "table", "last_bit + 1'b1", "last_bit"),
    "a discharge in every row": (
        STEP,
        "slots",
        "source[INDEX_BITS-1:LANE_BITS] == row_number",
        YES,
    ),
    "a premise that does not exist": (FORMULA, "engine", "too_large || !in_range", "too_large"),
    "unwritten slots are read": (SLOT, "premises", "is_header[1] && !flags[1]", NO),
    "slots are added late": (RESERVE, "engine", "reserve && started", NO),
    "memory wraps": (STEP, "engine", "write && is_past_the_end(long_address)", NO),
    "no bit, no fault": (STEP, "step", "opens_first && !first_assumed", NO),
    "any claim": (OTHER, "root", "first != subject", NO),
    "the root's vector is ignored": (OTHER, "root", "second_bound && found", NO),
}
OF_STREAM_2 = {
    "an operand's high bits are lost": (OTHER, "decoder", "|brought[17:INDEX_BITS]", NO),
    "every formula is assumed": (DEFINE, "engine", "stream_2 ? marked : index[0]", YES),
    "a name is given again": (DEFINE, "table", "{{LANES{1'b0}}, phase[PUT_GENERATION]}", "3'd0"),
    "generations wrap": (DEFINE, "table", "renames && generation[LANES]", NO),
    "a new formula is bound": (
        DEFINE,
        "table",
        "puts_new_bit || bit_moved",
        "puts_new_bit || puts_old_bit",
    ),
    "a slot as a part": (DEFINE, "engine", "first_in_slot || second_in_slot", NO),
    "a gap in the table": (DEFINE, "engine", "adding && subject != formulas", NO),
    "places are added late": (DEFINE, "engine", "adding || (define && !stream_2)", NO),
    "bits are added late": (BIND, "engine", "none && reserved", NO),
    "a slot gives a bit": (BIND, "engine", "unary && !first_in_slot", "unary"),
    "bits wrap": (BIND, "table", "new_bit && &last_bit", NO),
    "a bit from nowhere": (BIND, "table", "first_source[INDEX_BITS-1:LANE_BITS] == 0", NO),
    "the giver keeps the bit": (BIND, "table", "phase[PUT_GIVER_FLAGS] && unary", NO),
    "slots keep a bit that moves": (BIND, "slots", "phase[EMPTY_SLOT] && found", NO),
    "an unbound formula's bit counts": (STEP, "slots", "!unbound", YES),
    "an overwritten major": (STEP, "step", "(unary || binary) && first_in_slot", NO),
    "an overwritten minor": (STEP, "step", "differs && binary && second_in_slot", NO),
    "an overwritten antecedent matches": (
        STEP,
        "step",
        "phase[PUT_HEADER] || other_antecedent",
        "phase[PUT_HEADER]",
    ),
    "an overwritten antecedent is discharged": (STEP, "premises", "(unbind_second)", NO),
    "an overwritten consequent matches": (
        STEP,
        "step",
        "phase[ASK_ANTECEDENT_FLAGS] || other_consequent",
        "phase[ASK_ANTECEDENT_FLAGS]",
    ),
    "a root with bits": (CLAIM, "root", "held != 0", NO),
    "another claim than the sealed": (CLAIM, "root", "closing && !subject_sealed", NO),
    "a second seal": (CLAIM, "engine", "sealed && seal", NO),
    "an assumption after the seal": (DEFINE, "engine", "sealed && define && marked", NO),
    "the claim is overwritten": (DEFINE, "engine", "overwriting && subject_sealed", NO),
}
MUTANTS = {1: OF_STREAM_1, 2: OF_STREAM_2}


def plant(folder, mutants):
    """All at once, each behind a register `mutant_N` that never changes, so Yosys runs once."""
    for number, (_, module, right, wrong) in enumerate(mutants.values()):
        path = folder / f"rtl_templates/folded/dlds_pass_{module}.v"
        text, switch = path.read_text(), f"mutant_{number}"
        assert text.count(right) == 1, right
        text = text.replace(right, f"({switch} ? ({wrong}) : ({right}))")
        holder = f"reg {switch}; always @(posedge clk) {switch} <= {switch};"
        path.write_text(text.replace("\n);\n", f"\n);\n{holder}\n", 1))
