"""How often the blunder finder names the right reading: python -m tests.bench.blunders [CASES]"""

import sys
from random import Random

from tests.support.sheets import run
from tests.support.traverses import SIGMAS, plant, simulate


def measure(cases, seed=1):
    """Shares, over `cases` traverses of each kind: with a wrong angle, a wrong side, and clean."""
    random = Random(seed)
    first, listed, names = {"angle": 0, "distance": 0}, 0, 0
    for kind in first:
        for _ in range(cases):
            simulated = simulate(random, noisy=True)
            planted, _error = plant(random, simulated, kind)
            suspects = [suspect.names for suspect in run(simulated.job(SIGMAS)).suspects]
            first[kind] += suspects[:1] == [planted]
            listed += planted in suspects
            names += len(suspects)
    clean = (run(simulate(random, noisy=True).job(SIGMAS)) for _ in range(cases))
    return {
        "angle first": first["angle"] / cases,
        "side first": first["distance"] / cases,
        "on the list": listed / cases / 2,
        "names a list": names / cases / 2,
        "false alarms": sum(sheet.verdict == "fail" for sheet in clean) / cases,
    }


if __name__ == "__main__":
    for label, share in measure(int(sys.argv[1]) if sys.argv[1:] else 5000).items():
        print(f"{label:14}{share:.4f}")
