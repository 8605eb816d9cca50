// Clauses that are satisfiable exactly when a query's output can be 1. See netlist/dimacs.h.
#include <string.h>

#include "netlist/dimacs.h"
#include "netlist/notes.h"
#include "netlist/writers/writers.h"

// The constant false becomes the last variable, so that a solver that counts the variables it meets
// reports all of them.
static long in_dimacs(Literal literal, long last) {
  long variable = literal <= HIGH ? last : (long)(literal / 2) + SIGNATURE_BITS;
  return literal & 1 ? -variable : variable;
}

// Some checkers of proofs, such as lrat-check, read a comment into a short buffer.
static void add_wrapped(Text *file, const char *comments) {
  enum { MOST_BYTES = 76 };
  for (const char *at = comments; *at; at += *at == '\n') {
    for (size_t left = strcspn(at, "\n"), length; left; left -= length, at += length) {
      length = left;
      if (left > MOST_BYTES)
        for (length = MOST_BYTES; length > MOST_BYTES / 2 && at[length] != ' ';)
          length--;
      while (length < left && (at[length] & 0xc0) == 0x80)
        length++;
      text_format(file, "%s%.*s\n", at == comments || at[-1] == '\n' ? "" : "c  ", (int)length, at);
    }
  }
}

void write_cnf(Text *file, const Netlist *netlist) {
  const Aig *aig = &netlist->aig;
  Text comments = {0};
  notes_print(&comments, "c", netlist->space, netlist->query);
  text_format(&comments,
              "c Variable %d + i is bit i of the input. Those before it name the proof and the "
              "space,\nc so that dlds eval FILE --model ANSWER can read a solver's answer back.\n",
              SIGNATURE_BITS + 1);
  add_wrapped(file, comments.bytes);
  text_free(&comments);
  long last = (long)(aig_gate_literal(aig, aig->gates.count) / 2) + SIGNATURE_BITS;
  text_format(file, "p cnf %ld %zu\n", last, SIGNATURE_BITS + 2 + 3 * aig->gates.count);
  uint32_t signature = dimacs_signature(netlist->space->proof, netlist->space->kind);
  for (int bit = 0; bit < SIGNATURE_BITS; bit++)
    text_format(file, "%d 0\n", signature >> bit & 1 ? bit + 1 : -bit - 1);
  text_format(file, "%ld 0\n%ld 0\n", -last, in_dimacs(aig->outputs.items[0].bits.items[0], last));
  for (size_t g = 0; g < aig->gates.count; g++) {
    long gate = in_dimacs(aig_gate_literal(aig, g), last),
         left = in_dimacs(aig->gates.items[g].left, last),
         right = in_dimacs(aig->gates.items[g].right, last);
    text_format(file, "%ld %ld 0\n%ld %ld 0\n%ld %ld %ld 0\n", -gate, left, -gate, right, gate,
                -left, -right);
  }
}
