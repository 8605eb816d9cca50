#include "formats/latex/macros.h"

#include <string.h>

#include "logic/token.h"

enum { MOST_PARAMETERS = 9 };

static uint32_t name_of(Tex *input, const char *command) {
  uint32_t name = formula_atom(&input->names, command, strlen(command));
  if (name == input->meaning.count)
    PUSH(input->meaning, NONE);
  return name;
}

const Macro *macro_find(Tex *input) {
  uint32_t name = name_of(input, input->command.bytes), macro = input->meaning.items[name];
  return macro == NONE ? NULL : &input->macros.items[macro];
}

static void substitute(Text *result, const char *body, const Text *arguments, uint32_t count,
                       size_t most) {
  for (const char *at = body; *at && result->length <= most;) {
    if (*at == '#' && at[1] > '0' && (uint32_t)(at[1] - '0') <= count) {
      tex_append(result, text_string(&arguments[at[1] - '1']), arguments[at[1] - '1'].length);
      at += 2;
    } else if (*at == '#') {
      text_add(result, "#");
      at += 1 + (at[1] == '#');
    } else {
      size_t length = strcspn(at, "#");
      tex_append(result, at, length);
      at += length;
    }
  }
}

Expansion macro_expand(Tex *input) {
  const Macro *macro = macro_find(input);
  if (macro && macro->kind == MACRO_ALIAS) {
    text_clear(&input->command);
    text_add(&input->command, input->bodies.bytes + macro->body);
  }
  if (!macro || macro->kind != MACRO_PLAIN)
    return macro && macro->kind == MACRO_OPAQUE ? EXPANSION_FAILED : EXPANSION_NONE;
  Text arguments[MOST_PARAMETERS] = {0}, result = {0};
  bool ok = true;
  for (uint32_t i = 0; ok && i < macro->parameters; i++)
    if (i || macro->optional == NONE)
      ok = tex_argument(input, &arguments[i]);
    else if (!tex_optional(input, &arguments[i]))
      text_add(&arguments[i], input->bodies.bytes + macro->optional);
  if (ok) {
    substitute(&result, input->bodies.bytes + macro->body, arguments, macro->parameters,
               input->budget);
    tex_append(&result, input->at, *input->at != '\0'); // for the space, if one is needed
    result.bytes[result.length -= *input->at != '\0'] = '\0';
    tex_push(input, result.bytes);
  }
  for (uint32_t i = 0; i < macro->parameters; i++)
    text_free(&arguments[i]);
  text_free(&result);
  return ok ? EXPANSION_DONE : EXPANSION_FAILED;
}

static uint32_t keep(Tex *input, const Text *text) {
  uint32_t offset = (uint32_t)input->bodies.length;
  text_append(&input->bodies, text_string(text), text->length + 1);
  return offset;
}

// Which branch of a conditional holds is not known, so neither is a macro that one changes.
static void give_meaning(Tex *input, const char *command, Macro macro, bool global) {
  uint32_t name = name_of(input, command), *meaning = &input->meaning.items[name];
  if (*meaning != NONE && input->conditions)
    macro.kind = MACRO_OPAQUE;
  macro.global = global;
  if (!global && input->saved.count) {
    PUSH(input->saved, *meaning);
    PUSH(input->saved, name);
  }
  *meaning = (uint32_t)input->macros.count;
  PUSH(input->macros, macro);
}

void macro_open_group(Tex *input) {
  PUSH(input->saved, NONE);
}

void macro_close_group(Tex *input) {
  Indices *saved = &input->saved;
  for (uint32_t name; saved->count && (name = saved->items[--saved->count]) != NONE;) {
    uint32_t *meaning = &input->meaning.items[name], outer = saved->items[--saved->count];
    if (*meaning == NONE || !input->macros.items[*meaning].global)
      *meaning = outer;
  }
}

static Macro read_body(Tex *input, Macro macro, Text *scratch) {
  if (!tex_argument(input, scratch))
    macro.kind = MACRO_OPAQUE;
  macro.body = keep(input, scratch);
  return macro;
}

// As after \newcommand{\name}: [count][default]{body}.
static Macro read_latex_macro(Tex *input, Text *scratch) {
  Macro macro = {.optional = NONE};
  if (tex_optional(input, scratch)) {
    const char *digit = text_string(scratch) + strspn(text_string(scratch), " ");
    if (*digit >= '0' && *digit <= '9')
      macro.parameters = (uint32_t)(*digit - '0');
    else
      macro.kind = MACRO_OPAQUE;
    if (tex_optional(input, scratch))
      macro.optional = keep(input, scratch);
  }
  return read_body(input, macro, scratch);
}

