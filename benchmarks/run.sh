#!/usr/bin/env bash
# Measures, and writes the tables of docs/speed.md and the README's line on speed. See speed.py for the arguments.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
./run.sh doctor
dotnet build benchmarks -c Release -v quiet --nologo -p:RunAnalyzers=false >&2
exec "${PYTHON:-/usr/bin/python3}" benchmarks/speed.py "$@"
