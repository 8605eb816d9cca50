#include "logic/sketch.h"

#include <stdlib.h>
#include <string.h>

uint32_t sketch_add(Sketch *sketch, const char *name, Formula formula, const uint32_t *premises,
                    size_t count) {
  uint32_t node =
      sketch_add_numbered(sketch, (uint32_t)sketch->names.length, formula, premises, count, 0);
  sketch->nodes.items[node].numbered = false;
  text_append(&sketch->names, name, strlen(name) + 1);
  return node;
}

void sketch_free(Sketch *sketch) {
  free(sketch->nodes.items);
  free(sketch->premises.items);
  text_free(&sketch->names);
  *sketch = (Sketch){0};
}
