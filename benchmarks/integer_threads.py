"""Branch and bound on two threads beside one: python -m benchmarks.integer_threads FILE ...

The speed-up is taken over the models that one thread proves in a second or more. Exits with 1 if the two
answers differ by more than the gap, or the target is missed.
"""

import argparse
import sys
import warnings
from pathlib import Path
from statistics import geometric_mean

import cysimplex as cs

GAP = 1e-4
LEAST_SECONDS = 1.0
TARGET = 1.4


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--limit", type=float, default=30, help="seconds for each solve")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    options = {"gap": GAP, "time_limit": args.limit, "seed": args.seed}
    times, agree = [], True
    print(f"{'model':26} one thread  two threads")
    for path in args.files:
        with warnings.catch_warnings(action="ignore", category=cs.ModelFileWarning):
            problem = cs.read(path)
        one = cs.solve(problem, **options)
        if one.status != "optimal" or one.stats.seconds < LEAST_SECONDS:
            continue
        two = cs.solve(problem, threads=2, **options)
        agree &= two.status != "optimal" or abs(two.objective - one.objective) <= 2 * GAP * abs(one.objective)
        times.append((one.stats.seconds, two.stats.seconds))
        print(f"{path.name:26} {times[-1][0]:10.2f} {times[-1][1]:12.2f}  {two.status}", flush=True)
    if not times:
        parser.error("one thread proved no model in a second or more")
    mean, (alone, shared) = (
        geometric_mean(one / two for one, two in times),
        map(sum, zip(*times, strict=True)),
    )
    print(
        f"{len(times)} models: a mean speed-up of {mean:.2f}, target {TARGET}; {alone / shared:.2f} in total"
    )
    print("the answers agree" if agree else "THE ANSWERS DIFFER")
    return int(mean < TARGET or not agree)


if __name__ == "__main__":
    sys.exit(main())
