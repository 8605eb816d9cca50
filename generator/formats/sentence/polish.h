// Łukasiewicz's notation, as in CpCqp. It is only recognised, since such a word is also an atom.
#pragma once

#include "search/problem.h"

// The sentence that the whole text stands for, or NONE. An atom alone gives NONE, and so does a
// word such as Cat, with one connective and letters before p. Only a success adds to the problem.
Sentence polish_parse(Problem *problem, const char *text);
