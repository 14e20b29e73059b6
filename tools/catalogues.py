"""Reads and compiles the gettext catalogues, one `<code>.po` for each language."""

from dataclasses import dataclass
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

# A catalogue describes itself in these two entries. Babel would drop them from the header.
ABOUT = "about this catalogue"
OWN_NAME = "The name of this language, in itself"
MADE_BY = "model-translated or human-translated (write one of these, in English)"

# The comment on each text that JavaScript shows, and that the page must therefore be sent.
IN_PAGE = "page"


@dataclass(frozen=True)
class Language:
    code: str
    name: str
    model_translated: bool
    page_messages: dict[str, str]


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def compile_catalogues(source: Path, target: Path) -> list[Path]:
    """Write a `.mo` file in `target` for each `.po` file in `source`."""
    target.mkdir(parents=True, exist_ok=True)
    written = []
    for path in sorted(source.glob("*.po")):
        written.append(target / f"{path.stem}.mo")
        with written[-1].open("wb") as file:
            write_mo(file, read_catalogue(path))
    return written


def _language(path: Path) -> Language:
    catalogue = read_catalogue(path)
    done = [entry for entry in catalogue if entry.id and entry.string and not entry.fuzzy]
    about = {entry.id: str(entry.string) for entry in done if entry.context == ABOUT}
    return Language(
        code=path.stem,
        name=about.get(OWN_NAME, path.stem),
        model_translated=about.get(MADE_BY) != "human-translated",
        page_messages={
            str(entry.id): str(entry.string) for entry in done if IN_PAGE in entry.auto_comments
        },
    )


def languages(folder: Path) -> list[Language]:
    """English, and the language of each catalogue."""
    return [Language("en", "English", False, {}), *map(_language, sorted(folder.glob("*.po")))]
