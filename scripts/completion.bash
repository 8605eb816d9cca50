# shellcheck shell=bash
# Completion for dlds. It asks the program for its commands, options, boards and examples.

# _dlds_names PROGRAM ARGUMENT...: the first word of each indented line of a listing.
_dlds_names() {
  "$@" 2>/dev/null | sed -nE '/^Examples:/q; s/^  ([a-z-][a-z0-9-]*)( .*)?$/\1/p'
}

_dlds() {
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} words=
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  if ((COMP_CWORD == 1)) || [[ $previous == help ]]; then
    words="$(_dlds_names "$program" --help) help --version"
  elif [[ $current == -* ]]; then
    words="$(_dlds_names "$program" help "$command") --help"
  elif [[ $previous == --board || $COMP_CWORD$previous == 2boards ]]; then
    words=$("$program" boards --json 2>/dev/null | sed -nE 's/^\{"name": "([^"]+)".*/\1/p')
  elif [[ $COMP_CWORD$previous == 2example ]]; then
    words=$("$program" example 2>/dev/null | cut -d" " -f1)
  elif [[ $previous == --* ]]; then
    words=$("$program" help "$command" 2>/dev/null |
      awk -v name="$previous" '$1 == name && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _dlds dlds
