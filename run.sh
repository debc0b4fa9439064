#!/usr/bin/env bash
# Installs what is missing and builds eit. With arguments it then is eit; without, it runs the example in examples/thorax.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/needs.sh
source "$root/scripts/needs.sh"

built=$root/artifacts/eit
# Going through dotnet also works where the SDK is on PATH but in no standard place.
eit=(dotnet "$built/eit.dll")

is_stale() {
  local sources=("$root"/{src,plugins,geometries} "$root"/*.props)
  [ ! -e "$built/.complete" ] || [ -n "$(find "${sources[@]}" -name node_modules -prune -o -type f -newer "$built/.complete" -print -quit)" ]
}

eit_finds() {
  is_chosen "$1" || ! grep -q "^$1  *missing" <<<"$findings"
}

# eit knows best where libraries lie. It runs without any of them, and then says what is lost.
install_libraries() {
  findings=$("${eit[@]}" doctor || true)
  need_libraries eit_finds
  install_missing || echo "Going on without them. ./run.sh doctor has advice for this system." >&2
}

if is_stale; then
  install_build_tools
  echo "Building eit..." >&2
  rm -rf "$built"
  (cd "$root" && dotnet publish src/EitPlugin.Cli -c Release -o "$built" -v quiet --nologo -p:RunAnalyzers=false >&2)
  install_libraries
  touch "$built/.complete"
elif [ $# -eq 0 ]; then
  install_libraries
fi
[ $# -eq 0 ] || exec "${eit[@]}" "$@"

# Exit code 3 means a poor fit with its results written, which is what fixed electrodes are here to show.
show() {
  printf '\n== %s\n' "$1" >&2
  "${eit[@]}" "$2" "examples/thorax/$3.toml" --output "results/thorax/$3" || [ $? -eq 3 ]
}
cd "$root"
show "A chest with two lungs and a heart, simulated" simulate truth
show "Its image in a disk, with fixed electrodes" reconstruct fixed
show "Its image in the same disk, with electrodes that move" reconstruct moving
show "Its image on its own shape, recovered from the voltages and a tape measure" reconstruct shape
