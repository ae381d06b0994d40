#compdef rcg
# Completion for rcg in zsh. It asks the command for its words, so it is never out of date.

local rcg=$words[1] command=$words[2] previous=$words[CURRENT-1]
local -a offered

if (( CURRENT == 2 )); then
  offered=(${(f)"$($rcg --help | sed -n 's/^  \([a-z][a-z]*\)  */\1:/p')"} --help --version)
elif [[ $previous == --verify ]]; then
  offered=($($rcg plugins 2> /dev/null | awk -F '[: ]' '/^[^ ]/ { print $1 }'))
elif [[ $previous == --form ]]; then
  offered=($($rcg $command --help 2> /dev/null | sed -n 's/^Forms: //p' | tr -d ,.))
elif [[ $previous == --(input|format|to|algorithm) ]]; then
  # The help of these lists their values, after any colon and before the default.
  offered=($($rcg $command --help 2> /dev/null | sed -n "s/^  $previous [A-Z]* *\([^(]*\).*/\1/p" |
    sed 's/.*: //; s/ or / /; s/,//g'))
elif [[ $PREFIX == -* ]]; then
  offered=(${(f)"$($rcg $command --help 2> /dev/null | awk -F '   *' '/^  -/ {
    split($2, parts, " "); for (k = split(parts[1], names, ","); k > 0; --k) print names[k] ":" $3 }')"})
elif [[ $PREFIX == *::* ]]; then
  compadd -- $($rcg library 2> /dev/null | awk '{ print $1 }')
  return
else
  _files
  return
fi
_describe rcg offered
