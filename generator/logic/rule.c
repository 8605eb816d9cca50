#include "logic/rule.h"

const char *rule_name(Rule rule) {
  static const char *const names[] = {"hypothesis", "⊃I", "⊃E", "R", "ill-formed"};
  return names[rule];
}
