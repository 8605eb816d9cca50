// Two passes. From the root upward: how often each step occurs, and how often with nothing
// ill-formed below it. That settles every hypothesis that no ⊃I discharges. For the others, ledgers
// of open routes travel down; the smaller is merged into the larger, so a tree takes n log n.
#include "logic/verdict.h"

#include <stdlib.h>

#include "base/bits.h"

typedef struct {
  Formula hypothesis;
  mpz_t routes;
} Entry;

typedef struct {
  ARRAY(Entry) entries;
  Table table;
  size_t users; // premise positions that have yet to read it
} Ledger;

static void record_open(Verdict *verdict, const Proof *proof, Formula hypothesis,
                        const mpz_t routes) {
  uint32_t column = proof_column(proof, hypothesis);
  if (!mpz_sgn(routes))
    return;
  bits_set(verdict->open, column);
  if (!bits_test(proof->assumed, column))
    mpz_add(verdict->undischarged, verdict->undischarged, routes);
}

static void count_occurrences(Verdict *verdict, const Proof *proof, const uint64_t *dischargeable) {
  const Derivation *derivation = &proof->derivation;
  struct {
    mpz_t all, sound;
  } *counts = allocate(derivation->steps.count, sizeof *counts);
  for (size_t s = 0; s < derivation->steps.count; s++)
    mpz_inits(counts[s].all, counts[s].sound, NULL);
  mpz_set_ui(counts[derivation_root(derivation)].all, 1);
  mpz_set_ui(counts[derivation_root(derivation)].sound, 1);
  for (size_t s = derivation->steps.count; s--;) {
    const Step *step = &derivation->steps.items[s];
    mpz_add(verdict->tree_nodes, verdict->tree_nodes, counts[s].all);
    for (uint32_t i = 0; i < step->premise_count; i++) {
      uint32_t premise = step_premise(derivation, step, i);
      mpz_add(counts[premise].all, counts[premise].all, counts[s].all);
      if (step->rule != RULE_ILL_FORMED)
        mpz_add(counts[premise].sound, counts[premise].sound, counts[s].sound);
    }
    if (step->rule == RULE_HYPOTHESIS) {
      mpz_add(verdict->routes, verdict->routes, counts[s].all);
      mpz_add(verdict->ill_formed, verdict->ill_formed, counts[s].all);
      mpz_sub(verdict->ill_formed, verdict->ill_formed, counts[s].sound);
      if (!bits_test(dischargeable, step->formula))
        record_open(verdict, proof, step->formula, counts[s].sound);
    }
    mpz_clears(counts[s].all, counts[s].sound, NULL);
  }
  free(counts);
}

// The count of the hypothesis's open routes, which starts as 0.
static mpz_ptr ledger_routes(Ledger *ledger, Formula hypothesis) {
  uint64_t hash = hash_mix(0, hypothesis);
  for (Probe p = table_probe(&ledger->table, hash); p.item != NONE; table_next(&ledger->table, &p))
    if (ledger->entries.items[p.item].hypothesis == hypothesis)
      return ledger->entries.items[p.item].routes;
  table_insert(&ledger->table, hash, (uint32_t)ledger->entries.count);
  PUSH(ledger->entries, (Entry){.hypothesis = hypothesis});
  mpz_ptr routes = ledger->entries.items[ledger->entries.count - 1].routes;
  mpz_init(routes);
  return routes;
}

static void ledger_add(Ledger *into, const Ledger *from) {
  for (size_t i = 0; i < from->entries.count; i++) {
    const Entry *entry = &from->entries.items[i];
    if (mpz_sgn(entry->routes)) {
      mpz_ptr routes = ledger_routes(into, entry->hypothesis);
      mpz_add(routes, routes, entry->routes);
    }
  }
}

static void ledger_release(Ledger *ledger) {
  if (--ledger->users)
    return;
  for (size_t i = 0; i < ledger->entries.count; i++)
    mpz_clear(ledger->entries.items[i].routes);
  free(ledger->entries.items);
  free(ledger->table.entries);
}

// Sums the premises' ledgers, and takes over the largest one that nobody else will read.
static void ledger_gather(Ledger *ledger, Ledger *ledgers, const Derivation *derivation,
                          const Step *step) {
  Ledger *largest = NULL;
  for (uint32_t i = 0; i < step->premise_count; i++) {
    Ledger *premise = &ledgers[step_premise(derivation, step, i)];
    if (premise->users == 1 && (!largest || premise->entries.count > largest->entries.count))
      largest = premise;
  }
  if (largest) {
    ledger->entries = largest->entries;
    ledger->table = largest->table;
    *largest = (Ledger){.users = 1};
  }
  for (uint32_t i = 0; i < step->premise_count; i++)
    ledger_add(ledger, &ledgers[step_premise(derivation, step, i)]);
}

static void track_discharges(Verdict *verdict, const Proof *proof, const uint64_t *dischargeable) {
  const Derivation *derivation = &proof->derivation;
  Ledger *ledgers = allocate(derivation->steps.count, sizeof *ledgers);
  for (size_t i = 0; i < derivation->step_premises.count; i++)
    ledgers[derivation->step_premises.items[i]].users++;
  for (size_t s = 0; s < derivation->steps.count; s++) {
    const Step *step = &derivation->steps.items[s];
    if (step->rule == RULE_HYPOTHESIS && bits_test(dischargeable, step->formula))
      mpz_set_ui(ledger_routes(&ledgers[s], step->formula), 1);
    if (step->rule != RULE_ILL_FORMED)
      ledger_gather(&ledgers[s], ledgers, derivation, step);
    if (step->rule == RULE_INTRO)
      mpz_set_ui(ledger_routes(&ledgers[s], step_discharges(&proof->formulas, step)), 0);
    for (uint32_t i = 0; i < step->premise_count; i++)
      ledger_release(&ledgers[step_premise(derivation, step, i)]);
  }
  Ledger *root = &ledgers[derivation_root(derivation)];
  for (size_t i = 0; i < root->entries.count; i++)
    record_open(verdict, proof, root->entries.items[i].hypothesis, root->entries.items[i].routes);
  root->users = 1;
  ledger_release(root);
  free(ledgers);
}

void verdict_compute(Verdict *verdict, const Proof *proof) {
  mpz_inits(verdict->tree_nodes, verdict->routes, verdict->ill_formed, verdict->undischarged, NULL);
  verdict->open = bits_new(proof_width(proof));
  uint64_t *dischargeable = bits_new(proof->formulas.entries.count);
  for (size_t s = 0; s < proof->derivation.steps.count; s++) {
    Formula discharged = step_discharges(&proof->formulas, &proof->derivation.steps.items[s]);
    if (discharged != NONE)
      bits_set(dischargeable, discharged);
  }
  count_occurrences(verdict, proof, dischargeable);
  track_discharges(verdict, proof, dischargeable);
  free(dischargeable);
  verdict->accepted = !mpz_sgn(verdict->ill_formed) && !mpz_sgn(verdict->undischarged);
}

void verdict_free(Verdict *verdict) {
  mpz_clears(verdict->tree_nodes, verdict->routes, verdict->ill_formed, verdict->undischarged,
             NULL);
  free(verdict->open);
}
