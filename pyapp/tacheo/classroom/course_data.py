"""The numbers of the course. Links and hand-ins rest on them, so they never change."""

from tacheo.job.compose import compose, rows
from tacheo.job.document import Job, RawInputs

_LINE = "name,north,east,height \n 32,2480.37,3105.82,88.41 \n 43,2911.64,2790.15"
_TAPINGS = "value \n 184.27 \n 184.35 \n 184.31 \n 184.22 \n 184.33 \n 184.29 \n 184.36"
_POOL = "name,angle,distance \n A,56.412,41.87 \n B,71.655,29.62 \n C,89.248,40.95"

_INPUTS: dict[str, RawInputs] = {
    "inverse": {"from": "32", "to": "43"},
    "circle-reading": {"microscope": "scale"},
    "repeated": {"length_values": rows(_TAPINGS)},
    "map-slope": {
        "first_height": "212.4",
        "second_height": "268.9",
        "on_map": "58.5",
        "scale": "25000",
    },
    "resection": {"station": "P"},
    "circle-shots": {"station": "S", "reference": "R", "shots": rows(_POOL), "centre": "O"},
    "area": {"points": "1, 2, 3, 4, 5"},
    "set-out": {"station": "101", "reference": "102", "points": "C1, C2", "reading": "84.2150"},
}

_POINTS = {
    "inverse": "name,north,east \n 32,2480.37,3105.82 \n 43,2911.64,2790.15",
    "polar": _LINE,
    "resection": """name,north,east
        A,5120.44,2310.75 \n M,5585.12,2702.31 \n B,5066.90,3148.66""",
    "circle-shots": "name,north,east \n S,1250.18,3420.66 \n R,1398.52,3371.09",
    "area": """name,north,east
        1,640.25,812.40 \n 2,668.71,895.13 \n 3,601.08,951.77 \n 4,533.62,887.35
        5,561.94,798.06""",
    "level": "name,height \n R5,112.640 \n R8,113.385",
    "set-out": """name,north,east
        101,842.16,1530.48 \n 102,801.73,1618.92 \n C1,860.00,1575.00 \n C2,848.00,1597.00""",
}

_SHOTS = {
    "polar": """station,target,direction,zenith,slope_distance
        32,43,0.00 \n 32,107,162.35,93.48,118.26""",
    "resection": "station,target,direction \n P,A,0.0000 \n P,M,108.5127 \n P,B,222.0964",
}

_LEVELS = {
    "level": """point,backsight,intermediate,foresight,distance
        R5,1.684 \n 504,,1.492 \n 108,1.825,,1.366,60 \n 109,1.407,,1.518,55
        110,1.759,,1.631,70 \n 111,1.538,,1.604,45 \n R8,,,1.343,64""",
}


def course_job(kind: str) -> Job:
    points, shots, levels = (table.get(kind, "") for table in (_POINTS, _SHOTS, _LEVELS))
    return compose("", kind, {**_INPUTS.get(kind, {})}, points=points, shots=shots, levels=levels)
