// An *instance* is a lemma with formulas for the variables of its scheme, within an instance of the
// lemma around it. Each is derived once. No lemma uses itself, so it has one instance at a time,
// and a type can keep its formula for as long as its owner stays at that instance.
#include "formats/term/derive.h"

#include <stdlib.h>
#include <string.h>

#include "logic/builder.h"

typedef struct {
  uint32_t node;
  uint32_t visited; // how many of its parts; for a use, its instance once that is entered
} Frame;

typedef struct {
  const Source *source;
  Typing *typing;
  Builder builder;
  // An instance is a place in here, which has its node of the sketch, its lemma, the instance
  // around it and the formulas.
  Indices instances;
  Table table;
  uint32_t *current; // by lemma: its instance
  ARRAY(Frame) frames;
  Indices derived;
  uint32_t atoms_tried;
  Formula undetermined; // one atom for all variables that nothing settles, so that instances agree
  size_t work;
} Deriver;

static bool is_known(const Deriver *deriver, const Type *type) {
  return type->mark == deriver->current[type->owner];
}

static Formula formula_of(Deriver *deriver, uint32_t type) {
  Types *types = &deriver->typing->types;
  Formulas *formulas = deriver->source->formulas;
  PUSH(types->stack, type);
  while (types->stack.count) {
    Type *top = types_at(types, types->stack.items[types->stack.count - 1]);
    deriver->work++;
    if (is_known(deriver, top)) {
      types->stack.count--;
      continue;
    }
    if (top->left == NONE) {
      if (deriver->undetermined == NONE)
        deriver->undetermined = typing_fresh_atom(formulas, &deriver->atoms_tried);
      top->value = deriver->undetermined;
    } else {
      const Type *left = types_at(types, top->left), *right = types_at(types, top->right);
      if (!is_known(deriver, left) || !is_known(deriver, right)) {
        PUSH(types->stack, is_known(deriver, left) ? top->right : top->left);
        continue;
      }
      top->value = formula_implies(formulas, left->value, right->value);
    }
    top->mark = deriver->current[top->owner];
  }
  return types_at(types, type)->value;
}

// The scheme's part `i` if it is a variable, else null.
static Type *variable_of(const Deriver *deriver, uint32_t lemma, uint32_t i) {
  const Typing *typing = deriver->typing;
  Type *part = &typing->types.all.items[typing->generic.items[typing->schemes[lemma].first + i]];
  return part->left == NONE ? part : NULL;
}

// The instance that a use takes, or the theorem's if `use` is NONE. A new one has no node yet.
static uint32_t instance_of(Deriver *deriver, uint32_t lemma, uint32_t use) {
  Indices *instances = &deriver->instances;
  uint32_t instance = (uint32_t)instances->count, count = deriver->typing->schemes[lemma].count;
  PUSH(*instances, NONE);
  PUSH(*instances, lemma);
  PUSH(*instances, deriver->current[deriver->source->lemmas.items[lemma].parent]);
  for (uint32_t i = 0; i < count; i++)
    if (variable_of(deriver, lemma, i))
      PUSH(*instances, use == NONE
                           ? typing_fresh_atom(deriver->source->formulas, &deriver->atoms_tried)
                           : formula_of(deriver, deriver->typing->of_node[use] + i));
  deriver->work += count;
  const uint32_t *key = instances->items + instance + 1;
  size_t bytes = (instances->count - instance - 1) * sizeof *key;
  uint64_t hash = hash_bytes(0, key, bytes);
  for (Probe p = table_probe(&deriver->table, hash); p.item != NONE;
       table_next(&deriver->table, &p))
    if (!memcmp(instances->items + p.item + 1, key, bytes)) {
      instances->count = instance;
      return p.item;
    }
  table_insert(&deriver->table, hash, instance);
  return instance;
}

