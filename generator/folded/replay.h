// What the bytes of a stream 2 say is to be proved, read again with nothing of the scheduler's.
#pragma once

#include "logic/proof.h"

// CRC-32C, as the chip takes it of every byte.
uint32_t replay_digest(const Text *bytes);

// Whether the bytes seal the claim, and assume only what the proof may. `meant` has a formula for
// each DEFINE, or NONE for an atom that stands for nothing. It is checked like the bytes.
bool replay_states(const Text *bytes, const Indices *meant, const Proof *proof, Formula claim);
