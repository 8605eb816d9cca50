// A leg runs from an uncollapsed cell or a collapsed hypothesis down to the nearest uncollapsed
// cell. A cell that is collapsed, or feeds one that is, is *guided*: its legs are ancestor edges,
// and its edges differ in colour. The legs of any other cell are its edges, all of colour 0.
#include "dlds/compress.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "dlds/dependencies.h"
#include "logic/witness.h"

typedef struct {
  uint32_t slot, end; // in the derivation's placement_premises
} Frame;

typedef struct {
  Dlds *dlds;
  const Derivation *derivation;
  bool *collapsed, *guided; // by cell
  uint32_t *edge_of_slot;
  uint32_t *sole_step; // by edge: the step of the one Flow pair that leaves by it, or SEVERAL
  ARRAY(Frame) stack;
} Compressor;

#define SEVERAL (NONE - 1)

static uint32_t cell_of(const Compressor *compressor, uint32_t placement) {
  return compressor->derivation->placements.items[placement].cell;
}

static Frame premises_of(const Derivation *derivation, uint32_t placement) {
  uint32_t first = derivation->placements.items[placement].first_premise;
  return (Frame){first, first + placement_step(derivation, placement)->premise_count};
}

static bool check_inferences(const Proof *proof, Error *error) {
  for (uint32_t node = 0; node < proof->sketch.nodes.count; node++) {
    uint32_t step = proof->derivation.step_of_node[node];
    if (step == NONE || proof->derivation.steps.items[step].rule != RULE_ILL_FORMED)
      continue;
    Text reason = {0};
    witness_explain(&reason, &(Witness){.ill_formed = true, .fault = node}, proof);
    error_set(error, STATUS_REJECTED,
              "not compressed, since merging could hide a wrong inference\n  %s",
              text_string(&reason));
    text_free(&reason);
    return false;
  }
  return true;
}

static void classify_cells(Compressor *compressor, Compression form) {
  const Derivation *derivation = compressor->derivation;
  bool *held = allocate(derivation->cells.count, sizeof *held);
  uint8_t *occurrences = allocate(derivation->placements.count, 1); // 2 stands for more, too
  occurrences[0] = 1;
  for (uint32_t p = 0; p < derivation->placements.count; p++) {
    uint32_t cell = cell_of(compressor, p);
    compressor->collapsed[cell] |= held[cell] || (form == COMPRESS_PLAIN && occurrences[p] > 1);
    held[cell] = true;
    for (uint32_t i = 0; i < placement_step(derivation, p)->premise_count; i++) {
      uint8_t *above = &occurrences[placement_premise(derivation, p, i)];
      *above = *above ? 2 : occurrences[p];
    }
  }
  for (uint32_t p = 0; p < derivation->placements.count; p++) {
    bool collapsed = compressor->collapsed[cell_of(compressor, p)];
    compressor->guided[cell_of(compressor, p)] |= collapsed;
    for (uint32_t i = 0; i < placement_step(derivation, p)->premise_count; i++)
      compressor->guided[cell_of(compressor, placement_premise(derivation, p, i))] |= collapsed;
  }
  free(occurrences);
  free(held);
}

static bool starts_legs(const Compressor *compressor, uint32_t placement) {
  return !compressor->collapsed[cell_of(compressor, placement)] ||
         placement_step(compressor->derivation, placement)->rule == RULE_HYPOTHESIS;
}

