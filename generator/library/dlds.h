// libdlds checks, finds and converts natural-deduction proofs in minimal implicational logic.
//
//   dlds_proof *proof = dlds_new();
//   dlds_claim(proof, "A -> B -> A");
//   dlds_read_file(proof, "answer.lam");
//   if (dlds_check(proof) != DLDS_OK)
//     puts(dlds_message(proof));
//   dlds_delete(proof);
//
// Build with `pkg-config --cflags --libs dlds`.
//
// Errors. Once a call that states, reads or builds has failed, the handle is unusable: every later
// call fails too, and dlds_message keeps the first reason. So it is enough to look at the status of
// dlds_check, and a claim that could not be read never leads to an acceptance. A null handle is an
// unusable one.
//
// Text is UTF-8, and files may be in any encoding that dlds reads. The strings that you get belong
// to the handle. They last until it is next passed to a function that takes it without `const`.
//
// Threads may work on different handles at once. The library never prints, exits or touches
// signals. If memory runs out, the handle becomes unusable and its memory is lost; but GMP and
// Graphviz end the process if it is their own allocation that fails. Graphviz reads DOT for one
// thread at a time, so do not call it yourself while another thread is in this library.
#ifndef DLDS_H
#define DLDS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

// One proof, with what is said of it and what has been found.
typedef struct dlds_proof dlds_proof;

// These are the exit statuses of the dlds command too.
typedef enum {
  DLDS_OK = 0,       // accepted, or done
  DLDS_REJECTED = 1, // rejected, or not provable
  DLDS_UNUSABLE = 2  // no verdict: bad input, a call out of turn, or past a limit
} dlds_status;

const char *dlds_version(void);

dlds_proof *dlds_new(void); // null if there is no memory
void dlds_delete(dlds_proof *proof);

// Why the last call gave no DLDS_OK; otherwise "".
const char *dlds_message(const dlds_proof *proof);

// Lines on input that is legal, but may not mean what its author thinks; often "".
const char *dlds_warnings(const dlds_proof *proof);

// ---- The statement
//
// Without a claim, "accepted" means that the proof proves whatever stands at its root, from
// whatever its file assumes. With one, it has to prove that formula, from the assumptions given
// here alone. You may state either at any time. A claim that comes first can also settle an
// ambiguous file.

dlds_status dlds_claim(dlds_proof *proof, const char *formula);

// Lets these hypotheses stay open: one formula, or several, one to a line.
dlds_status dlds_assume(dlds_proof *proof, const char *formulas);

// ---- The proof. A handle takes one, in one of three ways.

// 1. Read it: a λ-term, a LaTeX tree, DOT, a numbered proof or a DLDS, told apart by content. A
// wrong proof is read with DLDS_OK. The path "-" is standard input, and `name` is for messages.
dlds_status dlds_read_file(dlds_proof *proof, const char *path);
dlds_status dlds_read_memory(dlds_proof *proof, const char *name, const void *bytes, size_t length);

// 2. Search for it, from the assumptions so far, for at most so many seconds. The formula may have
// any connective that `dlds prove` takes; the proof then assumes their definitions. DLDS_REJECTED
// means that there is no proof, and leaves the handle without one.
dlds_status dlds_prove(dlds_proof *proof, const char *formula, double seconds);

// 3. Build it, premises first. Formulas and steps are each numbered from 1, and 0 means failure.
// A step with no premises is a hypothesis. Its rule is not named: dlds_check finds it, or rejects
// the step. The last step before dlds_check or dlds_write is the root.
uint32_t dlds_formula(dlds_proof *proof, const char *text);
uint32_t dlds_implies(dlds_proof *proof, uint32_t antecedent, uint32_t consequent);
uint32_t dlds_step(dlds_proof *proof, uint32_t formula, const uint32_t *premises, size_t count);

// ---- The verdict

// DLDS_OK if the proof is accepted. A LaTeX document gets the highest status of its trees, and the
// findings are those of the first tree that has it.
dlds_status dlds_check(dlds_proof *proof);

// The findings of dlds_check. Each is null if there is none, or if the statement has changed since.
// A formula of over 100,000 bytes is abbreviated.
const char *dlds_conclusion(const dlds_proof *proof);

// The open hypotheses, assumed or not, from index 0 until null.
const char *dlds_open(const dlds_proof *proof, size_t index);

// The witness of a rejection: the name of the step at fault, and the names along a failing route,
// from the hypothesis at index 0 until null. dlds_message has the reason. A built step's name is
// its number.
const char *dlds_witness(const dlds_proof *proof);
const char *dlds_witness_route(const dlds_proof *proof, size_t index);

// All of them, with the counts, as `dlds check --json` prints them.
const char *dlds_json(const dlds_proof *proof);

// ---- Writing

// The proof as text, or null. The format is "lam", "nd", "dot", "xml", "assume" (the assumptions
// alone), or "coq" or "lean" (a certificate, of an accepted proof only). A proof of something else
// than the claim is not written. If only the writing fails, the handle stays usable.
const char *dlds_write(dlds_proof *proof, const char *format);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
