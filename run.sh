#!/usr/bin/env bash
# Installs what is missing and builds eit. With arguments it then is eit; without, it runs the example in examples/thorax.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"
need_to_run
install_missing

built=$root/artifacts/eit
sources=("$root"/{src,plugins,geometries} "$root"/*.props)
if [ ! -e "$built/.complete" ] || [ -n "$(find "${sources[@]}" -name node_modules -prune -o -type f -newer "$built/.complete" -print -quit)" ]; then
  echo "Building eit..." >&2
  rm -rf "$built"
  (cd "$root" && dotnet publish src/EitPlugin.Cli -c Release -o "$built" -v quiet --nologo -p:RunAnalyzers=false >&2)
  touch "$built/.complete"
fi

# Going through dotnet also works where the SDK is on PATH but in no standard place.
eit=(dotnet "$built/eit.dll")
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
