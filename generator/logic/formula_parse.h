// Reading formulas from UTF-8. ¬A is read as A -> ⊥. Errors name the character at fault; the caller
// adds file and line.
#pragma once

#include "logic/token.h"

// The whole of `text` is one formula, perhaps in LaTeX's $ $ or \( \). [ ] group as ( ) do.
bool formula_parse(Formulas *formulas, const char *text, Formula *formula, Error *error);

// The formula starts at `*cursor`, which lies within `text` and is left at the first thing that
// cannot continue it. Square brackets are left to the caller.
bool formula_parse_prefix(Formulas *formulas, const char *text, const char **cursor,
                          Formula *formula, Error *error);

// Fails with "expected `wanted`", and what stands at `at` instead.
bool formula_fail_at(const char *text, const char *at, const char *wanted, Error *error);

// The same, and says so if what stands there is a sign that no proof here may have.
bool formula_refuse_at(const char *text, const char *at, const char *wanted, Error *error);
