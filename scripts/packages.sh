# shellcheck shell=bash
# Finds out which system packages are missing, says so, and installs them. run.sh and test.sh source this file.

missing=()

# need WHAT "PACKAGE..." CHECK...: notes the first package that the system offers, unless the check passes.
need() {
  local what=$1 packages=$2
  shift 2
  "$@" >/dev/null 2>&1 || missing+=("$what:$packages")
}

has_library() {
  PATH="$PATH:/sbin:/usr/sbin" ldconfig -p | grep "$1"
}

need_to_run() {
  if ! dotnet --list-sdks 2>/dev/null | grep '^10\.' >/dev/null; then
    echo "The .NET 10 SDK is missing. Get it from https://dotnet.microsoft.com/download" >&2
    exit 1
  fi
  need "Gmsh" "gmsh" has_library libgmsh.so
  need "CHOLMOD" "libcholmod3 libcholmod5 libcholmod4" has_library libcholmod.so
  need "OpenBLAS" "libopenblas0-pthread" has_library libopenblas.so.0
  need "Node.js, which builds the report's viewer" "nodejs" command -v node
  need "npm" "npm" command -v npm
}

install_missing() {
  [ ${#missing[@]} -gt 0 ] || return 0
  printf 'Missing: %s\n' "${missing[@]%%:*}" >&2
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here, so install these with your system's package manager." >&2
    exit 1
  fi

  local as_root=(env DEBIAN_FRONTEND=noninteractive) chosen=() entry package
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq >&2
  for entry in "${missing[@]}"; do
    for package in ${entry##*:}; do
      if LC_ALL=C apt-cache policy "$package" | grep 'Candidate: [0-9]' >/dev/null; then break; fi
    done
    chosen+=("$package")
  done
  echo "Installing: ${chosen[*]}" >&2
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${chosen[@]}" >&2
  missing=()
}