// Counts in floating point, which is exact up to the limits and cannot wrap round beyond them.
static bool ancestors_fit(const Compressor *compressor) {
  const Derivation *derivation = compressor->derivation;
  struct {
    double count, length;
  } *ways = allocate(derivation->placements.count, sizeof *ways); // down to an uncollapsed cell
  double passages = 0, colours = 0;
  for (uint32_t p = 0; p < derivation->placements.count && passages <= (double)MAX_PASSAGES; p++) {
    if (compressor->guided[cell_of(compressor, p)]) {
      passages += ways[p].count;
      colours += starts_legs(compressor, p) ? ways[p].length : 0;
    }
    bool collapsed = compressor->collapsed[cell_of(compressor, p)];
    for (uint32_t i = 0; i < placement_step(derivation, p)->premise_count; i++) {
      uint32_t premise = placement_premise(derivation, p, i);
      ways[premise].count += collapsed ? ways[p].count : 1;
      ways[premise].length += collapsed ? ways[p].length + ways[p].count : 1;
    }
  }
  free(ways);
  return passages <= (double)MAX_PASSAGES && colours <= (double)MAX_PATH_COLOURS;
}

static void add_nodes(Compressor *compressor) {
  const Derivation *derivation = compressor->derivation;
  Dlds *dlds = compressor->dlds;
  for (size_t c = 0; c < derivation->cells.count; c++) {
    char name[24];
    size_t length = (size_t)snprintf(name, sizeof name, "n%zu", c);
    const Cell *cell = &derivation->cells.items[c];
    PUSH(dlds->nodes,
         (DldsNode){cell->formula, dlds_add_string(dlds, name, length), cell->level, false});
  }
  for (uint32_t p = 0; p < derivation->placements.count; p++)
    if (placement_step(derivation, p)->rule == RULE_HYPOTHESIS)
      dlds->nodes.items[cell_of(compressor, p)].hypothesis = true;
}

typedef struct {
  uint32_t from, to, slot;
} Wire;

static int compare_wires(const void *left, const void *right) {
  const Wire *a = left, *b = right;
  return a->from != b->from ? (a->from > b->from) - (a->from < b->from)
                            : (a->to > b->to) - (a->to < b->to);
}

static void add_edges(Compressor *compressor) {
  const Derivation *derivation = compressor->derivation;
  Dlds *dlds = compressor->dlds;
  size_t count = derivation->placement_premises.count;
  Wire *wires = allocate(count, sizeof *wires);
  for (uint32_t p = 0; p < derivation->placements.count; p++)
    for (Frame frame = premises_of(derivation, p); frame.slot < frame.end; frame.slot++)
      wires[frame.slot] =
          (Wire){cell_of(compressor, derivation->placement_premises.items[frame.slot]),
                 cell_of(compressor, p), frame.slot};
  qsort(wires, count, sizeof *wires, compare_wires);
  for (size_t i = 0; i < count; i++) {
    if (!i || compare_wires(&wires[i - 1], &wires[i]))
      PUSH(dlds->edges, (DldsEdge){wires[i].from, wires[i].to, .deps = DEPS_UNSTATED});
    compressor->edge_of_slot[wires[i].slot] = (uint32_t)dlds->edges.count - 1;
  }
  free(wires);
  for (size_t e = 1; e < dlds->edges.count; e++) {
    DldsEdge *before = &dlds->edges.items[e - 1], *edge = &dlds->edges.items[e];
    if (before->from == edge->from && compressor->guided[edge->from]) {
      before->colour += !before->colour;
      edge->colour = before->colour + 1;
    }
  }
}

// The stack holds the leg, each frame just past the slot that it takes.
static void add_ancestor(Compressor *compressor, uint32_t lower, uint32_t higher) {
  Dlds *dlds = compressor->dlds;
  PUSH(dlds->ancestors, (AncestorEdge){lower, higher, (uint32_t)dlds->colours.count,
                                       (uint32_t)compressor->stack.count, 0});
  for (size_t i = compressor->stack.count; i--;)
    PUSH(dlds->colours,
         dlds->edges.items[compressor->edge_of_slot[compressor->stack.items[i].slot - 1]].colour);
}

