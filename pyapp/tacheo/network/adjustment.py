"""Adjust all of a network that can be determined, and say what became of the rest."""

import math
from dataclasses import dataclass, replace

import numpy as np

from tacheo import progress
from tacheo.i18n import _
from tacheo.network import outliers
from tacheo.network.datum import Datum, Freedom, anchor_preference, freedoms
from tacheo.network.equations import Equations, Linearised
from tacheo.network.fronts import Elimination
from tacheo.network.iteration import Singular, Solved, iterate
from tacheo.network.model import (
    HEIGHT,
    PART_OF_AXIS,
    POSITION,
    Flags,
    Floats,
    Integers,
    Network,
    Role,
    known_parts,
)
from tacheo.network.precision import Cofactors, cofactors
from tacheo.network.screening import Cause, Fault, Gap, Omission, Screening
from tacheo.network.weights import Weights

WEAKEST = 10.0
"""A coordinate with a larger standard deviation, in metres, counts as undetermined."""
_SHORTEST_SIGHT = 1e-4
_MOST_GROSS_ERRORS = 30


@dataclass(frozen=True)
class Solution:
    """Precisions are those that follow from the stated ones; multiply by `sigma_ratio` to taste."""

    rows: Integers
    """The observations that were used. The arrays of observations follow them."""
    adjusted: Flags
    """For each point, whether its position and its height were adjusted."""
    coordinates: Floats
    variances: Floats
    covariances: Floats
    """Of each point's north with its east."""
    circles: Integers
    """The station of each orientation."""
    orientations: Floats
    orientation_variances: Floats
    residuals: Floats
    """Adjusted minus observed."""
    redundancy: Floats
    standardised: Floats
    critical: float
    """The limit for the size of a standardised residual."""
    outliers: tuple[outliers.Outlier, ...]
    squares: Floats
    """The share of each observation in vᵀPv."""
    unknowns: int
    datums: tuple[Datum, ...]
    steps: tuple[float, ...]

    @property
    def weighted_squares(self) -> float:
        return max(float(self.squares.sum()), 0.0)

    @property
    def defect(self) -> int:
        return sum(datum.freedom.defect for datum in self.datums)

    @property
    def degrees_of_freedom(self) -> int:
        return len(self.rows) - self.unknowns + self.defect

    @property
    def sigma_ratio(self) -> float | None:
        """A posteriori over a priori; there is none without redundancy."""
        freedom = self.degrees_of_freedom
        return math.sqrt(self.weighted_squares / freedom) if freedom > 0 else None


@dataclass(frozen=True)
class Assumed:
    """What the start coordinates had to make up, because nothing in the network gives it."""

    position: bool = False
    orientation: bool = False
    mirror: bool = False
    height: bool = False


@dataclass(frozen=True)
class Adjustment:
    solution: Solution | None
    """None if no point can be determined, or if the iteration does not settle."""
    gaps: tuple[Gap, ...]
    omissions: tuple[Omission, ...]
    assumed: Assumed
    settled: bool


def adjust(
    network: Network,
    confidence: float = 0.95,
    gross_limits: tuple[float, float] = (math.inf, math.inf),
) -> Adjustment:
    """Solve, test, and rank the outliers.

    An outlier is left out if it misses both the start coordinates and the solution by more than
    its limit, in metres on the ground. The first limit is for lengths and the second for angles.
    """
    adjuster = _Adjuster(network, confidence, gross_limits)
    screening, solution = adjuster.screening, None
    while solution is None and adjuster.settled and screening.adjusted.any():
        solution = adjuster.attempt()
    gaps, omissions = tuple(screening.gaps), tuple(screening.omissions)
    return Adjustment(solution, gaps, omissions, adjuster.assumed, adjuster.settled)


