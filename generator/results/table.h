// The results of a batch as CSV.
#pragma once

#include <jansson.h>

#include "base/error.h"
#include "base/text.h"

#define TABLE_HEADER "file,verdict,conclusion,claim,open,reason,error,checked_by,line\n"

// Adds a line with those keys of a JSON result.
void table_add_row(Text *text, const json_t *result);

// Makes it the result of a proof that has no verdict.
void json_set_unusable(json_t *result, const Error *error);
