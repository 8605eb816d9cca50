// If each definition fits the formula that it is meant for, then putting those formulas for the
// chip's atoms turns whatever the chip has accepted into a proof of the claim.
#include "folded/replay.h"

#include <stdlib.h>

#include "base/bits.h"

#define CASTAGNOLI UINT32_C(0x82F63B78)

enum { FIRST_BYTE = 0x02, PLACES = 1 << 14, ASSUMED = 1 << 18 };
enum { NAMES_FORMULA = 1, NAMES_SLOT = 2, DEFINES = 3, RESERVES = 4, AIMS = 5, SEALS = 7 };

uint32_t replay_digest(const Text *bytes) {
  uint32_t table[UINT8_MAX + 1], digest = UINT32_MAX;
  for (uint32_t byte = 0; byte < COUNT_OF(table); byte++) {
    table[byte] = byte;
    for (int bit = 0; bit < 8; bit++)
      table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? CASTAGNOLI : 0);
  }
  for (size_t at = 0; at < bytes->length; at++)
    digest = digest >> 8 ^ table[(digest ^ (uint8_t)bytes->bytes[at]) & UINT8_MAX];
  return ~digest;
}

typedef struct {
  const Proof *proof;
  Formula claim, *held, list[2]; // `held` is by place
  const Indices *meant;
  size_t defined, listed;
  bool sealed;
} Replay;

static bool define(Replay *replay, uint32_t place, bool assumed) {
  if (replay->defined == replay->meant->count || place >= PLACES)
    return false;
  const Proof *proof = replay->proof;
  Formula formula = replay->held[place] = replay->meant->items[replay->defined++];
  uint32_t column = proof_column(proof, formula);
  if (assumed && (column == NONE || !bits_test(proof->assumed, column)))
    return false;
  if (formula == NONE || formula_is_atom(&proof->formulas, formula))
    return !replay->listed;
  return replay->listed == 2 && replay->list[0] == formula_antecedent(&proof->formulas, formula) &&
         replay->list[1] == formula_consequent(&proof->formulas, formula);
}

static bool follow(Replay *replay, unsigned operation, uint32_t operand) {
  Formula named = operand < PLACES ? replay->held[operand] : NONE;
  if (operation == NAMES_FORMULA || operation == NAMES_SLOT) {
    replay->list[replay->listed++ % 2] = operation == NAMES_FORMULA ? named : NONE;
    return true;
  }
  bool ok = operation == DEFINES ? define(replay, operand % ASSUMED, operand >= ASSUMED)
                                 : operation != SEALS || named == replay->claim;
  replay->sealed |= operation == SEALS;
  if (operation != RESERVES && operation != AIMS)
    replay->listed = 0;
  return ok;
}

bool replay_states(const Text *bytes, const Indices *meant, const Proof *proof, Formula claim) {
  Replay replay = {proof, claim, allocate_indices(PLACES), .meant = meant};
  const uint8_t *at = (const uint8_t *)text_string(bytes), *end = at + bytes->length;
  bool ok = *at++ == FIRST_BYTE;
  while (ok && at < end) {
    unsigned operation = *at >> 4 & 7;
    uint32_t operand = *at & 0xf;
    if (*at++ & 0x80) {
      operand |= (uint32_t)(*at & 0x7f) << 4;
      if (*at++ & 0x80) // a Text ends in a zero byte
        operand |= (uint32_t)*at++ << 11;
    }
    ok = at <= end && follow(&replay, operation, operand);
  }
  free(replay.held);
  return ok && replay.sealed;
}
