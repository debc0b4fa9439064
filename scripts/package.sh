#!/usr/bin/env bash
# scripts/package.sh DIR [SYSTEM...] writes an archive and a wheel for each system into DIR. They need neither .NET nor Node.js.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/needs.sh
source "$root/scripts/needs.sh"

# The oldest systems that the runtime's own libraries allow.
wheel_tag() {
  case $1 in
    linux-x64) echo manylinux_2_27_x86_64 ;;
    linux-arm64) echo manylinux_2_27_aarch64 ;;
    win-x64) echo win_amd64 ;;
    osx-arm64) echo macosx_12_0_arm64 ;;
    osx-x64) echo macosx_12_0_x86_64 ;;
    *) echo "There is no package for \"$1\". Choose from linux-x64, linux-arm64, win-x64, osx-arm64 and osx-x64." >&2 && return 2 ;;
  esac
}

# publish SYSTEM FOLDER
publish() {
  (cd "$root" && dotnet publish src/EitPlugin.Cli -c Release -r "$1" --self-contained -o "$2" -v quiet --nologo -p:RunAnalyzers=false)
  cp "$root/LICENSE" "$2"
  /usr/bin/python3 "$root/scripts/notices.py" "$2/eit.deps.json" "$root/artifacts/obj/EitPlugin.Cli/project.assets.json" >"$2/THIRD-PARTY.txt"
  chmod -R u=rwX,go=rX "$2"
}

# pip builds in place, so it is given a copy.
wheel() {
  local copy=$work/sources-$1
  mkdir -p "$copy/bindings"
  cp "$root"/{Directory.Build.props,LICENSE} "$copy"
  tar -C "$root/bindings" --exclude={build,'*.egg-info',__pycache__} -c python | tar -C "$copy/bindings" -x
  EIT_PUBLISHED=$2 EIT_PLATFORM=$(wheel_tag "$1") \
    /usr/bin/python3 -m pip wheel --quiet --no-build-isolation --no-deps --no-index --wheel-dir "$work/done" "$copy/bindings/python"
  rm -rf "$copy"
}

archive() {
  local name=${2##*/}
  mkdir "$2/matlab"
  tar -C "$root/bindings/matlab" --exclude=tests -c . | tar -C "$2/matlab" -x
  case $1 in
    win-*) (cd "$work" && /usr/bin/python3 -m zipfile --create "done/$name.zip" "$name") ;;
    *) tar -C "$work" --owner=0 --group=0 --numeric-owner -czf "$work/done/$name.tar.gz" "$name" ;;
  esac
}

if [ $# -eq 0 ] || [[ $1 == -* ]]; then
  echo "Usage: scripts/package.sh DIR [linux-x64 linux-arm64 win-x64 osx-arm64 osx-x64]" >&2
  exit 2
fi
folder=$1
shift
[ $# -gt 0 ] || set -- linux-x64 win-x64 osx-arm64 osx-x64
for system; do wheel_tag "$system" >/dev/null; done
mkdir -p "$folder"

install_build_tools
need_for_wheels
install_missing

version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$root/Directory.Build.props")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/done"
for system; do
  echo "Packaging for $system..." >&2
  program=$work/eit-$version-$system
  publish "$system" "$program"
  wheel "$system" "$program"
  archive "$system" "$program"
  rm -rf "$program"
  for package in "$work"/done/*; do
    mv "$package" "$folder"
    echo "$folder/${package##*/}"
  done
done
