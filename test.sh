#!/usr/bin/env bash
# Installs what is missing, builds everything with the analysers, and runs the tests. Arguments go to dotnet test.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need_to_run
need "a browser, for the tests of the report" "chromium chromium-browser" sh -c 'command -v chromium || command -v chromium-browser || command -v google-chrome'
need "VTK, which checks the files that we write" "python3-vtk9" /usr/bin/python3 -c 'import vtkmodules'
need "Gmsh's own program, which writes and checks meshes" "gmsh" command -v gmsh
need "Gmsh's Python module" "python3-gmsh" /usr/bin/python3 -c 'import gmsh'
need "a font for the report's pictures" "fonts-liberation" sh -c 'ls /usr/share/fonts/*/liberation*'
install_missing

dotnet test EitPlugin.sln -c Release --nologo "$@"
