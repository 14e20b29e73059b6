"""Finds the texts to translate: `_("…")` and `N_("…")` in Python, `t("…")` in JavaScript."""

import ast
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from tools.project import PACKAGE, ROOT, STATIC, BuildError

# A pattern and not a parser, so that it reads inside the `${…}` of a template as well.
CALL = re.compile(
    r"""(?<![\w$.])(?<!function\ )t\(\s*
        (?:(?P<literal>"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')\s*[,)])?""",
    re.VERBOSE,
)

Texts = dict[str, list[str]]
"""Each English text, with the files that show it."""


def texts_in_javascript(source: str) -> Iterator[str]:
    for call in CALL.finditer(source):
        if call["literal"] is None:
            line = source.count("\n", 0, call.start()) + 1
            raise BuildError(f"line {line}: t() takes one whole text, in plain quotes")
        yield ast.literal_eval(call["literal"])


def texts_in_python(source: str) -> Iterator[str]:
    """`_(name)` is passed over: it shows a text that `N_` marked where it was declared."""
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        match call:
            case ast.Call(ast.Name("_" | "N_"), [ast.Constant(str(text))]):
                yield text
            case ast.Call(
                ast.Name("_" | "N_"),
                [ast.JoinedStr() | ast.BinOp() | ast.IfExp(ast.expr(), ast.Constant())],
            ):
                raise BuildError(f"line {call.lineno}: _() takes one whole text, not an expression")


def _collect(folder: Path, pattern: str, find: Callable[[str], Iterator[str]]) -> Texts:
    texts: Texts = {}
    for path in sorted(folder.rglob(pattern)):
        name = path.relative_to(ROOT).as_posix()
        try:
            for text in dict.fromkeys(find(path.read_text(encoding="utf-8"))):
                texts.setdefault(text, []).append(name)
        except BuildError as error:
            raise BuildError(f"{name} {error}") from error
    texts.pop("", None)
    return texts


def page_texts() -> Texts:
    return _collect(STATIC / "js", "*.js", texts_in_javascript)


def all_texts() -> Texts:
    texts = _collect(PACKAGE, "*.py", texts_in_python)
    for text, files in page_texts().items():
        texts.setdefault(text, []).extend(files)
    return texts
