// A proof's pass, on a board or in simulation, from its file to its verdict.
#pragma once

#include "cli/input.h"
#include "cli/progress.h"
#include "folded/pass.h"

typedef struct {
  const Arguments *arguments;
  Input input;
  Verdict host;
  Stream stream; // after pass_job_plan
  PassAnswer answer;
  Progress progress;
} PassJob;

// Reads the proof, and checks it on the host. As input_read, it prints what went wrong. Free the
// job if the result is STATUS_OK.
Status pass_job_read(PassJob *job, const Arguments *arguments, const char *path);
void pass_job_free(PassJob *job);

bool pass_job_plan(PassJob *job, const PassCapacity *pass, Error *error);

// Prints the error after the proof's name.
Status pass_job_fail(const PassJob *job, Error *error);

// Starts the progress line, which the caller ends, and catches Ctrl-C.
Watcher pass_job_watch(PassJob *job);

// Judges the answer, and prints the verdict. `keys` are merged into the JSON result, and `origin`
// is for the plain one. It frees both.
Status pass_job_conclude(const PassJob *job, json_t *keys, char *origin);
