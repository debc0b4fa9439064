"""notices.py DEPS_JSON ASSETS_JSON prints the credits and licences of the packages in a published program."""
import json
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

COMMON_LICENCES = Path("/usr/share/common-licenses")
NOTICE = re.compile(r"licen[cs]e|notice|third-party", re.IGNORECASE)


def packages(deps: Path, assets: Path) -> list[Path]:
    """The folders that they were unpacked into. The runtime is one of them."""
    caches = [Path(cache) for cache in json.loads(assets.read_bytes())["packageFolders"]]
    libraries = json.loads(deps.read_bytes())["libraries"]
    names = [name.removeprefix("runtimepack.").lower() for name, entry in libraries.items() if entry["type"] in ("package", "runtimepack")]
    return [next(cache / name for cache in caches if (cache / name).is_dir()) for name in sorted(names)]


def facts_of(package: Path) -> dict[str, str]:
    metadata = ElementTree.parse(next(package.glob("*.nuspec"))).getroot()[0]
    return {entry.tag.rpartition("}")[2]: (entry.text or "").strip() for entry in metadata}


def credit(package: Path) -> str:
    facts = facts_of(package)
    lines = [
        f"{facts['id']} {facts['version']}",
        facts.get("copyright") or f"By {facts['authors']}",
        f"Licence: {facts.get('license') or facts['licenseUrl']}",
        facts.get("projectUrl", ""),
    ]
    texts = [file.read_text("utf-8-sig", "replace") for file in sorted(package.iterdir()) if file.is_file() and NOTICE.match(file.name)]
    return "\n".join(lines + texts).strip()


def full_texts(folders: list[Path]) -> list[str]:
    """Of the licences that ask for a copy, where the system has one."""
    names = {facts_of(package).get("license", "").removesuffix("-only") for package in folders}
    return [(COMMON_LICENCES / name).read_text() for name in sorted(names) if (COMMON_LICENCES / name).is_file()]


if __name__ == "__main__":
    found = packages(Path(sys.argv[1]), Path(sys.argv[2]))
    head = "eit comes with these libraries. Each report carries the licences of its viewer's libraries."
    sys.stdout.buffer.write(f"\n\n{'-' * 80}\n".join([head, *map(credit, found), *full_texts(found)]).encode())
