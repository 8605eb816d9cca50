// The grid of a small proof, and what the reference evaluator does on its routes.
#include <stdlib.h>

#include "base/bits.h"
#include "pictures/page/data.h"
#include "results/json.h"
#include "results/trace.h"

enum { MOST_ROUTES = 500 };

// For each cell of the proof: its row, its column, its rules, and the columns that feed it.
static json_t *json_of_cells(const Proof *proof) {
  const Derivation *derivation = &proof->derivation;
  struct {
    Indices rules, sources;
  } *cells = allocate(derivation->cells.count, sizeof *cells);
  for (uint32_t p = 0; p < derivation->placements.count; p++) {
    const Step *step = placement_step(derivation, p);
    uint32_t cell = derivation->placements.items[p].cell;
    PUSH(cells[cell].rules, step->rule);
    for (uint32_t i = 0; i < step->premise_count; i++)
      PUSH(cells[cell].sources,
           proof_column(proof, derivation->steps.items[step_premise(derivation, step, i)].formula));
  }
  json_t *list = json_array();
  for (size_t c = 0; c < derivation->cells.count; c++) {
    Cell cell = derivation->cells.items[c];
    indices_sort_unique(&cells[c].rules);
    indices_sort_unique(&cells[c].sources);
    json_array_append_new(list, json_pack("{si si so so}", "row", derivation->height - cell.level,
                                          "column", proof_column(proof, cell.formula), "rules",
                                          page_list(&cells[c].rules), "sources",
                                          page_list(&cells[c].sources)));
    free(cells[c].rules.items);
    free(cells[c].sources.items);
  }
  free(cells);
  return list;
}

// The slot by which the token entered the last cell that was evaluated.
static const char *last_slot(const Reference *reference, const Step *step) {
  const Space *space = reference->space;
  if (step->rule == RULE_HYPOTHESIS || step->rule == RULE_ILL_FORMED)
    return step->premise_count ? "invalid" : "hypothesis";
  const Arrival *arrival = reference->arrivals.items;
  while (!arrival->vector)
    arrival++;
  const Column *column = &space->grid.columns[proof_column(space->proof, step->formula)];
  return slot_name(column->slots.items[arrival->label].kind);
}

// The evaluator tells only where a route ends, so it is given every start of the route in turn.
static json_t *json_of_route(Reference *reference, const mpz_t number) {
  const Space *space = reference->space;
  Assignment whole = {0};
  space_decode(space, number, &whole);
  json_t *slots = json_array(), *vectors = json_array();
  Text vector = {0};
  for (size_t count = 1; count <= whole.route.count; count++) {
    reference_evaluate(reference, &(Assignment){.route = {whole.route.items, count, 0}});
    text_clear(&vector);
    bits_print(&vector, reference->deps, space->grid.width);
    json_array_append_new(vectors, json_string(vector.bytes));
    const Step *step = placement_step(&space->proof->derivation, whole.route.items[count - 1]);
    json_array_append_new(slots, json_string(last_slot(reference, step)));
  }
  Witness witness;
  witness_of_route(&witness, space->proof, &whole.route);
  json_t *route = json_pack("{so ss so so so}", "number", json_of_count(number), "outcome",
                            trace_outcome(reference), "nodes", page_list(&witness.nodes), "slots",
                            slots, "vectors", vectors);
  witness_free(&witness);
  text_free(&vector);
  assignment_free(&whole);
  return route;
}

// The first routes, and the lit one, whose place in the list is "first".
static void set_routes(json_t *grid, const Space *space, const Witness *lit) {
  Reference reference;
  reference_init(&reference, space);
  json_t *routes = json_array();
  mpz_t number;
  for (mpz_init(number); mpz_cmp(number, space->size) < 0 && mpz_cmp_ui(number, MOST_ROUTES) < 0;
       mpz_add_ui(number, number, 1))
    json_array_append_new(routes, json_of_route(&reference, number));
  mpz_set_ui(number, 0);
  if (lit->nodes.count) {
    Indices placements = witness_placements(lit, space->proof);
    routes_encode(&space->routes, &placements, number);
    free(placements.items);
  }
  bool listed = mpz_cmp_ui(number, MOST_ROUTES) < 0;
  if (!listed)
    json_array_append_new(routes, json_of_route(&reference, number));
  json_object_update_new(grid, json_pack("{so so si}", "routes", routes, "routeCount",
                                         json_of_count(space->size), "first",
                                         listed ? (int)mpz_get_ui(number) : MOST_ROUTES));
  mpz_clear(number);
  reference_free(&reference);
}

json_t *page_grid(const Picture *picture) {
  Proof *proof = &picture->document->proof;
  if (proof_width(proof) > PAGE_GRID_SIDE || proof->derivation.height >= PAGE_GRID_SIDE)
    return NULL;
  Space space;
  json_t *grid = NULL;
  if (space_build(&space, proof, SPACE_ROUTES, &(Error){0})) {
    grid = json_pack("{si so}", "rows", space.grid.height + 1, "cells", json_of_cells(proof));
    set_routes(grid, &space, &picture->lit);
  }
  space_free(&space);
  return grid;
}
