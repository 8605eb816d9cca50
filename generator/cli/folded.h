// What build, generate and run do for a folded grid.
#pragma once

#include "cli/board_session.h"
#include "folded/project.h"

#define OPTION_FOLDED                                                                              \
  { "--folded", NULL, "with no FILE: one design that checks any proof that dlds run uploads" }

// For build and generate: either FILE or --folded, and with the latter no option about a proof.
bool folded_check_usage(const Arguments *arguments, Error *error);

// One line on what the grid holds.
void folded_describe(Text *text, const Capacity *capacity);

Status folded_generate(const BuildOptions *options);
Status folded_run(Session *session);
