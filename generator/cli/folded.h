// What build, generate, run and sim do for a folded grid.
#pragma once

#include "cli/board_session.h"
#include "folded/project.h"

#define OPTION_FOLDED                                                                              \
  { "--folded", NULL, "with no FILE: one design that checks any proof that dlds run uploads" }

#define OPTION_ENGINE                                                                              \
  { "--engine", "walk|pass", "for a folded design (default: pass, unless only the walk fits)" }
#define OPTION_BUILT_ENGINE                                                                        \
  { "--engine", "both|pass", "with --folded: pass omits the walk, and gets its memory" }
#define OPTIONS_SIM_FOLDED                                                                         \
  {"--folded", NULL, "take the folded grid's pass, which checks each distinct step once"},         \
      {"--board", "BOARD",                                                                         \
       "with --folded: the engine of this board (default: " DEFAULT_BOARD ")"},                    \
      OPTION_BUILT_ENGINE

// For build and generate: either FILE or --folded, and with the latter no option about a proof.
bool folded_check_usage(const Arguments *arguments, Error *error);

// That of the board, with the engines that --engine names.
bool folded_capacity(Capacity *capacity, const Arguments *arguments, const Board *board,
                     Error *error);

// What the grid holds: a line for each engine, or keys of build's result.
void folded_describe(Text *text, const Capacity *capacity);
void folded_add_capacity(json_t *object, const Capacity *capacity);

Status folded_generate(const Arguments *arguments, const BuildOptions *options);
Status folded_run(Session *session);
Status folded_sim(const Arguments *arguments);
