"""MIPLIB 3 beside GLPK and HiGHS, on one thread: python -m benchmarks.integer [NAME ...]

Every solver stops at a gap of 1e-4. Our point and bound are checked against the catalogue's optimum,
whether or not the search ends. Without names, it takes the models that a peer proves within 10 s.
"""

import argparse
import sys
from collections.abc import Callable
from time import perf_counter

import numpy as np
import swiglpk as glpk

import cysimplex as cs
from cysimplex.benchmark import _catalogue

from .highs_solver import HighsSolver
from .models import read_model

GAP = 1e-4
SHIFT = 0.01  # seconds, in the geometric means
OPTIMUM_ERROR = 1e-6  # relative: the catalogue's values are rounded

# The optima of MIPLIB 3 (Bixby, Ceria, McZeal and Savelsbergh). Peers prove the first two
# groups within 10 s.
PROVED_BY_GLPK = {
    "air03": 340160,
    "bell3a": 878430.316,
    "bell5": 8966406.492,
    "blend2": 7.598985,
    "cap6000": -2451377,
    "dcmulti": 188182,
    "dsbmip": -305.198175,
    "egout": 568.1007,
    "enigma": 0,
    "fixnet6": 3983,
    "flugpl": 1201500,
    "gen": 112313.3627,
    "gesa3": 27991042.65,
    "khb05250": 106940226,
    "l152lav": 4722,
    "lseu": 1120,
    "misc03": 3360,
    "misc06": 12850.86074,
    "mod008": 307,
    "mod010": 6548,
    "p0033": 3089,
    "p0201": 7615,
    "p0282": 258411,
    "qnet1": 16029.69268,
    "qnet1_o": 16029.69268,
    "rentacar": 30356760.98,
    "rgn": 82.19999924,
    "stein27": 18,
}
PROVED_BY_HIGHS = {
    "10teams": 924,
    "fiber": 405935.18,
    "gesa2": 25779856.37,
    "gesa2_o": 25779856.37,
    "gesa3_o": 27991042.65,
    "gt2": 21166,
    "mitre": 115155,
    "modglob": 20740508.09,
    "p0548": 8691,
    "p2756": 3124,
    "pp08a": 7350,
    "pp08aCUTS": 7350,
    "set1ch": 54537.75,
    "vpm1": 20,
    "vpm2": 13.75,
}
HARDER = {
    "air04": 56137,
    "air05": 26374,
    "arki001": 7580813.0459,
    "danoint": 65.6667,
    "fast0507": 174,
    "harp2": -73899798,
    "markshare1": 1,
    "markshare2": 1,
    "mas74": 11801.1857,
    "mas76": 40005.0541,
    "misc07": 2810,
    "mkc": -563.846,
    "mod011": -54558535.014,
    "noswot": -41,
    "nw04": 16862,
    "pk1": 11,
    "rout": 1077.56,
    "seymour": 423,
    "stein45": 30,
    "swath": 467.407491,
}
OPTIMA = PROVED_BY_GLPK | PROVED_BY_HIGHS | HARDER


def glpk_bounds(lower: float, upper: float) -> tuple[int, float, float]:
    kinds = glpk.GLP_FR, glpk.GLP_UP, glpk.GLP_LO, glpk.GLP_DB
    return glpk.GLP_FX if lower == upper else kinds[2 * (lower > -np.inf) + (upper < np.inf)], lower, upper