// As after \def\name: #1#2{body}. Anything else before the brace delimits arguments.
static Macro read_tex_macro(Tex *input, Text *scratch) {
  Macro macro = {.optional = NONE};
  tex_peek(input);
  for (; *input->at == '#' && macro.parameters < MOST_PARAMETERS &&
         input->at[1] == (char)('1' + macro.parameters);
       input->at += 2)
    macro.parameters++;
  tex_skip_comment(input);
  macro.kind = *input->at == '{' ? MACRO_PLAIN : MACRO_OPAQUE;
  input->at += strcspn(input->at, "{");
  return read_body(input, macro, scratch);
}

static Macro read_let(Tex *input) {
  input->at += tex_peek(input) == '=';
  bool command = tex_peek(input) == '\\';
  tex_argument(input, &input->command);
  const Macro *macro = command ? macro_find(input) : NULL;
  return macro ? *macro
               : (Macro){command ? MACRO_ALIAS : MACRO_PLAIN, keep(input, &input->command),
                         .optional = NONE};
}

static void define_environment(Tex *input, const Text *name, Text *scratch) {
  Macro begin = read_latex_macro(input, scratch), end = read_body(input, (Macro){0}, scratch);
  for (int side = 0; side < 2; side++) {
    text_clear(scratch);
    text_format(scratch, "\\%s%s", side ? "end" : "", text_string(name));
    give_meaning(input, scratch->bytes, side ? end : begin, false);
  }
}

static Macro read_macro(Tex *input, Text *scratch) {
  if (tex_command_in(input, " let "))
    return read_let(input);
  if (tex_command_in(input, " def gdef "))
    return read_tex_macro(input, scratch);
  if (tex_command_in(input, " newcommand renewcommand providecommand DeclareRobustCommand "))
    return read_latex_macro(input, scratch);
  if (ends_with(input->command.bytes, "DocumentCommand"))
    tex_argument(input, NULL);
  Macro macro = read_tex_macro(input, scratch);
  macro.kind = MACRO_OPAQUE;
  return macro;
}

// Whether LaTeX has the command already, so that \providecommand leaves it alone.
static bool is_taken(Tex *input) {
  return macro_find(input) ||
         (token_is_command(input->command.bytes) && !tex_command_in(input, " imp "));
}

bool macro_define(Tex *input) {
  if (tex_command_in(input, " global ")) {
    tex_peek(input);
    input->global = starts_with(input->at, "\\def") || starts_with(input->at, "\\edef") ||
                    starts_with(input->at, "\\let") || starts_with(input->at, "\\long");
    return true;
  }
  if (tex_command_in(input, " newif "))
    return tex_argument(input, NULL);
  bool environment = tex_command_in(input, " newenvironment renewenvironment ");
  if (!environment &&
      !tex_command_in(input, " newcommand renewcommand providecommand DeclareRobustCommand def "
                             "gdef let edef xdef NewDocumentCommand RenewDocumentCommand "
                             "DeclareDocumentCommand DeclareMathOperator "))
    return false;
  bool global = input->global || tex_command_in(input, " gdef xdef ");
  input->global = false;
  bool provides = tex_command_in(input, " providecommand ");
  Text name = {0}, scratch = {0};
  input->at += tex_peek(input) == '*';
  tex_argument(input, &name);
  if (environment) {
    define_environment(input, &name, &scratch);
  } else {
    Macro macro = read_macro(input, &scratch);
    const char *start = text_string(&name) + strspn(text_string(&name), " \n");
    text_clear(&input->command);
    text_append(&input->command, start, strcspn(start, " \n"));
    if (!provides || !is_taken(input))
      give_meaning(input, input->command.bytes, macro, global);
  }
  text_free(&name);
  text_free(&scratch);
  return true;
}

static bool opens_condition(const Tex *input) {
  return starts_with(input->command.bytes, "\\if") &&
         !tex_command_in(input, " iff ifthenelse ifstrempty ifstrequal iftoggle ifbool ifdef ");
}

bool macro_follow_condition(Tex *input) {
  if (!tex_command_in(input, " iffalse ")) {
    input->conditions += opens_condition(input);
    input->conditions -= input->conditions && tex_command_in(input, " fi ");
    return false;
  }
  for (size_t depth = 1; depth && tex_peek(input);) {
    if (*input->at != '\\') {
      input->at++;
      continue;
    }
    tex_take_command(input);
    bool otherwise = depth == 1 && tex_command_in(input, " else ");
    input->conditions += otherwise;
    depth += opens_condition(input);
    depth -= otherwise || tex_command_in(input, " fi ");
  }
  return true;
}
