// The host's own look at the totals that a board reports.
#pragma once

#include "grid/totals.h"

// The totals are of assignments from `first` on. Fails with STATUS_TOOL if they cannot be right.
// `first` is null for a folded grid, whose totals are of a range only when they are of all routes.
// `compared` says whether the host could afford to compute them all itself; if not, it has checked
// that they add up and that the witness fails.
bool audit_totals(const Totals *board, const Space *space, const mpz_t first, bool *compared,
                  Error *error);
