// What prove is asked: the operand or --file, with --assume and --intuitionistic.
#pragma once

#include "cli/command.h"
#include "formats/question.h"

bool prove_input_read(Question *question, const Arguments *arguments, Error *error);
