#include "logic/token.h"

#include <string.h>

#include <utf8proc.h>

// Each list has a space after every spelling. Where one spelling starts another, the longest holds.
static const char *const spellings[] = {
    [TOKEN_FALSUM] = "⊥ ⟂ _|_ \\bot \\perp ",
    [TOKEN_IMPLIES] =
        ("⊃ → ⇒ => ⟶ ⟹ --> ==> −> –> —> ⇾ ⇨ ➔ ➝ ➞ ➜ ⭢ \\supset \\to "
         "\\rightarrow "
         "\\implies \\Rightarrow \\longrightarrow \\Longrightarrow \\imp "),
    [TOKEN_NOT] = "¬ ~ ! ∼ ￢ \\neg \\lnot \\sim ",
    [TOKEN_AND] = "& && /\\ ∧ \\land \\wedge \\& ",
    [TOKEN_OR] = "| || \\/ ∨ \\lor \\vee ",
    [TOKEN_IFF] = ("<-> <=> <--> <==> ↔ ⇔ ⟷ ⟺ ≡ \\iff \\equiv \\leftrightarrow \\Leftrightarrow "
                   "\\longleftrightarrow \\Longleftrightarrow "),
    [TOKEN_VERUM] = "⊤ \\top ",
    [TOKEN_CONVERSE] = "<- <= ← ⇐ ⟵ ⟸ ⊂ \\leftarrow \\Leftarrow \\subset \\impliedby ",
    [TOKEN_QUANTIFIER] = "∀ ∃ \\forall \\exists ",
    [TOKEN_TURNSTILE] = "|- |= ⊢ ⊨ \\vdash \\models ",
    [TOKEN_CONNECTIVE] = ("□ ◻ ◇ ◊ ⋄ ⊕ ⊻ ⊗ ⊸ ↑ ↓ ⊼ ⊽ ↛ ⇏ ⊅ <~> \\Box \\Diamond \\lozenge \\oplus "
                          "\\otimes \\multimap \\nrightarrow \\nRightarrow \\not "),
};

static const char doubles[] =
    "⇒ => ⟹ ==> ⇨ \\implies \\Rightarrow \\Longrightarrow "
    "<=> <==> ⇔ ⟺ ≡ \\iff \\equiv \\Leftrightarrow \\Longleftrightarrow |= ⊨ \\models ";

static const char spacing[] = "\\, \\; \\: \\! \\quad \\qquad \\left \\right \\big \\bigl \\bigr "
                              "\\Big \\Bigl \\Bigr \\bigg \\biggl \\biggr \\Bigg \\Biggl \\Biggr ";

static const struct {
  const char *command, *letter;
} greek[] = {
    {"alpha", "α"},   {"beta", "β"},       {"gamma", "γ"},   {"delta", "δ"}, {"epsilon", "ϵ"},
    {"zeta", "ζ"},    {"varepsilon", "ε"}, {"eta", "η"},     {"theta", "θ"}, {"vartheta", "ϑ"},
    {"iota", "ι"},    {"kappa", "κ"},      {"lambda", "λ"},  {"mu", "μ"},    {"nu", "ν"},
    {"xi", "ξ"},      {"pi", "π"},         {"rho", "ρ"},     {"sigma", "σ"}, {"tau", "τ"},
    {"upsilon", "υ"}, {"phi", "ϕ"},        {"varphi", "φ"},  {"chi", "χ"},   {"psi", "ψ"},
    {"omega", "ω"},   {"Gamma", "Γ"},      {"Delta", "Δ"},   {"Theta", "Θ"}, {"Lambda", "Λ"},
    {"Xi", "Ξ"},      {"Pi", "Π"},         {"Sigma", "Σ"},   {"Phi", "Φ"},   {"Psi", "Ψ"},
    {"Omega", "Ω"},   {"varsigma", "ς"},   {"Upsilon", "Υ"},
};

static bool is_space(uint32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xa0 || (c >= 0x2000 && c <= 0x200b) ||
         c == 0x202f || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
}

const char *skip_space(const char *at) {
  while (*at == ' ')
    at++;
  if (*at > ' ' && *at <= '~')
    return at;
  uint32_t c;
  for (size_t length; (length = utf8_decode(at, &c)) && is_space(c);)
    at += length;
  return at;
}

static bool is_ascii_letter(char c) {
  return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static bool is_plain(char c) {
  return is_ascii_letter(c) || (c >= '0' && c <= '9') || c == '\'';
}

// The backslash at `at` and the letters after it.
static size_t command_length(const char *at) {
  size_t length = 1;
  while (is_ascii_letter(at[length]))
    length++;
  return length;
}

// The length of the longest of the list's spellings that stands at `at`, or 0.
static size_t match(const char *list, const char *at) {
  size_t longest = 0, least = *at == '\\' ? command_length(at) : 1;
  for (size_t length; *list; list += length + 1) {
    length = (size_t)(strchr(list, ' ') - list);
    if (*list == *at && length >= least && length > longest && !strncmp(at, list, length))
      longest = length;
  }
  return longest;
}

const char *skip_spacing(const char *at) {
  size_t length;
  while (*(at = skip_space(at)) == '\\' && (length = at[1] == ' ' ? 2 : match(spacing, at)))
    at += length;
  return at;
}

static const char *greek_letter(const char *at) {
  size_t length = command_length(at) - 1;
  for (size_t i = 0; i < COUNT_OF(greek); i++)
    if (!strncmp(at + 1, greek[i].command, length) && !greek[i].command[length])
      return greek[i].letter;
  return NULL;
}

static bool is_prime(uint32_t c) {
  return c == 0x2019 || c == 0x2032; // the first is what word processors make of '
}

static bool is_atom_character(uint32_t c, bool first) {
  // Subscript digits, and letters in circles and squares, which Unicode counts as symbols.
  if ((c >= 0x2080 && c <= 0x2089) || (c >= 0x24b6 && c <= 0x24e9) ||
      (c >= 0x1f130 && c <= 0x1f189))
    return true;
  utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)c);
  if (is_prime(c) || (category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME))
    return !first; // a combining stroke after an arrow is no part of the next atom
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NL;
}

