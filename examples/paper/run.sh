#!/usr/bin/env bash
# Reproduces the paper's examples and theorem; docs/paper.md tells what comes out.
#   examples/paper/run.sh OUT [square] [tank] [prism] [ball] [theorem]
# Runs that OUT already holds are not repeated. EIT may name another eit than the one that ./run.sh builds.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)

usage() {
  echo "usage: $0 OUT [square] [tank] [prism] [ball] [theorem]" >&2
  exit 2
}
[[ $# -gt 0 && $1 != -* ]] || usage
out=$1
shift
[ $# -gt 0 ] || set -- prism square tank ball theorem
for part; do
  [[ $part =~ ^(square|tank|prism|ball|theorem)$ ]] || usage
done

eit() { "${EIT:-$root/run.sh}" "$@"; }
study() { dotnet "$root/artifacts/bin/EitPlugin.Paper/release/EitPlugin.Paper.dll" "$@"; }

# run COMMAND CASE [SUFFIX SETTING...]. Exit code 3 is a poor fit, and 2 from a held first fit is its refusal: both are findings.
run() {
  local name=$2${3:+-$3} code=0 settings=()
  for setting in "${@:4}"; do
    settings+=(--set "$setting")
  done
  [ ! -e "$out/logs/$name.log" ] || return 0
  echo "$name" >&2
  eit "$1" "$out/cases/$2.toml" --output "$out/$name" "${settings[@]}" >"$out/logs/$name.partial" 2>&1 || code=$?
  if [[ $code != [03] && "$code ${3:-}" != "2 held" ]]; then
    cat "$out/logs/$name.partial" >&2
    exit "$code"
  fi
  mv "$out/logs/$name.partial" "$out/logs/$name.log"
}

# example TRUTH KIND...: simulates the truth, and reconstructs it in each way.
example() {
  run simulate "$1"
  for kind in "${@:2}"; do
    run reconstruct "$1-$kind"
  done
}

# Takes back, one at a time, the changes to the first fit and to the steps.
as_written() {
  run reconstruct "$1-moving" held estimate.first_contacts=held
  run reconstruct "$1-moving" unbounded estimate.bounded_steps=false
}

# figure NAME "RESULT..." OPTION...
figure() {
  local results
  read -ra results <<<"$2"
  [ -e "$out/paper-$1.png" ] || eit render "${results[@]/#/$out/}" --png "$out/paper-$1.png" "${@:3}"
}

square() {
  local kinds=(mapped fixed moving known-contacts) titles=()
  example square "${kinds[@]}"
  as_written square
  run simulate square basis data.currents=against-first.csv
  for kind in mapped fixed; do
    run reconstruct "square-$kind" basis data.currents=against-first.csv data.voltages=../square-basis/voltages.csv solver.iterations=0
  done
  for kind in "${kinds[@]}"; do
    run reconstruct "square-$kind" onto output.onto=square.toml
  done
  for title in "Mapped electrodes" "Fixed electrodes" "All free" "Known contacts"; do
    titles+=(--title "$title")
  done
  figure square "$(printf 'square-%s-onto ' "${kinds[@]}") square ${kinds[*]/#/square-}" --columns 5 --size 1300 --range 0.2,5 \
    "${titles[@]}" --title "The true square" "${titles[@]}"
}

tank() {
  local titles=()
  for target in a b c; do
    example "tank-$target" fixed moving
    titles+=(--title "Simulated tank ${target^}" --title "Fixed electrodes" --title "Moving electrodes")
  done
  for kind in fixed moving; do
    run reconstruct "tank-b-$kind" unbounded estimate.bounded_steps=false
  done
  figure tank "$(echo tank-{a,b,c}{,-fixed,-moving})" --columns 3 --size 900 --range 0.0044,0.11 "${titles[@]}"
}

prism() {
  example one-belt fixed moving
  as_written one-belt
  example tall moving
  example two-belts fixed moving
  figure one-belt "one-belt one-belt-fixed one-belt-moving tall-moving" --slice z=0.25 --view top --size 1300 --range 0.2,5 \
    --title "The true body" --title "Fixed electrodes" --title "Moving electrodes" --title "Moving, at height 1"
  figure upper-belt "two-belts two-belts-fixed two-belts-moving" --slice z=0.75 --view top --size 1000 --range 0.2,5
  figure lower-belt "two-belts two-belts-fixed two-belts-moving" --slice z=0.25 --view top --size 1000 --range 0.2,5
  figure electrodes "one-belt-moving two-belts-moving" --show surface --view=-60,25 --size 1000 --range 0.2,5 --title "One belt" --title "Two belts"
}

ball() {
  example ball fixed moving
  figure ball "ball ball-fixed ball-moving" --slice z=0 --view top --size 850 --range 0.2,5
}

theorem() {
  [ -e "$out/theorem.csv" ] || study theorem "$out/theorem.csv"
}

# The first call of eit installs what the build needs.
eit --version >&2
dotnet build "$here/Study" -c Release -v quiet --nologo -p:RunAnalyzers=false >&2
mkdir -p "$out/cases" "$out/logs"
cp "$here"/cases/* "$out/cases"
study inputs "$out/cases"
# Most of the time goes to Gmsh, which uses one core, so two parts run side by side. The prism takes as long as all the others.
export root out OPENBLAS_NUM_THREADS=1
export -f eit study run example as_written figure square tank prism ball theorem
printf '%s\n' "$@" | awk '!seen[$0]++' | xargs -P 2 -n 1 bash -euo pipefail -c
study claims "$out"
cat "$out/claims.md"
printf '\nDone in %d s. The figures and claims.md are in %s.\n' "$SECONDS" "$out" >&2
