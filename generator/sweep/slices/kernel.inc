// The body of a SliceKernel. slice_kernels.c includes it once for each instruction set, with NAME,
// TARGET, VECTOR_BYTES and GROUP, the number of vectors that are worked on together.

typedef uint64_t NAME(Vector) __attribute__((vector_size(VECTOR_BYTES), may_alias));

typedef struct {
  NAME(Vector) part[GROUP];
} NAME(Signal);

#define Vector NAME(Vector)
#define Signal NAME(Signal)
#define SIGNAL_WORDS (sizeof(Signal) / sizeof(uint64_t))
#define EACH_PART _Pragma("GCC unroll 8") for (size_t i = 0; i < GROUP; i++)
#define INLINE TARGET static inline __attribute__((always_inline))

// A slot is filled by a token of either group, and must not be by both.
INLINE void NAME(fill_slot)(Plane low, Plane high, Vector *filled, Vector *invalid) {
  EACH_PART {
    Vector a = ((const Vector *)low)[i], b = ((const Vector *)high)[i];
    invalid[i] |= a & b;
    filled[i] = a | b;
  }
}

// A cell is invalid if more than one gate is active, or if ⊃E has just one premise.
INLINE void NAME(check_row)(const SliceCircuit *circuit, const Plane *low, const Plane *high,
                            size_t word, Signal *filled, Vector *invalid) {
  const uint32_t *first_slot = circuit->grid->first_slot;
  for (size_t c = 0, slot = 0, width = circuit->grid->width; c < width; c++) {
    Vector active[GROUP], gate[GROUP], minor[GROUP];
    size_t end = first_slot[c + 1];
    NAME(fill_slot)(low[slot] + word, high[slot] + word, active, invalid);
    EACH_PART filled[slot].part[i] = active[i];
    for (slot++; slot < end; slot++) {
      NAME(fill_slot)(low[slot] + word, high[slot] + word, gate, invalid);
      EACH_PART {
        filled[slot].part[i] = gate[i];
        invalid[i] |= active[i] & gate[i];
        active[i] |= gate[i];
      }
      if ((end - slot) % 2) // ⊃I: after it the slots come in pairs
        continue;
      slot++;
      NAME(fill_slot)(low[slot] + word, high[slot] + word, minor, invalid);
      EACH_PART {
        filled[slot].part[i] = minor[i];
        invalid[i] |= gate[i] ^ minor[i];
      }
    }
  }
}

// Returns the terms of the next row.
INLINE const Term *NAME(pass_vectors)(const Term *terms, const Term *term, const uint32_t *ends,
                                      size_t bits, const Signal *filled, const Signal *above,
                                      Signal *row) {
  for (size_t bit = 0; bit < bits; bit++) {
    Vector value[GROUP] = {0};
    const Term *end = terms + ends[bit];
    do {
      const Signal *slot = &filled[term->slot], *source = &above[term->above];
      EACH_PART value[i] |= slot->part[i] & source->part[i];
    } while (++term < end);
    EACH_PART row[bit].part[i] = value[i];
  }
  return term;
}

// Says which of the lanes from `word` on are well-formed, undischarged and genuine.
INLINE void NAME(evaluate)(const SliceCircuit *circuit, const SliceInput *input, size_t word,
                           Signal *scratch, Signal outcome[3]) {
  size_t slots = slice_slots(circuit), height = circuit->grid->height;
  Signal *filled = scratch, *above = filled + slots, *row = above + circuit->most_bits;
  Vector invalid[GROUP] = {0}, reached[GROUP] = {0};
  EACH_PART above->part[i] = ~invalid[i];
  for (size_t fault = 0; fault < COUNT_OF(input->faults); fault++)
    EACH_PART invalid[i] |= ((const Vector *)(input->faults[fault] + word))[i];
  const Term *term = circuit->terms.items;
  const uint32_t *ends = circuit->bit_ends.items;
  for (size_t step = 0; step < height; step++) {
    size_t bits = circuit->row_bits.items[step];
    NAME(check_row)
    (circuit, input->low + step * slots, input->high + step * slots, word, filled, invalid);
    term = NAME(pass_vectors)(circuit->terms.items, term, ends, bits, filled, above, row);
    ends += bits;
    Signal *old = above;
    above = row;
    row = old;
  }
  const uint32_t *goal = &circuit->grid->first_slot[circuit->grid->goal];
  for (size_t slot = goal[0]; slot < goal[1]; slot++)
    EACH_PART reached[i] |= filled[slot].part[i];
  EACH_PART {
    outcome[0].part[i] = ~invalid[i];
    outcome[1].part[i] = ~invalid[i] & above->part[i];
    outcome[2].part[i] = ~invalid[i] & ~above->part[i] & reached[i];
  }
}

TARGET static SliceTally NAME(kernel)(const SliceCircuit *circuit, const SliceInput *input,
                                      size_t from, size_t to, uint64_t *scratch) {
  SliceTally tally = {0};
  for (size_t word = from / 64 / SIGNAL_WORDS * SIGNAL_WORDS; word * 64 < to;
       word += SIGNAL_WORDS) {
    union {
      Signal signals[3];
      uint64_t words[3 * SIGNAL_WORDS];
    } outcome;
    NAME(evaluate)(circuit, input, word, (Signal *)scratch, outcome.signals);
    add_outcomes(&tally, outcome.words, word, SIGNAL_WORDS, from, to);
  }
  return tally;
}

#undef Vector
#undef Signal
#undef SIGNAL_WORDS
#undef EACH_PART
#undef INLINE
#undef NAME
#undef TARGET
#undef VECTOR_BYTES
#undef GROUP
