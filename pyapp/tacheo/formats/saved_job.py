"""Tacheo's own file, as one format among the others."""

from tacheo.formats.records import Records
from tacheo.formats.source import Source
from tacheo.job.document import load_job


def recognises(source: Source) -> bool:
    return source.text[:1000].lstrip().startswith("{")


def read(source: Source, records: Records) -> None:
    records.job = load_job(source.text)
