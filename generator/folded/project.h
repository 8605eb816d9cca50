// The folded grid as a board's core: its project and its bitstream.
#pragma once

#include "folded/capacity.h"
#include "fpga/bitstream.h"

// Writes the project for a capacity of the board's and, unless `bitstream` is null, builds it.
bool folded_project(const Capacity *capacity, Bitstream *bitstream, const BuildOptions *options,
                    Error *error);

// Adds dlds_pass_checker, and all that it is made of, to rtl/.
void folded_add_checker(Project *project);

// Fills a project whose target obj/pass is the pass alone, under sim/pass_main.cpp.
void folded_add_model(Project *project, const PassCapacity *pass, bool traced);