// Unfolds the legs that end at an uncollapsed placement.
static void climb(Compressor *compressor, uint32_t base) {
  const Derivation *derivation = compressor->derivation;
  PUSH(compressor->stack, premises_of(derivation, base));
  while (compressor->stack.count) {
    Frame *frame = &compressor->stack.items[compressor->stack.count - 1];
    if (frame->slot == frame->end) {
      compressor->stack.count--;
      continue;
    }
    uint32_t *sole = &compressor->sole_step[compressor->edge_of_slot[frame->slot]];
    uint32_t premise = derivation->placement_premises.items[frame->slot++];
    *sole = *sole == NONE ? derivation->placements.items[premise].step : SEVERAL;
    if (!starts_legs(compressor, premise))
      PUSH(compressor->stack, premises_of(derivation, premise));
    else if (compressor->guided[cell_of(compressor, premise)])
      add_ancestor(compressor, cell_of(compressor, base), cell_of(compressor, premise));
  }
}

static int compare_ancestors(const void *left, const void *right) {
  const AncestorEdge *a = left, *b = right;
  return a->to != b->to ? (a->to > b->to) - (a->to < b->to)
                        : (a->first_colour > b->first_colour) - (a->first_colour < b->first_colour);
}

static void add_ancestors(Compressor *compressor) {
  Dlds *dlds = compressor->dlds;
  compressor->sole_step = allocate_indices(dlds->edges.count);
  for (uint32_t p = 0; p < compressor->derivation->placements.count; p++)
    if (!compressor->collapsed[cell_of(compressor, p)])
      climb(compressor, p);
  if (dlds->ancestors.count)
    qsort(dlds->ancestors.items, dlds->ancestors.count, sizeof(AncestorEdge), compare_ancestors);
}

static void add_bitstrings(Compressor *compressor, const Proof *proof) {
  Dlds *dlds = compressor->dlds;
  size_t bytes = 0;
  for (size_t e = 0; e < dlds->edges.count; e++)
    bytes += compressor->sole_step[e] == SEVERAL ? 0 : proof_width(proof);
  Dependencies sets = {0};
  Error past_limit;
  bool fit = bytes <= MAX_BITSTRING_BYTES && dependencies_build(&sets, proof, &past_limit);
  for (size_t e = 0; fit && e < dlds->edges.count; e++) {
    uint32_t step = compressor->sole_step[e];
    dlds->edges.items[e].deps = step == SEVERAL ? DEPS_LAMBDA : (uint32_t)dlds->strings.length;
    if (step != SEVERAL) {
      dependencies_print(&dlds->strings, &sets, sets.of_step[step]);
      text_append(&dlds->strings, "", 1);
    }
  }
  dependencies_free(&sets);
}

static bool fail_size(Compression form, Error *error) {
  return FAIL(error, STATUS_INPUT,
              "the %s form would be enormous: its ancestor paths are past the limit of %d colours "
              "or of %d occurrences%s",
              form == COMPRESS_PLAIN ? "plain" : "shared", MAX_PATH_COLOURS, MAX_PASSAGES,
              form == COMPRESS_PLAIN ? "\n  try --share, which keeps equal sub-derivations once"
                                     : "\n  the numbered format has no such paths: give dlds "
                                       "convert, prove or example -o FILE.nd");
}

bool dlds_compress(Dlds *dlds, Proof *proof, Compression form, Error *error) {
  *dlds = (Dlds){0};
  if (!check_inferences(proof, error) || !derivation_lay_out(&proof->derivation, error))
    return false;
  const Derivation *derivation = &proof->derivation;
  Compressor compressor = {dlds, derivation, allocate(derivation->cells.count, sizeof(bool)),
                           allocate(derivation->cells.count, sizeof(bool)),
                           .edge_of_slot = allocate_indices(derivation->placement_premises.count)};
  classify_cells(&compressor, form);
  bool ok = ancestors_fit(&compressor) || fail_size(form, error);
  if (ok) {
    add_nodes(&compressor);
    add_edges(&compressor);
    add_ancestors(&compressor);
    add_bitstrings(&compressor, proof);
  }
  free(compressor.collapsed);
  free(compressor.guided);
  free(compressor.edge_of_slot);
  free(compressor.sole_step);
  free(compressor.stack.items);
  return ok;
}