class _Adjuster:
    """Each attempt either gives the solution or takes out what stood in its way."""

    def __init__(
        self, network: Network, confidence: float, gross_limits: tuple[float, float]
    ) -> None:
        self.screening = Screening(network)
        self.assumed = Assumed()
        self.settled = True
        self._given = known_parts(network.coordinates)
        self._confidence = confidence
        self._gross_limits = gross_limits
        self._gross_errors = 0
        self._starts_judged = False
        if (self.screening.adjusted & ~self._given).any():
            self._find_starts(network.coordinates)

    def _find_starts(self, coordinates: Floats) -> None:
        from tacheo.network.start import find_starts  # not loaded for networks that have them

        progress.report(_("Finding start coordinates"), 0.1)
        screening = self.screening
        starts = find_starts(replace(screening.network, coordinates=coordinates))
        found = np.isfinite(starts.coordinates)
        screening.coordinates = np.where(found, starts.coordinates, screening.coordinates)
        if not self._starts_judged:
            self.assumed = Assumed(
                starts.position, starts.orientation, starts.mirror, starts.height
            )
        missing = screening.adjusted & ~known_parts(screening.coordinates)
        if missing.any():
            screening.drop(missing, Cause.NO_START, ambiguous=starts.ambiguous)

    def attempt(self) -> Solution | None:
        network = self.screening.network
        equations = Equations(network.observations, len(network.roles))
        start = equations.parameters(network.coordinates)
        linear = equations.linearise(start)
        if self._mend_starts(network, linear):
            return None
        if len(flat := np.flatnonzero(linear.reach < _SHORTEST_SIGHT)):
            self.screening.omit(flat, Fault.ZERO_LENGTH)
            return None
        unknown = np.ones(len(start), dtype=bool)
        unknown[: 3 * equations.points] = self.screening.adjusted[:, PART_OF_AXIS].ravel()
        unknown[equations.spare] = False
        datums = self._datums(freedoms(equations, start, linear, unknown), start)
        if datums is None:
            return None
        for freedom in (datum.freedom for datum in datums):
            unknown[freedom.anchors(start, anchor_preference(equations, freedom))] = False
        plan = Elimination(network, equations, unknown)
        outcome = iterate(equations, plan, Weights.of(network), start, linear, datums)
        if isinstance(outcome, Solved):
            return self._judge(equations, linear, outcome, datums)
        if isinstance(outcome, Singular) and (loose := self._parts(outcome.loose)).any():
            self.screening.drop(loose, Cause.GEOMETRY)
        else:
            self._omit_misfit(linear)
        return None

    def _mend_starts(self, network: Network, linear: Linearised) -> bool:
        """Once, replace given start coordinates that most of their observations contradict."""
        if self._starts_judged:
            return False
        self._starts_judged = True
        with np.errstate(invalid="ignore"):
            misfit = ~(np.abs(linear.misclosure) * linear.lever < 0.2 * linear.reach)
        points = len(network.roles)
        against = network.observations.take(misfit).count_at(points)
        wrong = (network.roles == Role.ADJUSTED) & self._given
        wrong &= 3 * against >= network.observations.count_at(points)
        sound = (network.roles != Role.UNUSED) & self._given & ~wrong
        if not wrong.any() or sound[:, POSITION].sum() < 2:
            return False
        self._find_starts(np.where(sound[:, PART_OF_AXIS], network.coordinates, np.nan))
        return True

    def _parts(self, parameters: Flags) -> Flags:
        """The parts of points to which some marked parameters belong."""
        axes = parameters[: 3 * len(self._given)].reshape(-1, 3)
        return np.column_stack([axes[:, 0] | axes[:, 1], axes[:, 2]])

    def _datums(self, free: list[Freedom], start: Floats) -> list[Datum] | None:
        """A datum for each part that can move; None if one had none, and has been dropped."""
        roles = self.screening.roles
        datums, lost = [], np.zeros(len(start), dtype=bool)
        floating = [False, False]
        for freedom in free:
            part = np.where(freedom.axes == 2, HEIGHT, POSITION)
            given = self._given[freedom.points, part] & freedom.is_coordinate
            choices = [(roles[freedom.points, part] == Role.DATUM) & freedom.is_coordinate]
            parts = set(part.tolist())
            if self._may_float(freedom, start) and not any(floating[each] for each in parts):
                choices += [given, self._framework(freedom, part), freedom.is_coordinate]
            chosen = next((each for each in choices if freedom.is_held_by(each, start)), None)
            if chosen is None:
                lost[freedom.members] = True
            else:
                datums.append(Datum(freedom, chosen))
                floating = [floating[each] or each in parts for each in (POSITION, HEIGHT)]
        if not lost.any():
            return datums
        self.screening.drop(self._parts(lost), Cause.GEOMETRY)
        return None

    def _may_float(self, freedom: Freedom, start: Floats) -> bool:
        """Without datum points, only a network with too few fixed points to hold it is free."""
        fixed = (self.screening.roles == Role.FIXED).sum(axis=0)
        moves = np.abs(freedom.basis(start)).max(axis=1) > 1e-7
        if moves[freedom.axes == 2].any() and fixed[HEIGHT] > 0 and not freedom.spatial.any():
            return False
        if not moves[freedom.axes < 2].any() or fixed[POSITION] == 0:
            return bool(fixed[POSITION] == 0 or fixed[HEIGHT] == 0)
        return bool(fixed[POSITION] == 1 and freedom.defect <= freedom.turns + freedom.scales)

    def _framework(self, freedom: Freedom, part: Integers) -> Flags:
        """The coordinates of a part without those of its side shots."""
        counts = self.screening.network.observations.count_at(len(self._given))
        framework: Flags = (counts > (2, 1))[freedom.points, part] & freedom.is_coordinate
        return framework

    def _omit_misfit(self, linear: Linearised) -> None:
        """The iteration has failed: leave out what fits the start coordinates worst."""
        misfit = np.abs(linear.misclosure) * linear.lever / linear.reach
        worst = int(misfit.argmax())
        if misfit[worst] < 0.05 or self._gross_errors >= _MOST_GROSS_ERRORS:
            self.settled = False
        else:
            self._omit_gross(worst, float(linear.misclosure[worst]))

    def _omit_gross(self, row: int, error: float) -> None:
        self._gross_errors += 1
        self.screening.omit(np.array([row]), Fault.GROSS, error)

    def _judge(
        self, equations: Equations, at_start: Linearised, solved: Solved, datums: list[Datum]
    ) -> Solution | None:
        progress.report(_("Computing the precision of the points"), 0.85)
        found = cofactors(solved.factor, solved.parameters, datums)
        solution = self._solution(equations, solved, found, datums)
        ratio = min(solution.sigma_ratio or 1, 1)
        sigmas = np.sqrt(solution.variances) * max(ratio, 0.01)
        if sigmas.max() > WEAKEST:
            weak = sigmas > max(WEAKEST, sigmas.max() / 4)
            self.screening.drop(self._parts(weak.ravel()), Cause.WEAK)
            return None
        for outlier in solution.outliers[:1]:
            angular = bool(equations.observations.angular[outlier.row])
            size = min(abs(outlier.error), abs(at_start.misclosure[outlier.row]))
            gross = size * at_start.lever[outlier.row] > self._gross_limits[angular]
            if gross and not outlier.rivals and self._gross_errors < _MOST_GROSS_ERRORS:
                self._omit_gross(outlier.row, outlier.error)
                return None
        return solution

    def _solution(
        self, equations: Equations, solved: Solved, found: Cofactors, datums: list[Datum]
    ) -> Solution:
        weights, residuals = solved.factor.weights, -solved.linear.misclosure
        sizes = outliers.standardised(
            weights.times(residuals), found.sensitivity, weights.diagonal()
        )
        critical = outliers.critical_value(int(np.count_nonzero(sizes)), self._confidence)
        last = 3 * equations.points
        adjusted = self.screening.adjusted
        used = (self.screening.roles != Role.UNUSED)[:, PART_OF_AXIS]
        return Solution(
            rows=np.flatnonzero(self.screening.kept),
            adjusted=adjusted,
            coordinates=np.where(used, solved.parameters[:last].reshape(-1, 3), np.nan),
            variances=found.variance[:last].reshape(-1, 3),
            covariances=found.with_next[:last:3],
            circles=equations.stations,
            orientations=solved.parameters[last:-1],
            orientation_variances=found.variance[last:-1],
            residuals=residuals,
            redundancy=found.redundancy,
            standardised=sizes,
            critical=critical,
            outliers=tuple(outliers.snoop(solved.factor, residuals, found.sensitivity, critical)),
            squares=residuals * weights.times(residuals),
            unknowns=int(adjusted[:, PART_OF_AXIS].sum()) + len(equations.stations),
            datums=tuple(datums),
            steps=solved.steps,
        )
