// Which hypothesis nodes are open, and the numbers that tie the others to their ⊃I.
#pragma once

#include "logic/proof.h"
#include "pictures/crop.h"

// A bit per node: the hypotheses, of the columns `wanted`, from which some route reaches the root
// with no ⊃I that discharges them. A route that passes a wrong step counts only if `any_route`.
uint64_t *picture_open_nodes(const Proof *proof, const uint64_t *wanted, bool any_route);

// By shown node: a number for the hypothesis, at each ⊃I of it and wherever it is discharged on
// every route; elsewhere 0.
uint32_t *picture_marks(const Proof *proof, const Crop *crop);
