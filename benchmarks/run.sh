#!/usr/bin/env bash
# Prints the tables of docs/speed.md. Arguments choose the rows whose names hold them; the default is all.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
./run.sh doctor
dotnet build benchmarks -c Release -v quiet --nologo -p:RunAnalyzers=false >&2
exec dotnet artifacts/bin/EitPlugin.Benchmarks/release/EitPlugin.Benchmarks.dll artifacts/eit/eit "$@"
