"""Brings the catalogues up to date with the texts in the source."""

from datetime import UTC, datetime
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages import Catalog
from babel.messages.pofile import write_po

from tools.catalogues import compile_catalogues, faults, read_catalogue
from tools.project import BuildError, pyproject
from tools.texts import Texts

HEADER = "# Tacheo's texts. `python build.py translate` keeps the list up to date."


def _new_catalogue(code: str) -> Catalog:
    try:
        name = str(Locale.parse(code).get_display_name())
    except (ValueError, UnknownLocaleError) as error:
        raise BuildError(f"{code} is not a language code, such as tr or pt_BR.") from error
    return Catalog(
        locale=code,
        header_comment=HEADER,
        project="Tacheo",
        version=pyproject()["project"]["version"],
        revision_date=datetime.now(UTC),
        msgid_bugs_address=" ",
        language_team=name[0].upper() + name[1:],
        fuzzy=False,
    )


def update_catalogue(path: Path, texts: Texts) -> Catalog:
    """Make or rewrite a catalogue to hold exactly these texts, keeping their translations."""
    catalogue = read_catalogue(path) if path.exists() else _new_catalogue(path.stem)
    template = Catalog(creation_date=catalogue.creation_date)
    for text, files in texts.items():
        template.add(text, locations=[(name, 0) for name in files])
    catalogue.update(template, no_fuzzy_matching=True)
    for entry in catalogue:
        # Babel takes "5 % of" for a printf format; ours are all braces.
        entry.flags.discard("python-format")
    path.parent.mkdir(exist_ok=True)
    with path.open("wb") as file:
        write_po(file, catalogue, width=0, include_lineno=False, ignore_obsolete=True)
    return catalogue


def update_catalogues(folder: Path, texts: Texts, new: list[str]) -> None:
    """Update every catalogue, start one for each `new` code, and print what is left to do."""
    for code in sorted({path.stem for path in folder.glob("*.po")} | set(new)):
        to_do = list(faults(update_catalogue(folder / f"{code}.po", texts), texts))
        print(f"{code}.po: {len(texts)} texts, {len(to_do)} to mend")
        for fault in to_do[:10]:
            print(f"  {fault}")
    compile_catalogues(folder, folder)
