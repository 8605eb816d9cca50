// Many proofs in one command: a row for each, as text, JSON or CSV, and the totals.
#pragma once

#include "cli/command.h"

#define OPTIONS_BATCH                                                                              \
  {"--csv", NULL, "print a table, with a row for each proof"}, {                                   \
    "--claims", "FILE", "each proof's claim, from CSV with the columns file and claim"             \
  }

// Judges one proof as if it were the only one, reports through report.h, and returns the exit
// status. `arguments` have the proof's own --conclusion, and --json in place of --csv.
typedef Status BatchJudge(void *context, const Arguments *arguments, const char *path);

// Judges the operands from `first` on, and returns the highest status. Ctrl-C ends it early.
Status batch_run(const Arguments *arguments, size_t first, BatchJudge *judge, void *context);

// The same for all operands, but each tree of a LaTeX document is a proof, unless --tree picks one.
Status batch_run_trees(const Arguments *arguments, BatchJudge *judge, void *context);