static void enter(Deriver *deriver, uint32_t index, uint32_t instance) {
  deriver->current[index] = instance;
  const Formula *next = deriver->instances.items + instance + 3;
  for (uint32_t i = 0; i < deriver->typing->schemes[index].count; i++) {
    Type *variable = variable_of(deriver, index, i);
    if (variable) {
      variable->mark = instance;
      variable->value = *next++;
    }
  }
  const Lemma *lemma = &deriver->source->lemmas.items[index];
  if (lemma->body != NONE) {
    PUSH(deriver->frames, (Frame){lemma->body, 0});
    return;
  }
  Formula formula = formula_of(deriver, deriver->typing->schemes[index].type);
  if (lemma->kind == LEMMA_AXIOM)
    PUSH(deriver->builder.proof->assumptions, formula);
  uint32_t node = builder_hypothesis(&deriver->builder, formula);
  sketch_set_line(&deriver->builder.proof->sketch, node, lemma->line);
  PUSH(deriver->derived, node);
}

static uint32_t take(Deriver *deriver) {
  return deriver->derived.items[--deriver->derived.count];
}

// The node's derivation; or NONE, once what that waits for is on the stack.
static uint32_t derive(Deriver *deriver, Frame *frame) {
  TermNode node = deriver->source->nodes.items[frame->node];
  const uint32_t *types = deriver->typing->of_node;
  if (node.kind == TERM_HYPOTHESIS)
    return builder_hypothesis(&deriver->builder, formula_of(deriver, types[node.first]));
  if (node.kind == TERM_USE && frame->visited)
    return deriver->instances.items[frame->visited] = take(deriver);
  if (node.kind == TERM_USE) {
    uint32_t instance = frame->visited = instance_of(deriver, node.first, frame->node);
    uint32_t known = deriver->instances.items[instance];
    if (known == NONE)
      enter(deriver, node.first, instance);
    return known;
  }
  if (frame->visited < (node.kind == TERM_APPLICATION ? 2U : 1U)) {
    uint32_t part = frame->visited++ ? node.second : node.first;
    PUSH(deriver->frames, (Frame){part, 0});
    return NONE;
  }
  uint32_t last = take(deriver);
  if (node.kind == TERM_ABSTRACTION)
    return builder_intro(&deriver->builder, formula_of(deriver, types[frame->node]), last);
  return node.kind == TERM_APPLICATION ? builder_elim(&deriver->builder, take(deriver), last)
                                       : last;
}

static bool has_room(const Deriver *deriver) {
  const Proof *proof = deriver->builder.proof;
  size_t parts = deriver->table.count + proof->sketch.nodes.count + proof->formulas.entries.count;
  return parts <= MAX_TERM_PARTS && deriver->work <= MAX_TERM_WORK;
}

bool term_derive(Proof *proof, const Source *source, Typing *typing, Error *error) {
  Deriver deriver = {source,
                     typing,
                     {.proof = proof},
                     .undetermined = NONE,
                     .current = allocate(source->lemmas.count, sizeof(uint32_t))};
  PUSH(deriver.instances, NONE); // the file's, which is 0
  Types *types = &typing->types;
  types->stack.count = 0;
  for (uint32_t type = 0; type < types->all.count; type++) {
    types->all.items[type].mark = type < types->fixed ? 0 : NONE;
    types->all.items[type].value = type;
  }
  for (uint32_t lemma = 1; lemma < source->theorem; lemma++)
    if (source->lemmas.items[lemma].kind == LEMMA_ASSUME)
      PUSH(proof->assumptions, source->lemmas.items[lemma].formula);
  enter(&deriver, source->theorem, instance_of(&deriver, source->theorem, NONE));
  for (; deriver.frames.count && has_room(&deriver); deriver.work++) {
    uint32_t node = derive(&deriver, &deriver.frames.items[deriver.frames.count - 1]);
    if (node != NONE) {
      deriver.frames.count--;
      PUSH(deriver.derived, node);
    }
  }
  uint32_t root = deriver.frames.count ? NONE : take(&deriver);
  builder_free(&deriver.builder);
  typing_free(typing);
  free(deriver.instances.items);
  free(deriver.table.entries);
  free(deriver.current);
  free(deriver.frames.items);
  free(deriver.derived.items);
  if (root == NONE)
    return FAIL(error, STATUS_INPUT,
                "%s: with each instance of each lemma, the derivation is past the limit of %d "
                "instances, steps and formulas, or of %d visits to them",
                source->path, MAX_TERM_PARTS, MAX_TERM_WORK);
  proof->sketch.root = root;
  return proof_finish(proof, error);
}
