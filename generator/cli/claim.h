// Reports a claim that is not met, before a sweep starts or a circuit is made.
#pragma once

#include "check/claim.h"
#include "cli/statement_options.h"
#include "fpga/spatial_run.h"

// These return STATUS_OK, or print a rejection or an error and return its status.
Status claim_judge(const Arguments *arguments, const char *name, const Proof *proof, Formula claim);
Status claim_judge_result(const Arguments *arguments, const char *name, const Result *result);

// For the proof that is built into a design. It also prints the warnings from reading it again.
Status claim_judge_built(const Arguments *arguments, Saved *saved);
