#!/bin/bash
# Usage: test-reference.sh FILL-TEMPLATE SOURCE-FOLDER COMPLETION
# What is made from the tables of commands and parameters: docs/commands.md and the completion. Prints TAP.
set -u
count=0

# Usage: claim NAME COMMAND...
claim() {
  local verdict=ok
  "${@:2}" >&2 || verdict='not ok'
  echo "$verdict $((++count)) /reference/$1"
}

is_current() {
  diff "$2/docs/commands.md" <("$1" "$2/data/reference/commands.md.in" /dev/stdout) ||
    ! echo "Run: meson compile -C build update-commands"
}

# Usage: offers EXPECTED WORD...
offers() {
  local expected=$1
  shift
  COMP_WORDS=("$@")
  COMP_CWORD=$(($# - 1))
  _fas "$1"
  [ "${COMPREPLY[*]}" = "$expected" ] || ! echo "Offered: ${COMPREPLY[*]}"
}

claim commands-page-is-current is_current "$1" "$2"

# shellcheck source=/dev/null
. "$3"
claim completes-a-command offers outage fas out
claim completes-a-figure offers '1 10' fas figure 1
claim completes-a-parameter offers --predictor-length fas outage --pred
claim completes-a-choice offers wheel fas outage --topology w
claim completes-a-choice-after-equals offers 'circular custom' fas outage --topology = c
claim completes-a-list-of-curves offers estimated,random fas outage --curves estimated,ran
claim completes-a-sweep offers delay= fas outage --against del
claim completes-a-file offers "$2/COPYING" fas-explorer "$2/COPY"
echo "1..$count"
