"""Compiles the catalogues when a wheel is built."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileCatalogues(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The checkout is not on the path of an isolated build.
        catalogues = runpy.run_path(str(Path(__file__).with_name("catalogues.py")))
        folder = Path(self.root) / "pyapp" / "tacheo" / "locale"
        catalogues["compile_catalogues"](folder, folder)
