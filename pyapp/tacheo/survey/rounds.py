"""Bringing the directions of a setup's rounds and faces to one circle."""

import math
from collections.abc import Sequence

from tacheo.geometry import signed, wrap
from tacheo.survey.shots import Shot

_LOOK_AHEAD = 50


def _gap(shot: Shot, first: Shot, shift: float) -> float:
    """How far a repeat lies from the first reading. Without zeniths, either face may be meant."""
    gap = (shot.direction or 0.0) - shift - (first.direction or 0.0)
    return signed(gap) if shot.face and first.face else math.remainder(gap, math.pi)


def align_rounds(shots: Sequence[Shot], limit: float) -> None:
    """Turn each direction to the face and the zero of the first round.

    The circle counts as shifted for a new round where a target's reading jumps by more than
    `limit` and the next repeated target jumps with it. A jump alone stays, and shows as a spread.
    """
    read = [shot for shot in shots if shot.direction is not None]
    firsts: dict[str, Shot] = {}
    shift = 0.0
    for index, shot in enumerate(read):
        first = firsts.setdefault(shot.target, shot)
        if first is shot:
            if shift:
                shot.direction = wrap((shot.direction or 0.0) - shift)
            continue
        jump = signed((shot.direction or 0.0) - shift - (first.direction or 0.0))
        gap = _gap(shot, first, shift)
        if abs(gap) > limit:
            following = read[index + 1 : index + _LOOK_AHEAD]
            others = (each for each in following if each.target != shot.target)
            witness = next((each for each in others if each.target in firsts), None)
            if witness and abs(_gap(witness, firsts[witness.target], shift + jump)) < abs(gap) / 4:
                shift, gap = shift + jump, 0.0
        if not shot.face and abs(signed(jump - gap)) > 3:
            shot.face = 1 if first.face == 2 else 2
        shot.direction = wrap((first.direction or 0.0) + gap)
