#include "logic/sketch.h"

#include <stdlib.h>
#include <string.h>

uint32_t sketch_add(Sketch *sketch, const char *name, Formula formula, const uint32_t *premises,
                    size_t count) {
  return sketch_add_cut(sketch, name, strlen(name), formula, premises, count);
}

uint32_t sketch_add_cut(Sketch *sketch, const char *name, size_t length, Formula formula,
                        const uint32_t *premises, size_t count) {
  PUSH(sketch->nodes, (SketchNode){.formula = formula,
                                   .name = (uint32_t)sketch->names.length,
                                   .first_premise = (uint32_t)sketch->premises.count,
                                   .premise_count = (uint32_t)count});
  Text *names = &sketch->names;
  names->bytes = reserve(names->bytes, &names->capacity, names->length + length + 2, 1);
  char *copy = memcpy(names->bytes + names->length, name, length);
  copy[length] = copy[length + 1] = '\0';
  names->length += length + 1;
  for (size_t i = 0; i < count; i++)
    PUSH(sketch->premises, premises[i]);
  return (uint32_t)sketch->nodes.count - 1;
}

Rule sketch_rule(const Sketch *sketch, const Formulas *formulas, uint32_t node) {
  const SketchNode *nodes = sketch->nodes.items;
  uint32_t count = nodes[node].premise_count;
  return rule_of(formulas, nodes[node].formula, count,
                 count > 0 ? nodes[sketch_premise(sketch, node, 0)].formula : NONE,
                 count > 1 ? nodes[sketch_premise(sketch, node, 1)].formula : NONE);
}

void sketch_free(Sketch *sketch) {
  free(sketch->nodes.items);
  free(sketch->premises.items);
  text_free(&sketch->names);
  *sketch = (Sketch){0};
}
