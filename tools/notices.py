"""The licences of all that the site carries, gathered from the packages themselves."""

import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from email.parser import BytesHeaderParser
from pathlib import Path

from tools.project import ROOT

LICENCE_FILE = re.compile(r"(^|/)(licen[cs]e|licence|copying|notice)[^/]*$", re.IGNORECASE)
RULE = "=" * 80


def _section(title: str, texts: Iterable[str]) -> str:
    return "\n\n".join([f"{RULE}\n{title}\n{RULE}", *(text.strip() for text in texts)])


def _node_packages() -> Iterator[str]:
    """Every package that the site depends on, directly or not; tools are left out."""
    lock = json.loads((ROOT / "package-lock.json").read_bytes())
    for place, package in lock["packages"].items():
        if place and not package.get("dev"):
            files = [path for path in (ROOT / place).iterdir() if LICENCE_FILE.search(path.name)]
            name = place.rpartition("node_modules/")[2]
            yield _section(
                f"{name} {package['version']} ({package['license']})",
                [path.read_text(encoding="utf-8") for path in sorted(files)],
            )


def _wheel(path: Path) -> str:
    with zipfile.ZipFile(path) as wheel:
        names = wheel.namelist()
        metadata = next(name for name in names if re.fullmatch(r"[^/]+-info/METADATA", name))
        about = BytesHeaderParser().parsebytes(wheel.read(metadata))
        return _section(
            f"{about['Name']} {about['Version']}",
            [wheel.read(name).decode() for name in names if LICENCE_FILE.search(name)],
        )


def notices(wheels: Iterable[Path]) -> str:
    own = _section("Tacheo (MIT)", [(ROOT / "LICENSE").read_text(encoding="utf-8")])
    return "\n\n\n".join([own, *_node_packages(), *map(_wheel, wheels)]) + "\n"
