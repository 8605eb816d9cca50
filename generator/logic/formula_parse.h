// Reading formulas from UTF-8. Errors name the character at fault; the caller adds file and line.
#pragma once

#include "logic/formula.h"

// The whole of `text` is one formula.
bool formula_parse(Formulas *formulas, const char *text, Formula *formula, Error *error);

// The formula starts at `*cursor`, which lies within `text` and is left at the first thing that
// cannot continue it.
bool formula_parse_prefix(Formulas *formulas, const char *text, const char **cursor,
                          Formula *formula, Error *error);

// Fails with "expected `wanted`", and what stands at `at` instead.
bool formula_fail_at(const char *text, const char *at, const char *wanted, Error *error);

// Skips white space of any script, and zero-width characters.
const char *skip_space(const char *at);
