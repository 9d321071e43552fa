# Completion for picalc. It reads commands, options and their values from --help, so it knows whatever that does.

_picalc() {
  local word=$2 previous=$3 commands command='' each choices=''
  commands=$("$1" --help | sed -n '/^\(Subc\|C\)ommands:/,/^$/s/^  \([a-z]\+\).*/\1/p')
  for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $each == -- ]] && return
    [[ -z $command ]] && grep -qxF -- "$each" <<<"$commands" && command=$each
  done
  if [[ $word == -* ]]; then
    choices=$("$1" ${command:+"$command"} --help | grep -oE -- '^  -[^ ]*' | tr , ' ')
  elif [[ -z $command ]]; then
    choices=$commands
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    choices=$("$1" "$command" --help | sed -n "s/^  $previous \([a-z|]*|[a-z]*\).*/\1/p" | tr '|' ' ')
  elif [[ $previous == transform ]]; then
    choices=$("$1" transform --list | grep -oE '^[a-z-]+')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _picalc picalc
