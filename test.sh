#!/usr/bin/env bash
# Installs what is missing, builds everything with the analysers, and runs the tests.
# With --long first, the long studies run too, as they do if a --filter chooses them. Other arguments go to dotnet test.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
# shellcheck source=scripts/needs.sh
source scripts/needs.sh
install_build_tools
need_to_test
install_missing

if [ "${1:-}" = --long ]; then
  shift
elif [[ " $*" != *" --filter"* ]]; then
  set -- --filter "Category!=Long" "$@"
fi
dotnet test EitPlugin.sln -c Release --nologo "$@"
