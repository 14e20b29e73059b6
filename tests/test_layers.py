"""The library keeps to the table of layers in docs/architecture.md."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "pyapp" / "tacheo"


def layers():
    """The number of the table's row for each module or package."""
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    table = page.partition("| Path under")[2].partition("\n\n")[0]
    rows = (line.split("|")[1] for line in table.splitlines()[2:])
    return {name: row for row, cell in enumerate(rows) for name in re.findall(r"`(\w+)/?`", cell)}


def modules():
    """Each source file with the top-level name that it lies under."""
    for path in sorted(PACKAGE.rglob("*.py")):
        name = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        if not name.startswith("__"):
            yield path, name


def imported(path):
    """The library's top-level names that a file imports, inside its functions too."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            stem = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = ((stem + alias.name).split(".") for alias in node.names)
            yield from (parts[1] for parts in names if parts[0] == "tacheo")


def test_the_table_lists_all_that_there_is():
    assert set(layers()) == {name for _path, name in modules()}


def test_nothing_imports_from_a_later_row():
    rows = layers()
    wrong = [
        f"{path.relative_to(PACKAGE)} imports {other}"
        for path, name in modules()
        for other in imported(path)
        if rows[other] > rows[name]
    ]
    assert not wrong