// The length of the atom's character at `at`, or 0.
static size_t letter_length(const char *at, bool first) {
  if (is_plain(*at) || *at == '_')
    return 1;
  if (*at == '\\')
    return greek_letter(at) ? command_length(at) : 0;
  uint32_t c;
  size_t length = *at & 0x80 ? utf8_decode(at, &c) : 0;
  return length && is_atom_character(c, first) ? length : 0;
}

static bool is_index_sign(char c) {
  return c == ',' || c == '+' || c == '-';
}

// The end of a subscript such as {1} or {i, j+1}, or null. `at` is at its brace.
static const char *subscript_end(const char *at) {
  bool after_letter = false;
  for (at = skip_space(at + 1); *at != '}';) {
    size_t length = letter_length(at, !after_letter);
    const char *sign = skip_space(at);
    if (!length && !(after_letter && (is_index_sign(*sign) || *sign == '}')))
      return NULL;
    if (!length && *sign == '}')
      return sign + 1;
    after_letter = length;
    at = length ? at + length : skip_space(sign + 1);
  }
  return after_letter ? at + 1 : NULL;
}

// Only primes may follow a subscript, or p_{1}2 would be p_{12}.
static const char *atom_end(const char *start) {
  const char *at = start, *end;
  for (size_t length;; at += length) {
    while (is_plain(*at))
      at++;
    // \alpha p is two atoms in LaTeX, and so is p\alpha.
    if ((*at == '\\' && at > start) || !(length = letter_length(at, at == start)))
      break;
  }
  if (at - start < 2 || at[-1] != '_' || *at != '{' || !(end = subscript_end(at)))
    return at;
  uint32_t c;
  for (size_t length; (length = utf8_decode(end, &c)) && (c == '\'' || is_prime(c));)
    end += length;
  return end;
}

static Token sign_at(const char *at) {
  Token token = {TOKEN_OTHER, at, at};
  // Large proofs have millions of these.
  if (starts_with(at, "⊃") || starts_with(at, "→"))
    return (Token){TOKEN_IMPLIES, at, at + strlen("→")};
  for (size_t kind = 0; kind < COUNT_OF(spellings); kind++) {
    const char *end = at + (spellings[kind] ? match(spellings[kind], at) : 0);
    if (end > token.end)
      token = (Token){(TokenKind)kind, at, end};
  }
  if (token.end == at) {
    uint32_t c;
    size_t length = *at == '\\' ? command_length(at) : utf8_decode(at, &c);
    token.end += length ? length : 1;
  }
  return token;
}

Token token_at(const char *at) {
  at = skip_spacing(at);
  if (!*at)
    return (Token){TOKEN_END, at, at};
  if (*at == '(' || *at == ')')
    return (Token){*at == '(' ? TOKEN_OPEN : TOKEN_CLOSE, at, at + 1};
  if (at[0] == '-' && at[1] == '>')
    return (Token){TOKEN_IMPLIES, at, at + 2};
  const char *end = *at == '_' && starts_with(at, "_|_") ? at : atom_end(at);
  if (end == at)
    return sign_at(at);
  return (Token){end - at == 3 && !memcmp(at, "imp", 3) ? TOKEN_IMPLIES : TOKEN_ATOM, at, end};
}

bool token_is_double(Token token) {
  // Large proofs have millions of the first three.
  return *token.start != '-' && !starts_with(token.start, "→") && !starts_with(token.start, "⊃") &&
         match(doubles, token.start);
}

const char *skip_math_opening(const char *at, const char **closing) {
  static const char *const pairs[][2] = {{"$$", "$$"}, {"$", "$"}, {"\\(", "\\)"}, {"\\[", "\\]"}};
  at = skip_space(at);
  *closing = "";
  for (size_t i = 0; (*at == '$' || *at == '\\') && i < COUNT_OF(pairs); i++)
    if (starts_with(at, pairs[i][0])) {
      *closing = pairs[i][1];
      return at + strlen(pairs[i][0]);
    }
  return at;
}

bool token_is_command(const char *at) {
  return greek_letter(at) || match(spacing, at) || sign_at(at).kind != TOKEN_OTHER;
}

// The braces of a subscript stay where the name could not be read without them.
static void spell(Text *name, Token token) {
  bool braces = false;
  for (const char *at = token.start; at < token.end; at++)
    braces |= is_index_sign(*at);
  for (const char *at = token.start; at < token.end;) {
    uint32_t c = 0;
    size_t length = *at == '\\' ? command_length(at) : utf8_decode(at, &c);
    if (*at == '\\')
      text_add(name, greek_letter(at));
    else if (!is_space(c) && (braces || (c != '{' && c != '}')))
      text_add_codepoint(name, is_prime(c) ? '\'' : c);
    at += length;
  }
}

Formula token_atom(Formulas *formulas, Token token) {
  if (token.kind == TOKEN_FALSUM)
    return formula_atom(formulas, FALSUM_NAME, strlen(FALSUM_NAME));
  const char *at = token.start;
  while (at < token.end && (is_plain(*at) || *at == '_'))
    at++;
  if (at == token.end)
    return formula_atom(formulas, token.start, (size_t)(token.end - token.start));
  Text name = {0};
  spell(&name, token);
  if (!formulas->verbatim)
    text_compose(&name);
  Formula atom = formula_atom(formulas, name.bytes, name.length);
  text_free(&name);
  return atom;
}
