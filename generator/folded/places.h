// Where stream 2 keeps each formula, and when a hypothesis has a bit.
//
// A formula is defined once, since the chip would take it for another the second time. That is just
// before the first step that needs it, and its place is free after the last. A hypothesis that is
// not assumed has a bit from its first use to its last discharge, or to the end if it stays open.
#pragma once

#include "folded/capacity.h"
#include "folded/schedule.h"
#include "logic/proof.h"

// What is to be proved.
typedef struct {
  const Proof *proof;
  Formula claim;
  const uint64_t *assumed; // a bit per formula
  const uint64_t *open;    // a bit per column, as in the proof's Verdict
  Indices stated;          // what a sealed statement has put into the first places; may be empty
} Subject;

typedef enum { EVENT_DEFINE, EVENT_BIND, EVENT_UNBIND } EventKind;

typedef struct {
  uint32_t at; // it comes before the step at this position, or before the claim
  Formula formula;
  EventKind kind;
} Event;

typedef struct {
  PassNeeds needs;
  uint32_t *place;   // by formula
  uint64_t *bitless; // by formula: it is used as a hypothesis, and must never have a bit
  ARRAY(Event) events;
} Places;

// For a proof of any size.
void places_assign(Places *places, const Subject *subject, const Schedule *schedule);
void places_free(Places *places);
