// What a page is told. proof.js and grid.js describe the two values from the reader's side.
#pragma once

#include <jansson.h>

#include "pictures/picture.h"

enum { PAGE_GRID_SIDE = 40 }; // the most columns, and the most rows

json_t *page_proof(const Picture *picture);

// Null for a proof whose grid is too large.
json_t *page_grid(const Picture *picture);

json_t *page_list(const Indices *indices);
