// The built-in proofs. One without an operand is the file examples/NAME.dot.
#pragma once

typedef struct {
  const char *name, *operand, *summary;
} Example;

extern const Example examples[]; // ends with {0}
