#include "cli/design_options.h"

#include "base/bounds.h"

bool design_options_read(const Arguments *arguments, DesignOptions *options, Error *error) {
  uint64_t lanes = 0, stage_rows = 0;
  if (!option_number(arguments, "--lanes", 1, MAX_LANES, &lanes, error) ||
      !option_number(arguments, "--stage-rows", 1, MAX_LEVELS, &stage_rows, error))
    return false;
  *options = (DesignOptions){.lanes = (unsigned)lanes, .stage_rows = (unsigned)stage_rows};
  return true;
}
