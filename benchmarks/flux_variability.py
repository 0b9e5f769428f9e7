"""COBRApy's flux variability analysis of the E. coli model iJO1366, with cysimplex and with GLPK.

    python -m benchmarks.flux_variability [--fraction 0.9]

Each solver gets its own copy of the model, with no basis, and one process. The time is that of the call.
A range on which they differ is computed again by GLPK with a tighter tolerance, untimed, and both are shown.
Exits with 1 if a range still differs, or if we take more than a fifth of GLPK's time.
"""

import argparse
import sys
from importlib.resources import files
from time import perf_counter, process_time

import cobra
import pandas as pd
from cobra.flux_analysis import flux_variability_analysis

import cysimplex.integrations.optlang  # noqa: F401

TARGET = 0.2
RANGE_TOLERANCE = 1e-6
# At COBRApy's 1e-7, GLPK gives OPHHX3 a flux of 2e-4, which costs 2e-7 of the growth that must be kept.
TIGHT_TOLERANCE = 1e-9


def differences(ours, theirs):
    """For each reaction, the greater relative difference of its two ends."""
    return ((ours - theirs).abs() / theirs.abs().clip(lower=1)).max(axis=1, skipna=False)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--fraction", type=float, default=1.0, help="of the optimal growth that must be kept")
    fraction = parser.parse_args().fraction
    original = cobra.io.read_sbml_model(str(files("cobra") / "data" / "iJO1366.xml.gz"))
    seconds, ranges = {}, {}
    print(f"{'solver':10} {'seconds':>8} {'CPU':>8}")
    for solver in "cysimplex", "glpk":
        model = original.copy()
        model.solver = solver
        started, cpu_started = perf_counter(), process_time()
        ranges[solver] = flux_variability_analysis(model, fraction_of_optimum=fraction, processes=1)
        seconds[solver] = perf_counter() - started
        print(f"{solver:10} {seconds[solver]:8.2f} {process_time() - cpu_started:8.2f}")
    ours, theirs = ranges["cysimplex"], ranges["glpk"]
    if disputed := ours.index[differences(ours, theirs) > RANGE_TOLERANCE].tolist():
        model = original.copy()
        model.solver, model.tolerance = "glpk", TIGHT_TOLERANCE
        again = flux_variability_analysis(model, disputed, fraction_of_optimum=fraction, processes=1)
        print(pd.concat({"cysimplex": ours, "glpk": theirs, "glpk, tighter": again}, axis=1).loc[disputed].T)
        theirs.loc[disputed] = again
    worst = differences(ours, theirs).max(skipna=False)
    ratio = seconds["cysimplex"] / seconds["glpk"]
    print(f"{len(ours)} ranges differ by at most {worst:.1e}, tolerance {RANGE_TOLERANCE:.0e}")
    print(f"ratio {ratio:.3f}, target {TARGET:.3f}")
    return int(not (worst <= RANGE_TOLERANCE and ratio <= TARGET))


if __name__ == "__main__":
    sys.exit(main())
