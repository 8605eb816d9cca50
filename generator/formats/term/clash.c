#include "formats/term/clash.h"

void clash_explain(Text *text, const Clash *clash) {
  text_format(text, "line %zu: %s%s", clash->line, text_string(&clash->reason),
              text_string(&clash->place));
}

void clash_free(Clash *clash) {
  text_free(&clash->reason);
  text_free(&clash->place);
}
