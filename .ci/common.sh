# shellcheck shell=bash
# Sourced by every check: stops at the first failure, moves to the top folder, and makes $scratch.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$*" >&2
  exit 1
}

# Shows a command's output only if it fails.
quietly() {
  "$@" > "$scratch/output" 2>&1 || {
    cat "$scratch/output"
    fail "Failed: $*"
  }
}

# Usage: configure FOLDER [OPTION...]
configure() {
  if [ -f "$1/build.ninja" ]; then
    quietly meson configure "$@"
  else
    quietly meson setup "$@"
  fi
}

# Usage: counted FOLDER COMMAND...
# Runs a command that ends in `meson test`, and hands the log to .ci/run.
counted() {
  local log=$1/meson-logs/testlog.json status=0
  shift
  rm -f "$log"
  "$@" || status=$?
  if [ -n "${FAS_CI_LOGS:-}" ] && [ -f "$log" ]; then
    cp "$log" "$FAS_CI_LOGS/$(basename "$0").json"
  fi
  return "$status"
}

# Usage: install_from SOURCE PREFIX [OPTION...]
# Builds and installs, then deletes the source and the build.
install_from() {
  local source=$1 prefix=$2
  shift 2
  quietly meson setup "$scratch/build" "$source" --prefix "$prefix" -Dtests=false "$@"
  # Lets ccache reuse what another check compiled in another scratch folder.
  CCACHE_NOHASHDIR=1 quietly meson install -C "$scratch/build"
  rm -rf "$source" "$scratch/build"
}

# The project's files that match the patterns, committed or not.
sources() {
  git ls-files --cached --others --exclude-standard -- "$@"
}
