"""Puts the program eit into the package.

EIT_PUBLISHED may name a folder that already holds it, and EIT_PLATFORM the wheel's tag for it.
Otherwise the .NET SDK builds it for this machine.
"""
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]
PROPERTIES = ElementTree.parse(ROOT / "Directory.Build.props")


def publish(folder: Path) -> None:
    for tool, name in ("dotnet", "the .NET 10 SDK"), ("npm", "Node.js"):
        if shutil.which(tool) is None:
            raise SystemExit(f"Building eit needs {name}, and there is no {tool} on the PATH. A ready wheel needs neither.")
    options = ["-c", "Release", "--self-contained", "-p:RunAnalyzers=false", "--disable-build-servers"]
    subprocess.run(["dotnet", "publish", "src/EitPlugin.Cli", *options, "-o", folder], cwd=ROOT, check=True)


class WithProgram(build_py):
    def run(self) -> None:
        super().run()
        package = Path(self.build_lib, "eitplugin").resolve()
        shutil.rmtree(package / "program", ignore_errors=True)
        if published := os.environ.get("EIT_PUBLISHED"):
            shutil.copytree(published, package / "program")
        else:
            publish(package / "program")
        shutil.copy(ROOT / "LICENSE", package)


setup(
    version=PROPERTIES.findtext("*/Version", ""),
    license=PROPERTIES.findtext("*/PackageLicenseExpression", ""),
    cmdclass={"build_py": WithProgram},
    options={"bdist_wheel": {"plat_name": os.environ.get("EIT_PLATFORM") or sysconfig.get_platform()}},
)
