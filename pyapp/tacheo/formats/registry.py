"""The formats that Tacheo reads. A module is imported only when its turn comes."""

from importlib import import_module
from typing import Protocol, cast

from tacheo.formats.records import Records
from tacheo.formats.source import Source

READERS: dict[str, str] = {
    # Documents
    "xlsx": "Excel",
    "saved_job": "Tacheo",
    "gama": "GNU Gama",
    "landxml": "LandXML",
    "dxf": "DXF",
    # Instruments
    "gsi": "Leica GSI",
    "m5": "Trimble/Zeiss M5",
    "rw5": "Carlson RW5",
    "sdr": "Sokkia SDR",
    "nikon": "Nikon RAW",
    "gts7": "Topcon GTS-7",
    # Tables
    "delimited": "CSV",
}
"""Module and title, in the order in which they are tried."""


class Reader(Protocol):
    """What the module of a format that is read provides."""

    def recognises(self, source: Source) -> bool:
        """Whether the content is of this format. Looks at the start only, and never raises."""

    def read(self, source: Source, records: Records) -> None:
        """Fill the records. `TacheoError` refuses the whole file, whose name the caller adds."""


def reader(key: str) -> Reader:
    return cast("Reader", import_module(f"tacheo.formats.{key}"))
