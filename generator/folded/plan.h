// Fitting stream 2 to a memory.
#pragma once

#include "folded/stream2.h"

enum { MOST_GROWTH = 20 }; // of the steps, by deriving results again

typedef struct {
  const Subject *subject;
  const Schedule *once; // it takes each step once,
  PassNeeds unsqueezed; // and needs this
  Schedule squeezed;    // empty, unless the places are for this one
  Places places;
} Plan;

// Starts with the places for `once`.
void plan_start(Plan *plan, const Subject *subject, const Schedule *once);
void plan_free(Plan *plan);

// Looks for a schedule with as many slots as the memory has room for.
bool plan_squeeze(Plan *plan, const PassCapacity *pass);

// Encodes the schedule that the places are for, and leaves it with the stream, which has `once`.
void plan_encode(Plan *plan, Stream *stream);

// After plan_squeeze has failed: the needs in the first memory that is a power of two, larger, and
// large enough. If there is none, those of taking each step once.
PassNeeds plan_least_needs(Plan *plan, const PassCapacity *pass);

// Sets the error to what a stream needs, after which it names `holder` and its memory.
void plan_refuse(const PassNeeds *needs, const char *holder, const PassCapacity *pass,
                 Error *error);