def prepare_glpk(p: cs.Problem, seconds: float) -> Callable[[], bool]:
    """With its integer presolver, which it needs to start without a basis, and otherwise its defaults."""
    model, options = glpk.glp_create_prob(), glpk.glp_iocp()
    glpk.glp_set_obj_dir(model, glpk.GLP_MAX if p.maximize else glpk.GLP_MIN)
    glpk.glp_set_obj_coef(model, 0, p.offset)
    glpk.glp_add_rows(model, p.num_rows)
    glpk.glp_add_cols(model, p.num_cols)
    for i, bounds in enumerate(zip(p.row_lower.tolist(), p.row_upper.tolist(), strict=True), 1):
        glpk.glp_set_row_bnds(model, i, *glpk_bounds(*bounds))
    for j, bounds in enumerate(zip(p.col_lower.tolist(), p.col_upper.tolist(), strict=True), 1):
        glpk.glp_set_col_bnds(model, j, *glpk_bounds(*bounds))
        glpk.glp_set_obj_coef(model, j, float(p.c[j - 1]))
        glpk.glp_set_col_kind(model, j, glpk.GLP_IV if p.integer[j - 1] else glpk.GLP_CV)
    A = p.A.tocoo()
    rows, cols, values = glpk.intArray(A.nnz + 1), glpk.intArray(A.nnz + 1), glpk.doubleArray(A.nnz + 1)
    for k, (i, j, value) in enumerate(zip(A.row.tolist(), A.col.tolist(), A.data.tolist(), strict=True), 1):
        rows[k], cols[k], values[k] = i + 1, j + 1, value
    glpk.glp_load_matrix(model, A.nnz, rows, cols, values)
    glpk.glp_init_iocp(options)
    options.presolve, options.msg_lev = glpk.GLP_ON, glpk.GLP_MSG_OFF
    options.mip_gap, options.tm_lim = GAP, int(1000 * seconds)
    return lambda: glpk.glp_intopt(model, options) in (0, glpk.GLP_EMIPGAP)


def prepare_highs(p: cs.Problem, seconds: float) -> Callable[[], bool]:
    arguments = *HighsSolver.arguments(p)[:-1], p.integer.astype(np.int32)
    solver = HighsSolver(arguments, solver="choose", mip_rel_gap=GAP, time_limit=float(seconds))
    return lambda: solver.solve().status == "optimal"


def seconds_to_prove(run: Callable[[], bool], limit: float) -> float:
    """A solve that fails is charged the whole limit."""
    start = perf_counter()
    return min(perf_counter() - start, limit) if run() else limit


def is_right(solution: cs.Solution, optimum: float) -> bool:
    """Every model here is a minimisation."""
    error = OPTIMUM_ERROR * max(1, abs(optimum))
    objective = np.inf if solution.objective is None else solution.objective
    if solution.status == "optimal" and objective > optimum + GAP * abs(objective) + error:
        return False
    return (
        solution.status in ("optimal", "time_limit")
        and solution.bound - error <= optimum <= objective + error
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each solve")
    parser.add_argument("--harder", action="store_true", help="take the rest of MIPLIB 3 instead")
    parser.add_argument("--no-peers", action="store_true")
    args = parser.parse_args()
    peers = {} if args.no_peers else {"GLPK": prepare_glpk, "HiGHS": prepare_highs}
    names = args.names or (HARDER if args.harder else PROVED_BY_GLPK | PROVED_BY_HIGHS)
    times, wrong = {}, []
    print(
        f"{'model':10} {'status':10} {'gap':>8} {'nodes':>8} {'ours':>7}", *(f"{peer:>7}" for peer in peers)
    )
    for entry in _catalogue.select("miplib3", only=names):
        p = read_model(entry)
        start = perf_counter()
        ours = cs.solve(p, gap=GAP, time_limit=args.limit)
        times[entry.name] = [perf_counter() - start if ours.status == "optimal" else args.limit]
        times[entry.name] += [
            seconds_to_prove(prepare(p, args.limit), args.limit) for prepare in peers.values()
        ]
        wrong += [] if is_right(ours, OPTIMA[entry.name]) else [entry.name]
        figures = f"{np.inf if ours.gap is None else ours.gap:8.1e} {ours.nodes:8}"
        print(
            f"{entry.name:10} {ours.status:10} {figures}",
            *(f"{t:7.3f}" for t in times[entry.name]),
            flush=True,
        )
    for title, chosen in (
        ("that GLPK proves", [n for n in times if n in PROVED_BY_GLPK]),
        ("in all", list(times)),
    ):
        if chosen:
            table = np.array([times[name] for name in chosen])
            means, proved = np.exp(np.log(table + SHIFT).mean(axis=0)), (table < args.limit).sum(axis=0)
            print(
                f"{len(chosen)} models {title}: we prove {proved[0]}, the last in {table[:, 0].max():.2f} s"
            )
            for k, peer in enumerate(peers, 1):
                print(f"  {peer} proves {proved[k]}; our mean time is {means[0] / means[k]:.3f} of its own")
    print("wrong:", ", ".join(wrong) or "none")
    return bool(wrong)


if __name__ == "__main__":
    sys.exit(main())
