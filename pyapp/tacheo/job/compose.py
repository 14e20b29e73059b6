"""Small jobs written out in the source, for examples and tests."""

from tacheo.job.document import Group, Job, RawInputs, Row, new_job


def rows(table: str) -> list[Row]:
    """Lines of cells with commas between them, under a line of column keys."""
    lines = [[cell.strip() for cell in line.split(",")] for line in table.strip().splitlines()]
    return [
        {key: cell for key, cell in zip(lines[0], line, strict=False) if cell} for line in lines[1:]
    ]


def _setups(shots: str) -> list[Group]:
    setups: list[Group] = []
    for row in rows(shots):
        head: Row = {key: row.pop(key) for key in ("station", "instrument_height") if key in row}
        if "station" in head and (not setups or head["station"] != setups[-1]["head"]["station"]):
            setups.append({"head": head, "rows": []})
        setups[-1]["rows"].append(row)
    return setups


def compose(
    name: str,
    kind: str = "",
    inputs: RawInputs | None = None,
    *,
    points: str = "",
    shots: str = "",
    bearings: str = "",
    levels: str = "",
    settings: Row | None = None,
) -> Job:
    """A job with these tables, as `rows` reads them, and one calculation if a kind is named."""
    job = new_job(name)
    if settings:
        job["settings"] = settings
    if points:
        job["points"] = rows(points)
    if shots:
        job["setups"] = _setups(shots)
    if bearings:
        job["bearings"] = rows(bearings)
    if levels:
        job["levels"] = [{"head": {}, "rows": rows(levels)}]
    if kind:
        job["calculations"] = [{"kind": kind, "inputs": inputs or {}}]
    return job
