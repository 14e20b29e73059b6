"""GNU Gama's result of an adjustment, turned to north and east, and how far ours lies from it."""

import math
import re
from dataclasses import dataclass
from xml.etree import ElementTree

_COMPASS = {"n": ("north", 1), "s": ("north", -1), "e": ("east", 1), "w": ("east", -1)}


@dataclass
class GamaResult:
    points: dict[str, dict[str, float]]
    """With the keys of the command's JSON."""
    degrees_of_freedom: int
    sigma_ratio: float


def read_result(result: str, network: str) -> GamaResult:
    """The axes are taken from the network, because older results mislabel them."""
    stated = re.search(r"<network[^>]*axes-xy\s*=\s*.(\w\w)", network)
    x, y = stated[1] if stated else "ne"
    axes = {"x": _COMPASS[x], "y": _COMPASS[y], "z": ("height", 1)}
    root = ElementTree.fromstring(result)
    size, band = (int(root.findtext(f".//{{*}}cov-mat/{{*}}{tag}")) for tag in ("dim", "band"))
    terms = [float(term.text) for term in root.iterfind(".//{*}cov-mat/{*}flt")]
    points, index, offset = {}, 0, 0
    for element in root.iterfind(".//{*}adjusted/{*}point"):
        name, *coordinates = element
        point = points[name.text.strip()] = {}
        for coordinate in coordinates:
            key, sign = axes[coordinate.tag[-1].lower()]
            point[key] = sign * float(coordinate.text)
            point[f"sigma_{key}"] = math.sqrt(max(terms[offset], 0)) / 1000
            offset += min(band + 1, size - index)
            index += 1
    before, after = (float(root.findtext(f".//{{*}}{tag}")) for tag in ("apriori", "aposteriori"))
    return GamaResult(points, int(root.findtext(".//{*}degrees-of-freedom")), after / before)


def largest_differences(ours: dict, theirs: GamaResult) -> tuple[float, float]:
    """Of a coordinate in metres, and of a sigma as a share of its size or of 0.001 mm."""
    shift = share = 0.0
    for name, point in theirs.points.items():
        for key, value in point.items():
            difference = abs(ours["points"][name][key] - value)
            if not key.startswith("sigma"):
                shift = max(shift, difference)
            elif theirs.degrees_of_freedom:  # without any, Gama scales its sigmas by zero
                share = max(share, difference / max(value, 1e-6))
    return shift, share
