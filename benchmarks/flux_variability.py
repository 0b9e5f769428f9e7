"""COBRApy's flux variability analysis of the E. coli model iJO1366, with cysimplex and with GLPK.

    python -m benchmarks.flux_variability [--fraction 0.9]

Each solver gets its own copy of the model, with no basis, and one process. The time is that of the call.
Exits with 1 if the ranges differ, or if we take more than a fifth of GLPK's time.
"""

import argparse
import sys
from importlib.resources import files
from time import perf_counter, process_time

import cobra
from cobra.flux_analysis import flux_variability_analysis

import cysimplex.integrations.optlang  # noqa: F401

TARGET = 0.2
# Each solver holds rows to 1e-7, and the biomass reaction's tiny coefficients magnify that in some fluxes.
RANGE_TOLERANCE = 1e-5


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
    differences = (ranges["cysimplex"] - ranges["glpk"]).abs() / ranges["glpk"].abs().clip(lower=1)
    worst = differences.to_numpy().max()
    ratio = seconds["cysimplex"] / seconds["glpk"]
    print(f"{len(differences)} ranges differ by at most {worst:.1e}, tolerance {RANGE_TOLERANCE:.0e}")
    print(f"ratio {ratio:.3f}, target {TARGET:.3f}")
    return int(not (worst <= RANGE_TOLERANCE and ratio <= TARGET))


if __name__ == "__main__":
    sys.exit(main())
