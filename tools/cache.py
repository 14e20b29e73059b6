"""Results of slow steps, kept in `.cache` under a digest of all that they depend on."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from tools.project import ROOT

CACHE = ROOT / ".cache"
KEPT_PER_STEP = 30


def digest(*parts: Path | bytes | str) -> str:
    """A short name for these contents. A folder stands for the names and contents of its files."""
    total = hashlib.sha256()
    for part in parts:
        if isinstance(part, Path) and part.is_dir():
            for path in files_in(part):
                total.update(digest(path.relative_to(part).as_posix(), path).encode())
        elif isinstance(part, Path):
            total.update(part.read_bytes())
        else:
            total.update(part if isinstance(part, bytes) else part.encode())
        total.update(b"\0")
    return total.hexdigest()[:12]


def files_in(folder: Path) -> list[Path]:
    """Every file below a folder, in a fixed order, without Python's own caches."""
    paths = sorted(folder.rglob("*"))
    return [path for path in paths if path.is_file() and "__pycache__" not in path.parts]


def cached(step: str, key: str, make: Callable[[Path], None]) -> Path:
    """The folder that `make` fills. It appears whole or not at all, so builds may run at once."""
    folder = CACHE / step / key
    if folder.is_dir():
        os.utime(folder)
        return folder
    folder.parent.mkdir(parents=True, exist_ok=True)
    draft = Path(tempfile.mkdtemp(prefix="draft-", dir=CACHE))
    try:
        make(draft)
        draft.rename(folder)
    except OSError:
        if not folder.is_dir():
            raise
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    by_age = sorted(folder.parent.iterdir(), key=os.path.getmtime)
    for stale in by_age[:-KEPT_PER_STEP]:
        shutil.rmtree(stale, ignore_errors=True)
    return folder
