#include "logic/ledger.h"

#include <stdlib.h>

#include "base/bits.h"

enum {
  MOST_UNINDEXED = 8, // so many entries are searched in turn
  MANY = UINT8_MAX,
};

typedef struct {
  Formula hypothesis;
  Count routes;
} Entry;

typedef struct {
  ARRAY(Entry) entries;
  Table table;
  size_t open; // entries that are not zero
} Ledger;

typedef struct {
  const Derivation *derivation;
  ARRAY(Ledger) ledgers; // the first stays empty
  Indices spare;         // ledgers that are not in use
  uint32_t *of_step;
  uint8_t *users; // by step: premise positions that have yet to read its ledger, or MANY for good
  LedgerBudget spent;
} Books;

static Ledger *ledger_of(const Books *books, size_t step) {
  return &books->ledgers.items[books->of_step[step]];
}

static Entry *find_entry(const Ledger *ledger, Formula hypothesis) {
  if (ledger->entries.count <= MOST_UNINDEXED) {
    for (size_t i = 0; i < ledger->entries.count; i++)
      if (ledger->entries.items[i].hypothesis == hypothesis)
        return &ledger->entries.items[i];
    return NULL;
  }
  for (Probe p = table_probe(&ledger->table, hash_mix(0, hypothesis)); p.item != NONE;
       table_next(&ledger->table, &p))
    if (ledger->entries.items[p.item].hypothesis == hypothesis)
      return &ledger->entries.items[p.item];
  return NULL;
}

static void open_ledger(Books *books, size_t step) {
  if (!books->spare.count) {
    PUSH(books->spare, (uint32_t)books->ledgers.count);
    PUSH(books->ledgers, (Ledger){0});
  }
  books->of_step[step] = books->spare.items[--books->spare.count];
}

static void add_routes(Books *books, size_t step, Entry more) {
  if (!books->of_step[step])
    open_ledger(books, step);
  Ledger *ledger = ledger_of(books, step);
  Entry *entry = find_entry(ledger, more.hypothesis);
  if (!entry) {
    PUSH(ledger->entries, (Entry){.hypothesis = more.hypothesis});
    entry = &ledger->entries.items[ledger->entries.count - 1];
    books->spent.entries++;
    for (size_t i = ledger->table.count;
         ledger->entries.count > MOST_UNINDEXED && i < ledger->entries.count; i++)
      table_insert(&ledger->table, hash_mix(0, ledger->entries.items[i].hypothesis), (uint32_t)i);
  }
  ledger->open += count_is_zero(entry->routes);
  count_add(&entry->routes, more.routes);
}

// A small ledger keeps its room for the next use.
static void close_ledger(Books *books, size_t step) {
  if (!books->of_step[step])
    return;
  Ledger *ledger = ledger_of(books, step);
  for (size_t i = 0; i < ledger->entries.count; i++)
    count_free(&ledger->entries.items[i].routes);
  books->spent.entries -= ledger->entries.count;
  ledger->entries.count = ledger->open = 0;
  if (ledger->table.count) {
    free(ledger->entries.items);
    free(ledger->table.entries);
    *ledger = (Ledger){0};
  }
  PUSH(books->spare, books->of_step[step]);
  books->of_step[step] = 0;
}

// Sums the premises' ledgers, and takes over the largest one that nobody else will read.
static void gather(Books *books, size_t s) {
  const Step *step = &books->derivation->steps.items[s];
  uint32_t largest = NONE;
  size_t most = 0;
  for (uint32_t i = 0; i < step->premise_count; i++) {
    uint32_t premise = step_premise(books->derivation, step, i);
    if (books->users[premise] == 1 && ledger_of(books, premise)->entries.count > most)
      most = ledger_of(books, largest = premise)->entries.count;
  }
  if (largest != NONE) {
    books->of_step[s] = books->of_step[largest];
    books->of_step[largest] = 0;
  }
  for (uint32_t i = 0; i < step->premise_count; i++) {
    const Ledger *above = ledger_of(books, step_premise(books->derivation, step, i));
    const Entry *entries = above->entries.items; // these stay in place as ledgers are opened
    size_t count = above->entries.count;
    books->spent.additions += count;
    for (size_t e = 0; e < count; e++)
      if (!count_is_zero(entries[e].routes))
        add_routes(books, s, entries[e]);
  }
}

static void discharge(Books *books, size_t step, Formula hypothesis) {
  Ledger *ledger = ledger_of(books, step);
  Entry *entry = find_entry(ledger, hypothesis);
  if (!entry || count_is_zero(entry->routes))
    return;
  count_free(&entry->routes);
  if (!--ledger->open)
    close_ledger(books, step);
}

static void take_step(Books *books, const Formulas *formulas, const uint64_t *chosen, size_t s) {
  const Step *step = &books->derivation->steps.items[s];
  if (step->rule == RULE_HYPOTHESIS && bits_test(chosen, step->formula))
    add_routes(books, s, (Entry){step->formula, COUNT_ONE});
  if (step->rule != RULE_ILL_FORMED)
    gather(books, s);
  if (step->rule == RULE_INTRO && books->of_step[s])
    discharge(books, s, step_discharges(formulas, step));
  for (uint32_t i = 0; i < step->premise_count; i++) {
    uint32_t premise = step_premise(books->derivation, step, i);
    if (books->users[premise] != MANY && !--books->users[premise])
      close_ledger(books, premise);
  }
}

static void books_free(Books *books) {
  for (size_t i = 0; i < books->ledgers.count; i++) {
    Ledger *ledger = &books->ledgers.items[i];
    for (size_t e = 0; e < ledger->entries.count; e++)
      count_free(&ledger->entries.items[e].routes);
    free(ledger->entries.items);
    free(ledger->table.entries);
  }
  free(books->ledgers.items);
  free(books->spare.items);
  free(books->of_step);
  free(books->users);
}

bool ledger_count(const Proof *proof, const uint64_t *chosen, LedgerBudget budget,
                  LedgerVisit *visit, void *context) {
  const Derivation *derivation = &proof->derivation;
  size_t steps = derivation->steps.count, taken = 0;
  Books books = {derivation, .of_step = allocate_used(steps, sizeof(uint32_t)),
                 .users = allocate_used(steps, 1)};
  PUSH(books.ledgers, (Ledger){0});
  for (size_t i = 0; i < derivation->step_premises.count; i++) {
    uint8_t *users = &books.users[derivation->step_premises.items[i]];
    if (*users != MANY)
      ++*users;
  }
  while (taken < steps && books.spent.additions <= budget.additions &&
         books.spent.entries <= budget.entries)
    take_step(&books, &proof->formulas, chosen, taken++);
  const Ledger *root = ledger_of(&books, derivation_root(derivation));
  for (size_t e = 0; e < root->entries.count; e++)
    if (!count_is_zero(root->entries.items[e].routes))
      visit(context, root->entries.items[e].hypothesis, root->entries.items[e].routes);
  books_free(&books);
  return taken == steps;
}
