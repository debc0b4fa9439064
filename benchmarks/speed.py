#!/usr/bin/env python3
"""Measures the sections of docs/speed.md and writes them into it. Then takes the README's figures from that page."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE, README = ROOT / "docs" / "speed.md", ROOT / "README.md"
EIT = "artifacts/eit/eit"
BENCHMARKS = ["dotnet", "artifacts/bin/EitPlugin.Benchmarks/release/EitPlugin.Benchmarks.dll"]

# What prints each section. On the page it stands between <!-- NAME --> and <!-- end -->.
SECTIONS = {
    "runs": [*BENCHMARKS, "runs", EIT],
    "cube": [sys.executable, "benchmarks/cube.py", EIT],
    "kernels": [*BENCHMARKS, "kernels"],
    "series": [sys.executable, "benchmarks/series.py", EIT],
    "imager": [*BENCHMARKS, "imager"],
    "python": [sys.executable, "benchmarks/python.py", EIT],
}


def write(path: Path, pattern: str, text: str) -> None:
    written, count = re.subn(pattern, lambda _: text, path.read_text(encoding="utf-8"))
    if count != 1:
        sys.exit(f"{path} should have one match of {pattern}, and has {count}.")
    path.write_text(written, encoding="utf-8")


def figure(row: str, column: str) -> str:
    """A cell of the page, by the start of its row and its column's heading."""
    for table in re.findall(r"(?m)(?:^\|.*\n)+", PAGE.read_text(encoding="utf-8")):
        headings, *rows = ([cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines())
        for cells in rows:
            if column in headings and cells[0].startswith(row):
                return str(cells[headings.index(column)])
    sys.exit(f"{PAGE} has no row {row} with a column {column}.")


def headline() -> str:
    tank, cylinder = figure("tank, 16", "Whole run"), figure("cylinder, 32", "Whole run")
    seconds, memory = figure("simulation, 1,", "Whole run"), figure("simulation, 1,", "Peak memory")
    return (f"- [Speed](docs/speed.md), on two cores: {tank} for a tank of 16 electrodes, {cylinder} for a cylinder of 32, "
            f"{seconds} and {memory} to simulate a million nodes, and {figure('`.get`', 'Frames a second')} frames a second from a device's file.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"some of {', '.join(SECTIONS)} and peers; by default all")
    parser.add_argument("--peers", metavar="DIR", help="the folder of the scripts race and scale; without it, that section stays as it is")
    arguments = parser.parse_args()
    commands = dict(SECTIONS)
    if arguments.peers:
        commands["peers"] = [sys.executable, "benchmarks/peers.py", EIT, arguments.peers]
    if unknown := set(arguments.sections) - set(commands):
        parser.error(f"no way to measure {', '.join(sorted(unknown))}")

    for name in arguments.sections or commands:
        text = subprocess.check_output(commands[name], cwd=ROOT, encoding="utf-8").strip()
        print(text, end="\n\n", flush=True)
        write(PAGE, rf"(?s)<!-- {name} -->.*?<!-- end -->", f"<!-- {name} -->\n\n{text}\n\n<!-- end -->")
    write(README, r"(?m)^- \[Speed\].*$", headline())


if __name__ == "__main__":
    main()
