#!/usr/bin/env python3
"""Runs the scripts that time eit beside a SciPy solver and beside PyAMG, and makes a table of what they print. Needs PyAMG."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

RACES = ["tank/kit4-4_1", "tank/kit4-2_2", "true-shape/chest", "true-shape/lobed-two-belts"]


def said(command: list[str | Path], pattern: str) -> tuple[str, ...]:
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    found = re.search(pattern, run.stdout)
    if run.returncode or not found:
        sys.exit(run.stdout + run.stderr)
    return found.groups()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eit", type=Path)
    parser.add_argument("peers", type=Path, help="the folder of race, scale and the cases")
    arguments = parser.parse_args()
    eit, peers = arguments.eit.resolve(), arguments.peers

    print("| Work | `eit` | Peer | Its time | Ratio |\n|---|---|---|---|---|")
    for case in RACES:
        ours, theirs, ratio = said([peers / "race", eit, "0", peers / "cases" / case], r"(\S+) s against (\S+) s\n(\S+) times")
        print(f"| `{case}` | {ours} s | SciPy | {theirs} s | {ratio} |", flush=True)
    ours, theirs, ratio = said([sys.executable, peers / "scale", eit, "101", "0", "inf"], r"(\S+) s and .* against (\S+) s, (\S+) times")
    print(f"| a cube of a million nodes | {ours} s | PyAMG | {theirs} s | {float(ratio):.1f} |")


if __name__ == "__main__":
    main()
