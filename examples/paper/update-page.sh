#!/usr/bin/env bash
# Runs the whole reproduction, and puts its tables and figures into docs/paper.md.
#   examples/paper/update-page.sh OUT
# Give a new OUT: runs that it already holds are not repeated.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
if [[ $# != 1 || $1 == -* ]]; then
  echo "usage: $0 OUT" >&2
  exit 2
fi
out=$1

# shellcheck source=scripts/needs.sh
source "$root/scripts/needs.sh"
need "pngquant, which shrinks the figures" "pngquant" command -v pngquant
install_missing

"$root/examples/paper/run.sh" "$out"

# Each new table replaces the page's table with the same first row.
awk -v RS= -F '\n' '
  NR == FNR { new[$1] = $0; next }
  $1 in new { heading = $1; $0 = new[heading]; delete new[heading] }
  { printf "%s%s\n", (FNR > 1 ? "\n" : ""), $0 }
  END { for (heading in new) { print "The page has no table that begins " heading > "/dev/stderr"; exit 1 } }
' "$out/claims.md" "$root/docs/paper.md" >"$out/paper.md"
cp "$out/paper.md" "$root/docs/paper.md"

mkdir -p "$root/docs/figures"
for figure in "$out"/paper-*.png; do
  pngquant --force --nofs --strip --output "$root/docs/figures/${figure##*/}" "$figure"
done
