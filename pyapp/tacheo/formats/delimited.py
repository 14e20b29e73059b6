"""CSV and other text tables."""

from tacheo.formats.records import MAX_ROWS, Records, too_many_rows
from tacheo.formats.source import Source
from tacheo.formats.table.grid import TITLE_ROWS
from tacheo.formats.table.interpret import read_grid
from tacheo.formats.table.splitting import find_separator, split_rows


def recognises(source: Source) -> bool:
    return "\0" not in source.text[:2000] and find_separator(source.head) is not None


def read(source: Source, records: Records) -> None:
    lines = source.text.split("\n")
    if sum(map(bool, lines)) > MAX_ROWS + TITLE_ROWS:
        raise too_many_rows()
    separator = find_separator(source.head) or ","
    read_grid(list(split_rows(lines, separator)), records, commas_expected=separator == ";")
