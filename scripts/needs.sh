# shellcheck shell=bash
# Finds out which system packages are missing, says so, and installs them. The other scripts source this file.

missing=()

# need WHAT "PACKAGE..." CHECK...: notes the first package that the system offers, unless the check passes.
need() {
  local what=$1 packages=$2
  shift 2
  "$@" >/dev/null 2>&1 || missing+=("$what:$packages")
}

# Installs what was noted, and fails if it cannot.
install_missing() {
  [ ${#missing[@]} -gt 0 ] || return 0
  local entries=("${missing[@]}") chosen=() entry package
  missing=()
  printf 'Missing: %s\n' "${entries[@]%%:*}" >&2
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here, so install these yourself. docs/install.md says how." >&2
    return 1
  fi
  update_lists
  for entry in "${entries[@]}"; do
    for package in ${entry##*:}; do
      [ -z "$(offered_version "$package")" ] || break
    done
    chosen+=("$package")
  done
  echo "Installing: ${chosen[*]}" >&2
  patient_apt install -y -qq --no-install-recommends "${chosen[@]}"
}

# One source that is down leaves the others usable.
update_lists() {
  patient_apt update -qq || true
}

offered_version() {
  LC_ALL=C apt-cache policy "$1" | sed -nE 's/^ *Candidate: ([0-9]+:)?([0-9].*)/\2/p'
}

# Waits up to ten minutes for another apt, such as that of the automatic updates. apt's own option covers only one of its locks.
patient_apt() {
  local as_root=(env LC_ALL=C DEBIAN_FRONTEND=noninteractive) said tries
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  for ((tries = 0; tries < 300; tries++)); do
    said=$("${as_root[@]}" apt-get "$@" 2>&1) && return 0
    [[ $said == *"Could not get lock"* ]] || break
    [ "$tries" -gt 0 ] || echo "Waiting for another program that is using apt..." >&2
    sleep 2
  done
  echo "$said" >&2
  return 1
}

has_node() {
  node -e 'process.exit(parseInt(process.versions.node) < 18 ? 1 : 0)' >/dev/null 2>&1
}

offers_node() {
  command -v apt-get >/dev/null || return 1
  update_lists
  local version
  version=$(offered_version nodejs)
  [ -n "$version" ] && [ "${version%%.*}" -ge 18 ]
}

# Node.js builds the report's viewer. Ubuntu 22.04 offers one that is too old, and an old one on the PATH would hide the system's.
install_build_tools() {
  if ! dotnet --list-sdks 2>/dev/null | grep '^10\.' >/dev/null; then
    echo "The .NET 10 SDK is missing. Get it from https://dotnet.microsoft.com/download" >&2
    return 1
  fi
  if has_node || { ! command -v node >/dev/null && offers_node; }; then
    need "Node.js" "nodejs" has_node
    need "npm" "npm" command -v npm
    install_missing
  else
    echo "Building needs Node.js 18 or later. Get it from https://nodejs.org, or with: conda install -c conda-forge nodejs" >&2
    return 1
  fi
}

# need_libraries CHECK...: the check is given each library's name, as eit doctor spells it.
need_libraries() {
  need "Gmsh" "gmsh" "$@" Gmsh
  need "CHOLMOD" "libcholmod5 libcholmod4 libcholmod3" "$@" CHOLMOD
  need "UMFPACK" "libumfpack6 libumfpack5" "$@" UMFPACK
  need "OpenBLAS" "libopenblas0-pthread" "$@" OpenBLAS
}

# Whoever sets EIT_GMSH or its like has chosen, even if the choice is "none".
is_chosen() {
  [ -n "$(printenv "EIT_$(echo "$1" | tr '[:lower:]' '[:upper:]')")" ]
}

system_has() {
  is_chosen "$1" || PATH="$PATH:/sbin:/usr/sbin" ldconfig -p | grep -i "lib$1.so"
}

need_module() {
  need "$1" "$2" /usr/bin/python3 -c "import importlib.util, sys; sys.exit(not importlib.util.find_spec('$3'))"
}

need_to_test() {
  need_libraries system_has
  need "a browser, for the tests of the report" "chromium chromium-browser" \
    sh -c 'command -v chromium || command -v chromium-browser || command -v google-chrome'
  need "a font for the report's pictures" "fonts-liberation" sh -c 'ls /usr/share/fonts/*/liberation*'
  need "Gmsh's own program, which writes and checks meshes" "gmsh" command -v gmsh
  need "Octave, which runs the functions for MATLAB" "octave" command -v octave
  need "gnuplot, with which Octave plots without a display" "gnuplot-nox" command -v gnuplot
  need "the font of Octave's plots" "fonts-freefont-otf" test -e /usr/share/fonts/opentype/freefont/FreeSans.otf
  need_module "Gmsh's Python module" "python3-gmsh" gmsh
  need_module "VTK, which checks the files that we write" "python3-vtk9" vtkmodules
  need_module "NumPy" "python3-numpy" numpy
  need_module "matplotlib" "python3-matplotlib" matplotlib
  need_for_wheels
}

need_for_wheels() {
  need_module "pip" "python3-pip" pip
  need_module "setuptools" "python3-setuptools" setuptools
  need_module "wheel" "python3-wheel" wheel
  need_module "venv" "python3-venv" ensurepip
}
