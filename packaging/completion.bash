# Completion for rcg in bash. It asks the command for its words, so it is never out of date.
# shellcheck shell=bash

_rcg() {
  local rcg=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} words=""
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$rcg" --help | awk '/^  [a-z]/ { print $1 }')"
  elif [[ $previous == --verify ]]; then
    words=$("$rcg" plugins 2> /dev/null | awk -F '[: ]' '/^[^ ]/ { print $1 }')
  elif [[ $previous == --form ]]; then
    words=$("$rcg" "$command" --help 2> /dev/null | sed -n 's/^Forms: //p' | tr -d ,.)
  elif [[ $previous =~ ^--(input|format|to|algorithm)$ ]]; then
    # The help of these lists their values, after any colon and before the default.
    words=$("$rcg" "$command" --help 2> /dev/null | sed -n "s/^  $previous [A-Z]* *\([^(]*\).*/\1/p" |
      sed 's/.*: //; s/ or / /; s/,//g')
  elif [[ $word == -* ]]; then
    words=$("$rcg" "$command" --help 2> /dev/null | awk '/^  -/ { gsub(/,/, " ", $1); print $1 }')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# With no word to offer, bash completes a file's name.
complete -o default -F _rcg rcg
