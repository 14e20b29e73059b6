"""What went wrong, where, and what to do about it."""

from dataclasses import dataclass
from typing import Literal

Place = tuple[str | int, ...]
"""A path into the job, such as `("setups", 2, "rows", 0, "zenith")`; empty for the whole job."""

Severity = Literal["error", "warning"]


@dataclass(frozen=True)
class Problem:
    """A message for the user. It names the place in words too, so that it reads well alone."""

    severity: Severity
    message: str
    place: Place = ()


class TacheoError(ValueError):
    """Input that cannot be used. The message is fit to show as it stands."""

    def __init__(self, message: str, place: Place = ()) -> None:
        super().__init__(message)
        self.problem = Problem("error", message, place)


class MissingPointError(TacheoError):
    """A position or height is not known. Another calculation may yet supply it."""
