// A countermodel as text and as JSON, in the problem's own atoms.
#pragma once

#include <jansson.h>

#include "search/kripke.h"

json_t *json_of_countermodel(const Kripke *model, const Problem *problem);
void describe_countermodel(Text *text, const Kripke *model, const Problem *problem);

// If the goal is an implication, an indented line on what w0 forces and what it does not.
void describe_root_world(Text *text, const Problem *problem);

// Whether this looks like what prove prints for a formula that has no proof.
bool countermodel_recognise(const char *content);

// Reads the result of prove --json, and checks the model anew. Both start as {0}; free them
// whatever the result.
bool countermodel_read(Kripke *model, Problem *problem, const char *name, const char *content,
                       Error *error);
