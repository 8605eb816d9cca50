// The user's cache of compiled models. One that cannot be read or written only costs time.
#pragma once

#include "base/project.h"

// The path of the program that was kept for this project, which the caller frees, or null. An entry
// that is no longer what was kept is removed.
char *model_cache_find(const Project *project);

void model_cache_keep(const Project *project, const char *program);
