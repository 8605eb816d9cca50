// --conclusion, --assume and --allow-open.
#pragma once

#include "check/statement.h"
#include "cli/command.h"

// Reads the files of --assume too. Free the statement whatever the result.
bool statement_of_options(Statement *statement, const Arguments *arguments, Error *error);

// Parses the claim alone into `formulas`. Without --conclusion it is NONE.
bool claim_parse(const Arguments *arguments, Formulas *formulas, Formula *claim, Error *error);

// Fails if the claim is no formula, or comes with --allow-open.
bool claim_check_usage(const Arguments *arguments, Error *error);
