"""Python as the site carries it: our library and the wheels as bytecode, and a memory snapshot."""

import gzip
import shutil
import sys
import zipfile
from pathlib import Path

from tools.cache import cached, digest, files_in
from tools.catalogues import compile_catalogues
from tools.environment import node_package_version
from tools.project import LOCALE, PACKAGE, program, run

WASM = Path(__file__).parent / "wasm"
STATIC_DATA = Path(__file__).with_name("static_data.py")


def _in_pyodide(*arguments: str | Path) -> None:
    run(program("node"), WASM / "main.js", *arguments)


def _key(*parts: Path) -> str:
    return digest(str(node_package_version("pyodide")), WASM / "main.js", *parts)


def _base_snapshot() -> Path:
    key = _key(WASM / "standard_imports.py")
    return cached("base", key, lambda folder: _in_pyodide("base", folder / "memory")) / "memory"


def compiled_wheel(wheel: Path) -> Path:
    def make(folder: Path) -> None:
        print(f"Compiling {wheel.name}", flush=True)
        _in_pyodide("compile", _base_snapshot(), wheel, folder / wheel.name)

    return cached("bytecode", _key(WASM / "compile_archive.py", wheel), make) / wheel.name


def _make_library(folder: Path) -> None:
    print("Compiling the library and its snapshot", flush=True)
    stage = folder / "stage"
    shutil.copytree(PACKAGE, stage / "tacheo", ignore=shutil.ignore_patterns("*.po", "*.mo"))
    compile_catalogues(LOCALE, stage / "tacheo" / "locale")
    run(sys.executable, STATIC_DATA, stage, folder / "static.json")

    sources, memory = folder / "sources.zip", folder / "memory"
    with zipfile.ZipFile(sources, "w") as archive:
        for path in files_in(stage):
            archive.write(path, path.relative_to(stage))
    _in_pyodide("compile", _base_snapshot(), sources, folder / "tacheo.zip")
    _in_pyodide("snapshot", _base_snapshot(), folder / "tacheo.zip", memory)
    (folder / "snapshot.gz").write_bytes(gzip.compress(memory.read_bytes(), 4, mtime=0))

    shutil.rmtree(stage)
    sources.unlink()
    memory.unlink()


def library() -> Path:
    """A folder with `tacheo.zip`, `snapshot.gz` and, for each language, `static.json`."""
    return cached("library", _key(PACKAGE, WASM, STATIC_DATA, Path(__file__)), _make_library)
