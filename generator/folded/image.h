// A proof as the folded grid holds it: a list of records that point only backward. The formulas
// come first, then the steps, and last the claim. docs/folded.md has the format.
//
// An image says what each step concludes and from which premises, and nothing on whether it may.
#pragma once

#include "logic/proof.h"

enum { IMAGE_VERSION = 1, RECORD_BYTES = 8, MAX_IMAGE_RECORDS = 32767 };

typedef enum {
  RECORD_BLANK,
  RECORD_ATOM,        // assumed
  RECORD_IMPLICATION, // assumed, antecedent, consequent
  RECORD_HYPOTHESIS,  // formula
  RECORD_UNARY,       // formula, premise
  RECORD_BINARY,      // formula, premise, premise
  RECORD_CROWDED,     // formula, premise, a step that has the other premises
  RECORD_CLAIM,       // conclusion, root step, IMAGE_VERSION
} RecordKind;

typedef struct {
  const Proof *proof;
  Text bytes;
  Indices formulas; // the formula of each of the first records
} Image;

// How many records the proof's image has.
size_t image_size(const Proof *proof);

// The proof's image has at most MAX_IMAGE_RECORDS.
void image_encode(Image *image, const Proof *proof);
void image_free(Image *image);

static inline size_t image_records(const Image *image) {
  return image->bytes.length / RECORD_BYTES;
}

// Compares the image with as many bytes that were read back after a sweep, and returns the first
// record that differs, or NONE. Sets the bits of the columns that the chip flags as open.
uint32_t image_compare(const Image *image, const uint8_t *held, uint64_t *open);

// The chip walks from the root upward, and takes a step's premises in order. This replaces `route`
// by the placements, from the hypothesis to the root, of the route that it meets after `position`
// others. Returns false if there are not that many.
bool image_route_at(const Derivation *derivation, uint64_t position, Indices *route);
