"""Finds the program eit."""
from __future__ import annotations

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from ._errors import EitError

BUNDLED = Path(__file__).parent / "program" / ("eit.exe" if os.name == "nt" else "eit")


def find() -> str:
    """The one that EIT_PROGRAM names, or else the package's own, or else the one on the PATH."""
    found = os.environ.get("EIT_PROGRAM") or (bundled() if BUNDLED.exists() else shutil.which("eit"))
    if found is None:
        raise EitError("This copy of eitplugin came without the program eit. Install a wheel, or name it in EIT_PROGRAM.")
    return found


def bundled() -> str:
    # Some installers drop the permission.
    if BUNDLED.exists() and not os.access(BUNDLED, os.X_OK):
        BUNDLED.chmod(0o755)
    return str(BUNDLED)


def environment() -> dict[str, str]:
    """Lets eit find the libraries of this Python, such as the one in Gmsh's wheel."""
    folders = filter(None, [os.environ.get("EIT_LIBRARY_PATH"), sys.prefix])
    return {**os.environ, "EIT_LIBRARY_PATH": os.pathsep.join(folders)}


def main() -> None:
    """The command eit."""
    if not BUNDLED.exists():
        sys.exit("error: this copy of eitplugin came without the program eit. Install a wheel.")
    command = [bundled(), *sys.argv[1:]]
    if os.name != "nt":
        os.execve(command[0], command, environment())
    # Ctrl-C reaches the program too, which then saves what it has.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command, env=environment()))
