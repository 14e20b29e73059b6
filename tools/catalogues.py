"""The gettext catalogues, one `<code>.po` for each language: reading, compiling and checking."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

# A catalogue's header gives its language's own name as Language-Team, and this or the translator's
# name as Last-Translator.
BY_A_MODEL = "model-translated"


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def read_catalogues(folder: Path) -> dict[str, Catalog]:
    return {path.stem: read_catalogue(path) for path in sorted(folder.glob("*.po"))}


def compile_catalogues(source: Path, target: Path) -> None:
    """Write a `.mo` file in `target` for each `.po` file in `source`."""
    for code, catalogue in read_catalogues(source).items():
        target.mkdir(parents=True, exist_ok=True)
        with (target / f"{code}.mo").open("wb") as file:
            write_mo(file, catalogue)


def translations(catalogue: Catalog) -> dict[str, str]:
    """The finished translations, by English text."""
    return {
        str(entry.id): str(entry.string)
        for entry in catalogue
        if entry.id and entry.string and not entry.fuzzy
    }


def _placeholders(text: str) -> set[str]:
    """Each `{name}`, and any stray brace, which would stop Python's `format`."""
    return set(re.findall(r"\{[^{}]*\}|[{}]", text))


def faults(catalogue: Catalog, texts: Collection[str]) -> Iterator[str]:
    """All that keeps a catalogue from translating exactly these texts."""
    if "LL@li.org" in catalogue.language_team or not catalogue.language_team.strip():
        yield "Language-Team must be the name of the language, in itself"
    if "FULL NAME" in catalogue.last_translator or not catalogue.last_translator.strip():
        yield f"Last-Translator must be the translator's name, or {BY_A_MODEL}"
    done = translations(catalogue)
    for text in texts:
        if text not in done:
            yield f"Missing: {text}"
        elif _placeholders(text) != _placeholders(done[text]):
            yield f"Placeholders differ: {text} / {done[text]}"
    yield from (f"No longer used: {text}" for text in done if text not in texts)
