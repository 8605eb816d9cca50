#include "cli/waves.h"

#include <string.h>
#include <strings.h>

#include "cli/output.h"

bool waves_check_option(const Arguments *arguments, Error *error) {
  static const char *const others[] = {".fst", ".ghw",  ".lxt", ".lxt2", ".lx2",
                                       ".vzt", ".fsdb", ".vpd", ".wlf",  ".gz"};
  const char *path = option_value(arguments, "--vcd"), *dot = path ? strrchr(path, '.') : NULL;
  for (size_t i = 0; dot && i < COUNT_OF(others); i++)
    if (!strcasecmp(dot, others[i]))
      return FAIL(error, STATUS_INPUT,
                  "%s: --vcd writes plain VCD, and this name says %s\n"
                  "  end it in .vcd; GTKWave's vcd2fst makes an FST file of that",
                  path, dot);
  return !path || output_check_option(arguments, "--vcd", error);
}
