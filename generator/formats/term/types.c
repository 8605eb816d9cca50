#include "formats/term/types.h"

#include <stdlib.h>

uint32_t types_add(Types *types, uint32_t left, uint32_t right, uint32_t owner) {
  uint32_t type = (uint32_t)types->all.count;
  PUSH(types->all, (Type){type, left, right, .owner = owner});
  return type;
}

void types_start(Types *types, const Formulas *formulas) {
  *types = (Types){.fixed = (uint32_t)formulas->entries.count};
  for (Formula f = 0; f < types->fixed; f++)
    types_add(types, formula_antecedent(formulas, f), formula_consequent(formulas, f), 0);
}

void types_free(Types *types) {
  free(types->all.items);
  free(types->stack.items);
  free(types->order.items);
  *types = (Types){0};
}

uint32_t types_find(Types *types, uint32_t type) {
  Type *all = types->all.items;
  while (all[type].link != type)
    type = all[type].link = all[all[type].link].link;
  return type;
}

// What an outer lemma's hypothesis is made of is the same in all instances of an inner one.
static void lower(Types *types, uint32_t type, uint32_t owner) {
  size_t base = types->stack.count;
  PUSH(types->stack, type);
  while (types->stack.count > base) {
    Type *part = types_at(types, types->stack.items[--types->stack.count]);
    types->work++;
    if (part->owner <= owner)
      continue;
    part->owner = owner;
    if (part->left != NONE) {
      PUSH(types->stack, part->left);
      PUSH(types->stack, part->right);
    }
  }
}

// Of two types that are merged, the one that says more stays.
static int weight(const Types *types, uint32_t type) {
  const Type *entry = &types->all.items[type];
  return type < types->fixed ? 3 : entry->left != NONE ? 2 : entry->right != NONE;
}

static bool merge(Types *types, uint32_t a, uint32_t b) {
  int order = weight(types, a) - weight(types, b);
  uint32_t stays = order > 0 || (!order && a < b) ? a : b, goes = a + b - stays;
  Type kept = types->all.items[stays], gone = types->all.items[goes];
  if (goes < types->fixed ||
      (gone.left != NONE ? kept.left == NONE : gone.right != NONE && gone.right != stays))
    return false;
  types->all.items[goes].link = stays;
  if (gone.owner < kept.owner)
    lower(types, stays, gone.owner);
  if (gone.left != NONE) {
    PUSH(types->stack, kept.right);
    PUSH(types->stack, gone.right);
    PUSH(types->stack, kept.left);
    PUSH(types->stack, gone.left);
  }
  return true;
}

bool types_unify(Types *types, uint32_t a, uint32_t b) {
  types->stack.count = 0;
  PUSH(types->stack, a);
  PUSH(types->stack, b);
  while (types->stack.count) {
    a = types_find(types, types->stack.items[--types->stack.count]);
    b = types_find(types, types->stack.items[--types->stack.count]);
    if (a != b && !merge(types, a, b))
      return false;
  }
  return true;
}

// A type's mark is `walk` once it is in `order`, and one less while its parts are being visited.
static bool visit(Types *types, uint32_t type, uint32_t owner) {
  Indices *stack = &types->stack;
  stack->count = 0;
  PUSH(*stack, type);
  while (stack->count) {
    uint32_t top = stack->items[--stack->count];
    if (top == NONE) {
      top = stack->items[--stack->count];
      types->all.items[top].mark = types->walk;
      PUSH(types->order, top);
      continue;
    }
    Type *entry = &types->all.items[top = types_find(types, top)];
    types->work++;
    if (entry->mark == types->walk - 1)
      return false;
    if (entry->mark == types->walk || entry->owner < owner)
      continue;
    entry->mark = types->walk - 1;
    PUSH(*stack, top);
    PUSH(*stack, NONE);
    if (entry->left != NONE) {
      PUSH(*stack, entry->right);
      PUSH(*stack, entry->left);
    }
  }
  return true;
}

bool types_order(Types *types, uint32_t type, uint32_t owner) {
  types->walk += 2;
  types->order.count = 0;
  return visit(types, type, owner);
}

bool types_are_acyclic(Types *types) {
  types->walk += 2;
  for (uint32_t type = types->fixed; type < types->all.count; type++) {
    types->order.count = 0;
    if (types->all.items[type].link == type && !visit(types, type, 0))
      return false;
  }
  return true;
}
