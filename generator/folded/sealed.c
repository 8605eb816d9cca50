#include "folded/sealed.h"

#include <stdlib.h>

#include "base/bits.h"
#include "folded/plan.h"

typedef struct {
  Indices list;      // parts first
  uint64_t *assumed; // a bit per formula
} Stated;

typedef struct {
  uint64_t digest;
  Formula formula;
} Assumption;

static int by_digest(const void *one, const void *other) {
  const Assumption *a = one, *b = other;
  return (a->digest > b->digest) - (a->digest < b->digest);
}

static void list_parts(Indices *list, uint64_t *listed, const Formulas *formulas, Formula whole) {
  Indices path = {0};
  if (!bits_test(listed, whole))
    PUSH(path, whole);
  while (path.count) {
    Formula formula = path.items[path.count - 1];
    Formula left = formula_antecedent(formulas, formula);
    Formula right = formula_consequent(formulas, formula);
    if (left != NONE && !(bits_test(listed, left) && bits_test(listed, right))) {
      PUSH(path, bits_test(listed, left) ? right : left);
    } else {
      path.count--;
      bits_set(listed, formula);
      PUSH(*list, formula);
    }
  }
  free(path.items);
}

// The claim comes first, and then the assumptions in the order of their digests.
static Stated stated_of(const Formulas *formulas, Formula claim, const Indices *assumptions) {
  Stated stated = {.assumed = bits_new(formulas->entries.count)};
  Assumption *sorted = allocate(assumptions->count, sizeof *sorted);
  for (size_t i = 0; i < assumptions->count; i++) {
    Formula formula = assumptions->items[i];
    sorted[i] = (Assumption){formulas->entries.items[formula].digest, formula};
    bits_set(stated.assumed, formula);
  }
  qsort(sorted, assumptions->count, sizeof *sorted, by_digest);
  uint64_t *listed = bits_new(formulas->entries.count);
  list_parts(&stated.list, listed, formulas, claim);
  for (size_t i = 0; i < assumptions->count; i++)
    list_parts(&stated.list, listed, formulas, sorted[i].formula);
  free(listed);
  free(sorted);
  return stated;
}

static void stated_free(Stated *stated) {
  free(stated->list.items);
  free(stated->assumed);
}

// No proof does without a slot.
static bool check_size(const Stated *stated, const PassCapacity *pass, Error *error) {
  PassNeeds needs = {.version = 2, .places = (uint32_t)stated->list.count, .slots = 1};
  if (capacity_holds(pass, &needs))
    return true;
  plan_refuse(&needs, "this checker", pass, error);
  return FAIL_WITHIN(error, "the statement does not fit: for it alone, ");
}

bool sealed_statement(Text *bytes, const Formulas *formulas, Formula claim,
                      const Indices *assumptions, uint32_t words, Error *error) {
  Stated stated = stated_of(formulas, claim, assumptions);
  bool ok = check_size(&stated, &(PassCapacity){words, .stream_2 = true}, error);
  if (ok) {
    Stream stream = {0};
    stream2_state(&stream, formulas, &stated.list, stated.assumed, claim);
    text_append(bytes, stream.bytes.bytes, stream.bytes.length);
    stream_free(&stream);
  }
  stated_free(&stated);
  return ok;
}

static bool add_proof(Stream *stream, const Stated *stated, const PassCapacity *pass,
                      Error *error) {
  Verdict host;
  verdict_compute(&host, stream->proof);
  Subject subject = {stream->proof, stream->claim, stated->assumed, host.open, stated->list};
  stream->schedule = schedule_make(&stream->proof->derivation);
  Plan plan;
  plan_start(&plan, &subject, &stream->schedule);
  bool ok = capacity_holds(pass, &plan.unsqueezed) || plan_squeeze(&plan, pass);
  if (ok) {
    plan_encode(&plan, stream);
  } else {
    PassNeeds needs = plan_least_needs(&plan, pass);
    plan_refuse(&needs, "this checker", pass, error);
  }
  plan_free(&plan);
  verdict_free(&host);
  return ok;
}

bool sealed_stream(Stream *stream, const Proof *proof, Formula claim, uint32_t words,
                   Error *error) {
  *stream = (Stream){.proof = proof, .claim = claim};
  PassCapacity pass = {words, .stream_2 = true};
  Stated stated = stated_of(&proof->formulas, claim, &proof->assumptions);
  bool ok = check_size(&stated, &pass, error) && add_proof(stream, &stated, &pass, error);
  stated_free(&stated);
  return ok;
}
